// The matrix-free Stokes operator against its entries, and the preconditioner built from it.
#include <Eigen/Eigenvalues>
#include <catch2/catch.hpp>
#include <random>
#include <set>

#include "fast/linalg/vectors.hpp"
#include "fast/stokes/stokes.hpp"
#include "tests/solver/runs.hpp"

using namespace infsup;

namespace {

namespace kernels = fast::detail;
using model::Index;

template <int D>
model::Problem benchmark_flow() {
  return test::stored_case(D == 2 ? "bench-stokes-2d" : "bench-stokes-3d");
}

// Unevenly refined, so that batches are left incomplete.
template <int D>
kernels::Mesh<D> uneven_mesh(const model::Problem& flow, Index cells) {
  kernels::Mesh<D> mesh = kernels::initial_mesh<D>(flow.as<model::StokesData>().mesh);
  while (mesh.cell_count() < cells) {
    std::vector<Index> marked;
    for (Index c = 0; c < mesh.cell_count(); c += 11) marked.push_back(c);
    mesh = kernels::refine(mesh, marked, 2);
  }
  return mesh;
}

// Zero where `weights` is.
template <class T>
kernels::Buffer<T> noise(const kernels::Buffer<double>& weights, unsigned seed) {
  std::mt19937 random(seed);
  kernels::Buffer<T> x;
  for (const double weight : weights)
    x.push_back(weight == 0 ? 0 : static_cast<T>(random() % 2001) / 1000 - 1);
  return x;
}

template <int D, class T>
void compare_with_entries(const kernels::TaylorHood<D>& spaces) {
  constexpr int W = kernels::TaylorHood<D>::W;
  const Index offset = spaces.pressure_offset(), size = spaces.size();
  kernels::Buffer<double> used(size, 1.0);
  for (Index i = 0; i < offset; ++i) used[i] = i % W < D ? 1 : 0;
  const kernels::Buffer<T> x = noise<T>(used, 1);

  // [K 0; B 0] x, the rest B^T p, and the sum of the terms' moduli in each row of a node.
  std::vector<double> from_u(size), from_p(size), moduli(size);
  const auto node = [&](Index row) { return row < offset ? row / W : row; };
  kernels::visit_stokes_entries<D>(spaces, [&](Index i, Index j, double value) {
    (j < offset ? from_u : from_p)[i] += value * x[j];
    moduli[node(i)] += std::abs(value);
  });

  for (const bool vector_instructions : {false, true}) {
    INFO("D = " << D << ", " << sizeof(T) << " bytes, vector instructions " << vector_instructions);
    kernels::allow_vector_instructions(vector_instructions);
    kernels::StokesOperator<D, T> matrix(spaces);
    kernels::Buffer<T> whole(size, 7), once(size, 7), parts(size, 0);
    matrix.apply(x.data(), whole.data());
    matrix.apply_once(spaces, x.data(), once.data());
    matrix.subtract_laplacian(x.data(), parts.data());
    matrix.add_divergence(x.data(), &parts[offset]);
    double worst = 0;
    for (Index i = 0; i < size; ++i) {
      for (const double gap : {whole[i] - from_u[i] - from_p[i], once[i] - from_u[i] - from_p[i],
                               (i < offset ? -parts[i] : parts[i]) - from_u[i]}) {
        worst = std::max(worst, std::isfinite(gap) ? std::abs(gap) / moduli[node(i)] : HUGE_VAL);
      }
    }
    CHECK(worst < 16 * std::numeric_limits<T>::epsilon());
  }
}

template <int D>
double largest_jacobi_eigenvalue_of(const kernels::Corners<D>& corners) {
  using Element = kernels::Lagrange<D, 2>;
  const kernels::Simplex<D> simplex(corners);
  Eigen::MatrixXd K = Eigen::MatrixXd::Zero(Element::size, Element::size);
  for (const auto& point : kernels::simplex_rule<D>(2).points) {  // their weights are equal
    const auto gradients = Element::gradients(simplex, point);
    for (int i = 0; i < K.size(); ++i)
      K(i) += kernels::dot(gradients[i / Element::size], gradients[i % Element::size]);
  }
  const Eigen::VectorXd root = K.diagonal().cwiseSqrt();
  for (int i = 0; i < K.size(); ++i) K(i) /= root[i / Element::size] * root[i % Element::size];
  return Eigen::SelfAdjointEigenSolver<Eigen::MatrixXd>(K, Eigen::EigenvaluesOnly).eigenvalues().maxCoeff();
}

// No two segments of one height may touch the same vertex. touched(i, vertices) adds those of the i-th item.
template <class Touched>
void check_independence(const kernels::Dissection& segments, const Touched& touched) {
  REQUIRE(segments.depth >= 2);
  for (int height = 0; height < segments.depth; ++height) {
    std::set<Index> all;
    std::size_t sum = 0;
    for (int s = segments.first_segment(height); s < segments.first_segment(height + 1); ++s) {
      std::set<Index> own;
      for (Index i = segments.starts[s]; i < segments.starts[s + 1]; ++i) touched(i, own);
      sum += own.size();
      all.merge(own);
    }
    CHECK(all.size() == sum);
  }
}

}  // namespace

