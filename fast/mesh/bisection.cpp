// Newest-vertex bisection in Maubach's form, with closure. The set of halved edges alone determines the new
// mesh: a cell is bisected if one of its edges is in the set. So the closure grows that set, revisiting only
// the old cells around each new member, and the new cells are written once at the end.
#include <fmt/core.h>

#include <numeric>

#include "fast/linalg/threads.hpp"
#include "fast/mesh/mesh.hpp"

namespace infsup::fast::detail {
namespace {

// [v0 .. vd]_g  ->  [v0 .. v(g-1), m, v(g+1) .. vd]_(g-1)  and  [v1 .. vg, m, v(g+1) .. vd]_(g-1)
template <int D>
[[gnu::always_inline]] inline std::array<Cell<D>, 2> children_of(const Cell<D>& cell, Index m) {
  const auto g = static_cast<std::uint8_t>(cell.type);
  Cell<D> first = cell;
  first.type = static_cast<std::int8_t>(g > 1 ? g - 1 : D);
  first.vertices[g] = m;
  Cell<D> second = first;
  first.root_facets[0] = -1;
  for (int i = 0; i < D; ++i) {
    if (i >= g) break;
    second.vertices[i] = cell.vertices[i + 1];
    second.root_facets[i] = cell.root_facets[i + 1];
  }
  second.root_facets[g - 1] = -1;
  second.root_facets[g] = cell.root_facets[0];
  return {first, second};
}

void check_cell_count(double count) {
  if (count > max_cells) {
    throw model::NumericalError(
        fmt::format("the next mesh would exceed the limit of {} elements", max_cells));
  }
}

template <int D>
class Closure {
 public:
  Closure(const Mesh<D>& coarse, Mesh<D>& fine)
      : coarse_(coarse),
        fine_(fine),
        last_child_(coarse.vertex_count(), -1),
        pending_(coarse.cell_count()),
        leaves_(coarse.cell_count() + 1, 1) {
    last_child_.reserve(fine.points.capacity());
    new_vertices_.reserve(fine.points.capacity() - fine.points.size());
  }

  void close(std::span<const Index> marked, int bisections) {
    // Marked cells are visited anyway, and `pending_` keeps them out of the queue until then.
    for (const Index c : marked) pending_[c] = 1;
    for (const Index c : marked) visit(c, bisections);
    for (std::size_t next = 0; next < queue_.size(); ++next) visit(queue_[next], 0);
  }

  void write_cells() {
    check_cell_count(std::accumulate(leaves_.begin(), leaves_.end() - 1, 0.0));
    std::exclusive_scan(leaves_.begin(), leaves_.end(), leaves_.begin(), 0);
    fine_.cells.resize(leaves_.back());
    fine_.cell_parents.resize(leaves_.back());
    fine_.cell_depths.resize(leaves_.back());
    for_pieces(coarse_.cell_count(), 4096, [&](Index begin, Index end) {
      for (Index c = begin; c < end; ++c) {
        Index next = leaves_[c];
        if (leaves_[c + 1] == next + 1) {
          fine_.cells[next] = coarse_.cells[c];
          fine_.cell_depths[next] = 0;
        } else {
          write_leaves(coarse_.cells[c], 0, next);
        }
        std::fill(&fine_.cell_parents[leaves_[c]], fine_.cell_parents.data() + leaves_[c + 1], c);
      }
    });
    fine_.first_children = std::move(leaves_);
  }

 private:
  struct NewVertex {
    Index sibling;  // the one before it with the same newer parent
    // Two old vertices of every old cell that contains it.
    std::array<Index, 2> anchors;
  };

  void visit(Index c, int bisections) {
    pending_[c] = 0;
    leaves_[c] = bisect(coarse_.cells[c], bisections);
  }

  // Returns the number of leaves below `cell`.
  Index bisect(const Cell<D>& cell, int bisections) {
    const Index a = cell.vertices[0], b = cell.vertices[cell.type];
    Index m = find_midpoint(a, b);
    if (m < 0) {
      if (bisections <= 0 && !has_halved_edge(cell)) return 1;
      m = add_midpoint(a, b);
    }
    const auto [first, second] = children_of(cell, m);
    const Index leaves = bisect(first, bisections - 1);
    return leaves + bisect(second, bisections - 1);
  }

