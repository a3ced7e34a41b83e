// An incompressible flow exists in an enclosed piece only if the data's net flux vanishes. That integral is
// taken adaptively, so that kinks and singularities of sound data are not mistaken for a flux.
#include <fmt/core.h>

#include <algorithm>
#include <queue>
#include <utility>

#include "fast/stokes/stokes.hpp"

namespace infsup::fast::detail {
namespace {

template <int D>
class FluxIntegral {
 public:
  double flux = 0;
  double size = 0;  // the integral of |g|
  double error = 0;
  double adapted_flux = 0, adapted_error = 0;  // over the facets that came with a rule

  explicit FluxIntegral(std::vector<Sampler<D>>& data) : data_(data) {}

  void add_facet(const Corners<D>& cell, int facet, int condition) {
    const Simplex<D> simplex(cell);
    Patch patch{{}, simplex.normal(facet), simplex.facet_area(facet), condition};
    for (int k = 0; k <= D; ++k) patch.corners[k] = cell[k < D ? facet_vertex(facet, k) : facet];
    start_.push_back(patch);
  }

  // With a rule that is adapted to the data, and good to about a thousandth.
  void add_facet(const Corners<D>& cell, int facet, int condition, const Rule<D>& rule) {
    const Simplex<D> simplex(cell);
    const Point<D> normal = simplex.normal(facet);
    const Samples g = data_[condition].at(cell, rule.points, &normal);
    for (int q = 0; q < rule.size(); ++q) {
      const double term = simplex.facet_area(facet) * rule.weights[q] * dot(g.vector<D>(0, q), normal);
      adapted_flux += term;
      adapted_error += 1e-3 * std::abs(term);
    }
  }

  void integrate() {
    // Both rules could miss a narrow jet on a coarse facet.
    while (!start_.empty() && start_.size() < 500) {
      for (const Patch& patch : std::exchange(start_, {})) {
        for (const Patch& half : halves(patch)) start_.push_back(half);
      }
    }
    for (const Patch& patch : start_) add(patch);
    for (int step = 0; step < 5000 && error > 1e-8 * size; ++step) {
      const Patch worst = patches_.top();
      // Smaller patches would put their points on a singularity by rounding.
      if (worst.generation > 30) break;
      patches_.pop();
      flux -= worst.flux;
      size -= worst.size;
      error -= worst.error;
      for (const Patch& half : halves(worst)) add(half);
    }
  }

 private:
  struct Patch {
    Corners<D> corners;  // the last has no weight
    Point<D> normal;
    double area;
    int condition;
    int generation = 0;
    double flux = 0, size = 0, error = 0;

    bool operator<(const Patch& other) const { return error < other.error; }
  };

  static std::array<Patch, 2> halves(Patch patch) {
    patch.area /= 2;
    ++patch.generation;
    const Corners<D> old = patch.corners;
    patch.corners[D - 1] = midpoint(old[0], old[1]);
    std::array<Patch, 2> result = {patch, patch};
    result[1].corners[0] = old[1];
    if (D == 3) result[0].corners[1] = result[1].corners[1] = old[2];
    return result;
  }

  void add(Patch patch) {
    std::array<double, 2> fluxes{};
    patch.size = 0;
    for (int i = 0; i < 2; ++i) {
      const Samples g = data_[patch.condition].at(patch.corners, rules_[i].points, &patch.normal);
      for (int q = 0; q < rules_[i].size(); ++q) {
        const Point<D> value = g.vector<D>(0, q);
        fluxes[i] += patch.area * rules_[i].weights[q] * dot(value, patch.normal);
        patch.size += patch.area * rules_[i].weights[q] * std::sqrt(dot(value, value)) / 2;
      }
    }
    flux += patch.flux = fluxes[1];
    size += patch.size;
    error += patch.error = std::abs(fluxes[1] - fluxes[0]);
    patches_.push(patch);
  }

