#include "fast/galerkin/nodal_levels.hpp"

#include <map>
#include <numbers>

#include "fast/fem/cell_matrix.hpp"
#include "fast/linalg/sparse.hpp"

namespace infsup::fast::detail {
namespace {

// Column by column.
model::SparseMatrix summed(Index rows, Index columns, const Triplets& triplets) {
  const Sparse A = transposed(assembled(rows, columns, triplets));
  model::SparseMatrix result{rows, columns};
  result.entries.reserve(A.nonZeros());
  visit_entries(A, [&](Index j, Index i, double value) { result.entries.push_back({i, j, {value}}); });
  return result;
}

// A point field of the grid, and its part of the norm: stiffness |grad u|^2 + mass |u|^2.
struct NodalField {
  int degree;
  double stiffness, mass;
};

int node_count(int dimension, int degree) {
  return degree == 1 ? dimension + 1 : (dimension + 1) * (dimension + 2) / 2;
}

Index cell_count(const model::Grid& grid) {
  return static_cast<Index>(grid.cells.size() / node_count(grid.dimension, grid.order));
}

Index node_of(const model::Grid& grid, Index cell, int a) {
  return grid.cells[std::size_t{1} * cell * node_count(grid.dimension, grid.order) + a];
}

template <int D>
Corners<D> corners_of(const model::Grid& grid, Index cell) {
  Corners<D> corners;
  for (int a = 0; a <= D; ++a)
    std::copy_n(&grid.points[std::size_t{3} * node_of(grid, cell, a)], D, corners[a].begin());
  return corners;
}

// The vertices of a cell in the coordinates of another. Bisection makes them dyadic, which undoes rounding.
template <int D>
std::array<Barycentric<D>, D + 1> position_in(const Corners<D>& outer, const Corners<D>& inner) {
  const Simplex<D> simplex(outer);
  std::array<Barycentric<D>, D + 1> position;
  for (int a = 0; a <= D; ++a) {
    for (int i = 0; i <= D; ++i) {
      const double lambda = (i == 0 ? 1 : 0) + dot(simplex.gradients[i], plus(inner[a], -1, outer[0]));
      position[a][i] = std::round(lambda * 0x1p16) * 0x1p-16;
    }
  }
  return position;
}

// One level, while its matrices are being collected.
class LevelBuilder {
 public:
  using Numbering = NodalLevels::Numbering;

  LevelBuilder(const Discretization& problem, Numbering& coarse, Index multipliers = 0) : coarse_(coarse) {
    problem.visit_grids([&](const model::Grid& each) {
      if (each.name == "solution") fine.grid = each;
      if (each.name == "boundary") boundary = each;
    });
    model::LinearSystem system = problem.linear_system();
    const auto n = static_cast<Index>(system.load.size());
    fine.unknowns = n + multipliers;
    fine.element_dofs = std::move(system.element_dofs);
    for (std::size_t k = 0; k < system.values.size(); ++k)
      matrix.emplace_back(system.rows[k], system.columns[k], system.values[k]);
    level.system.load = {fine.unknowns, 1};
    for (Index i = 0; i < n; ++i) level.system.load.entries.push_back({i, 0, {system.load[i]}});
    level.solution.resize(fine.unknowns);
    prolonged_.resize(fine.unknowns);
    stride_ = fine.element_dofs.size() / cell_count(fine.grid);
    if (coarse.coefficients > 0) fine.grid.dimension == 2 ? find_parents<2>() : find_parents<3>();
  }

  Index& dof(Index cell, int place) { return fine.element_dofs[stride_ * cell + place]; }

  // In the order of the grid's point fields.
  void add_field(const NodalField& field) {
    const model::Field& values = fine.grid.point_fields[fields_++];
    number_coefficients(values, field.degree);
    if (fine.grid.dimension == 2) {
      field.degree == 1 ? add_matrices<2, 1>(field, values) : add_matrices<2, 2>(field, values);
    } else {
      field.degree == 1 ? add_matrices<3, 1>(field, values) : add_matrices<3, 2>(field, values);
    }
    offset_ += values.components * node_count(fine.grid.dimension, field.degree);
  }

