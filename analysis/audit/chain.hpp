// The chain of Theorem 3, from inf-sup stability to linear convergence, evaluated on measured constants.
// The formulas are those of `reference`, whichever back end has measured.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "fast/axioms/worst_cases.hpp"
#include "model/history.hpp"
#include "model/run_audit.hpp"

namespace infsup::analysis {

// An inequality that must hold on any nested hierarchy, at its tightest level or N.
struct Inequality {
  std::string result, statement;
  double left = 0, right = 0;
  bool holds = true;
};

struct Hypothesis {
  std::string name;
  std::string verdict;  // for all meshes: "holds", "fails", "appears to fail" or "cannot be judged"
  std::string evidence;
  std::string finding = verdict;  // for these levels, such as "held, settling"
};

// How a constant that must stay bounded moves: its largest value on the last third of the levels, over that
// on the third before. This describes the levels at hand, and predicts nothing.
struct Trend {
  explicit Trend(const std::vector<double>& values);

  // "settling" within 10%, else "drifting" or "improving". Empty for fewer than four values.
  std::string word() const;
  std::optional<double> ratio;
};

// A finite run cannot confirm a hypothesis for all meshes, but it can meet it.
Hypothesis held(std::string name, std::string evidence, const Trend& trend = Trend({}));

// Constants that serve every load on the first refinements of a run.
struct WorstAxioms {
  std::size_t refinements = 0;
  std::int64_t dofs = 0;  // of the last level that they reach
  double C_stab = 0, C_new = 0, C_dlr = 0, q = 0;
  std::optional<double> q_red{}, C_red{};  // if q < 1
  std::optional<double> theta_star{};      // if some element stays
};

// An element whose refinement does not reduce the indicator of a fixed function.
struct Refutation {
  bool by_divergence = false;  // else a son keeps its h
  int level = 0;
  fast::detail::axioms::Growth growth{};
};

// The least constants on this run. They bound no later level.
struct EstimatorChain {
  double C_rel = 0;
  model::LinearConvergence observed{};
  // If estimator reduction holds with some kappa < 1: the pair that gives the least D, and Lemmas 5 and 6.
  std::optional<double> kappa{}, C_est{};
  std::vector<double> D{};
  std::optional<double> q{}, C{};
};

// What only a run of Algorithm 1 shows.
struct RunFigures {
  struct Reduction {
    double kappa, C_est;
  };

  std::string norm{};
  double theta = 0;
  std::vector<model::Level> levels{}, uniform{};
  model::ObservedAxioms axioms{};  // of this one load
  fast::detail::axioms::WorstCases worst_cases{};
  std::optional<WorstAxioms> worst{};
  std::vector<Refutation> refuted{};             // the first of each sort
  std::optional<Reduction> derived{};            // the estimator reduction that follows from the axioms
  std::optional<double> rate{}, uniform_rate{};  // of eta in the number of elements
};

struct Chain {
  double inf_sup = 0, continuity = 0;    // over all levels
  double lemma_9_bound = 0;              // for every C(N)
  std::vector<double> a_priori_bound{};  // C(N) by Theorem 18
  std::vector<double> halving_bound{};   // C(N) by halving
  std::vector<Inequality> inequalities{};
  std::vector<Hypothesis> hypotheses{};
  std::optional<EstimatorChain> estimators{};
  std::optional<RunFigures> run{};

  // Keeps the tightest instance of each statement. A side is a product of up to eight figures, each with the
  // relative error `accuracy`, and is evaluated in double precision.
  void state(double accuracy, const char* result, const char* statement, double left, double right);
  bool holds() const;
};

// `estimators` is empty, or has a positive number for every level.
Chain evaluate_chain(const model::Audit& audit, const std::vector<model::Number>& estimators = {});

// `uniform` is the same problem under uniform refinement, or empty. So is `worst_cases`, or it has each step.
Chain evaluate_run(const model::RunAudit& audit, double theta, const std::vector<model::Level>& uniform = {},
                   const fast::detail::axioms::WorstCases& worst_cases = {});

// Adds run.worst and run.refuted, and holds the constants of the one load against them.
void add_worst_cases(Chain& chain, RunFigures& run, const model::Audit& audit);

// What the audit has found, in a few plain paragraphs.
std::vector<std::string> conclusions(const model::Audit& audit, const Chain& chain);

}  // namespace infsup::analysis
