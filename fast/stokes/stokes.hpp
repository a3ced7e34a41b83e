// Taylor-Hood elements for the Stokes problem (Theorem 21). The equations are divided by the viscosity, so
// inside this folder the viscosity is 1, and `force` and `pressure` are the user's over the viscosity.
#pragma once

#include <memory>

#include "fast/adaptive.hpp"
#include "fast/fem/dirichlet.hpp"
#include "fast/fem/preconditioner.hpp"
#include "fast/solver/nested.hpp"
#include "fast/support/simd.hpp"
#include "model/kinds/stokes.hpp"

namespace infsup::fast::detail {

std::unique_ptr<Discretization> discretize_stokes(const model::Problem& problem,
                                                  const model::Settings& settings);

// A vector holds the velocity, W entries per node of which the first D are used, and then the pressure.
template <int D>
struct TaylorHood {
  static constexpr int W = D == 2 ? 2 : 4;
  using Velocity = Lanes<W>;

  Mesh<D> mesh;
  Space<D, 2> velocity;
  Space<D, 1> pressure;

  explicit TaylorHood(Mesh<D> cells)
      : mesh(std::move(cells)), velocity(mesh, order_mesh(mesh)), pressure(mesh, velocity.ordering) {}

  Index pressure_offset() const { return W * velocity.size(); }
  Index size() const { return pressure_offset() + pressure.size(); }

  static Velocity in_lanes(const Point<D>& p) {
    if constexpr (D == 2) {
      return Velocity{p[0], p[1]};
    } else {
      return Velocity{p[0], p[1], p[2], 0};
    }
  }
};

// What stays the same on all levels.
template <int D>
struct StokesSetting {
  StokesSetting(const model::StokesData& data, const model::Settings& settings);

  double viscosity;
  Sampler<D> force;  // the user's
  Rule<D> load_rule;
  Rule<D> residual_rule;
  Dirichlet<D, 2> dirichlet;
  std::vector<bool> enclosed;  // per piece of the domain: it has no outflow
};

// Which pieces are enclosed. Throws if one of them has a net flux, or if a piece has no fixed velocity.
template <int D>
std::vector<bool> enclosed_pieces(const Mesh<D>& mesh, const model::StokesData& data,
                                  const std::string& file);

template <int D>
class SlowModes;

// [K B^T; B 0], with K assembled once for all components and B applied cell by cell. The preconditioner is a
// V-cycle for K, and symmetric Gauss-Seidel for the pressure's mass matrix.
template <int D>
class StokesSystem : public LevelSystem {
 public:
  // Writes the boundary values into x, and adds this level to the V-cycle. All arguments but x must outlive
  // it.
  StokesSystem(const TaylorHood<D>& spaces, const StokesSetting<D>& setting, Preconditioner<D, 2>& v_cycle,
               Buffer<double>& x);

  bool symmetric() const override { return true; }
  Buffer<double> residual(const Buffer<double>& x) const override;
  void apply(const double* x, double* y) const override;
  void precondition(const double* r, double* z) override;
  ResidualMap triangular_preconditioner() override;
  Buffer<double> weights() const override;
  void visit_entries(const std::function<void(Index, Index, double)>& entry) const override;
  std::vector<Index> redundant() const override;

  std::int64_t dofs() const {
    return D * (spaces_.velocity.size() - std::ssize(fixed_nodes_)) + spaces_.pressure.size();
  }
  const SparseMatrix& stiffness() const { return stiffness_; }
  const SparseMatrix& pressure_mass() const { return mass_; }
  // Adds their correction to the preconditioner. They must outlive the system.
  void treat(const SlowModes<D>& modes) { slow_modes_ = &modes; }
  // Gives the pressure mean zero on each enclosed piece.
  void normalize(Buffer<double>& x) const;

 private:
  static constexpr int W = TaylorHood<D>::W;
  using Velocity = Lanes<W>;

  // One cell's part of B.
  struct Coupling {
    std::array<Point<D>, D> gradients;  // of barycentric coordinates 1 to D, times |T| / ((D + 1) (D + 2))
    std::array<Index, Lagrange<D, 2>::size> nodes;
    std::array<Index, D + 1> pressures;

    void add_divergence(const Velocity* u, double* q) const;  // q += B u
    void add_gradient(const double* p, Velocity* v) const;    // v += B^T p

   private:
    void unpack(Velocity* g) const;
  };

  void assemble_velocity(const Buffer<double>& x, std::span<const char> fixed);
  void assemble_pressure();
  void precondition_pressure(const double* r, double* z);
  void clear_fixed(double* y) const;

  const TaylorHood<D>& spaces_;
  const StokesSetting<D>& setting_;
  Preconditioner<D, 2>& v_cycle_;
  const SlowModes<D>* slow_modes_ = nullptr;
  SparseMatrix stiffness_;
  SparseMatrix mass_;
  Buffer<Coupling> couplings_;  // in the order of Ordering::cells
  Buffer<double> load_;         // of the velocity
  std::vector<Index> fixed_nodes_;
  Buffer<int> pressure_pieces_;
  Buffer<double>
      pressure_shares_;  // the hat function's integral over the volume of its piece; 0 unless enclosed
  Buffer<double> work_;
};

struct StokesEstimate {
  std::vector<double> indicators;  // squared
  double velocity_gradient = 0;
  double pressure = 0;
};

template <int D>
StokesEstimate estimate_stokes(const TaylorHood<D>& spaces, const StokesSetting<D>& setting,
                               const Buffer<double>& x);

// In the user's units.
template <int D>
double stokes_error(const TaylorHood<D>& spaces, const StokesSetting<D>& setting, const Buffer<double>& x,
                    const model::StokesData::Exact& exact, const model::Settings& settings);

}  // namespace infsup::fast::detail
