// With the orthonormal Legendre polynomials P_m of [0, 1] and q Gauss points, the samples of f have the
// coefficients c_m = sum_j w_j P_m(s_j) f(s_j). Then mean = c_0, rise = sqrt(12) c_1, and the oscillation is
// |T| sum_{m >= 2} |c_m|^2.
#include "fast/parabolic/source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "fast/fem/adapted_rules.hpp"

namespace infsup::fast::detail::parabolic {
namespace {

constexpr int max_exact_degree = 8;
constexpr int general_point_count = 5;
constexpr double guard_point = 0x1p-12;

// s P_m = b_m P_(m-1) + P_m / 2 + b_(m+1) P_(m+1)
double legendre_coupling(int m) { return m == 0 ? 0 : m / (2 * std::sqrt(4.0 * m * m - 1)); }

Values legendre_values(int count, double s) {
  Values P(count, 1);
  for (int m = 1; m < count; ++m) {
    P[m] = ((s - 0.5) * P[m - 1] - (m > 1 ? legendre_coupling(m - 1) * P[m - 2] : 0)) / legendre_coupling(m);
  }
  return P;
}

}  // namespace

SourceProjector::SourceProjector(const Evolution& evolution, const Factors& riesz, std::size_t budget)
    : evolution_(evolution), riesz_(riesz), capacity_(budget / (16 * riesz.rows.size() + 256)) {
  if (!evolution.source) return;
  const bool exact = evolution.source_degree && *evolution.source_degree <= max_exact_degree;
  const int q = exact ? std::max(2, *evolution.source_degree + 1) : general_point_count;
  for (const auto& lambda : simplex_rule<1>(2 * q - 1).points) points_.push_back(lambda[0]);
  // A switch between the outer Gauss point and the end would go unseen. So a guard point near each end adds
  // the distance of f from its interpolant there, with the gap as its weight.
  if (!exact) points_.insert(points_.end(), {guard_point, 1 - guard_point});
  const auto count = static_cast<int>(points_.size());
  functionals_.assign(count, Values(count));
  for (int j = 0; j < q; ++j) {
    const Values P = legendre_values(q, points_[j]);
    const double weight = 1 / dot(P, P);
    for (int m = 0; m < q; ++m) functionals_[m][j] = (m == 1 ? std::sqrt(12.0) : 1) * weight * P[m];
    for (int g = q; g < count; ++g) {
      functionals_[g][j] = -std::sqrt(points_[0]) * weight * dot(P, legendre_values(q, points_[g]));
      functionals_[g][g] = std::sqrt(points_[0]);
    }
  }
}

const LocalSource& SourceProjector::on(const Partition& partition, Index i) {
  if (evolution_.source) {
    if (const auto known = known_.find(partition[i]); known != known_.end()) return known->second;
    sample(partition, i);
    if (known_.size() < capacity_) known_.emplace(partition[i], last_);
  } else if (!evolution_.f_0.empty()) {
    last_.mean = evolution_.f_0;
    add(last_.mean, partition.time(i, 0.5), evolution_.f_1);
    last_.rise.assign(last_.mean.size(), 0);
    add(last_.rise, partition.step(i), evolution_.f_1);
  }
  return last_;
}

model::detail::PointRule SourceProjector::adapted_rule(const Partition& partition, Index i) {
  constexpr std::size_t budget = 2000;  // each point costs a vector
  const std::vector<model::Expression>& parts = evolution_.source_in_time;
  if (!examiner_) {
    const double resolution = 1e-14 * partition.time(partition.size() - 1, 1);
    examiner_.emplace(parts,
                      model::detail::Examiner::Task{1, resolution, 4, 2 * general_point_count - 1, 0, true},
                      point_rule);
  }
  model::detail::Region interval{2};
  for (const int end : {0, 1})
    interval.corners[end][static_cast<int>(model::Variable::t)] = partition.time(i, end);
  model::detail::Finding finding = examiner_->examine(interval, budget);
  if (!finding.complete) {
    unresolved_[partition[i]] = fmt::format(
        "{}: between t = {:.6g} and {:.6g} the formula has features that are too fine or too many to "
        "integrate, so "
        "the results may be wrong; raise `steps`, or widen the features",
        parts[finding.missed.value_or(0)].origin(), partition.time(i), partition.time(i, 1));
  }
  return std::move(finding.rule);
}

void SourceProjector::add_doubts(std::vector<std::string>& doubts) const {
  if (!unresolved_.empty()) doubts.push_back(unresolved_.begin()->second);
}

// The samples are taken twice, since there may be too many to keep.
void SourceProjector::integrate(const Partition& partition, Index i, const model::detail::PointRule& rule) {
  last_ = {};
  for (const auto& [lambda, weight] : rule) {
    const Values f = evolution_.source(partition.time(i, lambda[1]));
    last_.mean.resize(f.size());
    last_.rise.resize(f.size());
    add(last_.mean, weight, f);
    add(last_.rise, 12 * weight * (lambda[1] - 0.5), f);
  }
  Block rests(last_.mean.size()), work;
  for (std::size_t first = 0; first < rule.size(); first += lane_count) {
    const auto count = static_cast<int>(std::min<std::size_t>(lane_count, rule.size() - first));
    for (int lane = 0; lane < count; ++lane) {
      const double s = rule[first + lane].lambda[1];
      const Values f = evolution_.source(partition.time(i, s));
      for (std::size_t row = 0; row < f.size(); ++row)
        rests[row].set(lane, f[row] - last_.mean[row] - (s - 0.5) * last_.rise[row]);
    }
    const Lanes squares = riesz_.inverse_form(rests, work);
    for (int lane = 0; lane < count; ++lane)
      last_.oscillation += partition.step(i) * rule[first + lane].weight * squares.get(lane);
  }
}

void SourceProjector::sample(const Partition& partition, Index i) {
  if (const auto rule = adapted_rule(partition, i); !rule.empty()) return integrate(partition, i, rule);
  std::vector<Values> samples(points_.size());
  std::ranges::transform(points_, samples.begin(),
                         [&](double s) { return evolution_.source(partition.time(i, s)); });
  // Differences from one sample, so that a constant leaves exactly no rise and no oscillation.
  last_.mean = samples[0];
  for (Values& f : samples) add(f, -1, last_.mean);
  add(last_.mean, 1, combine(samples, functionals_[0]));
  last_.rise = combine(samples, functionals_[1]);

  static_assert(max_exact_degree - 1 <= lane_count && general_point_count <= lane_count);
  Block parts(last_.mean.size()), work;
  for (int m = 2; m < std::ssize(functionals_); ++m) {
    const Values c = combine(samples, functionals_[m]);
    for (std::size_t row = 0; row < c.size(); ++row) parts[row].set(m - 2, c[row]);
  }
  const Lanes squares = riesz_.inverse_form(parts, work);
  last_.oscillation = 0;
  for (int lane = 0; lane < lane_count; ++lane) last_.oscillation += partition.step(i) * squares.get(lane);
}

}  // namespace infsup::fast::detail::parabolic
