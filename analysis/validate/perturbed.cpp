// Planted errors, which show that a comparison can fail.
#include <algorithm>
#include <cmath>

#include "analysis/validate/validate.hpp"
#include "model/io/text.hpp"

namespace infsup::analysis {
namespace {

void change_sixth_digit(std::vector<double>& values) {
  if (!values.empty())
    *std::ranges::max_element(values, {}, [](double x) { return std::abs(x); }) *= 1 + 1e-6;
}

class PerturbedProblem : public fast::Discretization {
 public:
  PerturbedProblem(std::unique_ptr<fast::Discretization> problem, std::string what)
      : problem_(std::move(problem)), what_(std::move(what)) {}

  std::int64_t dofs() const override { return problem_->dofs(); }
  void solve() override { problem_->solve(); }
  void refine(std::span<const model::Index> marked) override { problem_->refine(marked); }
  void measure(model::Level& level) const override { problem_->measure(level); }
  double stated_accuracy() const override { return problem_->stated_accuracy(); }
  double stated_estimator_accuracy() const override { return problem_->stated_estimator_accuracy(); }

  std::vector<double> estimate() override {
    std::vector<double> indicators = problem_->estimate();
    if (what_ == "indicators") change_sixth_digit(indicators);
    return indicators;
  }

  void visit_grids(const model::GridVisitor& visit) const override {
    problem_->visit_grids([&](model::Grid grid) {
      if (what_ == "mesh") change_sixth_digit(grid.points);
      if (what_ == "solution") {
        for (model::Field& field : grid.point_fields) change_sixth_digit(field.values);
      }
      visit(grid);
    });
  }

 private:
  std::unique_ptr<fast::Discretization> problem_;
  std::string what_;
};

}  // namespace

FastSide perturbed(const std::string& what) {
  const std::vector<std::string> choices{"solution", "indicators", "mesh", "marking"};
  if (std::ranges::find(choices, what) == choices.end()) {
    throw model::InputError(model::detail::unknown_word("value", what, choices));
  }
  FastSide side;
  side.discretize = [what](const model::Problem& problem, const model::Settings& settings) {
    return std::make_unique<PerturbedProblem>(fast::discretize(problem, settings), what);
  };
  if (what == "marking") {
    side.mark = [](std::span<const double> indicators, double theta) {
      std::vector<model::Index> marked = fast::mark(indicators, theta);
      if (!marked.empty()) marked.pop_back();
      return marked;
    };
  }
  return side;
}

}  // namespace infsup::analysis
