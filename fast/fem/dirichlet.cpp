#include "fast/fem/dirichlet.hpp"

#include <limits>

namespace infsup::fast::detail {
namespace {

// Data such as sqrt(y) on y = 0 has no gradient, but has derivatives along the facet. Writes central
// differences for them in the layout of the sampled gradients.
template <int D>
Samples differences_along(Sampler<D>& g, int components, const Corners<D>& corners, int facet,
                          const Rule<D>& rule, std::vector<double>& slopes) {
  constexpr double step = 1e-6;
  const Simplex<D> simplex(corners);
  const Point<D> normal = simplex.normal(facet);
  slopes.assign(components * D * rule.size(), 0);
  for (int k = 1; k < D; ++k) {
    for (const double shift : {-step, step}) {
      std::vector<Barycentric<D>> points = rule.points;
      for (Barycentric<D>& lambda : points) {
        lambda[facet_vertex(facet, k)] += shift;
        lambda[facet_vertex(facet, 0)] -= shift;
      }
      const Samples values = g.at(corners, points, &normal);
      for (int e = 0; e < components * D; ++e) {
        const double weight = simplex.gradients[facet_vertex(facet, k)][e % D] / (2 * shift);
        for (int q = 0; q < rule.size(); ++q) slopes[e * rule.size() + q] += weight * values(e / D, q);
      }
    }
  }
  return {slopes.data(), rule.points.size()};
}

// The mean square and the largest modulus of g - u_h on a facet.
template <int D, int P>
std::array<double, 2> interpolation_gap(const Mesh<D>& mesh, const Space<D, P>& space, const double* x,
                                        int stride, const BoundaryFacet& f, const Rule<D>& rule, Sampler<D> g,
                                        int components) {
  const Point<D> normal = Simplex<D>(mesh.corners(f.cell)).normal(f.facet);
  const Samples values = g.at(mesh.corners(f.cell), rule.points, &normal);
  double mean = 0, largest = 0;
  for (int i = 0; i < components; ++i) {
    const auto u = space.coefficients(f.cell, x + i, stride);
    for (int q = 0; q < rule.size(); ++q) {
      const double gap = values(i, q) - dot(u, Lagrange<D, P>::values(rule.points[q]));
      mean += rule.weights[q] * gap * gap;
      largest = std::max(largest, std::abs(gap));
    }
  }
  return {mean, largest};
}

}  // namespace

template <int D, int P>
Dirichlet<D, P>::Dirichlet(const std::vector<std::vector<model::Expression>>& values,
                           std::vector<int> condition_of_part, const model::Settings& settings)
    : condition_of_part_(std::move(condition_of_part)),
      adapted_(values, condition_of_part_, 2 * P, settings) {
  for (const std::vector<model::Expression>& g : values) {
    // Facets are few, so data that is no polynomial gets a generous rule.
    const bool polynomial =
        std::ranges::all_of(g, [](const model::Expression& e) { return e.degree().has_value(); });
    const int degree = std::max(data_degree(g, settings) + (polynomial ? 0 : 2), P);
    data_.push_back({static_cast<int>(g.size()), Sampler<D>(g), Sampler<D>(gradients_of(g, D)),
                     facet_rules<D>(2 * degree - 2)});
  }
}

template <int D, int P>
std::vector<char> Dirichlet<D, P>::interpolate(const Mesh<D>& mesh, const Space<D, P>& space, double* x,
                                               int stride) const {
  using Element = Lagrange<D, P>;
  std::vector<BoundaryFacet> facets = mesh.boundary;
  std::erase_if(facets, [&](const BoundaryFacet& f) { return !fixes(f); });
  std::ranges::stable_sort(facets, std::greater{}, [&](const BoundaryFacet& f) {
    return condition(f) < 0 ? std::numeric_limits<int>::max() : condition(f);
  });

  std::vector<Data> data = data_;
  std::vector<char> fixed(space.size());
  for (const BoundaryFacet& f : facets) {
    for (int a = 0; a < Element::size; ++a) {
      const Index node = space.cell_nodes[f.cell][a];
      if (!Element::on_facet(a, f.facet) || fixed[node] != 0) continue;
      fixed[node] = 1;
      double* value = x + std::size_t{1} * stride * node;
      std::fill_n(value, stride, 0.0);
      if (condition(f) < 0) continue;
      const Corners<D> corners = mesh.corners(f.cell);
      const Point<D> normal = Simplex<D>(corners).normal(f.facet);
      Data& g = data[condition(f)];
      const Samples samples =
          g.values.at(corners, std::array<Barycentric<D>, 1>{Element::position(a)}, &normal);
      for (int i = 0; i < g.components; ++i) value[i] = samples(i, 0);
    }
  }
  return fixed;
}

template <int D, int P>
void Dirichlet<D, P>::report_jumps(const Mesh<D>& mesh, const Space<D, P>& space, const double* x, int stride,
                                   const model::Settings& settings) const {
  std::vector<Data> data = data_;
  double largest_jump = 0, largest_value = 0;
  Point<D> where{};
  for (const BoundaryFacet& f : mesh.boundary) {
    if (condition(f) < 0 || !fixes(f)) continue;
    Data& g = data[condition(f)];
    const Corners<D> corners = mesh.corners(f.cell);
    const Point<D> normal = Simplex<D>(corners).normal(f.facet);
    for (int a = 0; a < Lagrange<D, P>::size; ++a) {
      if (!Lagrange<D, P>::on_facet(a, f.facet)) continue;
      const std::array<Barycentric<D>, 1> position = {Lagrange<D, P>::position(a)};
      try {
        const Samples samples = g.values.at(corners, position, &normal);
        for (int i = 0; i < g.components; ++i) {
          const double jump = std::abs(samples(i, 0) - space.coefficients(f.cell, x + i, stride)[a]);
          if (jump > largest_jump) where = point_at<D>(corners, position[0]);
          largest_jump = std::max(largest_jump, jump);
          largest_value = std::max(largest_value, std::abs(samples(i, 0)));
        }
      } catch (const model::InputError&) {
        continue;  // another condition has this node, so the value is never used
      }
    }
  }
  if (largest_jump > 1e-4 * largest_value && largest_jump > 1e-12) {
    settings.notify("the boundary values jump at " + describe_point(where) +
                    ", so the solution is not in H1 and the estimator cannot tend to zero; let them meet "
                    "continuously");
  }
}

template <int D, int P>
void Dirichlet<D, P>::add_indicators(const Mesh<D>& mesh, const Space<D, P>& space, const double* x,
                                     int stride, std::vector<double>& indicators) const {
  std::vector<Data> data = data_;
  for (const BoundaryFacet& f : mesh.boundary) {
    if (condition(f) < 0 || !fixes(f)) continue;
    Data& g = data[condition(f)];
    const Corners<D> corners = mesh.corners(f.cell);
    const Simplex<D> simplex(corners);
    const Point<D> normal = simplex.normal(f.facet);
    const Rule<D>& rule = adapted_.of(mesh, f, g.rules);
    Samples samples{};
    std::vector<double> differences;
    try {
      samples = g.gradients.at(corners, rule.points, &normal);
    } catch (const model::InputError&) {
      samples = differences_along<D>(g.values, g.components, corners, f.facet, rule, differences);
    }
    // This term does not scale with the diffusion, so its rounding would drown the others where that is tiny.
    double steepest = 0;
    for (const Point<D>& slope : simplex.gradients) steepest = std::max(steepest, dot(slope, slope));
    const double noise = std::pow(16 * std::numeric_limits<double>::epsilon(), 2) * steepest;
    double mean = 0;
    for (int i = 0; i < g.components; ++i) {
      const auto u = space.coefficients(f.cell, x + i, stride);
      for (int q = 0; q < rule.size(); ++q) {
        const Point<D> given = samples.vector<D>(D * i, q);
        Point<D> e = plus(given, -1, Lagrange<D, P>::gradient(simplex, rule.points[q], u));
        e = plus(e, -dot(e, normal), normal);
        if (dot(e, e) > noise * (dot(u, u) + dot(given, given) * dot(corners[0], corners[0])))
          mean += rule.weights[q] * dot(e, e);
      }
    }
    indicators[f.cell] += mesh.h(corners) * simplex.facet_area(f.facet) * mean;
    if (adapted_.find(mesh, f) == nullptr) continue;
    const double gap = interpolation_gap(mesh, space, x, stride, f, rule, g.values, g.components)[0];
    indicators[f.cell] += simplex.facet_area(f.facet) * gap / mesh.h(corners);
  }
}

template <int D, int P>
void Dirichlet<D, P>::add_doubts(const Mesh<D>& mesh, const Space<D, P>& space, const double* x, int stride,
                                 std::vector<std::string>& doubts) const {
  adapted_.add_doubts(mesh, doubts);
  double largest_gap = 0, lowest = std::numeric_limits<double>::infinity(), highest = -lowest;
  Index where = 0;
  for (const BoundaryFacet& f : mesh.boundary) {
    if (!fixes(f)) continue;
    for (int i = 0; i < stride; ++i) {
      const double value = space.coefficients(f.cell, x + i, stride)[facet_vertex(f.facet, 0)];
      lowest = std::min(lowest, value);
      highest = std::max(highest, value);
    }
    const Rule<D>* rule = adapted_.find(mesh, f);
    if (rule == nullptr) continue;
    const Data& g = data_[condition(f)];
    const double gap = interpolation_gap(mesh, space, x, stride, f, *rule, g.values, g.components)[1];
    if (gap > largest_gap) where = f.cell;
    largest_gap = std::max(largest_gap, gap);
  }
  if (largest_gap == 0 || largest_gap <= 0.1 * (highest - lowest)) return;
  doubts.push_back(
      "near " + describe_point(centroid<D>(mesh.corners(where))) +
      " the boundary values jump or vary between the nodes of the last mesh, so the solution misses "
      "part of them; go further, and let the values be continuous");
}

template class Dirichlet<2, 1>;
template class Dirichlet<2, 2>;
template class Dirichlet<3, 1>;
template class Dirichlet<3, 2>;

}  // namespace infsup::fast::detail
