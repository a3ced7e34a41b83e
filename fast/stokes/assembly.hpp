// The members of StokesSystem that build it. system.cpp has those that apply it.
#pragma once

#include "fast/fem/assembly.hpp"
#include "fast/linalg/vectors.hpp"
#include "fast/stokes/stokes.hpp"

namespace infsup::fast::detail {

// (grad phi_a, grad phi_a) for P2, from S_ij = (grad l_i, grad l_j) and the mean values
// of l_i, 1 / (D + 1), and of l_i l_j, (1 + delta_ij) / ((D + 1) (D + 2)).
template <int D>
typename Lagrange<D, 2>::Coefficients quadratic_diagonal(const CellWeights<D>& weights) {
  constexpr double square = 2.0 / ((D + 1) * (D + 2));
  Barycentric<D> S{};
  unrolled<edge_count<D>>([&](int e) {
    for (const int end : edge_ends[e]) S[end] -= weights.edges[e];
  });
  typename Lagrange<D, 2>::Coefficients diagonal;
  unrolled<D + 1>([&](int i) { diagonal[i] = (16 * square - 8.0 / (D + 1) + 1) * S[i]; });
  unrolled<edge_count<D>>([&](int e) {
    diagonal[D + 1 + e] = 16 * square * (S[edge_ends[e][0]] + S[edge_ends[e][1]] + weights.edges[e]);
  });
  return diagonal;
}

// Rounding a cell's metric changes its energy by the rounding unit times the squared aspect ratio, and the
// volumes and their inverses must be far from the ends of the range of float.
template <int D>
bool suits_single_precision(const Corners<D>& corners, const Simplex<D>& simplex) {
  double edges = 0, gradients = 0;
  unrolled<D>([&](int i) {
    const Point<D> edge = plus(corners[i + 1], -1, corners[0]);
    edges += dot(edge, edge);
    gradients += dot(simplex.gradients[i + 1], simplex.gradients[i + 1]);
  });
  return edges * gradients < 1e4 && simplex.volume > 1e-30 && simplex.volume < 1e20;
}

template <int D>
StokesSystem<D>::StokesSystem(const TaylorHood<D>& spaces, const StokesSetting<D>& setting,
                              CoarseCorrection<D, 2>& coarse, Buffer<double>& x)
    : spaces_(spaces), setting_(setting), coarse_(coarse) {
  const std::vector<char> fixed = setting.dirichlet.interpolate(spaces.mesh, spaces.velocity, x.data(), W);
  coarse.add_level(spaces.mesh, spaces.velocity, assemble(), fixed);
  for (Index node = 0; node < spaces.velocity.size(); ++node) {
    if (fixed[node] == 0) continue;
    fixed_nodes_.push_back(node);
    stiffness_diagonal_[node] = 0;
  }
  share_pressures();
}

template <int D>
Buffer<CellWeights<D>> StokesSystem<D>::assemble() {
  using Element = Lagrange<D, 2>;
  const Mesh<D>& mesh = spaces_.mesh;
  load_ = zeros(spaces_.pressure_offset());
  stiffness_diagonal_ = zeros(spaces_.velocity.size());
  mass_diagonal_ = zeros(spaces_.pressure.size());
  Buffer<CellWeights<D>> weights(mesh.cell_count());

  const Rule<D>& rule = setting_.load_rule;
  std::vector<typename Element::Coefficients> tests(rule.size());
  for (int q = 0; q < rule.size(); ++q) {
    tests[q] = scaled(rule.weights[q] / setting_.viscosity, Element::values(rule.points[q]));
  }

  spaces_.velocity.ordering->for_cell_segments([&](std::span<const Index> cells) {
    Sampler<D>(setting_.force)
        .for_cells(
            mesh, cells, rule, setting_.adapted, [&](Index cell, const Rule<D>& own, const Samples& f) {
              vectorized([&] {
                const Corners<D> corners = mesh.corners(cell);
                const Simplex<D> simplex(corners);
                if (!suits_single_precision<D>(corners, simplex)) suits_single_ = false;
                const auto diagonal = quadratic_diagonal(weights[cell] = laplace_weights(simplex));
                for (const Index node : spaces_.pressure.cell_nodes[cell])
                  mass_diagonal_[node] += 2.0 / ((D + 1) * (D + 2)) * simplex.volume;

                Velocity local[Element::size] = {};
                const auto add_point = [&](int q, const typename Element::Coefficients& test) {
                  const Velocity force = TaylorHood<D>::in_lanes(f.vector<D>(0, q));
                  unrolled<Element::size>([&](int a) { local[a] += test[a] * force; });
                };
                if (&own == &rule) {
                  for (int q = 0; q < rule.size(); ++q) add_point(q, tests[q]);
                } else {
                  for (int q = 0; q < own.size(); ++q)
                    add_point(q, scaled(own.weights[q] / setting_.viscosity, Element::values(own.points[q])));
                }
                unrolled<Element::size>([&](int a) {
                  const Index node = spaces_.velocity.cell_nodes[cell][a];
                  as_lanes<W>(load_.data())[node] += simplex.volume * local[a];
                  stiffness_diagonal_[node] += diagonal[a];
                });
              });
            });
  });
  return weights;
}

// A hat function's integral is a fixed multiple of its diagonal entry.
template <int D>
void StokesSystem<D>::share_pressures() {
  const Mesh<D>& mesh = spaces_.mesh;
  const Index count = spaces_.pressure.size();
  pressure_pieces_.assign(count, 0);
  for (Index i = 0; i < count && mesh.piece_count > 1; ++i) {
    const Index cell = cell_of(mesh.star(spaces_.pressure.far_ends[i]).front());
    pressure_pieces_[i] = mesh.roots[mesh.cells[cell].root].piece;
  }
  const std::vector<double> volumes = sum_by_piece([&](Index i) { return mass_diagonal_[i]; });
  pressure_shares_.resize(count);
  for_pieces(count, vector_grain, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      const int piece = pressure_pieces_[i];
      pressure_shares_[i] = setting_.enclosed[piece] ? mass_diagonal_[i] / volumes[piece] : 0;
    }
  });
}

// A run of pressures on one piece is summed in a register.
template <int D>
template <class Term>
std::vector<double> StokesSystem<D>::sum_by_piece(const Term& term) const {
  std::vector<long double> sums(spaces_.mesh.piece_count);
  for (Index i = 0, count = spaces_.pressure.size(); i < count;) {
    const int piece = pressure_pieces_[i];
    double run = 0;
    for (const Index end = std::min(count, i + 64); i < end && pressure_pieces_[i] == piece; ++i)
      run += term(i);
    sums[piece] += run;
  }
  return {sums.begin(), sums.end()};
}

}  // namespace infsup::fast::detail
