// `fast` against `reference`, on problems that are given as matrices.
#include <algorithm>
#include <array>
#include <cmath>

#include "fast/parabolic/space_time.hpp"
#include "fast/parabolic/time_stepping.hpp"
#include "props/parabolic/generators.hpp"
#include "reference/parabolic/lemma_24.hpp"
#include "reference/parabolic/time_stepping.hpp"

namespace infsup::props::parabolic {
namespace {

namespace quick = fast::detail::parabolic;

// One problem on both sides.
struct Twins {
  Twins(Case& c, int max_unknowns) {
    const int n = c.size(1, max_unknowns);
    const auto operators = draw_operators(c, n);
    const auto draw_vector = [&] {
      std::vector<model::Number> x(n);
      for (model::Number& entry : x) entry.value = c.integer(-4, 4);
      return x;
    };
    model::ParabolicData::OnMatrices space{plain_entries(operators.M),
                                           plain_entries(operators.A),
                                           plain_entries(operators.H),
                                           draw_vector(),
                                           {}};
    for (int loads = c.integer(0, 2); loads > 0; --loads) {
      const std::string factor = c.one_of({"1", "2 - 3*t", "t^3 - t", "sin(5*t)", "if(t < 0.13, 1, t)"});
      space.loads.push_back({draw_vector(), model::Expression::parse(c.note("factor", factor))});
    }
    const auto data = std::make_shared<model::ParabolicData>();
    data->space = space;
    data->end_time.value = c.note("end time", c.one_of({1.0, 0.75, 1.0 / 64}));
    data->steps = c.note("steps", c.integer(1, 3));
    const model::Problem problem{"", "parabolic", {}, data, {}};
    // With no budget, all is computed again and again.
    const std::size_t budget = c.one_of({1 << 20, 0, 200});
    model::Settings same_rules;
    same_rules.fixed_quadrature = true;
    fast = std::make_unique<quick::TimeStepping>(quick::make_evolution(problem, same_rules),
                                                 quick::Partition(data->end_time.value, data->steps), budget);
    slow = std::make_unique<exact::TimeStepping>(problem, model::Settings());
    kappa = static_cast<double>(condition_bound(operators));
  }

  void refine(Case& c) {
    std::vector<int> marked;
    for (int i = 0; i < fast->partition().size(); ++i) {
      if (c.integer(0, 2) == 1) marked.push_back(i);
    }
    fast->refine(c.note("marked", marked));
    slow->refine(marked);
  }

  // Each of the steps solves a system of order n.
  double accuracy() const { return 16 * unit_roundoff * kappa * static_cast<double>(fast->dofs()); }

  std::unique_ptr<quick::TimeStepping> fast;
  std::unique_ptr<exact::TimeStepping> slow;
  double kappa = 1;
};

INFSUP_PROPERTY(.name = "theorem-28-fast", .result = "theorem-28",
                .statement = "fast has the reference's indicators, norms and increments, level after level",
                .cases = 60) {
  Twins p(c, 10);
  const exact::SpaceConstants constants(exact::space_time(p.slow->scheme().evolution));
  p.slow->solve();
  for (int levels = c.integer(1, 5); levels > 0; --levels) {
    const quick::Partition coarse = p.fast->partition();
    const exact::Partition t = p.slow->partition();
    const exact::Trajectory u = p.slow->solution();
    p.refine(c);
    p.fast->solve();
    p.slow->solve();
    const exact::Partition& fine = p.slow->partition();
    model::Level fast, slow;
    p.fast->measure(fast);
    p.slow->measure(slow);
    const std::vector<double> rounded = p.fast->estimate();
    const std::vector<Real> eta2 = p.slow->estimate();
    c.require("intervals", rounded.size() == eta2.size());

    // The terms of the residual have at most this size.
    const Real norms = sqrt(p.slow->scheme().X_norm_squared(t, u)) + slow.norms[1].second.value;
    const auto tolerance =
        static_cast<double>(p.accuracy() * ((1 + constants.beta) * norms + sqrt(std::ranges::max(eta2))));
    for (std::size_t i = 0; i < eta2.size(); ++i)
      c.close("indicator", std::sqrt(rounded[i]), sqrt(eta2[i]), tolerance);
    c.close("norm of X", fast.norms[1].second.value, reference::to_real(slow.norms[1].second), tolerance);
    const Real embedding = sqrt(1 + constants.c_squared / reference::to_real(t.back()));
    c.close("final norm", fast.norms[0].second.value, reference::to_real(slow.norms[0].second),
            tolerance * static_cast<double>(embedding));
    c.close("increment", quick::distance(p.fast->scheme(), coarse, p.fast->partition()),
            sqrt(p.slow->scheme().X_norm_squared(fine, exact::increment(t, u, fine, p.slow->solution()))),
            tolerance);
    const Real cfl = constants.cfl(fine);
    c.close("cfl", p.fast->cfl_number(), cfl, 1e-5 * static_cast<double>(cfl));
    c.close("cfl of the reference", slow.extras[0].second.value, cfl, 1e-4 * static_cast<double>(cfl));
  }
}

INFSUP_PROPERTY(.name = "lemma-24-fast", .result = "lemma-24",
                .statement =
                    "fast applies the reference's space-time matrices, and finds its inf-sup constant",
                .cases = 40) {
  Twins p(c, 3);
  p.refine(c);
  const quick::Partition coarse = p.fast->partition();
  const exact::Partition t = p.slow->partition();
  p.refine(c);
  const exact::Partition& fine = p.slow->partition();
  const quick::SpaceTime maps(p.fast->scheme(), p.fast->partition());
  const exact::SpaceTime<Matrix> dense = exact::space_time(p.slow->scheme().evolution);

  quick::Values x(maps.size());
  for (double& entry : x) entry = c.integer(-4, 4);
  const auto compare = [&](const char* label, const quick::Values& y, const Matrix& S) {
    const Matrix expected = S * exact::stacked({{x.begin(), x.begin() + S.cols()}});
    const double tolerance = p.accuracy() * static_cast<double>(S.norm()) * std::sqrt(quick::dot(x, x));
    for (int i = 0; i < S.rows(); ++i) c.close(label, y[i], expected(i, 0), tolerance);
  };
  const Matrix B = dense.matrix(fine), B_inverse = B.inverse();
  compare("matrix", maps.apply(x), B);
  compare("transpose", maps.apply_transposed(x), B.transpose());
  compare("inverse", maps.solve(x), B_inverse);
  compare("transposed inverse", maps.solve_transposed(x), B_inverse.transpose());
  compare("norm of X", maps.trial_gram(x), dense.trial_gram(fine));
  compare("norm of Y", maps.test_gram(x), dense.test_gram(fine));
  compare("trial prolongation", maps.prolong_trial(coarse, x), dense.trial_prolongation(t, fine));
  compare("test prolongation", maps.prolong_test(coarse, x), dense.test_prolongation(t, fine));
  const Real gamma = exact::measured_stability(dense, fine).inf_sup;
  c.close("inf-sup", maps.inf_sup(1e-12), gamma, 1e-6 * static_cast<double>(gamma));

  p.slow->solve();
  x = maps.load();
  const Matrix u = exact::stacked(p.slow->solution());
  const double tolerance = p.accuracy() * static_cast<double>(B.norm() * (1 + u.norm()));
  const Matrix load = B * u;
  for (int i = 0; i < load.rows(); ++i) c.close("load", x[i], load(i, 0), tolerance);
}

}  // namespace
}  // namespace infsup::props::parabolic
