#include "fast/axioms/estimator_forms.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "fast/axioms/probed.hpp"
#include "fast/fem/cell_matrix.hpp"
#include "model/kinds/stokes.hpp"

namespace infsup::fast::detail::axioms {
namespace {

using Patches = std::vector<std::vector<Index>>;

bool keeps_element(const std::vector<Index>& parents, std::size_t T) {
  return (T == 0 || parents[T - 1] != parents[T]) &&
         (T + 1 == parents.size() || parents[T + 1] != parents[T]);
}

galerkin::Map as_map(Index n, const Triplets& entries) {
  return [A = assembled(n, n, entries)](const Column& x) { return galerkin::times(A, x); };
}

// The means of the products of shape functions: over facet i, and last over the cell.
template <int D, int P>
std::vector<Dense> mean_products() {
  Corners<D> corners{};
  for (int k = 0; k < D; ++k) corners[k + 1][k] = 1;
  const std::array<Rule<D>, D + 1> on_facets = facet_rules<D>(2 * P);
  constexpr int n = Lagrange<D, P>::size;
  std::vector<Dense> means(D + 2, Dense(n, n));
  for (int i = 0; i <= D + 1; ++i) {
    const auto local =
        cell_gram<P>(Simplex<D>(corners), i <= D ? on_facets[i] : simplex_rule<D>(2 * P), 1, 0);
    for (int k = 0; k < n * n; ++k) means[i](k / n, k % n) = local[k / n][k % n];
  }
  return means;
}

std::vector<Dense> mean_products(int d, int degree) {
  if (d == 2) return degree == 1 ? mean_products<2, 1>() : mean_products<2, 2>();
  return degree == 1 ? mean_products<3, 1>() : mean_products<3, 2>();
}

// A fine level with the unknowns of each element.
struct Layout {
  Index dof(Index T, int place) const { return element_dofs[stride * T + place]; }
  // Per element, the unknowns on which its indicator depends. Those of the boundary operators are not local.
  Patches patches(bool is_coupled) const;
  Sparse dual_form(const model::Problem& problem) const;

