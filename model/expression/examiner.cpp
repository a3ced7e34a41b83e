#include "model/expression/examiner.hpp"

namespace infsup::model::detail {
namespace {

std::vector<int> places_to_examine(std::span<const Expression> data, bool in_time) {
  std::vector<int> places;
  for (int e = 0; e < std::ssize(data); ++e) {
    if (Examiner::may_hide_features(data[e], in_time)) places.push_back(e);
  }
  return places;
}

std::vector<Expression> picked(std::span<const Expression> data, const std::vector<int>& places) {
  std::vector<Expression> some(places.size());
  std::ranges::transform(places, some.begin(), [&](int e) { return data[e]; });
  return some;
}

// That of the integrand between the switches, and at least 6 if it is no polynomial there.
int degree_on_pieces(std::span<const Expression> data, const Examiner::Task& task) {
  const int assumed = std::max(2, 6 - task.factor_degree);
  int highest = 0;
  for (const Expression& f : data) {
    Tape tape = f.tape();
    for (Node& node : tape.nodes) {
      if (node.op >= Op::less && node.op <= Op::not_equal) node = {Op::pi};
      if (node.op == Op::min || node.op == Op::max) node.op = Op::add;
      if (node.op == Op::abs) node.op = Op::negate;
    }
    const Expression branches(std::make_shared<const Tape>(std::move(tape)));
    highest = std::max(highest,
                       (task.in_time ? branches.degree(Variable::t) : branches.degree()).value_or(assumed));
  }
  return task.factor_degree + std::min(highest, 8);
}

}  // namespace

Examiner::Examiner(std::span<const Expression> data, const Task& task, const RuleSource& rules)
    : task_(task),
      places_(places_to_examine(data, task.in_time)),
      finder_(picked(data, places_), task.in_time, task.resolution),
      subdivision_(task.dimension, degree_on_pieces(data, task), rules),
      usual_(rules(task.dimension, task.usual_degree)),
      for_squares_(rules(task.dimension, std::max(task.usual_degree, 6))) {}

bool Examiner::may_hide_features(const Expression& f, bool in_time) {
  constexpr int highest_plain = 16;
  return (in_time ? f.degree(Variable::t) : f.degree()).value_or(highest_plain + 1) > highest_plain;
}

bool Examiner::is_smooth(const Region& region) {
  return is_idle() || (finder_.find(region, FeatureFinder::Demand::visible).empty() && !finder_.singular());
}

Finding Examiner::examine(const Region& simplex, std::size_t budget) {
  if (is_idle()) return {};
  const std::span<const Feature> features = finder_.find(simplex, FeatureFinder::Demand::visible);
  if (features.empty()) return {!finder_.singular()};
  const int suspect = places_[finder_.expression_of(features[0].step)];
  CompositeRule composite = subdivision_.cover(finder_, simplex, budget);
  if (!composite.complete) return {false, std::move(composite.points), suspect, false};
  // However small the part of a cell with another diffusion, it may carry the flux or block it.
  const bool interface = composite.first_jump >= 0 && places_[composite.first_jump] < task_.diffusions;
  const std::optional<int> missed =
      interface ? places_[composite.first_jump] : first_missed(simplex, composite.points);
  return {false, missed ? std::move(composite.points) : PointRule{}, missed};
}

std::vector<Examiner::Moments> Examiner::moments(const Region& simplex, const PointRule& rule) {
  Enclosure& tape = finder_.enclosure();
  std::vector<Moments> sums(places_.size());
  std::vector<double> masses(places_.size());
  for (const auto& [lambda, weight] : rule) {
    if (weight == 0) continue;
    const auto values = tape.evaluate(simplex.point(lambda), static_cast<int>(tape.steps().size()) - 1);
    for (std::size_t e = 0; e < sums.size(); ++e) {
      // West's update, in which a large mean does not cancel.
      Moments& m = sums[e];
      const double f = values[tape.results()[e]], gap = f - m.mean;
      m.mean += gap * weight / (masses[e] += weight);
      m.variance += weight * gap * (f - m.mean);
      m.modulus += weight * std::abs(f);
      if (places_[e] < task_.diffusions && f > 0) m.inverse += weight / f;
    }
  }
  return sums;
}

// Bounds overestimate, and many switches join their branches smoothly. So the integrals have the last word.
std::optional<int> Examiner::first_missed(const Region& simplex, const PointRule& composite) {
  const std::vector<Moments> truth = moments(simplex, composite), usual = moments(simplex, usual_),
                             squares = moments(simplex, for_squares_);
  for (std::size_t e = 0; e < truth.size(); ++e) {
    const Moments& m = truth[e];
    const double negligible = 1e-6 * m.modulus;
    if (std::abs(usual[e].mean - m.mean) > 1e-3 * m.modulus ||
        std::abs(usual[e].inverse - m.inverse) > 1e-2 * m.inverse ||
        std::abs(squares[e].variance - m.variance) > 0.02 * m.variance + negligible * negligible) {
      return places_[e];
    }
  }
  return std::nullopt;
}

double mesh_resolution(double extent, double largest_coordinate) {
  return 1e-10 * extent + 1e-14 * largest_coordinate;
}

}  // namespace infsup::model::detail
