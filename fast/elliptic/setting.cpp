// Reads from the formulas which rules and which solver they need.
#include "fast/elliptic/elliptic.hpp"

namespace infsup::fast::detail {
namespace {

using Expressions = std::vector<model::Expression>;

bool is_constant(const model::Expression& expression) { return expression.degree() == 0; }

Expressions form_data(const model::EllipticData& data) {
  Expressions all = data.coefficients.diffusion;
  all.insert(all.end(), data.coefficients.convection.begin(), data.coefficients.convection.end());
  all.insert(all.end(), {data.coefficients.reaction, data.source});
  return all;
}

// Of the diffusion's derivatives, only d_i a_ij is evaluated: another could be infinite and is not needed.
Expressions residual_data(const model::EllipticData& data) {
  const int d = data.mesh.dimension;
  Expressions all = form_data(data), gradients = gradients_of(data.coefficients.diffusion, d);
  if (std::ranges::all_of(data.coefficients.diffusion, is_constant)) return all;
  for (int k = 0; k < std::ssize(gradients); ++k) {
    all.push_back(std::ssize(gradients) == d || k % d == k / (d * d) ? gradients[k] : model::Expression());
  }
  return all;
}

// Per condition: its flux, or else its fixed value.
std::vector<Expressions> boundary_values(const model::EllipticData& data, bool fluxes) {
  std::vector<Expressions> values(data.conditions.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (data.conditions[i].flux == fluxes) values[i] = {data.conditions[i].value};
  }
  return values;
}

double value_of(const model::Expression& constant) {
  double value = 0;
  model::BatchEvaluator({&constant, 1}).evaluate(1, {}, &value);
  return value;
}

bool has_symmetric_form(const model::Coefficients& coefficients, int d) {
  const Expressions& a = coefficients.diffusion;
  for (int k = 1; k < std::ssize(a); ++k) {
    const model::Expression& mirrored = a[d * (k % d) + k / d];
    if (&mirrored != &a[k] &&
        !(is_constant(a[k]) && is_constant(mirrored) && value_of(a[k]) == value_of(mirrored))) {
      return false;
    }
  }
  return std::ranges::all_of(coefficients.convection, &model::Expression::is_zero);
}

}  // namespace

template <int D, int P>
EllipticSetting<D, P>::EllipticSetting(const model::EllipticData& data, const model::Settings& settings)
    : a{static_cast<int>(data.coefficients.diffusion.size())},
      diffusion_origin(data.coefficients.diffusion.front().origin()),
      constant_diffusion(std::ranges::all_of(data.coefficients.diffusion, is_constant)),
      diffusion_may_jump(
          std::ranges::any_of(data.coefficients.diffusion, &model::Expression::has_comparison)),
      symmetric(has_symmetric_form(data.coefficients, D)),
      positive(symmetric && is_constant(data.coefficients.reaction) &&
               value_of(data.coefficients.reaction) >= 0),
      diffusion(data.coefficients.diffusion),
      form(form_data(data)),
      residual(residual_data(data)),
      dirichlet(boundary_values(data, false), data.condition_of_part, settings),
      adapted(form_data(data), 2 * P, settings, a.entries),
      adapted_fluxes(boundary_values(data, true), data.condition_of_part, 2 * P, settings) {
  // The degree of a term that multiplies the data by a polynomial of degree `more`.
  const auto term = [&](const Expressions& factors, int more) {
    return std::ranges::all_of(factors, &model::Expression::is_zero) ? 0
                                                                     : data_degree(factors, settings) + more;
  };
  const int flux = term(data.coefficients.diffusion, P - 1);
  const int lower_order = std::max({term(data.coefficients.convection, P - 1),
                                    term({data.coefficients.reaction}, P), term({data.source}, 0)});
  form_rule = simplex_rule<D>(std::max(flux + P - 1, lower_order + P));
  residual_rule = simplex_rule<D>(2 * std::max(flux - 1, lower_order));
  jump_rules = facet_rules<D>(2 * flux);

  Expressions given;
  for (const model::EllipticData::Condition& condition : data.conditions) {
    boundary_data.emplace_back(Expressions{condition.value});
    if (condition.flux) given.push_back(condition.value);
  }
  flux_rules = facet_rules<D>(2 * std::max({term(given, 1), flux, P}));
}

template struct EllipticSetting<2, 1>;
template struct EllipticSetting<2, 2>;
template struct EllipticSetting<3, 1>;
template struct EllipticSetting<3, 2>;

}  // namespace infsup::fast::detail
