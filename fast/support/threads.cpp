#include "fast/support/threads.hpp"

#include <cblas.h>
#include <omp.h>

#include <atomic>
#include <exception>

namespace infsup::fast::detail {
namespace {
std::atomic<int> thread_count = 1;
}

void use_threads(int count) {
  thread_count = std::max(count, 1);
  openblas_set_num_threads(1);
}

void run_tasks(Index count, const std::function<void(Index)>& task) {
  if (count < 2 || thread_count == 1 || omp_in_parallel() != 0) {
    for (Index i = 0; i < count; ++i) task(i);
    return;
  }
  std::exception_ptr failure;
  std::atomic<Index> failed = count;
#pragma omp parallel for schedule(guided) num_threads(thread_count.load())
  for (Index i = 0; i < count; ++i) {
    if (i > failed) continue;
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
  if (failure) std::rethrow_exception(failure);
}

}  // namespace infsup::fast::detail
