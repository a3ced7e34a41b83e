// Coq evaluates the definitions of proofs-notes/coq/Rational.v on generated inputs, and the reference must
// give the same fractions. RationalCorrect.v proves that the theorems speak of those definitions.
// Other inputs: test_coq --rng-seed N.
#include <fmt/core.h>

#include <catch2/catch.hpp>

#include "reference/convergence/constants.hpp"
#include "reference/convergence/lemma_6.hpp"
#include "reference/convergence/rate_constants.hpp"
#include "reference/galerkin/halving.hpp"
#include "reference/matrix/constants.hpp"
#include "reference/matrix/lemma_12.hpp"
#include "tests/coq/evaluation.hpp"

using namespace infsup;
using namespace infsup::reference;
using namespace infsup::reference::detail;
using namespace infsup::test::coq;

namespace {

using test::coq::term;

std::string term(const RationalMatrix& A) {
  std::string text = " (";
  for (Index i = 0; i < A.rows(); ++i) {
    text += "(";
    for (Index k = 0; k < A.cols(); ++k) text += term(A(i, k)) + " ::";
    text += " nil) :: ";
  }
  return text + "nil)";
}

// The size, then the block number of each index.
std::string term(const Blocks& blocks) {
  std::string numbers;
  for (Index j = 0; j < blocks.count(); ++j) {
    for (Index i = blocks.begin(j); i < blocks.end(j); ++i) numbers += std::to_string(j) + " :: ";
  }
  return " " + std::to_string(blocks.order()) + "%nat (" + numbers + "nil)%nat";
}

Fractions by_rows(const std::vector<RationalMatrix>& matrices) {
  Fractions entries;
  for (const RationalMatrix& A : matrices) {
    for (Index k = 0; k < A.size(); ++k) entries.push_back(A(k / A.cols(), k % A.cols()));
  }
  return entries;
}

void compare_factors(Comparison& comparison, const RationalMatrix& M, const Blocks& blocks) {
  const auto [L, U] = block_lu(M, blocks);
  comparison.add("oapp (fun LU => flatten (LU.1 ++ LU.2)) nil (factorize" + term(blocks) + term(M) + ")",
                 by_rows({L, U}));
}

}  // namespace

TEST_CASE("Coq and the reference give the same block LU factors, truncations and A_star^k") {
  Generator draw;
  Comparison comparison;
  RationalMatrix exchange(3, 3);
  exchange << 0, 1, 2, 3, 0, 4, 5, 6, 7;
  compare_factors(comparison, exchange, Blocks::of_sizes({2, 1}));
  for (int factorized = 0; factorized < 42;) {
    const Index n = 1 + factorized % 7;
    const Neumann series{draw.matrix(n), draw.fraction(1, 3, 20), draw.blocks(n)};
    const std::string blocks = term(series.blocks);
    const int k = draw.integer(0, 4);
    comparison.add("flatten (truncate" + blocks + term(series.M) + ")",
                   by_rows({upper_part(series.M, series.blocks)}));
    comparison.add(
        "flatten (star" + blocks + term(series.alpha) + term(series.M) + " " + std::to_string(k) + "%nat)",
        by_rows({series.A_star(k)}));
    try {
      compare_factors(comparison, series.M, series.blocks);
      ++factorized;
    } catch (const model::SingularBlock&) {
      continue;  // the theorems say nothing of such a matrix
    }
  }
  comparison.check();
}

TEST_CASE("the constants of the reference are those of the proofs") {
  Generator draw;
  Comparison comparison;
  for (int trial = 0; trial < 20; ++trial) {
    const Rational gamma = draw.fraction(1, 30, 30);
    const Rational C = trial == 0 ? gamma : gamma + draw.fraction(1, 30, 30);
    const LuConstants lu = lu_constants(C, gamma);
    const OrthogonalityConstants qo = orthogonality_constants(C, gamma);
    comparison.add("growth_constants" + term(C) + term(gamma),
                   {lu.alpha, lu.rho_squared, lu.K, lu.t, lu.q, lu.p, lu.c_U_inverse, lu.c_L, lu.c_D,
                    lu.c_L_inverse, lu.c_U, lu.C_LU, qo.delta, qo.C_qo});

    const EstimatorConstants estimator{Rational(draw.integer(1, 96)) / 97, draw.fraction(1, 30, 30),
                                       draw.fraction(1, 30, 30)};
    const std::string arguments = term(estimator.kappa) + term(estimator.C_est) + term(estimator.C_rel);
    const Rational C_before = draw.fraction(0, 1000, 30);
    comparison.add("[:: summability_constant" + arguments + term(C_before) + "]",
                   {summability(estimator, C_before)});
    comparison.add("[:: sublinear_constant" + arguments + term(qo.C_qo) + "]",
                   {a_priori_growth(qo, estimator).D_tilde});
  }
  comparison.check();
}

