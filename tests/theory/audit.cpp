// infsup audit on hierarchies whose constants are known.
#include "fast/audit.hpp"

#include <catch2/catch.hpp>
#include <cmath>
#include <numbers>

#include "analysis/audit/chain.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

using namespace infsup;

namespace {

model::SparseMatrix tridiagonal(model::Index n, double below, double diagonal, double above) {
  model::SparseMatrix A{n, n};
  for (model::Index i = 0; i < n; ++i) {
    A.entries.push_back({i, i, {diagonal}});
    if (i > 0) A.entries.insert(A.entries.end(), {{i, i - 1, {below}}, {i - 1, i, {above}}});
  }
  return A;
}

// P1 elements for -a u'' + b u' + c u = 1 on uniform grids of (0, 1), in the norm |u'|.
model::Hierarchy on_intervals(int levels, double a, double b, double c) {
  model::Hierarchy hierarchy;
  for (model::Index n = 1; std::ssize(hierarchy.levels) < levels; n = 2 * n + 1) {
    const double h = 1.0 / (n + 1);
    const double beside = -a / h + c * h / 6;
    model::HierarchyLevel level{tridiagonal(n, beside - b / 2, 2 * a / h + 2 * c * h / 3, beside + b / 2),
                                {n, 1},
                                tridiagonal(n, -1 / h, 2 / h, -1 / h),
                                {n, n / 2}};
    for (model::Index i = 0; i < n; ++i) level.load.entries.push_back({i, 0, {h}});
    for (model::Index j = 0; j < n / 2; ++j) {
      for (const int k : {0, 1, 2}) level.prolongation.entries.push_back({2 * j + k, j, {k == 1 ? 1 : 0.5}});
    }
    hierarchy.levels.push_back(level);
  }
  return hierarchy;
}

// The case hierarchy-convection, with `from` replaced by `to` in its problem file.
test::Outcome audit_changed(const std::string& from, const std::string& to, const char* backend) {
  const test::Scratch scratch;
  std::filesystem::copy(test::case_file("hierarchy-convection", ""), scratch.path());
  scratch.write("singular.txt", "1 1 0\n1 1 0\n0 0 1\n");
  std::string text = test::read_file(scratch.path("problem.toml"));
  text.replace(text.find(from), from.size(), to);
  return test::run_infsup({"audit", scratch.write("changed.toml", text), "--backend", backend});
}

}  // namespace

TEST_CASE("the audit of hierarchy-convection has the expected values") {
  test::check_case("hierarchy-convection", GENERATE("fast", "reference"));
}

TEST_CASE("for Poisson every constant is 1, also where Lanczos' method keeps no basis") {
  const model::Audit audit = fast::audit(on_intervals(11, 1, 0, 0));
  CHECK(audit.accuracy < 1e-7);
  const auto one = Approx(1).epsilon(1e-9);
  for (const model::AuditLevel& level : audit.levels) CHECK(level.inf_sup.value == one);
  for (const model::Number& C : audit.quasi_orthogonality) CHECK(C.value == one);
  CHECK(audit.worst_case.value == one);
  CHECK(audit.norms.U.value == one);
  CHECK(analysis::evaluate_chain(audit).holds());
}

TEST_CASE("the audit finds the spectrum of convection, and the chain holds with estimators") {
  const model::Audit audit = fast::audit(on_intervals(11, 1, 30, 0));
  // The skew part has the eigenvalues (b h / 2) cot(k pi h) relative to the stiffness matrix, and 0.
  const double h = 1.0 / 2048;
  CHECK(audit.levels.back().continuity.value ==
        Approx(std::hypot(1, 15 * h / std::tan(std::numbers::pi * h))).epsilon(1e-9));
  CHECK(audit.levels.back().inf_sup.value == Approx(1).epsilon(audit.accuracy));
  std::vector<model::Number> estimators;
  for (const model::AuditLevel& level : audit.levels) estimators.push_back({30.0 / (level.dofs + 1)});
  const analysis::Chain chain = analysis::evaluate_chain(audit, estimators);
  CHECK(chain.holds());
  CHECK(chain.hypotheses[1].verdict == "cannot be judged");
  CHECK(chain.estimators.value_or(analysis::EstimatorChain{}).D.size() == 11);
}

TEST_CASE("the audit catches an inf-sup constant that decays") {
  // The L2 product is not stable in the norm |u'|.
  const analysis::Chain chain = analysis::evaluate_chain(fast::audit(on_intervals(7, 0, 0, 1)));
  CHECK(chain.holds());
  CHECK(chain.hypotheses[1].verdict == "appears to fail");
}

TEST_CASE("the audit names a level that is singular, not nested or of the wrong shape") {
  CHECK_THROWS_WITH(fast::audit(on_intervals(3, 0, 1, 0)),
                    Catch::Contains("level 0: the matrix is singular"));
  const char* backend = GENERATE("fast", "reference");
  for (const auto& [from, to, words] : std::vector<std::array<std::string, 3>>{
           {"a3.mtx", "g3.mtx", "level 2 is not nested in level 3: its `matrix`"},
           {"p3.mtx", "p2.mtx", "level 3: `prolongation` is 9 x 5, but must be 15 x 9"},
           {"g2.mtx", "a2.mtx", "level 2: `gram` is not symmetric"},
           {"g0.mtx", "singular.txt", "level 0: `gram` is not positive definite"},
           {"prolongation", "prolongaton", "the nearest is \"prolongation\""}}) {
    const test::Outcome outcome = audit_changed(from, to, backend);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Catch::Contains(words));
  }
}
