// proofs-notes/coq/check.sh accepts a finished proof and nothing less.
#include <catch2/catch.hpp>

#include "tests/support/program.hpp"

using namespace infsup;

namespace {

test::Outcome check_proof(const test::Scratch& scratch, const std::string& text) {
  scratch.write("Claim.v", text);
  return test::run_command(
      {test::source_path("proofs-notes/coq/check.sh"), scratch.path("build"), scratch.path()});
}

}  // namespace

TEST_CASE("the check of the proofs rejects gaps and further axioms, also after a success") {
  const test::Scratch scratch;
  const std::string finished = "Theorem claim : 1 + 1 = 2.\nProof. reflexivity. Qed.\n";
  const test::Outcome success = check_proof(scratch, finished);
  INFO(success.err);
  REQUIRE(success.status == 0);
  CHECK_THAT(success.out, Catch::Contains("1 declarations in 1 files"));

  const std::vector<std::pair<std::string, std::string>> faults = {
      {"Theorem claim : False.\nAdmitted.\n", "an unfinished proof or an axiom"},
      {"Axiom claim : False.\n", "an unfinished proof or an axiom"},
      {"Theorem claim : 1 + 1 = 3.\nProof. reflexivity. Qed.\n", "Claim.v does not compile"},
      // No forbidden word occurs in these two: only Coq's own list of assumptions shows the fault.
      {"Hypothesis gap : False.\nTheorem claim : False.\nProof. exact gap. Qed.\n", "Claim.gap"},
      {"Require ProofIrrelevance.\nDefinition claim := ProofIrrelevance.proof_irrelevance.\n",
       "proof_irrelevance"}};
  for (const auto& [text, complaint] : faults) {
    INFO(text);
    const test::Outcome failure = check_proof(scratch, text);
    CHECK(failure.status == 1);
    CHECK_THAT(failure.err, Catch::Contains(complaint));
  }
}
