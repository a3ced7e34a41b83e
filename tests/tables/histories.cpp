// Histories as programs print them. Each file of histories/ imitates one, and holds the same three levels.
#include <catch2/catch.hpp>
#include <sstream>

#include "model/io/table/history_table.hpp"
#include "model/io/text.hpp"
#include "tests/support/program.hpp"

using namespace infsup;
using Catch::Contains;

namespace {

std::string levels_of(const model::History& history) {
  std::ostringstream text;
  for (std::size_t l = 0; l < history.sizes.size(); ++l)
    text << (l > 0 ? "; " : "") << history.sizes[l].value << ' ' << history.estimators[l].value;
  return text.str();
}

model::History history_of(const std::string& text, const std::string& size = "",
                          const std::string& eta = "") {
  return model::detail::parse_history(text, "file", size, eta);
}

std::string notices_on(const std::string& text) { return model::detail::join(history_of(text).notices); }

std::string notices_on_sample(const std::string& name) {
  return notices_on(test::read_file(test::source_path("tests/tables/histories/" + name)));
}

}  // namespace

TEST_CASE("a history reads the same whichever program printed it") {
  int files = 0;
  for (const auto& entry : std::filesystem::directory_iterator(test::source_path("tests/tables/histories"))) {
    DYNAMIC_SECTION(entry.path().filename()) {
      CHECK(levels_of(model::read_history(entry.path())) == "24 0.8; 96 0.45; 1024 0.125");
    }
    ++files;
  }
  CHECK(files > 20);
}

TEST_CASE("whatever reading a history chose or left out is said") {
  CHECK_THAT(notices_on_sample("total.csv"), Contains("line 5: the row \"Total\""));
  CHECK_THAT(notices_on_sample("total-unlabelled.csv"), Contains("line 5") && Contains("total"));
  CHECK_THAT(notices_on("level,dofs,eta\n0,10,1\n1,40,0.5\nØ,25,0.75\n"), Contains("\"Ø\" is a total"));
  CHECK_THAT(notices_on("dofs,eta\n10,1\n40,2\n"), Contains("above the first"));
  CHECK_THAT(notices_on_sample("no-header.txt"), Contains("column 1 is taken as the sizes"));
  CHECK_THAT(notices_on_sample("r-unquoted.txt"), Contains("column 4 as the estimators"));
  CHECK_THAT(notices_on_sample("infsup-solve.txt"), Contains("line 6: \"level 2\" and 2 more lines"));
  CHECK_THAT(notices_on("elements a estimator b\n24 0.8 0.1\n96 0.5 0.45 0.2\n1024 0.5 0.1 0.3\n"),
             Contains("ambiguous"));
  CHECK_THAT(notices_on("1.0e+03 *\n0.0240 0.0008\n0.0960 0.0004\n"), Contains("lost most of their digits"));
  for (const char* name : {"pandas-blanks.txt", "r-write-table.txt", "two-words.txt", "booktabs.tex"})
    CHECK(notices_on_sample(name).empty());
}

TEST_CASE("columns are found by title or by number, and an ambiguity is named") {
  const std::string unclear =
      "elements L2 error estimator wall time cpu\n24 0.3 0.8 0.1 0.2 0.3\n96 0.2 0.4 0.2 0.3 0.5\n";
  CHECK_THROWS_WITH(history_of(unclear), Contains("line 1: it is ambiguous") && Contains("--size-column"));
  CHECK(levels_of(history_of(unclear, "1", "3")) == "24 0.8; 96 0.4");
  CHECK_THROWS_WITH(history_of(unclear, "1", "7"), Contains("columns are 1 to 6"));
  CHECK_THROWS_WITH(history_of("N,eta,N,eta\n4,0.5,4,0.6\n9,0.2,16,0.3\n"),
                    Contains("2 columns are named \"N\""));
  CHECK_THROWS_WITH(history_of("dofs,eta^2\n4,0.5\n9,0.2\n"), Contains("no column \"estimator\""));
  CHECK_THROWS_WITH(history_of("dofs,error\n4,0.5\n9,0.2\n"), Contains("no column") && !Contains("nearest"));
  CHECK_THROWS_WITH(history_of("0.5 0.5\n0.25 0.2\n"), Contains("no header"));

  const model::History named =
      history_of("level  nDofs  H1 error\n    0      4       0.5\n    1      9       0.2\n", "", "H1 error");
  CHECK(levels_of(named) == "4 0.5; 9 0.2");
  CHECK(named.size_name == "nDofs");
  CHECK(named.estimator_name == "H1 error");
  CHECK(levels_of(
            history_of("Run 7, adaptive\n\nMesh;Elements;ESTIMATOR\n\"a;b\";1 024;0,5\nc;2 048;0,25\n")) ==
        "1024 0.5; 2048 0.25");
}

