// An audit as text, as JSON and as a page.
#pragma once

#include <string>

#include "analysis/audit/chain.hpp"
#include "cli/report/report.hpp"
#include "model/io/json.hpp"

namespace infsup::cli {

std::string audit_text(const model::Audit& audit, const analysis::Chain& chain);
model::detail::Json audit_json(const model::Audit& audit, const analysis::Chain& chain);
Report audit_report(const std::string& file, const model::Audit& audit, const analysis::Chain& chain);

}  // namespace infsup::cli
