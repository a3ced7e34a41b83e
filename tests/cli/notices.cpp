// Under --json every command prints one document, with its notices, however it ends.
#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "tests/support/cases.hpp"
#include "tests/support/program.hpp"

using namespace infsup::test;
using Catch::Contains;

namespace {

nlohmann::json quiet_document(std::vector<std::string> words, int status) {
  words.insert(words.end(), {"--json", "--quiet"});
  const Outcome outcome = run_infsup(words);
  INFO(words[0] << ": " << outcome.err);
  CHECK(outcome.status == status);
  CHECK_THAT(outcome.err, !Contains("note:"));
  nlohmann::json document = nlohmann::json::parse(outcome.out);
  CHECK(document.at("format") == 1);
  CHECK(document.at("notices").is_array());
  CHECK(document.contains("stopped_by") == (status != 0));
  return document;
}

}  // namespace

TEST_CASE("the document of each command lists its notices, also under --quiet") {
  const Scratch scratch;
  const std::string heat = source_path("tests/cli/matrices/problem.toml");
  const std::vector<std::pair<std::vector<std::string>, std::string>> commands = {
      {{"solve", heat, "--max-levels", "2"}, "CFL number"},
      {{"validate", heat, "--max-levels", "1"}, "CFL number"},
      {{"audit", heat, "--max-levels", "3"}, "CFL number"},
      {{"lu", case_file("lu-scalar", "matrix.csv"), "--digits", "20"}, "--digits applies"},
      {{"lu", scratch.write("m.csv", "1,1\n1,1.000000000001\n")}, "correct digits"},
      {{"rate", scratch.write("h.csv", "elements,estimator\n1,1\n4,0.5\n16,0.25\n")}, ""},
      {{"check", "--list", "--digits", "10"}, "the fewest"},
      {{"explain"}, ""},
      {{"explain", "errata"}, ""},
      {{"explain", "lemma-5"}, ""},
      {{"figure"}, ""},
      {{"figure", "figure-1", "--size", "8", "--out", scratch.path("figure")}, ""}};
  for (const auto& [words, notice] : commands)
    CHECK_THAT(quiet_document(words, 0).at("notices").dump(), Contains(notice));
}

TEST_CASE("a failure of each command prints a document with its cause") {
  const Scratch scratch;
  const std::string problem = case_file("elliptic-2d-p1");
  const std::vector<std::tuple<std::vector<std::string>, int, std::string>> failures = {
      {{"slove"}, 2, "unknown command"},
      {{"solve", problem, "--theta", "2"}, 2, "--theta"},
      {{"solve", "none.toml"}, 2, "cannot read"},
      {{"validate", "none.toml"}, 2, "cannot read"},
      {{"validate", problem, "--max-levels", "1", "--perturb", "solution"}, 1, "failed"},
      {{"audit", "none.toml"}, 2, "cannot read"},
      {{"lu", scratch.write("m.csv", "0,1\n1,0\n")}, 3, "m.csv"},
      {{"rate", "none.csv"}, 2, "cannot read"},
      {{"check", "no-such-property"}, 2, "no-such-property"},
      {{"explain", "lemma-99"}, 2, "lemma-99"},
      {{"figure", "figure-99"}, 2, "figure-99"}};
  for (const auto& [words, status, cause] : failures)
    CHECK_THAT(quiet_document(words, status).value("stopped_by", ""), Contains(cause));

  const std::string overflow = scratch.write("p.toml", "kind = 'elliptic'\nsource = 1e300\nmesh = '" +
                                                           case_file("elliptic-2d-p1", "mesh.msh") + "'\n");
  const nlohmann::json document = quiet_document({"solve", overflow}, 3);
  CHECK(document.at("complete") == false);
  CHECK(document.at("levels") == nlohmann::json::array());
}

TEST_CASE("notices stand in the files of each command, and stay text in its report") {
  const Scratch scratch;
  const std::string problem = scratch.write("<b>.toml", "A title\nkind = 'elliptic'\nsource = 1\nmesh = '" +
                                                            case_file("elliptic-2d-p1", "mesh.msh") + "'\n");
  for (const auto& [command, file] :
       {std::pair{"solve", "result.json"}, {"validate", "validation.json"}, {"audit", "audit.json"}}) {
    const Scratch out;
    const char* const levels = command == std::string("audit") ? "2" : "1";
    const nlohmann::json printed =
        quiet_document({command, problem, "--max-levels", levels, "--out", out.path()}, 0);
    CHECK_THAT(printed.at("notices").dump(), Contains("<b>.toml"));
    CHECK(nlohmann::json::parse(read_file(out.path(file))) == printed);
    CHECK_THAT(read_file(out.path("report.html")),
               Contains("<p>Note: " + scratch.path("&#60;b&#62;.toml")) && !Contains("<b>"));
  }
}
