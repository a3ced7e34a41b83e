// The RapidCheck generator behind both `infsup check` and the public generators.
#pragma once

#include <rapidcheck.h>

#include "props/framework/trial.hpp"

namespace infsup::props {

// Runs of `body` on random draws. The shrinks of a trial are the trials with simpler choices; a chain of
// shrinks ends once it has run the body `budget` times.
rc::Gen<Trial> trials(const Body& body, const std::string& variant, int budget);

}  // namespace infsup::props
