// The boundary operators against known values, and their ways of saving time against the plain ones.
#include <catch2/catch.hpp>

#include "bench/cube_surface.hpp"
#include "fast/linalg/threads.hpp"
#include "reference/transmission/operators.hpp"

namespace tuned = infsup::fast::detail;
namespace precise = infsup::reference::detail;
using infsup::reference::Real;

namespace {

std::vector<double> waves(std::size_t size) {
  std::vector<double> values(size);
  for (std::size_t i = 0; i < size; ++i) values[i] = std::sin(1.7 * static_cast<double>(i));
  return values;
}

// All that the operators compute, in one vector.
std::vector<double> all_results(const tuned::Surface& surface, tuned::KeptIntegrals* kept = nullptr) {
  const tuned::BoundaryOperators operators(surface, {1e-5, true}, kept);
  const std::vector<double> phi = waves(surface.size());
  const std::vector<double> w = waves(surface.vertex_count);
  std::vector<double> results = operators.interior_trace(phi, w);
  for (const double norm : operators.trace_gradient_norms(phi, w).squared) results.push_back(norm);
  results.push_back(operators.potential(phi, w, std::vector<tuned::Vec3>{{1.5, 0.3, 0.2}})[0]);
  return results;
}

}  // namespace

TEST_CASE("the logarithm and the angle of four lanes are good to rounding") {
  for (double x = 1e-200; x < 1e200; x *= 3.7) {
    REQUIRE(tuned::lanes::log(tuned::lanes::all(x))[1] == Approx(std::log(x)).epsilon(1e-15));
    REQUIRE(tuned::lanes::log1p(tuned::lanes::all(x))[2] == Approx(std::log1p(x)).epsilon(1e-15));
  }
  for (int k = -314; k <= 314; ++k) {
    const double y = 3 * std::sin(k / 100.0), x = 3 * std::cos(k / 100.0);
    REQUIRE(tuned::lanes::atan2(tuned::lanes::all(y), tuned::lanes::all(x))[3] ==
            Approx(std::atan2(y, x)).epsilon(2e-15));
  }
}

TEST_CASE("the capacitance of the unit cube is met to 1e-4") {
  const tuned::BoundaryOperators operators(tuned::cube_surface(14, 3), {1e-6, true});
  const double capacitance = equilibrium(operators, 1e-6).capacitance;
  CHECK(capacitance < 0.66067815);  // Galerkin's method approaches it from below
  CHECK(capacitance > 0.66067815 * (1 - 1e-4));
}

TEST_CASE("the preconditioner of V keeps the iterations bounded") {
  const auto iterations = [](int n) {
    return equilibrium(tuned::BoundaryOperators(tuned::cube_surface(n), {1e-4, true}), 1e-6).iterations;
  };
  CHECK(iterations(5) <= 15);
  CHECK(iterations(20) <= 15);
}

// The residual is that of interpolating u and of averaging du/dn.
TEST_CASE("the Calderon identity holds to second order for a cubic harmonic polynomial") {
  const auto defect = [](int n) {
    const tuned::Surface surface = tuned::cube_surface(n);
    std::vector<double> flux;
    std::vector<double> minus_u(surface.vertex_count);
    for (const tuned::Panel& T : surface.panels) {
      const auto [x, y, z] = T.centre;
      flux.push_back(inner(tuned::Vec3{3 * x * x - 3 * y * y + y * z, x * z - 6 * x * y, x * y}, T.normal));
      for (int j = 0; j < 3; ++j) {
        const auto [a, b, c] = T.corners[j];
        minus_u[T.vertices[j]] = -(a * a * a - 3 * a * b * b + a * b * c);
      }
    }
    const std::vector<double> sides = tuned::BoundaryOperators(surface, {1e-6, true}).apply(flux, minus_u);
    double sum = 0;
    for (tuned::Index i = 0; i < surface.size(); ++i) {
      sum += std::abs(sides[i] + surface.panels[i].measure * surface.mean_of(minus_u, i) / 2);
    }
    return sum;
  };
  CHECK(defect(4) / defect(8) > 3.5);
}

