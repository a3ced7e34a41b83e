#include "model/expression/subdivision.hpp"

#include <deque>
#include <optional>
#include <utility>

namespace infsup::model::detail {
namespace {

AtCorners mix(const AtCorners& a, const AtCorners& b, double s) {
  AtCorners x;
  for (int k = 0; k < 4; ++k) x[k] = (1 - s) * a[k] + s * b[k];
  return x;
}

// Its corners are in the barycentric coordinates of the whole simplex.
struct Piece {
  std::array<AtCorners, 4> corners{};
  double share = 1;  // of the volume
  int depth = 0;

  AtCorners point(const AtCorners& lambda) const {
    AtCorners x{};
    for (int c = 0; c < 4; ++c) {
      for (int k = 0; k < 4; ++k) x[k] += lambda[c] * corners[c][k];
    }
    return x;
  }

  // At the fraction s of the edge from corner i to corner j. The first part keeps corner i.
  std::array<Piece, 2> split(int i, int j, double s) const {
    std::array<Piece, 2> parts{*this, *this};
    parts[0].corners[j] = parts[1].corners[i] = mix(corners[i], corners[j], s);
    parts[0].share *= s;
    parts[1].share *= 1 - s;
    return parts;
  }
};

// The corners with the least and the largest value.
std::array<int, 2> extremes(const AtCorners& values, int count) {
  const auto [low, high] = std::minmax_element(values.begin(), values.begin() + count);
  return {static_cast<int>(low - values.begin()), static_cast<int>(high - values.begin())};
}

bool nearly_parallel(const AtCorners& a, const AtCorners& b, int count) {
  double aa = 0, ab = 0, bb = 0;
  for (int i = 0; i < count; ++i) {
    for (int j = 0; j < i; ++j) {
      aa += (a[i] - a[j]) * (a[i] - a[j]);
      ab += (a[i] - a[j]) * (b[i] - b[j]);
      bb += (b[i] - b[j]) * (b[i] - b[j]);
    }
  }
  return ab * ab >= 0.98 * aa * bb;
}

// The volume of a simplex with three or four corners, over that of the one to which they refer.
double relative_volume(const std::array<AtCorners, 4>& x, int count) {
  const auto e = [&](int i, int k) { return x[i][k] - x[0][k]; };
  const auto minor = [&](int k, int l) { return e(1, k) * e(2, l) - e(1, l) * e(2, k); };
  return std::abs(count == 3 ? minor(1, 2)
                             : minor(1, 2) * e(3, 3) - minor(1, 3) * e(3, 2) + minor(2, 3) * e(3, 1));
}

}  // namespace

class Subdivision::Run {
 public:
  Run(const Subdivision& rules, FeatureFinder& finder, const Region& simplex, std::size_t budget)
      : rules_(rules),
        finder_(finder),
        bounds_(finder.enclosure()),
        simplex_(simplex),
        count_(simplex.count),
        budget_(budget) {}

  CompositeRule cover() {
    Piece whole;
    for (int k = 0; k < count_; ++k) whole.corners[k][k] = 1;
    if (count_ == 2) {
      cover_line({whole.corners[0], whole.corners[1], {1, 1, 1}}, 0, 1);
    } else {
      // Large pieces first, so that a lack of points leaves only small ones.
      for (waiting_.push_back(whole); !waiting_.empty(); waiting_.pop_front()) cover_piece(waiting_.front());
    }
    return std::move(result_);
  }

 private:
  struct Line {
    AtCorners from, to;
    std::array<double, 3> density;  // a quadratic, by its values at 0, 1/2 and 1
  };

  Region region_of(std::span<const AtCorners> corners) const {
    Region region{static_cast<int>(corners.size())};
    for (int k = 0; k < region.count; ++k) region.corners[k] = simplex_.point(corners[k]);
    return region;
  }

  // Near a pole the pieces end at the resolution, and what is left there is small if the data is integrable.
  bool must_end(std::span<const Feature> features, double size) {
    const bool spent = result_.points.size() + waiting_.size() * rules_.on_piece_.size() > budget_;
    if (!spent && size > 4 * bounds_.resolution()) return false;
    if (spent || std::ranges::none_of(features, &Feature::pole)) result_.complete = false;
    return true;
  }

