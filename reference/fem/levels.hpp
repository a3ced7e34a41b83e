// The levels of a finite element problem as an audit takes them.
#pragma once

#include "model/galerkin.hpp"
#include "reference/fem/assembly.hpp"

namespace infsup::reference::detail {

class Levels {
 public:
  // The mesh of the last call to next(), if there was one.
  const std::optional<Mesh>& coarse_mesh() const { return coarse_mesh_; }
  // From the space of this degree on that mesh; without entries on the first level.
  SparseMatrix prolongation_to(const Mesh& mesh, const Space& space) const;

  // The Gram matrix G, the prolongation P and the solution u cover all coefficients.
  model::GalerkinLevel next(const Mesh& mesh, const GalerkinSystem& system, const SparseMatrix& G,
                            const SparseMatrix& P, const Values& u, const char* norm);

 private:
  std::optional<Mesh> coarse_mesh_;
  std::vector<Index> coarse_numbers_;
  Index coarse_unknowns_ = 0;
};

}  // namespace infsup::reference::detail