  const Elements &coarse, &fine;
  const std::vector<Index>& parents;
  Index unknowns;
  std::vector<Index> element_dofs;
  std::size_t stride = element_dofs.size() / fine.shapes.size();
  std::vector<std::array<Index, 4>> neighbours = fine.neighbours();
};

Patches Layout::patches(bool is_coupled) const {
  const int d = fine.dimension;
  const auto tidy = [](std::vector<Index>& patch) {
    std::erase(patch, -1);
    std::ranges::sort(patch);
    patch.erase(std::unique(patch.begin(), patch.end()), patch.end());
  };
  std::vector<Index> on_boundary;
  for (Index T = 0; is_coupled && T < fine.count(); ++T) {
    for (int i = 0; i <= d; ++i) {
      if (neighbours[T][i] >= 0) continue;
      for (int a = 0; a <= d; ++a) on_boundary.push_back(dof(T, a == i ? d + 1 + i : a));
    }
  }
  tidy(on_boundary);
  Patches result(fine.count());
  for (Index T = 0; T < fine.count(); ++T) {
    const auto add = [&](const Index* first, std::size_t n) {
      result[T].insert(result[T].end(), first, first + n);
    };
    add(&element_dofs[stride * T], stride);
    for (int i = 0; i <= d; ++i) {
      const Index S = neighbours[T][i];
      S < 0 ? add(on_boundary.data(), on_boundary.size()) : add(&element_dofs[stride * S], stride);
    }
    tidy(result[T]);
  }
  return result;
}

// What Cauchy and Schwarz pair with the terms of the coarse estimator, whose h is that of the parent:
//   |w|^2 / h^2 on elements, |w|^2 / (h + h') on facets between two, and |w|^2 / h on the boundary;
//   |T| |q|^2 / ((d + 1) h |smallest facet|) for a pressure, as div u is affine;
//   diam(T)^2 |psi|^2 / (pi^2 h) for a flux, as the boundary residual has mean zero on each facet.
Sparse Layout::dual_form(const model::Problem& problem) const {
  const int d = fine.dimension;
  const bool is_flow = problem.kind == "stokes";
  const double nu = is_flow ? problem.as<model::StokesData>().viscosity.value : 1;
  const int components = is_flow ? d : 1;
  const std::vector<Dense> means = mean_products(d, fine.degree), linear = mean_products(d, 1);
  const int second_field = components * static_cast<int>(means[0].rows());
  Triplets entries;
  for (Index T = 0; T < fine.count(); ++T) {
    const auto add = [&](const Dense& mean, double weight, int first, int step) {
      for (int a = 0; a < mean.rows(); ++a) {
        for (int b = 0; b < mean.rows(); ++b) {
          const Index i = dof(T, first + step * a), j = dof(T, first + step * b);
          if (i >= 0 && j >= 0) entries.emplace_back(i, j, weight * mean(a, b));
        }
      }
    };
    const Elements::Shape &own = fine.shapes[T], &parent = coarse.shapes[parents[T]];
    const double h = parent.h;
    for (int k = 0; k < components; ++k) add(means.back(), nu * own.volume / (h * h), k, components);
    for (int i = 0; i <= d; ++i) {
      const Index S = neighbours[T][i];
      if (S > T || (S >= 0 && parents[S] == parents[T])) continue;
      const double sizes = h + (S < 0 ? 0 : coarse.shapes[parents[S]].h);
      for (int k = 0; k < components; ++k) add(means[i], nu * own.areas[i] / sizes, k, components);
      if (S >= 0 || problem.kind != "transmission") continue;
      const Index E = dof(T, second_field + i);
      entries.emplace_back(E, E, own.areas[i] * std::pow(parent.diameter / std::numbers::pi, 2) / h);
    }
    if (!is_flow) continue;
    const double area = *std::min_element(parent.areas.begin(), parent.areas.begin() + d + 1);
    add(linear.back(), own.volume * parent.volume / (nu * (d + 1) * h * area), second_field, 1);
  }
  return assembled(unknowns, unknowns, entries);
}

// Unknowns of one colour share no patch.
std::vector<int> colours_of(const Patches& patches, Index unknowns) {
  Patches holders(unknowns);
  for (Index T = 0; T < std::ssize(patches); ++T) {
    for (const Index i : patches[T]) holders[i].push_back(T);
  }
  std::vector<int> colours(unknowns, -1);
  std::vector<Index> barred_for(unknowns, -1);
  for (Index i = 0; i < unknowns; ++i) {
    for (const Index T : holders[i]) {
      for (const Index j : patches[T]) {
        if (colours[j] >= 0) barred_for[colours[j]] = i;
      }
    }
    for (colours[i] = 0; barred_for[colours[i]] == i;) ++colours[i];
  }
  return colours;
}

}  // namespace

Column diagonal_of(const model::SparseMatrix& A) {
  Column diagonal = Column::Zero(A.rows);
  for (const auto& [i, j, number] : A.entries) diagonal[i] += i == j ? number.value : 0;
  return diagonal;
}

// Each squared indicator is a quadratic polynomial. One evaluation for two colours gives an entry of its
// quadratic part on every element at once, and a large amplitude leaves nothing of the data.
std::optional<EstimatorForms> forms_in_space(const model::Problem& problem, const Discretization& method,
                                             const model::GalerkinLevel& level, const Elements& coarse,
                                             const Elements& fine, double& budget) {
  const Index n = level.system.matrix.rows, cells = fine.count();
  const Layout layout{coarse, fine, level.parents, n, method.linear_system().element_dofs};
  const bool is_coupled = problem.kind == "transmission";
  double facets = 0;
  for (const auto& beyond : layout.neighbours)
    facets += static_cast<double>(std::count(beyond.begin(), beyond.begin() + fine.dimension + 1, -1));
  if (!is_coupled) facets = 0;
  const double each =
      (cells + 100.0) * static_cast<double>(layout.stride) + facets * facets * (fine.dimension == 2 ? 3 : 30);
  if (facets * facets * each > budget) {  // even the patches would be large
    budget -= facets * facets * each;
    return {};
  }

  const Patches patches = layout.patches(is_coupled);
  const std::vector<int> colours = colours_of(patches, n);
  const int count = std::ranges::max(colours) + 1;
  budget -= each * count * (count + 1) / 2 + 1000.0 * n;
  if (budget < 0) return {};

  Patches members(count, std::vector<Index>(cells, -1));  // per colour and element
  for (Index T = 0; T < cells; ++T) {
    for (const Index i : patches[T]) members[colours[i]][T] = i;
  }
  const auto& probed = dynamic_cast<const Probed&>(method);
  std::vector<double> x(n);
  const std::vector<double> data = probed.indicators_of(x);
  const double size = std::max(1.0, std::sqrt(std::accumulate(data.begin(), data.end(), 0.0)));
  Column amplitude = diagonal_of(level.system.gram);
  for (double& entry : amplitude) entry = 0x1p100 * size / std::sqrt(entry);
  const auto probe = [&](int a, int b) {
    for (Index i = 0; i < n; ++i) x[i] = colours[i] == a || colours[i] == b ? amplitude[i] : 0;
    std::vector<double> squares = probed.indicators_of(x);
    for (Index T = 0; T < cells; ++T) squares[T] -= data[T];
    return squares;
  };

  Triplets on_kept, on_new;
  std::vector<std::vector<double>> single;
  for (int a = 0; a < count; ++a) {
    single.push_back(probe(a, a));
    for (int b = 0; b <= a; ++b) {
      std::vector<double> both;
      for (Index T = 0; T < cells; ++T) {
        const Index i = members[a][T], j = members[b][T];
        if (i < 0 || j < 0) continue;
        if (a != b && both.empty()) both = probe(a, b);
        const double product = a == b ? single[a][T] : (both[T] - single[a][T] - single[b][T]) / 2;
        Triplets& entries = keeps_element(level.parents, T) ? on_kept : on_new;
        entries.emplace_back(i, j, product / amplitude[i] / amplitude[j]);
        if (a != b) entries.emplace_back(j, i, entries.back().value());
      }
    }
  }
  return EstimatorForms{as_map(n, on_kept), as_map(n, on_new), layout.dual_form(problem)};
}

// On an interval of length k, eta_0 is the dual norm of k A (u_right - u_left), and k A is the sum of the two
// blocks in its row of the matrix. The estimator is sqrt(12) times the residual's norm in L2(V*).
std::optional<EstimatorForms> forms_in_time(const model::GalerkinLevel& level, double& budget) {
  const model::SparseMatrix& B = level.system.matrix;
  budget -= 100.0 * static_cast<double>(B.entries.size());
  if (budget < 0) return {};
  const Index size = B.rows, n = size / (static_cast<Index>(level.parents.size()) + 1);
  const Column gram = diagonal_of(level.system.gram_of_tests());
  Triplets on_kept, on_new, dual;
  for (const auto& [i, j, number] : B.entries) {
    if (i < n) continue;
    Triplets& entries = keeps_element(level.parents, i / n - 1) ? on_kept : on_new;
    const Index right = i / n * n + j % n;
    entries.emplace_back(i, right, number.value / std::sqrt(gram[i]));
    entries.emplace_back(i, right - n, -entries.back().value());
  }
  for (Index i = 0; i < size; ++i) dual.emplace_back(i, i, gram[i] / 12);
  const auto squared = [&](const Triplets& entries) -> galerkin::Map {
    return [C = assembled(size, size, entries)](const Column& x) {
      return galerkin::transposed_times(C, galerkin::times(C, x));
    };
  };
  return EstimatorForms{squared(on_kept), squared(on_new), assembled(size, size, dual)};
}

}  // namespace infsup::fast::detail::axioms
