// M u' + A u = f(t), u(0) = u_0: a parabolic problem that is discrete in space.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "fast/parabolic/panels.hpp"
#include "model/kinds/parabolic.hpp"
#include "model/level.hpp"

namespace infsup::fast::detail::parabolic {

// Its vectors have the padded length.
struct Evolution {
  std::string origin;  // opens messages
  Sparse M, A, H;      // on one symmetric pattern; H is the scalar product of V

  // f = f_0 + t f_1 if `source` is empty. Both are empty for f = 0.
  Values f_0, f_1;
  std::function<Values(double t)> source;
  std::optional<int> source_degree;  // in t, of a polynomial
  // Formulas in t with the pulses and switches of the source. Without them, all intervals get the usual rule.
  std::vector<model::Expression> source_in_time;

  // u_0 is given, or solves (M + k/2 (H - M)) u_0 = initial_load + k/2 initial_gradient_load, where k is the
  // first step if there is a gradient load and 0 otherwise.
  Values u_0, initial_load, initial_gradient_load;

  // A function of V, as a frame of the time series.
  std::function<model::Grid(const Values& u)> picture;

  // For the user. Sampling the source may add to them.
  std::shared_ptr<std::vector<std::string>> doubts = std::make_shared<std::vector<std::string>>();
};

// The sum of factors_m(t) loads_m.
std::function<Values(double)> separated_source(const std::vector<model::Expression>& factors,
                                               std::vector<Values> loads);

Evolution make_evolution(const model::ParabolicData::OnMatrices& data);
Evolution make_evolution(const model::ParabolicData::OnMesh& data, const model::Settings& settings);
Evolution make_evolution(const model::Problem& problem, const model::Settings& settings);

}  // namespace infsup::fast::detail::parabolic