TEMPLATE_TEST_CASE_SIG("the kernels apply the Stokes matrix, in both precisions and on both paths", "",
                       ((int D), D), 2, 3) {
  const kernels::TaylorHood<D> spaces(uneven_mesh<D>(benchmark_flow<D>(), D == 2 ? 5000 : 17000));
  REQUIRE(spaces.velocity.ordering->cell_segments.depth > 0);
  compare_with_entries<D, float>(spaces);
  compare_with_entries<D, double>(spaces);
}

TEMPLATE_TEST_CASE_SIG("the Stokes preconditioner is symmetric and positive", "", ((int D), D), 2, 3) {
  const model::Problem flow = benchmark_flow<D>();
  kernels::StokesSetting<D> setting(flow.as<model::StokesData>(), {});
  setting.enclosed = {true};
  kernels::CoarseCorrection<D, 2> coarse;
  for (const Index cells : {2000, 6000, 17000}) {
    const kernels::TaylorHood<D> spaces(uneven_mesh<D>(flow, cells));
    kernels::Buffer<double> x(spaces.size(), 0.0), Ba(x), Bb(x);
    kernels::StokesSystem<D> system(spaces, setting, coarse, x);
    kernels::Buffer<double> a = noise<double>(system.weights(), 1), b = noise<double>(system.weights(), 2);
    // Both blocks then count alike.
    const kernels::Buffer<double> weights = system.weights();
    for (std::size_t i = 0; i < a.size(); ++i) {
      a[i] *= std::sqrt(weights[i]);
      b[i] *= std::sqrt(weights[i]);
    }
    system.precondition(a.data(), Ba.data());
    system.precondition(b.data(), Bb.data());
    CHECK(kernels::inner(a, Ba) > 0);
    CHECK(kernels::inner(a, Bb) ==
          Approx(kernels::inner(b, Ba)).epsilon(0).margin(1e-13 * kernels::inner(a, Ba)));
  }
}

TEMPLATE_TEST_CASE_SIG("the smoother's bound holds on random cells, and flat ones come close to it", "",
                       ((int D), D), 2, 3) {
  std::mt19937 random(D);
  double largest = 0;
  for (int sample = 0; sample < 600; ++sample) {
    kernels::Corners<D> corners;
    for (kernels::Point<D>& corner : corners) {
      for (double& x : corner) x = static_cast<double>(random()) / std::mt19937::max();
      corner[0] *= std::pow(0.1, sample % 4);
    }
    largest = std::max(largest, largest_jacobi_eigenvalue_of<D>(corners));
  }
  CHECK(largest <= kernels::largest_jacobi_eigenvalue<D> + 1e-12);
  CHECK(largest > 0.97 * kernels::largest_jacobi_eigenvalue<D>);
}

TEST_CASE("cells and stars that threads take side by side have no vertex in common") {
  const kernels::Mesh<2> mesh = uneven_mesh<2>(benchmark_flow<2>(), 17000);
  const auto order = kernels::order_mesh(mesh);
  const auto of_cell = [&](Index cell, std::set<Index>& vertices) {
    vertices.insert(mesh.cells[cell].vertices.begin(), mesh.cells[cell].vertices.end());
  };
  check_independence(order->cell_segments,
                     [&](Index i, std::set<Index>& all) { of_cell(order->cells[i], all); });
  check_independence(order->star_segments, [&](Index i, std::set<Index>& all) {
    for (const Index at : mesh.star(order->stars[i])) of_cell(kernels::cell_of(at), all);
  });
}
