// Rewrites what programs print into delimited text. Each step leaves other text alone, and keeps the numbers
// of the lines.
#pragma once

#include <optional>
#include <string>

namespace infsup::model::detail {

struct Printout {
  std::string text;
  std::string origin;
  char separator = 0;                      // if the notation fixes it
  int exponent = 0;                        // of a common factor 10^exponent
  std::optional<std::size_t> row_count{};  // if the text states it
  bool indexed = false;                    // if the text shows that its first column is an index

  // As in "history.csv, line 7".
  std::string place(std::size_t line) const;
  // These throw InputError.
  [[noreturn]] void fail(std::size_t line, const std::string& cause) const;
  [[noreturn]] void fail_as_elided(std::size_t line) const;
  [[noreturn]] void fail_as_second_table(std::size_t line) const;
};

// A tabular or matrix of LaTeX. Returns whether the text is one.
bool rewrite_latex(Printout& printout);
// Arrays in brackets, as NumPy prints them and as MATLAB and Julia take them. Returns whether there is one.
bool rewrite_brackets(Printout& printout);
// Takes out rules, borders, statements of the size and a common factor.
void remove_decoration(Printout& printout);
// Puts side by side the blocks of columns into which a wide table was cut.
void join_column_blocks(Printout& printout);

}  // namespace infsup::model::detail
