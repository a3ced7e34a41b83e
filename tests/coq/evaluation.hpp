// Having Coq evaluate the definitions of proofs-notes/coq/Rational.v, and drawing inputs for them.
#pragma once

#include <algorithm>
#include <catch2/catch.hpp>
#include <random>
#include <sstream>

#include "reference/paper.hpp"
#include "tests/support/program.hpp"

namespace infsup::test::coq {

using namespace reference;

using Fractions = std::vector<Rational>;

// The values of Coq terms of type `seq Q`.
inline std::vector<Fractions> evaluate(const std::vector<std::string>& terms) {
  const test::Scratch scratch;
  std::string script =
      "From Coq Require Import QArith.\nFrom mathcomp Require Import ssrfun seq.\n"
      "From InfSup Require Import Rational.\nSet Printing Depth 100000.\nOpen Scope Z_scope.\n";
  for (const std::string& term : terms) script += "Eval vm_compute in digits (" + term + ")%Q.\n";
  const std::string definitions = test::read_file(test::source_path("proofs-notes/coq/Rational.v"));
  test::Outcome outcome;
  for (const std::string& file :
       {scratch.write("Rational.v", definitions), scratch.write("Cases.v", script)}) {
    outcome = test::run_command({"coqc", "-q", "-Q", scratch.path(), "InfSup", file});
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
  }

  // Each answer reads "= [:: 1; 2; -3; 4] : seq Z".
  std::vector<Fractions> values;
  std::istringstream answers(outcome.out.substr(outcome.out.find('=') + 1));
  for (std::string answer; std::getline(answers, answer, '=');) {
    std::ranges::replace_if(
        answer, [](char c) { return c != '-' && (c < '0' || c > '9'); }, ' ');
    std::istringstream words(answer);
    values.emplace_back();
    for (std::string above, below; words >> above >> below;) {
      values.back().push_back(Rational(above) / Rational(below));
    }
  }
  REQUIRE(values.size() == terms.size());
  return values;
}

class Comparison {
 public:
  void add(const std::string& term, const Fractions& reference) {
    terms_.push_back(term);
    reference_.push_back(reference);
  }
  void check() const {
    const std::vector<Fractions> coq = evaluate(terms_);
    for (std::size_t i = 0; i < coq.size(); ++i) {
      INFO(terms_[i]);
      CHECK(coq[i] == reference_[i]);
    }
  }

 private:
  std::vector<std::string> terms_;
  std::vector<Fractions> reference_;
};

// Each term begins with a blank, so that a call is the sum of a name and its arguments.
inline std::string term(const Rational& x) {
  return " (" + numerator(x).str() + " # " + denominator(x).str() + ")";
}

class Generator {
 public:
  int integer(int least, int most) { return least + static_cast<int>(engine_() % (most - least + 1)); }
  Rational fraction(int least, int most, int largest_denominator) {
    const Rational above = integer(least, most);
    return above / integer(1, largest_denominator);
  }
  Blocks blocks(Index n) {
    std::vector<Index> sizes = {1};
    for (Index i = 1; i < n; ++i) {
      if (integer(0, 1) == 0) sizes.push_back(0);
      ++sizes.back();
    }
    return Blocks::of_sizes(sizes);
  }
  // Many zeros, so that some diagonal blocks need row exchanges.
  RationalMatrix matrix(Index n) {
    RationalMatrix M(n, n);
    for (Index k = 0; k < M.size(); ++k) M(k) = integer(0, 3) == 0 ? Rational(0) : fraction(-9, 9, 3);
    return M;
  }

 private:
  std::mt19937 engine_{Catch::rngSeed()};
};

// Up to 64 roundings, each of a number no larger than 4 + |y|.
inline bool agree(const Real& x, const Real& y) { return abs(x - y) <= 64 * epsilon() * (4 + abs(y)); }

}  // namespace infsup::test::coq
