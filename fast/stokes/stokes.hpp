// Taylor-Hood elements for the Stokes problem (Theorem 21). The equations are divided by the viscosity, so
// inside this folder the viscosity is 1, and `force` and `pressure` are the user's over the viscosity.
#pragma once

#include <atomic>
#include <memory>

#include "fast/adaptive.hpp"
#include "fast/fem/dirichlet.hpp"
#include "fast/fem/nested.hpp"
#include "fast/stokes/blocks.hpp"
#include "model/kinds/stokes.hpp"

namespace infsup::fast::detail {

std::unique_ptr<Discretization> discretize_stokes(const model::Problem& problem,
                                                  const model::Settings& settings);

// What stays the same on all levels.
template <int D>
struct StokesSetting {
  StokesSetting(const model::StokesData& data, const model::Settings& settings);

  double viscosity;
  Sampler<D> force;  // the user's
  Rule<D> load_rule;
  Rule<D> residual_rule;
  Dirichlet<D, 2> dirichlet;
  CellRules<D> adapted;        // they replace both rules of a cell
  std::vector<bool> enclosed;  // per piece of the domain: it has no outflow
};

// Which pieces are enclosed. Throws if one of them has a net flux, or if a piece has no fixed velocity.
template <int D>
std::vector<bool> enclosed_pieces(const Mesh<D>& mesh, const model::StokesData& data,
                                  const std::string& file);

template <int D>
class SlowModes;

// entry(row, column, value) for [K B^T; B 0] without boundary conditions; repeated entries add up.
template <int D>
void visit_stokes_entries(const TaylorHood<D>& spaces,
                          const std::function<void(Index, Index, double)>& entry);

// [K B^T; B 0] with its boundary conditions, load and preconditioner. No matrix is stored.
template <int D>
class StokesSystem : public LevelSystem {
 public:
  // Writes the boundary values into x, and adds this level to `coarse`. All arguments but x must outlive it.
  StokesSystem(const TaylorHood<D>& spaces, const StokesSetting<D>& setting, CoarseCorrection<D, 2>& coarse,
               Buffer<double>& x);

  bool symmetric() const override { return true; }
  Buffer<double> residual(const Buffer<double>& x) const override;
  void apply(const double* x, double* y) const override;
  void precondition(const double* r, double* z) override;
  ResidualMap triangular_preconditioner() override;
  std::optional<SinglePrecision> in_single_precision() override;
  Buffer<double> weights() const override;
  void visit_entries(const std::function<void(Index, Index, double)>& entry) const override {
    visit_stokes_entries(spaces_, entry);
  }
  std::vector<Index> redundant() const override;

  std::int64_t dofs() const {
    return D * (spaces_.velocity.size() - std::ssize(fixed_nodes_)) + spaces_.pressure.size();
  }
  // Built on first use.
  template <class T>
  StokesBlocks<D, T>& blocks() const {
    auto& blocks = std::get<std::optional<StokesBlocks<D, T>>>(blocks_);
    return blocks ? *blocks : blocks.emplace(spaces_, stiffness_diagonal_, mass_diagonal_, coarse_);
  }
  // Adds their correction to the preconditioner. They must outlive the system.
  void treat(const SlowModes<D>& modes) { slow_modes_ = &modes; }
  // Gives the pressure mean zero on each enclosed piece.
  void normalize(Buffer<double>& x) const;

 private:
  static constexpr int W = TaylorHood<D>::W;
  using Velocity = Lanes<W>;

  // Fills the load and the diagonals, and returns the P1 Laplacian.
  Buffer<CellWeights<D>> assemble();
  void share_pressures();
  // Per piece of the domain, the sum of term(i) over its pressures.
  template <class Term>
  std::vector<double> sum_by_piece(const Term& term) const;
  template <class T>
  void apply_in(const T* x, T* y) const;
  template <class T>
  void eliminate(T* r, T* z);
  template <class T>
  void precondition_pressure(const T* r, T* z);
  template <class T>
  void clear_fixed(T* y) const;

  const TaylorHood<D>& spaces_;
  const StokesSetting<D>& setting_;
  CoarseCorrection<D, 2>& coarse_;
  const SlowModes<D>* slow_modes_ = nullptr;
  mutable std::tuple<std::optional<StokesBlocks<D, float>>, std::optional<StokesBlocks<D, double>>> blocks_;
  std::atomic<bool> suits_single_ = true;
  Buffer<double> stiffness_diagonal_;  // zero at the fixed nodes
  Buffer<double> mass_diagonal_;
  Buffer<double> load_;  // of the velocity
  std::vector<Index> fixed_nodes_;
  Buffer<int> pressure_pieces_;
  // The hat function's integral over the volume of its piece; 0 unless that is enclosed.
  Buffer<double> pressure_shares_;
};

struct StokesEstimate {
  std::vector<double> indicators;  // squared
  double velocity_gradient = 0;
  double pressure = 0;
};

template <int D>
StokesEstimate estimate_stokes(const TaylorHood<D>& spaces, const StokesSetting<D>& setting,
                               const Buffer<double>& x);

// The velocity's gradient, then the pressure.
std::vector<model::Expression> exact_fields(const model::StokesData::Exact& exact);

// In the user's units.
template <int D>
double stokes_error(const TaylorHood<D>& spaces, const StokesSetting<D>& setting, const Buffer<double>& x,
                    const model::StokesData::Exact& exact, const CellRules<D>& adapted,
                    const model::Settings& settings);

}  // namespace infsup::fast::detail
