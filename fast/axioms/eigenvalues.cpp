#include "fast/axioms/eigenvalues.hpp"

#include <algorithm>

// LAPACK's own symbols, since its C header brings <complex.h> and a macro I into the folder's unity file.
extern "C" {
void dgesv_(const int* n, const int* columns, double* A, const int* lda, int* pivots, double* B,
            const int* ldb, int* info);
void dsygv_(const int* type, const char* job, const char* triangle, const int* n, double* A, const int* lda,
            double* B, const int* ldb, double* values, double* work, const int* work_size, int* info,
            std::size_t job_length, std::size_t triangle_length);
}

namespace infsup::fast::detail::axioms {

Dense solved(Dense A, Dense B) {
  if (B.size() == 0) return B;
  const auto n = static_cast<int>(A.rows()), columns = static_cast<int>(B.cols());
  std::vector<int> pivots(n);
  int info = 0;
  dgesv_(&n, &columns, A.data(), &n, pivots.data(), B.data(), &n, &info);
  check_lapack(info, "dgesv");
  return B;
}

Dense restricted(const Dense& F, const Dense& Z) { return transposed_product(Z, product(F, Z)); }

double square(const Dense& G, const Column& x) { return std::max(0.0, restricted(G, x)(0, 0)); }

double largest_eigenvalue(Dense F, Dense G) {
  if (F.size() == 0) return 0;
  const int n = static_cast<int>(F.rows()), type = 1, work_size = 34 * n;
  std::vector<double> values(n), work(work_size);
  int info = 0;
  dsygv_(&type, "N", "L", &n, F.data(), &n, G.data(), &n, values.data(), work.data(), &work_size, &info, 1,
         1);
  check_lapack(info, "dsygv");
  return std::max(0.0, values.back());
}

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