  std::vector<Sampler<D>>& data_;
  const std::array<Rule<D>, 2> rules_ = {facet_rules<D>(5)[D], facet_rules<D>(11)[D]};
  std::vector<Patch> start_;
  std::priority_queue<Patch> patches_;
};

// Bisection is the more accurate, but may never meet a narrow jet. Adapted rules tell.
template <int D>
void correct_for_jets(const Mesh<D>& mesh, const model::StokesData& data, const FacetRules<D>& adapted,
                      int piece, std::vector<Sampler<D>>& velocities, FluxIntegral<D>& integral) {
  FluxIntegral<D> second(velocities);
  for (const BoundaryFacet& f : mesh.boundary) {
    const int condition = data.condition_of_part[f.part];
    if (condition < 0 || mesh.roots[mesh.cells[f.cell].root].piece != piece) continue;
    if (const Rule<D>* rule = adapted.find(mesh, f)) {
      second.add_facet(mesh.corners(f.cell), f.facet, condition, *rule);
    } else {
      second.add_facet(mesh.corners(f.cell), f.facet, condition);
    }
  }
  if (second.adapted_error == 0) return;
  second.integrate();
  const double flux = second.flux + second.adapted_flux, error = second.error + second.adapted_error;
  if (std::abs(flux - integral.flux) <= 10 * (error + integral.error)) return;
  integral.flux = flux;
  integral.error = error;
}

}  // namespace

template <int D>
std::vector<bool> enclosed_pieces(const Mesh<D>& mesh, const model::StokesData& data,
                                  const std::string& file) {
  std::vector<Sampler<D>> velocities;
  for (const model::StokesData::Condition& condition : data.conditions)
    velocities.emplace_back(condition.velocity);
  std::vector<std::vector<model::Expression>> formulas(data.conditions.size());
  std::ranges::transform(data.conditions, formulas.begin(), &model::StokesData::Condition::velocity);
  FacetRules<D> adapted(formulas, data.condition_of_part, 4, {});
  adapted.follow(mesh);
  std::vector<std::vector<BoundaryFacet>> boundaries(mesh.piece_count);
  for (const BoundaryFacet& f : mesh.boundary)
    boundaries[mesh.roots[mesh.cells[f.cell].root].piece].push_back(f);

  std::vector<bool> enclosed;
  for (const std::vector<BoundaryFacet>& boundary : boundaries) {
    const std::string piece = mesh.piece_count == 1
                                  ? "the domain"
                                  : "the piece of the domain at " +
                                        describe_point(centroid<D>(mesh.corners(boundary.front().cell)));
    FluxIntegral<D> integral(velocities);
    std::size_t outflows = 0;
    for (const BoundaryFacet& f : boundary) {
      const int condition = data.condition_of_part[f.part];
      if (condition < 0) continue;
      if (data.conditions[condition].outflow) {
        ++outflows;
      } else {
        integral.add_facet(mesh.corners(f.cell), f.facet, condition);
      }
    }
    if (outflows == boundary.size()) {
      throw model::NumericalError(fmt::format(
          "{}: the problem is singular: the whole boundary of {} is outflow, so no velocity is fixed", file,
          piece));
    }
    enclosed.push_back(outflows == 0);
    if (outflows > 0) continue;
    integral.integrate();
    correct_for_jets(mesh, data, adapted, mesh.roots[mesh.cells[boundary.front().cell].root].piece,
                     velocities, integral);
    if (std::abs(integral.flux) > 1e-6 * integral.size + 10 * integral.error) {
      throw model::InputError(fmt::format(
          "{}: the boundary velocity has a net flux of {:.6g} out of {}, which has no outflow, so no "
          "incompressible flow exists; balance the data, or add a [[boundary]] entry with outflow = true",
          file, integral.flux, piece));
    }
  }
  return enclosed;
}

template std::vector<bool> enclosed_pieces(const Mesh<2>&, const model::StokesData&, const std::string&);
template std::vector<bool> enclosed_pieces(const Mesh<3>&, const model::StokesData&, const std::string&);

}  // namespace infsup::fast::detail
