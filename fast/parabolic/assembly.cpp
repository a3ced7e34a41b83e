// P1 elements on a fixed mesh. This runs once, so rules for data that is no polynomial can be generous.
#include <algorithm>
#include <memory>

#include "fast/fem/cell_matrix.hpp"
#include "fast/fem/sampler.hpp"
#include "fast/parabolic/evolution.hpp"
#include "fast/parabolic/separation.hpp"
#include "model/expression/in_time.hpp"

namespace infsup::fast::detail::parabolic {
namespace {

using model::Expression;

template <int D>
struct FixedSpace {
  Mesh<D> mesh;
  std::vector<Index> unknowns;  // per vertex; -1 on the boundary
  Index size = 0;
  std::shared_ptr<std::vector<std::string>> doubts = std::make_shared<std::vector<std::string>>();

  explicit FixedSpace(const model::Mesh& input)
      : mesh(initial_mesh<D>(input)), unknowns(mesh.vertex_count()) {
    for (const BoundaryFacet& f : mesh.boundary) {
      for (int k = 0; k < D; ++k) unknowns[mesh.cells[f.cell].vertices[facet_vertex(f.facet, k)]] = -1;
    }
    for (Index& unknown : unknowns) unknown = unknown < 0 ? -1 : size++;
  }

  Index unknown(Index cell, int a) const { return unknowns[mesh.cells[cell].vertices[a]]; }

  // body(cell, simplex, rule, samples), in parallel.
  template <class Body>
  void sample(std::span<const Expression> data, const Rule<D>& usual, const CellRules<D>& adapted, double t,
              const Body& body) const {
    if (doubts->empty()) adapted.add_doubts(mesh, *doubts);
    const Sampler<D> sampler(data, t);
    for_pieces(mesh.cell_count(), 1 + 2048 / usual.size(), [&](Index begin, Index end) {
      std::vector<Index> cells(end - begin);
      std::iota(cells.begin(), cells.end(), begin);
      Sampler<D>(sampler).for_cells(mesh, cells, usual, adapted,
                                    [&](Index cell, const Rule<D>& rule, const Samples& value) {
                                      body(cell, Simplex<D>(mesh.corners(cell)), rule, value);
                                    });
    });
  }

  // int f v for one expression, or int f . grad v for D of them.
  Values load(std::span<const Expression> f, const Rule<D>& usual, CellRules<D>& adapted, double t) const {
    adapted.set_time(mesh, t);
    std::vector<Barycentric<D>> local(mesh.cell_count());
    sample(f, usual, adapted, t,
           [&](Index cell, const Simplex<D>& simplex, const Rule<D>& rule, const Samples& value) {
             for (int q = 0; q < rule.size(); ++q) {
               for (int e = 0; e < std::ssize(f); ++e) {
                 const double weight = simplex.volume * rule.weights[q] * value(e, q);
                 for (int a = 0; a <= D; ++a)
                   local[cell][a] += weight * (f.size() == 1 ? rule.points[q][a] : simplex.gradients[a][e]);
               }
             }
           });
    Values b(padded(size));
    for (Index at = 0; at < (D + 1) * mesh.cell_count(); ++at) {
      if (const Index i = unknown(at / (D + 1), at % (D + 1)); i >= 0)
        b[i] += local[at / (D + 1)][at % (D + 1)];
    }
    return b;
  }

  Values load(std::span<const Expression> f, const model::Settings& settings) const {
    CellRules<D> adapted(f, 2, settings);
    return load(f, simplex_rule<D>(data_degree(f, settings) + 1), adapted, 0);
  }