  void write_leaves(const Cell<D>& cell, int depth, Index& next) const {
    const Index m = find_midpoint(cell.vertices[0], cell.vertices[cell.type]);
    if (m < 0) {
      fine_.cell_depths[next] = depth;
      fine_.cells[next++] = cell;
    } else {
      for (const Cell<D>& child : children_of(cell, m)) write_leaves(child, depth + 1, next);
    }
  }

  Index find_midpoint(Index a, Index b) const {
    Index m = last_child_[std::max(a, b)];
    while (m >= 0 && fine_.vertex_parents[m][0] != std::min(a, b)) m = new_vertex(m).sibling;
    return m;
  }

  bool has_halved_edge(const Cell<D>& cell) const {
    for (int e = 0; e < edge_count<D>; ++e) {
      if (find_midpoint(cell.vertices[edge_ends[e][0]], cell.vertices[edge_ends[e][1]]) >= 0) return true;
    }
    return false;
  }

  Index add_midpoint(Index a, Index b) {
    if (a > b) std::swap(a, b);
    check_resolution(fine_.points[a], fine_.points[b]);
    const Index m = fine_.vertex_count();
    const std::array<Index, 2> ends = anchors_of(a), others = anchors_of(b);
    const std::array<Index, 2> anchors = {ends[0], others[0] != ends[0] ? others[0]
                                                   : ends[1] != ends[0] ? ends[1]
                                                                        : others[1]};
    fine_.points.push_back(midpoint(fine_.points[a], fine_.points[b]));
    fine_.vertex_parents.push_back({a, b});
    new_vertices_.push_back({last_child_[b], anchors});
    last_child_[b] = m;
    last_child_.push_back(-1);

    for (const Index at : coarse_.star(anchors[0])) {
      const Index around = cell_of(at);
      bool shares = false;
      for (const Index v : coarse_.cells[around].vertices) shares |= v == anchors[1];
      if (shares && pending_[around] == 0) {
        pending_[around] = 1;
        queue_.push_back(around);
      }
    }
    return m;
  }

  static void check_resolution(const Point<D>& a, const Point<D>& b) {
    const Point<D> edge = plus(b, -1, a);
    if (dot(edge, edge) > 0x1p-88 * dot(a, a) && dot(edge, edge) > 1e-100) return;
    throw model::NumericalError(
        "the elements at " + describe_point(a) +
        " have become too small for double precision; the data may be too singular there");
  }

  const NewVertex& new_vertex(Index v) const { return new_vertices_[v - coarse_.vertex_count()]; }

  std::array<Index, 2> anchors_of(Index v) const {
    return v < coarse_.vertex_count() ? std::array{v, v} : new_vertex(v).anchors;
  }

  const Mesh<D>& coarse_;
  Mesh<D>& fine_;
  std::vector<Index> last_child_;  // per vertex: the last midpoint of an edge to an older vertex
  std::vector<NewVertex> new_vertices_;
  std::vector<char> pending_;
  std::vector<Index> queue_;
  Buffer<Index> leaves_;
};

}  // namespace

template <int D>
Mesh<D> refine(const Mesh<D>& mesh, std::span<const Index> marked, int bisections) {
  check_cell_count(std::ldexp(static_cast<double>(marked.size()), bisections));
  Mesh<D> fine;
  // Room that is never used is never touched, and costs less than growing.
  fine.points.reserve(2 * mesh.points.size());
  fine.vertex_parents.reserve(2 * mesh.points.size());
  fine.points.assign(mesh.points.begin(), mesh.points.end());
  fine.vertex_parents.assign(mesh.vertex_parents.begin(), mesh.vertex_parents.end());
  fine.roots = mesh.roots;
  fine.piece_count = mesh.piece_count;
  fine.mesh_size = mesh.mesh_size;
  Closure<D> closure(mesh, fine);
  closure.close(marked, bisections);
  closure.write_cells();
  fine.index();
  return fine;
}

template Mesh<2> refine(const Mesh<2>&, std::span<const Index>, int);
template Mesh<3> refine(const Mesh<3>&, std::span<const Index>, int);

}  // namespace infsup::fast::detail
