#include "fast/parabolic/panels.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace infsup::fast::detail::parabolic {

Values operator*(const Sparse& A, std::span<const double> x) {
  Values y(x.size());
  visit_entries(A, [&](Index i, Index j, double value) { y[i] += value * x[j]; });
  return y;
}

double dot(std::span<const double> x, std::span<const double> y) {
  return std::inner_product(x.begin(), x.end(), y.begin(), 0.0);
}

void add(std::span<double> y, double a, std::span<const double> x) {
  vectorized([=] {
#pragma omp simd
    for (std::size_t i = 0; i < x.size(); ++i) y[i] += a * x[i];
  });
}

Values combine(std::span<const Values> vectors, std::span<const double> factors) {
  Values sum(vectors[0].size());
  for (std::size_t m = 0; m < vectors.size(); ++m) add(sum, factors[m], vectors[m]);
  return sum;
}

Panels::Panels(const Sparse& A, Form form) {
  const Index n = A.rows();
  const bool upper = form == Form::inverse_of_upper;
  find_columns(A, form);
  entries_.resize(columns_.size());
  std::vector<std::size_t> slots(padded(n));  // of the columns, in the current panel
  for (std::size_t p = 0; p < first_rows_.size(); ++p) {
    for (std::size_t e = starts_[p + 1]; e-- > starts_[p];) slots[columns_[e]] = e;
    for (Index r = 0, i = first_rows_[p]; r < 4; ++r, ++i) {
      if (i >= n && form != Form::product) entries_[slots[i]].of[r] = 1;
      if (i >= n) continue;
      for (Sparse::InnerIterator e(A, i); e; ++e) {
        if (e.value() != 0) entries_[slots[e.index()]].of[r] = e.value();
      }
    }
    if (form != Form::product) divide_by_diagonal_block(p, upper);
  }
}

// An inverse starts each panel with its diagonal block. Repeats of the last column fill it to a multiple
// of 4.
void Panels::find_columns(const Sparse& A, Form form) {
  const Index n = A.rows(), count = padded(n) / 4;
  const bool upper = form == Form::inverse_of_upper;
  std::vector<Index> last_panel(padded(n), -1);
  for (Index p = 0; p < count; ++p) {
    const Index first = 4 * (upper ? count - 1 - p : p);
    const auto use = [&](Index j) {
      if (last_panel[j] != p) columns_.push_back(j);
      last_panel[j] = p;
    };
    for (Index j = first; j < first + 4 && form != Form::product; ++j) use(j);
    const auto off_diagonal = std::ssize(columns_);
    for (Index e = A.outerIndexPtr()[first]; e < A.outerIndexPtr()[std::min(first + 4, n)]; ++e) {
      if (A.valuePtr()[e] != 0) use(A.innerIndexPtr()[e]);
    }
    // The values that the previous panel has only just computed come last.
    std::sort(columns_.begin() + off_diagonal, columns_.end());
    if (upper) std::reverse(columns_.begin() + off_diagonal, columns_.end());
    while (columns_.size() % 4 != 0) columns_.push_back(columns_.back());
    first_rows_.push_back(first);
    starts_.push_back(columns_.size());
  }
}

// Turns the panel [T_JJ, T_Jj] into T_JJ^-1 [I, -T_Jj].
void Panels::divide_by_diagonal_block(std::size_t panel, bool upper) {
  const std::size_t start = starts_[panel];
  std::array<Column, 4> inverse{};
  for (int c = 0; c < 4; ++c) {
    Double4 rest{};
    rest[c] = 1;
    for (int i = c; i >= 0 && i < 4; i += upper ? -1 : 1) {
      inverse[c].of[i] = rest[i] / entries_[start + i].of[i];
      rest -= inverse[c].of[i] * entries_[start + i].of;
    }
  }
  std::ranges::copy(inverse, &entries_[start]);
  for (std::size_t e = start + 4; e < starts_[panel + 1]; ++e) {
    const Double4 t = -entries_[e].of;
    entries_[e].of =
        t[0] * inverse[0].of + t[1] * inverse[1].of + t[2] * inverse[2].of + t[3] * inverse[3].of;
  }
}

void Panels::apply(const double* x, double* y) const {
  vectorized([&] {
    const Column* P = entries_.data();
    const Index* j = columns_.data();
    for (std::size_t p = 0; p < first_rows_.size(); ++p) {
      Double4 a{}, b{}, c{}, d{};
      for (std::size_t e = starts_[p]; e < starts_[p + 1]; e += 4) {
        a += P[e].of * x[j[e]];
        b += P[e + 1].of * x[j[e + 1]];
        c += P[e + 2].of * x[j[e + 2]];
        d += P[e + 3].of * x[j[e + 3]];
      }
      const Double4 sum = (a + b) + (c + d);
      __builtin_memcpy(y + first_rows_[p], &sum, sizeof sum);
    }
  });
}

void Panels::apply(const Lanes* x, Lanes* y) const {
  vectorized([&] {
    const Column* P = entries_.data();
    const Index* j = columns_.data();
    for (std::size_t p = 0; p < first_rows_.size(); ++p) {
      Lanes a, b, c, d;
      for (std::size_t e = starts_[p]; e < starts_[p + 1]; ++e) {
        a.add(P[e].of[0], x[j[e]]);
        b.add(P[e].of[1], x[j[e]]);
        c.add(P[e].of[2], x[j[e]]);
        d.add(P[e].of[3], x[j[e]]);
      }
      Lanes* rows = y + first_rows_[p];
      rows[0] = {a.low, a.high};
      rows[1] = {b.low, b.high};
      rows[2] = {c.low, c.high};
      rows[3] = {d.low, d.high};
    }
  });
}

}  // namespace infsup::fast::detail::parabolic
