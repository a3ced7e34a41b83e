// Nested dissection as a schedule. Items are numbered segment by segment: first the leaves of a binary tree,
// then each level above, the root last. Work on a segment may touch the items of its descendants, so the
// segments of one level run side by side, and the result is that of a single thread.
#pragma once

#include <vector>

#include "fast/support/threads.hpp"

namespace infsup::fast::detail {

struct Dissection {
  int depth = 0;              // there are 2^depth leaves
  std::vector<Index> starts;  // of the 2^(depth + 1) - 1 segments, and the end of the last

  Index size() const { return starts.back(); }
  int segment_count() const { return (2 << depth) - 1; }
  // The first segment at this height above the leaves.
  int first_segment(int height) const { return (2 << depth) - (2 << (depth - height)); }

  // body(begin, end) on each segment, descendants first.
  template <class Body>
  void upward(const Body& body) const {
    for (int height = 0; height <= depth; ++height) across(height, body);
  }

  template <class Body>
  void downward(const Body& body) const {
    for (int height = depth; height >= 0; --height) across(height, body);
  }

 private:
  template <class Body>
  void across(int height, const Body& body) const {
    const Index* first = &starts[first_segment(height)];
    run_tasks(1 << (depth - height), [&](Index s) { body(first[s], first[s + 1]); });
  }
};

}  // namespace infsup::fast::detail
