// The matrix readers and writers, on files as people and programs really save them.
#include <catch2/catch.hpp>

#include "model/io/text.hpp"
#include "model/matrix_file.hpp"

using namespace infsup;
using Catch::Contains;

namespace {

// Row after row, with every digit.
std::string as_read(const std::string& bytes) {
  const model::DenseMatrix A = model::parse_matrix(bytes, "file");
  std::string text;
  for (model::Index i = 0; i < A.rows; ++i) {
    for (model::Index j = 0; j < A.columns; ++j)
      text += (j > 0 ? " " : i > 0 ? "; " : "") + model::detail::to_text(A.at(i, j));
  }
  return text;
}

std::string market(const std::string& kind, const std::string& body) {
  return "%%MatrixMarket matrix " + kind + "\n" + body;
}

std::string npy(const std::string& type, const std::string& shape, const std::vector<int>& bytes,
                bool by_columns = false, int version = 1) {
  const std::string header = "{'descr': '" + type + "', 'fortran_order': " + (by_columns ? "True" : "False") +
                             ", 'shape': " + shape + ", }\n";
  std::string file =
      "\x93NUMPY" + std::string{static_cast<char>(version), 0, static_cast<char>(header.size()), 0};
  if (version > 1) file.append(2, 0);
  return file + header + std::string(bytes.begin(), bytes.end());
}

}  // namespace

TEST_CASE("a text matrix reads the same however it was saved") {
  const std::string text = GENERATE(
      as<std::string>(), "1.5,-2\n0.25,1000\n",
      "\xEF\xBB\xBF"
      "1.5, -2\r\n0.25, 1000",
      "1,5;-2\n0,25;1000\n", "1,5\t-2\n0,25\t1.000\n", "  1.5   -2\n\n 0.25\t1000\n\n", "1,5 -2\n0,25 1000\n",
      "\"1,5\",\"-2\"\n\"0,25\",\"1000\"\n", "1.5,-2\n.25,\"1,000\"\n",
      "Stiffness matrix of run 3\n1.5 -2\n0.25 1000\n", "# saved by numpy\n1.5 -2\n0.25 1000\n# end\n",
      "a,b\n1.5,-2\n,\n0.25,1000\n", ",0,1\n0,1.5,-2\n1,0.25,1000\n",
      "\"\",\"V1\",\"V2\"\n\"1\",1.5,-2\n\"2\",0.25,1000\n", "x,1.5,-2\ny,0.25,1000\n",
      "sep=;\n1.5;-2;\n0.25;1000;\n", "1.5D0 -2.0d+00\n+0.25 1000.\n", "| 1.5 | -2 |\n| 0.25 | 1000 |\n");
  CAPTURE(text);
  CHECK(as_read(text) == "1.5 -2; 0.25 1000");
}

TEST_CASE("a faulty text matrix is refused with its place") {
  CHECK_THROWS_WITH(as_read(""), Contains("no row of numbers"));
  CHECK_THROWS_WITH(as_read("1,2\n3\n"), Contains("line 2: the row has 1 cells"));
  CHECK_THROWS_WITH(as_read("1,2,3\n4,,6\n"), Contains("line 2, column 2: the cell is empty"));
  CHECK_THROWS_WITH(as_read("1,nan\n3,4\n"), Contains("line 1, column 2: \"nan\" is not a finite number"));
  CHECK_THROWS_WITH(as_read("1,2\n#N/A,4\n5,6\n"), Contains("line 2, column 1: \"#N/A\""));
  CHECK_THROWS_WITH(as_read("1,234;2\n3;4\n"), Contains("may be 1234 or 1.234"));
  CHECK_THROWS_WITH(as_read("PK\3\4"), Contains("zip archive"));
  CHECK_THROWS_WITH(model::parse_matrix("2 2 1\n1 1 5\n", "a.mtx"), Contains("%%MatrixMarket"));
}

TEST_CASE("Matrix Market in each format and symmetry") {
  CHECK(as_read(market("array real general", "2 2\n1\n2\n3\n.4\n")) == "1 3; 2 0.4");
  CHECK(as_read(market("array real symmetric", "2 2\n1\n2\n3\n")) == "1 2; 2 3");
  CHECK(as_read(market("array real skew-symmetric", "3 3\n1\n2\n0.3\n")) == "0 -1 -2; 1 0 -0.3; 2 0.3 0");
  CHECK(as_read(market("coordinate pattern symmetric", "2 2 2\n1 1\n2 1\n")) == "1 1; 1 0");
  CHECK(as_read(market("coordinate integer symmetric", "2 2 1\n1 2 7\n")) == "0 7; 7 0");
  CHECK(as_read(market("Coordinate  REAL General\r", "% c\r\n\r\n 1 2  1\r\n\r\n1.0e0 2 5 % five\r\n")) ==
        "0 5");
}