TEST_CASE("the powers and logarithms of the reference are those of Coq's fractions") {
  struct Case {
    Rational C, gamma;
    SublinearGrowth growth;
    Sequence D;
  };
  Generator draw;
  std::vector<Case> cases;
  std::vector<std::string> terms;
  for (Index N = 1; N <= 20; ++N) {
    const Rational gamma = draw.fraction(1, 30, 30);
    Case next{gamma + draw.fraction(0, 30, 30),
              gamma,
              {1 + draw.fraction(1, 1000, 30), Rational(draw.integer(1, 97)) / 97},
              {}};
    std::string list;
    for (Index j = 0; j <= N; ++j) list += term(next.D.emplace_back(1 + draw.fraction(1, 30, 30))) + " ::";
    const auto& [D_tilde, delta] = next.growth;
    terms.push_back("[:: threshold_base" + term(D_tilde) + term(delta) + "; threshold_exponent" +
                    term(delta) + "; reciprocal_sum (" + list + " nil) " + std::to_string(N) + "%nat]");
    terms.push_back("growth_constants" + term(next.C) + term(gamma));
    cases.push_back(next);
  }
  const std::vector<Fractions> coq = evaluate(terms);
  for (Index i = 0; i < std::ssize(cases); ++i) {
    INFO(terms[2 * i] << "\n" << terms[2 * i + 1]);
    const Index N = i + 1;
    const auto& [C, gamma, sublinear, D] = cases[i];
    const auto value = [&](Index line, Index place) { return to_real(coq[2 * i + line].at(place)); };
    CHECK(agree(log_N_star(sublinear), value(0, 1) * log(value(0, 0))));
    CHECK(agree(log(to_real(D[N])) - q_logs(D)[N], value(0, 2)));
    const Real p = value(1, 5);
    const Real delta = value(1, 12);
    const Real C_qo = value(1, 13);
    CHECK(agree(growth(lu_constants(C, gamma), N), pow(Real(N), 1 / p)));
    CHECK(agree(a_priori_quasi_orthogonality(orthogonality_constants(C, gamma), N),
                C_qo * pow(Real(N + 2), 1 - delta)));
  }
}

TEST_CASE("the constants of Theorem 3 and of halving are those of Coq's fractions") {
  Generator draw;
  Comparison comparison;
  std::vector<std::string> terms;
  std::vector<Real> values;
  const auto add_real = [&](const std::string& coq, const Real& value) {
    terms.push_back("[::" + coq + "]");
    values.push_back(value);
  };
  const auto nat = [](int n) { return " " + std::to_string(n) + "%nat"; };
  for (int trial = 0; trial < 20; ++trial) {
    // x^2 + y^2 = 1, so that every square root is a fraction. x <= 8/17 keeps theta = x^2 below theta_star.
    const Rational t = Rational(draw.integer(1, 8)) / 32;
    const Rational x = 2 * t / (1 + t * t), y = (1 - t * t) / (1 + t * t), theta = x * x;
    const AxiomConstants axioms{Rational(draw.integer(1, 14)) / 7, draw.fraction(0, 30, 30),
                                Rational(draw.integer(0, 96)) / 97, Rational(draw.integer(1, 7)) / 11,
                                1 + draw.fraction(0, 30, 30)};
    const auto& [C_stab, C_red, q_red, C_dlr, C_ref] = axioms;
    const std::string first = term(C_stab) + term(C_red) + term(q_red);
    const Rational d = draw.fraction(1, 30, 30);
    const EstimatorConstants any = reduction_constants(axioms, theta, d);
    const EstimatorConstants half = reduction_constants(axioms, theta, d_max(axioms, theta) / 2);
    comparison.add("reduction_constants" + first + term(theta) + term(d), {any.kappa, any.C_est});
    comparison.add("rate_constants" + first + term(C_dlr) + term(theta),
                   {theta_star(axioms), C_mon_of(axioms), d_max(axioms, theta), half.kappa, half.C_est});

    const int k = draw.integer(1, 2), n = draw.integer(1, 30), N = trial;
    const Rational C_lin = 1 + draw.fraction(0, 30, 30), q = Rational(draw.integer(1, 8)) / 11;
    const RateHypotheses h{axioms, 1 + draw.fraction(0, 30, 30), theta, Rational(1) / (2 * k), 1};
    const std::string lambda = " (marking_constant" + term(C_stab) + term(C_dlr) + term(x) + term(y) + ")";
    const std::string geometric = " (geometric_constant" + term(C_lin) + term(q) + nat(k) + ")";
    add_real(lambda, lambda_of(axioms, theta));
    add_real(geometric, C_geo(C_lin, q, h.s));
    add_real(fmt::format(" optimality_power{}{}{}{}{}{}{}", nat(n), term(h.C_clos), term(C_mon_of(axioms)),
                         term(C_ref), lambda, geometric, nat(k)),
             pow(C_opt(h, n, C_lin, q), 2 * k));

    const Rational K = trial % 2 == 0 ? 1 / x : 1 / y, c = trial % 2 == 0 ? y : x;  // on both sides of 2
    add_real(" cosine_squared" + term(K), pow(cosine(to_real(K)), 2));
    add_real(" halving_constant" + term(K) + term(c) + nat(N), C_halving(to_real(3 * K), 3, N));
  }
  comparison.check();
  const std::vector<Fractions> coq = evaluate(terms);
  for (std::size_t i = 0; i < terms.size(); ++i) {
    INFO(terms[i]);
    CHECK(agree(values[i], to_real(coq[i].at(0))));
  }
}
