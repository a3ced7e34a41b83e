// check, explain and rate, as a user runs them.
#include <catch2/catch.hpp>
#include <cmath>
#include <iterator>
#include <sstream>

#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

using namespace infsup::test;
using Catch::Contains;

namespace {

std::map<std::string, std::string> json_of(std::vector<std::string> arguments) {
  arguments.emplace_back("--json");
  const Outcome outcome = run_infsup(arguments);
  INFO(outcome.err);
  REQUIRE(outcome.status == 0);
  return json_values(outcome.out);
}

void check_refused(const std::vector<std::string>& arguments, const std::string& words, int status = 2) {
  const Outcome outcome = run_infsup(arguments);
  CHECK(outcome.status == status);
  CHECK_THAT(outcome.err, Contains(words));
}

std::string as_utf16(const std::string& text) {
  std::string bytes = "\xFF\xFE";
  for (const char letter : text) bytes += {letter, '\0'};
  return bytes;
}

}  // namespace

TEST_CASE("check selects by result, and reports cases and tightness") {
  const auto json = json_of({"check", "Lemma 5", "--cases", "37", "--seed", "9", "--digits", "80"});
  CHECK(json.at("/properties/1/name") == "lemma-5-sum");
  CHECK(json.at("/properties/1/result") == "lemma-5");
  CHECK(json.at("/properties/1/cases") == "37");
  CHECK(std::stod(json.at("/properties/1/tightness")) == 1);
  CHECK(json.at("/digits") == "80");
  CHECK(json.count("/properties/2/name") == 0);
  check_refused({"check", "lema-5"}, "the nearest is \"lemma-5\"");
  check_refused({"check", "--cases", "0"}, "--cases");
  check_refused({"check", "lemma-5", "--replay", "1,2"}, "one property");
  check_refused({"check", "lemma-5-sum", "--variant", "tight-summ"}, "the nearest is \"tight-sum\"");
}

TEST_CASE("a failure prints the command that replays it") {
  const Outcome failed = run_infsup({"check", "remark-20-before", "--variant", "printed", "--cases", "500"});
  CHECK(failed.status == 1);
  const std::size_t start = failed.out.find("replay: infsup ");
  REQUIRE(start != std::string::npos);
  std::istringstream line(failed.out.substr(start + 15, failed.out.find('\n', start) - start - 15));
  const Outcome again = run_infsup({std::istream_iterator<std::string>(line), {}});
  CHECK(again.status == 1);
  const std::size_t message = failed.out.find("  step: ");
  CHECK_THAT(again.out, Contains(failed.out.substr(message, start - message - 2)));
}

TEST_CASE("a false variant names the claim that it broke") {
  auto json = json_of({"check", "lemma-5-sum", "lemma-11-doubling", "--false-variants"});
  std::map<std::string, std::string> broken;
  for (int i = 0; json.contains("/properties/" + std::to_string(i) + "/variant"); ++i) {
    const std::string entry = "/properties/" + std::to_string(i);
    for (int k = 0; json.contains(entry + "/claims/" + std::to_string(k) + "/label"); ++k) {
      const std::string claim = entry + "/claims/" + std::to_string(k);
      if (json.at(claim + "/refuted") == "true") broken[json[entry + "/variant"]] += json[claim + "/label"];
    }
  }
  for (const char* label : {"sum", "reduced", "absorbed", "triangle", "hoelder"})
    CHECK(broken[std::string("tight-") + label] == label);
  CHECK(broken["tight-hoelder-blocks"] == "hoelder");
  CHECK(broken["pythagoras"] == "sum");
}

TEST_CASE("a variant of release 1 keeps its factor and its counterexample") {
  const Outcome outcome = run_infsup({"check", "remark-20-after", "--variant", "sum", "--replay=1,-2,0,1,4"});
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, Contains("sum: 9/4 exceeds 2"));
}

