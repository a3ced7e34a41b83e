// The potential U = int_Gamma (G phi + dG/dn w), and the gradient of its trace V phi + (K - 1/2) w from
// inside. As Gamma is closed, an integration by parts turns the gradient of the double layer into the field
// of the current j = n x grad w. With g_T = grad (V 1_T),
//   grad_Gamma (V phi + (K - 1/2) w) = tangential part of sum_T (phi_T g_T + g_T x j_T) - grad w / 2.
#include "reference/transmission/converging_rules.hpp"
#include "reference/transmission/operators.hpp"

namespace infsup::reference::detail {
namespace {

template <class Scalar>
struct ChargedPanel : Panel<Scalar> {
  ChargedPanel(const Surface& surface, Index i, const Arrow<Real>& origin, const Values& phi, const Values& w)
      : Panel<Scalar>(surface.corners[i], origin), charge(static_cast<Scalar>(phi[i])) {
    const std::vector<Index>& vertices = surface.vertices[i];
    for (int j = 0; j < this->d; ++j) {
      dipoles[j] = static_cast<Scalar>(w[vertices[j]]);
      slope = slope + this->gradients[j] * static_cast<Scalar>(w[vertices[j]] - w[vertices[0]]);
    }
    current = this->normal.cross(slope);
  }

  Scalar charge;
  std::array<Scalar, 3> dipoles{};
  Arrow<Scalar> slope, current;
};

template <class Scalar>
std::vector<ChargedPanel<Scalar>> charged_panels(const Surface& surface, const Arrow<Real>& origin,
                                                 const Values& phi, const Values& w) {
  std::vector<ChargedPanel<Scalar>> panels;
  panels.reserve(surface.size());
  for (Index i = 0; i < surface.size(); ++i) panels.emplace_back(surface, i, origin, phi, w);
  return panels;
}

template <class Scalar>
GradientNorms gradient_norms_in(const Surface& surface, const Values& phi, const Values& w, double accuracy) {
  ConvergingRules<Scalar> rules(surface.dimension, accuracy);
  Values squared;
  for (Index i = 0; i < surface.size(); ++i) {
    const auto panels = charged_panels<Scalar>(surface, surface.corners[i][0], phi, w);
    const ChargedPanel<Scalar>& S = panels[i];
    const auto integrand = [&](const std::array<Scalar, 3>& lambda) {
      const Arrow<Scalar> x = S.point(lambda);
      Arrow<Scalar> field = S.slope * -0.5;
      for (const ChargedPanel<Scalar>& T : panels) {
        const Arrow<Scalar> g = T.potentials(x, &T == &S).gradient;
        field = field + g * T.charge + g.cross(T.current);
      }
      const Arrow<Scalar> tangential = field - S.normal * field.dot(S.normal);
      return std::array{tangential.dot(tangential)};
    };
    // Where the densities cancel, what remains is the error of phi, and not worth resolving.
    Scalar noise = 0;
    for (const ChargedPanel<Scalar>& T : panels)
      noise = std::max(noise, T.charge * T.charge + T.slope.dot(T.slope));
    noise *=
        std::pow(std::max(rounding_unit_of<Scalar>(), static_cast<double>(epsilon())) / accuracy, 2) * 1e4;
    const auto scale = [&](std::size_t, const Scalar& mean) { return mean + noise; };
    squared.emplace_back(S.measure * rules.template mean<1>(true, integrand, scale)[0]);
  }
  return {squared, rules.reached()};
}

}  // namespace

template <class Scalar>
Values potential(const Surface& surface, const Values& phi, const Values& w,
                 const std::vector<Arrow<Real>>& points) {
  const Arrow<Real>& origin = surface.corners[0][0];
  const auto panels = charged_panels<Scalar>(surface, origin, phi, w);
  Values values;
  for (const Arrow<Real>& point : points) {
    const auto [x, y, z] = point - origin;
    Scalar sum = 0;
    for (const ChargedPanel<Scalar>& T : panels) {
      const auto at = T.potentials({static_cast<Scalar>(x), static_cast<Scalar>(y), static_cast<Scalar>(z)});
      sum += T.charge * at.single;
      for (int j = 0; j < T.d; ++j) sum += T.dipoles[j] * at.dipole[j];
    }
    values.emplace_back(sum);
  }
  return values;
}

template Values potential<Real>(const Surface&, const Values&, const Values&,
                                const std::vector<Arrow<Real>>&);
template Values potential<Machine>(const Surface&, const Values&, const Values&,
                                   const std::vector<Arrow<Real>>&);

GradientNorms trace_gradient_norms(const Surface& surface, const Values& phi, const Values& w,
                                   double accuracy) {
  return accuracy > 1e5 * rounding_unit_of<Machine>() ? gradient_norms_in<Machine>(surface, phi, w, accuracy)
                                                      : gradient_norms_in<Real>(surface, phi, w, accuracy);
}

}  // namespace infsup::reference::detail