  // Piecewise constants on the boundary facets. Returns the facets' measures, per unknown.
  template <int D>
  std::vector<double> add_facets() {
    std::vector<double> measures(fine.unknowns);
    for (Index cell = 0, next = 0; cell < cell_count(fine.grid); ++cell) {
      for (int facet = 0; facet <= D; ++facet) {
        const Index i = dof(cell, offset_ + facet);
        if (i < 0) continue;
        level.solution[i] = {boundary.cell_fields[0].values[next++]};
        measures[i] = Simplex<D>(corners_of<D>(fine.grid, cell)).facet_area(facet);
        if (level.parents.empty()) continue;
        const auto position = position_in_parent<D>(cell);
        Barycentric<D> sum{};
        for (int k = 0; k < D; ++k) sum = plus(sum, 1, position[facet_vertex(facet, k)]);
        const auto outer_facet = static_cast<int>(std::ranges::min_element(sum) - sum.begin());
        prolongation.emplace_back(i, coarse_dof(cell, offset_ + outer_facet), 1);
      }
    }
    return measures;
  }

  model::GalerkinLevel finish(const char* norm) {
    fine.coefficients = static_cast<Index>(level.solution.size());
    level.norm = norm;
    level.system.matrix = summed(fine.unknowns, fine.unknowns, matrix);
    level.system.gram = summed(fine.coefficients, fine.coefficients, gram);
    level.system.prolongation = summed(fine.coefficients, coarse_.coefficients, prolongation);
    model::separate_fixed(level, coarse_.unknowns);
    coarse_ = std::move(fine);
    return std::move(level);
  }

  Numbering fine;
  model::Grid boundary;
  model::GalerkinLevel level;
  Triplets matrix, gram, prolongation;

 private:
  Index coarse_dof(Index cell, int place) const {
    return coarse_.element_dofs[stride_ * level.parents[cell] + place];
  }

  template <int D>
  std::array<Barycentric<D>, D + 1> position_in_parent(Index cell) const {
    return position_in<D>(corners_of<D>(coarse_.grid, level.parents[cell]), corners_of<D>(fine.grid, cell));
  }

  // Children take their parent's place, so a cell outside the last parent belongs to the next.
  template <int D>
  void find_parents() {
    for (Index cell = 0, parent = 0; cell < cell_count(fine.grid); ++cell) {
      const auto position =
          position_in<D>(corners_of<D>(coarse_.grid, parent), corners_of<D>(fine.grid, cell));
      if (std::ranges::any_of(position, [](const auto& l) { return std::ranges::min(l) < 0; })) ++parent;
      if (parent == cell_count(coarse_.grid))
        throw model::NumericalError("the cells are too small for an audit in double precision");
      level.parents.push_back(parent);
    }
  }

  void number_coefficients(const model::Field& values, int degree) {
    std::map<std::size_t, Index> fixed;
    const int W = values.components;
    for (Index cell = 0; cell < cell_count(fine.grid); ++cell) {
      for (int k = 0; k < W * node_count(fine.grid.dimension, degree); ++k) {
        const std::size_t at = std::size_t{1} * W * node_of(fine.grid, cell, k / W) + k % W;
        Index& i = dof(cell, offset_ + k);
        if (i < 0) i = fixed.try_emplace(at, static_cast<Index>(level.solution.size())).first->second;
        if (i == std::ssize(level.solution)) level.solution.emplace_back();
        level.solution[i].value = values.values[at];
      }
    }
    prolonged_.resize(level.solution.size());
  }

  template <int D, int P>
  void add_matrices(const NodalField& field, const model::Field& values) {
    using Element = Lagrange<D, P>;
    constexpr int N = Element::size;
    const int W = values.components;
    const Rule<D> rule = simplex_rule<D>(2 * P);
    for (Index cell = 0; cell < cell_count(fine.grid); ++cell) {
      const Simplex<D> simplex(corners_of<D>(fine.grid, cell));
      const auto local = cell_gram<P>(simplex, rule, field.mass, field.stiffness);
      for (int k = 0; k < W * N; ++k) {
        const Index i = dof(cell, offset_ + k);
        for (int b = 0; b < N; ++b)
          gram.emplace_back(i, dof(cell, offset_ + W * b + k % W), simplex.volume * local[k / W][b]);
        if (level.parents.empty() || prolonged_[i]) continue;
        prolonged_[i] = true;
        const auto position = position_in_parent<D>(cell);
        const auto [from, to] = Element::ends(k / W);
        const auto phi = Element::values(midpoint(position[from], position[to]));
        for (int b = 0; b < N; ++b) {
          if (phi[b] != 0) prolongation.emplace_back(i, coarse_dof(cell, offset_ + W * b + k % W), phi[b]);
        }
      }
    }
  }

