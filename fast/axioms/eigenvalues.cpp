#include "fast/axioms/eigenvalues.hpp"

#include <algorithm>

namespace infsup::fast::detail::axioms {

Dense restricted(const Dense& F, const Dense& Z) { return transposed_product(Z, product(F, Z)); }

double square(const Dense& G, const Column& x) { return std::max(0.0, restricted(G, x)(0, 0)); }

double worst_quasi_orthogonality(const Dense& A, const Dense& G, const NestedBases& bases) {
  const Dense& last = bases.trial.back();
  const Dense loads = product(A, last);
  Dense sum = Dense::Zero(last.cols(), last.cols()), before;
  for (std::size_t k = 0; k < bases.trial.size(); ++k) {
    const Dense &P = bases.trial[k], &Q = bases.test[k];
    const Dense projected =
        product(P, solved(transposed_product(Q, product(A, P)), transposed_product(Q, loads)));
    if (k > 0) sum += restricted(G, projected - before);
    before = projected;
  }
  return largest_eigenvalue(sum, restricted(G, last));
}

}  // namespace infsup::fast::detail::axioms
