#include "fast/matrix/leading_inverses.hpp"

#include <cblas.h>
#include <lapacke.h>

#include <cmath>
#include <cstring>

#include "fast/linalg/simd.hpp"
#include "fast/linalg/threads.hpp"

namespace infsup::fast::detail {
namespace {

constexpr Index inverse_panel = 128;

// A change + x x^T or - x x^T of the matrix R R^T.
struct RankOneTerm {
  Column x;
  bool subtracted;
  Index block;
};

// turn(r[i], x[i]) for all i, four at a time.
template <class Turn>
void turn_all(double* r, double* x, Index count, const Turn& turn) {
  Index i = 0;
  for (; i + 4 <= count; i += 4) {
    Double4 a, b;
    std::memcpy(&a, r + i, sizeof a);
    std::memcpy(&b, x + i, sizeof b);
    turn(a, b);
    std::memcpy(r + i, &a, sizeof a);
    std::memcpy(x + i, &b, sizeof b);
  }
  for (; i < count; ++i) turn(r[i], x[i]);
}

// Moves x[0] into the column r of R, by a rotation or, in its stable mixed form, a hyperbolic one.
// Fails if the changed matrix is not positive definite.
bool absorb(double* r, double* x, Index count, bool subtracted) {
  if (x[0] == 0) return true;
  if (!subtracted) {
    const double length = std::sqrt(r[0] * r[0] + x[0] * x[0]), c = r[0] / length, s = x[0] / length;
    turn_all(r + 1, x + 1, count - 1, [=](auto& a, auto& b) {
      const auto turned = c * a + s * b;
      b = c * b - s * a;
      a = turned;
    });
    r[0] = length;
    return true;
  }
  if (!(std::abs(x[0]) < r[0])) return false;
  const double s = x[0] / r[0], c = std::sqrt((r[0] - x[0]) * (r[0] + x[0])) / r[0], c_inverse = 1 / c;
  turn_all(r + 1, x + 1, count - 1, [=](auto& a, auto& b) {
    a = c_inverse * (a - s * b);
    b = c * b - s * a;
  });
  r[0] *= c;
  return true;
}

// Applies the terms in order, and returns the block of the first that fails. Each column of R meets all terms
// while it is in the cache.
std::optional<Index> apply_terms(Dense& R, std::vector<RankOneTerm>& terms) {
  std::size_t valid = terms.size();
  vectorized([&] {
    for (Index j = 0; j < terms.back().x.size(); ++j) {
      for (std::size_t i = 0; i < valid; ++i) {
        Column& x = terms[i].x;
        if (j < x.size() && !absorb(&R(j, j), &x[j], x.size() - j, terms[i].subtracted)) valid = i;
      }
    }
  });
  return valid < terms.size() ? std::optional(terms[valid].block) : std::nullopt;
}

}  // namespace

LeadingInverses::LeadingInverses(const Triangles& factors, const Blocks& blocks)
    : factors_(factors), blocks_(blocks), l_(factors.L_inverse.transpose()), z_(factors.U_inverse) {
  for_pieces(blocks.order(), inverse_panel, [&](Index a, Index b) {
    apply_triangle(factors.U_inverse, Shape::upper, true, z_.block(0, a, b, b - a));
    for (Index k = a; k < b; ++k) {
      z_(k, k) /= 2;
      z_.col(k).segment(k + 1, b - k - 1).setZero();
    }
    apply_triangle(l_, Shape::upper, false, z_.block(0, a, b, b - a));
  });
}

SymmetricOperator LeadingInverses::gram() const {
  return [this](Dense& X) {
    apply_triangle(l_, Shape::upper, true, X);
    apply_triangle(factors_.U_inverse, Shape::upper, false, X);
    apply_triangle(factors_.U_inverse, Shape::upper, true, X);
    apply_triangle(l_, Shape::upper, false, X);
  };
}

Column LeadingInverses::frobenius_squared() const {
  Column squares(blocks_.count());
  double trace = 0;
  for (Index k = 0; k < blocks_.order(); ++k) {
    trace += 2 * z_.col(k).head(k + 1).dot(l_.col(k).head(k + 1));
    squares[blocks_.block_of(k)] = trace;
  }
  return squares;
}

Column LeadingInverses::squared_images(const Column& v) const {
  Column squares(blocks_.count());
  double sum = 0;
  for (Index k = 0; k < blocks_.order(); ++k) {
    const Index length = std::min<Index>(k + 1, v.size());
    sum += 2 * z_.col(k).head(length).dot(v.head(length)) * l_.col(k).head(length).dot(v.head(length));
    squares[blocks_.block_of(k)] = sum;
  }
  return squares;
}

// R R^T = bound I - X_j^T X_j exists just as long as |X_j|^2 < bound. It is computed for j = first, then kept
// up to date by -(z l^T + l z^T) = (a - b)(a - b)^T - (a + b)(a + b)^T, where a and b are z and l scaled to
// equal lengths. Every term is of the order of the bound, so rounding errors are small relative to it.
std::optional<Index> LeadingInverses::first_above(double bound, Index first, Index last) const {
  const Index n = blocks_.order(), start = blocks_.end(first), order = blocks_.end(last);
  Dense R = Dense::Zero(order, order);
  R.diagonal().setConstant(std::sqrt(bound)).head(start).setConstant(bound);
  for (Index a = 0; a < start; a += inverse_panel) {
    const Index b = std::min(start, a + inverse_panel);
    cblas_dsyr2k(CblasColMajor, CblasLower, CblasNoTrans, b, b - a, -1, &z_(0, a), n, &l_(0, a), n, 1,
                 R.data(), order);
  }
  const int info = LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'L', start, R.data(), order);
  if (info > 0) return first;
  check_lapack(info, "dpotrf");

  std::vector<RankOneTerm> terms;
  for (Index j = first + 1; j <= last; ++j) {
    const Index end = blocks_.end(j);
    // All additions of a block come first, so that a failure is never that of an incomplete block.
    for (const double sign : {-1.0, 1.0}) {
      for (Index k = blocks_.begin(j); k < end; ++k) {
        const auto z = z_.col(k).head(end), l = l_.col(k).head(end);
        const double z_norm = cblas_dnrm2(end, z.data(), 1), balance = std::sqrt(l.norm() / z_norm / 2);
        if (z_norm > 0) terms.push_back({balance * z + sign / (2 * balance) * l, sign > 0, j});
        if (terms.size() < 32) continue;
        if (const auto failed = apply_terms(R, terms)) return failed;
        terms.clear();
      }
    }
  }
  return terms.empty() ? std::nullopt : apply_terms(R, terms);
}

}  // namespace infsup::fast::detail
