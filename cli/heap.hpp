#pragma once

namespace infsup::cli {

// Tunes the allocator for levels that grow. It concerns the whole process, so the library leaves it alone.
void prepare_heap();

}  // namespace infsup::cli