  void assemble(const model::Coefficients& coefficients, const model::Settings& settings,
                Evolution& to) const {
    std::vector<Expression> data = coefficients.convection;  // b, then c, then a
    data.push_back(coefficients.reaction);
    data.insert(data.end(), coefficients.diffusion.begin(), coefficients.diffusion.end());
    const Rule<D> usual = simplex_rule<D>(data_degree(data, settings) + 2), quadratic = simplex_rule<D>(2);
    const bool scalar = coefficients.diffusion.size() == 1;
    std::vector<Triplets> entries(3, Triplets(std::size_t{D + 1} * (D + 1) * mesh.cell_count()));
    std::vector<Expression> diffusion_first = coefficients.diffusion;
    diffusion_first.insert(diffusion_first.end(), data.begin(), data.begin() + D + 1);
    CellRules<D> adapted(diffusion_first, 2, settings, scalar ? 1 : D * D);
    adapted.follow(mesh);
    sample(data, usual, adapted, 0,
           [&](Index cell, const Simplex<D>& simplex, const Rule<D>& rule, const Samples& value) {
             std::array<Point<D>, D> a{};  // the gradients are constant, so they meet its mean
             for (int e = 0; e < D * D; e += scalar ? D + 1 : 1) {
               for (int q = 0; q < rule.size(); ++q)
                 a[e / D][e % D] += rule.weights[q] * value(D + 1 + (scalar ? 0 : e), q);
             }
             const auto mass = cell_gram<1>(simplex, quadratic, 1, 0);
             const auto lower_order =
                 cell_matrix<1>(simplex, rule, [&](int q, double u, const Point<D>& gradient) {
                   return std::pair(detail::dot(value.vector<D>(0, q), gradient) + value(D, q) * u,
                                    Point<D>{});
                 });
             const auto& g = simplex.gradients;
             std::size_t at = std::size_t{D + 1} * (D + 1) * cell;
             for (int i = 0; i <= D; ++i) {
               for (int j = 0; j <= D; ++j, ++at) {
                 std::array means{mass[i][j], lower_order[i][j], mass[i][j] + detail::dot(g[i], g[j])};
                 for (int e = 0; e < D; ++e) means[1] += g[i][e] * detail::dot(a[e], g[j]);
                 for (int m = 0; m < 3; ++m)
                   entries[m][at] = {unknown(cell, i), unknown(cell, j), simplex.volume * means[m]};
               }
             }
           });
    for (int m = 0; m < 3; ++m) {
      std::erase_if(entries[m], [](const auto& e) { return e.row() < 0 || e.col() < 0; });
      assembled(size, size, entries[m]).swap(m == 0 ? to.M : m == 1 ? to.A : to.H);
    }
    if (const std::vector<Index> rough = adapted.rough_cells(); !rough.empty()) {
      settings.raise_doubt(
          data.back().origin() + ": the diffusion jumps or varies fast inside cells, as near " +
          describe_point(centroid<D>(mesh.corners(rough[0]))) +
          ", and space is never refined, so a thin layer has little effect; let the mesh follow it");
    }
  }

  model::Grid picture(const Values& u) const {
    model::Grid frame{"", {}, D, 1, std::vector<double>(3 * unknowns.size()), {}, {}, {{"region", 1, {}}}};
    for (std::size_t v = 0; v < unknowns.size(); ++v) std::ranges::copy(mesh.points[v], &frame.points[3 * v]);
    for (const Cell<D>& cell : mesh.cells) {
      frame.cells.insert(frame.cells.end(), cell.vertices.begin(), cell.vertices.end());
      frame.cell_fields[0].values.push_back(mesh.roots[cell.root].region);
    }
    model::Field& field = frame.point_fields.emplace_back(model::Field{"u", 1, {}});
    for (const Index i : unknowns) field.values.push_back(i < 0 ? 0 : u[i]);
    return frame;
  }
};

template <int D>
Evolution assemble_evolution(const model::ParabolicData::OnMesh& data, const model::Settings& settings) {
  model::Settings generous = settings;
  generous.extra_quadrature_degree += 8;
  const auto space = std::make_shared<const FixedSpace<D>>(data.mesh);
  const auto load = [&](const Expression& f) { return space->load({&f, 1}, generous); };
  Evolution evolution;
  space->assemble(data.coefficients, generous, evolution);
  evolution.doubts = space->doubts;
  evolution.picture = [space](const Values& u) { return space->picture(u); };

  evolution.initial_load = load(data.initial);
  if (data.first_step_projection) {
    std::vector<Expression> gradient(D);
    for (int i = 0; i < D; ++i) gradient[i] = data.initial.derivative(static_cast<model::Variable>(i));
    evolution.initial_gradient_load = space->load(gradient, generous);
  }

  if (data.source.is_zero()) return evolution;
  if (data.source.degree(model::Variable::t).value_or(2) <= 1) {
    evolution.f_0 = load(data.source);
    evolution.f_1 = load(data.source.derivative(model::Variable::t));
  } else if (const std::optional<Separation> separation = separate(data.source)) {
    std::vector<Values> loads(separation->in_space.size());
    std::ranges::transform(separation->in_space, loads.begin(), load);
    evolution.source = separated_source(separation->in_time, std::move(loads));
    evolution.source_in_time = separation->in_time;
  } else {
    const Rule<D> rule = simplex_rule<D>(data_degree({&data.source, 1}, settings) + 1);
    evolution.source = [space, rule, adapted = CellRules<D>({&data.source, 1}, 2, settings),
                        f = data.source](double t) mutable {
      return space->load({&f, 1}, rule, adapted, t);
    };
    evolution.source_in_time = model::detail::parts_in_time(data.source);
  }
  return evolution;
}

}  // namespace

Evolution make_evolution(const model::ParabolicData::OnMesh& data, const model::Settings& settings) {
  return data.mesh.dimension == 2 ? assemble_evolution<2>(data, settings)
                                  : assemble_evolution<3>(data, settings);
}

}  // namespace infsup::fast::detail::parabolic
