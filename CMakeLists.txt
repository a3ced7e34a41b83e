cmake_minimum_required(VERSION 3.25)
project(infsup VERSION 1.0.0 LANGUAGES CXX)

option(INFSUP_PROGRAM "Build the infsup program and the properties" ${PROJECT_IS_TOP_LEVEL})
option(INFSUP_TESTS "Build the tests, examples, benchmarks and proofs" OFF)
option(INFSUP_INSTALL "Add the rules that install infsup" ${PROJECT_IS_TOP_LEVEL})
option(INFSUP_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_UNITY_BUILD ON CACHE BOOL "Compile each folder as one file")
elseif(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON) # for this folder alone, not for the project that fetches it
endif()

include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

infsup_library(model -O2)
target_link_libraries(infsup_model PUBLIC fmt::fmt PRIVATE tomlplusplus::tomlplusplus)

# model/run_audit.hpp declares observed_axioms, so whoever links `model` must get it, although it is analysis.
add_library(infsup_observed_axioms STATIC analysis/audit/observed_axioms.cpp)
set_target_properties(infsup_observed_axioms PROPERTIES EXPORT_NAME observed_axioms)
target_include_directories(infsup_observed_axioms PRIVATE ${PROJECT_SOURCE_DIR})
infsup_compile_options(infsup_observed_axioms -O2)
target_link_libraries(infsup_model INTERFACE infsup_observed_axioms)

# The reference spends its time inside GMP and MPFR, so more optimization would only slow the build.
infsup_library(reference -O1)
target_link_libraries(infsup_reference PUBLIC infsup_model Boost::headers Eigen3::Eigen infsup_deps::mpfr)
set(exact_headers <Eigen/LU> <boost/multiprecision/gmp.hpp> <boost/multiprecision/mpfr.hpp>)
infsup_precompile(infsup_reference ${exact_headers})

infsup_library(fast -O2 -fno-math-errno $<$<CXX_COMPILER_ID:GNU>:-fpeel-loops>)
target_link_libraries(infsup_fast PUBLIC infsup_model Eigen3::Eigen OpenMP::OpenMP_CXX infsup_deps::suitesparse
                                         infsup_deps::lapack)
infsup_precompile(infsup_fast <Eigen/SparseCore>)

# The machinery of the properties and their generators. It registers no property, and is one unity file.
if(TARGET rapidcheck)
  file(GLOB generator_sources CONFIGURE_DEPENDS props/generators.cpp props/framework/*.cpp props/convergence/runs.cpp
       props/galerkin/hierarchies.cpp props/matrix/generators.cpp props/mesh/random_mesh.cpp)
  add_library(infsup_generators STATIC ${generator_sources})
  add_library(infsup::generators ALIAS infsup_generators)
  set_target_properties(infsup_generators PROPERTIES EXPORT_NAME generators UNITY_BUILD_BATCH_SIZE 0)
  infsup_compile_options(infsup_generators -O1)
  target_link_libraries(infsup_generators PUBLIC infsup_reference rapidcheck)
  include(cmake/embed_tightest_cases.cmake)
endif()

if(INFSUP_PROGRAM)
  infsup_library(analysis -O1)
  target_link_libraries(infsup_analysis PUBLIC infsup_reference infsup_fast)

  # Properties and commands register themselves, so their objects must not pass through an archive.
  add_library(infsup_props OBJECT)
  infsup_sources(infsup_props props -O1)
  target_link_libraries(infsup_props PUBLIC infsup_analysis infsup_generators)
  infsup_precompile(infsup_props ${exact_headers})

  add_executable(infsup)
  infsup_sources(infsup cli -O1)
  target_link_libraries(infsup PRIVATE infsup_props CLI11::CLI11 ZLIB::ZLIB)
  include(cmake/embed_notes.cmake)
  set_source_files_properties(cli/main.cpp PROPERTIES COMPILE_DEFINITIONS INFSUP_VERSION="${PROJECT_VERSION}"
                                                      COMPILE_OPTIONS -O0)
endif()

if(INFSUP_INSTALL)
  include(cmake/install.cmake)
endif()

if(INFSUP_TESTS)
  enable_testing()
  foreach(folder tests tests/install tests/manual examples bench proofs-notes/coq)
    if(EXISTS ${PROJECT_SOURCE_DIR}/${folder}/CMakeLists.txt)
      add_subdirectory(${folder})
    endif()
  endforeach()
endif()
