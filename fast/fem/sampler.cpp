#include "fast/fem/sampler.hpp"

#include "fast/linalg/simd.hpp"

namespace infsup::fast::detail {

template <int D>
Samples Sampler<D>::at(const Corners<D>& corners, std::span<const Barycentric<D>> points,
                       const Point<D>* normal) {
  const std::size_t count = points.size();
  coordinates_.resize(count * 2 * D);
  for (std::size_t q = 0; q < count; ++q) {
    const Point<D> x = point_at<D>(corners, points[q]);
    for (int i = 0; i < D; ++i) coordinates_[i * count + q] = x[i];
  }
  return evaluate(count, normal);
}

template <int D>
Samples Sampler<D>::in_cells(const Mesh<D>& mesh, std::span<const Index> cells, const Rule<D>& rule) {
  const std::size_t count = cells.size() * rule.size();
  coordinates_.resize(count * D);
  vectorized([&] {
    double* next = coordinates_.data();
    for (const Index cell : cells) {
      const Corners<D> corners = mesh.corners(cell);
      for (const Barycentric<D>& lambda : rule.points) {
        const Point<D> x = point_at<D>(corners, lambda);
        for (int i = 0; i < D; ++i) next[i * count] = x[i];
        ++next;
      }
    }
  });
  return evaluate(count, nullptr);
}

template <int D>
Samples Sampler<D>::evaluate(std::size_t count, const Point<D>* normal) {
  model::Arguments<const double*> arguments{};
  for (int i = 0; i < D; ++i) {
    arguments[i] = &coordinates_[i * count];
    if (normal == nullptr) continue;
    std::fill_n(&coordinates_[(D + i) * count], count, (*normal)[i]);
    arguments[static_cast<int>(model::Variable::nx) + i] = &coordinates_[(D + i) * count];
  }
  if (time_) {
    times_.resize(count, *time_);
    arguments[static_cast<int>(model::Variable::t)] = times_.data();
  }
  values_.resize(count * expression_count_);
  evaluator_.evaluate(count, arguments, values_.data());
  return {values_.data(), count};
}

std::vector<model::Expression> gradients_of(std::span<const model::Expression> expressions, int dimension) {
  std::vector<model::Expression> gradients;
  for (const model::Expression& expression : expressions) {
    for (int i = 0; i < dimension; ++i)
      gradients.push_back(expression.derivative(static_cast<model::Variable>(i)));
  }
  return gradients;
}

template class Sampler<2>;
template class Sampler<3>;

}  // namespace infsup::fast::detail
