// The Galerkin matrices of V and K, pair by pair. For two triangles the larger, T, is integrated in closed
// form and the smaller, S, by quadrature. Since G is symmetric, <K lambda_j^S, 1_T> = int_S lambda_j n_S .
// grad V 1_T.
#include "reference/transmission/operators.hpp"

#include "reference/transmission/converging_rules.hpp"
#include "reference/transmission/shadow.hpp"

namespace infsup::reference::detail {
namespace {

int shared_corners(const Corners& S, const Corners& T) {
  int count = 0;
  for (const Arrow<Real>& a : S) {
    for (const Arrow<Real>& b : T) count += a.x == b.x && a.y == b.y && a.z == b.z ? 1 : 0;
  }
  return count;
}

template <class Scalar>
PairIntegrals by_quadrature(const Corners& small, const Corners& large, ConvergingRules<Scalar>& rules) {
  const Panel<Scalar> S(small, small[0]);
  const Panel<Scalar> T(large, small[0]);
  const int shared = shared_corners(small, large);
  const Scalar distance = T.corners[0].length() + T.diameter;
  const auto integrand = [&](const std::array<Scalar, 3>& lambda) {
    const auto [single, gradient, dipole] = T.potentials(S.point(lambda), shared == 3);
    const Scalar flux = shared == 3 ? Scalar(0) : gradient.dot(S.normal);
    return std::array{single, dipole[0], dipole[1], dipole[2],
                      lambda[0] * flux, lambda[1] * flux, lambda[2] * flux};
  };
  const auto scale = [&](std::size_t k, const Scalar& mean) {
    return k == 0 ? mean : T.measure / (distance * distance);
  };
  std::array<Scalar, 7> means{};
  const std::vector<Polygon<Scalar>> pieces = cut_along_shadow(S, T);
  for (const Polygon<Scalar>& piece : pieces) {
    for (std::size_t i = 2; i < piece.size(); ++i) {
      const auto in_piece = [&](const std::array<Scalar, 3>& mu) {
        const Arrow<Scalar> lambda = piece[0] * mu[0] + piece[i - 1] * mu[1] + piece[i] * mu[2];
        const std::array<Scalar, 7> values = integrand({lambda.x, lambda.y, lambda.z});
        // Rounding may put a point of a thin piece on an edge of T.
        return std::isfinite(static_cast<double>(values[0])) ? values : std::array<Scalar, 7>{};
      };
      const Scalar share = piece[0].dot(piece[i - 1].cross(piece[i]));
      const auto part = rules.template mean<7>(shared > 0 || pieces.size() > 1, in_piece, scale);
      for (int k = 0; k < 7; ++k) means[k] += share * part[k];
    }
  }
  const auto total = [&](int k) { return Real(S.measure * means[k]); };
  return {total(0), {total(1), total(2), total(3)}, {total(4), total(5), total(6)}, rules.reached()};
}

class TriangleIntegrals {
 public:
  explicit TriangleIntegrals(double accuracy)
      : accuracy_(accuracy), machine_(3, accuracy), real_(3, accuracy) {}

  PairIntegrals operator()(const Corners& S, const Corners& T) {
    const Panel<Machine> rough_S(S, S[0]);
    const Panel<Machine> rough_T(T, S[0]);
    const bool exchanged = rough_S.diameter > rough_T.diameter;
    const Panel<Machine>& large = exchanged ? rough_S : rough_T;
    // The closed forms cancel like (distance / size)^3.
    const Machine distance = rough_T.corners[0].length() + large.diameter;
    const bool few_digits = std::pow(distance / large.diameter, 2) * distance * large.diameter /
                                large.measure * 100 * rounding_unit_of<Machine>() <
                            accuracy_;
    const auto integrate = [&](auto& rules) {
      return by_quadrature(exchanged ? T : S, exchanged ? S : T, rules);
    };
    PairIntegrals pair = few_digits ? integrate(machine_) : integrate(real_);
    if (exchanged) std::swap(pair.from_T, pair.from_S);
    return pair;
  }

 private:
  double accuracy_;
  ConvergingRules<Machine> machine_;
  ConvergingRules<Real> real_;
};

}  // namespace

Surface::Surface(const Mesh& mesh) : dimension(mesh.dimension) {
  const auto arrow = [&](const Point& x) { return Arrow<Real>{x[0], x[1], dimension == 3 ? x[2] : Real(0)}; };
  for (const auto [T, i] : boundary_facets(mesh)) {
    const Simplex simplex(mesh, T);
    std::vector<Index>& own = vertices.emplace_back();
    Corners& panel = corners.emplace_back();
    for (int k = 0; k <= dimension; ++k) {
      if (k == i) continue;
      own.push_back(mesh.cells[T].vertices[k]);
      panel.push_back(arrow(simplex.vertices[k]));
    }
    if (Panel<Real>(panel).normal.dot(arrow(simplex.normal(i))) > 0) continue;
    std::swap(own[0], own[1]);
    std::swap(panel[0], panel[1]);
  }
}

PairIntegrals triangle_integrals(const Corners& S, const Corners& T, double accuracy) {
  return TriangleIntegrals(accuracy)(S, T);
}

BoundaryOperators::BoundaryOperators(const Surface& surface, double accuracy)
    : V(surface.size()), K(surface.size()) {
  TriangleIntegrals triangles(accuracy);
  for (Index i = 0; i < surface.size(); ++i) {
    for (Index j = 0; j <= i; ++j) {
      const Corners& S = surface.corners[i];
      const Corners& T = surface.corners[j];
      const PairIntegrals pair = surface.dimension == 2 ? segment_integrals(S, T) : triangles(S, T);
      V[i][j] = V[j][i] = pair.single;
      for (int k = 0; k < surface.dimension; ++k) {
        K[i][surface.vertices[j][k]] += pair.from_T[k];
        K[j][surface.vertices[i][k]] += pair.from_S[k];
      }
      reached = std::max(reached, pair.reached);
    }
  }
}

}  // namespace infsup::reference::detail
