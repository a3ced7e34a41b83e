// Keeps the libraries within the program's threads and memory. Left alone, OpenBLAS starts threads of its
// own; and where memory is refused, OpenBLAS retries for ever, GMP aborts and OpenMP exits.
//
// All this concerns the whole process, so it is the program's business and not the library's.
#pragma once

namespace infsup::cli {

// Call it first in main().
void restrain_libraries();

// Call it last. Until then, a call of exit() is a library giving up, and is reported as a failure.
void allow_exit();

}  // namespace infsup::cli
