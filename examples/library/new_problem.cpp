// A problem that infsup does not know, in its loop and its audit:
// -u'' + b u' = 1 on (0, 1) with u = 0 at both ends, by linear elements, in the norm |u'|.
#include <cmath>
#include <cstdio>

#include "fast/audit.hpp"

namespace model = infsup::model;
using model::Index;

class Convection : public infsup::fast::Discretization, public model::Auditable {
 public:
  std::int64_t dofs() const override { return elements() - 1; }

  // Unknown i - 1 belongs to node i, whose equation is below u[i-1] + diagonal u[i] + above u[i+1] = load.
  void solve() override {
    const Index n = elements() - 1;
    system_.matrix = system_.gram = {n, n};
    system_.load = {n, 1};
    u_.assign(n + 2, 0);
    std::vector<double> factor(n + 2);
    for (Index i = 1; i <= n; ++i) {
      const double left = 1 / h(i - 1), right = 1 / h(i), load = (h(i - 1) + h(i)) / 2;
      const double below = -left - b / 2, diagonal = left + right, above = -right + b / 2;
      add_row(system_.matrix, i - 1, below, diagonal, above);
      add_row(system_.gram, i - 1, -left, diagonal, -right);
      system_.load.entries.push_back({i - 1, 0, {load}});
      const double pivot = diagonal - below * factor[i - 1];
      factor[i] = above / pivot;
      u_[i] = (load - below * u_[i - 1]) / pivot;
    }
    for (Index i = n; i > 0; --i) u_[i] -= factor[i] * u_[i + 1];
  }

  // h^2 |1 - b u'|^2 on each element.
  std::vector<double> estimate() override {
    std::vector<double> eta2(elements());
    for (Index T = 0; T < elements(); ++T) eta2[T] = h(T) * std::pow(h(T) - b * (u_[T + 1] - u_[T]), 2);
    return eta2;
  }

  void refine(std::span<const Index> marked) override {
    std::vector<double> x{0};
    model::SparseMatrix P{static_cast<Index>(dofs() + std::ssize(marked)), elements() - 1};
    parents_.clear();
    const auto add_node = [&](Index T, double s) {  // at the fraction s of element T
      const auto row = static_cast<Index>(parents_.size());
      if (T > 0 && s < 1) P.entries.push_back({row, T - 1, {1 - s}});
      if (T < P.columns) P.entries.push_back({row, T, {s}});
      x.push_back(x_[T] + s * h(T));
      parents_.push_back(T);
    };
    for (Index T = 0, next = 0; T < elements(); ++T) {
      if (next < std::ssize(marked) && marked[next] == T) add_node(marked[next++], 0.5);
      add_node(T, 1);
    }
    x_ = x;
    system_.prolongation = P;
  }

  model::GalerkinLevel galerkin_level() override {
    model::GalerkinLevel level{.system = system_, .parents = parents_, .norm = "|u'|^2"};
    for (Index i = 1; i < elements(); ++i) level.solution.push_back({u_[i]});
    return level;
  }

 private:
  static constexpr double b = 20;
  Index elements() const { return static_cast<Index>(x_.size()) - 1; }
  double h(Index T) const { return x_[T + 1] - x_[T]; }
  static void add_row(model::SparseMatrix& A, Index i, double below, double diagonal, double above) {
    if (i > 0) A.entries.push_back({i, i - 1, {below}});
    A.entries.push_back({i, i, {diagonal}});
    if (i + 1 < A.rows) A.entries.push_back({i, i + 1, {above}});
  }

  std::vector<double> x_{0, 0.25, 0.5, 0.75, 1}, u_;
  std::vector<Index> parents_;
  model::HierarchyLevel system_;
};

int main() {
  Convection problem;
  model::Settings settings;
  settings.max_dofs = 200;
  const model::RunAudit run = infsup::fast::audit_run(problem, settings);
  const model::Audit& found = run.constants;
  const model::ObservedAxioms axioms = model::observed_axioms(run);
  std::printf("finest level: inf-sup %.3f, continuity %.3f\n", found.levels.back().inf_sup.value,
              found.levels.back().continuity.value);
  std::printf("C_stab %.3g, C_dlr %.3g, theta_star %.3g\n", axioms.C_stab, axioms.C_dlr, axioms.theta_star);
  std::printf("C(N) %.4g, worst case %.4g\n", found.quasi_orthogonality.back().value, found.worst_case.value);
  return found.has_one_load() && found.quasi_orthogonality.back().value <= found.worst_case.value ? 0 : 1;
}