TEST_CASE("repeated entries add up without rounding") {
  CHECK(as_read(market("coordinate real general",
                       "1 3 6\n1 1 0.1\n1 1 0.2\n1 2 1e-20\n1 2 -1\n1 3 0.5\n1 3 -0.5\n")) ==
        "3e-1 -99999999999999999999e-20 0e-1");
}

TEST_CASE("a faulty Matrix Market file is refused with its line") {
  const auto read = [](const std::string& body) { return as_read(market("coordinate real general", body)); };
  CHECK_THROWS_WITH(read("2 2 2\n1 1 1\n"), Contains("ends after 1 of 2 entries"));
  CHECK_THROWS_WITH(read("2 2 1\n1 1 1\n2 2 1\n"), Contains("line 4: there are more than the 1 entries"));
  CHECK_THROWS_WITH(read("2 2 1\n0 1 1\n"), Contains("line 3: the row is 0, but indices run from 1 to 2"));
  CHECK_THROWS_WITH(read("2 2 1\n1 1 1,5\n"), Contains("decimal point"));
  CHECK_THROWS_WITH(read("2 2 1000000000000\n"), Contains("only 0 bytes follow"));
  CHECK_THROWS_AS(read("1000000000000 1000000000000 0\n"), model::NumericalError);
  CHECK_THROWS_AS(read("100000 100000 0\n"), model::NumericalError);
  CHECK_THROWS_WITH(as_read(market("array complex general", "1 1\n1 0\n")), Contains("complex"));
  CHECK_THROWS_WITH(as_read(market("array real symetric", "1 1\n1\n")), Contains("nearest is \"symmetric\""));
  CHECK_THROWS_WITH(as_read(market("coordinate real symmetric", "2 2 2\n2 1 1\n1 2 1\n")),
                    Contains("both (2, 1) and (1, 2)"));
}

TEST_CASE(".npy in either order, either byte order, and each real type") {
  CHECK(as_read(npy("|i1", "(2, 2)", {1, 2, 3, 255})) == "1 2; 3 -1");
  CHECK(as_read(npy("|u1", "(2, 2)", {1, 2, 3, 255}, true, 2)) == "1 3; 2 255");
  CHECK(as_read(npy("|b1", "(2,)", {1, 0})) == "1; 0");
  CHECK(as_read(npy(">i2", "(1L, 1L)", {255, 254})) == "-2");
  CHECK(as_read(npy("<i8", "()", {1, 0, 0, 0, 0, 0, 32, 0})) == "9007199254740993");
  CHECK(as_read(npy("<f2", "(1, 2)", {0, 0xbe, 1, 0})) == "-1.5 5.960464477539063e-08");
  CHECK(as_read(npy("<f4", "(1, 1)", {0, 0, 0xc0, 0x3f})) == "1.5");
  CHECK(as_read(npy(">f8", "(1, 1)", {0x3f, 0xf8, 0, 0, 0, 0, 0, 0}, false, 3)) == "1.5");

  CHECK_THROWS_WITH(as_read(npy("<f4", "(1, 1)", {0, 0, 0xc0, 0x7f})),
                    Contains("row 1, column 1 is not a finite"));
  CHECK_THROWS_WITH(as_read(npy("<f8", "(1000000000000, 1000000000000)", {0})),
                    Contains("but the file has 1"));
  CHECK_THROWS_WITH(as_read(npy("<c8", "(1, 1)", {0})), Contains("complex"));
  CHECK_THROWS_WITH(as_read(npy("|i1", "(1, 1, 1)", {0})), Contains("3 dimensions"));
}

TEST_CASE("what is written is read back") {
  const model::DenseMatrix A{2, 3, {1, 0.1, 0, -1e-300, 5, 1.0 / 3}};
  CHECK(model::parse_matrix(model::to_npy(A), "file").values == A.values);
  const model::SparseMatrix sparse = model::parse_sparse_matrix(model::to_matrix_market(A), "file");
  CHECK(sparse.entries.size() == 5);
  CHECK(model::parse_matrix(model::to_matrix_market(sparse), "file").values == A.values);
}

TEST_CASE("a damaged file gives a matrix or a message, whichever byte is hit") {
  int refused = 0;
  for (const std::string& file :
       {market("coordinate real symmetric", "2 2 3\n1 1 .5\n2 1 1e2\n2 1 -3\n"),
        market("array real skew-symmetric", "2 2\n1\n"), npy("<i2", "(1, 2)", {1, 0, 2, 0}),
        std::string("# t\n\"a\";b\n1,5;2\n3;\"4\"\n")}) {
    for (std::size_t k = 0; k < file.size(); ++k) {
      for (const char byte : std::string("09-.,;\"'(\n \xff") + '\0') {
        std::string damaged = byte == 0 ? file.substr(0, k) : file;
        if (byte != 0) damaged[k] = byte;
        try {
          const model::DenseMatrix A = model::parse_matrix(damaged, "file");
          if (std::ssize(A.values) != A.rows * A.columns) FAIL(damaged);
        } catch (const model::InputError&) {
          ++refused;
        }
      }
    }
  }
  CHECK(refused > 1000);
}
