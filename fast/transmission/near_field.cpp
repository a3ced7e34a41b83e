// The stored part of BoundaryOperators: the blocks of nearby leaves, and the moments of each leaf.
#include <algorithm>
#include <numeric>

#include "fast/linalg/threads.hpp"
#include "fast/transmission/boundary_operators.hpp"

namespace infsup::fast::detail {
namespace {

// Finds the integrals of two panels of the new surface among those kept from the old one.
class KeptLookup {
 public:
  KeptLookup(const Surface& surface, KeptIntegrals kept, double accuracy)
      : kept_(std::move(kept)), old_(surface.size(), -1) {
    if (kept_.accuracy != accuracy) return;
    std::vector<Index> sorted(kept_.corners.size());
    std::iota(sorted.begin(), sorted.end(), 0);
    const auto before = [](const auto& a, const auto& b) {
      return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
    };
    const auto corners = [&](Index i) -> const auto& { return kept_.corners[i]; };
    std::ranges::sort(sorted, before, corners);
    for_pieces(surface.size(), 1024, [&](Index begin, Index end) {
      for (Index i = begin; i < end; ++i) {
        const auto found = std::ranges::lower_bound(sorted, surface.panels[i].corners, before, corners);
        if (found != sorted.end() && corners(*found) == surface.panels[i].corners) old_[i] = *found;
      }
    });
  }

  bool find(Index i, Index j, PairIntegrals& integrals) const {
    if (old_[i] < 0 || old_[j] < 0) return false;
    for (const bool swapped : {false, true}) {
      const auto& pairs = kept_.pairs[old_[swapped ? j : i]];
      const auto pair = std::ranges::find(pairs, old_[swapped ? i : j], &KeptIntegrals::Pair::other);
      if (pair == pairs.end()) continue;
      integrals = swapped ? pair->integrals.swapped() : pair->integrals;
      return true;
    }
    return false;
  }