TEST_CASE("--record adds what is missing, renews what is stale, and keeps the rest") {
  const Scratch scratch;
  const std::string file = scratch.path("table.txt");
  const std::vector<std::string> command{"check", "lemma-15-iv", "--record", file, "--steps", "5"};
  CHECK_THAT(run_infsup(command).out, Contains("lemma-15-iv; iv; several blocks: no row -> "));
  const std::string table = read_file(file);
  CHECK_THAT(run_infsup(command).out, !Contains("->"));
  CHECK(read_file(file) == table);

  scratch.write("table.txt",
                "lemma-15-iv; iv; any; 0.5; 1\ngone; x; any; 1; 0\ncea-estimate; cea; any; 1; 7\n");
  CHECK_THAT(run_infsup(command).out, Contains("lemma-15-iv; iv; any: 0.5 -> 1"));
  CHECK_THAT(read_file(file), Contains("cea-estimate; cea; any; 1; 7\n") && !Contains("gone"));

  for (const char* text : {"my notes", "a; b; some; 1; 0", "a; b; any; 0; 0", "a; b; any; 1; x"}) {
    scratch.write("table.txt", text);
    check_refused(command, "line 1");
    CHECK(read_file(file) == text);
  }
  check_refused({"check", "--record", file, "--false-variants"}, "excludes");
}

TEST_CASE("sharpen saves a witness that replays to the same ratio") {
  const Scratch scratch;
  const auto sampled = json_of({"check", "lemma-5-sum", "--cases", "3"});
  const auto sharp =
      json_of({"check", "lemma-5-sum", "--cases", "3", "--sharpen", "--out", scratch.path("w")});
  const std::string ratio = "/properties/0/claims/0/tightness";
  CHECK(std::stod(sharp.at(ratio)) > std::stod(sampled.at(ratio)));
  CHECK(json_of({"check", "--replay", sharp.at("/properties/0/claims/0/witness")}).at(ratio) ==
        sharp.at(ratio));
  check_refused({"check", "--replay", scratch.write("bad.txt", "property = cea\nchoices = 1,x")}, "line 2");
}

// Release 1 wrote these files, each with its ratio in the second line. Never write them anew.
TEST_CASE("the witnesses of release 1 replay to their ratios") {
  int count = 0;
  for (const auto& file : std::filesystem::directory_iterator(source_path("tests/theory/witnesses-1"))) {
    INFO(file.path());
    const std::string text = read_file(file);
    const std::size_t start = text.find("\n# ") + 3, end = text.find(": left / right = ");
    const auto json = json_of({"check", "--replay", file.path()});
    std::string claim;
    for (int k = 0; claim.empty() || json.at(claim + "/label") != text.substr(start, end - start); ++k)
      claim = "/properties/0/claims/" + std::to_string(k);
    CHECK(std::stod(json.at(claim + "/tightness")) ==
          Approx(std::stod(text.substr(end + 17))).epsilon(1e-14));
    ++count;
  }
  CHECK(count == 5);
}

TEST_CASE("a seed gives the cases of release 1") {
  const auto json = json_of({"check", "lemma-5-sum", "lemma-6-convergence", "--cases", "150", "--seed", "7"});
  CHECK(std::stod(json.at("/properties/0/claims/0/tightness")) == 0.9026690622301993);
  CHECK(std::stod(json.at("/properties/1/tightness")) == 0.9882567135135786);
}

TEST_CASE("explain works away from the checkout") {
  const Scratch scratch;
  const Outcome outcome = run_command({"env", "-C", scratch.path(), program_path(), "explain", "lemma", "9"});
  CHECK(outcome.status == 0);
  for (const char* part :
       {"C(N) = (C_a/gamma)^2", "Worked example", "reference/galerkin/lemma_9.hpp", "infsup check lemma-9"}) {
    CHECK_THAT(outcome.out, Contains(part));
  }
  CHECK_THAT(run_infsup({"explain"}).out, Contains("definition-8"));
  check_refused({"explain", "lemma-99"}, "the nearest is");
}

