// The Johnson-Nedelec coupling of P1 elements in the domain with P0 elements on its boundary:
//   [ A          -M^T ] [ u   ]   [ (F, v) + <phi_0, v> ]
//   [ M / 2 - K   V   ] [ phi ] = [ (M / 2 - K) u_0     ].
// A vector holds the nodes of the space, then the facets of Mesh::boundary.
#pragma once

#include <memory>

#include "fast/adaptive.hpp"
#include "fast/fem/nested.hpp"
#include "fast/fem/preconditioner.hpp"
#include "fast/fem/sampler.hpp"
#include "fast/transmission/boundary_operators.hpp"
#include "fast/transmission/single_layer_preconditioner.hpp"
#include "model/kinds/transmission.hpp"

namespace infsup::fast::detail {

std::unique_ptr<Discretization> discretize_transmission(const model::Problem& problem,
                                                        const model::Settings& settings);

// The boundary of a mesh, whose vertices are numbered on their own.
struct Trace {
  template <int D>
  Trace(const Mesh<D>& mesh, const Space<D, 1>& space);

  Surface surface;
  std::vector<Index> nodes;  // per vertex of the surface
};

// The accuracy and the storage for a boundary of this size.
BoundaryOperators::Options boundary_options(const model::TransmissionData& data,
                                            const model::Settings& settings, Index facets, bool initial_mesh);

// For the cells and facets in which the usual rules miss part of the data.
template <int D>
struct TransmissionRules {
  CellRules<D> source, interior;
  FacetRules<D> jumps, exterior;
};

// body(the facet's number, its cell's simplex, the rule, the samples) for each boundary facet, in parallel.
template <int D, class Body>
void for_boundary_samples(const Mesh<D>& mesh, std::span<const model::Expression> expressions, int degree,
                          const FacetRules<D>& adapted, const Body& body) {
  const std::array<Rule<D>, D + 1> rules = facet_rules<D>(degree);
  const Sampler<D> prototype(expressions);
  for_pieces(static_cast<Index>(mesh.boundary.size()), 256, [&](Index begin, Index end) {
    Sampler<D> sampler = prototype;
    for (Index i = begin; i < end; ++i) {
      const BoundaryFacet& f = mesh.boundary[i];
      const Corners<D> corners = mesh.corners(f.cell);
      const Simplex<D> simplex(corners);
      const Point<D> normal = simplex.normal(f.facet);
      const Rule<D>& rule = adapted.of(mesh, f, rules);
      body(i, simplex, rule, sampler.at(corners, rule.points, &normal));
    }
  });
}

// The preconditioner has two blocks: a V-cycle for A plus a mass term, and the multilevel inverse of V.
template <int D>
class TransmissionSystem : public LevelSystem {
 public:
  using EntryVisitor = std::function<void(Index, Index, double)>;

  // Adds this level to the V-cycle. All references must outlive the system; `kept` may be null.
  TransmissionSystem(const Mesh<D>& mesh, const Space<D, 1>& space, const model::TransmissionData& data,
                     const model::Settings& settings, Preconditioner<D, 1>& v_cycle, KeptIntegrals* kept,
                     const TransmissionRules<D>& rules = {});

  Index size() const { return space_.size() + surface().size(); }
  const Surface& surface() const { return trace_.surface; }
  // Assembled when first needed, since a run that resumes passes through levels without solving them.
  const BoundaryOperators& operators() const;
  const BoundaryOperators::Options& options() const { return options_; }

  bool symmetric() const override { return false; }
  Buffer<double> residual(const Buffer<double>& x) const override;
  void apply(const double* x, double* y) const override;
  ResidualMap triangular_preconditioner() override;
  void precondition(const double* r, double* z) override;
  Buffer<double> weights() const override;
  void visit_entries(const EntryVisitor& entry) const override;

  // Adds to phi the constant that makes its integral exact. That decides the solution far away, where an
  // unfinished iteration would show, in 2D with a factor of log|x|.
  void balance_flux(Buffer<double>& x) const;

  // The Gram matrix of |u|^2 in H1 plus <V phi, phi>. In 2D, V takes logarithmic_unit() as its unit of
  // length.
  void apply_gram(const double* x, double* y) const;
  void visit_gram_entries(const EntryVisitor& entry) const;

  std::span<const double> phi_of(const double* x) const { return {x + space_.size(), x + size()}; }
  // On the vertices of the surface: the approximation of u_0, and that minus u.
  const std::vector<double>& jump() const { return jump_; }
  std::vector<double> w_of(const double* x) const;

 private:
  void assemble_volume(const model::TransmissionData& data, const TransmissionRules<D>& rules,
                       const model::Settings& settings);
  void assemble_boundary_data(const model::TransmissionData& data, const TransmissionRules<D>& rules,
                              const model::Settings& settings);
  // The matrix times x, where `w` stands for minus the trace of u.
  void apply_with(const double* x, const std::vector<double>& w, double* y) const;
  void combine_rows(double* r) const;
  void add_boundary_mass(double factor, const double* phi, double* y) const;
  void visit_operator_entries(const EntryVisitor& single, const EntryVisitor& dipole) const;
  void visit_mass_entries(const EntryVisitor& entry) const;
  double logarithmic_shift() const;

  const Mesh<D>& mesh_;
  const Space<D, 1>& space_;
  Preconditioner<D, 1>& v_cycle_;
  KeptIntegrals* kept_;
  Trace trace_;
  BoundaryOperators::Options options_;
  mutable std::unique_ptr<BoundaryOperators> operators_;
  SingleLayerPreconditioner inverse_V_;
  SplitMatrix positive_;  // A + diag(shift_)
  Buffer<double> shift_;
  Buffer<double> load_;  // of the nodes
  std::vector<double> jump_;
};

// The squared indicators without the term of the boundary residual, which is the dear one.
template <int D>
std::vector<double> estimate_locally(const Mesh<D>& mesh, const Space<D, 1>& space,
                                     const TransmissionSystem<D>& system, const model::TransmissionData& data,
                                     const model::Settings& settings, const Buffer<double>& x,
                                     const TransmissionRules<D>& rules = {});
// Adds that term, and returns the relative accuracy of its quadrature.
template <int D>
double add_boundary_residual(const Mesh<D>& mesh, const TransmissionSystem<D>& system,
                             const Buffer<double>& x, std::vector<double>& indicators);

// The root of |u - interior|^2 in H1 plus diam(E) |phi - d exterior / dn|^2 over the boundary facets E.
template <int D>
double transmission_error(const Mesh<D>& mesh, const Space<D, 1>& space, const Surface& surface,
                          const model::TransmissionData::Exact& exact, const model::Settings& settings,
                          const Buffer<double>& x, const TransmissionRules<D>& rules);

}  // namespace infsup::fast::detail
