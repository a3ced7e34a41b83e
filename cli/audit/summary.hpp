// An audit as text and as JSON.
#pragma once

#include <string>

#include "model/detail/json.hpp"
#include "props/audit/chain.hpp"

namespace infsup::cli {

std::string audit_text(const model::Audit& audit, const props::Chain& chain);
model::detail::Json audit_json(const model::Audit& audit, const props::Chain& chain);

}  // namespace infsup::cli
