// The kinds of problem that `fast` solves.
#include <map>
#include <string>

#include "fast/adaptive.hpp"
#include "fast/elliptic/elliptic.hpp"
#include "fast/linalg/threads.hpp"
#include "fast/parabolic/time_stepping.hpp"
#include "fast/stokes/stokes.hpp"
#include "fast/transmission/transmission.hpp"

namespace infsup::fast {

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
  detail::use_threads(settings.threads);
  return kind->second(problem, settings);
}

}  // namespace infsup::fast
