// Each matrix is a sum of Kronecker products: exact integrals of the basis functions in time, times a matrix
// in space.
#include "reference/parabolic/space_time.hpp"

#include <type_traits>

namespace infsup::reference::detail::parabolic {
namespace {

template <class Dense>
Dense zero_blocks(const Partition& rows, const Partition& columns, const Dense& block) {
  return Dense(rows.size() * block.rows(), columns.size() * block.rows());  // numbers start as zero
}

// Block (i, j) of B grows by factor times S.
template <class Dense>
void add_to_block(Dense& B, Index i, Index j, const Rational& factor, const Dense& S) {
  const Index n = S.rows();
  if constexpr (std::is_same_v<Dense, Matrix>) {
    B.block(i * n, j * n, n, n) += to_real(factor) * S;
  } else {
    B.block(i * n, j * n, n, n) += factor * S;
  }
}

template <class Dense>
Dense identity_like(const Dense& M) {
  return Dense::Identity(M.rows(), M.rows());
}

// The hat function of node i + end has on interval i the slope hat_sign(end) / k and the integral k / 2.
int hat_sign(int end) { return 2 * end - 1; }

}  // namespace

template <class Dense>
Dense SpaceTime<Dense>::matrix(const Partition& t) const {
  Dense B = zero_blocks(t, t, M);
  add_to_block(B, 0, 0, 1, M);
  for (Index i = 0; i < interval_count(t); ++i) {
    for (const int end : {0, 1}) {
      add_to_block(B, i + 1, i + end, hat_sign(end), M);
      add_to_block(B, i + 1, i + end, (t[i + 1] - t[i]) / 2, A);
    }
  }
  return B;
}

template <class Dense>
Dense SpaceTime<Dense>::trial_gram(const Partition& t) const {
  const Dense dual = M * H.lu().solve(M);
  Dense G = zero_blocks(t, t, M);
  for (Index i = 0; i < interval_count(t); ++i) {
    const Rational k = t[i + 1] - t[i];
    for (const int a : {0, 1}) {
      for (const int b : {0, 1}) {
        add_to_block(G, i + a, i + b, k / (a == b ? 3 : 6), H);
        add_to_block(G, i + a, i + b, hat_sign(a) * hat_sign(b) / k, dual);
      }
    }
  }
  return G;
}

template <class Dense>
Dense SpaceTime<Dense>::test_gram(const Partition& t) const {
  Dense G = zero_blocks(t, t, M);
  add_to_block(G, 0, 0, 1, M);
  for (Index i = 0; i < interval_count(t); ++i) add_to_block(G, i + 1, i + 1, t[i + 1] - t[i], H);
  return G;
}

template <class Dense>
Dense SpaceTime<Dense>::trial_prolongation(const Partition& coarse, const Partition& fine) const {
  Dense P = zero_blocks(fine, coarse, M);
  for (Index i = 0, j = 0; j < std::ssize(fine); ++j) {
    if (fine[j] > coarse[i + 1]) ++i;
    const Rational s = (fine[j] - coarse[i]) / (coarse[i + 1] - coarse[i]);
    add_to_block(P, j, i, 1 - s, identity_like(M));
    add_to_block(P, j, i + 1, s, identity_like(M));
  }
  return P;
}

template <class Dense>
Dense SpaceTime<Dense>::test_prolongation(const Partition& coarse, const Partition& fine) const {
  Dense P = zero_blocks(fine, coarse, M);
  for (Index i = 0, j = 0; j < std::ssize(fine); ++j) {
    if (fine[j] > coarse[i]) ++i;
    add_to_block(P, j, i, 1, identity_like(M));
  }
  return P;
}

template struct SpaceTime<Matrix>;
template struct SpaceTime<RationalMatrix>;

SpaceTime<Matrix> space_time(const Evolution& evolution) {
  const auto dense = [](const SparseMatrix& S) {
    Matrix D(S.size(), S.size());
    for (Index i = 0; i < std::ssize(S); ++i) {
      for (const auto& [j, entry] : S[i]) D(i, j) = entry;
    }
    return D;
  };
  return {dense(evolution.M), dense(evolution.A), dense(evolution.H)};
}

Matrix stacked(const std::vector<Values>& blocks) {
  Matrix x(blocks.size() * blocks[0].size(), 1);
  Index row = 0;
  for (const Values& block : blocks) {
    for (const Real& entry : block) x(row++, 0) = entry;
  }
  return x;
}

}  // namespace infsup::reference::detail::parabolic
