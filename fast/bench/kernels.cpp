// The operator and the smoother of the Stokes problem against the memory bandwidth of the same run. Bytes are
// the least that a kernel must move: each array once, and twice if it is read and written.
//
// usage: bench_kernels [BENCHMARK FLAGS] PROBLEM_2D.toml PROBLEM_3D.toml
#include <benchmark/benchmark.h>

#include <iostream>
#include <numeric>

#include "fast/solver/vectors.hpp"
#include "fast/stokes/stokes.hpp"

namespace infsup::fast::detail {
namespace {

void add_kernel(const std::string& name, double bytes, const std::function<void()>& kernel) {
  benchmark::RegisterBenchmark(name.c_str(), [=](benchmark::State& state) {
    while (state.KeepRunning()) kernel();
    state.SetBytesProcessed(static_cast<std::int64_t>(bytes) * state.iterations());
  })->Unit(benchmark::kMillisecond);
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
  Preconditioner<D, 2> v_cycle;
  Buffer<double> x, y, z;
  std::unique_ptr<StokesSystem<D>> system;

  explicit Kernels(const model::StokesData& data)
      : setting(data, {}), spaces(large_mesh<D>(data.mesh)), x(spaces.size(), 1.0), y(x), z(x) {
    setting.enclosed.assign(spaces.mesh.piece_count, true);
    system = std::make_unique<StokesSystem<D>>(spaces, setting, v_cycle, x);

    const SparseMatrix& K = system->stiffness();
    const double matrix = 12.0 * (K.lower.size() + K.diagonal.size()), vector = 8.0 * spaces.size();
    const double couplings = (8.0 * D * D + 4 * (Lagrange<D, 2>::size + D + 1)) * spaces.mesh.cell_count();
    const std::string in = D == 2 ? "/2d" : "/3d";
    add_kernel("operator" + in, matrix + couplings + 5 * vector,
               [this] { system->apply(x.data(), y.data()); });
    add_kernel("smoother" + in, 2 * matrix + 8 * vector, [this, &K] {
      sweep_forward<W>(K, x.data(), y.data(), z.data());
      sweep_backward<W>(K, x.data(), y.data(), z.data());
    });
  }
};

void run_kernels(const model::Problem& plane, const model::Problem& space) {
  use_threads(1);
  Buffer<double> x(std::size_t{1} << 25, 1.0), y(x);
  add_kernel("bandwidth", 24.0 * x.size(), [&] { add_multiple(0.5, x, y.data()); });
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
