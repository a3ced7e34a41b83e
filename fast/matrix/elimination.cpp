// Elimination recurses on halves, so that nearly all of its work is in large matrix products.
#include "fast/matrix/elimination.hpp"

#include <cblas.h>
#include <lapacke.h>

#include <numeric>

#include "fast/linalg/threads.hpp"

namespace infsup::fast::detail {
namespace {

class Elimination {
 public:
  Elimination(Dense& A, const Blocks& blocks, std::vector<Index>& rows)
      : A_(A), n_(blocks.order()), blocks_(blocks), rows_(rows) {}

  // Factors the part of A in the blocks [first, last).
  std::optional<Index> factor(Index first, Index last) {
    if (last - first == 1) return factor_block(first) ? std::nullopt : std::optional(first);
    const Index a = blocks_.begin(first), c = blocks_.begin(last);
    const Index middle = std::max(first + 1, blocks_.block_of(std::min(half(a, c), a + widest_panel)));
    const Index b = blocks_.begin(middle);
    if (const auto failed = factor(first, middle)) return failed;
    for_pieces(c - b, piece, [&](Index i, Index k) { solve_right(a, b, b + i, b + k); });
    for_pieces(c - b, piece, [&](Index j, Index k) {
      solve_left(a, b, b + j, b + k);
      subtract(b, c, a, b, b + j, b + k);
    });
    return factor(middle, last);
  }

 private:
  static constexpr Index widest_panel = 512, piece = 2048, small_triangle = 16;

  // BLAS kernels work on multiples of 8.
  static Index half(Index a, Index b) { return a + (b - a < 32 ? (b - a) / 2 : (b - a) / 16 * 8); }

  // A(i0:i1, j0:j1) -= A(i0:i1, k0:k1) A(k0:k1, j0:j1)
  void subtract(Index i0, Index i1, Index k0, Index k1, Index j0, Index j1) {
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, i1 - i0, j1 - j0, k1 - k0, -1, &A_(i0, k0), n_,
                &A_(k0, j0), n_, 1, &A_(i0, j0), n_);
  }

  // A(a:b, j0:j1) becomes L(a:b, a:b)^-1 A(a:b, j0:j1).
  void solve_left(Index a, Index b, Index j0, Index j1) {
    if (b - a <= 4 * small_triangle) {
      return cblas_dtrsm(CblasColMajor, CblasLeft, CblasLower, CblasNoTrans, CblasUnit, b - a, j1 - j0, 1,
                         &A_(a, a), n_, &A_(a, j0), n_);
    }
    const Index h = half(a, b);
    solve_left(a, h, j0, j1);
    subtract(h, b, a, h, j0, j1);
    solve_left(h, b, j0, j1);
  }

  // A(i0:i1, a:b) becomes A(i0:i1, a:b) U(a:b, a:b)^-1.
  void solve_right(Index a, Index b, Index i0, Index i1) {
    if (b - a <= small_triangle) {
      return cblas_dtrsm(CblasColMajor, CblasRight, CblasUpper, CblasNoTrans, CblasNonUnit, i1 - i0, b - a, 1,
                         &A_(a, a), n_, &A_(i0, a), n_);
    }
    const Index h = half(a, b);
    solve_right(a, h, i0, i1);
    subtract(i0, i1, a, h, h, b);
    solve_right(h, b, i0, i1);
  }

  bool factor_block(Index j) {
    const Index a = blocks_.begin(j), b = blocks_.end(j), size = b - a;
    if (size == 1) return A_(a, a) != 0;
    std::vector<lapack_int> pivots(size);
    const int info = LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, size, size, &A_(a, a), n_, pivots.data());
    if (info > 0) return false;
    check_lapack(info, "dgetrf");
    for (Index column = 0; column < n_; ++column) {
      if (column >= a && column < b) continue;
      for (Index i = 0; i < size; ++i) std::swap(A_(a + i, column), A_(a + pivots[i] - 1, column));
    }
    for (Index i = 0; i < size; ++i) std::swap(rows_[a + i], rows_[a + pivots[i] - 1]);
    return true;
  }

  Dense& A_;
  Index n_;
  const Blocks& blocks_;
  std::vector<Index>& rows_;
};

}  // namespace

std::optional<Index> eliminate(Dense& A, const Blocks& blocks, std::vector<Index>& rows) {
  rows.resize(blocks.order());
  std::iota(rows.begin(), rows.end(), 0);
  return Elimination(A, blocks, rows).factor(0, blocks.count());
}

}  // namespace infsup::fast::detail
