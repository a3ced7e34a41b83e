// An audit as text, as JSON and as a page.
#pragma once

#include <string>

#include "cli/report/report.hpp"
#include "model/detail/json.hpp"
#include "props/audit/chain.hpp"

namespace infsup::cli {

std::string audit_text(const model::Audit& audit, const props::Chain& chain);
model::detail::Json audit_json(const model::Audit& audit, const props::Chain& chain);
Report audit_report(const std::string& file, const model::Audit& audit, const props::Chain& chain);

}  // namespace infsup::cli
