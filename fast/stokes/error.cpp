// The true error: the velocity's gradient and the pressure, in L2. On an enclosed piece the pressure counts
// up to a constant.
#include "fast/stokes/stokes.hpp"

namespace infsup::fast::detail {

std::vector<model::Expression> exact_fields(const model::StokesData::Exact& exact) {
  std::vector<model::Expression> fields =
      gradients_of(exact.velocity, static_cast<int>(exact.velocity.size()));
  fields.push_back(exact.pressure);
  return fields;
}

template <int D>
double stokes_error(const TaylorHood<D>& spaces, const StokesSetting<D>& setting, const Buffer<double>& x,
                    const model::StokesData::Exact& exact, const CellRules<D>& adapted,
                    const model::Settings& settings) {
  const Mesh<D>& mesh = spaces.mesh;
  const std::vector<model::Expression> data = exact_fields(exact);
  const Sampler<D> sampler(data);
  const Rule<D> usual = simplex_rule<D>(2 * std::max(data_degree(data, settings), 1));

  // The pressure's error is split into its mean on each cell and the rest, so that a large constant cancels.
  Buffer<double> means(mesh.cell_count()), volumes(mesh.cell_count());
  double square = sum_over_cells(mesh.cell_count(), [&](std::span<const Index> cells) {
    double sum = 0;
    std::vector<double> gaps;
    Sampler<D>(sampler).for_cells(
        mesh, cells, usual, adapted, [&](Index cell, const Rule<D>& rule, const Samples& truth) {
          gaps.resize(rule.size());
          const Simplex<D> simplex(mesh.corners(cell));
          const Barycentric<D> p = spaces.pressure.coefficients(cell, &x[spaces.pressure_offset()]);
          double mean = 0, local = 0;
          for (int q = 0; q < rule.size(); ++q) {
            gaps[q] = truth(D * D, q) - setting.viscosity * dot(p, rule.points[q]);
            mean += rule.weights[q] * gaps[q];
          }
          for (int q = 0; q < rule.size(); ++q)
            local += rule.weights[q] * (gaps[q] - mean) * (gaps[q] - mean);
          for (int i = 0; i < D; ++i) {
            const auto u = spaces.velocity.coefficients(cell, &x[i], TaylorHood<D>::W);
            for (int q = 0; q < rule.size(); ++q) {
              const Point<D> e =
                  plus(truth.vector<D>(D * i, q), -1, Lagrange<D, 2>::gradient(simplex, rule.points[q], u));
              local += rule.weights[q] * dot(e, e);
            }
          }
          means[cell] = mean;
          volumes[cell] = simplex.volume;
          sum += simplex.volume * local;
        });
    return sum;
  });

  const auto piece_of = [&](Index cell) { return mesh.roots[mesh.cells[cell].root].piece; };
  std::vector<long double> integrals(mesh.piece_count), sizes(mesh.piece_count);
  for (Index cell = 0; cell < mesh.cell_count(); ++cell) {
    if (setting.enclosed[piece_of(cell)]) integrals[piece_of(cell)] += volumes[cell] * means[cell];
    sizes[piece_of(cell)] += volumes[cell];
  }
  for (Index cell = 0; cell < mesh.cell_count(); ++cell) {
    const double gap = means[cell] - static_cast<double>(integrals[piece_of(cell)] / sizes[piece_of(cell)]);
    square += volumes[cell] * gap * gap;
  }
  return std::sqrt(square);
}

template double stokes_error(const TaylorHood<2>&, const StokesSetting<2>&, const Buffer<double>&,
                             const model::StokesData::Exact&, const CellRules<2>&, const model::Settings&);
template double stokes_error(const TaylorHood<3>&, const StokesSetting<3>&, const Buffer<double>&,
                             const model::StokesData::Exact&, const CellRules<3>&, const model::Settings&);

}  // namespace infsup::fast::detail
