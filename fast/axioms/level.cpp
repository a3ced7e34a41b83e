#include "fast/axioms/level.hpp"

#include <numeric>

#include "fast/fem/nested.hpp"

namespace infsup::fast::detail::axioms {
namespace {

template <int D>
std::vector<CellShape> shapes_of(const Mesh<D>& mesh) {
  std::vector<CellShape> shapes;
  for (Index T = 0; T < mesh.cell_count(); ++T) {
    const Simplex<D> simplex(mesh.corners(T));
    const double h = mesh.h(mesh.corners(T));
    double area = simplex.facet_area(0);
    for (int i = 1; i <= D; ++i) area = std::min(area, simplex.facet_area(i));
    shapes.push_back({h, simplex.volume / (h * area), diameter<D>(mesh.corners(T))});
  }
  return shapes;
}

}  // namespace

double total(const Squares& squares) { return std::accumulate(squares.begin(), squares.end(), 0.0); }

Level::Level(AnyMesh cells)
    : mesh(std::move(cells)), shapes(std::visit([](const auto& m) { return shapes_of(m); }, mesh)) {}

Level::Pointer Level::refined(std::span<const Index> marked, int bisections) const {
  const std::shared_ptr<Level> fine =
      on(std::visit([&](const auto& m) { return AnyMesh(refine(m, marked, bisections)); }, mesh));
  fine->coarser = shared_from_this();
  return fine;
}

Index Level::parent(Index cell) const {
  return std::visit([&](const auto& m) { return m.cell_parents[cell]; }, mesh);
}

void Level::take_system(const LevelSystem& system) {
  const Buffer<double> weights = system.weights();
  const auto n = static_cast<Index>(weights.size());
  Buffer<double> x(n, 0.0), y = system.residual(x);
  load = Eigen::Map<const Column>(y.data(), n);
  A = G = Dense::Zero(n, n);
  for (Index j = 0; j < n; ++j) {
    if (weights[j] == 0) continue;
    free_.push_back(j);
    x[j] = 1;
    system.apply(x.data(), y.data());
    x[j] = 0;
    std::ranges::copy(y, &A(0, j));
  }
  std::vector<Index> basis = free_;
  for (const Index j : system.redundant()) std::erase(basis, j);
  Z = Dense::Zero(n, std::ssize(basis));
  for (Index k = 0; k < Z.cols(); ++k) Z(basis[k], k) = 1;
}

void Level::solve() {
  u = product(Z, solved(restricted(A, Z), transposed_product(Z, load)));
  eta2 = indicators(u);
}

Squares Level::reducible_indicators(const Column& x) const {
  Squares rest = indicators(x);
  const Squares divergence = divergence_terms(x);
  for (Index T = 0; T < cell_count(); ++T) rest[T] = std::max(0.0, rest[T] - divergence[T]);
  return rest;
}

// Each squared indicator is a quadratic polynomial in the coefficients, so second differences give its
// quadratic part exactly. Two coefficients meet only in cells that each of them changes.
std::vector<Level::Term> Level::quadratic_terms() const {
  const auto at = [&](Index i, double x_i, Index j, double x_j) {
    Column x = Column::Zero(load.size());
    x[i] += x_i;
    x[j] += x_j;
    return indicators(x);
  };
  const Squares origin = at(0, 0, 0, 0);
  std::vector<Squares> single(load.size());
  std::vector<std::vector<Index>> support(load.size());
  std::vector<Term> terms;
  for (const Index i : free_) {
    single[i] = at(i, 1, i, 0);
    const Squares opposite = at(i, -1, i, 0);
    for (Index T = 0; T < cell_count(); ++T) {
      if (single[i][T] == origin[T] && opposite[T] == origin[T]) continue;
      support[i].push_back(T);
      terms.push_back({T, i, i, (single[i][T] + opposite[T]) / 2 - origin[T]});
    }
    for (const Index j : free_) {
      if (j == i) break;
      std::vector<Index> shared;
      std::ranges::set_intersection(support[i], support[j], std::back_inserter(shared));
      if (shared.empty()) continue;
      const Squares both = at(i, 1, j, 1);
      for (const Index T : shared)
        terms.push_back({T, i, j, (both[T] - single[i][T] - single[j][T] + origin[T]) / 2});
    }
  }
  return terms;
}

double Level::lipschitz_constant(const std::vector<bool>& chosen) const {
  if (!quadratic_) quadratic_ = quadratic_terms();
  Dense Q = Dense::Zero(A.rows(), A.cols());
  for (const auto& [T, i, j, value] : *quadratic_) {
    if (chosen[T]) Q(j, i) = Q(i, j) += value;
  }
  return std::sqrt(largest_eigenvalue(restricted(Q, Z), restricted(G, Z)));
}

double Level::inf_sup() const {
  const Dense gram = restricted(G, Z);
  return 1 / std::sqrt(largest_eigenvalue(restricted(gram, solved(restricted(A, Z), gram)), gram));
}

}  // namespace infsup::fast::detail::axioms
