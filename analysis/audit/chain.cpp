#include "analysis/audit/chain.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "fast/rate.hpp"
#include "reference/convergence/constants.hpp"
#include "reference/convergence/lemma_6.hpp"
#include "reference/galerkin/halving.hpp"
#include "reference/matrix/constants.hpp"

namespace infsup::analysis {
namespace {

namespace ref = reference::detail;
using reference::Rational;

// The cosine is the root of K^2 - 1 near K = 1, so the error of K enters before it and not after.
void add_halving(Chain& chain, const model::Audit& audit, model::Index blocks) {
  const double C = chain.continuity, gamma = chain.inf_sup, safe_C = C * (1 + 1e-14 + 16 * audit.accuracy);
  const auto bound = [&](double C_a, model::Index N) {
    return static_cast<double>(ref::C_halving(C_a, gamma, N));
  };
  const auto steps = static_cast<model::Index>(audit.quasi_orthogonality.size());
  for (model::Index N = 0; N < steps; ++N) {
    chain.halving_bound.push_back(bound(C, N));
    if (!audit.has_one_load()) continue;
    chain.state(audit.accuracy + audit.load_accuracy, "halving", "C(N) <= min(4 K^2, K^4) h(N + 1)",
                audit.quasi_orthogonality[N].value, bound(safe_C, N));
  }
  chain.state(audit.accuracy, "halving", "W <= min(4 K^2, K^4) h(F)", audit.worst_case.value,
              bound(safe_C, steps - 1));

  const double K = safe_C / gamma, g = std::sqrt(static_cast<double>(ref::halving_factor(K, blocks)));
  chain.state(audit.accuracy, "halving", "|L| <= K h(m)^(1/2)", audit.norms.L.value, K * g);
  chain.state(audit.accuracy, "halving", "|U| <= C_a K h(m)^(1/2)", audit.norms.U.value, C * K * g);
  chain.state(audit.accuracy, "halving", "|L^-1| <= K h(m)^(1/2)", audit.norms.L_inverse.value, K * g);
  chain.state(audit.accuracy, "halving", "|U^-1| <= h(m)^(1/2) / gamma", audit.norms.U_inverse.value,
              g / gamma);
}

void add_quasi_orthogonality(Chain& chain, const model::Audit& audit) {
  const double cea = chain.continuity / chain.inf_sup;
  double column = 0;
  model::Index blocks = 1;
  for (std::size_t l = 0; l < audit.levels.size(); ++l) {
    const model::AuditLevel& level = audit.levels[l];
    if (audit.has_one_load()) {
      chain.state(audit.accuracy + audit.load_accuracy, "cea", "|u_F - u_l| <= (C_a/gamma_l) min |u_F - v|",
                  level.error.value, chain.continuity / level.inf_sup.value * level.best_error.value);
    }
    chain.state(audit.accuracy, "lemma-19", "|U^-1(:,l)| <= 1/gamma_l", level.column_norm.value,
                1 / level.inf_sup.value);
    if (l == 0) continue;
    column = std::max(column, level.column_norm.value);
    blocks += level.dofs > audit.levels[l - 1].dofs;
  }

  const double factors = std::pow(audit.norms.U.value * column, 2);
  chain.lemma_9_bound = cea * cea * factors;
  const auto a_priori = ref::orthogonality_constants(chain.continuity, chain.inf_sup);
  for (model::Index N = 0; N < std::ssize(audit.quasi_orthogonality); ++N) {
    const double C = audit.quasi_orthogonality[N].value;
    chain.a_priori_bound.push_back(static_cast<double>(ref::a_priori_quasi_orthogonality(a_priori, N)));
    if (!audit.has_one_load()) continue;
    chain.state(audit.accuracy + audit.load_accuracy, "lemma-9", "C(N) <= W, the worst case over all loads",
                C, audit.worst_case.value);
    chain.state(audit.accuracy + audit.load_accuracy, "remark-20", "C(N) <= 4 (N + 1) (C_a/gamma)^2", C,
                4 * (N + 1) * cea * cea);
    chain.state(audit.accuracy + audit.load_accuracy, "theorem-18", "C(N) <= C_qo (N + 2)^(1-delta)", C,
                chain.a_priori_bound.back());
  }
  chain.state(audit.accuracy, "lemma-9", "W <= |U|^2 max |U^-1(:,l)|^2", audit.worst_case.value, factors);

  const ref::LuConstants lu = ref::lu_constants(chain.continuity, chain.inf_sup);
  const auto bound = [&](const Rational& c) {
    return static_cast<double>(reference::to_real(c) * ref::growth(lu, blocks));
  };
  chain.state(audit.accuracy, "theorem-18", "|L| <= c_L m^(1/p)", audit.norms.L.value, bound(lu.c_L));
  chain.state(audit.accuracy, "theorem-18", "|U| <= c_U m^(1/p)", audit.norms.U.value, bound(lu.c_U));
  chain.state(audit.accuracy, "theorem-18", "|L^-1| <= c_Linv m^(1/p)", audit.norms.L_inverse.value,
              bound(lu.c_L_inverse));
  chain.state(audit.accuracy, "theorem-18", "|U^-1| <= c_Uinv m^(1/p)", audit.norms.U_inverse.value,
              bound(lu.c_U_inverse));
  add_halving(chain, audit, blocks);
}

// A finite run cannot show a uniform bound, but it can show a steady decay.
Hypothesis judge_stability(const Chain& chain, const model::Audit& audit) {
  model::History history;
  double largest = 0;
  std::vector<double> inverses;
  for (const model::AuditLevel& level : audit.levels) {
    history.sizes.push_back({static_cast<double>(level.dofs)});
    history.estimators.push_back(level.inf_sup);
    largest = std::max(largest, level.inf_sup.value);
    inverses.push_back(1 / level.inf_sup.value);
  }
  const double last = audit.levels.back().inf_sup.value;
  if (audit.levels.back().dofs > audit.levels.front().dofs && last < largest / 2) {
    const double rate = fast::fit_rate(history, model::levels_to_fit(history)).rate.value;
    if (rate > 0.1) {
      return {"uniform inf-sup stability", "appears to fail",
              fmt::format("gamma falls from {:.3g} to {:.3g}, like dofs^-{:.2f}", largest, last, rate)};
    }
  }
  return held("uniform inf-sup stability", fmt::format("gamma = {:.4g}", chain.inf_sup), Trend(inverses));
}

// The least C_est for this kappa; nothing if a level has no step and too little reduction.
std::optional<double> least_C_est(const model::Audit& audit, const std::vector<model::Number>& eta,
                                  double kappa) {
  double C_est = 0;
  for (std::size_t k = 1; k < eta.size(); ++k) {
    const double excess = 1 - kappa * std::pow(eta[k - 1].value / eta[k].value, 2);
    if (excess <= 0) continue;
    if (audit.levels[k].step.value == 0) return {};
    C_est = std::max(C_est, excess * std::pow(eta[k].value / audit.levels[k].step.value, 2));
  }
  return C_est;
}

void add_linear_convergence(Chain& chain, const model::Audit& audit, const std::vector<model::Number>& eta) {
  EstimatorChain& found = chain.estimators.emplace();
  found.observed = fast::linear_convergence(eta);
  for (std::size_t l = 0; l < eta.size(); ++l)
    found.C_rel = std::max(found.C_rel, audit.levels[l].error.value / eta[l].value);
  if (const auto& best = found.observed.contraction) {
    chain.state(audit.accuracy, "lemma-6", "max eta_(l+k)^2 / (q^k eta_l^2) <= C", best->least_C.value,
                best->C.value);
  }
  chain.hypotheses.push_back(
      held("reliability", fmt::format("C_rel = {:.4g} for this load, against u_F", found.C_rel)));
  chain.hypotheses.push_back(
      held("quasi-monotonicity", fmt::format("C_mon = {:.4g} for this load", found.observed.C_mon.value)));

  reference::Sequence D;
  for (int share = 1; share < 64; ++share) {
    const double kappa = share / 64.0;
    const std::optional<double> C_est = least_C_est(audit, eta, kappa);
    if (!C_est || !std::isfinite(*C_est + found.C_rel)) continue;
    reference::Sequence candidate{Rational(1)};
    double C = 0;
    for (const model::Number& C_N : audit.quasi_orthogonality) {
      C = std::max(C, C_N.value);  // so that it also serves the windows that the last level cuts short
      candidate.push_back(ref::summability({kappa, *C_est, found.C_rel}, C));
    }
    if (!D.empty() && candidate.back() >= D.back()) continue;
    D = candidate;
    found.kappa = kappa;
    found.C_est = C_est;
  }
  if (!found.kappa || !found.C_est) {
    chain.hypotheses.push_back({"estimator reduction", "fails",
                                "on some level the solution stays, and the estimator does not fall"});
    return;
  }
  chain.hypotheses.push_back(
      held("estimator reduction",
           fmt::format("kappa = {:.4g} and C_est = {:.4g} for this load", *found.kappa, *found.C_est)));
  for (std::size_t N = 0; N < D.size(); ++N) {
    found.D.push_back(static_cast<double>(D[N]));
    if (N > 0)
      chain.state(audit.accuracy + audit.load_accuracy, "lemma-5", "observed D(N) <= D(N) of Lemma 5",
                  found.observed.D[N].value, found.D[N]);
  }
  if (const auto best = ref::best_contraction(D, found.observed.C_mon.value)) {
    found.q = static_cast<double>(best->q);
    found.C = static_cast<double>(best->C);
  }
}

}  // namespace

void Chain::state(double accuracy, const char* result, const char* statement, double left, double right) {
  const Inequality instance{result, statement, left, right, left <= right * (1 + 1e-12 + 16 * accuracy)};
  const auto known = std::ranges::find(inequalities, statement, &Inequality::statement);
  if (known == inequalities.end()) {
    inequalities.push_back(instance);
  } else if (known->holds &&
             (!instance.holds || known->right == 0 || left / right > known->left / known->right)) {
    *known = instance;
  }
}

bool Chain::holds() const { return std::ranges::all_of(inequalities, &Inequality::holds); }

Chain evaluate_chain(const model::Audit& audit, const std::vector<model::Number>& estimators) {
  Chain chain{.inf_sup = audit.levels[0].inf_sup.value};
  double defect = 0;
  std::vector<double> continuities;
  for (const model::AuditLevel& level : audit.levels) {
    continuities.push_back(level.continuity.value);
    chain.inf_sup = std::min(chain.inf_sup, level.inf_sup.value);
    chain.continuity = std::max({chain.continuity, level.continuity.value, level.inf_sup.value});
    defect = std::max(defect, level.nesting_defect);
  }
  chain.hypotheses = {
      {"nested spaces", "holds", fmt::format("up to {:.2g}, relative to the entries", defect)},
      judge_stability(chain, audit),
      held("continuity", fmt::format("C_a = {:.4g}", chain.continuity), Trend(continuities)),
      {"(A1), (A2), (A4)", "cannot be judged", "a hierarchy has no elements or indicators", "not measured"}};
  add_quasi_orthogonality(chain, audit);
  if (!estimators.empty()) add_linear_convergence(chain, audit, estimators);
  return chain;
}

}  // namespace infsup::analysis
