// The operator and the smoother of the Stokes problem against the memory bandwidth and the peak arithmetic of
// the same run. Bytes are the least that a kernel must move: each array once per pass, and twice if it is
// read and written. Operations are those of the formulas in stokes/kernel.hpp, without the lane that pads a
// vector in 3D.
//
// usage: bench_kernels [BENCHMARK FLAGS] PROBLEM_2D.toml PROBLEM_3D.toml
#include <benchmark/benchmark.h>

#include <iostream>
#include <numeric>

#include "fast/linalg/vectors.hpp"
#include "fast/stokes/stokes.hpp"

namespace infsup::fast::detail {
namespace {

void add_kernel(const std::string& name, double bytes, double operations,
                const std::function<void()>& kernel) {
  benchmark::RegisterBenchmark(name.c_str(), [=](benchmark::State& state) {
    while (state.KeepRunning()) kernel();
    state.counters["bytes"] = {bytes, benchmark::Counter::kIsIterationInvariantRate};
    state.counters["operations"] = {operations, benchmark::Counter::kIsIterationInvariantRate};
  })->Unit(benchmark::kMillisecond);
}

// Independent multiply-adds in single precision, which never leave the registers.
constexpr int chains = 12, chain_length = 1 << 20;
void multiply_and_add() {
  float factor = 0.5;
  benchmark::DoNotOptimize(factor);
  benchmark::DoNotOptimize(vectorized([factor] {
    Lanes<8, float> x[chains], sum{};
    unrolled<chains>([&](int i) { x[i] = factor * static_cast<float>(i) - sum; });
    for (int step = 0; step < chain_length; ++step)
      unrolled<chains>([&](int i) { x[i] = factor * x[i] + factor; });
    unrolled<chains>([&](int i) { sum += x[i]; });
    return sum[0] + sum[1] + sum[2] + sum[3] + sum[4] + sum[5] + sum[6] + sum[7];
  }));
}

// The benchmark's mesh, refined uniformly until it is far larger than the caches.
template <int D>
Mesh<D> large_mesh(const model::Mesh& input) {
  Mesh<D> mesh = initial_mesh<D>(input);
  while (mesh.cell_count() < (D == 2 ? 1'000'000 : 400'000)) {
    std::vector<Index> all(mesh.cell_count());
    std::iota(all.begin(), all.end(), 0);
    mesh = refine(mesh, all, 1);
  }
  return mesh;
}

template <int D>
struct Kernels {
  static constexpr int W = TaylorHood<D>::W;

  StokesSetting<D> setting;
  TaylorHood<D> spaces;
  CoarseCorrection<D, 2> coarse;
  Buffer<float> x, y;
  std::unique_ptr<StokesSystem<D>> system;

  explicit Kernels(const model::StokesData& data)
      : setting(data, {}), spaces(large_mesh<D>(data.mesh)), x(spaces.size(), 1), y(x) {
    setting.enclosed.assign(spaces.mesh.piece_count, true);
    Buffer<double> solution(spaces.size());
    system = std::make_unique<StokesSystem<D>>(spaces, setting, coarse, solution);
    StokesBlocks<D, float>& blocks = system->template blocks<float>();

    // Per cell and component: (1) and (2), (3), (6), and the sums at the nodes; then (4) and (5).
    constexpr int slopes = D * (D + 1), nodes = Lagrange<D, 2>::size;
    constexpr int laplace =
        (3 * slopes + 2 * D) + slopes * (2 * D - 1) + ((D + 1) * (2 * D + 1) + edge_count<D>)+nodes;
    constexpr int coupling = 4 * slopes;
    const double components = 1.0 * D * spaces.mesh.cell_count();
    const double u = 4.0 * spaces.pressure_offset(), p = 4.0 * spaces.pressure.size();
    const double K = blocks.matrix().laplace_bytes(), B = blocks.matrix().divergence_bytes();

    const std::string in = D == 2 ? "/2d" : "/3d";
    add_kernel("operator" + in, K + B + 4 * u + (2 + 6 * W) * p, (laplace + coupling) * components,
               [this, &blocks] { blocks.matrix().apply(x.data(), y.data()); });
    // A copy, and twice a product and a Jacobi step.
    add_kernel("smoother" + in, 2 * u + 2 * (K + 3 * u) + 2 * (5 * u + u / W), 2 * laplace * components,
               [this, &blocks] { blocks.smooth(x.data(), y.data(), false); });
  }
};

void run_kernels(const model::Problem& plane, const model::Problem& space) {
  use_threads(1);
  Buffer<double> x(std::size_t{1} << 25, 1.0), y(x);
  add_kernel("bandwidth", 24.0 * x.size(), 2.0 * x.size(), [&] { add_multiple(0.5, x, y.data()); });
  add_kernel("peak", 0, 16.0 * chains * chain_length, multiply_and_add);
  Kernels<2> in_2d(plane.as<model::StokesData>());
  Kernels<3> in_3d(space.as<model::StokesData>());
  benchmark::RunSpecifiedBenchmarks();
}

}  // namespace
}  // namespace infsup::fast::detail

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  if (argc != 3) {
    std::cerr << "usage: bench_kernels STOKES_2D.toml STOKES_3D.toml\n";
    return 2;
  }
  infsup::fast::detail::run_kernels(infsup::model::read_problem(argv[1]),
                                    infsup::model::read_problem(argv[2]));
}
