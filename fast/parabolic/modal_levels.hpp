// Lemma 23's Petrov-Galerkin system as sparse matrices. In space its basis is that of the eigenvectors of H
// over M, in which the norms of V and V* are diagonal. For the heat equation A is diagonal too.
#pragma once

#include "fast/parabolic/time_stepping.hpp"
#include "model/galerkin.hpp"

namespace infsup::fast::detail::parabolic {

class ModalTimeStepping : public TimeStepping, public model::Auditable {
 public:
  using TimeStepping::TimeStepping;
  model::GalerkinLevel galerkin_level() override;

 private:
  void find_modes();
  std::span<const double> mode(Index m) const { return {&modes_[m * lambda_.size()], lambda_.size()}; }
  void add_prolongations(const Partition& coarse, model::GalerkinLevel& level) const;

  Values modes_;   // one after the other, orthonormal in M
  Values lambda_;  // their squared norms in V
  Triplets A_;
  std::optional<Partition> last_;
};

}  // namespace infsup::fast::detail::parabolic
