// Lemma 6: linear convergence, and what `infsup rate` computes with it.
#include "reference/convergence/lemma_6.hpp"

#include <cmath>

#include "fast/rate.hpp"
#include "props/convergence/runs.hpp"
#include "props/framework/example.hpp"
#include "reference/rate.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;
using reference::to_real;

INFSUP_PROPERTY(.name = "lemma-6-induction", .result = "lemma-6",
                .statement = "the induction of the proof, and its bound by exp(q_log)", .cases = 300,
                .false_variants = {"shifted-D"}) {
  const Sequence eta2 = draw_estimators(c, 12);
  const auto [l, k] = draw_window(c, std::ssize(eta2) - 1);
  Sequence D = ref::observed_summability(eta2);
  if (c.variant("shifted-D")) D.insert(D.begin() + 1, D[1]);
  if (c.boolean()) {
    for (Rational& D_N : D) D_N += c.rational(0, 2, 2);  // any upper bound serves, monotone or not
  }
  const ref::Lemma6Proof sides = ref::lemma_6_proof(eta2, c.note("D", D), l, k);
  claim(c, "induction", sides.induction);
  claim(c, "product", sides.product);
  claim(c, "exponential", sides.exponential);
}

INFSUP_PROPERTY(.name = "lemma-6-convergence", .result = "lemma-6",
                .statement = "eta_{l+k}^2 <= C q^k eta_l^2 for every N_0 with q_log < 0", .cases = 200,
                .false_variants = {"no-monotonicity", "no-factor"}) {
  // The tail falls fast enough for the condition to be met on most sequences.
  Sequence eta2 = draw_estimators(c, 8);
  for (int tail = c.size(0, 12); tail > 0; --tail) eta2.push_back(eta2.back() / 16);
  const Sequence D = c.note("D", ref::observed_summability(eta2));
  const std::vector<Real> q_log = ref::q_logs(D);
  std::vector<Index> admissible;
  for (Index N = 1; N < std::ssize(D); ++N) {
    if (q_log[N] < 0) admissible.push_back(N);
  }
  c.assume(!admissible.empty());
  const Index N_0 = c.note("N_0", admissible[c.integer(0, std::ssize(admissible) - 1)]);
  const Rational C_mon = c.variant("no-monotonicity") ? 1 : ref::observed_quasi_monotonicity(eta2);
  ref::Contraction constants = ref::contraction(N_0, q_log[N_0], c.note("C_mon", C_mon));
  if (c.variant("no-factor")) constants.C = to_real(C_mon);
  c.note("all eta^2", eta2);
  for (Index l = 0; l < std::ssize(eta2); ++l) {
    for (Index k = 0; l + k < std::ssize(eta2); ++k)
      claim(c, "convergence", ref::linear_bound(eta2, constants, l, k));
  }
}

std::vector<model::Number> as_numbers(const std::vector<double>& values) {
  std::vector<model::Number> numbers;
  numbers.reserve(values.size());
  for (const double value : values) numbers.push_back({value});
  return numbers;
}

INFSUP_PROPERTY(.name = "lemma-6-fast", .result = "lemma-6",
                .statement = "fast gives C_mon, D(N), q_log, q and C of a history") {
  std::vector<double> eta = rounded_roots(draw_estimators(c, 16));
  const int scale = c.note("log2 of the scale", c.one_of({0, -600, 600}));
  for (double& value : eta) value = std::ldexp(value, scale);
  const model::LinearConvergence mine = fast::linear_convergence(as_numbers(eta));
  const model::LinearConvergence exact = reference::linear_convergence(as_numbers(eta));
  const auto n = static_cast<double>(eta.size());

  claim_digits(c, "C_mon", mine.C_mon.value, to_real(exact.C_mon), 4);
  claim_digits(c, "mean q", mine.mean_q.value, to_real(exact.mean_q), 16 * (std::abs(scale) + 2 * n));
  // Each D(j) has at most n + 3 roundings, and q_log adds up to n terms 1/D(j) <= 1 and a logarithm.
  const double error = 2 * (n + 3) * (n + 1 + std::log(exact.D.back().value));
  for (std::size_t N = 0; N < eta.size(); ++N) {
    claim_digits(c, "D(N)", mine.D[N].value, to_real(exact.D[N]), n + 4);
    c.close("q_log", mine.q_log[N].value, to_real(exact.q_log[N]), error * unit_roundoff);
  }
  // Without a contraction q counts as 1, so that a q_log within rounding of 0 may go either way.
  c.close("q", mine.contraction ? mine.contraction->q.value : 1,
          exact.contraction ? to_real(exact.contraction->q) : 1, error * unit_roundoff);
  if (!mine.contraction || !exact.contraction || mine.contraction->N_0 != exact.contraction->N_0) return;
  claim_digits(c, "C", mine.contraction->C.value, to_real(exact.contraction->C), 2 * error);
  claim_digits(c, "least C", mine.contraction->least_C.value, to_real(exact.contraction->least_C), n * error);
}

INFSUP_PROPERTY(.name = "lemma-6-rate", .result = "lemma-6",
                .statement = "both sides recover s from eta = c size^-s, and agree on noisy data") {
  const double s = c.note("s", c.real(-1, 3));
  const double noise = c.note("noise", c.one_of({0.0, 0.25}));
  model::History history;
  double size = c.integer(1, 1000);
  for (int levels = c.size(2, 20); levels > 0; --levels) {
    history.sizes.push_back({size});
    history.estimators.push_back({3 * std::pow(size, -s) * (1 + noise * c.real(-1, 1))});
    size = std::ceil(size * c.real(1.25, 4));
  }
  const std::vector<Index> levels = model::levels_to_fit(history);
  const Real exact = to_real(reference::fit_rate(history, levels).rate);
  // The rounding of the largest logarithm, over the least spacing log(1.25) of the abscissae.
  const double tolerance =
      8 * unit_roundoff * (1 + std::abs(s) + 4 * noise) * (2 + std::log(size)) / std::log(1.25);
  c.close("fast", fast::fit_rate(history, levels).rate.value, exact, tolerance);
  if (noise == 0) c.close("exact rate", s, exact, tolerance);
}

INFSUP_EXAMPLE("lemma-6") {
  s.say("This estimator rises at every other step, so no single step contracts.");
  Sequence eta2{Rational(1)};
  for (int k = 0; k < 9; ++k) eta2.push_back(eta2[k] * (k % 2 == 0 ? Rational(3, 2) : Rational(1, 8)));
  s.let("eta_k^2", eta2);
  const Sequence D = ref::observed_summability(eta2);
  s.let("D(1), D(2), D(3)", Sequence(D.begin() + 1, D.begin() + 4));
  const Rational C_mon = s.let("C_mon", ref::observed_quasi_monotonicity(eta2));
  const Index N_0 = s.let("N_0", 9);
  const ref::Contraction constants = ref::contraction(N_0, s.let("q_log", ref::q_logs(D)[N_0]), C_mon);
  s.let("q", constants.q);
  s.let("C", constants.C);
  const auto [left, right] = reference::lemma_6({eta2}, D, C_mon, N_0, 0, 9);
  s.compare("eta_9^2", left, "C q^9 eta_0^2", right);
}

}  // namespace

}  // namespace infsup::props
