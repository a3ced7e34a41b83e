// The public generators, as RapidCheck shrinks and prints their values.
#include "props/generators.hpp"

#include <catch2/catch.hpp>

namespace {

// The first of 100 values that `is_bad`, shrunk.
template <class T>
std::string counterexample(const rc::Gen<T>& values, const auto& is_bad) {
  for (int seed = 0; seed < 100; ++seed) {
    const rc::Shrinkable<T> drawn = values(rc::Random(seed));
    if (is_bad(drawn.value())) return rc::toString(rc::shrinkable::findLocalMin(drawn, is_bad).first);
  }
  return "none";
}

}  // namespace

TEST_CASE("the public generators shrink to the simplest counterexample, and print it") {
  using namespace infsup::generators;
  const auto any = [](const auto&) { return true; };
  CHECK(counterexample(matrices(2, 5), any) == "1 0\n0 1");
  CHECK(counterexample(block_matrices(), [](const auto& A) { return A.blocks.count() > 1; }) ==
        "block sizes = (1, 1)\nM = [ 1  0 ]\n    [ 0  1 ]\n");
  CHECK(counterexample(stable_matrices(infsup::model::Blocks::of_sizes({2})), any) ==
        "block sizes = (2)\nM = [ 1  0 ]\n    [ 0  1 ]\nC = 1\ngamma = 1\n");
  CHECK_THAT(counterexample(hierarchies(), any),
             Catch::EndsWith("prolongation = [ 1 ]\n                 [ 0 ]\n"));
  CHECK_THAT(counterexample(runs(), [](const auto& drawn) { return 2 * drawn.constants.kappa > 1; }),
             Catch::StartsWith("kappa = 33/64\nC_est = 1/8\n"));
  CHECK_THAT(counterexample(meshes(), any),
             Catch::StartsWith("vertices = ((1, 1), (0, 1), (0, 0), (1, 0))\ncells"));
  CHECK_THROWS_AS(matrices(0, 3), infsup::model::InputError);
}
