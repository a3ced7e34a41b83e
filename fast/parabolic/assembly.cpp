// P1 elements on a fixed mesh. This runs once, so rules for data that is no polynomial can be generous.
#include <algorithm>
#include <memory>

#include "fast/fem/quadrature.hpp"
#include "fast/linalg/threads.hpp"
#include "fast/parabolic/evolution.hpp"
#include "fast/parabolic/separation.hpp"

namespace infsup::fast::detail::parabolic {
namespace {

using model::Expression;

template <int D>
struct FixedSpace {
  model::Grid grid{"", {}, D, 1, {}, {}, {}, {}};
  std::vector<Index> unknowns;  // per vertex; -1 on the boundary
  Index size = 0;

  explicit FixedSpace(const model::Mesh& mesh) : unknowns(mesh.vertex_count()) {
    grid.cells = mesh.cells;
    grid.cell_fields = {{"region", 1, {mesh.regions.begin(), mesh.regions.end()}}};
    grid.points.resize(3 * unknowns.size());
    for (std::size_t i = 0; i < mesh.coordinates.size(); ++i)
      grid.points[i / D * 3 + i % D] = mesh.coordinates[i].value;
    for (std::size_t facet = 0; facet < mesh.facet_parts.size(); ++facet) {
      for (int k = 0; k < D && mesh.facet_parts[facet] >= 0; ++k) {
        unknowns[vertex(facet / (D + 1), facet_vertex(facet % (D + 1), k))] = -1;
      }
    }
    for (Index& unknown : unknowns) unknown = unknown < 0 ? -1 : size++;
  }

  Index cell_count() const { return static_cast<Index>(grid.cells.size() / (D + 1)); }
  Index vertex(std::size_t cell, int a) const { return grid.cells[cell * (D + 1) + a]; }
  Corners<D> corners(Index cell) const {
    Corners<D> x;
    for (int a = 0; a <= D; ++a) std::copy_n(&grid.points[std::size_t{3} * vertex(cell, a)], D, x[a].begin());
    return x;
  }

  // body(cell, simplex, value), in parallel, where value(e, q) is expression e at point q of the rule.
  template <class Body>
  void sample(std::span<const Expression> expressions, const Rule<D>& rule, double t,
              const Body& body) const {
    const model::BatchEvaluator evaluator(expressions);
    for_pieces(cell_count(), 1 + 2048 / rule.size(), [&](Index begin, Index end) {
      const std::size_t count = static_cast<std::size_t>(end - begin) * rule.size();
      Values x(3 * count), times(count, t), values(expressions.size() * count);
      for (std::size_t cell = begin, at = 0; at < count; ++cell) {
        const Corners<D> vertices = corners(cell);
        for (const Barycentric<D>& lambda : rule.points) {
          const Point<D> point = point_at<D>(vertices, lambda);
          for (int i = 0; i < D; ++i) x[i * count + at] = point[i];
          ++at;
        }
      }
      evaluator.evaluate(count, {x.data(), &x[count], &x[2 * count], times.data()}, values.data());
      for (Index cell = begin; cell < end; ++cell) {
        const double* first = &values[static_cast<std::size_t>(cell - begin) * rule.size()];
        body(cell, Simplex<D>(corners(cell)), [&](int e, int q) { return first[e * count + q]; });
      }
    });
  }

  // int f v for one expression, or int f . grad v for D of them.
  Values load(std::span<const Expression> f, const Rule<D>& rule, double t = 0) const {
    std::vector<Barycentric<D>> local(cell_count());
    sample(f, rule, t, [&](Index cell, const Simplex<D>& simplex, const auto& value) {
      for (int q = 0; q < rule.size(); ++q) {
        for (int e = 0; e < std::ssize(f); ++e) {
          const double weight = simplex.volume * rule.weights[q] * value(e, q);
          for (int a = 0; a <= D; ++a)
            local[cell][a] += weight * (f.size() == 1 ? rule.points[q][a] : simplex.gradients[a][e]);
        }
      }
    });
    Values b(padded(size));
    for (std::size_t at = 0; at < grid.cells.size(); ++at) {
      if (const Index i = unknowns[grid.cells[at]]; i >= 0) b[i] += local[at / (D + 1)][at % (D + 1)];
    }
    return b;
  }

