// mesh_size = "volume".
#include "model/kinds/transmission.hpp"
#include "tests/axioms/small_problems.hpp"
#include "tests/support/cases.hpp"
#include "tests/validate/squares.hpp"

using namespace infsup;
using model::MeshSize;

TEST_CASE("the weights by volume give the estimators worked out on paper") {
  const bool is_fast = GENERATE(true, false);
  const auto eta2 = [&](const model::Problem& problem, MeshSize size) {
    return test::squared_estimators(problem, size, is_fast)[0];
  };
  // On the unit square u = 1/12 at the centre. So the flux jumps by sqrt(2)/6 on four edges of length
  // sqrt(2)/2, each counted twice, and h = 1/2.
  CHECK(eta2(test::unit_load(test::four_triangles(0.5)), MeshSize::volume) ==
        test::nearly(0.25 + std::sqrt(2) / 9));

  // On each triangle this force is orthogonal to all quadratics, so u = p = 0. Its squared norm is 4.
  model::StokesData flow;
  flow.mesh = test::four_triangles(2);
  flow.condition_of_part.assign(flow.mesh.parts.size(), -1);
  const std::string r = "(max(abs(x), abs(y)) / 2)";
  flow.force = {model::Expression::parse(fmt::format("35*{0}^3 - 60*{0}^2 + 30*{0} - 4", r)), {}};
  CHECK(eta2(props::as_problem(flow), MeshSize::volume) == test::nearly(2 * 2 * 4));

  // Without a source all terms have the weight h, which is half of the diameter here.
  const auto coupled = std::make_shared<model::TransmissionData>();
  coupled->mesh = test::four_triangles(0.25);
  coupled->jump = model::Expression::parse("x^2 + y");
  coupled->flux_jump = model::Expression::parse("nx * y");
  const model::Problem problem{"", "transmission", {}, coupled, {}};
  CHECK(eta2(problem, MeshSize::volume) == test::nearly(eta2(problem, MeshSize::diameter) / 2));
}

TEST_CASE("the back ends agree on every term with weights by volume") {
  const std::string toml = GENERATE(
      "kind = 'elliptic'\nsource = 'x'\n[[boundary]]\nvalue = 'x^3 + y^2'\n[[boundary]]\ntags = [1]\nflux = "
      "'x'",
      "kind = 'stokes'\nforce = ['y^2', 'x']\n[[boundary]]\nvelocity = ['y^3', 0]\n[[boundary]]\ntags = [1]\n"
      "outflow = true",
      "kind = 'transmission'\nsource = 'x + y^2'\njump = 'x^2'\nflux_jump = 'nx'");
  const test::Scratch scratch;
  const std::string file = test::problem_on_square(scratch, toml + "\n[adapt]\nmesh_size = 'volume'");
  const test::Outcome outcome = test::run_infsup({"validate", file, "--max-levels", "2", "--digits", "20"});
  INFO(outcome.out << outcome.err);
  CHECK(outcome.status == 0);
}

TEST_CASE("a run resumes under its own mesh size only") {
  const auto [own, other] = GENERATE(std::pair("volume", "diameter"), std::pair("diameter", "volume"));
  const test::Scratch scratch;
  const auto solve = [&](const std::string& size, std::vector<std::string> words) {
    const std::string toml = "kind = 'elliptic'\nsource = 'x + y^2'\n[adapt]\nmesh_size = '" + size + "'";
    words.insert(words.begin(), {"solve", test::problem_on_square(scratch, toml), "--json"});
    return test::run_infsup(words);
  };
  const auto last_estimator = [](const test::Outcome& outcome) {
    return test::json_values(outcome.out).at("/levels/3/estimator");
  };
  REQUIRE(solve(own, {"--max-levels", "2", "--out", scratch.path("out")}).status == 0);
  const std::vector<std::string> onward{"--max-levels", "4", "--out", scratch.path("out"), "--resume"};
  const test::Outcome refused = solve(other, onward);
  CHECK(refused.status == 2);
  CHECK_THAT(refused.err, Catch::Contains(std::string("that run had mesh_size ") + own));
  const std::string resumed = last_estimator(solve(own, onward));
  CHECK(resumed == last_estimator(solve(own, {"--max-levels", "4"})));
  CHECK(resumed != last_estimator(solve(other, {"--max-levels", "4"})));
  CHECK(solve("area", {}).status == 2);
}
