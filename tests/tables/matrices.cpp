// Matrices as programs print them. Each file of matrices/ imitates one, and holds the same entries.
#include <catch2/catch.hpp>
#include <sstream>

#include "model/io/matrix_formats.hpp"
#include "model/io/text.hpp"
#include "tests/support/program.hpp"

using namespace infsup;
using Catch::Contains;

namespace {

std::string entries_of(const std::string& text) {
  const model::DenseMatrix A = model::parse_matrix(text, "file");
  std::ostringstream out;
  for (model::Index i = 0; i < A.rows; ++i) {
    for (model::Index j = 0; j < A.columns; ++j) out << (j > 0 ? " " : i > 0 ? "; " : "") << A.at(i, j).value;
  }
  return out.str();
}

std::string notices_on_square(const std::string& text) {
  std::vector<std::string> notices;
  model::detail::parse_square_matrix(text, "file", model::Digits::keep, notices);
  return model::detail::join(notices);
}

}  // namespace

TEST_CASE("a matrix reads the same whichever program printed it") {
  int files = 0;
  for (const auto& entry : std::filesystem::directory_iterator(test::source_path("tests/tables/matrices"))) {
    DYNAMIC_SECTION(entry.path().filename()) {
      CHECK(entries_of(test::read_file(entry.path())) == "4100 -1250 30.5; -980 3720 0; 0 -1040 3950");
    }
    ++files;
  }
  CHECK(files > 15);
}

TEST_CASE("a common factor costs no digit") {
  CHECK(model::parse_matrix("1.0e-05 *\n0.1000000000000000000001\n", "file").at(0, 0).digits ==
        "0.1000000000000000000001e-5");
}

TEST_CASE("a vector that is wrapped is no matrix") {
  CHECK(entries_of("[1] 5 6\n[3] 7 8\n") == "5 6 7 8");
  CHECK(entries_of("array([5, 6,\n       7, 8])\n") == "5 6 7 8");
  CHECK(entries_of("0    5.0\n1    6.0\ndtype: float64\n") == "5; 6");
  const std::string line = " 1.00000000e+00  2.00000000e+00  3.00000000e+00  4.00000000e+00";
  CHECK(entries_of("[" + line + "\n  5.00000000e+00]\n") == "1 2 3 4 5");
  CHECK_THROWS_WITH(entries_of("[" + line + "\n " + line + "]\n"), Contains("or one vector"));
}

TEST_CASE("entries that only look like labels stay") {
  CHECK(entries_of("0,1\n1,0\n0.5,0.5\n") == "0 1; 1 0; 0.5 0.5");
  CHECK(entries_of("1 2 3\n4 5 6\n") == "1 2 3; 4 5 6");
  CHECK(entries_of("Stiffness matrix\n1 5 6\n2 7 8\n3 9 0\n") == "1 5 6; 2 7 8; 3 9 0");
  CHECK(entries_of("x,1,2\ny,3,4\n") == "1 2; 3 4");
  CHECK(notices_on_square("0 1 2\n1 0 3\n2 3 0\n").empty());
  CHECK_THAT(notices_on_square("0,1,2\n1.0,0.0,3.0\n2.0,3.0,0.0\n"), Contains("taken as entries"));
  CHECK_THAT(notices_on_square("0,1\n4,1\n1,3\n"), Contains("taken as their header"));
}

TEST_CASE("a printed matrix that is not all there, or not alone, is refused") {
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"[[1. 0. ... 0.]\n [0. 1. ... 0.]\n ...\n [0. 0. ... 1.]]\n", "line 1: the output is elided"},
           {"40×40 Matrix{Float64}:\n 1.0  0.0  …  0.0\n ⋮         ⋱  \n 0.0  0.0     1.0\n", "elided"},
           {"     [,1] [,2]\n[1,]    1    2\n[2,]    3    4\n [ reached getOption(\"max.print\") -- omitted "
            "5 rows ]\n",
            "elided"},
           {"\\begin{pmatrix} 1 & \\cdots & 2 \\\\ 3 & \\cdots & 4 \\end{pmatrix}", "elided"},
           {"3×2 Matrix{Int64}:\n 1 2\n 3 4\n", "speaks of 3 rows"},
           {"  Columns 1 through 2\n 1 2\n 3 4\n", "blocks of columns"},
           {"   a  b  \\\n0  1  2\n1  3  4\n", "blocks of columns"},
           {"A =\n 1 2 3 4\n 5 6 7 8\nA =\n 1 2 3 4\n 5 6 7 8\n", "line 4"},
           {"A = [1 2; 3 4]\nB = [5 6; 7 8]\n", "line 2: a second"},
           {"[[[1, 2], [3, 4]]]", "more than two dimensions"},
           {"[[1, 2], [3, 4]", "never closed"},
           {"A = 0.5 * [1 2; 3 4]", "a factor or an operation"},
           {"A = [1 2; 3 4]'", "a factor or an operation"},
           {"A = [1 2; 3 4] / 6", "a factor or an operation"},
           {"\\frac{1}{6}\\begin{pmatrix} 1 & 2 \\\\ 3 & 4 \\end{pmatrix}", "a factor or an operation"},
           {"\\begin{pmatrix} 1 & \\frac{1}{2} \\\\ 3 & 4 \\end{pmatrix}", "not a finite number"},
           {"   2.5 *\n 1 2\n 3 4\n", "no power of ten"},
           {"   (1,1)   4\n   (2,2)   5\n", "coordinates"},
           {",a,b,Sum\nx,1,2,3\ny,3,4,7\nSum,4,6,10\n", "remove the totals"},
           {"# name: A\n# type: matrix\n# rows: 3\n# columns: 2\n 1 2\n 3 4\n", "fewer entries"},
           {"# name: A\n# type: complex matrix\n# rows: 1\n# columns: 1\n (1,2)\n", "save a real matrix"}}) {
    CAPTURE(text);
    CHECK_THROWS_WITH(entries_of(text), Contains(cause));
  }
}
