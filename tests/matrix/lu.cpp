// `infsup lu` and Figure 1, as a user runs them.
#include "fast/lu.hpp"

#include <fmt/core.h>

#include <array>
#include <catch2/catch.hpp>
#include <cmath>

#include "fast/matrix/hilbert.hpp"
#include "fast/matrix/inf_sup.hpp"
#include "model/matrix_file.hpp"
#include "reference/lu.hpp"
#include "reference/numbers.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

using namespace infsup;
using Catch::Contains;
namespace quick = fast::detail;

namespace {

test::Outcome run_lu(const std::string& text, std::vector<std::string> flags = {}) {
  const test::Scratch scratch;
  flags.insert(flags.begin(), {"lu", scratch.write("matrix.csv", text)});
  return test::run_infsup(flags);
}

double number_at(const test::Outcome& outcome, const std::string& path) {
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  return std::stod(test::json_values(outcome.out).at(path));
}

std::array<double, 5> five_norms(const model::LuReport& r) {
  return {r.continuity.value, r.norms.L.value, r.norms.U.value, r.norms.L_inverse.value,
          r.norms.U_inverse.value};
}

std::string classical_hilbert(int n) {
  std::string text;
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) text += fmt::format("{}{}", 1.0 / (1 + i + j), j == n - 1 ? '\n' : ',');
  }
  return text;
}

}  // namespace

TEST_CASE("the lu cases agree on both back ends") {
  for (const std::string& name : test::case_names("lu-")) {
    for (const char* backend : {"fast", "reference"}) test::check_case(name, backend);
  }
}

TEST_CASE("the norms of the modified Hilbert matrix are NumPy's") {
  const std::map<int, std::array<double, 5>> table = {
      {16, {2.13561757893, 1.32474316086, 4.16856909472, 2.71417505337, 1.17299317455}},
      {256, {3.0624054069, 1.33297447588, 13.7312975319, 8.0413439832, 1.17299350632}},
      {1024, {3.20956465292, 1.33346406013, 24.1219827701, 13.9953989937, 1.17299350664}}};
  for (const auto& [n, norms] : table) {
    std::vector reports{fast::lu(quick::to_plain(fast::modified_hilbert(n)), model::Blocks::scalar(n))};
    if (n == 16)
      reports.push_back(reference::lu(quick::to_plain(fast::modified_hilbert(n)), model::Blocks::scalar(n)));
    for (const model::LuReport& report : reports) {
      for (int k = 0; k < 5; ++k) CHECK(five_norms(report)[k] == Approx(norms[k]).epsilon(1e-11));
      CHECK(report.inf_sup.value == Approx(1).epsilon(1e-13));
    }
  }
}

TEST_CASE("threads change no digit, and units only the exponents") {
  const model::Blocks blocks = model::Blocks::scalar(300);
  const quick::Dense M = fast::modified_hilbert(300, 3);
  const model::LuReport plain = fast::lu(quick::to_plain(M), blocks);
  CHECK(five_norms(fast::lu(quick::to_plain(M), blocks, {.threads = 3})) == five_norms(plain));
  for (const double unit : {0x1p-900, 0x1p900}) {
    const model::LuReport scaled = fast::lu(quick::to_plain(unit * M), blocks);
    CHECK(scaled.inf_sup.value == unit * plain.inf_sup.value);
    CHECK(scaled.norms.U_inverse.value == plain.norms.U_inverse.value / unit);
  }
}

