// The members of StokesSystem that build it. system.cpp has those that apply it.
#pragma once

#include "fast/fem/assembly.hpp"
#include "fast/solver/vectors.hpp"
#include "fast/stokes/stokes.hpp"

namespace infsup::fast::detail {

// (grad phi_a, grad phi_b) for P2, from S_ij = (grad l_i, grad l_j) and the mean values
// of l_i, 1 / (D + 1), and of l_i l_j, (1 + delta_ij) / ((D + 1) (D + 2)).
template <int D>
typename Assembler<D, 2>::LocalMatrix quadratic_stiffness(const CellWeights<D>& weights) {
  using Element = Lagrange<D, 2>;
  std::array<std::array<double, D + 1>, D + 1> S{};
  for (int e = 0; e < edge_count<D>; ++e) {
    const auto [i, j] = edge_ends[e];
    S[i][j] = S[j][i] = weights.edges[e];
    S[i][i] -= weights.edges[e];
    S[j][j] -= weights.edges[e];
  }
  constexpr double l = 1.0 / (D + 1);
  constexpr auto ll = [](int i, int j) { return (i == j ? 2.0 : 1.0) / ((D + 1) * (D + 2)); };
  typename Assembler<D, 2>::LocalMatrix K;
#pragma GCC unroll 10
  for (int a = 0; a < Element::size; ++a) {
#pragma GCC unroll 10
    for (int b = 0; b <= a; ++b) {
      const auto [i, j] = Element::ends(a);
      const auto [k, m] = Element::ends(b);
      if (a <= D) {
        K[a][b] = (16 * ll(i, k) - 8 * l + 1) * S[i][k];
      } else if (b <= D) {
        K[a][b] = (16 * ll(i, k) - 4 * l) * S[j][k] + (16 * ll(j, k) - 4 * l) * S[i][k];
      } else {
        K[a][b] = 16 * ll(i, k) * S[j][m] + 16 * ll(i, m) * S[j][k] + 16 * ll(j, k) * S[i][m] +
                  16 * ll(j, m) * S[i][k];
      }
      K[b][a] = K[a][b];
    }
  }
  return K;
}

template <int D>
StokesSystem<D>::StokesSystem(const TaylorHood<D>& spaces, const StokesSetting<D>& setting,
                              Preconditioner<D, 2>& v_cycle, Buffer<double>& x)
    : spaces_(spaces), setting_(setting), v_cycle_(v_cycle) {
  const std::vector<char> fixed = setting.dirichlet.interpolate(spaces.mesh, spaces.velocity, x.data(), W);
  for (Index node = 0; node < spaces.velocity.size(); ++node) {
    if (fixed[node] != 0) fixed_nodes_.push_back(node);
  }
  assemble_velocity(x, fixed);
  assemble_pressure();
}

template <int D>
void StokesSystem<D>::assemble_velocity(const Buffer<double>& x, std::span<const char> fixed) {
  using Element = Lagrange<D, 2>;
  const Mesh<D>& mesh = spaces_.mesh;
  const Assembler<D, 2> assembler(mesh, spaces_.velocity, fixed);
  stiffness_ = assembler.zero_matrix(true);
  load_ = zeros(spaces_.pressure_offset());
  Buffer<CellWeights<D>> weights(mesh.cell_count());

  const Rule<D>& rule = setting_.load_rule;
  std::vector<typename Element::Coefficients> tests(rule.size());
  for (int q = 0; q < rule.size(); ++q) {
    tests[q] = scaled(rule.weights[q] / setting_.viscosity, Element::values(rule.points[q]));
  }

  spaces_.velocity.ordering->for_cell_segments([&](std::span<const Index> cells) {
    Sampler<D>(setting_.force).for_cells(mesh, cells, rule, [&](Index cell, const Samples& f) {
      vectorized([&] {
        const Simplex<D> simplex(mesh.corners(cell));
        weights[cell] = laplace_weights(simplex);
        const auto K = quadratic_stiffness(weights[cell]);
        assembler.add(cell, K, stiffness_);

        Velocity* load = as_lanes<W>(load_.data());
        assembler.lift(cell, K, as_lanes<W>(x.data()), load);
        Velocity local[Element::size] = {};
        for (int q = 0; q < rule.size(); ++q) {
          const Velocity force = TaylorHood<D>::in_lanes(f.vector<D>(0, q));
          for (int a = 0; a < Element::size; ++a) local[a] += tests[q][a] * force;
        }
        for (int a = 0; a < Element::size; ++a)
          load[spaces_.velocity.cell_nodes[cell][a]] += simplex.volume * local[a];
      });
    });
  });
  v_cycle_.add_level(mesh, spaces_.velocity, weights, fixed);
}

template <int D>
void StokesSystem<D>::assemble_pressure() {
  const Mesh<D>& mesh = spaces_.mesh;
  const Space<D, 1>& space = spaces_.pressure;
  const std::vector<char> none(space.size());
  const Assembler<D, 1> assembler(mesh, space, none);
  mass_ = assembler.zero_matrix(true);
  couplings_.resize(mesh.cell_count());
  pressure_pieces_.resize(space.size());

  space.ordering->cell_segments.upward([&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) {
      const Index cell = space.ordering->cells[k];
      const Simplex<D> simplex(mesh.corners(cell));
      const double unit = simplex.volume / ((D + 1) * (D + 2));
      typename Assembler<D, 1>::LocalMatrix M;
      for (int i = 0; i <= D; ++i) {
        M[i].fill(unit);
        M[i][i] += unit;
        pressure_pieces_[space.cell_nodes[cell][i]] = mesh.roots[mesh.cells[cell].root].piece;
      }
      assembler.add(cell, M, mass_);
      for (int i = 0; i < D; ++i) couplings_[k].gradients[i] = scaled(unit, simplex.gradients[i + 1]);
      couplings_[k].nodes = spaces_.velocity.cell_nodes[cell];
      couplings_[k].pressures = space.cell_nodes[cell];
    }
  });

  // A hat function's integral is a fixed multiple of its diagonal entry.
  std::vector<long double> volumes(mesh.piece_count);
  for (Index i = 0; i < space.size(); ++i) volumes[pressure_pieces_[i]] += mass_.diagonal[i];
  pressure_shares_.resize(space.size());
  for (Index i = 0; i < space.size(); ++i) {
    const int piece = pressure_pieces_[i];
    pressure_shares_[i] =
        setting_.enclosed[piece] ? mass_.diagonal[i] / static_cast<double>(volumes[piece]) : 0;
  }
}

}  // namespace infsup::fast::detail
