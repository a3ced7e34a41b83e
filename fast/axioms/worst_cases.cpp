#include "fast/axioms/worst_cases.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "fast/axioms/estimator_forms.hpp"
#include "fast/linalg/threads.hpp"
#include "model/kinds/elliptic.hpp"
#include "model/kinds/parabolic.hpp"
#include "model/kinds/transmission.hpp"

namespace infsup::fast::detail::axioms {
namespace {

constexpr double usual_work = 6e7;

// A constant needs few digits, and the boundary residual is evaluated thousands of times.
model::Problem with_quick_quadrature(model::Problem problem) {
  if (problem.kind != "transmission") return problem;
  const auto data = std::make_shared<model::TransmissionData>(problem.as<model::TransmissionData>());
  data->accuracy = data->accuracy.value_or(1e-6);
  problem.data = data;
  return problem;
}

// The factors that give basis functions the norm 1.
Column normalizers(const model::SparseMatrix& gram) {
  Column factors = diagonal_of(gram);
  for (double& factor : factors) factor = 1 / std::sqrt(factor);
  return factors;
}

Sparse rescaled(const Column& rows, const model::SparseMatrix& A, const Column& columns) {
  Triplets entries;
  for (const auto& [i, j, number] : A.entries)
    entries.emplace_back(i, j, rows[i] * number.value * columns[j]);
  return assembled(A.rows, A.columns, entries);
}

// Only at its own node is a coarse basis function 1. A piecewise constant is 1 on all sons, and I takes their
// mean with the weights of N.
Sparse interpolation(const Sparse& P, const Sparse& N) {
  Column weights = Column::Ones(P.rows()), sums = Column::Zero(P.cols());
  visit_entries(N, [&](Index i, Index j, double value) {
    if (i == j) weights[i] = value;
  });
  visit_entries(P, [&](Index i, Index j, double value) { sums[j] += value == 1 ? weights[i] : 0; });
  Triplets entries;
  visit_entries(P, [&](Index i, Index j, double value) {
    if (value == 1) entries.emplace_back(j, i, weights[i] / sums[j]);
  });
  return assembled(static_cast<Index>(P.cols()), static_cast<Index>(P.rows()), entries);
}

WorstStep::Constants constants_of(const model::HierarchyLevel& system, const EstimatorForms& forms) {
  using galerkin::Form, galerkin::times, galerkin::transposed_times;
  const Index n = system.matrix.rows;
  const Column X = normalizers(system.gram), Y = normalizers(system.gram_of_tests());
  const Form G(rescaled(X, system.gram, X), Form::Kind::scalar_product);
  const Form A(rescaled(Y, system.matrix, X), Form::Kind::general);

  WorstStep::Constants found;
  const auto largest = [&](const galerkin::Map& S) {
    const Column image = S(galerkin::noise_vector(n));
    if (!image.allFinite()) throw model::NumericalError("the data is beyond the range of double precision");
    if (std::all_of(image.begin(), image.end(), [](double entry) { return entry == 0; })) return 0.0;
    const auto root = galerkin::root_of_largest_eigenvalue(n, n, S, [&](Column& w) { return G.solve(w); });
    found.accuracy = std::max(found.accuracy, root.error);
    return root.value;
  };
  const auto lipschitz = [&](const galerkin::Map& Q) {
    return largest([&](const Column& x) -> Column { return X.cwiseProduct(Q(X.cwiseProduct(x))); });
  };
  found.C_stab = lipschitz(forms.on_kept);
  found.C_new = lipschitz(forms.on_new);

  // (d, z) = a(d, w) for the solution w of the adjoint problem, and that is the residual of w - I w.
  const model::SparseMatrix& coarse_tests = system.prolongation_of_tests();
  if (coarse_tests.columns == n) return found;
  const Sparse P = rescaled(Column::Ones(n), coarse_tests, Column::Ones(coarse_tests.columns));
  const Sparse I = interpolation(P, forms.dual);
  found.C_dlr = largest([&](const Column& z) {
    const Column w = Y.cwiseProduct(A.solve(G.times(z), true));
    const Column y = times(forms.dual, w - times(P, times(I, w)));
    return G.times(A.solve(Y.cwiseProduct(y - transposed_times(I, transposed_times(P, y)))));
  });
  return found;
}

}  // namespace

WorstCases worst_cases(const model::Problem& problem, model::Settings settings,
                       const std::vector<std::vector<model::Index>>& markings, std::size_t skipped,
                       double effort) {
  settings.notify = settings.warn = [](const std::string&) {};  // the run has said it all
  use_threads(1);                                               // the evaluations are many and small
  const std::unique_ptr<Discretization> method = discretize(with_quick_quadrature(problem), settings);
  auto& levels = dynamic_cast<model::Auditable&>(*method);
  const bool is_in_time = problem.kind == "parabolic";
  double budget = effort * usual_work;
  WorstCases found{.limit = budget > 0 ? "" : "--effort is 0"};
  found.diffusion_may_jump = problem.kind == "elliptic" &&
                             std::ranges::any_of(problem.as<model::EllipticData>().coefficients.diffusion,
                                                 &model::Expression::has_comparison);

  for (std::size_t l = 0; l < skipped; ++l) method->refine(markings[l]);
  std::optional<Elements> coarse, fine;
  if (!is_in_time) fine.emplace(*method, settings.mesh_size);
  if (found.limit.empty()) levels.galerkin_level();
  for (std::size_t l = skipped; l < markings.size(); ++l) {
    WorstStep& step = found.steps.emplace_back();
    if (!is_in_time || found.limit.empty()) method->refine(markings[l]);
    if (is_in_time) {  // only the residual of an affine source is sure to fall
      const bool is_affine = problem.as<model::ParabolicData>().degree_in_time().value_or(2) <= 1;
      step.q.factor = is_affine ? std::pow(0.25, settings.bisections.value_or(1)) : 1;
    } else {
      coarse.swap(fine);
      const std::vector<Index> parents = fine.emplace(*method, settings.mesh_size).parents_in(*coarse);
      step.q = weight_growth(*coarse, *fine, parents);
      if (problem.kind == "stokes") step.divergence = divergence_growth(*coarse, *fine, parents);
    }
    if (!found.limit.empty()) continue;
    try {
      const model::GalerkinLevel level = levels.galerkin_level();
      const std::optional<EstimatorForms> forms =
          coarse && fine ? forms_in_space(problem, *method, level, *coarse, *fine, budget)
                         : forms_in_time(level, budget);
      if (!forms) {
        found.limit = fmt::format("one more refinement needs at least --effort {:.0f}",
                                  std::ceil(effort - budget / usual_work));
        continue;
      }
      if (problem.kind == "transmission") method->solve();  // which states the accuracy of its quadrature
      WorstStep::Constants& constants = step.constants.emplace(constants_of(level.system, *forms));
      constants.accuracy += method->stated_accuracy() + method->stated_estimator_accuracy();
    } catch (const model::NumericalError& error) {
      found.limit = error.what();
    }
  }
  return found;
}

}  // namespace infsup::fast::detail::axioms
