// Unit boxes are cut into simplices along random diagonals, then the vertices move and some edges are split.
#include "props/mesh/random_mesh.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace infsup::props {
namespace {

using Corners = std::vector<model::Index>;

struct LatticeVertex {
  std::array<double, 3> x{};
  unsigned sides = 0;  // bit t is set on the side with the tag t + 1
  int rank = 0;
};

// The cones from a box's corner of lowest rank over its far faces, which are cut in the same way. A face is
// cut alike from both sides. Bit k of a corner's position in `box` is its k-th coordinate.
std::vector<Corners> cut_box(const Corners& box, const std::vector<LatticeVertex>& vertices) {
  if (box.size() == 1) return {box};
  const std::size_t apex =
      std::ranges::min_element(box, {}, [&](auto v) { return std::pair(vertices[v].rank, v); }) - box.begin();
  std::vector<Corners> simplices;
  for (std::size_t bit = 1; bit < box.size(); bit *= 2) {
    Corners face;
    for (std::size_t i = 0; i < box.size(); ++i) {
      if ((i & bit) != (apex & bit)) face.push_back(box[i]);
    }
    for (Corners& simplex : cut_box(face, vertices)) {
      simplex.push_back(box[apex]);
      simplices.push_back(simplex);
    }
  }
  return simplices;
}

std::vector<LatticeVertex> moved_lattice(Case& c, int d, const std::array<int, 3>& boxes) {
  std::vector<LatticeVertex> vertices((boxes[0] + 1) * (boxes[1] + 1) * (d == 3 ? 2 : 1));
  for (int v = 0; v < std::ssize(vertices); ++v) {
    for (int k = 0, rest = v; k < d; rest /= boxes[k++] + 1) {
      const int i = rest % (boxes[k] + 1);
      vertices[v].x[k] = i + c.integer(-5, 5) / 64.0;
      if (i == 0 || i == boxes[k]) vertices[v].sides |= 1U << (2 * k + (i == 0 ? 0 : 1));
    }
    vertices[v].rank = c.integer(0, 7);
  }
  return vertices;
}

void split_random_edge(Case& c, std::vector<LatticeVertex>& vertices, std::vector<Corners>& cells) {
  const Corners chosen = cells[c.integer(0, static_cast<int>(cells.size()) - 1)];
  const model::Index a = chosen.back();
  const model::Index b = chosen[c.integer(0, static_cast<int>(chosen.size()) - 2)];
  const double t = 0.5 + c.integer(-1, 1) / 8.0;
  LatticeVertex middle{{}, vertices[a].sides & vertices[b].sides};
  for (int k = 0; k < 3; ++k) middle.x[k] = t * vertices[a].x[k] + (1 - t) * vertices[b].x[k];
  const auto m = static_cast<model::Index>(vertices.size());
  vertices.push_back(middle);
  for (std::size_t T = cells.size(); T-- > 0;) {
    if (std::ranges::count(cells[T], a) + std::ranges::count(cells[T], b) < 2) continue;
    cells.push_back(Corners(cells[T]));
    std::ranges::replace(cells[T], a, m);
    std::ranges::replace(cells.back(), b, m);
  }
}

std::vector<model::TaggedFacet> facets_on_sides(const std::vector<LatticeVertex>& vertices,
                                                const std::vector<Corners>& cells) {
  std::vector<model::TaggedFacet> facets;
  for (const Corners& cell : cells) {
    for (int side = 0; side < 6; ++side) {
      Corners on_side = cell;
      std::erase_if(on_side, [&](model::Index v) { return (vertices[v].sides >> side & 1U) == 0; });
      if (on_side.size() + 1 == cell.size()) facets.push_back({on_side, side + 1});
    }
  }
  return facets;
}

}  // namespace

model::Mesh random_mesh(Case& c) {
  const int d = c.note("dimension", c.integer(2, 3));
  std::array boxes{1, 1, 1};
  boxes[0] = c.integer(1, 3);
  boxes[1] = c.integer(1, d == 2 ? 3 : (boxes[0] == 2 ? 2 : 1));
  // Leaving out the second box of the last row makes a notch, or two pieces.
  const bool leaves_out = boxes[0] > 1 && (c.boolean() || boxes[0] * boxes[1] * d == 9 || boxes[1] * d == 6);
  std::vector<LatticeVertex> vertices = moved_lattice(c, d, boxes);

  std::vector<Corners> cells;
  const std::array stride{1, boxes[0] + 1, (boxes[0] + 1) * (boxes[1] + 1)};
  for (int j = 0; j < boxes[1]; ++j) {
    for (int i = 0; i < boxes[0]; ++i) {
      if (leaves_out && i == 1 && j + 1 == boxes[1]) continue;
      Corners box{i + j * stride[1]};
      for (int k = 0; k < d; ++k) {
        for (const model::Index v : Corners(box)) box.push_back(v + stride[k]);
      }
      for (const Corners& cell : cut_box(box, vertices)) cells.push_back(cell);
    }
  }
  for (int splits = c.integer(0, d == 2 ? 4 : 2); splits > 0; --splits) split_random_edge(c, vertices, cells);

  std::vector<model::Number> coordinates;
  for (const LatticeVertex& vertex : vertices) {
    for (int k = 0; k < d; ++k) coordinates.push_back({vertex.x[k]});
  }
  Corners flat;
  std::vector<int> regions;
  for (const Corners& cell : cells) {
    flat.insert(flat.end(), cell.begin(), cell.end());
    regions.push_back(1 + cell[0] % 3);
  }
  c.note("cells", static_cast<int>(cells.size()));
  return model::make_mesh(d, coordinates, flat, facets_on_sides(vertices, cells), regions);
}

std::vector<model::Index> random_marking(Case& c, model::Index count, int most) {
  std::set<model::Index> marked;
  for (int k = c.integer(1, most); k > 0; --k) marked.insert(c.integer(0, count - 1));
  return {marked.begin(), marked.end()};
}

model::Mesh crossed_square() {
  return model::make_mesh(2, {{0}, {0}, {1}, {0}, {1}, {1}, {0}, {1}, {0.5}, {0.5}},
                          {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4});
}

}  // namespace infsup::props