  Values load(std::span<const Expression> f, const model::Settings& settings) const {
    return load(f, simplex_rule<D>(data_degree(f, settings) + 1));
  }

  // M, A and H.
  std::vector<Rows> matrices(const model::Coefficients& coefficients, const model::Settings& settings) const {
    std::vector<Expression> data = coefficients.convection;  // b, then c, then a
    data.push_back(coefficients.reaction);
    data.insert(data.end(), coefficients.diffusion.begin(), coefficients.diffusion.end());
    const Rule<D> rule = simplex_rule<D>(data_degree(data, settings) + 2);
    std::array<std::vector<Entry>, 3> entries;
    entries.fill(std::vector<Entry>(grid.cells.size() * (D + 1)));
    sample(data, rule, 0, [&](Index cell, const Simplex<D>& simplex, const auto& value) {
      const auto& g = simplex.gradients;
      std::array<Point<D>, D> a{};            // its mean
      std::array<Point<D>, D + 1> b{};        // the mean of b lambda_i
      std::array<Barycentric<D>, D + 1> c{};  // the mean of c lambda_i lambda_j
      for (int q = 0; q < rule.size(); ++q) {
        const double w = rule.weights[q];
        const Barycentric<D>& lambda = rule.points[q];
        for (int e = 0; e < D * D; ++e) {
          if (data.size() > D + 2 || e / D == e % D)
            a[e / D][e % D] += w * value(D + 1 + (data.size() > D + 2 ? e : 0), q);
        }
        for (int i = 0; i <= D; ++i) {
          for (int e = 0; e < D; ++e) b[i][e] += w * lambda[i] * value(e, q);
          c[i] = plus(c[i], w * lambda[i] * value(D, q), lambda);
        }
      }
      std::size_t at = static_cast<std::size_t>(cell) * (D + 1) * (D + 1);
      for (int i = 0; i <= D; ++i) {
        for (int j = 0; j <= D; ++j, ++at) {
          const double mass = (i == j ? 2.0 : 1.0) / ((D + 1) * (D + 2));
          double form = detail::dot(b[i], g[j]) + c[i][j];
          for (int e = 0; e < D; ++e) form += g[i][e] * detail::dot(a[e], g[j]);
          const std::array means{mass, form, mass + detail::dot(g[i], g[j])};
          for (int m = 0; m < 3; ++m)
            entries[m][at] = {unknowns[vertex(cell, i)], unknowns[vertex(cell, j)],
                              simplex.volume * means[m]};
        }
      }
    });
    for (auto& list : entries) std::erase_if(list, [](const Entry& e) { return e.row < 0 || e.column < 0; });
    return on_common_pattern(size, entries);
  }

  model::Grid picture(const Values& u) const {
    model::Grid frame = grid;
    model::Field& field = frame.point_fields.emplace_back(model::Field{"u", 1, {}});
    for (const Index i : unknowns) field.values.push_back(i < 0 ? 0 : u[i]);
    return frame;
  }
};

template <int D>
Evolution assemble_evolution(const model::ParabolicData::OnMesh& data, const model::Settings& settings) {
  model::Settings generous;
  generous.extra_quadrature_degree = settings.extra_quadrature_degree + 8;
  const auto space = std::make_shared<const FixedSpace<D>>(data.mesh);
  const auto load = [&](const Expression& f) { return space->load({&f, 1}, generous); };
  std::vector<Rows> matrices = space->matrices(data.coefficients, generous);
  Evolution evolution;
  evolution.M = std::move(matrices[0]);
  evolution.A = std::move(matrices[1]);
  evolution.H = std::move(matrices[2]);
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
  } else {
    const Rule<D> rule = simplex_rule<D>(data_degree({&data.source, 1}, settings) + 1);
    evolution.source = [space, rule, f = data.source](double t) { return space->load({&f, 1}, rule, t); };
  }
  return evolution;
}

}  // namespace

Evolution make_evolution(const model::ParabolicData::OnMesh& data, const model::Settings& settings) {
  return data.mesh.dimension == 2 ? assemble_evolution<2>(data, settings)
                                  : assemble_evolution<3>(data, settings);
}

}  // namespace infsup::fast::detail::parabolic
