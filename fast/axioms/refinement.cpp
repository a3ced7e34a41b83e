#include "fast/axioms/refinement.hpp"

namespace infsup::fast::detail::axioms {
namespace {

Column carried_to(const Level& fine, const Level& coarse, const Column& x) {
  return &fine == &coarse ? x : fine.prolonged(carried_to(*fine.coarser, coarse, x));
}

}  // namespace

Refinement::Refinement(const Level& coarse_level, const Level& fine_level)
    : coarse(coarse_level), fine(fine_level), P(fine.u.size(), coarse.u.size()), q(coarse.cell_count()) {
  for (Index j = 0; j < P.cols(); ++j) {
    Column unit = Column::Zero(P.cols());
    unit[j] = 1;
    std::copy_n(carried_to(fine, coarse, unit).data(), P.rows(), &P(0, j));
  }
  std::vector<int> descendants(coarse.cell_count());
  for (Index T = 0; T < fine.cell_count(); ++T) {
    Index S = T;
    for (const Level* level = &fine; level != &coarse; level = level->coarser.get()) S = level->parent(S);
    ancestors.push_back({coarse.shapes[S], S});
    q[S] = std::max(q[S], fine.shapes[T].h / coarse.shapes[S].h);
    ++descendants[S];
  }
  for (const int count : descendants) is_refined.push_back(count > 1);
  for (const Ancestor& S : ancestors) is_kept.push_back(!is_refined[S.cell]);
}

double Refinement::C_red() const {
  std::vector<bool> is_new = is_kept;
  is_new.flip();
  return fine.lipschitz_constant(is_new);
}

// Only at its own node does a coarse basis function take the value 1 while all others vanish.
double Refinement::C_interpolation() const {
  Dense I = Dense::Zero(P.cols(), P.rows());
  for (Index j = 0; j < P.cols(); ++j) {
    for (Index i = 0; i < P.rows() && I.row(j).isZero(); ++i) {
      if (std::abs(P(i, j) - 1) < rounding && P.row(i).lpNorm<1>() < 1 + rounding) I(j, i) = 1;
    }
  }
  const Dense remainders = fine.Z - product(P, product(I, fine.Z));
  return std::sqrt(largest_eigenvalue(restricted(fine.residual_weights(ancestors), remainders),
                                      restricted(fine.G, fine.Z)));
}

double Refinement::sum(const Squares& squares, bool refined) const {
  double result = 0;
  for (Index T = 0; T < coarse.cell_count(); ++T) result += is_refined[T] == refined ? squares[T] : 0;
  return result;
}

double Refinement::change() const { return std::sqrt(square(fine.G, fine.u - carried())); }

// The second term serves where the solution lies in the coarse space, and the estimator is mere rounding.
double Refinement::slack() const {
  return fine.accuracy * (total(coarse.eta2) + total(fine.eta2)) +
         rounding * rounding * square(fine.G, fine.u);
}

}  // namespace infsup::fast::detail::axioms
