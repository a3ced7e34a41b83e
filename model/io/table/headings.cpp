#include "model/io/table/headings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/io/table/cells.hpp"
#include "model/io/text.hpp"
#include "model/io/words.hpp"

namespace infsup::model::detail {
namespace {

using Titles = std::vector<std::string>;

class HeadingReader {
 public:
  HeadingReader(const TextTable& table, bool guesses)
      : table_(table), width_(table.width()), guesses_(guesses), extents_(table.column_extents()) {
    const auto full =
        std::ranges::find(table.rows(), width_, [](const TextRow& row) { return row.cells.size(); });
    typical_ = full == table.rows().end() ? table.rows().data() : &*full;
  }

  std::vector<Heading> run() {
    constexpr std::size_t most_lines = 200, lines_to_guess_at = 4;
    const std::vector<TextRow>& above = table_.above();
    for (const bool comments : {false, true}) {
      std::size_t seen = 0;
      for (auto row = above.rbegin(); row != above.rend() && seen < most_lines; ++row) {
        if (row->comment != comments || std::ranges::count(row->cells, "=") > 0) continue;
        row_ = &*row;
        guessing_ = seen++ < lines_to_guess_at && guesses_;
        table_.source().separator == ' ' ? read_words() : read_cells();
      }
      if (!comments) name_the_index();
    }
    read_numbered_comments();
    return std::move(headings_);
  }

 private:
  void add(Titles titles, bool certain) {
    if (!certain && !guessing_) return;
    titles.resize(std::max(titles.size(), width_));
    headings_.push_back({row_, std::move(titles), certain});
  }

  static Titles behind_index(Titles titles) {
    titles.insert(titles.begin(), "");
    return titles;
  }

  bool may_have_index() const {
    return table_.is_counter(0) || table_.holds_labels(0) || typical_->has_quoted_label();
  }

  // The header may have another separator than the numbers, as NumPy's savetxt leaves it to the user.
  bool read_with_other_separator() {
    std::string_view line = trim(row_->text);
    line.remove_prefix(row_->comment ? std::min(line.find_first_not_of("#%/"), line.size()) : 0);
    for (const char separator : {',', ';', '\t', '|', ' '}) {
      if (separator == table_.source().separator || (separator == ' ' && row_->cells.size() > 1)) continue;
      std::vector<std::string_view> cells = split_cells(line, separator);
      std::erase(cells, "");
      if (cells.size() != width_ || width_ < 2) continue;
      add({cells.begin(), cells.end()}, true);
      return true;
    }
    return false;
  }

  void read_cells() {
    Titles titles(row_->cells.begin(), row_->cells.end());
    resolve_spans(titles);
    Titles filled = titles;
    std::erase(filled, "");
    const bool one_short = row_->fields + 1 == typical_->fields;
    if (one_short && typical_->has_quoted_label()) return add(behind_index(titles), true);
    // Tabs are doubled to align a header.
    if (titles.size() > typical_->fields && filled.size() == width_ &&
        typical_->numbers + typical_->words == width_)
      return add(filled, true);
    if (row_->fields < width_ && read_with_other_separator()) return;
    add(titles, row_->fields >= width_);
    if (one_short) add(behind_index(titles), false);
  }

  // A title over several columns goes to those that are neither rates nor a count of the levels.
  void resolve_spans(Titles& titles) const {
    for (std::size_t first = 0, end = 1; first < titles.size(); first = end++) {
      while (end < titles.size() && titles[end] == spanned_cell) ++end;
      if (end == first + 1) continue;
      const std::string title = titles[first];
      for (std::size_t j = first; j < end; ++j)
        titles[j] = table_.starts_late(j) || (j == 0 && table_.is_counter(0)) ? "" : title;
    }
  }

