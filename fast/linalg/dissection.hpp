// Nested dissection as a schedule. Items are numbered segment by segment: first the leaves of a binary tree,
// then each level above, the root last. Work on a segment may touch the items of its descendants, so the
// segments of one level run side by side, and the result is that of a single thread.
#pragma once

#include <atomic>
#include <vector>

#include "fast/linalg/threads.hpp"

namespace infsup::fast::detail {

struct Dissection {
  int depth = 0;              // there are 2^depth leaves
  std::vector<Index> starts;  // of the 2^(depth + 1) - 1 segments, and the end of the last

  Index size() const { return starts.back(); }
  int segment_count() const { return (2 << depth) - 1; }
  // The first segment at this height above the leaves.
  int first_segment(int height) const { return (2 << depth) - (2 << (depth - height)); }

  // body(segment) on each, descendants first. Whoever finishes the second child goes on to the parent, so no
  // thread waits between the heights.
  template <class Body>
  void segments_upward(const Body& body) const {
    std::vector<std::atomic<int>> finished_children(segment_count());
    for_height(0, [&](int leaf) {
      body(leaf);
      for (int height = 1; height <= depth; ++height) {
        const int parent = first_segment(height) + (leaf >> height);
        if (++finished_children[parent] < 2) return;
        body(parent);
      }
    });
  }

  template <class Body>
  void segments_downward(const Body& body) const {
    for (int height = depth; height >= 0; --height) for_height(height, body);
  }

  // Likewise body(begin, end).
  template <class Body>
  void upward(const Body& body) const {
    segments_upward([&](int s) { body(starts[s], starts[s + 1]); });
  }
  template <class Body>
  void downward(const Body& body) const {
    segments_downward([&](int s) { body(starts[s], starts[s + 1]); });
  }

 private:
  template <class Body>
  void for_height(int height, const Body& body) const {
    // A little work is done before a second thread would have begun.
    constexpr Index few_items = 1024;
    const int first = first_segment(height), count = 1 << (depth - height);
    if (starts[first + count] - starts[first] > few_items)
      return run_tasks(count, [&](Index s) { body(first + s); });
    for (int s = first; s < first + count; ++s) body(s);
  }
};

}  // namespace infsup::fast::detail
