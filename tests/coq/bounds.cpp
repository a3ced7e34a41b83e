// Some bounds are loose by nature, so no sample would notice a larger one. Here the right sides that the
// reference returns are put together again, from constants that Coq computes.
#include <fmt/core.h>

#include <functional>

#include "model/kinds/parabolic.hpp"
#include "reference/convergence/lemma_6.hpp"
#include "reference/matrix/theorem_18.hpp"
#include "reference/parabolic/lemma_27.hpp"
#include "tests/coq/evaluation.hpp"

namespace {
namespace bounds {

using namespace infsup;
using namespace infsup::test::coq;
using infsup::test::coq::term;
namespace ref = reference::detail;
namespace heat = reference::detail::parabolic;

// Claims that wait for one call of Coq.
class Pins {
 public:
  void add(const std::string& term, std::function<void(const std::vector<Real>&)> check) {
    terms_.push_back(term);
    checks_.push_back(std::move(check));
  }
  void check() const {
    const std::vector<Fractions> coq = evaluate(terms_);
    for (std::size_t i = 0; i < coq.size(); ++i) {
      INFO(terms_[i]);
      std::vector<Real> values;
      for (const Rational& x : coq[i]) values.push_back(to_real(x));
      checks_[i](values);
    }
  }

 private:
  std::vector<std::string> terms_;
  std::vector<std::function<void(const std::vector<Real>&)>> checks_;
};

TEST_CASE("Remark 4 and Lemmas 5 and 6 have the right sides of the proofs") {
  Generator draw;
  Pins pins;
  for (int trial = 0; trial < 8; ++trial) {
    Run run;
    Sequence C, D;
    std::string list;
    for (int j = 0; j < 10; ++j) {
      run.eta2.push_back(draw.fraction(1, 30, 30));
      C.push_back(draw.fraction(1, 30, 30));
      list += term(D.emplace_back(1 + Rational(draw.integer(1, 97)) / 97)) + " ::";
    }
    const Index l = draw.integer(0, 3), N = draw.integer(2, 6), k = trial % 7;
    const Real eta2 = to_real(run.eta2[l]);
    const EstimatorConstants c{Rational(draw.integer(1, 96)) / 97, draw.fraction(1, 30, 30),
                               1 + draw.fraction(1, 30, 30)};
    const Rational epsilon = (1 - c.kappa) / c.C_est * draw.integer(1, 9) / 10;
    const Rational C_mon = 1 + draw.fraction(1, 30, 30);
    const std::string relaxed = " (" + term(c.kappa) + " +" + term(c.C_est) + " *" + term(epsilon) + ")";
    pins.add(fmt::format("[:: summability_constant{0}{1} 1{2}; summability_constant{3}{1}{4}{2}; "
                         "reciprocal_sum ({5} nil) {6}%nat]",
                         relaxed, term(c.C_est), term(C[N - 1]), term(c.kappa), term(c.C_rel), list, N),
             [=](const std::vector<Real>& coq) {
               CHECK(agree(to_real(remark_4(run, c, epsilon, C, l, N).right), coq.at(0) * eta2));
               CHECK(agree(to_real(lemma_5(run, c, C, l, N).right), coq.at(1) * eta2));
               // C and q as in `lemma_6` of Convergence.v. Every D(j) is at most 2, so q_log is negative.
               const Real q_log = log(to_real(D[N])) - coq.at(2);
               CHECK(agree(lemma_6(run, D, C_mon, N, l, k).right,
                           to_real(C_mon) * exp(-q_log) * pow(exp(q_log / N), k) * eta2));
               CHECK(agree(ref::lemma_6_proof(run.eta2, D, l, N).exponential.right, exp(q_log)));
             });
  }
  pins.check();
}

void check_factor_bounds(const ref::StableMatrix& stable, int k, const std::vector<Real>& coq) {
  const Real &rho_squared = coq.at(1), &K = coq.at(2), &t = coq.at(3), &q = coq.at(4), &p = coq.at(5);
  const Real &c_U_inverse = coq.at(6), &c_L = coq.at(7), &c_D = coq.at(8), &c_L_inverse = coq.at(9);
  const Real &c_U = coq.at(10), &C_LU = coq.at(11);
  const auto& [M, blocks, constants] = stable;
  const Real m = blocks.count(), growth = pow(m, 1 / p);

  const ref::Theorem14 factors = ref::theorem_14_steps(stable);
  CHECK(agree(factors.pivots.right, c_D));
  CHECK(agree(factors.L.right, c_L * growth));
  CHECK(agree(factors.U.right, c_U * growth));
  CHECK(agree(factors.L_inverse.right, c_L_inverse * growth));
  CHECK(agree(factors.U_inverse.right, c_U_inverse * growth));
  CHECK(agree(theorem_18(M, blocks, constants.C, constants.gamma).right, C_LU * growth));

  const ref::SeriesStep step =
      ref::series_step(stable, RationalMatrix::Identity(M.rows(), blocks.count()), k);
  CHECK(agree(step.rate.left, pow(rho_squared, (1 - t) / 2) * pow(K, t)));
  CHECK(agree(step.rate.right, q));
  CHECK(agree(step.power.right, pow(q, k) * growth));
  CHECK(agree(step.term.right, 2 * to_real(constants.C) * pow(q, k) * growth));
  CHECK(agree(ref::contraction(stable, 0).right, sqrt(rho_squared)));
  CHECK(agree(ref::block_norm_step(stable, k).two.right, sqrt(pow(rho_squared, k) * m)));
  if (blocks.count() < blocks.order()) return;
  CHECK(agree(theorem_14(M, constants.C, constants.gamma).right, C_LU * growth));
  CHECK(agree(proposition_13(M, constants.C, constants.gamma).right, (c_L + c_U_inverse) * growth));
  CHECK(agree(ref::proposition_13_steps(stable).U_inverse.right, c_U_inverse * growth));
}

TEST_CASE("Proposition 13 and Theorems 14 and 18 have the right sides of the proofs") {
  Generator draw;
  Pins pins;
  for (Index n = 2; n <= 7; ++n) {
    for (const Blocks& blocks : {Blocks::scalar(n), Blocks::of_sizes({1, n - 1}), draw.blocks(n)}) {
      // Diagonally dominant, so that every leading block is regular.
      const RationalMatrix M = draw.matrix(n) + 10 * n * RationalMatrix::Identity(n, n);
      const ref::StableMatrix stable = ref::with_constants(M, blocks);
      pins.add("growth_constants" + term(stable.constants.C) + term(stable.constants.gamma),
               [=](const std::vector<Real>& coq) { check_factor_bounds(stable, 1 + n % 3, coq); });
    }
  }
  pins.check();
}

// Two modes that do not couple, so that alpha, beta, c and Lambda can be read off. All numbers are dyadic.
struct TwoModes {
  double alpha, beta, c, Lambda, end_time;

