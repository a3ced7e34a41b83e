#include "fast/linalg/direct.hpp"

#include <cholmod.h>
#include <fmt/core.h>
#include <umfpack.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <new>

namespace infsup::fast::detail {
namespace {

using Long = SuiteSparse_long;

[[noreturn]] void report_singular() {
  throw model::NumericalError(
      "the discrete problem is singular, or too close to it for double precision; check the boundary "
      "conditions and the coefficients");
}

void check_umfpack(Long status) {
  if (status == UMFPACK_ERROR_out_of_memory) throw std::bad_alloc();
  if (status == UMFPACK_WARNING_singular_matrix) report_singular();
  if (status != UMFPACK_OK) throw model::NumericalError(fmt::format("UMFPACK failed with status {}", status));
}

void check_cholmod(const cholmod_common& common) {
  if (common.status == CHOLMOD_OUT_OF_MEMORY || common.status == CHOLMOD_TOO_LARGE) throw std::bad_alloc();
  if (common.status == CHOLMOD_NOT_POSDEF) report_singular();
  if (common.status < 0)
    throw model::NumericalError(fmt::format("CHOLMOD failed with status {}", common.status));
}

}  // namespace

struct SparseLu::Factors {
  std::vector<double> scale;
  std::array<double, UMFPACK_CONTROL> control{};
  void* symbolic = nullptr;
  void* numeric = nullptr;

  ~Factors() {
    umfpack_dl_free_symbolic(&symbolic);
    umfpack_dl_free_numeric(&numeric);
  }

  std::vector<double> solve_scaled(const std::vector<double>& load, bool transposed = false) const {
    std::vector<double> x(load.size());
    check_umfpack(umfpack_dl_solve(transposed ? UMFPACK_At : UMFPACK_A, nullptr, nullptr, nullptr, x.data(),
                                   load.data(), numeric, control.data(), nullptr));
    return x;
  }
};

SparseLu::SparseLu(const model::LinearSystem& system, const std::vector<double>& weights)
    : factors_(std::make_unique<Factors>()) {
  const auto n = std::ssize(system.load), count = std::ssize(system.values);
  if (n == 0) return;
  if (count == 0) report_singular();
  Factors& f = *factors_;
  for (const double weight : weights) f.scale.push_back(1 / std::sqrt(weight));

  std::vector<Long> starts(n + 1), rows(count);
  std::vector<double> values(count);
  {
    const std::vector<Long> i(system.rows.begin(), system.rows.end());
    const std::vector<Long> j(system.columns.begin(), system.columns.end());
    std::vector<double> entries(count);
    for (Long k = 0; k < count; ++k) entries[k] = f.scale[i[k]] * system.values[k] * f.scale[j[k]];
    check_umfpack(umfpack_dl_triplet_to_col(n, n, count, i.data(), j.data(), entries.data(), starts.data(),
                                            rows.data(), values.data(), nullptr));
  }
  umfpack_dl_defaults(f.control.data());
  f.control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
  f.control[UMFPACK_ORDERING] = UMFPACK_ORDERING_CHOLMOD;
  f.control[UMFPACK_SCALE] = UMFPACK_SCALE_NONE;
  f.control[UMFPACK_IRSTEP] = 0;  // callers refine with their own residual
  check_umfpack(umfpack_dl_symbolic(n, n, starts.data(), rows.data(), values.data(), &f.symbolic,
                                    f.control.data(), nullptr));
  check_umfpack(umfpack_dl_numeric(starts.data(), rows.data(), values.data(), f.symbolic, &f.numeric,
                                   f.control.data(), nullptr));

  // Rounding hides an exact zero pivot, but a load without structure still excites the null space.
  std::vector<double> probe(n);
  for (Long i = 0; i < n; ++i) probe[i] = std::sin(1.0 + static_cast<double>(i * i % 1009));
  for (const double x : f.solve_scaled(probe)) {
    if (!(std::abs(x) < 1e13)) report_singular();
  }
}

SparseLu::~SparseLu() = default;

std::vector<double> SparseLu::solve(std::vector<double> load, bool transposed) const {
  if (load.empty()) return load;
  for (std::size_t i = 0; i < load.size(); ++i) load[i] *= factors_->scale[i];
  std::vector<double> x = factors_->solve_scaled(load, transposed);
  for (std::size_t i = 0; i < x.size(); ++i) x[i] *= factors_->scale[i];
  return x;
}

struct SparseCholesky::Factors {
  cholmod_common common{};
  cholmod_factor* factor = nullptr;
  std::array<cholmod_dense*, 3> work{};

  Factors() { cholmod_l_start(&common); }
  ~Factors() {
    for (cholmod_dense*& dense : work) cholmod_l_free_dense(&dense, &common);
    cholmod_l_free_factor(&factor, &common);
    cholmod_l_finish(&common);
  }
};

SparseCholesky::SparseCholesky(std::span<const Index> starts, std::span<const Index> columns,
                               std::span<const double> values)
    : factors_(std::make_unique<Factors>()) {
  if (values.empty()) return;
  cholmod_common& common = factors_->common;
  common.print = 0;
  common.final_ll = 1;  // unlike L D L^T, this refuses an indefinite matrix
  // Its OpenMP loops ignore our number of threads, so the supernodal method is kept for where it pays well.
  common.supernodal_switch = 200;
  std::vector<Long> p(starts.begin(), starts.end()), i(columns.begin(), columns.end());
  std::vector<double> x(values.begin(), values.end());
  cholmod_sparse A{};
  A.nrow = A.ncol = p.size() - 1;
  A.nzmax = x.size();
  A.p = p.data();
  A.i = i.data();
  A.x = x.data();
  A.stype = A.packed = 1;
  A.itype = CHOLMOD_LONG;
  A.xtype = CHOLMOD_REAL;
  A.dtype = CHOLMOD_DOUBLE;
  factors_->factor = cholmod_l_analyze(&A, &common);
  check_cholmod(common);
  cholmod_l_factorize(&A, factors_->factor, &common);
  check_cholmod(common);
}

SparseCholesky::~SparseCholesky() = default;

void SparseCholesky::solve(double* x, int count) {
  Factors& f = *factors_;
  if (f.factor == nullptr) return;
  cholmod_dense load{};
  load.nrow = load.d = f.factor->n;
  load.ncol = count;
  load.nzmax = load.nrow * load.ncol;
  load.x = x;
  load.xtype = CHOLMOD_REAL;
  load.dtype = CHOLMOD_DOUBLE;
  cholmod_l_solve2(CHOLMOD_A, f.factor, &load, nullptr, &f.work[0], nullptr, &f.work[1], &f.work[2],
                   &f.common);
  check_cholmod(f.common);
  std::copy_n(static_cast<const double*>(f.work[0]->x), load.nzmax, x);
}

}  // namespace infsup::fast::detail
