#include "props/fem/random_problem.hpp"

#include <algorithm>

#include "props/fem/polynomial.hpp"
#include "props/mesh/random_mesh.hpp"

namespace infsup::props {
namespace {

using Poly = WholePolynomial;
using Polys = std::vector<Poly>;

model::Expression formula(Case& c, const std::string& name, const std::string& text) {
  return model::Expression::parse(c.note(name, text), name);
}

std::vector<model::Expression> formulas(Case& c, const std::string& name, const Polys& polynomials) {
  std::vector<model::Expression> result;
  for (const Poly& p : polynomials) result.push_back(formula(c, name, p.text()));
  return result;
}

Polys random_field(Case& c, int d, int degree) {
  Polys field(d);
  for (Poly& component : field) component = Poly::random(c, d, degree);
  return field;
}

// A sum of plane curls.
Polys solenoidal_field(Case& c, int d, int degree) {
  Polys u(d);
  for (int k = 1; k < d; ++k) {
    const Poly psi = Poly::random(c, d, degree + 1);
    u[k - 1] = u[k - 1] + psi.derivative(k);
    u[k] = u[k] - psi.derivative(k - 1);
  }
  return u;
}

bool is_bottom(const std::vector<int>& tags) { return std::ranges::count(tags, bottom_tag) > 0; }

struct Operator {
  Polys a;  // d * d entries, diagonally dominant on every random mesh
  Polys b;
  Poly c;
};

// Fills the mesh, the degree and the coefficients.
Operator draw_operator(Case& c, model::EllipticData& data) {
  data.mesh = random_mesh(c);
  data.degree = c.note("degree", c.integer(1, 2));
  const int d = data.mesh.dimension;
  const auto slope = [&] {
    const Poly factor = Poly::constant(c.integer(-1, 1));
    return c.boolean() ? factor * Poly::coordinate(c.integer(0, d - 1)) : factor;
  };
  const bool scalar = !c.boolean();
  Operator L;
  for (int k = 0; k < d * d; ++k) {
    const Poly s = slope();
    const bool diagonal = k % (d + 1) == 0;
    if (scalar && k > 0) {
      L.a.push_back(diagonal ? L.a[0] : Poly{});
    } else {
      L.a.push_back(diagonal ? Poly::constant(7) + s * s : s);
    }
  }
  L.b = random_field(c, d, 2);
  L.c = Poly::random(c, d, 2);
  L.c = L.c + Poly::constant(c.one_of({0, -101}));
  data.coefficients = {formulas(c, "diffusion", scalar ? Polys{L.a[0]} : L.a), formulas(c, "convection", L.b),
                       formula(c, "reaction", L.c.text())};
  return L;
}

template <class Data>
model::Problem problem_of_kind(const std::string& kind, const Data& data) {
  return {kind, kind, {}, std::make_shared<Data>(data), {}};
}

}  // namespace

model::EllipticData random_elliptic_data(Case& c) {
  model::EllipticData data;
  draw_operator(c, data);
  const int d = data.mesh.dimension;
  data.source = formula(c, "source", Poly::random(c, d, 3).text());
  for (const bool flux : {false, true, false}) {
    const std::string g = Poly::random(c, d, 3).text();
    data.conditions.push_back({flux, formula(c, flux ? "flux" : "value", c.boolean() ? g + " + nx" : g)});
  }
  for (const std::vector<int>& tags : data.mesh.parts) {
    data.condition_of_part.push_back(is_bottom(tags) ? c.integer(-1, 0) : c.integer(-1, 2));
  }
  return data;
}

model::EllipticData reproducible_elliptic_data(Case& c) {
  model::EllipticData data;
  const Operator L = draw_operator(c, data);
  const int d = data.mesh.dimension;
  const Poly u = Poly::random(c, d, data.degree);
  Poly f = L.c * u;
  std::string normal_flux = "0";
  for (int i = 0; i < d; ++i) {
    Poly flux;
    for (int j = 0; j < d; ++j) flux = flux + L.a[i * d + j] * u.derivative(j);
    f = f - flux.derivative(i) + L.b[i] * u.derivative(i);
    normal_flux += " + (" + flux.text() + ")*n" + "xyz"[i];
  }
  data.source = formula(c, "source", f.text());
  data.exact = formula(c, "solution", u.text());
  data.conditions = {{false, *data.exact}, {true, formula(c, "flux", normal_flux)}};
  for (const std::vector<int>& tags : data.mesh.parts) {
    data.condition_of_part.push_back(is_bottom(tags) ? 0 : c.integer(0, 1));
  }
  return data;
}

model::StokesData random_stokes_data(Case& c) {
  model::StokesData data;
  data.mesh = random_mesh(c);
  const int d = data.mesh.dimension;
  data.viscosity = {c.note("viscosity", c.one_of({1.0, 0.125, 3.0}))};
  data.force = formulas(c, "force", random_field(c, d, 3));
  data.conditions.push_back({false, formulas(c, "velocity", solenoidal_field(c, d, 4))});
  data.conditions.push_back({true, {}});
  data.conditions.push_back({false, formulas(c, "velocity", random_field(c, d, 3))});

  // Data with a net flux needs an outflow on every piece, which the bottom provides.
  const std::string flow =
      c.note("flow", c.one_of<std::string>({"walls", "solenoidal", "side outflow", "open"}));
  for (const std::vector<int>& tags : data.mesh.parts) {
    int& condition = data.condition_of_part.emplace_back(flow == "walls" ? -1 : 0);
    if (flow == "side outflow" && tags == std::vector{1}) condition = 1;
    if (flow == "open") condition = is_bottom(tags) ? 1 : c.one_of({-1, 0, 2});
  }
  return data;
}

model::StokesData reproducible_stokes_data(Case& c) {
  model::StokesData data;
  data.mesh = random_mesh(c);
  const int d = data.mesh.dimension;
  const int nu = c.note("viscosity", c.integer(1, 3));
  const Polys u = solenoidal_field(c, d, 2);
  const Poly p = Poly::random(c, d, 1);
  Polys f;
  for (int k = 0; k < d; ++k) {
    f.push_back(p.derivative(k));
    for (int j = 0; j < d; ++j) f[k] = f[k] - Poly::constant(nu) * u[k].derivative(j).derivative(j);
  }
  data.viscosity = {static_cast<double>(nu)};
  data.force = formulas(c, "force", f);
  data.conditions = {{false, formulas(c, "velocity", u)}};
  data.condition_of_part.assign(data.mesh.parts.size(), 0);
  data.exact = {data.conditions[0].velocity, formula(c, "pressure", p.text())};
  return data;
}

model::EllipticData poisson_data(const model::Mesh& mesh) {
  model::EllipticData data;
  data.mesh = mesh;
  data.coefficients.diffusion = {model::Expression::parse("1")};
  data.coefficients.convection.resize(mesh.dimension);
  data.condition_of_part.assign(mesh.parts.size(), -1);
  return data;
}

model::Problem as_problem(const model::EllipticData& data) { return problem_of_kind("elliptic", data); }

model::Problem as_problem(const model::StokesData& data) { return problem_of_kind("stokes", data); }

}  // namespace infsup::props