 private:
  KeptIntegrals kept_;
  std::vector<Index> old_;
};

}  // namespace

void BoundaryOperators::number_columns(Index c) {
  const int d = surface_.dimension;
  const std::span<const Index> panels = tree_.panels(c);
  const Index count = tree_.clusters[c].size();
  Leaf& leaf = leaves_[c];
  for (const Index i : panels) {
    auto& columns = leaf.corner_columns.emplace_back();
    for (int j = 0; j < d; ++j) {
      const Index vertex = surface_.panels[i].vertices[j];
      columns[j] = count + static_cast<int>(std::ranges::find(leaf.vertices, vertex) - leaf.vertices.begin());
      if (columns[j] == count + std::ssize(leaf.vertices)) leaf.vertices.push_back(vertex);
    }
  }
  leaf.columns = count + static_cast<Index>(leaf.vertices.size());
}

void BoundaryOperators::lay_out() {
  run_tasks(static_cast<Index>(tree_.leaves.size()), [&](Index k) { number_columns(tree_.leaves[k]); });
  const auto near_size = [&](Index a) {
    return std::size_t{1} * leaves_[a].offsets.back() * tree_.clusters[a].size();
  };
  const auto moments_size = [&](Index a) {
    return std::size_t{1} * leaves_[a].columns * multipole_.harmonics().size;
  };
  std::size_t total = 0;
  for (const Index a : tree_.leaves) {
    Leaf& leaf = leaves_[a];
    leaf.first_column = column_count_;
    column_count_ += leaf.columns;
    leaf.offsets = {0};
    for (const Index b : interactions_.near[a])
      leaf.offsets.push_back(leaf.offsets.back() + leaves_[b].columns);
    total += near_size(a) + moments_size(a);
  }
  storage_.resize(total);
  double* next = storage_.data();
  for (const Index a : tree_.leaves) {
    leaves_[a].near = {next, near_size(a)};
    leaves_[a].moments = {next + near_size(a), moments_size(a)};
    next += near_size(a) + moments_size(a);
  }
}

void BoundaryOperators::compute_moments(Index c) {
  const int d = surface_.dimension;
  const int size = multipole_.harmonics().size;
  const std::span<const Index> panels = tree_.panels(c);
  const Leaf& leaf = leaves_[c];
  std::ranges::fill(leaf.moments, 0);
  std::vector<double> rows((d + 1) * size);
  for (Index k = 0; k < std::ssize(panels); ++k) {
    multipole_.panel_moments(surface_.panels[panels[k]], tree_.clusters[c], rows.data());
    for (int j = 0; j <= d; ++j) {
      double* column = &leaf.moments[(j == 0 ? k : leaf.corner_columns[k][j - 1]) * size];
      for (int i = 0; i < size; ++i) column[i] += rows[j * size + i];
    }
  }
}

void BoundaryOperators::assemble_near_field(KeptIntegrals* kept) {
  const auto leaf_count = static_cast<Index>(tree_.leaves.size());
  run_tasks(leaf_count, [&](Index k) { std::ranges::fill(leaves_[tree_.leaves[k]].near, 0); });

  const KeptLookup old(surface_, kept != nullptr ? std::move(*kept) : KeptIntegrals{}, options_.accuracy);
  if (kept != nullptr) {
    *kept = {options_.accuracy, {}, std::vector<std::vector<KeptIntegrals::Pair>>(surface_.size())};
    for (const Panel& T : surface_.panels) kept->corners.push_back(T.corners);
  }

  // One integration gives the blocks (a, b) and (b, a). Parity shares them evenly between the two leaves.
  const auto fill_blocks = [&](Index a, std::size_t position, PairIntegrator& integrate) {
    const Index b = interactions_.near[a][position];
    if (a != b && ((a + b) % 2 == 0) == (a < b)) return;
    Leaf& A = leaves_[a];
    Leaf& B = leaves_[b];
    const auto mirrored = std::ranges::find(interactions_.near[b], a) - interactions_.near[b].begin();
    const std::span<const Index> rows = tree_.panels(a);
    const std::span<const Index> columns = tree_.panels(b);
    for (std::size_t i = 0; i < rows.size(); ++i) {
      const Panel& S = surface_.panels[rows[i]];
      double* row_S = &A.near[i * A.offsets.back() + A.offsets[position]];
      for (std::size_t j = a == b ? i : 0; j < columns.size(); ++j) {
        const Panel& T = surface_.panels[columns[j]];
        const bool keep = kept != nullptr && PairIntegrator::is_costly(S, T);
        PairIntegrals pair;
        if (!keep || !old.find(rows[i], columns[j], pair)) pair = integrate(S, T);
        if (keep) kept->pairs[rows[i]].push_back({columns[j], pair});

        double* row_T = &B.near[j * B.offsets.back() + B.offsets[mirrored]];
        row_S[j] = row_T[i] = pair.single;
        for (int k = 0; k < surface_.dimension; ++k) {
          row_S[B.corner_columns[j][k]] += pair.from_T[k];
          row_T[A.corner_columns[i][k]] += pair.from_S[k];
        }
      }
    }
  };
  const PairIntegrator prototype(surface_.dimension, options_.accuracy);
  run_tasks(leaf_count, [&](Index k) {
    const Index a = tree_.leaves[k];
    PairIntegrator integrate = prototype;
    for (std::size_t position = 0; position < interactions_.near[a].size(); ++position) {
      fill_blocks(a, position, integrate);
    }
    if (kept == nullptr) return;
    for (const Index i : tree_.panels(a)) kept->pairs[i].shrink_to_fit();
  });
}

void BoundaryOperators::visit_entries(const EntryVisitor& single, const EntryVisitor& dipole) const {
  for (const Index a : tree_.leaves) {
    const double* entry = leaves_[a].near.data();
    for (const Index row : tree_.panels(a)) {
      for (const Index b : interactions_.near[a]) {
        for (const Index panel : tree_.panels(b)) single(row, panel, *entry++);
        for (const Index vertex : leaves_[b].vertices) dipole(row, vertex, *entry++);
      }
    }
  }
}

}  // namespace infsup::fast::detail