TEST_CASE("the first singular leading block is named, with status 3") {
  const std::string backend = GENERATE("fast", "reference");
  const auto [text, named] = GENERATE(table<std::string, std::string>(
      {{"0 1\n1 0\n", "M[0] of order 1"},
       {"0 0\n0 0\n", "M[0] of order 1"},
       {"1 2 0\n2 4 1\n0 1 1\n", "M[1] of order 2"},
       {"0.1 0.7 1\n0.3 2.1 0\n1 0 0\n", "M[1] of order 2"},
       {"0.1 0.2 0.3 0\n0.4 0.5 0.6 0\n0.7 0.8 0.9 0\n0 0 0 0\n", "M[2] of order 3"},
       {"1e-30 0 0\n0 0.1 0.7\n0 0.3 2.1\n", "M[2] of order 3"}}));
  CAPTURE(text, backend);
  const test::Outcome outcome = run_lu(text, {"--backend", backend, "--json"});
  CHECK(outcome.status == 3);
  CHECK_THAT(outcome.out, Contains("stopped_by") && !Contains("norms"));
  CHECK_THAT(outcome.err, Contains(named) && Contains("singular"));
}

TEST_CASE("a singular matrix is found when its rounding errors share their sign") {
  const int n = GENERATE(10, 100, 600);
  const quick::Dense projection = quick::Dense::Identity(n, n) - quick::Dense::Constant(n, n, 1.0 / n);
  CHECK_THROWS_AS(fast::lu(quick::to_plain(projection), model::Blocks::scalar(n)), model::SingularBlock);
}

TEST_CASE("bad scaling alone is no singularity, and costs no digits") {
  const test::Outcome outcome =
      run_lu("1 0\n0 1e-80\n", {"--json", "--backend", GENERATE("fast", "reference")});
  CHECK(number_at(outcome, "/inf_sup") == Approx(1e-80).epsilon(1e-14));
  CHECK(outcome.err.empty());
}

TEST_CASE("lost digits are reported") {
  CHECK(run_lu(classical_hilbert(5)).err.empty());
  const test::Outcome fast = run_lu(classical_hilbert(10), {"--json", "--quiet"});
  CHECK_THAT(fast.err, Contains("warning") && Contains("correct digits"));
  const double exact =
      number_at(run_lu(classical_hilbert(10), {"--json", "--backend", "reference"}), "/inf_sup");
  CHECK(number_at(fast, "/inf_sup") ==
        Approx(exact).epsilon(std::pow(10, -number_at(fast, "/correct_digits"))));
  CHECK_THAT(run_lu("1e-20 1 1\n1 1 2\n1 3 1\n").err, Contains("M[2] of order 3 is regular"));
  CHECK_THAT(run_lu("1 0\n0 1e-200\n").err, Contains("range of double precision"));
}

// M = [1 1; 1 1 + d] has L = [1 0; 1 1] and U = [1 1; 0 d]. To first order in d, gamma = d/2 and |U| =
// sqrt(2).
TEST_CASE("the estimate of correct digits has its closed form") {
  const double d = 0x1p-20, golden = (1 + std::sqrt(5.0)) / 2;
  const model::Blocks blocks = model::Blocks::scalar(2);
  const model::DenseMatrix M = quick::to_plain(quick::Dense{{1, 1}, {1, 1 + d}});
  const model::DenseMatrix scaled = quick::to_plain(quick::Dense{{1, 0}, {0, 1e-80}});
  const auto digits_of = [](double error) { return Approx(-std::log10(error)).margin(1e-4); };

  // `fast` allows 2^-50 for a product, which moves the last pivot and gamma by 2/d times as much, each.
  CHECK(fast::lu(M, blocks).correct_digits == digits_of(0x1p-50 * 4 / d + quick::inf_sup_tolerance));
  CHECK(fast::lu(scaled, blocks).correct_digits == digits_of(0x1p-50 * 2 + quick::inf_sup_tolerance));
  // The reference allows n roundings times |L| |U| / gamma, and n roundings if it factorizes exactly.
  const double noise = 2 * static_cast<double>(reference::epsilon());
  CHECK(reference::lu(M, blocks).correct_digits == digits_of(noise * golden * std::sqrt(2.0) * 2 / d));
  CHECK(reference::lu(scaled, blocks).correct_digits == digits_of(noise));

  const std::string text = fmt::format("1 1\n1 {}\n", 1 + d);
  CHECK(number_at(run_lu(text, {"--json"}), "/correct_digits") == 8);
}

