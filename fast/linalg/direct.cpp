#include "fast/linalg/direct.hpp"

#include <cholmod.h>
#include <fmt/core.h>
#include <omp.h>
#include <umfpack.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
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
  if (status != UMFPACK_OK) throw model::NumericalError(fmt::format("UMFPACK failed with status {}", status));
}

void check_cholmod(const cholmod_common& common) {
  if (common.status == CHOLMOD_OUT_OF_MEMORY || common.status == CHOLMOD_TOO_LARGE) throw std::bad_alloc();
  if (common.status < 0)
    throw model::NumericalError(fmt::format("CHOLMOD failed with status {}", common.status));
}

// Compressed rows or columns.
struct Compressed {
  std::vector<Long> starts, indices;
  std::vector<double> values;

  Compressed(Long size, Long count) : starts(size + 1), indices(count), values(count) {}
  Compressed(Long size, const Index* p, const Index* i, const double* x)
      : starts(p, p + size + 1), indices(i, i + p[size]), values(x, x + p[size]) {}
  explicit Compressed(const Sparse& A)
      : Compressed(A.rows(), A.outerIndexPtr(), A.innerIndexPtr(), A.valuePtr()) {}
  Long size() const { return std::ssize(starts) - 1; }
};

void copy_rows(Long size, const Long* starts, const Long* columns, const double* values, Sparse& A) {
  if (starts[size] > std::numeric_limits<Index>::max())
    throw model::NumericalError("a triangular factor has more than 2^31 entries");
  A.resize(size, size);
  A.resizeNonZeros(starts[size]);
  std::copy_n(starts, size + 1, A.outerIndexPtr());
  std::copy_n(columns, starts[size], A.innerIndexPtr());
  std::copy_n(values, starts[size], A.valuePtr());
}

}  // namespace

struct Umfpack {
  std::array<double, UMFPACK_CONTROL> control{};
  void* symbolic = nullptr;
  void* numeric = nullptr;

  Umfpack() {
    umfpack_dl_defaults(control.data());
    control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
    control[UMFPACK_ORDERING] = UMFPACK_ORDERING_CHOLMOD;
    control[UMFPACK_IRSTEP] = 0;  // callers refine with their own residual
  }
  ~Umfpack() {
    umfpack_dl_free_symbolic(&symbolic);
    umfpack_dl_free_numeric(&numeric);
  }

  // Takes columns, and returns whether the matrix is regular. Without `values` the analysis suits any.
  bool factorize(const Compressed& A, const double* values) {
    const Long n = A.size(), *p = A.starts.data(), *i = A.indices.data();
    if (symbolic == nullptr)
      check_umfpack(umfpack_dl_symbolic(n, n, p, i, values, &symbolic, control.data(), nullptr));
    umfpack_dl_free_numeric(&numeric);
    const Long status =
        umfpack_dl_numeric(p, i, A.values.data(), symbolic, &numeric, control.data(), nullptr);
    if (status != UMFPACK_WARNING_singular_matrix) check_umfpack(status);
    return status == UMFPACK_OK;
  }

  std::vector<double> solve(const std::vector<double>& load, bool transposed = false) const {
    std::vector<double> x(load.size());
    check_umfpack(umfpack_dl_solve(transposed ? UMFPACK_At : UMFPACK_A, nullptr, nullptr, nullptr, x.data(),
                                   load.data(), numeric, control.data(), nullptr));
    return x;
  }
};

struct Cholmod {
  cholmod_common common{};
  cholmod_factor* symbolic = nullptr;
  cholmod_factor* numeric = nullptr;
  std::array<cholmod_dense*, 3> work{};

  Cholmod() {
    cholmod_l_start(&common);
    common.print = 0;
    common.final_ll = 1;  // unlike L D L^T, this refuses an indefinite matrix
  }
  ~Cholmod() {
    for (cholmod_dense*& dense : work) cholmod_l_free_dense(&dense, &common);
    cholmod_l_free_factor(&symbolic, &common);
    cholmod_l_free_factor(&numeric, &common);
    cholmod_l_finish(&common);
  }

  // Returns whether the matrix is positive definite.
  bool factorize(Compressed A) {
    cholmod_sparse view{};
    view.nrow = view.ncol = A.size();
    view.nzmax = A.values.size();
    view.p = A.starts.data();
    view.i = A.indices.data();
    view.x = A.values.data();
    view.stype = view.packed = 1;
    view.itype = CHOLMOD_LONG;
    view.xtype = CHOLMOD_REAL;
    if (symbolic == nullptr) symbolic = cholmod_l_analyze(&view, &common);
    check_cholmod(common);
    cholmod_l_free_factor(&numeric, &common);
    numeric = cholmod_l_copy_factor(symbolic, &common);
    check_cholmod(common);
    // CHOLMOD would start four threads of its own, whatever number the user allows.
    const int levels = omp_get_max_active_levels();
    omp_set_max_active_levels(0);
    cholmod_l_factorize(&view, numeric, &common);
    omp_set_max_active_levels(levels);
    check_cholmod(common);
    return numeric->minor == numeric->n;
  }
};

