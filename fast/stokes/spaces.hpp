#pragma once

#include "fast/fem/space.hpp"
#include "fast/linalg/simd.hpp"

namespace infsup::fast::detail {

// A vector holds the velocity, W entries per node of which the first D are used, and then the pressure.
template <int D>
struct TaylorHood {
  static constexpr int W = D == 2 ? 2 : 4;
  using Velocity = Lanes<W>;

  Mesh<D> mesh;
  Space<D, 2> velocity;
  Space<D, 1> pressure;

  explicit TaylorHood(Mesh<D> cells)
      : mesh(std::move(cells)), velocity(mesh, order_mesh(mesh)), pressure(mesh, velocity.ordering) {}

  Index pressure_offset() const { return W * velocity.size(); }
  Index size() const { return pressure_offset() + pressure.size(); }

  static Velocity in_lanes(const Point<D>& p) {
    if constexpr (D == 2) {
      return Velocity{p[0], p[1]};
    } else {
      return Velocity{p[0], p[1], p[2], 0};
    }
  }
};

}  // namespace infsup::fast::detail
