// Any colouring starts the bisection, but the order of the colours within a cell decides the shapes of all
// its descendants. They are those of Kuhn's cube under the affine map that takes the cube's edges to e_i =
// v_i - v_(i-1), so their longest edges are the diagonals e_1 +- ... +- e_d. Estimators grow like the fourth
// power of these, and annealing makes them short.
//
// Stored runs replay their markings on this labelling. So it uses only correctly rounded operations and its
// own random numbers, and must not change.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <random>

#include "model/mesh/colouring.hpp"

namespace infsup::model::detail {
namespace {

using Order = std::array<int, 4>;  // the places of a cell's vertices, by rising colour
constexpr int cost_unit = 1024;    // the cost of a cell's best order

double diagonal_size(const Mesh& mesh, std::size_t cell, const Order& order) {
  const int d = mesh.dimension;
  const auto x = [&](int k, int axis) {
    return mesh.coordinates[d * mesh.cells[(d + 1) * cell + order[k]] + axis].value;
  };
  double sum = 0;
  for (int signs = 0; signs < 1 << d; signs += 2) {
    double square = 0;
    for (int axis = 0; axis < d; ++axis) {
      double component = 0;
      for (int k = 0; k < d; ++k)
        component += (signs >> k & 1) != 0 ? x(k, axis) - x(k + 1, axis) : x(k + 1, axis) - x(k, axis);
      square += component * component;
    }
    sum += square * square;
  }
  return std::sqrt(sum);
}

class Annealing {
 public:
  Annealing(const Mesh& mesh, std::vector<int>& colours, int palette)
      : mesh_(mesh),
        corners_(mesh.dimension + 1),
        colours_(colours),
        energies_(palette),
        stars_(colours.size()) {
    costs_.resize(mesh.cells.size() / corners_);
    for (std::size_t cell = 0; cell < costs_.size(); ++cell) tabulate(cell);
    for (std::size_t at = 0; at < mesh.cells.size(); ++at)
      stars_[mesh.cells[at]].push_back(static_cast<Index>(at));
  }

  // Gives each vertex in turn the colour of least cost, with noise up to `temperature` added to each.
  void sweep(int temperature) {
    for (std::size_t v = 0; v < colours_.size(); ++v) {
      weigh_colours(v);
      int best = colours_[v];
      std::int64_t lowest = energies_[best] + (temperature > 0 ? random_() % temperature : 0);
      for (int colour = 0; colour < std::ssize(energies_); ++colour) {
        if (energies_[colour] >= std::min(lowest, forbidden)) continue;
        const std::int64_t noisy = energies_[colour] + (temperature > 0 ? random_() % temperature : 0);
        if (noisy < lowest) best = colour;
        lowest = std::min(lowest, noisy);
      }
      colours_[v] = best;
    }
  }

  // Lowers each colour as far as the order along the edges allows.
  void use_few_colours() {
    std::vector<Index> rising(colours_.size());
    std::iota(rising.begin(), rising.end(), 0);
    std::ranges::stable_sort(rising, {}, [&](Index v) { return colours_[v]; });
    std::vector<int> lowered(colours_.size(), -1);
    for (const Index v : rising) {
      int highest = -1;
      for (const Index at : stars_[v]) {
        for (int i = 0; i < corners_; ++i)
          highest = std::max(highest, lowered[mesh_.cells[at - at % corners_ + i]]);
      }
      lowered[v] = highest + 1;
    }
    colours_ = lowered;
  }

  std::int64_t total_cost() const {
    std::int64_t total = 0;
    for (std::size_t cell = 0; cell < costs_.size(); ++cell) total += costs_[cell][code(sorted(cell, -1))];
    return total;
  }

 private:
  static constexpr std::int64_t forbidden = std::int64_t{1} << 40;

  static int code(const Order& order) { return 16 * order[0] + 4 * order[1] + order[2]; }

  int colour_at(std::size_t cell, int place) const { return colours_[mesh_.cells[corners_ * cell + place]]; }

  void tabulate(std::size_t cell) {
    std::array<double, 64> sizes{};
    double least = HUGE_VAL;
    Order order = {0, 1, 2, 3};
    do {
      least = std::min(least, sizes[code(order)] = diagonal_size(mesh_, cell, order));
    } while (std::next_permutation(order.begin(), order.begin() + corners_));
    // Whole numbers keep rounding in the coordinates from deciding between equal shapes.
    for (int k = 0; k < 64; ++k)
      costs_[cell][k] = static_cast<std::uint16_t>(std::min(60000.0, cost_unit * sizes[k] / least + 0.4));
  }

  // By rising colour, but with the place `first` in front.
  Order sorted(std::size_t cell, int first) const {
    Order order = {0, 1, 2, 3};
    for (int i = 0; i < corners_; ++i) {
      int rank = 0;
      for (int j = 0; j < corners_; ++j)
        rank += i != first && (j == first || colour_at(cell, j) < colour_at(cell, i)) ? 1 : 0;
      order[rank] = i;
    }
    return order;
  }

  // The cost of the star changes only where the colour passes a neighbour's, so these steps are summed.
  void weigh_colours(std::size_t v) {
    std::ranges::fill(energies_, 0);
    taken_.clear();
    for (const Index at : stars_[v]) {
      const std::size_t cell = at / corners_;
      Order order = sorted(cell, at % corners_);
      energies_[0] += costs_[cell][code(order)];
      for (int k = 1; k < corners_; ++k) {
        const int passed = colour_at(cell, order[k]), before = costs_[cell][code(order)];
        std::swap(order[k - 1], order[k]);
        energies_[passed] += costs_[cell][code(order)] - before;
        taken_.push_back(passed);
      }
    }
    std::partial_sum(energies_.begin(), energies_.end(), energies_.begin());
    for (const int colour : taken_) energies_[colour] = 2 * forbidden;
  }

  const Mesh& mesh_;
  int corners_;
  std::vector<int>& colours_;
  std::vector<std::int64_t> energies_;  // per colour
  std::vector<int> taken_;
  std::vector<std::vector<Index>> stars_;             // places in Mesh::cells
  std::vector<std::array<std::uint16_t, 64>> costs_;  // per cell and code of an order
  std::minstd_rand random_;
};

}  // namespace

std::vector<int> reorder_colours(const Mesh& mesh, const std::vector<int>& start) {
  // More colours than these hardly improve the shapes, and the closure estimate grows with their number.
  const int used = *std::ranges::max_element(start) + 1, palette = std::max(used, 16);
  // Shapes matter most where a small mesh is refined far, and a large one should load quickly.
  const int sweeps = static_cast<int>(std::min<std::size_t>(200, 1'000'000 / mesh.cells.size()));

  std::vector<int> colours = start;
  for (int& colour : colours) colour = (2 * colour + 1) * palette / (2 * used);
  Annealing annealing(mesh, colours, palette);
  const std::int64_t before = annealing.total_cost();
  for (int left = sweeps; left > 0; --left) annealing.sweep(8 * cost_unit * left / sweeps);
  for (int pass = 0; pass < 2; ++pass) annealing.sweep(0);
  annealing.use_few_colours();
  return annealing.total_cost() < before ? colours : start;
}

}  // namespace infsup::model::detail