TEST_CASE("threads and kept integrals change no bit, and the portable path only the last ones") {
  const tuned::Surface surface = tuned::cube_surface(8, 1.5);
  const std::vector<double> plain = all_results(surface);

  tuned::use_threads(2);
  CHECK(all_results(surface) == plain);
  tuned::use_threads(1);

  tuned::Surface before = surface;  // other numbers, and only some of the panels
  std::ranges::reverse(before.panels);
  before.panels.resize(500);
  tuned::KeptIntegrals kept;
  const tuned::BoundaryOperators earlier(before, {1e-5, true}, &kept);
  tuned::KeptIntegrals spoilt = kept;
  CHECK(all_results(surface, &kept) == plain);
  spoilt.pairs[250].at(0).integrals.single *= 2;
  CHECK(all_results(surface, &spoilt) != plain);

  tuned::allow_vector_instructions(false);
  const std::vector<double> portable = all_results(surface);
  tuned::allow_vector_instructions(true);
  for (std::size_t i = 0; i < plain.size(); ++i)
    REQUIRE(portable[i] == Approx(plain[i]).epsilon(1e-9).margin(1e-13));
}

TEST_CASE("the reference's integrals over segments keep all digits at a size ratio of 1e9") {
  const Real h = Real(1) / 1'000'000'000;
  const precise::Corners S{{1, 0}, {1 + h, h}};
  const precise::Corners T{{0, 3 * h}, {-2 * h, h}};
  const precise::Arrow<Real> middle = (T[0] + T[1]) * Real(0.5);
  const precise::PairIntegrals whole = precise::segment_integrals(S, T);
  const precise::PairIntegrals first = precise::segment_integrals(S, {T[0], middle});
  const precise::PairIntegrals second = precise::segment_integrals(S, {middle, T[1]});
  const Real tolerance = 100 * infsup::reference::epsilon() * h * h;
  CHECK(abs(whole.from_T[0]) > h * h / 100);
  CHECK(abs(whole.single - first.single - second.single) < tolerance);
  CHECK(abs(whole.from_S[1] - first.from_S[1] - second.from_S[1]) < tolerance);
  CHECK(abs(whole.from_T[0] - first.from_T[0] - (first.from_T[1] + second.from_T[0]) / 2) < tolerance);
}

// For the equilateral triangle of side 1, <V 1, 1> = 3 log(3) / (16 pi).
TEST_CASE("the reference's quadrature follows the requested accuracy, and reports what it reached") {
  const precise::Corners T{{0, 0, 0}, {1, 0, 0}, {0.5, sqrt(Real(3)) / 2, 0}};
  const Real exact = 3 * log(Real(3)) / (16 * infsup::reference::pi());
  for (const double accuracy : {1e-4, 1e-10, 1e-22}) {
    const precise::PairIntegrals pair = precise::triangle_integrals(T, T, accuracy);
    CHECK(pair.reached <= accuracy);
    CHECK(abs(pair.single / exact - 1) <= pair.reached);
  }
}

TEST_CASE("the fixed rule of the estimator's fourth term is as good as it states") {
  const tuned::BoundaryOperators fine(tuned::cube_surface(3, 1.5), {1e-9, false});
  const tuned::BoundaryOperators quick(fine.surface(), {1e-5, false});
  const std::vector<double> phi = equilibrium(fine, 1e-9).density;
  const std::vector<double> w(fine.surface().vertex_count);
  const auto converged = fine.trace_gradient_norms(phi, w);
  const auto fixed = quick.trace_gradient_norms(phi, w);
  CHECK(converged.accuracy < 1e-3);
  for (std::size_t i = 0; i < phi.size(); ++i) {
    REQUIRE(fixed.squared[i] == Approx(converged.squared[i]).epsilon(fixed.accuracy));
  }
}
