// The Galerkin entries of V and K for two panels of any size and position.
#pragma once

#include <array>
#include <vector>

#include "fast/transmission/panel_rules.hpp"

namespace infsup::fast::detail {

struct PairIntegrals {
  double single = 0;               // <V 1_T, 1_S>
  std::array<double, 3> from_T{};  // <K lambda_j^T, 1_S>
  std::array<double, 3> from_S{};  // <K lambda_j^S, 1_T>

  PairIntegrals swapped() const { return {single, from_S, from_T}; }
};

// The error is about `accuracy` times the size of the kernel times |S| |T|. Holds scratch space: one per
// task.
class PairIntegrator {
 public:
  PairIntegrator(int dimension, double accuracy);

  // Whether the two lie so close that their integrals are worth keeping.
  static bool is_costly(const Panel& S, const Panel& T) {
    const double reach = 1.5 * (S.radius + T.radius);
    return inner(S.centre - T.centre, S.centre - T.centre) < reach * reach;
  }
  // Exchanging S and T gives the same bits, swapped.
  PairIntegrals operator()(const Panel& S, const Panel& T);

 private:
  int gauss_order(double radius, double distance) const;
  PairIntegrals ordered(const Panel& small, const Panel& large);
  PairIntegrals along_line(const Panel& S, const Panel& T, int from, int to);
  PairIntegrals touching(const Panel& S, const Panel& T, int apex_S, int apex_T);
  PairIntegrals nested(const Panel& S, const Panel& T);

  int dimension_;
  double accuracy_;
  int distant_order_;  // the highest that is cheaper than a closed form
  std::array<double, max_panel_order + 1>
      reach_{};  // per order: the largest radius / distance that it serves
  std::vector<Singularity> singularities_;
  std::vector<LineNode> outer_, inner_;
  PanelRule rule_;
};

}  // namespace infsup::fast::detail
