// Remark 7: sublinear D(N) meets the condition of Lemma 6, also with the constants of inf-sup stability.
#include <cmath>

#include "fast/convergence/constants.hpp"
#include "props/convergence/runs.hpp"
#include "props/framework/example.hpp"
#include "reference/convergence/constants.hpp"
#include "reference/convergence/lemma_6.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;
using reference::to_real;

// The bounds for q_log may be negative, so their exponentials are compared.
Sides<Real> exponentials(const Real& left, const Real& right) { return {exp(left), exp(right)}; }

INFSUP_PROPERTY(.name = "remark-7-condition", .result = "remark-7",
                .statement = "q_log <= its two bounds, and these are at most -1 from N_star on",
                .false_variants = {"linear-growth"}) {
  const Rational D_tilde = c.note("D_tilde", Rational(c.integer(17, 160), 16));
  const ref::SublinearGrowth growth{D_tilde, c.note("delta", Rational(c.integer(1, 32), 32))};
  const Index N = c.note("N", c.size(1, 24));
  Sequence D{Rational(1)};
  for (Index j = 1; j <= N; ++j) {
    const Rational share = c.boolean() ? Rational(c.integer(1, 7), 8) : 1;
    D.push_back(1 + share * (reference::to_rational(ref::sublinear_bound(growth, j)) - 1));
  }
  const Real sum_bound = ref::q_log_sum_bound(growth, N);
  claim(c, "sum-bound", exponentials(ref::q_logs(D)[N], sum_bound));
  claim(c, "closed-bound", exponentials(sum_bound, ref::q_log_closed_bound(growth, log(Real(N)))));

  // The closed bound is at most -1 if 1 + log D(N) <= N / D(N).
  const Real log_N = c.note("log N", ref::log_N_star(growth) + to_real(c.rational(0, 8)));
  const ref::SublinearGrowth used{D_tilde, c.variant("linear-growth") ? 0 : growth.delta};
  const Real log_D = log(to_real(D_tilde)) + to_real(1 - used.delta) * log_N;
  claim(c, "threshold", {1 + log_D, log_D - ref::q_log_closed_bound(used, log_N)});
}

INFSUP_PROPERTY(
        .name = "remark-7-borderline", .result = "remark-7",
        .statement =
            "D(N) = c (N + 1) has exp(q_log) <= c (N + 1) (2 / (N + 2))^(1/c), which tends to 0 for c < 1") {
  const Rational slope = c.note("c", Rational(c.integer(9, 32), 16));
  const Index N = c.note("N", c.size(1, 64));
  Sequence D{Rational(1)};
  for (Index j = 1; j <= N; ++j) D.push_back(slope * (j + 1));
  const Real q_log = ref::q_logs(D)[N];
  claim(c, "borderline", {exp(q_log), to_real(D[N]) * pow(Real(2) / (N + 2), to_real(1 / slope))});
  // A constant estimator has D(N) = N + 1, so Lemma 6 must not apply from c = 1 on.
  if (slope >= 1) c.require("never met for c >= 1", q_log > 0);
}

INFSUP_PROPERTY(.name = "remark-7-constants", .result = "remark-7",
                .statement =
                    "the a priori C(N) gives D(N) <= D_tilde N^(1-delta); fast gives the same logarithms") {
  const double gamma = c.note("gamma", std::ldexp(c.real(0.5, 1), -c.integer(0, 200)));
  const double C_a = c.note("C_a", c.real(1, 8));
  const double kappa = c.note("kappa", c.integer(1, 63) / 64.0);
  const double C_est = c.note("C_est", c.real(0.125, 8));
  const double C_rel = c.note("C_rel", c.real(0.125, 8));
  const Index N = c.note("N", c.boolean() ? c.integer(1, 1'000'000) : c.integer(1, 8));
  const EstimatorConstants estimator{kappa, C_est, C_rel};
  const ref::OrthogonalityConstants orthogonality = ref::orthogonality_constants(C_a, gamma);
  const ref::SublinearGrowth growth = ref::a_priori_growth(orthogonality, estimator);
  const Real C = ref::a_priori_quasi_orthogonality(orthogonality, N - 1);
  claim(c, "growth",
        {to_real(ref::summability(estimator, reference::to_rational(C))), ref::sublinear_bound(growth, N)});

  const auto mine = fast::detail::orthogonality_constants(C_a, gamma);
  // Sums of a few logarithms. Those of C_est and C_rel may cancel most of the rest.
  claim_digits(c, "log C(N)", fast::detail::log_a_priori_quasi_orthogonality(mine, N - 1), log(C), 16);
  claim_digits(c, "log N_star",
               fast::detail::log_N_star(fast::detail::a_priori_growth(mine, {kappa, C_est, C_rel})),
               ref::log_N_star(growth), 32);
}

INFSUP_EXAMPLE("remark-7") {
  s.say("Let D(N) = 2 sqrt(N). The condition of Lemma 6 fails at first, and is met long before N_star.");
  const ref::SublinearGrowth growth{s.let("D_tilde", Rational(2)), s.let("delta", Rational(1, 2))};
  for (const Index N : {1, 4, 5, 100}) s.let("q_log(" + show(N) + ")", ref::q_log_sum_bound(growth, N));
  s.let("N_star", exp(ref::log_N_star(growth)));
  s.say(
      "The constants from inf-sup stability are far larger, even for gamma = C_a, kappa = 1/2 and C_est "
      "= C_rel = 1.");
  const ref::SublinearGrowth a_priori =
      ref::a_priori_growth(ref::orthogonality_constants(1, 1), {Rational(1, 2), 1, 1});
  s.let("D_tilde", a_priori.D_tilde);
  s.let("delta", a_priori.delta);
  s.let("log10 N_star", ref::log_N_star(a_priori) / log(Real(10)));
}

}  // namespace

}  // namespace infsup::props