TEST_CASE("rate gives the values of a geometric history on both back ends") {
  const Scratch scratch;
  const std::string file = scratch.write("h.csv", "elements,estimator\n10,1\n40,0.5\n160,0.25\n640,0.125\n");
  const double q_log = std::log(85.0 / 64) - 4.0 / 5 - 16.0 / 21 - 64.0 / 85;
  for (const char* backend : {"fast", "reference"}) {
    const auto json = json_of({"rate", file, "--backend", backend});
    const auto value = [&](const char* key) { return Approx(std::stod(json.at(key))).epsilon(1e-14); };
    CHECK(value("/rate") == 0.5);
    CHECK(value("/C_mon") == 1);
    CHECK(value("/D/2") == 21.0 / 16);
    CHECK(value("/N_0") == 3);
    CHECK(value("/q") == std::exp(q_log / 3));
    CHECK(value("/C") == std::exp(-q_log));
  }
}

TEST_CASE("rate passes over a pre-asymptotic phase, and sees through a stagnating one") {
  const Scratch scratch;
  const std::string slow_start =
      scratch.write("a.csv", "dofs,estimator\n0,1\n1,1\n10,1\n100,1\n1e3,0.1\n1e4,0.01\n1e5,0\n");
  CHECK(std::stod(json_of({"rate", slow_start}).at("/rate")) == Approx(1));
  CHECK(std::stod(json_of({"rate", slow_start, "--fit-from", "1"}).at("/rate")) == Approx(0.5));
  const std::string stuck = scratch.write("b.csv", "dofs,estimator\n1,1\n2,0.01\n4,0.01\n8,0.01\n16,0.01\n");
  CHECK(json_of({"rate", stuck}).at("/condition_met") == "false");
}

TEST_CASE("rate reads histories as people have them") {
  const Scratch scratch;
  const std::string plain = "elements,estimator\n10,1.5\n45,0.625\n170,0.25\n";
  const auto expected = json_of({"rate", scratch.write("plain.csv", plain)});
  for (const std::string& text : std::vector<std::string>{
           "\xEF\xBB\xBF" + plain, as_utf16(plain),
           "elements,estimator\r\n10,1.5\r\n45,0.625\r\n170,0.25\r\n",
           "Elements;ESTIMATOR\n10;1,5\n45;0,625\n170;0,25\n",
           "L-shape, theta = 0.5\n\nelements,estimator\n\n10,1.5\n,\n45,0.625\n170,0.25\n\n",
           "# level elements estimator\n 0  10 1.5D+00\n 1  45 6.25D-01\n 2 170 2.5d-1\n",
           "\"estimator\"\tnote\tdofs\t\"elements\"\n1.5\tstart\t1\t10\n0.625\t\t2\t45\n0.25\tend\t3\t170",
           ",elements,estimator\n0,10.0,1.5\n1,45.0,0.625\n2,170.0,0.25\n"}) {
    INFO(text);
    CHECK(json_of({"rate", scratch.write("variant.csv", text)}) == expected);
  }
  const std::string named = scratch.write("named.csv", "N,eta\n10,1.5\n45,0.625\n170,0.25\n");
  CHECK(json_of({"rate", named, "--size-column", "n", "--estimator-column", "eta"}).at("/rate") ==
        expected.at("/rate"));
}

TEST_CASE("rate names what is wrong with a history") {
  const Scratch scratch;
  for (const auto& [text, words] : std::map<std::string, std::string>{
           {"10,5,1\n20,9,0.5\n", "no header"},
           {"elements,estimater\n10,1\n20,0.5\n", "the nearest is \"estimater\""},
           {"elements,estimator\n10,1\n", "two levels"},
           {"elements,estimator\n10,1\n10,0.5\n", "two different"},
           {"elements,estimator\n10,1\n20,-0.5\n", "line 3"},
           {"elements,estimator\n10,1\n20,nan\n40,0.1\n", "line 3"},
           {"elements,estimator\n10,nan\n20,1\n40,0.1\n", "line 2"},
           {"elements,estimator\n10,1\n20,\n40,0.1\n", "line 3"},
           {"elements,estimator\n10,1\n20,0\n40,0.1\n", "line 3"}}) {
    INFO(text);
    check_refused({"rate", scratch.write("h.csv", text)}, words);
  }
  check_refused({"rate", scratch.write("h.csv", "dofs,estimator\n1,1e-200\n2,1e200\n")}, "overflows", 3);
}
