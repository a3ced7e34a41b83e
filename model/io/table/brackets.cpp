// Arrays in brackets: [[1. 2.] [3. 4.]], array([[1, 2], [3, 4]]) and [1 2; 3 4].
#include <algorithm>
#include <utility>

#include "model/io/table/cells.hpp"
#include "model/io/table/printout.hpp"
#include "model/io/table/rows.hpp"
#include "model/io/text.hpp"
#include "model/io/words.hpp"

namespace infsup::model::detail {
namespace {

struct BracketedArray {
  std::size_t line = 0;
  std::string_view whole;  // its lines, which are `before`, `array` and `after`
  std::string_view before, array, after;
};

std::size_t count_digits(std::string_view text) { return std::ranges::count_if(text, is_digit); }

// The length of the array that opens the text; all of it if the bracket is never closed.
std::size_t array_length(std::string_view text) {
  std::size_t depth = 0;
  for (std::size_t k = 0; k < text.size(); ++k) {
    if (text[k] == '[') ++depth;
    if (text[k] == ']' && --depth == 0) return k + 1;
  }
  return text.size();
}

// Those that end their line. R's labels, as in "[1,] 5", do not, and a cell of a row is none either.
std::vector<BracketedArray> find_arrays(std::string_view text) {
  std::vector<BracketedArray> arrays;
  for (std::size_t line = 1; !text.empty();) {
    std::string_view whole = text.substr(0, text.find('\n'));
    const std::size_t open = whole.find('[', whole.starts_with("Out[") ? 4 : 0);
    if (open != std::string_view::npos && whole.find_first_of("#%") > open) {
      const std::string_view array = text.substr(open, array_length(text.substr(open)));
      whole = text.substr(0, text.find('\n', open + array.size()));
      const std::string_view after = trim(whole.substr(open + array.size()));
      const std::size_t first = std::min(array.find_first_not_of("[( \t\n"), array.size());
      const std::string_view entry = array.substr(first, array.find_first_of(" \t\n,;]", first) - first);
      const bool numeric =
          !is_word(entry) || entry.starts_with("np.") || entry.starts_with("array(") || is_digit(entry[0]);
      const bool labels = !after.empty() && whole.substr(open + array.size()).starts_with(' ') &&
                          (count_digits(after) > 0 && !contains("*/#%", after.substr(0, 1)));
      const std::string_view before = trim(whole.substr(0, open));
      const bool in_a_row = !contains(before, "=") && !before.starts_with("Out[") && !before.ends_with('*') &&
                            before.find_first_of(",;|	 ") != std::string_view::npos;
      if (numeric && !entry.empty() && !labels && !in_a_row && !array.ends_with(",]"))
        arrays.push_back({line, whole, before, array, after});
    }
    line += 1 + std::ranges::count(whole, '\n');
    text.remove_prefix(std::min(whole.size() + 1, text.size()));
  }
  return arrays;
}

// A name, a type or a call may stand around the array, but nothing that changes its entries.
void check_surroundings(const BracketedArray& found, const Printout& printout) {
  if (!found.array.ends_with(']') ||
      std::ranges::count(found.array, '[') != std::ranges::count(found.array, ']'))
    printout.fail(found.line, "this bracket is never closed");
  const std::string_view before = trim(found.before.substr(found.before.find_last_of("=:") + 1));
  const std::string call = lower_case(before.substr(before.rfind('.') + 1));
  const bool type = std::ranges::all_of(before, is_letter_or_digit) && !looks_numeric(before);
  const bool plain_call = is_one_of(call, {"array(", "matrix(", "tensor(", "asarray("}) &&
                          before.find_first_of("*-/") == std::string_view::npos;
  std::string_view after = found.after.substr(0, found.after.find_first_of("#%"));
  if (contains(after, "=")) after.remove_prefix(std::min(after.rfind(')'), after.size()));  // dtype=float32
  if ((type || plain_call) && after.find_first_not_of("),; ") == std::string_view::npos) return;
  printout.fail(found.line, "a factor or an operation stands beside the brackets; write its result instead");
}

// Whether a line end within single brackets ends a row, as in MATLAB, or only wraps a vector, as in Python.
bool lines_are_rows(const BracketedArray& found, const Printout& printout) {
  const std::vector<std::string_view> lines = split(found.array, '\n');
  if (contains(found.array, ";")) return true;
  if (found.before.ends_with('(') || trim(lines[0]).ends_with(',')) return false;
  constexpr std::size_t numpy_width = 75;
  const std::size_t entries = split_cells(lines[0].substr(1), ' ').size();
  const bool full = entries > 0 && lines[0].size() <= numpy_width &&
                    lines[0].size() + lines[0].size() / entries + 2 > numpy_width;
  if (!found.before.empty() || lines.size() == 1 || !full) return true;
  if (split_cells(lines.back().substr(0, lines.back().size() - 1), ' ').size() < entries) return false;
  printout.fail(found.line,
                "these lines may be the rows of a matrix, or one vector that NumPy has wrapped; end each row "
                "with a semicolon, or use savetxt");
}

// The length of "np.float64(" or "array(" at the start of the text, which only wrap what follows.
std::size_t wrapper_length(std::string_view text) {
  if (!text.starts_with("np.float") && !text.starts_with("np.int") && !text.starts_with("array(")) return 0;
  return text.substr(0, 12).find('(') + 1;
}

std::string rows_of(const BracketedArray& found, const Printout& printout) {
  const std::string_view array = found.array;
  const bool nested =
      array.find_first_of("[(", 1) < array.find_first_of("0123456789") || contains(array.substr(1), "[");
  const bool by_lines = !nested && lines_are_rows(found, printout);
  std::string rows;
  std::size_t line_ends = 0, depth = 0, wrappers = 0;
  const auto end_row = [&] { rows.append(1, row_break).append(std::exchange(line_ends, 0), '\n'); };
  for (std::size_t k = 0; k < array.size(); ++k) {
    const char c = array[k];
    if (const std::size_t length = wrapper_length(array.substr(k)); length > 0) {
      k += length - 1;
      ++wrappers;
    } else if (c == ')' && wrappers > 0) {
      --wrappers;
    } else if (c == '[' || (c == '(' && nested && depth == 1)) {
      if (++depth > 2) printout.fail(found.line, "the array has more than two dimensions");
      end_row();
    } else if (c == ']' || (c == ')' && depth == 2)) {
      --depth;
      end_row();
    } else if (c == '#' || c == '%') {
      k = std::min(array.find('\n', k), array.size()) - 1;
    } else {
      if (c == '\n') ++line_ends;
      if (c == ';' && array.substr(k).starts_with(";;") && array.substr(k) != ";;]")
        printout.fail(found.line, "\";;\" joins columns or further dimensions; write the matrix by rows");
      if (c == ';' || (c == '\n' && by_lines)) end_row();
      rows += contains(",;\n", {&c, 1}) ? ' ' : c;
    }
  }
  end_row();
  return rows;
}

}  // namespace

bool rewrite_brackets(Printout& printout) {
  const std::string_view text = printout.text;
  if (!contains(text, "[")) return false;
  const std::vector<BracketedArray> arrays = find_arrays(text);
  // A title may have brackets too, as in "domain = [0, 1]".
  std::size_t inside = 0, all = 0;
  for (const BracketedArray& found : arrays) inside += count_digits(found.array);
  for (const std::string_view line : split(text, '\n'))
    all += count_digits(line.substr(0, line.find_first_of("#%=:")));
  if (2 * inside <= all) return false;

  std::string plain;
  const char* copied = text.data();
  for (const BracketedArray& found : arrays) {
    check_surroundings(found, printout);
    // Only single rows may follow each other, as a loop prints them.
    const auto is_row = [](const BracketedArray& a) {
      return a.before.empty() && a.array.find_first_of("[;\n", 1) == std::string_view::npos;
    };
    if (&found != arrays.data() && !(is_row(found) && is_row(arrays[0])))
      printout.fail_as_second_table(found.line);
    plain.append(copied, found.whole.data()).append(rows_of(found, printout));
    copied = found.whole.data() + found.whole.size();
  }
  printout.text = plain.append(copied, text.data() + text.size());
  printout.separator = ' ';
  return true;
}

}  // namespace infsup::model::detail
