// Reads a header by where its words stand above aligned columns.
#include <algorithm>

#include "model/io/table/cells.hpp"
#include "model/io/table/headings.hpp"

namespace infsup::model::detail {
namespace {

class TitleAligner {
 public:
  TitleAligner(const TextRow& header, const std::vector<Extent>& columns, const TextTable& table)
      : header_(header),
        columns_(columns),
        table_(table),
        words_(extents_of(header)),
        owner_(words_.size()) {}

  AlignedTitles run() {
    if (!assign_overlapping_words()) return {};
    assign_words_between_columns();
    AlignedTitles result{std::vector<std::string>(columns_.size())};
    bool flush = true, padded = false;
    for (std::size_t k = 0, first = 0; k < words_.size(); ++k) {
      if (!owner_[k] || (k > 0 && owner_[k] < owner_[k - 1])) return {};
      const std::size_t j = *owner_[k];
      const bool continues = k > 0 && owner_[k - 1] == j;
      if (continues && !follows_closely(k)) return {};
      if (!continues) first = k;
      result.titles[j].append(continues ? " " : "").append(header_.cells[k]);
      padded |= k > 0 && !follows_closely(k);
      if (k + 1 == words_.size() || owner_[k + 1] != j)
        flush &= words_[k].end == columns_[j].end || words_[first].begin == columns_[j].begin;
    }
    result.laid_out = flush || padded;

    // A title in the middle of a value and its rates belongs to the value.
    for (std::size_t j = columns_.size() - 1; j > 0; --j) {
      if (table_.starts_late(j) && result.titles[j - 1].empty() && !is_rate_name(result.titles[j]))
        result.titles[j - 1].swap(result.titles[j]);
    }
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      const bool is_index = j == 0 && (flush || table_.is_counter(0) || table_.holds_labels(0));
      if (result.titles[j].empty() && !is_index && !table_.starts_late(j)) return {};
    }
    return result;
  }

 private:
  bool follows_closely(std::size_t k) const {
    return k > 0 && k < words_.size() && words_[k].begin == words_[k - 1].end + 1;
  }

  // A word may reach from its own column over rates, or over a count of the levels.
  bool assign_overlapping_words() {
    std::size_t first = 0;
    for (std::size_t k = 0; k < words_.size(); ++k) {
      while (first < columns_.size() && columns_[first].end <= words_[k].begin) ++first;
      for (std::size_t j = first; j < columns_.size() && columns_[j].overlaps(words_[k]); ++j) {
        if (owner_[k] && table_.starts_late(j)) continue;
        if (owner_[k] && !(j == 1 && table_.is_counter(0))) return false;
        owner_[k] = j;
      }
      const bool on_rates = owner_[k] && table_.starts_late(*owner_[k]);
      if (on_rates && follows_closely(k) && owner_[k - 1] && !is_rate_name(header_.cells[k]) &&
          words_[k].end != columns_[*owner_[k]].end) {
        owner_[k] = owner_[k - 1];
      }
    }
    return true;
  }

  // A title that is longer than its numbers grows to the left if it is flush right, and else to the right.
  void assign_words_between_columns() {
    std::vector<bool> held_from_left(words_.size());
    for (std::size_t k = 1; k < words_.size(); ++k) {
      const auto& before = owner_[k - 1];
      held_from_left[k] =
          follows_closely(k) && (before ? words_[k - 1].end != columns_[*before].end : held_from_left[k - 1]);
    }
    for (std::size_t k = words_.size(); k-- > 0;) {
      if (!owner_[k] && !held_from_left[k] && follows_closely(k + 1)) owner_[k] = owner_[k + 1];
    }
    for (std::size_t k = 0; k < words_.size(); ++k) {
      if (!owner_[k] && follows_closely(k)) owner_[k] = owner_[k - 1];
      if (owner_[k]) continue;
      const auto next = static_cast<std::size_t>(
          std::ranges::lower_bound(columns_, words_[k].end, {}, &Extent::begin) - columns_.begin());
      if (next > 0 && next < columns_.size() && table_.starts_late(next)) owner_[k] = next;
    }
  }

  const TextRow& header_;
  const std::vector<Extent>& columns_;
  const TextTable& table_;
  std::vector<Extent> words_;
  std::vector<std::optional<std::size_t>> owner_;  // the column of each word
};

}  // namespace

AlignedTitles align_titles(const TextRow& header, const std::vector<Extent>& columns,
                           const TextTable& table) {
  return columns.empty() ? AlignedTitles{} : TitleAligner(header, columns, table).run();
}

}  // namespace infsup::model::detail
