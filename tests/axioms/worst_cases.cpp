// The constants of the axioms for every load, and what an audit says with them.
#include "fast/axioms/worst_cases.hpp"

#include "analysis/audit/chain.hpp"
#include "fast/audit.hpp"
#include "model/kinds/parabolic.hpp"
#include "reference/axioms/worst_cases.hpp"
#include "tests/axioms/small_problems.hpp"
#include "tests/support/cases.hpp"
#include "tests/validate/squares.hpp"

using namespace infsup;

namespace {

// C_stab, q, C_new and C_dlr for one bisection of element 0.
std::array<double, 4> first_worst_case(model::Problem problem, bool is_fast) {
  problem.settings.bisections = 1;
  if (is_fast) {
    const auto step = fast::detail::axioms::worst_cases(problem, problem.settings, {{0}}).steps.at(0);
    const auto found = step.constants.value_or(fast::detail::axioms::WorstStep::Constants{});
    return {found.C_stab, step.q.factor, found.C_new, found.C_dlr};
  }
  namespace ref = reference::detail::axioms;
  const ref::WorstCase found = ref::worst_case(problem, {{0}}, ref::Refinement(problem, {{0}}));
  return {static_cast<double>(found.C_stab), static_cast<double>(found.q), static_cast<double>(found.C_new),
          static_cast<double>(found.C_dlr)};
}

struct SquareAudit {
  explicit SquareAudit(const std::string& toml, std::vector<std::string> words = {}) {
    const test::Scratch scratch;
    words.insert(words.begin(), {"audit", test::problem_on_square(scratch, toml), "--json"});
    const test::Outcome outcome = test::run_infsup(words);
    INFO(outcome.out << outcome.err);
    REQUIRE(outcome.status == 0);
    text = outcome.out;
    json = test::json_values(text);
  }

  double operator[](const std::string& key) const { return std::stod(json.at(key)); }

  std::string text;
  std::map<std::string, std::string> json;
};

bool breaks(const analysis::Chain& chain, const std::string& start) {
  return std::ranges::any_of(chain.inequalities, [&](const analysis::Inequality& each) {
    return !each.holds && each.statement.starts_with(start);
  });
}

}  // namespace

TEST_CASE("the worst cases on a space of one hat function are those worked out on paper") {
  // The hat has |grad|^2 = 4, and its squared jump has the integral 4 sqrt(2) on each half diagonal.
  const bool is_fast = GENERATE(true, false);
  const auto [C_stab, q, C_new, C_dlr] =
      first_worst_case(test::unit_load(test::four_triangles(0.5)), is_fast);
  CHECK(C_stab == test::nearly(std::sqrt(3 * 2 * std::sqrt(2))));
  CHECK(q == test::nearly(std::sqrt(0.5)));
  CHECK(C_new == test::nearly(std::sqrt(2)));
  CHECK(C_dlr == 0);
  // From two triangles, with h^2 = 2: N^2 = (1/6) / 2 + (sqrt(2)/3) / (2 sqrt(2)) = 1/4.
  const model::Mesh halves = test::mesh_of(2, {0, 0, 1, 0, 1, 1, 0, 1}, {0, 1, 2, 0, 2, 3});
  CHECK(first_worst_case(test::unit_load(halves), is_fast)[3] == test::nearly(0.25));
}

TEST_CASE("the constants for every load do not depend on the load, and lie above those of one") {
  const auto [kind, load, other] = GENERATE(table<std::string, std::string, std::string>(
      {{"elliptic", "source = 1", "source = '1e9 * x^3'"},
       {"stokes", "force = ['y', 0]", "force = ['x*y', 'x^3']\nviscosity = 0.01"},
       {"transmission", "source = 1", "jump = 'x'\nsource = 'y'"},
       {"parabolic", "end_time = 1\ninitial = 1", "end_time = 1\nsource = 't*x'"}}));
  CAPTURE(kind);
  const std::string head = "kind = '" + kind + "'\n";
  const std::vector<std::string> once{"--uniform", "--bisections", "1", "--max-levels", "2"};
  const SquareAudit first(head + load, once), second(head + other, once);
  for (const std::string key : {"/run/every_load/C_new", "/run/every_load/C_dlr"})
    CHECK(first[key] == Approx(second[key]).epsilon(1e-9));

  const SquareAudit run(head + other, {"--max-levels", "3", "--theta", "0.2"});
  CHECK_THAT(run.text, Catch::Contains("C_dlr of this load <= that of every load"));
  CHECK(run["/run/every_load/theta_star"] < run["/run/theta_star"]);
}

TEST_CASE("a diffusion that may jump inside elements is not held to the bound on C_dlr") {
  const SquareAudit audit("kind = 'elliptic'\nsource = 1\ndiffusion = 'if(x > 0.3, 10, 1)'",
                          {"--max-levels", "2"});
  CHECK_THAT(audit.text,
             Catch::Contains("jumps on facets only") && !Catch::Contains("C_dlr of this load <="));
}

