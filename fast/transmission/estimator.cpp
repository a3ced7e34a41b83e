// The estimator of section 7. With h = diam(T) or |T|^(1/d), and a piecewise linear approximation g of u_0,
//   eta_T^2 = h^2 |F|^2                                      on T                (1)
//           + h |[du/dn]|^2                                  on interior facets  (2)
//           + h |phi_0 + phi - du/dn|^2                      on facets in Gamma  (3)
//           + h |grad_Gamma ((1/2 - K)(g - u) - V phi)|^2    on facets in Gamma  (4)
//           + h |grad_Gamma (u_0 - g)|^2                     on facets in Gamma  (5)
#include "fast/fem/jumps.hpp"
#include "fast/transmission/transmission.hpp"

namespace infsup::fast::detail {
namespace {

template <int D>
Point<D> p1_gradient(const Simplex<D>& simplex, const Barycentric<D>& u) {
  Point<D> gradient{};
  for (int k = 1; k <= D; ++k) gradient = plus(gradient, u[k] - u[0], simplex.gradients[k]);
  return gradient;
}

template <int D, class Square>
double rule_mean(const Rule<D>& rule, const Square& square) {
  double mean = 0;
  for (int q = 0; q < rule.size(); ++q) mean += rule.weights[q] * square(q);
  return mean;
}

double squared(double value) { return value * value; }

template <int D>
void add_facet_terms(const Mesh<D>& mesh, const std::vector<double>& terms, std::vector<double>& eta2) {
  for (std::size_t i = 0; i < terms.size(); ++i) {
    const Index cell = mesh.boundary[i].cell;
    eta2[cell] += mesh.h(mesh.corners(cell)) * terms[i];
  }
}

}  // namespace

template <int D>
std::vector<double> estimate_locally(const Mesh<D>& mesh, const Space<D, 1>& space,
                                     const TransmissionSystem<D>& system, const model::TransmissionData& data,
                                     const model::Settings& settings, const Buffer<double>& x,
                                     const TransmissionRules<D>& rules) {
  std::vector<double> eta2(mesh.cell_count());
  Buffer<Point<D>> gradients(mesh.cell_count());
  const Sampler<D> source({&data.source, 1});
  const Rule<D> usual = simplex_rule<D>(2 * data_degree({&data.source, 1}, settings));
  for_cell_runs(mesh.cell_count(), [&](std::span<const Index> cells) {
    Sampler<D>(source).for_cells(
        mesh, cells, usual, rules.source, [&](Index cell, const Rule<D>& cell_rule, const Samples& F) {
          const Corners<D> corners = mesh.corners(cell);
          const Simplex<D> simplex(corners);
          gradients[cell] = p1_gradient<D>(simplex, space.coefficients(cell, x.data()));
          eta2[cell] = squared(mesh.h(corners)) * simplex.volume *
                       rule_mean(cell_rule, [&](int q) { return squared(F(0, q)); });  // (1)
        });
  });

  Jumps<D> jumps(mesh);
  for_pieces(mesh.cell_count(), 4096, [&](Index begin, Index end) {
    for (Index cell = begin; cell < end; ++cell) {
      const Simplex<D> simplex(mesh.corners(cell));
      jumps.compute(cell, [&](int facet, Index neighbour, const auto& /*places*/) {  // (2)
        const Point<D> jump = plus(gradients[cell], -1, gradients[neighbour]);
        return simplex.facet_area(facet) * dot(jump, jump);  // u is continuous, so the jump is normal
      });
    }
  });
  jumps.add_to(eta2);

  std::vector<model::Expression> given = gradients_of({&data.jump, 1}, D);
  given.push_back(data.flux_jump);
  const std::span<const double> phi = system.phi_of(x.data());
  std::vector<double> terms(mesh.boundary.size());
  const auto on_facet = [&](Index i, const Simplex<D>& simplex, const Rule<D>& rule, const Samples& at) {
    const BoundaryFacet& f = mesh.boundary[i];
    const Panel& E = system.surface().panels[i];
    const double balance = phi[i] - dot(gradients[f.cell], simplex.normal(f.facet));
    const Vec3 slope = E.gradient_of(system.jump());
    terms[i] = E.measure * rule_mean(rule, [&](int q) {
                 const Vec3 grad_u_0{at(0, q), at(1, q), D == 3 ? at(2, q) : 0};
                 const Vec3 defect = grad_u_0 - inner(grad_u_0, E.normal) * E.normal - slope;
                 return squared(at(D, q) + balance)  // (3)
                        + inner(defect, defect);     // (5)
               });
  };
  for_boundary_samples(mesh, given, 2 * data_degree(given, settings), rules.jumps, on_facet);
  add_facet_terms(mesh, terms, eta2);
  return eta2;
}

template <int D>
double add_boundary_residual(const Mesh<D>& mesh, const TransmissionSystem<D>& system,
                             const Buffer<double>& x, std::vector<double>& indicators) {
  const auto [terms, accuracy] =
      system.operators().trace_gradient_norms(system.phi_of(x.data()), system.w_of(x.data()));
  add_facet_terms(mesh, terms, indicators);  // (4)
  return accuracy;
}

template <int D>
double transmission_error(const Mesh<D>& mesh, const Space<D, 1>& space, const Surface& surface,
                          const model::TransmissionData::Exact& exact, const model::Settings& settings,
                          const Buffer<double>& x, const TransmissionRules<D>& rules) {
  std::vector<model::Expression> inside = gradients_of({&exact.interior, 1}, D);
  inside.push_back(exact.interior);
  const Sampler<D> sampler(inside);
  const Rule<D> usual = simplex_rule<D>(2 * std::max(1, data_degree(inside, settings)));
  const double in_domain = sum_over_cells(mesh.cell_count(), [&](std::span<const Index> cells) {
    double sum = 0;
    Sampler<D>(sampler).for_cells(
        mesh, cells, usual, rules.interior, [&](Index cell, const Rule<D>& cell_rule, const Samples& truth) {
          const Simplex<D> simplex(mesh.corners(cell));
          const Barycentric<D> u = space.coefficients(cell, x.data());
          const Point<D> gradient = p1_gradient<D>(simplex, u);
          sum += simplex.volume * rule_mean(cell_rule, [&](int q) {
                   const Point<D> e = plus(truth.vector<D>(0, q), -1, gradient);
                   return dot(e, e) + squared(truth(D, q) - dot(u, cell_rule.points[q]));
                 });
        });
    return sum;
  });

  const std::vector<model::Expression> outside = gradients_of({&exact.exterior, 1}, D);
  std::vector<double> terms(mesh.boundary.size());
  const auto on_facet = [&](Index i, const Simplex<D>& simplex, const Rule<D>& rule, const Samples& truth) {
    const Point<D> n = simplex.normal(mesh.boundary[i].facet);
    terms[i] = surface.panels[i].diameter() * surface.panels[i].measure * rule_mean(rule, [&](int q) {
                 return squared(dot(truth.vector<D>(0, q), n) - x[space.size() + i]);
               });
  };
  for_boundary_samples(mesh, outside, 2 * data_degree(outside, settings), rules.exterior, on_facet);
  return std::sqrt(std::accumulate(terms.begin(), terms.end(), in_domain));
}

#define INFSUP_INSTANTIATE(D)                                                                                \
  template std::vector<double> estimate_locally(                                                             \
      const Mesh<D>&, const Space<D, 1>&, const TransmissionSystem<D>&, const model::TransmissionData&,      \
      const model::Settings&, const Buffer<double>&, const TransmissionRules<D>&);                           \
  template double add_boundary_residual(const Mesh<D>&, const TransmissionSystem<D>&, const Buffer<double>&, \
                                        std::vector<double>&);                                               \
  template double transmission_error(const Mesh<D>&, const Space<D, 1>&, const Surface&,                     \
                                     const model::TransmissionData::Exact&, const model::Settings&,          \
                                     const Buffer<double>&, const TransmissionRules<D>&);
INFSUP_INSTANTIATE(2)
INFSUP_INSTANTIATE(3)
#undef INFSUP_INSTANTIATE

}  // namespace infsup::fast::detail
