#include "props/io/styles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

namespace infsup::props {
namespace {

using Line = std::vector<std::string>;
using Grid = std::vector<Line>;

Grid with_header(const Sheet& sheet) {
  Grid grid = {sheet.titles};
  grid.insert(grid.end(), sheet.rows.begin(), sheet.rows.end());
  return grid;
}

Grid changed(Grid grid, const std::function<std::string(const std::string&)>& change) {
  for (Line& line : grid) std::ranges::transform(line, line.begin(), change);
  return grid;
}

Grid with_gaps(const Grid& grid, const std::string& gap) {
  return changed(grid, [&](const std::string& cell) { return cell.empty() ? gap : cell; });
}

// The rows below the header get `pattern` with their number, counted from `start`.
Grid with_index(Grid grid, const std::string& corner, const char* pattern, int start) {
  for (int i = 0; i < std::ssize(grid); ++i)
    grid[i].insert(grid[i].begin(), i == 0 ? corner : fmt::format(fmt::runtime(pattern), start + i - 1));
  return grid;
}

std::string joined(const Grid& grid, const std::string& between, const std::string& before = "",
                   const std::string& after = "\n") {
  std::string text;
  for (const Line& line : grid) {
    text += before;
    for (std::size_t j = 0; j < line.size(); ++j) text += (j > 0 ? between : "") + line[j];
    text += after;
  }
  return text;
}

Grid flush_right(Grid grid) {
  for (std::size_t j = 0; j < grid[0].size(); ++j) {
    std::size_t width = 0;
    for (const Line& line : grid) width = std::max(width, line[j].size());
    for (Line& line : grid) line[j].insert(0, width - line[j].size(), ' ');
  }
  return grid;
}

// The columns from `first` on, at most `count` of them, behind the first `labels` columns.
Grid block_of(const Grid& grid, std::size_t labels, std::size_t first, std::size_t count) {
  Grid block(grid.size());
  for (std::size_t i = 0; i < grid.size(); ++i) {
    for (std::size_t j = 0; j < grid[i].size(); ++j) {
      if (j < labels || (j >= first && j < first + count)) block[i].push_back(grid[i][j]);
    }
  }
  return block;
}

// As pandas and R print a frame that may be too wide for the screen.
std::string wrapped(Case& c, const Grid& indexed, bool pandas) {
  const std::size_t count = c.one_of({100, 2, 3}), width = indexed[0].size();
  std::string text;
  for (std::size_t first = 1; first < width; first += count) {
    std::string block = joined(flush_right(block_of(indexed, 1, first, count)), pandas ? "  " : " ");
    if (pandas && first + count < width) block.insert(block.find('\n'), "  \\") += '\n';
    text += block;
  }
  return text;
}

std::string quoted_cell(const std::string& cell) { return '"' + cell + '"'; }

std::string latex_number(const std::string& cell) {
  const std::size_t e = cell.find('e');
  if (e == std::string::npos) return cell.empty() ? "--" : '$' + cell + '$';
  return fmt::format("${}\\cdot10^{{{}}}$", cell.substr(0, e), std::stoi(cell.substr(e + 1)));
}

std::string pandas_csv(Case& c, const Sheet& sheet) {
  const std::string between = c.one_of({",", ";", "\t", " "});
  Grid grid = changed(with_header(sheet), [&](const std::string& cell) {
    return cell.find(between) == std::string::npos ? cell : quoted_cell(cell);
  });
  if (c.boolean()) grid = with_index(grid, c.one_of({"", "node"}), "{}", 0);
  return joined(grid, between);
}

std::string r_write_table(Case& c, const Sheet& sheet) {
  const std::string between = c.one_of({" ", ",", "\t"});
  Grid grid = with_index(with_gaps(with_header(sheet), "NA"), "", "\"{}\"", 1);
  std::ranges::transform(grid[0], grid[0].begin(), quoted_cell);
  if (between != "," || c.boolean()) grid[0].erase(grid[0].begin());
  return joined(grid, between);
}

std::string markdown(Case& c, const Sheet& sheet) {
  Grid grid = with_header(sheet);
  if (c.boolean()) grid = with_index(grid, "", "{}", 0);
  grid.insert(grid.begin() + 1, Line(grid[0].size(), "---:"));
  return joined(flush_right(grid), " | ", "| ", " |\n");
}

std::string booktabs(Case& c, const Sheet& sheet) {
  Grid grid = with_header({sheet.titles, changed(sheet.rows, latex_number)});
  if (c.boolean()) grid = with_index(grid, "{}", "{}", 0);
  std::string body = joined(grid, " & ", "", " \\\\\n");
  body.insert(body.find('\n'), "\n\\midrule");
  return fmt::format("\\begin{{tabular}}{{{}}}\n\\toprule\n{}\\bottomrule\n\\end{{tabular}}\n",
                     std::string(grid[0].size(), 'r'), body);
}

std::string julia_frame(const Sheet& sheet) {
  Grid grid = with_index(with_gaps(with_header(sheet), "missing"), "Row", "{}", 1);
  grid.insert(grid.begin() + 1, Line(grid[0].size(), "Float64"));
  grid[1][0] = "";
  grid = flush_right(grid);
  for (Line& line : grid) line[0] += " │";
  std::string text = joined(grid, "  ", " ");
  text.insert(text.find('\n', text.find('\n') + 1), "\n─────┼────────");
  return fmt::format("{}×{} DataFrame\n{}", sheet.rows.size(), sheet.titles.size(), text);
}

// The entries are divided by the factor in their exponent, so that no digit is lost.
std::string matlab_display(Case& c, const Sheet& sheet) {
  const int power = c.one_of({0, 3, -4});
  const Grid grid = flush_right(changed(sheet.rows, [&](const std::string& cell) {
    const std::size_t e = std::min(cell.find('e'), cell.size());
    const int own = e < cell.size() ? std::stoi(cell.substr(e + 1)) : 0;
    return power == 0 ? cell : fmt::format("{}e{}", cell.substr(0, e), own - power);
  }));
  const std::size_t count = c.one_of({100, 2, 3}), width = grid[0].size();
  const char* const colon = c.one_of({"", ":"});
  std::string text = "A =\n\n" + (power == 0 ? "" : fmt::format("   1.0e{:+03} *\n\n", power));
  for (std::size_t first = 0; first < width; first += count) {
    const std::size_t last = std::min(first + count, width);
    if (count < width && last == first + 1) text += fmt::format("  Column {}{}\n\n", last, colon);
    if (count < width && last > first + 1)
      text += fmt::format("  Columns {} through {}{}\n\n", first + 1, last, colon);
    text += joined(block_of(grid, 0, first, count), "   ", "   ") + '\n';
  }
  return text;
}

std::string numpy_print(Case& c, const Sheet& sheet) {
  const bool repr = c.boolean();
  const std::size_t wrap = c.one_of({100, 2, 3});
  Grid grid = flush_right(sheet.rows);
  for (Line& line : grid) {
    for (std::size_t j = wrap; j < line.size(); j += wrap) line[j].insert(0, "\n  ");
  }
  std::string text = joined(grid, repr ? ", " : " ", " [", repr ? "],\n" : "]\n");
  text = text.substr(1, text.rfind(']'));
  return repr ? "array([" + text + "])\n" : '[' + text + "]\n";
}

}  // namespace

std::string decimal_text(int mantissa, int exponent, int notation) {
  const double value = mantissa * std::pow(10.0, exponent);
  if (notation == 0) return fmt::format("{:.9g}", value);
  return notation == 1 ? fmt::format("{:.{}f}", value, std::max(-exponent, 1)) : fmt::format("{:.8e}", value);
}

std::string print_with_titles(Case& c, const Sheet& sheet) {
  const Grid grid = with_header(sheet);
  switch (c.integer(0, 8)) {
    case 0:
      return pandas_csv(c, sheet);
    case 1:
      return r_write_table(c, sheet);
    case 2:
      return wrapped(c, with_index(with_gaps(grid, "NaN"), "", "{}", 0), true);
    case 3:
      return wrapped(c, with_index(with_gaps(grid, "NA"), "", "{}", 1), false);
    case 4:
      return markdown(c, sheet);
    case 5:
      return booktabs(c, sheet);
    case 6:
      return julia_frame(sheet);
    case 7:  // savetxt with a header
      return "# " + joined(with_gaps(grid, "nan"), c.one_of({",", "\t"}));
    default:  // printf
      return joined(flush_right(grid), "  ");
  }
}

std::string print_as_array(Case& c, const Sheet& sheet) {
  const std::size_t m = sheet.rows.size(), n = sheet.rows[0].size();
  Sheet numbered = {{}, sheet.rows};
  const int style = c.integer(0, 10);
  for (std::size_t j = 0; j < n; ++j)
    numbered.titles.push_back(style == 7 ? fmt::format("[,{}]", j + 1) : std::to_string(j));
  switch (style) {
    case 0:  // savetxt, writedlm and writematrix
      return joined(sheet.rows, c.one_of({" ", ",", "\t"}));
    case 1:
      return numpy_print(c, sheet);
    case 2:
      return matlab_display(c, sheet);
    case 3:
      return fmt::format("{}×{} Matrix{{Float64}}:\n", m, n) + joined(flush_right(sheet.rows), "  ", " ");
    case 4:  // as MATLAB and Julia take it
      return "A = [" + joined(sheet.rows, " ", "", c.one_of({"; ", ";\n", "\n"})) + "];\n";
    case 5:
      return fmt::format("# Created by Octave 8.4.0\n# name: A\n# type: matrix\n# rows: {}\n# columns: {}\n",
                         m, n) +
             joined(sheet.rows, " ", " ");
    case 6:
      return "\\begin{pmatrix}\n" + joined(sheet.rows, " & ", "", " \\\\\n") + "\\end{pmatrix}\n";
    case 7:
      return wrapped(c, with_index(with_header(numbered), "", "[{},]", 1), false);
    case 8:
      return pandas_csv(c, numbered);
    case 9:
      return wrapped(c, with_index(with_header(numbered), "", "{}", 0), true);
    default:
      return c.boolean() ? markdown(c, numbered) : booktabs(c, numbered);
  }
}

}  // namespace infsup::props
