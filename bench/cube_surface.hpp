// The capacitance of the unit cube: a job for the boundary operators alone, with a known answer.
#pragma once

#include <map>
#include <numeric>

#include "fast/linalg/krylov.hpp"
#include "fast/transmission/boundary_operators.hpp"
#include "fast/transmission/single_layer_preconditioner.hpp"

namespace infsup::fast::detail {

// 12 n^2 triangles. Grid lines crowd towards the edges like the given power.
inline Surface cube_surface(int n, double grading = 1) {
  const auto coordinate = [&](int i) {
    const double from_edge = std::pow(2.0 * std::min(i, n - i) / n, grading) / 2;
    return 2 * i <= n ? from_edge : 1 - from_edge;
  };
  std::map<std::array<int, 3>, Index> numbers;
  std::vector<Vec3> points;
  std::vector<Index> facets;
  for (int face = 0; face < 6; ++face) {
    const int axis = face / 2;
    const int side = face % 2;
    const auto vertex = [&](int i, int j) {
      std::array<int, 3> k{};
      k[axis] = side * n;
      k[(axis + 2 - side) % 3] = i;
      k[(axis + 1 + side) % 3] = j;
      const auto [place, is_new] = numbers.emplace(k, static_cast<Index>(points.size()));
      if (is_new) points.push_back({coordinate(k[0]), coordinate(k[1]), coordinate(k[2])});
      return place->second;
    };
    for (int i = 0; i < n; ++i) {
      for (int j = 0; j < n; ++j) {
        facets.insert(facets.end(), {vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1), vertex(i, j),
                                     vertex(i + 1, j + 1), vertex(i, j + 1)});
      }
    }
  }
  return {3, points, facets};
}

struct Equilibrium {
  std::vector<double> density;  // V density = 1
  double capacitance;           // the total charge over 4 pi
  int iterations;
};

inline Equilibrium equilibrium(const BoundaryOperators& operators, double reduction) {
  const Surface& surface = operators.surface();
  const std::size_t n = surface.panels.size();
  const SingleLayerPreconditioner inverse(surface);
  const std::vector<double> no_dipoles(surface.vertex_count);
  Buffer<double> areas;
  for (const Panel& T : surface.panels) areas.push_back(T.measure);
  std::vector<double> density(n);
  const KrylovResult result = minres(
      [&](const double* x, double* y) {
        std::ranges::copy(operators.apply({x, n}, no_dipoles), y);
      },
      [&](const double* r, double* z) {
        inverse.apply({r, n}, {z, n});
      },
      areas, density.data(), [&](double start) { return reduction * start; });
  const double charge = std::inner_product(areas.begin(), areas.end(), density.begin(), 0.0);
  return {density, charge / (4 * std::numbers::pi), result.iterations};
}

}  // namespace infsup::fast::detail
