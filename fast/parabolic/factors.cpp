#include "fast/parabolic/factors.hpp"

#include <cholmod.h>
#include <omp.h>
#include <umfpack.h>

#include <array>

namespace infsup::fast::detail::parabolic {
namespace {

void require_room(bool success) {
  if (!success) throw model::NumericalError("the factors of a time step do not fit in memory");
}

}  // namespace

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

struct Factorizer::Analyses {
  cholmod_common common{};
  cholmod_factor* symbolic = nullptr;
  cholmod_factor* numeric = nullptr;
  void* lu_symbolic = nullptr;
  void* lu_numeric = nullptr;

  // Leaves the factor in `numeric`.
  bool factorize(const Rows& A) {
    cholmod_sparse view{};
    view.nrow = view.ncol = A.size();
    view.nzmax = A.values.size();
    view.p = const_cast<Index*>(A.starts.data());
    view.i = const_cast<Index*>(A.columns.data());
    view.x = const_cast<double*>(A.values.data());
    view.stype = view.sorted = view.packed = 1;
    view.xtype = CHOLMOD_REAL;
    if (symbolic == nullptr) symbolic = cholmod_analyze(&view, &common);
    require_room(symbolic != nullptr);
    cholmod_free_factor(&numeric, &common);
    numeric = cholmod_copy_factor(symbolic, &common);
    require_room(numeric != nullptr);
    // CHOLMOD would start four threads of its own.
    const int levels = omp_get_max_active_levels();
    omp_set_max_active_levels(0);
    cholmod_factorize(&view, numeric, &common);
    omp_set_max_active_levels(levels);
    require_room(common.status >= CHOLMOD_OK);
    return numeric->minor == numeric->n;
  }
};

Factorizer::Factorizer() : analyses_(std::make_unique<Analyses>()) {
  cholmod_start(&analyses_->common);
  analyses_->common.print = 0;
  analyses_->common.final_asis = 0;
  analyses_->common.final_ll = 1;
}

Factorizer::~Factorizer() {
  cholmod_free_factor(&analyses_->symbolic, &analyses_->common);
  cholmod_free_factor(&analyses_->numeric, &analyses_->common);
  cholmod_finish(&analyses_->common);
  umfpack_di_free_symbolic(&analyses_->lu_symbolic);
  umfpack_di_free_numeric(&analyses_->lu_numeric);
}

bool Factorizer::is_positive_definite(const Rows& A) { return analyses_->factorize(A); }

std::optional<Factors> Factorizer::cholesky(const Rows& A) {
  if (!analyses_->factorize(A)) return std::nullopt;
  cholmod_factor*& L = analyses_->numeric;
  // To L L^T, without supernodes, in packed columns that follow each other.
  require_room(cholmod_change_factor(CHOLMOD_REAL, 1, 0, 1, 1, L, &analyses_->common) != 0);
  const Index n = A.size();
  const auto *starts = static_cast<Index*>(L->p), *rows = static_cast<Index*>(L->i);
  const auto* order = static_cast<Index*>(L->Perm);
  const auto* values = static_cast<double*>(L->x);
  const Rows U{{starts, starts + n + 1}, {rows, rows + starts[n]}, {values, values + starts[n]}};
  Factors factors{{order, order + n}, {order, order + n}, Values(n, 1), {}, {}};
  cholmod_free_factor(&L, &analyses_->common);
  factors.L_inverse = {transposed(U), Panels::Form::inverse_of_lower};
  factors.U_inverse = {U, Panels::Form::inverse_of_upper};
  return factors;
}

std::optional<Factors> Factorizer::lu(const Rows& A) {
  const Index n = A.size();
  const Rows by_columns = transposed(A);
  const Index *starts = by_columns.starts.data(), *rows = by_columns.columns.data();
  std::array<double, UMFPACK_CONTROL> control{};
  umfpack_di_defaults(control.data());
  control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
  control[UMFPACK_ORDERING] = UMFPACK_ORDERING_CHOLMOD;
  control[UMFPACK_SYM_PIVOT_TOLERANCE] = 0.1;  // no iterative refinement follows
  void *&symbolic = analyses_->lu_symbolic, *&numeric = analyses_->lu_numeric;
  if (symbolic == nullptr) {
    require_room(umfpack_di_symbolic(n, n, starts, rows, nullptr, &symbolic, control.data(), nullptr) == 0);
  }
  umfpack_di_free_numeric(&numeric);
  const int status =
      umfpack_di_numeric(starts, rows, by_columns.values.data(), symbolic, &numeric, control.data(), nullptr);
  if (status == UMFPACK_WARNING_singular_matrix) return std::nullopt;
  Index in_L = 0, in_U = 0, unused = 0, multiplies = 0;
  require_room(status >= 0 && umfpack_di_get_lunz(&in_L, &in_U, &unused, &unused, &unused, numeric) == 0);

  Rows L{std::vector<Index>(n + 1), std::vector<Index>(in_L), Values(in_L)};
  Rows U_by_columns{std::vector<Index>(n + 1), std::vector<Index>(in_U), Values(in_U)};
  Factors factors{std::vector<Index>(n), std::vector<Index>(n), Values(n), {}, {}};
  Values scales(n);
  require_room(umfpack_di_get_numeric(L.starts.data(), L.columns.data(), L.values.data(),
                                      U_by_columns.starts.data(), U_by_columns.columns.data(),
                                      U_by_columns.values.data(), factors.rows.data(), factors.columns.data(),
                                      nullptr, &multiplies, scales.data(), numeric) == 0);
  umfpack_di_free_numeric(&numeric);
  for (Index i = 0; i < n; ++i) {
    factors.scales[i] = multiplies != 0 ? scales[factors.rows[i]] : 1 / scales[factors.rows[i]];
  }
  factors.L_inverse = {L, Panels::Form::inverse_of_lower};
  factors.U_inverse = {transposed(U_by_columns), Panels::Form::inverse_of_upper};
  return factors;
}

}  // namespace infsup::fast::detail::parabolic
