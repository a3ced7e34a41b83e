#pragma once

namespace infsup::cli {

// As in "1.0.0".
extern const char* const program_version;

}  // namespace infsup::cli