  model::Problem problem() const {
    const auto diagonal = [](double a, double b) {
      return model::SparseMatrix{2, 2, {{0, 0, {a}}, {1, 1, {b}}}};
    };
    const auto data = std::make_shared<model::ParabolicData>();
    data->space = model::ParabolicData::OnMatrices{diagonal(4 * c * c, 1 / Lambda),
                                                   diagonal(4 * alpha, beta),
                                                   diagonal(4, 1),
                                                   {{1}, {-2}},
                                                   {{{{1}, {3}}, model::Expression::parse("1 + t")}}};
    data->end_time = {end_time};
    data->steps = 2;
    return {"", "parabolic", {}, data, {}};
  }

  std::string constants(double longest_share) const {
    return "time_constants" + term(alpha) + term(beta) + term(c) + term(end_time) +
           term(Lambda * longest_share * end_time);
  }
};

// The intervals are 1/4, 1/4 and 1/2 of the whole time. Then the first and the last are bisected.
void check_time_bounds(const TwoModes& modes, const std::vector<Real>& coq) {
  const Real &C_a_squared = coq.at(0), &gamma_to_minus_2 = coq.at(1);
  const Real &C_drel_squared = coq.at(5), &C_rel_squared = coq.at(8), beta = modes.beta;
  const model::Problem problem = modes.problem();
  const model::Markings T{{0}}, finer{{0, 2}};
  const auto [inf_sup, continuity] = lemma_24(problem, T);
  CHECK(agree(1 / (inf_sup.left * inf_sup.left), gamma_to_minus_2));
  CHECK(agree(continuity.right * continuity.right, C_a_squared));

  heat::Instance p("test", problem, T);
  const heat::Partition fine = p.bisected(p.t, finer);
  const heat::Trajectory u = p.scheme.solve(p.t);
  const std::vector<Real> eta2 = p.scheme.indicators(p.t, u);
  const Real bisected = eta2[0] + eta2[2];
  CHECK(agree(lemma_26(problem, T, finer).discrete_reliability.right, C_drel_squared * bisected));
  const auto [reliable, efficient] = heat::reliability(p.scheme, p.constants(), p.t);
  CHECK(agree(reliable.right, C_rel_squared * (bisected + eta2[1])));

  // These stand in the statements of `lemma_26_efficiency` and `lemma_27`, and have no name to evaluate.
  CHECK(agree(efficient.right, 12 * (1 + beta * beta) * reliable.left));
  const Real d = sqrt(p.scheme.V_norm_squared(fine, heat::increment(p.t, u, fine, p.scheme.solve(fine))));
  const auto [reduction, stability] = lemma_27(problem, T, finer);
  CHECK(d > 1e-6);
  CHECK(agree(stability.right, sqrt(Real(12)) * beta * d));
  CHECK(agree(reduction.right, sqrt(bisected) / 2 + sqrt(Real(12)) * beta * d));
}

TEST_CASE("Lemmas 24, 26 and 27 have the right sides of the proofs") {
  Pins pins;
  for (const TwoModes& modes : {TwoModes{0.25, 3, 1.5, 8, 0.75}, TwoModes{2.5, 7, 0.5, 16, 3}}) {
    pins.add("flatten [:: " + modes.constants(0.5) + "; " + modes.constants(0.25) + "; " +
                 modes.constants(0) + "]",
             [=](const std::vector<Real>& coq) { check_time_bounds(modes, coq); });
  }
  pins.check();
}

}  // namespace bounds
}  // namespace