SparseLu::SparseLu(const model::LinearSystem& system, const std::vector<double>& weights)
    : umfpack_(std::make_unique<Umfpack>()) {
  const auto n = std::ssize(system.load), count = std::ssize(system.values);
  if (n == 0) return;
  if (count == 0) report_singular();
  for (const double weight : weights) scale_.push_back(1 / std::sqrt(weight));
  Compressed A(n, count);
  {
    const std::vector<Long> i(system.rows.begin(), system.rows.end());
    const std::vector<Long> j(system.columns.begin(), system.columns.end());
    std::vector<double> entries(count);
    for (Long k = 0; k < count; ++k) entries[k] = scale_[i[k]] * system.values[k] * scale_[j[k]];
    check_umfpack(umfpack_dl_triplet_to_col(n, n, count, i.data(), j.data(), entries.data(), A.starts.data(),
                                            A.indices.data(), A.values.data(), nullptr));
  }
  umfpack_->control[UMFPACK_SCALE] = UMFPACK_SCALE_NONE;
  if (!umfpack_->factorize(A, A.values.data())) report_singular();

  // Rounding hides an exact zero pivot, but a load without structure still excites the null space.
  std::vector<double> probe(n);
  for (Long i = 0; i < n; ++i) probe[i] = std::sin(1.0 + static_cast<double>(i * i % 1009));
  for (const double x : umfpack_->solve(probe)) {
    if (!(std::abs(x) < 1e13)) report_singular();
  }
}

SparseLu::~SparseLu() = default;

std::vector<double> SparseLu::solve(std::vector<double> load, bool transposed) const {
  if (load.empty()) return load;
  for (std::size_t i = 0; i < load.size(); ++i) load[i] *= scale_[i];
  std::vector<double> x = umfpack_->solve(load, transposed);
  for (std::size_t i = 0; i < x.size(); ++i) x[i] *= scale_[i];
  return x;
}

SparseCholesky::SparseCholesky(Index size, const Index* starts, const Index* columns, const double* values)
    : cholmod_(std::make_unique<Cholmod>()) {
  cholmod_->common.supernodal_switch = 200;  // small supernodes slow down the solves
  if (size > 0 && !cholmod_->factorize({size, starts, columns, values})) report_singular();
}

SparseCholesky::~SparseCholesky() = default;

void SparseCholesky::solve(double* x, int count) {
  Cholmod& f = *cholmod_;
  if (f.numeric == nullptr) return;
  cholmod_dense load{};
  load.nrow = load.d = f.numeric->n;
  load.ncol = count;
  load.nzmax = load.nrow * load.ncol;
  load.x = x;
  load.xtype = CHOLMOD_REAL;
  cholmod_l_solve2(CHOLMOD_A, f.numeric, &load, nullptr, &f.work[0], nullptr, &f.work[1], &f.work[2],
                   &f.common);
  check_cholmod(f.common);
  std::copy_n(static_cast<const double*>(f.work[0]->x), load.nzmax, x);
}

Factorizer::Factorizer() : cholmod_(std::make_unique<Cholmod>()), umfpack_(std::make_unique<Umfpack>()) {
  umfpack_->control[UMFPACK_SYM_PIVOT_TOLERANCE] = 0.1;  // no iterative refinement follows
}

Factorizer::~Factorizer() = default;

bool Factorizer::is_positive_definite(const Sparse& A) { return cholmod_->factorize(Compressed(A)); }

std::optional<Triangles> Factorizer::cholesky(const Sparse& A) {
  std::optional<Triangles> t;
  if (!is_positive_definite(A)) return t;
  cholmod_factor*& L = cholmod_->numeric;
  // To L L^T, without supernodes, in packed columns that follow each other.
  cholmod_l_change_factor(CHOLMOD_REAL, 1, 0, 1, 1, L, &cholmod_->common);
  check_cholmod(cholmod_->common);
  copy_rows(A.rows(), static_cast<Long*>(L->p), static_cast<Long*>(L->i), static_cast<double*>(L->x),
            t.emplace().U);
  t->rows.assign(static_cast<Long*>(L->Perm), static_cast<Long*>(L->Perm) + A.rows());
  cholmod_l_free_factor(&L, &cholmod_->common);
  t->columns = t->rows;
  t->scales.assign(A.rows(), 1);
  transposed(t->U).swap(t->L);
  return t;
}

std::optional<Triangles> Factorizer::lu(const Sparse& A) {
  std::optional<Triangles> t;
  if (!umfpack_->factorize(Compressed(transposed(A)), nullptr)) return t;
  Long n = 0, in_L = 0, in_U = 0, on_diagonal = 0, multiplies = 0;
  check_umfpack(umfpack_dl_get_lunz(&in_L, &in_U, &n, &n, &on_diagonal, umfpack_->numeric));
  Compressed L(n, in_L), U(n, in_U);  // by rows, and by columns
  std::vector<Long> rows(n), columns(n);
  std::vector<double> scales(n);
  check_umfpack(umfpack_dl_get_numeric(L.starts.data(), L.indices.data(), L.values.data(), U.starts.data(),
                                       U.indices.data(), U.values.data(), rows.data(), columns.data(),
                                       nullptr, &multiplies, scales.data(), umfpack_->numeric));
  umfpack_dl_free_numeric(&umfpack_->numeric);
  t.emplace().rows.assign(rows.begin(), rows.end());
  t->columns.assign(columns.begin(), columns.end());
  for (const Long i : rows) t->scales.push_back(multiplies != 0 ? scales[i] : 1 / scales[i]);
  copy_rows(n, U.starts.data(), U.indices.data(), U.values.data(), t->U);
  transposed(t->U).swap(t->U);
  copy_rows(n, L.starts.data(), L.indices.data(), L.values.data(), t->L);
  return t;
}

}  // namespace infsup::fast::detail
