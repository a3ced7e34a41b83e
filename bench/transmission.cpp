// The large runs of the transmission problem. Each runs in a process of its own, so that its CPU time and its
// peak memory are its own too. Start it in the repository's root. `compression` needs 7 GiB for its dense
// half.
#include <benchmark/benchmark.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <chrono>
#include <iostream>

#include "bench/cube_surface.hpp"
#include "fast/adaptive.hpp"
#include "fast/linalg/threads.hpp"
#include "model/kinds/transmission.hpp"

namespace {

using namespace infsup;

struct Figures {
  double facets, elements, iterations, result;  // the estimator or the capacitance
  double user_seconds, system_seconds, wall_seconds, peak_mib;

  double cpu_seconds() const { return user_seconds + system_seconds; }
};

template <class Job>
Figures in_own_process(benchmark::State& state, const std::string& prefix, const Job& job) {
  void* shared = mmap(nullptr, sizeof(Figures), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  const auto start = std::chrono::steady_clock::now();
  const pid_t child = shared == MAP_FAILED ? -1 : fork();
  if (child == 0) {
    try {
      job(*static_cast<Figures*>(shared));
    } catch (const std::exception& failure) {
      std::cerr << failure.what() << '\n';
      _exit(1);
    }
    _exit(0);
  }
  int status = 0;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0) {
    state.SkipWithError("the run failed");
    return {};
  }
  Figures figures = *static_cast<Figures*>(shared);
  munmap(shared, sizeof(Figures));
  const auto seconds = [](const timeval& t) { return t.tv_sec + 1e-6 * t.tv_usec; };
  figures.wall_seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  auto& counters = state.counters;
  counters[prefix + "user_seconds"] = figures.user_seconds = seconds(usage.ru_utime);
  counters[prefix + "system_seconds"] = figures.system_seconds = seconds(usage.ru_stime);
  counters[prefix + "wall_seconds"] = figures.wall_seconds;
  counters[prefix + "peak_mib"] = figures.peak_mib = usage.ru_maxrss / 1024.0;
  counters[prefix + "facets"] = figures.facets;
  counters[prefix + "elements"] = figures.elements;
  counters[prefix + "iterations"] = figures.iterations;
  counters[prefix + "result"] = figures.result;
  return figures;
}

// The whole adaptive loop on a case of the tests, without the exact solution.
struct Loop {
  std::string name;
  double elements = INFINITY, facets = INFINITY;  // it ends with the first level that reaches one of these
  bool uniform = false;
  std::optional<bool> compress{};

  void operator()(Figures& figures) const {
    model::Problem problem = model::read_problem("tests/cases/" + name + "/problem.toml");
    auto data = std::make_shared<model::TransmissionData>(problem.as<model::TransmissionData>());
    data->compress = compress;
    data->exact.reset();
    problem.data = data;
    model::Settings settings;
    settings.max_levels = 1000;
    settings.uniform = uniform;
    settings.threads = 1;
    fast::adapt(*fast::discretize(problem, settings), settings, [&](const model::LevelView& view) {
      figures.elements = static_cast<double>(view.level.elements);
      figures.result = view.level.estimator.value;
      for (const auto& [key, figure] : view.level.extras) {
        if (key == "facets") figures.facets = figure.value;
        if (key == "iterations") figures.iterations = figure.value;
      }
      if (figures.elements >= elements || figures.facets >= facets) _exit(0);
    });
  }
};

void loop(benchmark::State& state, const Loop& job) {
  while (state.KeepRunning()) in_own_process(state, "", job);
}

void compression(benchmark::State& state, Loop job) {
  while (state.KeepRunning()) {
    const Figures compressed = in_own_process(state, "", job);
    job.compress = false;
    const Figures dense = in_own_process(state, "dense_", job);
    state.counters["speedup"] = dense.cpu_seconds() / compressed.cpu_seconds();
    state.counters["memory_ratio"] = dense.peak_mib / compressed.peak_mib;
  }
}

// The boundary operators alone: assembly, a solve with V, and the estimator's gradients.
void operator_growth(benchmark::State& state) {
  const auto on_cube = [](int n) {
    return [n](Figures& figures) {
      const fast::detail::BoundaryOperators operators(fast::detail::cube_surface(n), {1e-6, true});
      const fast::detail::Equilibrium found = equilibrium(operators, 1e-6);
      operators.trace_gradient_norms(found.density, std::vector<double>(operators.surface().vertex_count));
      figures.facets = operators.surface().size();
      figures.iterations = found.iterations;
      figures.result = found.capacitance;
    };
  };
  while (state.KeepRunning()) {
    const Figures small = in_own_process(state, "small_", on_cube(21));
    const Figures large = in_own_process(state, "", on_cube(67));
    state.counters["time_growth"] = large.cpu_seconds() / small.cpu_seconds();
    state.counters["memory_growth"] = large.peak_mib / small.peak_mib;
  }
}

const Loop plane{.name = "transmission-2d-corner", .elements = 1e6};
const Loop uniform_cube{.name = "transmission-3d-cube", .facets = 20'000, .uniform = true};
const Loop adaptive_cube{.name = "transmission-3d-cube", .facets = 50'000};

BENCHMARK_CAPTURE(loop, million_triangles, plane)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(loop, facets_50000, adaptive_cube)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK(operator_growth)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK_CAPTURE(compression, cube, uniform_cube)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace

BENCHMARK_MAIN();
