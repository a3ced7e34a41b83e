#include "fast/parabolic/factors.hpp"

namespace infsup::fast::detail::parabolic {

void Factors::solve(std::span<const double> b, std::span<double> x, Values& work) const {
  const auto n = static_cast<Index>(rows.size());
  work.resize(padded(n));
  for (Index i = 0; i < n; ++i) work[i] = scales[i] * b[rows[i]];
  L_inverse.apply(work.data(), work.data());
  U_inverse.apply(work.data(), work.data());
  for (Index i = 0; i < n; ++i) x[columns[i]] = work[i];
}

Values Factors::solve(std::span<const double> b) const {
  Values x(b.size()), work;
  solve(b, x, work);
  return x;
}

Lanes Factors::inverse_form(const Block& b, Block& work) const {
  const auto n = static_cast<Index>(rows.size());
  work.resize(padded(n));
  for (Index i = 0; i < n; ++i) work[i] = b[rows[i]];
  L_inverse.apply(work.data(), work.data());
  Lanes result;
  vectorized([&] {
    Lanes sum;
    for (const Lanes& y : work) sum.add(y, y);
    result = {sum.low, sum.high};
  });
  return result;
}

}  // namespace infsup::fast::detail::parabolic
