// An elliptic, Stokes or transmission problem on one small mesh: the form, the spaces and the estimator of
// `fast`, as dense matrices and as a function of any coefficients. Boundary values are zero, the viscosity is
// 1 and u_0 is affine, so that the data are the same on every mesh.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <variant>

#include "fast/axioms/eigenvalues.hpp"
#include "fast/mesh/mesh.hpp"
#include "model/problem.hpp"

namespace infsup::fast::detail {
class LevelSystem;
}

namespace infsup::fast::detail::axioms {

using Squares = std::vector<double>;  // one per cell
using AnyMesh = std::variant<Mesh<2>, Mesh<3>>;

// The relative error that every claim allows for rounding: 2^23 units, for solves and eigenvalue problems
// with a few hundred unknowns.
inline constexpr double rounding = 0x1p-30;

struct CellShape {
  double h;         // as in the indicators
  double flatness;  // |T| / (h times the area of the smallest facet)
  double diameter;
};

// Per cell of a fine mesh: the coarse cell that holds it.
struct Ancestor : CellShape {
  Index cell;
};

class Level : public std::enable_shared_from_this<Level> {
 public:
  using Pointer = std::shared_ptr<const Level>;

  explicit Level(AnyMesh cells);
  virtual ~Level() = default;

  Pointer refined(std::span<const Index> marked, int bisections) const;
  Index cell_count() const { return static_cast<Index>(shapes.size()); }
  Index parent(Index cell) const;

  virtual Squares indicators(const Column& x) const = 0;
  // From the coefficients on `coarser`.
  virtual Column prolonged(const Column& x) const = 0;
  // A form N with <residual of the coarse solution, w> <= eta(cells where w is not 0) N(w, w)^(1/2), for
  // every w that vanishes at the coarse nodes. It follows from integration by parts, and owes nothing to
  // indicators().
  virtual Dense residual_weights(std::span<const Ancestor> ancestors) const = 0;

  // Stokes has the term h |div u|^2, which bisection does not reduce. For a Galerkin solution its sum is at
  // most divergence_constant() times that of the jump terms.
  virtual Squares divergence_terms(const Column& /*x*/) const { return Squares(shapes.size()); }
  virtual double divergence_constant() const { return 0; }
  // The indicators without that term.
  Squares reducible_indicators(const Column& x) const;

  // The least C with eta_0(v; the chosen cells) <= C |v| on X, where eta_0 is the estimator with zero data.
  double lipschitz_constant(const std::vector<bool>& chosen) const;
  double inf_sup() const;

  const AnyMesh mesh;
  std::vector<CellShape> shapes;
  Pointer coarser;
  Dense A, G;  // the form and the scalar product, over all coefficients
  Dense Z;     // a basis of X
  Column load, u;
  Squares eta2;
  mutable double accuracy = rounding;  // of the indicators, relative to their sum

 protected:
  virtual std::shared_ptr<Level> on(AnyMesh cells) const = 0;
  // A, the load, and the unit vectors of the coefficients that are neither fixed nor redundant as Z.
  void take_system(const LevelSystem& system);
  void solve();

 private:
  struct Term {
    Index cell, i, j;
    double value;
  };
  std::vector<Term> quadratic_terms() const;

  std::vector<Index> free_;
  mutable std::optional<std::vector<Term>> quadratic_;
};

// On the initial mesh.
Level::Pointer first_level(const model::Problem& problem);

double total(const Squares& squares);

}  // namespace infsup::fast::detail::axioms
