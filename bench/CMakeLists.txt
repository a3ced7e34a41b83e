# Each source is a program, bench_NAME. run.py runs them and the comparisons with the peers.
find_package(benchmark QUIET)
if(NOT benchmark_FOUND)
  message(STATUS "No benchmarks: Google Benchmark (Debian: libbenchmark-dev) was not found")
  return()
endif()

file(GLOB benchmarks CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS benchmarks)
  cmake_path(GET source STEM name)
  add_executable(bench_${name} ${source})
  target_compile_options(bench_${name} PRIVATE -O2 -Wall -Wextra -Wno-psabi $<$<BOOL:${INFSUP_WERROR}>:-Werror>)
  target_link_libraries(bench_${name} PRIVATE infsup_fast benchmark::benchmark)
endforeach()