  // The level of a feature that is a switch, if that level is smooth.
  const Bound* level_of(const Feature& feature) const {
    const int level = bounds_.steps()[feature.step].level;
    return level >= 0 && bounds_[level].steady ? &bounds_[level] : nullptr;
  }

  void note_cut(const Feature& feature) {
    if (bounds_.steps()[feature.step].op < Op::less) return;
    const int expression = finder_.expression_of(feature.step);
    if (result_.first_jump < 0 || expression < result_.first_jump) result_.first_jump = expression;
  }

  void accept(const Piece& piece) {
    for (const auto& [lambda, weight] : rules_.on_piece_)
      result_.points.push_back({piece.point(lambda), piece.share * weight});
  }

  void cover_piece(const Piece& piece) {
    const Region region = region_of({piece.corners.data(), static_cast<std::size_t>(count_)});
    const std::span<const Feature> features = finder_.find(region, FeatureFinder::Demand::accurate);
    std::array<int, 2> longest{0, 1};
    for (int i = 0; i < count_; ++i) {
      for (int j = 0; j < i; ++j) {
        if (region.edge(i, j) > region.edge(longest[0], longest[1])) longest = {i, j};
      }
    }
    if (features.empty() || must_end(features, region.edge(longest[0], longest[1]))) return accept(piece);

    for (const Feature& feature : features) {
      const Bound* level = level_of(feature);
      if (level == nullptr || !level->affine) continue;
      note_cut(feature);
      const auto [i, j] = extremes(level->values, count_);
      for (const Piece& part : piece.split(i, j, level->values[i] / (level->values[i] - level->values[j])))
        waiting_.push_back(part);
      return;
    }
    if (const Bound* level = level_of(features[0]);
        features.size() == 1 && level != nullptr && level->is_nearly_affine(0.01) &&
        std::min(-level->at_corners.lo, level->at_corners.hi) > 8 * level->rest) {
      note_cut(features[0]);
      return cut_flat(piece, level->values);
    }
    if (const std::optional<AtCorners> height = direction_across(features, piece.depth))
      return cover_by_lines(piece, *height);
    for (Piece half : piece.split(longest[0], longest[1], 0.5)) {
      ++half.depth;
      waiting_.push_back(half);
    }
  }

  void cut_flat(const Piece& piece, const AtCorners& level) {
    const auto [i, j] = extremes(level, count_);
    if (level[i] >= 0 || level[j] <= 0) return accept(piece);
    const std::array<Piece, 2> parts = piece.split(i, j, level[i] / (level[i] - level[j]));
    for (int side = 0; side < 2; ++side) {
      AtCorners rest = level;
      rest[side == 0 ? j : i] = 0;
      cut_flat(parts[side], rest);
    }
  }

  // An affine function whose level sets the features follow, if there is one. Where plain interfaces meet,
  // any of them serves once the piece is small.
  std::optional<AtCorners> direction_across(std::span<const Feature> features, int depth) const {
    const double bend = count_ == 3 ? 0.04 : 0.2;
    const Bound* first = nullptr;
    bool parallel = true, plain = depth >= 3 * (count_ - 1);
    for (const Feature& feature : features) {
      const Bound& base = bounds_[feature.base];
      if (!base.steady) continue;  // the lines meet the switch on which it depends, and then the feature
      if (!base.is_nearly_affine(bend) || base.at_corners.width() == 0) return std::nullopt;
      if (first == nullptr) first = &base;
      parallel = parallel && nearly_parallel(first->values, base.values, count_);
      plain = plain && level_of(feature) != nullptr && level_of(feature)->is_nearly_affine(bend);
    }
    if (first == nullptr || !(parallel || plain)) return std::nullopt;
    return first->values;
  }