TEST_CASE("several runs are not fitted as one in silence") {
  for (const char* text :
       {"run,dofs,eta\na,24,0.8\nb,24,0.9\na,38,0.6\nb,96,0.5\n",
        "theta,dofs,eta\n0.5,24,0.8\n0.5,38,0.6\n1,30,0.9\n1,96,0.5\n",
        "level,dofs,eta\n0,24,0.8\n1,38,0.6\n0,50,0.5\n1,96,0.4\n", "24 0.8\n96 0.4\n\n\n24 0.9\n60 0.5\n",
        "dofs eta\n24 0.8\n96 0.4\nuniform\n200 0.3\n800 0.2\n"}) {
    CAPTURE(text);
    CHECK_THROWS_WITH(history_of(text), Contains("several runs"));
  }
  for (const char* text :
       {"dofs,eta\n10,1\n20,0.7\n25,0.9\n40,0.5\n80,0.35\n100,0.6\n160,0.25\n400,0.4\n",
        "who,dofs,eta\nx,10,1\ny,25,1.1\nx,40,0.5\ny,100,0.4\n", "dofs,eta\n10,1\n10,0.9\n40,0.5\n",
        "dofs,eta\n10,1\n400,0.2\n30,0.9\n120,0.5\n"}) {
    CAPTURE(text);
    CHECK_THAT(notices_on(text), Contains("several runs"));
  }
}

TEST_CASE("one run may coarsen, change its parameters and start badly") {
  CHECK_THAT(notices_on("dofs,eta\n10,1\n40,0.5\n35,0.55\n90,0.3\n"),
             Contains("the size falls") && !Contains("runs"));
  for (const char* text :
       {"theta,dofs,eta\n0.3,10,1\n0.3,20,0.7\n0.6,40,0.5\n0.6,90,0.3\n",
        "solver,iterations,dofs,eta\nlu,3,10,1\nlu,4,20,1.7\ncg,3,40,0.5\ncg,4,90,0.3\n",
        "marking,dofs,eta\nmax,10,1\nmax,20,0.7\nmax,40,0.5\n", "dofs,eta\n1,1\n2,0.7\n3,0.5\n"}) {
    CAPTURE(text);
    CHECK(notices_on(text).empty());
  }
}

TEST_CASE("remarks that look like a program's marks change nothing") {
  for (const char* text : {"dofs,eta,marking\n10,1,none\n40,0.5,max\n160,0.25,max\n",
                           "dofs,eta,note\n10,1,[1]\n40,0.5,...\n160,0.25,all\n",
                           "level,dofs,eta\n0,10,1\n1,40,0.5\nlast,160,0.25\n",
                           "dofs eta at\n10 1 [0.125,0.125]\n40 0.5 [0.125,0.125]\n160 0.25 [0.125,0.125]\n",
                           "# name: run\n# type: adaptive\n# rows: 3\ndofs,eta\n10,1\n40,0.5\n160,0.25\n"}) {
    CAPTURE(text);
    CHECK(levels_of(history_of(text)) == "10 1; 40 0.5; 160 0.25");
  }
}

TEST_CASE("an elided history is refused") {
  for (const char* text :
       {"    dofs  eta\n0     24  0.8\n..   ...  ...\n70  1024  0.1\n",
        "   level  dofs  ...  eta\n0      0    24  ...  0.8\n1      1    96  ...  0.4\n",
        "# A tibble: 12 × 2\n   dofs   eta\n1    24   0.8\n2    96   0.4\n# ℹ 10 more rows\n",
        "    dofs eta\n 1:   24 0.8\n 2:   96 0.4\n---         \n99: 1024 0.1\n"}) {
    CAPTURE(text);
    CHECK_THROWS_WITH(history_of(text), Contains("elided"));
  }
}

TEST_CASE("rate says which columns it took") {
  const std::string file = test::source_path("tests/tables/histories/matlab-table.txt");
  CHECK_THAT(test::run_infsup({"rate", file}).out,
             Contains("\"nDofs\", from 24 to 1024") && Contains("\"errEst\", from 0.8 to 0.125"));
  CHECK_THAT(test::run_infsup({"rate", file, "--json"}).out,
             Contains(R"("size_column": "nDofs")") && Contains(R"("estimator_column": "errEst")"));
}
