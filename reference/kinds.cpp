// The kinds of problem that `reference` solves.
#include <map>
#include <string>

#include "reference/adaptive.hpp"
#include "reference/elliptic/elliptic.hpp"
#include "reference/fem/missed_data.hpp"
#include "reference/parabolic/time_stepping.hpp"
#include "reference/stokes/stokes.hpp"
#include "reference/transmission/transmission.hpp"

namespace infsup::reference {

std::unique_ptr<Discretization> discretize(const model::Problem& problem, const model::Settings& settings) {
  using Factory = std::unique_ptr<Discretization> (*)(const model::Problem&, const model::Settings&);
  static const std::map<std::string, Factory> kinds = {
      {"elliptic", detail::discretize_elliptic},
      {"parabolic", detail::parabolic::discretize},
      {"stokes", detail::discretize_stokes},
      {"transmission", detail::discretize_transmission},
  };
  const auto kind = kinds.find(problem.kind);
  if (kind == kinds.end()) {
    throw model::InputError(problem.file.string() + ": the kind \"" + problem.kind +
                            "\" has no adaptive loop");
  }
  if (!settings.fixed_quadrature) {
    for (const std::string& clause : detail::missed_data(problem)) {
      settings.raise_doubt(clause +
                           ", which the fixed rules of the reference miss in part or whole, so its results "
                           "may be wrong; `fast` adapts its rules");
    }
  }
  return kind->second(problem, settings);
}

}  // namespace infsup::reference