  // Between the heights of two corners, the piece is swept by parallel sections whose corners move along its
  // edges. A quadrilateral section is taken as two triangles.
  void cover_by_lines(const Piece& piece, const AtCorners& height) {
    using Section = std::array<int, 7>;  // the slab, then the ends of each edge, by rising height
    static constexpr std::array<Section, 6> sections{{{0, 0, 1, 0, 2},
                                                      {1, 0, 2, 1, 2},
                                                      {0, 0, 1, 0, 2, 0, 3},
                                                      {1, 0, 2, 0, 3, 1, 3},
                                                      {1, 0, 2, 1, 2, 1, 3},
                                                      {2, 0, 3, 1, 3, 2, 3}}};
    std::array<int, 4> order{0, 1, 2, 3};
    std::stable_sort(order.begin(), order.begin() + count_,
                     [&](int i, int j) { return height[i] < height[j]; });
    const int m = count_ - 1;
    for (const Section& section : std::span(sections).subspan(m == 2 ? 0 : 2, m == 2 ? 2 : 4)) {
      const double bottom = height[order[section[0]]], top = height[order[section[0] + 1]];
      if (top - bottom <= 1e-14 * (height[order[m]] - height[order[0]])) continue;
      Piece lower, upper;  // the first and last section, within the piece
      for (int c = 0; c < m; ++c) {
        const int i = order[section[2 * c + 1]], j = order[section[2 * c + 2]];
        lower.corners[c][i] = 1 - (lower.corners[c][j] = (bottom - height[i]) / (height[j] - height[i]));
        upper.corners[c][i] = 1 - (upper.corners[c][j] = (top - height[i]) / (height[j] - height[i]));
      }
      std::array<double, 3> density{};
      for (int k = 0; k < 3; ++k) {
        std::array<AtCorners, 4> cone{};
        for (int c = 0; c < m; ++c) cone[c] = mix(lower.corners[c], upper.corners[c], k / 2.0);
        cone[m] = mix(lower.corners[0], upper.corners[0], k / 2.0 + 1);
        density[k] = m * piece.share * relative_volume(cone, count_);
      }
      for (const auto& [lambda, weight] : rules_.across_lines_) {
        cover_line({piece.point(lower.point(lambda)),
                    piece.point(upper.point(lambda)),
                    {weight * density[0], weight * density[1], weight * density[2]}},
                   0, 1);
      }
    }
  }

  // The part of a line from a to b.
  void cover_line(const Line& line, double a, double b) {
    const Region region = region_of(std::array{mix(line.from, line.to, a), mix(line.from, line.to, b)});
    const std::span<const Feature> features = finder_.find(region, FeatureFinder::Demand::accurate);
    if (features.empty() || must_end(features, region.edge(0, 1))) {
      for (const auto& [lambda, weight] : rules_.along_line_) {
        const double s = a + lambda[1] * (b - a);
        const auto [left, middle, right] = line.density;
        const double density = (1 - 2 * s) * ((1 - s) * left - s * right) + 4 * s * (1 - s) * middle;
        result_.points.push_back({mix(line.from, line.to, s), (b - a) * weight * std::max(density, 0.0)});
      }
      return;
    }
    double fraction = 0.5;
    for (const Feature& feature : features) {
      const Bound* level = level_of(feature);
      if (level == nullptr || !level->is_nearly_affine(0.1) || !(level->values[0] * level->values[1] < 0))
        continue;
      note_cut(feature);
      fraction = root(region, bounds_.steps()[feature.step].level);
      break;
    }
    cover_line(line, a, a + fraction * (b - a));
    cover_line(line, a + fraction * (b - a), b);
  }

  // The secant method, which is safe since the level is nearly affine.
  double root(const Region& segment, int level) {
    double s_old = 0, s = 1, f_old = bounds_[level].values[0], f = bounds_[level].values[1];
    const double goal = bounds_.tolerance(level) / 100;
    for (int step = 0; step < 20 && (step == 0 || std::abs(f) > goal) && f != f_old; ++step) {
      s_old = std::exchange(s, std::clamp(s - f * (s - s_old) / (f - f_old), 0.0, 1.0));
      f_old = std::exchange(f, bounds_.evaluate(segment.point({1 - s, s}), level)[level]);
    }
    return s > 0 && s < 1 ? s : 0.5;
  }

  const Subdivision& rules_;
  FeatureFinder& finder_;
  Enclosure& bounds_;
  const Region& simplex_;
  int count_;  // of the corners
  std::size_t budget_;
  std::deque<Piece> waiting_;
  CompositeRule result_;
};

Subdivision::Subdivision(int dimension, int degree, const RuleSource& rules)
    : on_piece_(rules(dimension, degree)),
      across_lines_(dimension > 1 ? rules(dimension - 1, std::max(degree, 3)) : PointRule{}),
      along_line_(rules(1, degree + dimension - 1)) {}

CompositeRule Subdivision::cover(FeatureFinder& finder, const Region& simplex, std::size_t budget) const {
  return Run(*this, finder, simplex, budget).cover();
}

}  // namespace infsup::model::detail