  void read_words() {
    Titles words(row_->cells.begin(), row_->cells.end());
    std::erase(words, "#");
    // As in "# columns: elements estimator".
    const auto colon =
        std::ranges::find_if(words, [](const std::string& word) { return word.ends_with(':'); });
    if (row_->comment && colon != words.end()) words.erase(words.begin(), colon + 1);
    const AlignedTitles aligned = align_titles(*row_, extents_, table_);
    const bool one_short = words.size() + 1 == width_;
    const bool leading_blank = row_->text.starts_with(' ') && !contains(row_->text, "  ") &&
                               !typical_->text.starts_with(' ');  // as pandas leaves for its index
    if (one_short && (typical_->has_quoted_label() || (leading_blank && !row_->comment)))
      return add(behind_index(words), true);
    if (read_with_other_separator()) return;
    if (aligned.laid_out) {
      add(aligned.titles, true);
      if (words.size() == width_) add(words, false);
      return;
    }
    const Titles phrases = split_at_wide_gaps();
    if (phrases.size() == width_ && words.size() > width_) return add(phrases, true);
    if (words.size() == width_) add(words, true);
    if (!aligned.titles.empty()) add(aligned.titles, false);
    if (guessing_) guess(words);
  }

  Titles split_at_wide_gaps() const {
    Titles phrases;
    const std::vector<Extent> extents = extents_of(*row_);
    for (std::size_t k = 0; k < extents.size(); ++k) {
      const bool continues = k > 0 && extents[k].begin == extents[k - 1].end + 1;
      (continues ? phrases.back().append(" ") : phrases.emplace_back()).append(row_->cells[k]);
    }
    return phrases;
  }

  // All ways in which an index, rates and titles of several words explain the count.
  void guess(const Titles& words) {
    if (words.size() > 24) return;
    for (const bool index : {false, true}) {
      if (index && !may_have_index() && words.size() + 1 != width_) continue;
      std::vector<std::size_t> all, values;
      for (std::size_t j = index ? 1 : 0; j < width_; ++j) {
        all.push_back(j);
        if (!table_.starts_late(j)) values.push_back(j);
      }
      distribute(words, all, Titles(width_));
      if (values.size() < all.size()) distribute(words, values, Titles(width_));
    }
    // The last columns may have no title, or the last title no column.
    if (words.size() < width_ || (words.size() == width_ + 1 && is_rate_name(words.back())))
      add(words, false);
  }

  void distribute(std::span<const std::string> words, std::span<const std::size_t> columns, Titles titles) {
    constexpr std::size_t most_spare_words = 3;
    if (words.size() < columns.size() || words.size() > columns.size() + most_spare_words) return;
    if (columns.empty()) return words.empty() ? add(std::move(titles), false) : void();
    for (std::size_t taken = 1; taken + columns.size() <= words.size() + 1; ++taken) {
      titles[columns[0]].append(taken > 1 ? " " : "").append(words[taken - 1]);
      distribute(words.subspan(taken), columns.subspan(1), titles);
    }
  }

  // pandas prints the name of an index on a line of its own, below the other titles.
  void name_the_index() {
    for (Heading& heading : headings_) {
      const TextRow* below = heading.row + 1;
      if (!heading.certain || !heading.titles[0].empty() || below != &table_.above().back() || below->comment)
        continue;
      const bool alone =
          table_.source().separator == ' ' && !extents_.empty()
              ? extents_of(*below).back().end <= extents_[std::min<std::size_t>(1, width_ - 1)].begin
              : below->cells.size() == 1;
      if (!alone) continue;
      heading.titles[0] = join({below->cells.begin(), below->cells.end()}, " ");
      heading.indexed = true;
    }
  }

  // deal.II describes the columns in comments such as "# 1: cycle".
  void read_numbered_comments() {
    Titles titles;
    for (const TextRow& row : table_.above()) {
      const std::string mark = fmt::format("# {}:", titles.size() + 1);
      if (!row.text.starts_with(mark)) continue;
      titles.emplace_back(trim(row.text.substr(mark.size())));
      row_ = &row;
    }
    if (titles.size() == width_) add(titles, true);
  }

  const TextTable& table_;
  std::size_t width_;
  bool guesses_, guessing_ = false;
  std::vector<Extent> extents_;
  const TextRow *typical_ = nullptr, *row_ = nullptr;
  std::vector<Heading> headings_;
};

}  // namespace

std::vector<Heading> headings_of(const TextTable& table, bool guesses) {
  if (table.above().empty()) return {};
  return HeadingReader(table, guesses).run();
}

}  // namespace infsup::model::detail
