// The chain of Theorem 3, from inf-sup stability to linear convergence, evaluated on measured constants.
// The formulas are those of `reference`, whichever back end has measured.
#pragma once

#include <optional>
#include <string>
#include <vector>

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
  std::string verdict;  // "holds", "fails", "appears to fail" or "cannot be judged"
  std::string evidence;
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
  model::ObservedAxioms axioms{};
  std::optional<Reduction> derived{};            // the estimator reduction that follows from the axioms
  std::optional<double> rate{}, uniform_rate{};  // of eta in the number of elements
};

struct Chain {
  double inf_sup = 0, continuity = 0;    // over all levels
  double lemma_9_bound = 0;              // for every C(N)
  std::vector<double> a_priori_bound{};  // C(N) by Theorem 18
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

// `uniform` is the same problem under uniform refinement, or empty.
Chain evaluate_run(const model::RunAudit& audit, double theta, const std::vector<model::Level>& uniform = {});

}  // namespace infsup::analysis