TEST_CASE("the estimate of correct digits is neither above the truth nor far below it") {
  double least_excess = HUGE_VAL;  // any single matrix may be lucky in its roundings
  for (int n = 6; n <= 11; ++n) {
    const model::DenseMatrix M = quick::to_plain(
        quick::Dense::NullaryExpr(n, n, [](auto i, auto j) { return 1.0 / static_cast<double>(1 + i + j); }));
    const model::Blocks blocks = model::Blocks::scalar(n);
    const model::LuReport mine = fast::lu(M, blocks), exact = reference::lu(M, blocks);
    double error = std::abs(mine.inf_sup.value / exact.inf_sup.value - 1);
    for (int k = 0; k < 5; ++k)
      error = std::max(error, std::abs(five_norms(mine).at(k) / five_norms(exact).at(k) - 1));
    least_excess = std::min(least_excess, -std::log10(error) - mine.correct_digits);
  }
  CHECK(least_excess >= 0);
  CHECK(least_excess <= 3);
}

TEST_CASE("--out writes the factors") {
  const test::Scratch scratch;
  REQUIRE(run_lu("0 1 2\n1 0 3\n4 5 6\n",
                 {"--blocks", "2,1", "--out", scratch.path("f"), "--backend", GENERATE("fast", "reference")})
              .status == 0);
  CHECK(model::read_matrix(scratch.path("f/L.mtx")).values == std::vector<double>{1, 0, 5, 0, 1, 4, 0, 0, 1});
  CHECK(model::read_matrix(scratch.path("f/U.mtx")).values ==
        std::vector<double>{0, 1, 0, 1, 0, 0, 2, 3, -16});
}

TEST_CASE("lu refuses bad input with status 2") {
  const auto [text, blocks, cause] = GENERATE(
      table<std::string, std::string, std::string>({{"1 2 3\n4 5 6\n", "1,1", "2 by 3"},
                                                    {"1 0\n0 1\n", "1x3", "add up to 3"},
                                                    {"1 0\n0 1\n", "2,0", "\"0\" is not a block size"},
                                                    {"1 0\n0 1\n", "1,,1", "is not a block size"},
                                                    {"1 0\n0 1\n", "1x99999999999", "exceeds any matrix"}}));
  const test::Outcome outcome = run_lu(text, {"--blocks", blocks});
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, Contains(cause));
}

TEST_CASE("Figure 1 is drawn, with slopes near the suggested exponent") {
  const test::Scratch scratch;
  const test::Outcome outcome =
      test::run_infsup({"figure", "figure-1", "--size", "256", "--out", scratch.path("f"), "--json"});
  CHECK(number_at(outcome, "/measured/s=1 slope 128 to 256") == Approx(0.4019).margin(0.02));
  CHECK_THAT(test::read_file(scratch.path("f/figure-1.svg")), Contains("</svg>"));
}

TEST_CASE("the figure of the sharp exponent is drawn, with the slopes b") {
  const test::Scratch scratch;
  const test::Outcome outcome =
      test::run_infsup({"figure", "sharp-exponent", "--size", "512", "--out", scratch.path("f"), "--json"});
  CHECK(number_at(outcome, "/measured/b=0.1 slope 256 to 512") == Approx(0.1).margin(1e-3));
  CHECK(number_at(outcome, "/measured/b=0.4 slope 256 to 512") == Approx(0.4).margin(1e-3));
  CHECK_THAT(test::read_file(scratch.path("f/sharp-exponent.svg")), Contains("</svg>"));
}

TEST_CASE("Figure 1 has NumPy's slopes at full size", "[.long]") {
  const test::Scratch scratch;
  const test::Outcome outcome =
      test::run_infsup({"figure", "figure-1", "--out", scratch.path("f"), "--json"});
  CHECK(number_at(outcome, "/measured/s=1 slope 2048 to 4096") == Approx(0.4028).margin(5e-5));
  CHECK(number_at(outcome, "/measured/s=4 slope 1024 to 2048") == Approx(0.4766).margin(5e-5));
}
