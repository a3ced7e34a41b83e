// The parabolic problem u' + A u = f, u(0) = u_0, in a finite dimensional Gelfand triple. In a basis it reads
// M u' + A u = f(t), where M is the scalar product of the pivot space and H that of V. Then
//   |v|_V^2 = v^T H v,   |g|_V*^2 = g^T H^-1 g,   |v|_X^2 = int |v|_V^2 + |M v'|_V*^2 dt.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "model/kinds/parabolic.hpp"
#include "model/level.hpp"
#include "reference/linalg/sparse.hpp"

namespace infsup::reference::detail::parabolic {

struct Evolution {
  SparseMatrix M, A, H;
  std::function<Values(const Real& t)> f;
  std::optional<int> degree = 1;                      // of f in t on each interval, if it is a polynomial
  std::function<Values(const Real& first_step)> u_0;  // only the paper's experiment looks at the step
  std::function<model::Grid(const Values& u)> picture{};
};

Evolution make_evolution(const model::ParabolicData::OnMatrices& data);
Evolution make_evolution(const model::ParabolicData::OnMesh& data, const model::Settings& settings);
Evolution make_evolution(const model::Problem& problem, const model::Settings& settings);

// A + factor B
SparseMatrix sum(SparseMatrix A, const Real& factor, const SparseMatrix& B);
SparseMatrix symmetric_part(const SparseMatrix& A);
bool is_positive_definite(const SparseMatrix& S);
// The least Lambda with |v|_V <= Lambda |M v|_V*, from above and to four digits.
Real inverse_constant(const Evolution& evolution);

// The nodes 0 = t_0 < ... < t_N = end time; interval i is [t_i, t_(i+1)].
using Partition = std::vector<Rational>;

inline Index interval_count(const Partition& t) { return static_cast<Index>(t.size()) - 1; }
inline Real step(const Partition& t, Index i) { return to_real(t[i + 1] - t[i]); }
Real largest_step(const Partition& t);
Partition uniform_partition(const Rational& end_time, Index steps);
// There is no closure.
Partition bisect(Partition t, std::span<const Index> marked, int generations = 1);
// The intervals of `t` that `other` has too, or those that it lacks.
std::vector<Index> intervals(const Partition& t, const Partition& other, bool shared);

}  // namespace infsup::reference::detail::parabolic
