// The levels of the finite element kinds in their own norms, from the grids and the system that they export.
#pragma once

#include <vector>

#include "fast/adaptive.hpp"
#include "model/galerkin.hpp"

namespace infsup::fast::detail {

class NodalLevels {
 public:
  // The norm is |grad u|, or that of H1 if some piece of the domain has no fixed value.
  model::GalerkinLevel elliptic(const Discretization& problem, bool all_pieces_fixed);
  // `enclosures` has per cell the number of its piece, or -1 if that has an outflow. Each enclosed piece gets
  // a multiplier for the mean of its pressure. With the constants these span a summand of X that is
  // orthogonal in the norm and in the form, and on which the form is an isometry: no constant changes.
  model::GalerkinLevel stokes(const Discretization& problem, double viscosity,
                              const std::vector<int>& enclosures);
  model::GalerkinLevel transmission(const Discretization& problem);

  // What the next level needs of this one.
  struct Numbering {
    model::Grid grid;
    std::vector<Index> element_dofs;  // with the fixed coefficients numbered after the free ones
    Index unknowns = 0, coefficients = 0;
  };

 private:
  Numbering last_;
};

class CoupledDiscretization : public Discretization, public model::Auditable {
 public:
  model::GalerkinLevel galerkin_level() override { return levels_.transmission(*this); }

 private:
  NodalLevels levels_;
};

}  // namespace infsup::fast::detail
