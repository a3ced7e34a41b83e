// Checks of what a user hands to a result of the paper, so that both sides refuse it in the same words.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "model/paper.hpp"

namespace infsup::model::detail {

// Each check throws InputError or passes this object on. The comparisons are written to fail for NaN.
class Check {
 public:
  using Checked = const Check&;
  explicit Check(const char* result) : result_(result) {}

  Checked need(bool is_met, const char* what, const auto&... values) const {
    if (is_met) return *this;
    throw InputError(
        fmt::format("{} needs {}", result_, fmt::vformat(what, fmt::make_format_args(values...))));
  }
  Checked between(const char* name, std::int64_t n, std::int64_t low, std::int64_t high = most) const {
    return need(low <= n && n <= high, "{} from {} to {}, not {}", name, low, high, n);
  }
  Checked at_least(const char* name, const auto& x, int low) const {
    return need(x >= low && is_finite(x), "a finite {} >= {}", name, low);
  }
  Checked finite(const auto& A) const {
    const bool all = std::all_of(A.data(), A.data() + A.size(), [](const auto& x) { return is_finite(x); });
    return need(all, "finite entries");
  }
  Checked square(const auto& M) const {
    return need(M.rows() == M.cols() && M.rows() > 0, "a square matrix that is not empty").finite(M);
  }
  Checked fits(const auto& A, const Blocks& blocks) const {
    return need(A.rows() == blocks.order(), "block sizes that add up to the number of rows").finite(A);
  }
  Checked stability(const auto& C, const auto& gamma) const {
    return need(0 < gamma && gamma <= C && is_finite(C), "finite constants 0 < gamma <= C");
  }
  Checked estimator(const auto& c) const {
    return need(0 <= c.kappa && c.kappa < 1, "0 <= kappa < 1")
        .at_least("C_est", c.C_est, 0)
        .at_least("C_rel", c.C_rel, 0);
  }
  Checked axioms(const auto& c) const {
    need(0 <= c.q_red && c.q_red < 1, "0 <= q_red < 1").at_least("C_ref", c.C_ref, 1);
    return at_least("C_stab", c.C_stab, 0).at_least("C_red", c.C_red, 0).at_least("C_dlr", c.C_dlr, 0);
  }
  Checked positive(const char* name, const auto& x) const {
    return need(x > 0 && is_finite(x), "a finite {} > 0", name);
  }
  Checked share(const auto& theta) const { return need(0 < theta && theta <= 1, "0 < theta <= 1"); }
  Checked rate(const auto& h) const {
    axioms(h.axioms).at_least("C_clos", h.C_clos, 1).positive("s", h.s).at_least("C_best", h.C_best, 0);
    const auto product = h.axioms.C_stab * h.axioms.C_dlr;
    return need(0 < h.theta && h.theta * (1 + product * product) < 1, "0 < theta < theta_star");
  }
  Checked linear(const auto& C_lin, const auto& q) const {
    return positive("q", q).need(q < 1, "q < 1").at_least("C_lin", C_lin, 1);
  }
  Checked cauchy(Index n, const auto& b) const {
    return between("n", n, 1).need(0 < b && 2 * b < 1, "0 < b < 1/2");
  }
  Checked sequence(const char* name, const auto& x, Index last, int low = 0) const {
    for (const auto& entry : x) at_least(name, entry, low);
    return need(last < std::ssize(x), "{} up to the index {}", name, last);
  }
  Checked kind(const Problem& problem, const char* name) const {
    return need(problem.data && problem.kind == name, "a problem of the kind {}", name);
  }
  Checked marking(const std::vector<Index>& marked, Index intervals) const {
    Index before = -1;
    for (const Index i : marked)
      between("the next marked interval", i, std::exchange(before, i) + 1, intervals - 1);
    return *this;
  }

  // The levels l to l + N + 1, as a hierarchy of their own.
  Hierarchy window(const Hierarchy& whole, Index l, Index N) const {
    between("l", l, 0).between("N", N, 0).between("l + N + 1", l + N + 1, 1, std::ssize(whole.levels) - 1);
    Hierarchy part;
    part.levels.assign(whole.levels.begin() + l, whole.levels.begin() + l + N + 2);
    part.levels[0].prolongation = {};
    part.levels[0].test_prolongation.reset();
    return part;
  }

 private:
  static constexpr Index most = 1'000'000'000;  // two such indices add up without overflow
  static bool is_finite(const auto& x) { return x * 0 == 0; }

  const char* result_;
};

}  // namespace infsup::model::detail
