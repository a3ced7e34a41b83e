// Lemma 5 and Remark 4: summability of the squared estimators.

#include "fast/convergence/sequences.hpp"
#include "props/convergence/runs.hpp"
#include "props/framework/example.hpp"
#include "reference/convergence/remark_4.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;
using reference::to_real;

// All three are dyadic, and so exact unless C_rel is huge.
fast::EstimatorConstants rounded_constants(const EstimatorConstants& constants) {
  return {static_cast<double>(constants.kappa), static_cast<double>(constants.C_est),
          static_cast<double>(constants.C_rel)};
}

INFSUP_PROPERTY(.name = "lemma-5-sum", .result = "lemma-5",
                .statement = "sum of eta_k^2 <= D(N) eta_l^2, and each step of the proof", .cases = 500,
                .false_variants = {"no-reduction", "no-reliability", "pythagoras"}) {
  auto [run, constants] = draw_reducing_run(c);
  const auto [l, N] = draw_window(c, std::ssize(run.step2));
  Sequence C = ref::observed_quasi_orthogonality(run.step2, run.error2);
  if (c.variant("pythagoras")) C.assign(C.size(), 1);
  if (c.variant("no-reliability")) constants.C_rel /= 2;
  if (c.variant("no-reduction")) run.eta2[l + N] *= 2;
  const ref::Lemma5 sides = ref::lemma_5_steps(run, constants, c.note("C", C), l, N);
  claim(c, "sum", sides.sum);
  if (c.variant("pythagoras") || c.variant("no-reliability") || c.variant("no-reduction")) return;
  claim(c, "reduced", sides.reduced);
  claim(c, "orthogonal", sides.orthogonal);
  claim(c, "absorbed", sides.absorbed);
}

INFSUP_PROPERTY(.name = "lemma-5-fast", .result = "lemma-5",
                .statement = "fast gives the observed C(N), and D(N) from it", .cases = 200) {
  const auto [run, constants] = draw_reducing_run(c);
  const Sequence C = ref::observed_quasi_orthogonality(run.step2, run.error2);
  const std::vector<double> fast_C =
      fast::detail::observed_quasi_orthogonality(rounded_roots(run.step2), rounded_roots(run.error2));
  c.require("length", fast_C.size() == C.size());
  for (Index N = 0; N < std::ssize(C); ++N) {
    // Seven roundings in each term and N in their sum; then eight in the formula, and two for eta_0^2.
    claim_digits(c, "C(N)", fast_C[N], to_real(C[N]), N + 8);
    const double bound = fast::lemma_5(rounded(run), rounded_constants(constants), fast_C, 0, N + 1).right;
    claim_digits(c, "D(N)", bound, to_real(reference::lemma_5(run, constants, C, 0, N + 1).right), N + 20);
  }
}

INFSUP_PROPERTY(.name = "remark-4-sum", .result = "remark-4",
                .statement =
                    "summability if kappa + C_est epsilon < 1; fast gives the same D(N)",
                .cases = 500, .false_variants = {"same-kappa", "large-epsilon"}) {
  const auto [run, constants] = draw_reducing_run(c);
  const auto [l, N] = draw_window(c, std::ssize(run.step2));
  const Rational share = Rational(c.integer(0, 15), 16) + (c.variant("large-epsilon") ? Rational(17, 16) : 0);
  const Rational epsilon = c.note("epsilon", share * (1 - constants.kappa) / constants.C_est);
  const Sequence C = c.note("C", ref::observed_relaxed_orthogonality(run, epsilon));
  if (c.variant("large-epsilon")) {  // which remark_4 refuses
    c.at_most("sum", ref::window_sum(run.eta2, l, l + N),
              ref::relaxed_summability(constants, epsilon, C[N - 1]) * run.eta2[l]);
    return;
  }
  const auto sides = reference::remark_4(run, constants, c.variant("same-kappa") ? 0 : epsilon, C, l, N);
  claim(c, "sum", sides);
  if (c.variant("same-kappa")) return;
  // The denominator magnifies the rounding of epsilon by share / (1 - share).
  const auto mine = fast::remark_4(rounded(run), rounded_constants(constants), static_cast<double>(epsilon),
                                   rounded(C), l, N);
  claim_digits(c, "fast D(N)", mine.right, to_real(sides.right), 8 + 2 / static_cast<double>(1 - share));
}

// The error changes sign and halves, so that every step is longer than the error before it.
ReducingRun overshooting_run(Sheet& s) {
  s.say("Let the error be (-1/2)^k, and let estimator reduction hold with equality.");
  const EstimatorConstants constants{s.let("kappa", Rational(1, 4)), s.let("C_est", Rational(1, 3)),
                                     s.let("C_rel", Rational(1))};
  Run run{{Rational(1)}, {Rational(1)}, {}};
  for (int k = 0; k < 3; ++k) {
    run.step2.push_back(run.error2[k] * 9 / 4);
    run.error2.push_back(run.error2[k] / 4);
    run.eta2.push_back(constants.kappa * run.eta2[k] + constants.C_est * run.step2[k]);
  }
  s.let("|u_{k+1} - u_k|^2", run.step2);
  s.let("eta_k^2", run.eta2);
  return {run, constants};
}

INFSUP_EXAMPLE("lemma-5") {
  const auto [run, constants] = overshooting_run(s);
  const Sequence C = s.let("C(0), C(1), C(2)", ref::observed_quasi_orthogonality(run.step2, run.error2));
  s.say("For l = 0 and N = 3 the lemma says:");
  const auto [sum, bound] = reference::lemma_5(run, constants, C, 0, 3);
  s.compare("eta_0^2 + ... + eta_3^2", sum, "D(3) eta_0^2", bound);
}

INFSUP_EXAMPLE("remark-4") {
  const auto [run, constants] = overshooting_run(s);
  s.say("Any epsilon below (1 - kappa) / C_est = 9/4 will do. It lowers C(N) and raises kappa.");
  const Rational epsilon = s.let("epsilon", Rational(1));
  const Sequence C = s.let("C(0), C(1), C(2)", ref::observed_relaxed_orthogonality(run, epsilon));
  const auto [sum, bound] = reference::remark_4(run, constants, epsilon, C, 0, 3);
  s.compare("eta_0^2 + ... + eta_3^2", sum, "D(3) eta_0^2", bound);
}

}  // namespace

}  // namespace infsup::props
