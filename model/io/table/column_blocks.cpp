// A table that is wider than the screen is printed in blocks of columns, one below the other.
#include <fmt/core.h>

#include <algorithm>

#include "model/io/table/cells.hpp"
#include "model/io/table/printout.hpp"
#include "model/io/table/rows.hpp"
#include "model/io/text.hpp"
#include "model/io/words.hpp"

namespace infsup::model::detail {
namespace {

std::string_view first_word(std::string_view line) {
  line = trim(line);
  return line.substr(0, line.find_first_of(" \t"));
}

std::size_t printed_length(std::string_view line) {
  return std::ranges::count_if(line, [](unsigned char c) { return c >> 6U != 2; });
}

struct ColumnRange {
  std::int64_t first = 0, last = 0;
};

// "Columns 1 through 8", "Columns 9 and 10:" or "Column 9".
std::optional<ColumnRange> column_range(std::string_view line) {
  line = trim(line);
  if (!line.starts_with("Column")) return std::nullopt;
  if (line.ends_with(':')) line.remove_suffix(1);
  const std::vector<std::string_view> words = split_cells(line, ' ');
  const bool one = words.size() == 2 && words[0] == "Column";
  if (!one && !(words.size() == 4 && is_one_of(words[2], {"through", "and", "to"}))) return std::nullopt;
  const auto first = parse_integer(words[1]), last = parse_integer(words.back());
  if (!first || !last || *first < 1 || *last < *first) return std::nullopt;
  return ColumnRange{*first, *last};
}

// Lines are counted from 0 here.
class BlockJoiner {
 public:
  explicit BlockJoiner(Printout& printout) : out_(printout), lines_(split(printout.text, '\n')) {}

  void run() {
    join_numbered_blocks();
    if (joined_.empty()) join_vector();
    if (joined_.empty()) join_labelled_blocks();
    if (joined_.empty()) return;
    out_.text = join(joined_, "\n");
    out_.separator = ' ';
  }

 private:
  using Block = std::vector<std::size_t>;

  // Moves the lines of `block` behind those of `target`.
  void append(const Block& target, const Block& block) {
    if (joined_.empty()) joined_.assign(lines_.begin(), lines_.end());
    for (std::size_t i = 0; i < block.size(); ++i) {
      joined_[target[i]].append(" ").append(joined_[block[i]]);
      joined_[block[i]].clear();
    }
  }

  [[noreturn]] void fail_as_incomplete(std::size_t line) const {
    out_.fail(line + 1,
              "the table is printed in blocks of columns, and this one does not fit the others, or is "
              "not followed by the next");
  }

  // MATLAB and Octave.
  void join_numbered_blocks() {
    Block first, marks;
    std::int64_t columns = 0;
    for (std::size_t k = 0; k < lines_.size(); ++k) {
      const auto range = column_range(lines_[k]);
      if (!range || (marks.empty() && range->first == range->last)) continue;
      if (range->first == 1 && columns > 0) out_.fail_as_second_table(k + 1);
      Block block;
      for (std::size_t i = k + 1; i < lines_.size() && !is_word(first_word(lines_[i])); ++i) {
        const auto count = std::ssize(split_cells(lines_[i], ' '));
        if (count > 0 && count - 1 != range->last - range->first)
          out_.fail(i + 1, fmt::format("the row has {} cells, unlike {}", count, in_quotes(trim(lines_[k]))));
        if (count > 0) block.push_back(i);
      }
      if (block.empty() && marks.empty()) continue;  // a title
      if (range->first - 1 != columns || (columns > 0 && block.size() != first.size())) fail_as_incomplete(k);
      columns > 0 ? append(first, block) : void(first = block);
      columns = range->last;
      marks.push_back(k);
    }
    if (marks.size() == 1) fail_as_incomplete(marks[0]);
    for (const std::size_t mark : marks) joined_[mark].clear();
  }

  // R opens each line of a vector with the index of its first entry, as in "[1]".
  void join_vector() {
    std::size_t first = 0, entries = 0;
    for (std::size_t k = 0; k < lines_.size(); ++k) {
      const std::string_view label = first_word(lines_[k]);
      if (label != fmt::format("[{}]", entries + 1)) continue;
      const std::vector<std::string_view> cells = split_cells(lines_[k], ' ');
      if (cells.size() < 2 || !looks_numeric(cells[1])) continue;
      if (entries == 0) first = k;
      if (entries > 0) {
        append({first}, {k});
        joined_[first].erase(joined_[first].rfind(label), label.size());
      }
      entries += cells.size() - 1;
    }
  }

  // Whether the line leaves room for the label of the next.
  bool heads_labels(std::size_t k) const {
    if (k + 1 >= lines_.size() || trim(lines_[k]).empty() || trim(lines_[k + 1]).empty()) return false;
    const std::string_view label = first_word(lines_[k + 1]);
    const std::string_view to_its_end = lines_[k + 1].substr(0, lines_[k + 1].find(label) + label.size());
    return lines_[k].find_first_not_of(' ') >= printed_length(to_its_end);
  }

  // pandas and R repeat the labels of the rows under a new header.
  void join_labelled_blocks() {
    std::vector<Block> blocks;
    for (std::size_t k = 0; k < lines_.size(); ++k) {
      if (!heads_labels(k)) continue;
      Block block = {k};
      while (k + 1 < lines_.size() && !trim(lines_[k + 1]).empty() && !heads_labels(k + 1))
        block.push_back(++k);
      if (block.size() > 1) blocks.push_back(std::move(block));
    }
    if (blocks.empty()) return;
    const Block& first = blocks[0];
    const auto continues = [&](const Block& block) { return trim(lines_[block[0]]).ends_with(" \\"); };
    std::size_t count = 1;
    for (; count < blocks.size(); ++count) {
      Block& block = blocks[count];
      block.resize(std::min(block.size(), first.size()));
      const auto label = [&](std::size_t k) { return first_word(lines_[k]); };
      if (label(block[0]) == label(first[0]) ||
          !std::ranges::equal(block.begin() + 1, block.end(), first.begin() + 1, first.end(), {}, label,
                              label))
        break;
    }
    if (continues(blocks[count - 1])) fail_as_incomplete(blocks[count - 1][0]);
    if (count == 1) return;

    joined_.assign(lines_.begin(), lines_.end());
    for (std::size_t b = 0; b < count; ++b) {
      if (continues(blocks[b])) joined_[blocks[b][0]].resize(lines_[blocks[b][0]].rfind('\\'));
      std::size_t width = 0;
      for (const std::size_t k : blocks[b]) {
        const std::string_view label = first_word(lines_[k]);
        if (b > 0 && k != blocks[b][0])
          joined_[k].replace(lines_[k].find(label), label.size(), printed_length(label), ' ');
        width = std::max(width, printed_length(joined_[k]));
      }
      // Equal lengths keep the titles above their columns.
      for (const std::size_t k : blocks[b])
        joined_[k].append(std::min<std::size_t>(width - printed_length(joined_[k]), 1000), ' ');
      if (b > 0) append(first, blocks[b]);
    }
  }

  Printout& out_;
  std::vector<std::string_view> lines_;
  std::vector<std::string> joined_;  // empty until a line changes
};

}  // namespace

void join_column_blocks(Printout& printout) { BlockJoiner(printout).run(); }

}  // namespace infsup::model::detail
