// Matrices as plain data, their block structure, and what a block LU factorization reports.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "model/basics.hpp"

namespace infsup::model {

struct DenseMatrix {
  Index rows = 0;
  Index columns = 0;
  std::vector<double> values{};       // column after column
  std::vector<std::string> digits{};  // empty, or Number::digits of each value

  Number at(Index i, Index j) const {
    const std::size_t k = static_cast<std::size_t>(j) * rows + i;
    return {values[k], digits.empty() ? std::string() : digits[k]};
  }
};

// Indices start at 0. Entries at the same place add up.
struct SparseMatrix {
  struct Entry {
    Index row = 0;
    Index column = 0;
    Number value{};
  };
  Index rows = 0;
  Index columns = 0;
  std::vector<Entry> entries{};
};

// The block structure 0 = n_0 < n_1 < ... < n_m = n. Block j holds the indices from begin(j) to end(j) - 1,
// and the leading block M[j] has order end(j).
class Blocks {
 public:
  Blocks() = default;
  // Throws InputError unless every size is positive.
  static Blocks of_sizes(const std::vector<Index>& sizes);
  static Blocks scalar(Index n) { return of_sizes(std::vector<Index>(n, 1)); }

  Index count() const { return static_cast<Index>(offsets_.size()) - 1; }
  Index order() const { return offsets_.back(); }
  Index begin(Index j) const { return offsets_[j]; }
  Index end(Index j) const { return offsets_[j + 1]; }
  Index size(Index j) const { return end(j) - begin(j); }
  Index block_of(Index index) const;

 private:
  std::vector<Index> offsets_{0};
};

// M[block] is singular, or too close to it for the working precision, so that M has no block LU
// factorization.
class SingularBlock : public NumericalError {
 public:
  SingularBlock(const Blocks& blocks, Index block, const std::string& detail = "");
  Index block() const { return block_; }

 private:
  Index block_;
};

// The spectral norms of the factors of M = LU, where L has identity diagonal blocks.
struct FactorNorms {
  Number L, U, L_inverse, U_inverse;
};

struct LuOptions {
  bool keep_factors = false;
  int threads = 1;  // of `fast`; results do not depend on it
};

struct LuReport {
  Number continuity;        // C = |M|
  Number inf_sup;           // gamma = the least singular value of any leading block
  Index weakest_block = 0;  // a leading block that attains it
  FactorNorms norms;
  Number pivot_norm;          // of the largest diagonal block of U
  Number column_norm;         // of the largest block column of U^-1, at most 1/gamma by Lemma 19
  double correct_digits = 0;  // an estimate for the least accurate of these figures

  // What Theorem 18 gives for this C and gamma. The bounds are decimal logarithms, since they may overflow.
  Number exponent_gap;  // 1/2 - 1/p, where the bounds grow like m^(1/p) in the number of blocks
  FactorNorms log10_bounds;
  Number log10_pivot_bound;

  DenseMatrix L, U;  // empty without LuOptions::keep_factors
};

// Throws InputError unless the matrix is square, not empty, finite, and of the order of the blocks.
void check_block_matrix(const DenseMatrix& matrix, const Blocks& blocks);

}  // namespace infsup::model
