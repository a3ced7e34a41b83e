#include "props/matrix/generators.hpp"

#include "reference/matrix/theorem_14.hpp"

namespace infsup::props {
namespace {

namespace ref = reference::detail;

enum class Family {
  multiple,
  general,
  sparse,
  triangular,
  toeplitz,
  symmetric,
  saddle,
  skew,
  orthogonal,
  rank_one
};

Rational draw_entry(Case& c) { return c.rational(-2, 2, 4); }

RationalMatrix draw_entries(Case& c, Index rows, Index columns) {
  RationalMatrix A(rows, columns);
  for (Index k = 0; k < A.size(); ++k) A(k) = draw_entry(c);
  return A;
}

// The reflection I - 2 v v^T / |v|^2.
RationalMatrix draw_reflection(Case& c, Index n) {
  const RationalMatrix v = draw_entries(c, n, 1);
  const Rational length2 = v.squaredNorm();
  if (length2 == 0) return RationalMatrix::Identity(n, n);
  return RationalMatrix::Identity(n, n) - 2 / length2 * (v * v.transpose());
}

RationalMatrix draw_from(Case& c, Family family, Index n) {
  if (family == Family::multiple) return (1 + c.rational(0, 2, 2)) * RationalMatrix::Identity(n, n);
  if (family == Family::orthogonal) return draw_reflection(c, n);
  if (family == Family::rank_one) {
    const RationalMatrix u = draw_entries(c, n, 1);
    return u * draw_entries(c, 1, n);
  }
  RationalMatrix A = draw_entries(c, n, n);
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i < n; ++i) {
      if (family == Family::sparse && c.integer(0, 2) < 2) A(i, j) = 0;
      if (family == Family::triangular && i > j) A(i, j) = 0;
      if (family == Family::toeplitz && i > 0 && j > 0) A(i, j) = A(i - 1, j - 1);
      if ((family == Family::symmetric || family == Family::saddle) && i < j) A(i, j) = A(j, i);
      if (family == Family::saddle && 2 * i >= n && 2 * j >= n) A(i, j) = 0;
      if (family == Family::skew && i <= j) A(i, j) = i == j ? Rational(1) : -A(j, i);
    }
  }
  return A;
}

RationalMatrix draw_any_family(Case& c, Index n) {
  const int number = c.integer(0, 12);
  return draw_from(c, number > 9 ? Family::general : static_cast<Family>(number), n);
}

}  // namespace

Index draw_order(Case& c, int largest) {
  const Index n = c.size(1, largest);
  c.several_blocks(n > 1);
  return n;
}

Blocks draw_scalar_blocks(Case& c, int largest) { return Blocks::scalar(draw_order(c, largest)); }

Blocks draw_blocks(Case& c, int largest) {
  std::vector<Index> sizes = {1};
  for (Index rest = c.size(1, largest) - 1; rest > 0; --rest) {
    c.integer(0, 2) == 2 ? ++sizes.back() : sizes.emplace_back(1);
  }
  c.several_blocks(sizes.size() > 1);
  return Blocks::of_sizes(c.note("block sizes", sizes));
}

RationalMatrix draw_matrix(Case& c, Index n, std::string_view name) {
  return c.note(name, draw_any_family(c, n));
}

RationalMatrix draw_regular(Case& c, const Blocks& blocks) {
  const Index weak = c.integer(0, 4) == 4 ? c.integer(0, blocks.count() - 1) : -1;
  const Rational smallness = weak < 0 ? 0 : Rational(1) / (1 << c.integer(1, 20));
  RationalMatrix M = draw_any_family(c, blocks.order());
  // M[j] is regular if M[j-1] and the Schur complement are. A shift meets each eigenvalue of that at most
  // once.
  for (Index j = 0; j < blocks.count(); ++j) {
    const Index a = blocks.begin(j), n = blocks.size(j);
    const RationalMatrix I = RationalMatrix::Identity(n, n);
    const RationalMatrix pivot = ref::schur_complement(M, blocks, j, j - 1);
    RationalMatrix shifted = pivot;
    if (j == weak) shifted = smallness * I;
    while (!ref::is_regular(shifted)) shifted += I;
    M.block(a, a, n, n) += shifted - pivot;
  }
  return c.note("M", M);
}

ref::StableMatrix draw_stable(Case& c, const Blocks& blocks) {
  ref::StableMatrix stable = ref::with_constants(draw_regular(c, blocks), blocks);
  c.note("C", stable.constants.C);
  c.note("gamma", stable.constants.gamma);
  return stable;
}

RationalVector draw_block_columns(Case& c, const Blocks& blocks) {
  RationalVector x(blocks.order());
  for (Index j = 0; j < blocks.count(); ++j) {
    const Rational length = c.one_of<Rational>({1, 1, 1, 1, Rational(1) / 2, 0});
    const RationalMatrix Q = draw_reflection(c, blocks.size(j));
    for (Index i = 0; i < Q.rows(); ++i) x(blocks.begin(j) + i) = length * Q(i, 0);
  }
  return c.note("the sum of the columns of X", x);
}

Real draw_exponent(Case& c) { return c.one_of<Real>({2, ref::spectral(), 4, 1, 3, 1.5, 8}); }

RationalMatrix matrix_of(std::initializer_list<std::initializer_list<double>> rows) {
  RationalMatrix A(rows.size(), rows.begin()->size());
  for (Index i = 0; i < A.rows(); ++i) {
    for (Index j = 0; j < A.cols(); ++j) A(i, j) = rows.begin()[i].begin()[j];
  }
  return A;
}

}  // namespace infsup::props
