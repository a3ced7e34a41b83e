// The search for the weakest leading block, against a singular value decomposition of every one.
#include "fast/matrix/inf_sup.hpp"

#include <catch2/catch.hpp>
#include <numbers>
#include <random>

#include "fast/linalg/simd.hpp"
#include "fast/matrix/block_lu.hpp"
#include "fast/matrix/hilbert.hpp"
#include "fast/matrix/leading_inverses.hpp"

using namespace infsup;
namespace quick = fast::detail;

namespace {

quick::Dense test_matrix(const std::string& family, int n, std::mt19937& random) {
  const auto noise = [&] { return random() * 0x1p-31 - 1; };
  quick::Dense M = fast::modified_hilbert(n);
  for (int j = 0; j < n; ++j) {
    for (int i = 0; i < n; ++i) {
      const double identity = i == j ? 1 : 0, band = std::abs(i - j) == 1 ? 1 : 0;
      if (family == "random") M(i, j) = noise();
      if (family == "dominant") M(i, j) = noise() / std::sqrt(n) + identity * (noise() < 0 ? -2 : 2);
      if (family == "Helmholtz") M(i, j) = 1.93 * identity - band;
      if (family == "perturbed Hilbert") M(i, j) += 1e-6 * noise();
      // Each block is weaker than the one before, and in a new direction, until a late entry mends them all.
      if (family == "staircase")
        M(i, j) = identity * (2 - 1.0 * i / n) + (i != j && std::max(i, j) == n - 1 ? (i - j) / 9.0 : 0);
      // One block in the middle is weak by a hair, and the next one repairs it.
      if (family == "needle")
        M(i, j) = i == j ? 1 - (i == n / 3 ? 1e-9 : 0) : i + j == n / 3 * 2 + 1 ? band * (i - j) : 0;
    }
  }
  return M;
}

model::Blocks test_blocks(int n, unsigned largest, std::mt19937& random) {
  std::vector<model::Index> sizes;
  for (int rest = n; rest > 0; rest -= sizes.back())
    sizes.push_back(std::min<int>(rest, 1 + random() % largest));
  return model::Blocks::of_sizes(sizes);
}

std::vector<double> least_singular_values(const quick::Dense& M, const model::Blocks& blocks) {
  std::vector<double> sigma(blocks.count());
  for (int j = 0; j < blocks.count(); ++j)
    sigma[j] = quick::singular_values(M.topLeftCorner(blocks.end(j), blocks.end(j)))[blocks.end(j) - 1];
  return sigma;
}

}  // namespace

TEST_CASE("the weakest leading block is found, in few sweeps") {
  const std::string family = GENERATE(as<std::string>(), "Hilbert", "random", "dominant", "Helmholtz",
                                      "perturbed Hilbert", "staircase", "needle");
  const unsigned largest_block = GENERATE(1, 3, 40);
  const int n = GENERATE(37, 140);
  CAPTURE(family, largest_block, n);
  std::mt19937 random(n + largest_block);
  const quick::Dense M = test_matrix(family, n, random);
  const model::Blocks blocks = test_blocks(n, largest_block, random);
  const std::vector<double> sigma = least_singular_values(M, blocks);
  const double gamma = *std::ranges::min_element(sigma);
  const double tolerance = quick::inf_sup_tolerance * gamma + 0x1p-48 * quick::spectral_norm(M);
  for (const bool vector_instructions : {false, true}) {
    quick::allow_vector_instructions(vector_instructions);
    const quick::InfSup found = quick::inf_sup(M, blocks);
    CHECK(std::abs(found.gamma - gamma) <= tolerance);
    CHECK(sigma[found.block] - gamma <= tolerance);
    CHECK(found.sweeps <= 10);
  }
}

TEST_CASE("a sweep stops at the first block above the bound, for every bound") {
  std::mt19937 random(GENERATE(1, 2));
  const quick::Dense M = test_matrix(GENERATE("random", "dominant"), 60, random);
  const model::Blocks blocks = test_blocks(60, GENERATE(1, 4), random);
  const std::vector<double> sigma = least_singular_values(M, blocks);
  const quick::Triangles factors = quick::triangular_factors(M, blocks);
  const quick::LeadingInverses inverses(factors, blocks);
  const int first = GENERATE(0, 9);
  for (const double s : sigma) {
    for (const double level : {s * (1 - 1e-7), s * (1 + 1e-7)}) {
      const auto expected =
          std::find_if(sigma.begin() + first, sigma.end(), [&](double x) { return x < level; });
      REQUIRE(inverses.first_above(1 / (level * level), first, blocks.count() - 1).value_or(blocks.count()) ==
              expected - sigma.begin());
    }
  }
}

TEST_CASE("large block factors multiply to M, and to I with their inverses") {
  std::mt19937 random(5);
  const int n = 600;
  quick::Dense M = test_matrix("dominant", n, random);
  const model::Blocks blocks = test_blocks(n, GENERATE(1, 7, 400), random);
  for (int j = 0; j < blocks.count(); ++j) M.row(blocks.begin(j)).swap(M.row(blocks.end(j) - 1));
  const quick::BlockFactors f = quick::block_lu(M, blocks);
  const quick::Dense I = quick::Dense::Identity(n, n);
  CHECK(quick::spectral_norm(quick::product(f.L, f.U) - M) < 1e-13);
  CHECK(quick::spectral_norm(quick::product(f.L, f.L_inverse) - I) < 1e-13);
  CHECK(quick::spectral_norm(quick::product(f.U, f.U_inverse) - I) < 1e-13);
}

TEST_CASE("a spectral norm is right where the largest singular values crowd together") {
  const int n = 300;
  quick::Dense M = 2 * quick::Dense::Identity(n, n);
  for (int i = 1; i < n; ++i) M(i, i - 1) = M(i - 1, i) = -1;
  CHECK(quick::spectral_norm(M) == Approx(2 + 2 * std::cos(std::numbers::pi / (n + 1))).epsilon(1e-13));
}
