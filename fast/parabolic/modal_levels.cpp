#include "fast/parabolic/modal_levels.hpp"

#include <fmt/core.h>
#include <lapacke.h>

#include <algorithm>

#include "fast/parabolic/space_time.hpp"

namespace infsup::fast::detail::parabolic {
namespace {

constexpr Index most_modes = 5000;
constexpr double most_entries = 1e7;

Values filled(const Sparse& A) {
  Values dense(A.size());
  visit_entries(A, [&](Index i, Index j, double value) { dense[i * A.cols() + j] = value; });
  return dense;
}

double largest_magnitude(std::span<const double> x) {
  double largest = 0;
  for (const double entry : x) largest = std::max(largest, std::abs(entry));
  return largest;
}

// Block (i, j) of B grows by the diagonal matrix with the entries value(m).
void add_diagonal(model::SparseMatrix& B, Index n, Index i, Index j,
                  const std::function<double(Index)>& value) {
  for (Index m = 0; m < n; ++m) B.entries.push_back({i * n + m, j * n + m, {value(m)}});
}

}  // namespace

void ModalTimeStepping::find_modes() {
  const Evolution& e = scheme().evolution();
  const Index n = e.M.rows();
  if (n > most_modes) {
    throw model::NumericalError(fmt::format(
        "an audit needs all eigenvectors in space, so at most {} unknowns there, not {}", most_modes, n));
  }
  modes_ = filled(e.H);
  lambda_.resize(n);
  if (LAPACKE_dsygvd(LAPACK_COL_MAJOR, 1, 'V', 'L', n, modes_.data(), n, filled(e.M).data(), n,
                     lambda_.data()) != 0)
    throw model::NumericalError("the eigenvectors of H over M were not found");
  const double size = largest_entry(e.A);
  for (Index j = 0; j < n; ++j) {
    Values rest = e.A * mode(j);
    rest.resize(n);
    A_.emplace_back(j, j, dot(mode(j), rest));
    add(rest, -A_.back().value(), std::span<const double>(e.M * mode(j)).first(n));
    if (largest_magnitude(rest) <= 1e-11 * size * largest_magnitude(mode(j))) continue;
    for (Index i = 0; i < n; ++i) {
      if (i != j) A_.emplace_back(i, j, dot(mode(i), rest));
    }
  }
}

void ModalTimeStepping::add_prolongations(const Partition& coarse, model::GalerkinLevel& level) const {
  const Partition& t = partition();
  const auto n = static_cast<Index>(lambda_.size());
  model::SparseMatrix P{n * (t.size() + 1), n * (coarse.size() + 1)};
  add_diagonal(P, n, 0, 0, [](Index) { return 1; });
  model::SparseMatrix Q = P;
  for (Index i = 0, j = 0; j < t.size(); ++j) {
    level.parents.push_back(i);
    const double s = t[j].end_in(coarse[i]);
    add_diagonal(Q, n, j + 1, i + 1, [](Index) { return 1; });
    add_diagonal(P, n, j + 1, i + 1, [s](Index) { return s; });
    if (s < 1) add_diagonal(P, n, j + 1, i, [s](Index) { return 1 - s; });
    if (t[j].ends_with(coarse[i])) ++i;
  }
  level.system.prolongation = std::move(P);
  level.system.test_prolongation = std::move(Q);
}

model::GalerkinLevel ModalTimeStepping::galerkin_level() {
  if (modes_.empty()) find_modes();
  const Partition& t = partition();
  if (2.0 * t.size() * static_cast<double>(A_.size()) > most_entries) {
    throw model::NumericalError(fmt::format(
        "the space-time matrix of {} intervals has too many entries for an audit; lower --max-dofs",
        t.size()));
  }
  const Index n = scheme().size(), size = n * (t.size() + 1);
  model::SparseMatrix B{size, size}, G = B, load{size, 1};
  add_diagonal(B, n, 0, 0, [](Index) { return 1; });
  model::SparseMatrix G_Y = B;
  for (Index i = 0; i < t.size(); ++i) {
    const double k = t.step(i);
    add_diagonal(G_Y, n, i + 1, i + 1, [&](Index m) { return k * lambda_[m]; });
    for (const int a : {0, 1}) {
      for (const auto& e : A_) {
        const double value = k / 2 * e.value() + (e.row() == e.col() ? 2 * a - 1 : 0);
        B.entries.push_back({(i + 1) * n + e.row(), (i + a) * n + e.col(), {value}});
      }
      add_diagonal(G, n, i + a, i + a, [&](Index m) { return k * lambda_[m] / 3 + 1 / (k * lambda_[m]); });
      add_diagonal(G, n, i + a, i + 1 - a,
                   [&](Index m) { return k * lambda_[m] / 6 - 1 / (k * lambda_[m]); });
    }
  }

  model::GalerkinLevel level{.norm = "|u|^2 in L2(V) + |u'|^2 in L2(V*)"};
  const SpaceTime space_time(scheme(), t);
  const Values f = space_time.load(), u = space_time.solve(f);
  for (Index first = 0; first < size; first += n) {
    const Values Mu = scheme().evolution().M * std::span(u).subspan(first, n);
    for (Index m = 0; m < n; ++m) {
      load.entries.push_back({first + m, 0, {dot(mode(m), std::span(f).subspan(first, n))}});
      level.solution.push_back({dot(mode(m), std::span(Mu).first(n))});
    }
  }
  level.system = {
      .matrix = std::move(B), .load = std::move(load), .gram = std::move(G), .test_gram = std::move(G_Y)};
  if (last_) add_prolongations(*last_, level);
  last_ = t;
  return level;
}

}  // namespace infsup::fast::detail::parabolic