TEST_CASE("in time C_dlr is attained by a residual that changes its sign") {
  // u' + u = r on the halves of (0, 1), with r = 1 and -1, has eta^2 = 12 and the nodal values 0, 0.4, -0.16.
  const model::SparseMatrix one{1, 1, {{0, 0, {1}}}};
  model::ParabolicData::OnMatrices space{one, one, one, {}, {}};
  space.initial.push_back({1});
  const auto data = std::make_shared<model::ParabolicData>();
  data->space = space;
  const double values = (0.16 + (0.16 - 0.064 + 0.0256)) / 6, slopes = 2 * (0.16 + 0.56 * 0.56);
  CHECK(first_worst_case({"", "parabolic", {}, data, {}}, true)[3] ==
        test::nearly(std::sqrt((values + slopes) / 12)));
}

TEST_CASE("in time the worst indicator is that of an oscillation") {
  // For steps far beyond the CFL condition, eta_0^2 = 12 |v|^2 if v changes its sign on each interval.
  const SquareAudit audit("kind = 'parabolic'\nend_time = 1000\ninitial = 1",
                          {"--uniform", "--max-levels", "2"});
  CHECK(audit["/run/every_load/C_new"] == Approx(std::sqrt(12)).epsilon(0.005));
  CHECK(audit["/run/every_load/q"] == 0.25);
}

TEST_CASE("the audit names the element that refutes a reduction") {
  const SquareAudit flow("kind = 'stokes'\nforce = ['y', 0]\n[adapt]\nmesh_size = 'volume'",
                         {"--max-levels", "2", "--uniform", "--bisections", "1", "--effort", "0"});
  CHECK(flow.json.at("/run/refuted/0/by") == "divergence");
  CHECK(flow["/run/refuted/0/factor"] >= (1 + std::sqrt(2)) / 2 - 1e-12);
  CHECK_THAT(flow.text, Catch::Contains("are left out") && !Catch::Contains("keeps its diameter"));

  model::Problem problem = test::unit_load(test::mesh_of(2, {0, 0, 2, 0, 1, std::sqrt(3)}, {0, 1, 2}));
  problem.settings.bisections = 1;
  const auto growth = fast::detail::axioms::worst_cases(problem, problem.settings, {{0}}, 0, 0).steps.at(0).q;
  CHECK(growth.factor == test::nearly(1));
  CHECK(growth.element == 0);
  CHECK(growth.centre.at(1) == test::nearly(std::sqrt(3) / 3));
}

TEST_CASE("for Poisson the bounds by halving are attained, and an error of 1% breaks them") {
  const model::Problem problem = test::unit_load(test::four_triangles(1));
  model::Settings loop;
  loop.max_levels = 5;
  const model::Audit audit = fast::audit_run(*fast::discretize(problem, loop), loop).constants;
  const analysis::Chain chain = analysis::evaluate_chain(audit);
  CHECK(chain.holds());
  CHECK(chain.halving_bound.back() == Approx(1).epsilon(1e-6));

  model::Audit wrong = audit;
  for (model::Number* figure : {&wrong.norms.L, &wrong.norms.U, &wrong.norms.L_inverse,
                                &wrong.norms.U_inverse, &wrong.worst_case, &wrong.quasi_orthogonality.back()})
    figure->value *= 1.01;
  for (const char* start :
       {"|L| <= K", "|U| <= C_a K", "|L^-1| <= K", "|U^-1| <= h", "W <= min", "C(N) <= min"})
    CHECK(breaks(analysis::evaluate_chain(wrong), start));

  // K = 5/3 has the cosine 4/5, and K^4 < 4 K^2.
  wrong.levels[0].continuity.value = 5.0 / 3;
  const std::vector<double> bound = analysis::evaluate_chain(wrong).halving_bound;
  for (const auto& [N, halvings] : {std::pair(0, 0), {1, 1}, {2, 2}, {3, 2}})
    CHECK(bound.at(N) == test::nearly(625.0 / 81 * std::pow(1.8, halvings)));
}

TEST_CASE("the chain fails if the constants of one load exceed those of every load") {
  const model::Problem problem = test::unit_load(test::four_triangles(1));
  model::Settings loop;
  loop.max_levels = 5;
  const model::RunAudit run = fast::audit_run(*fast::discretize(problem, loop), loop);
  model::Markings markings;
  for (std::size_t l = 0; l < 4; ++l) markings.push_back(run.levels[l].marked);
  auto worst = fast::detail::axioms::worst_cases(problem, loop, markings);
  CHECK(analysis::evaluate_run(run, 0.5, {}, worst).holds());
  for (auto& step : worst.steps) {
    step.constants = {.C_stab = 0.01, .C_new = 0.01, .C_dlr = 0.01};
    step.q.factor = 0.1;
  }
  for (const char* start : {"C_stab of", "eta(new)", "C_dlr of"})
    CHECK(breaks(analysis::evaluate_run(run, 0.5, {}, worst), start));
}

TEST_CASE("a trend compares the last third of the levels with the third before") {
  CHECK(analysis::Trend({1, 2, 4}).word().empty());
  CHECK(analysis::Trend({9, 1, 2, 2.1, 2.2, 2.25}).word() == "settling");
  CHECK(analysis::Trend({9, 1, 2, 2.1, 2.2, 2.4}).word() == "drifting");
  CHECK(analysis::Trend({4, 3, 2, 1}).word() == "improving");
}
