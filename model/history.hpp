// The estimator history of an adaptive run, and what it says about convergence.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "model/basics.hpp"

namespace infsup::model {

// At least two levels. Estimators are positive and not squared; sizes are not negative.
struct History {
  std::vector<Number> sizes{};
  std::vector<Number> estimators{};
  std::string size_name = "elements";
  std::vector<std::string> notices{};  // what reading passed over, for the user
  std::string estimator_name = "estimator";

  static constexpr Index max_levels = 20000;
};

// A column is given by its title, or by its number from 1. An empty one stands for `elements` or else `dofs`,
// and for `estimator`, or for their usual other names. Throws InputError, also if the file holds several
// runs.
History read_history(const std::filesystem::path& file, const std::string& size_column = "",
                     const std::string& estimator_column = "");

// The levels that a rate is fitted to: those with a size of at least `least_size`. By default these are the
// upper half of the range of log(size), and at least the three largest sizes. Throws InputError unless they
// have two different positive sizes.
std::vector<Index> levels_to_fit(const History& history, std::optional<double> least_size = {});

// Lemma 6 with the least constants that a finite sequence of estimators allows.
struct LinearConvergence {
  struct Contraction {
    Index N_0 = 0;   // the one with the least q
    Number q, C;     // eta_{l+k}^2 <= C q^k eta_l^2
    Number least_C;  // that the data needs with this q
  };

  Number C_mon;
  std::vector<Number> D{};                   // D(0), D(1), ...
  std::vector<Number> q_log{};               // for N_0 = 0, 1, ...
  std::optional<Contraction> contraction{};  // nothing if no q_log is negative
  Number mean_q;                             // the geometric mean of eta_{l+1}^2 / eta_l^2
};

// The least-squares line  log eta = log factor - rate log size.
struct RateFit {
  Number rate;
  Number log_factor;
};

}  // namespace infsup::model
