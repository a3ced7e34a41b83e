#include "fast/linalg/threads.hpp"

#include <cblas.h>
#include <omp.h>

#include <atomic>
#include <exception>

#include "model/run/resources.hpp"

namespace infsup::fast::detail {
namespace {

std::atomic<int> thread_count = 1;

struct alignas(64) Share {
  std::atomic<Index> next;
  Index end;
};

}  // namespace

int default_threads() {
  // Under OMP_PROC_BIND this thread is already bound, and only OpenMP knows the original mask.
  const int threads = std::min({omp_get_num_procs(), omp_get_max_threads(), omp_get_thread_limit()});
  return std::min(threads, model::detail::processor_quota().value_or(threads));
}

void use_threads(int count) {
  thread_count = std::max(count, 1);
  openblas_set_num_threads(1);
}

// Each thread begins with the same share of every loop, whose data its cache may still hold, and then helps
// the others.
void run_tasks(Index count, const std::function<void(Index)>& task) {
  const int threads = std::min<Index>(thread_count, count);
  if (threads < 2 || omp_in_parallel() != 0) {
    for (Index i = 0; i < count; ++i) task(i);
    return;
  }
  std::vector<Share> shares(threads);
  for (int t = 0; t < threads; ++t) {
    shares[t].next = static_cast<Index>(std::int64_t{count} * t / threads);
    shares[t].end = static_cast<Index>(std::int64_t{count} * (t + 1) / threads);
  }
  std::exception_ptr failure;
  std::atomic<Index> failed = count;
#pragma omp parallel num_threads(thread_count.load())
  for (int k = 0; k < threads; ++k) {
    Share& share = shares[(omp_get_thread_num() + k) % threads];
    for (Index i = share.next++; i < share.end && i < failed; i = share.next++) {
      try {
        task(i);
      } catch (...) {
#pragma omp critical(infsup_task_failure)
        if (i < failed) {
          failed = i;
          failure = std::current_exception();
        }
      }
    }
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace infsup::fast::detail
