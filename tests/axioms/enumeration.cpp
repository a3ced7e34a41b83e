// The enumeration of refinements against one that knows no closure: all forests of bisections, filtered.
#include <catch2/catch.hpp>
#include <set>

#include "props/axioms/best_meshes.hpp"
#include "props/axioms/problems.hpp"

using namespace infsup;
namespace axioms = props::axioms;

namespace {

using Point = fast::detail::Point<2>;
using Triangle = std::array<Point, 3>;  // the newest vertex last
using fast::detail::midpoint;

bool has_hanging_node(const std::vector<Triangle>& mesh) {
  std::set<Point> vertices;
  for (const Triangle& T : mesh) vertices.insert(T.begin(), T.end());
  return std::ranges::any_of(mesh, [&](const Triangle& T) {
    return vertices.contains(midpoint(T[0], T[1])) || vertices.contains(midpoint(T[1], T[2])) ||
           vertices.contains(midpoint(T[0], T[2]));
  });
}

// The triangles before `next` are final.
std::size_t conforming_forests(std::vector<Triangle> mesh, std::size_t next, int bisections) {
  if (next == mesh.size() || bisections == 0) return has_hanging_node(mesh) ? 0 : 1;
  const std::size_t if_kept = conforming_forests(mesh, next + 1, bisections);
  const auto [a, b, c] = mesh[next];
  mesh[next] = {a, c, midpoint(a, b)};
  mesh.push_back({b, c, midpoint(a, b)});
  return if_kept + conforming_forests(mesh, next, bisections - 1);
}

}  // namespace

TEST_CASE("every conforming refinement is enumerated once") {
  const axioms::Level::Pointer first = axioms::first_level(axioms::poisson_on_l_shape());
  const auto& mesh = std::get<fast::detail::Mesh<2>>(first->mesh);
  std::vector<Triangle> roots;
  for (int T = 0; T < mesh.cell_count(); ++T) {
    const auto [a, b, c] = mesh.corners(T);
    roots.push_back({a, c, b});
  }
  const int added = GENERATE(0, 1, 4, 7);
  CHECK(axioms::all_refinements(first, added).size() == conforming_forests(roots, 0, added));
}
