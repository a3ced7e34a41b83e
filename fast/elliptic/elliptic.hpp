// -div(a grad u) + b . grad u + c u = f, with Lagrange elements of degree P.
#pragma once

#include <limits>
#include <memory>

#include "fast/adaptive.hpp"
#include "fast/fem/differences.hpp"
#include "fast/fem/dirichlet.hpp"
#include "fast/fem/nested.hpp"
#include "fast/fem/preconditioner.hpp"
#include "model/kinds/elliptic.hpp"

namespace infsup::fast::detail {

std::unique_ptr<Discretization> discretize_elliptic(const model::Problem& problem,
                                                    const model::Settings& settings);

// The diffusion among sampled expressions, where it comes first.
template <int D>
struct Diffusion {
  int entries;  // 1 or D * D

  Point<D> times(const Samples& a, int q, const Point<D>& v) const {
    if (entries == 1) return scaled(a(0, q), v);
    Point<D> product;
    for (int i = 0; i < D; ++i) product[i] = dot(a.vector<D>(D * i, q), v);
    return product;
  }
  double entry(const Samples& a, int q, int i, int j) const {
    return entries > 1 ? a(D * i + j, q) : i == j ? a(0, q) : 0;
  }
};

// What stays the same on all levels.
template <int D, int P>
struct EllipticSetting {
  EllipticSetting(const model::EllipticData& data, const model::Settings& settings);

  // Call it with the initial mesh, and then with each refinement.
  void follow(const Mesh<D>& mesh) {
    adapted.follow(mesh);
    adapted_fluxes.follow(mesh);
    dirichlet.follow(mesh);
  }

  // The places of the coefficients in the samples of `form` and `residual`, after the diffusion.
  int b() const { return a.entries; }
  int c() const { return a.entries + D; }
  int f() const { return a.entries + D + 1; }
  int a_gradients() const { return a.entries + D + 2; }  // in `residual`, unless constant

  Diffusion<D> a;
  std::string diffusion_origin;
  bool constant_diffusion;
  bool diffusion_may_jump;
  bool symmetric;  // as far as the formulas show
  bool positive;   // symmetric, with a constant c >= 0
  Sampler<D> diffusion, form, residual;
  Rule<D> form_rule, residual_rule;
  std::array<Rule<D>, D + 1> jump_rules, flux_rules;
  std::vector<Sampler<D>> boundary_data;  // per condition
  Dirichlet<D, P> dirichlet;
  CellRules<D> adapted;  // they replace both rules of a cell
  FacetRules<D> adapted_fluxes;
};

// The preconditioner is a V-cycle for (sym(a) grad u, grad v) + (|c| u, v). It ignores the convection and the
// sign of c, which are compact perturbations: they raise the number of iterations, but not with the level.
template <int D, int P>
class EllipticSystem : public LevelSystem {
 public:
  // Writes the boundary values into x, and adds this level to the V-cycle. `space` and `v_cycle` must outlive
  // it.
  EllipticSystem(const Mesh<D>& mesh, const Space<D, P>& space, const EllipticSetting<D, P>& setting,
                 Preconditioner<D, P>& v_cycle, Buffer<double>& x);

  bool symmetric() const override { return matrix().upper.empty(); }
  Buffer<double> residual(const Buffer<double>& x) const override;
  void apply(const double* x, double* y) const override {
    differences_ ? differences_->apply(x, y) : multiply(matrix(), x, y);
  }
  void precondition(const double* r, double* z) override {
    v_cycle_.apply(space_, positive_, r, z);
    if (differences_) differences_->correct_bodies(r, z);
  }
  Differences* differences() override { return differences_.get(); }
  Buffer<double> weights() const override { return positive_.diagonal; }
  void visit_entries(const std::function<void(Index, Index, double)>& entry) const override {
    matrix().for_entries(entry);
  }

  std::int64_t dofs() const { return dofs_; }
  // What divides the estimator before the residual is held against it: the root of the largest diffusion, for
  // the units; more where it is anisotropic, which acts like flat cells; and 100 more if the reaction is
  // negative somewhere, since a resonance hides error from the residual.
  // With a high contrast the algebraic error must also be small in the weakest material, beside the estimator
  // over the `effective_diffusion`.
  double estimator_scale(double effective_diffusion) const {
    if (cuts_cells_) return std::numeric_limits<double>::infinity();
    return std::max(std::sqrt(strongest_), effective_diffusion / std::sqrt(weakest_)) *
           (may_resonate_ ? 100 : 1);
  }
  // Whether a high contrast lies within a cell. Neither the estimator nor the V-cycle then says much about
  // the algebraic error, so the scale is infinite.
  bool contrast_cuts_cells() const { return cuts_cells_; }
  // For a high contrast, and else empty: the mean diffusion of each cell, and what the solution adds to x.
  std::span<const double> diffusions() const { return diffusions_; }
  std::span<const double> low() const {
    return differences_ ? differences_->low() : std::span<const double>();
  }

 private:
  // Leaves out the `fixed` nodes. If `row_sums` is not empty, it gets those of both forms.
  Buffer<CellWeights<D>> assemble(const Mesh<D>& mesh, const EllipticSetting<D, P>& setting,
                                  std::span<const char> fixed, const Buffer<double>& x,
                                  std::span<Buffer<double>> row_sums);
  void assemble_differences(const Mesh<D>& mesh, const EllipticSetting<D, P>& setting,
                            std::span<const char> fixed, const Buffer<double>& x);
  const SplitMatrix& matrix() const { return general_.pattern ? general_ : positive_; }

  const Space<D, P>& space_;
  Preconditioner<D, P>& v_cycle_;
  SplitMatrix positive_;
  SplitMatrix general_;  // empty if it equals positive_
  Buffer<double> load_;
  std::int64_t dofs_ = 0;
  Buffer<double> diffusions_;
  double strongest_ = 0, weakest_ = std::numeric_limits<double>::infinity();
  bool may_resonate_ = false, cuts_cells_ = false;
  std::unique_ptr<Differences> differences_;
};

// The squared indicators, of x + low if that is given.
template <int D, int P>
std::vector<double> estimate_elliptic(const Mesh<D>& mesh, const Space<D, P>& space,
                                      const EllipticSetting<D, P>& setting, const Buffer<double>& x,
                                      std::span<const double> low = {});

}  // namespace infsup::fast::detail
