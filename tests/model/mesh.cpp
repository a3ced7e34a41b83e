#include "model/mesh.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>

#include "tests/support/program.hpp"

using namespace infsup::model;
using Catch::Contains;

namespace {

Mesh mesh_of(int d, const std::vector<double>& x, const std::vector<Index>& cells, double scale = 1,
             double shift = 0) {
  std::vector<Number> coordinates;
  coordinates.reserve(x.size());
  for (const double value : x) coordinates.push_back({shift + scale * value});
  return make_mesh(d, coordinates, cells);
}

}  // namespace

TEST_CASE("meshes are coloured, with their corners in rising order and their cells close together") {
  for (const char* name : {"parabolic-paper", "stokes-3d-fichera"}) {
    const Mesh mesh = read_gmsh(infsup::test::case_file(name, "mesh.msh"));
    const int corners = mesh.dimension + 1;
    bool rising = true;
    double path = 0;
    for (int i = 1; i < std::ssize(mesh.cells); ++i) {
      if (i % corners > 0) rising = rising && mesh.colours[mesh.cells[i - 1]] < mesh.colours[mesh.cells[i]];
      const auto x = [&](int j) { return mesh.coordinates[mesh.cells[j] * mesh.dimension].value; };
      if (i % corners == 0) path += std::abs(x(i) - x(i - corners));
    }
    CHECK(rising);
    CHECK(path / mesh.cell_count() < (mesh.dimension == 2 ? 0.05 : 0.4));  // a random order has 0.33 and 0.65
  }
}

TEST_CASE("the checks of a mesh do not depend on its unit or its place") {
  const auto [scale, shift] = GENERATE(table<double, double>({{1, 0}, {1e-9, 0}, {1e6, 0}, {0.1, 5e6}}));
  const std::vector<double> plane = {0, 0, 1, 0, 1, 1, 0, 1, 0.5, 0.5, 2, 1, 2, 2, 0.6, 0.1, 0, 0, 1, 1};
  const auto in_plane = [&, scale = scale, shift = shift](const std::vector<Index>& cells) {
    return mesh_of(2, plane, cells, scale, shift);
  };
  CHECK(in_plane({0, 1, 2, 0, 2, 3}).vertex_count() == 4);
  CHECK(in_plane({0, 1, 4, 2, 5, 6}).notices.empty());  // two pieces
  CHECK_THAT(in_plane({0, 1, 2, 8, 9, 3}).notices.at(0), Contains("slit"));
  CHECK_THROWS_WITH(in_plane({0, 1, 2, 0, 4, 3, 4, 2, 3}),
                    Contains("node 4") && Contains("hanging node on element 0"));
  CHECK_THROWS_WITH(in_plane({0, 1, 2, 0, 4, 2}), Contains("element 1 is degenerate"));
  CHECK_THROWS_WITH(in_plane({0, 1, 1}), Contains("element 0 is degenerate"));
  CHECK_THROWS_WITH(in_plane({0, 1, 2, 1, 2, 3, 1, 2, 5}), Contains("elements 0, 1 and 2 share one edge"));
  CHECK_THROWS_WITH(in_plane({0, 1, 2, 2, 5, 6}), Contains("elements 0 and 1 touch at node 2"));
  CHECK_THROWS_WITH(in_plane({0, 1, 2, 0, 1, 3}), Contains("elements 0 and 1 overlap"));
  CHECK_THROWS_WITH(in_plane({0, 1, 2, 7, 5, 6}), Contains("overlap"));

  // Two pyramids on one square, which they cut along the same diagonal or along different ones.
  const std::vector<double> space = {0, 0,   0,   1, 0,   0,   1,  1,   0, 0, 1,
                                     0, 0.4, 0.4, 1, 0.4, 0.4, -1, 0.5, 0, 0};
  const auto in_space = [&, scale = scale, shift = shift](const std::vector<Index>& cells) {
    return mesh_of(3, space, cells, scale, shift);
  };
  CHECK(std::ranges::count(in_space({0, 1, 2, 4, 0, 2, 3, 4, 0, 1, 2, 5, 0, 2, 3, 5}).facet_parts, -1) == 8);
  CHECK_THROWS_WITH(in_space({0, 1, 2, 4, 0, 2, 3, 4, 0, 1, 3, 5, 1, 2, 3, 5}), Contains("not conforming"));
  CHECK_THROWS_WITH(in_space({0, 1, 2, 4, 0, 6, 2, 5, 6, 1, 2, 5}), Contains("hanging node on element 0"));
  CHECK_THROWS_WITH(in_space({0, 1, 2, 4, 0, 2, 3, 5}), Contains("not a manifold"));
  CHECK_THROWS_WITH(in_space({0, 1, 2, 3}), Contains("volume is zero"));
}

TEST_CASE("a boundary layer a billion times thinner than its neighbour is a valid mesh") {
  const std::vector<double> x = {0, 0, 1, 0, 1, 1e-9, 0, 1e-9, 1, 1, 0, 1};
  const Mesh mesh = mesh_of(2, x, {0, 1, 2, 0, 2, 3, 3, 2, 4, 3, 4, 5});
  CHECK(mesh.cell_count() == 4);
  CHECK(mesh.notices.empty());
}

TEST_CASE("faulty arrays are refused") {
  CHECK_THROWS_AS(mesh_of(1, {0, 1}, {0, 1}), InputError);
  CHECK_THROWS_AS(mesh_of(2, {0, 0, 1, 0, 0, 1}, {}), InputError);
  CHECK_THROWS_AS(mesh_of(2, {0, 0, 1, 0, 0, 1}, {0, 1, 3}), InputError);
  CHECK_THROWS_AS(mesh_of(2, {0, 0, 1, 0, 0, NAN}, {0, 1, 2}), InputError);
  CHECK_THROWS_WITH(mesh_of(2, {0, 0, 1, 0, 0, 1}, {0, 1, 2}, 1e-100), Contains("rescale"));
}
