// Time stepping as an audit takes it: the dense matrices of space_time.hpp.
#include "model/galerkin.hpp"
#include "reference/parabolic/space_time.hpp"
#include "reference/parabolic/time_stepping.hpp"

namespace infsup::reference::detail::parabolic {
namespace {

model::SparseMatrix listed(const Matrix& A) {
  model::SparseMatrix result{static_cast<Index>(A.rows()), static_cast<Index>(A.cols())};
  for (Index i = 0; i < result.rows; ++i) {
    for (Index j = 0; j < result.columns; ++j) {
      if (A(i, j) != 0) result.entries.push_back({i, j, to_number(A(i, j))});
    }
  }
  return result;
}

class AuditedTimeStepping : public TimeStepping, public model::Auditable {
 public:
  using TimeStepping::TimeStepping;

  model::GalerkinLevel galerkin_level() override {
    const Partition& t = partition();
    const SpaceTime<Matrix> form = space_time(scheme().evolution);

    model::GalerkinLevel level{.system = {.matrix = listed(form.matrix(t)),
                                          .load = listed(stacked(scheme().load(t))),
                                          .gram = listed(form.trial_gram(t)),
                                          .test_gram = listed(form.test_gram(t))},
                               .norm = "|u|^2 in L2(V) + |u'|^2 in L2(V*)"};
    for (const Values& u : solution()) {
      for (const Real& value : u) level.solution.push_back(to_number(value));
    }
    if (!coarse_.empty()) {
      level.system.prolongation = listed(form.trial_prolongation(coarse_, t));
      level.system.test_prolongation = listed(form.test_prolongation(coarse_, t));
      for (Index i = 0, j = 0; j < interval_count(t); ++j) {
        if (t[j] == coarse_[i + 1]) ++i;
        level.parents.push_back(i);
      }
    }
    coarse_ = t;
    return level;
  }

 private:
  Partition coarse_;
};

}  // namespace

std::unique_ptr<Discretization> discretize(const model::Problem& problem, const model::Settings& settings) {
  return std::make_unique<AuditedTimeStepping>(problem, settings);
}

}  // namespace infsup::reference::detail::parabolic