  Numbering& coarse_;
  std::size_t stride_ = 0;
  int fields_ = 0;
  int offset_ = 0;  // of the next field among the coefficients of an element
  std::vector<bool> prolonged_;
};

// With twice the diagonal of the bounding box as the logarithm's unit of length, V is positive definite.
double shift_of_logarithm(const model::Grid& grid) {
  Point<2> low{grid.points[0], grid.points[1]}, high = low;
  for (std::size_t k = 0; k < grid.points.size(); k += 3) {
    for (int i = 0; i < 2; ++i) {
      low[i] = std::min(low[i], grid.points[k + i]);
      high[i] = std::max(high[i], grid.points[k + i]);
    }
  }
  return std::log(2 * std::hypot(high[0] - low[0], high[1] - low[1])) / (2 * std::numbers::pi);
}

}  // namespace

model::GalerkinLevel NodalLevels::elliptic(const Discretization& problem, bool all_pieces_fixed) {
  LevelBuilder builder(problem, last_);
  builder.add_field({builder.fine.grid.order, 1, all_pieces_fixed ? 0.0 : 1.0});
  return builder.finish(all_pieces_fixed ? "|grad u|^2" : "|grad u|^2 + |u|^2");
}

model::GalerkinLevel NodalLevels::stokes(const Discretization& problem, double viscosity,
                                         const std::vector<int>& enclosures) {
  std::map<int, double> volumes;
  for (const int piece : enclosures) {
    if (piece >= 0) volumes[piece] = 0;
  }
  const auto multipliers = static_cast<Index>(volumes.size());
  LevelBuilder builder(problem, last_, multipliers);
  builder.add_field({2, viscosity, 0});
  builder.add_field({1, 0, 1 / viscosity});

  const model::Grid& grid = builder.fine.grid;
  const int d = grid.dimension;
  const auto volume = [&](Index cell) {
    return d == 2 ? Simplex<2>(corners_of<2>(grid, cell)).volume
                  : Simplex<3>(corners_of<3>(grid, cell)).volume;
  };
  for (Index cell = 0; cell < cell_count(grid); ++cell) {
    if (enclosures[cell] >= 0) volumes[enclosures[cell]] += volume(cell);
  }
  Index m = builder.fine.unknowns - multipliers;
  for (const auto& [piece, total] : volumes) {
    for (Index cell = 0; cell < cell_count(grid); ++cell) {
      if (enclosures[cell] != piece) continue;
      const double weight = volume(cell) / ((d + 1) * std::sqrt(viscosity * total));
      for (int a = 0; a <= d; ++a) {
        const Index i = builder.dof(cell, d * node_count(d, 2) + a);
        builder.matrix.emplace_back(i, m, weight);
        builder.matrix.emplace_back(m, i, weight);
      }
    }
    builder.gram.emplace_back(m, m, 1);
    if (last_.unknowns > 0)
      builder.prolongation.emplace_back(m, m - builder.fine.unknowns + last_.unknowns, 1);
    ++m;
  }
  return builder.finish("nu |grad u|^2 + |p|^2 / nu");
}

model::GalerkinLevel NodalLevels::transmission(const Discretization& problem) {
  LevelBuilder builder(problem, last_);
  builder.add_field({1, 1, 1});
  const bool plane = builder.fine.grid.dimension == 2;
  const std::vector<double> measures = plane ? builder.add_facets<2>() : builder.add_facets<3>();
  const Index n = builder.fine.unknowns;
  const auto first_facet = static_cast<Index>(builder.fine.grid.points.size() / 3);
  for (const auto& entry : builder.matrix) {
    if (std::min(entry.row(), entry.col()) >= first_facet) builder.gram.push_back(entry);
  }
  const double shift = plane ? shift_of_logarithm(builder.fine.grid) : 0;
  for (Index i = first_facet; plane && i < n; ++i) {
    for (Index j = first_facet; j < n; ++j)
      builder.gram.emplace_back(i, j, shift * (measures[i] * measures[j]));
  }
  return builder.finish("|grad u|^2 + |u|^2 + <V phi, phi>");
}

}  // namespace infsup::fast::detail
