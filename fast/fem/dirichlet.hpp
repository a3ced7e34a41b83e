// Prescribed values on the boundary: their nodal interpolation, and what that leaves for the estimator.
#pragma once

#include <string>
#include <vector>

#include "fast/fem/sampler.hpp"
#include "fast/fem/space.hpp"

namespace infsup::fast::detail {

template <int D, int P>
class Dirichlet {
 public:
  // `values` has the components of each condition, and none for one that fixes nothing. A part without a
  // condition is fixed to zero.
  Dirichlet(const std::vector<std::vector<model::Expression>>& values, std::vector<int> condition_of_part,
            const model::Settings& settings);

  // Call it with the initial mesh, and then with each refinement.
  void follow(const Mesh<D>& mesh) { adapted_.follow(mesh); }

  int condition(const BoundaryFacet& facet) const { return condition_of_part_[facet.part]; }
  bool fixes(const BoundaryFacet& facet) const {
    return condition(facet) < 0 || data_[condition(facet)].components > 0;
  }

  // Writes the fixed nodes' values into x, and returns which nodes they are. Where conditions meet, the
  // default zero comes first, then the last condition.
  std::vector<char> interpolate(const Mesh<D>& mesh, const Space<D, P>& space, double* x, int stride) const;

  // Tells the user of a vertex at which two conditions disagree: such data has no solution in H1.
  void report_jumps(const Mesh<D>& mesh, const Space<D, P>& space, const double* x, int stride,
                    const model::Settings& settings) const;

  // Adds h |tangential gradient of (g - u_h)|^2 over the facets with given values. Where the usual rule
  // misses part of g, that may be a step without any gradient, so |g - u_h|^2 / h is added too.
  void add_indicators(const Mesh<D>& mesh, const Space<D, P>& space, const double* x, int stride,
                      std::vector<double>& indicators) const;

  // Tells of values that lie between the nodes.
  void add_doubts(const Mesh<D>& mesh, const Space<D, P>& space, const double* x, int stride,
                  std::vector<std::string>& doubts) const;

 private:
  struct Data {
    int components;
    Sampler<D> values;
    Sampler<D> gradients;
    std::array<Rule<D>, D + 1> rules;
  };

  std::vector<Data> data_;
  std::vector<int> condition_of_part_;
  FacetRules<D> adapted_;
};

}  // namespace infsup::fast::detail
