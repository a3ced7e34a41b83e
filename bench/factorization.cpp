// The factorization behind `infsup lu` against LAPACK's dgetrf, on one thread. The two take turns on the same
// matrix, and the counters are the medians of their CPU times and of the quotient.
#include <benchmark/benchmark.h>
#include <lapacke.h>

#include <algorithm>
#include <ctime>

#include "fast/linalg/threads.hpp"
#include "fast/matrix/elimination.hpp"
#include "fast/paper.hpp"

namespace {

namespace fast = infsup::fast::detail;

template <class Factor>
double seconds_to_factor(fast::Dense A, const Factor& factor) {
  const std::clock_t start = std::clock();
  factor(A);
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

double median(std::vector<double> values) {
  std::ranges::sort(values);
  return values[values.size() / 2];
}

void factorization(benchmark::State& state) {
  fast::use_threads(1);
  const auto n = static_cast<fast::Index>(state.range(0));
  const fast::Dense M =
      state.range(1) != 0 ? fast::Dense::Random(n, n).eval() : infsup::fast::modified_hilbert(n);
  const fast::Blocks blocks = fast::Blocks::scalar(n);
  std::vector<fast::Index> rows(n);
  std::vector<double> ours, lapack, quotients;
  while (state.KeepRunning()) {
    ours.push_back(seconds_to_factor(M, [&](fast::Dense& A) {
      if (fast::eliminate(A, blocks, rows)) state.SkipWithError("a pivot is zero");
    }));
    lapack.push_back(seconds_to_factor(M, [&](fast::Dense& A) {
      fast::check_lapack(LAPACKE_dgetrf_work(LAPACK_COL_MAJOR, n, n, A.data(), n, rows.data()), "dgetrf");
    }));
    quotients.push_back(lapack.back() / ours.back());
  }
  state.counters["infsup_seconds"] = median(ours);
  state.counters["dgetrf_seconds"] = median(lapack);
  state.counters["speedup"] = median(quotients);
}

BENCHMARK(factorization)
    ->ArgNames({"n", "random"})
    ->ArgsProduct({{1024, 4096}, {0, 1}})
    ->Iterations(7)
    ->Unit(benchmark::kSecond);

}  // namespace

BENCHMARK_MAIN();
