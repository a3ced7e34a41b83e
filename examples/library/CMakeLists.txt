# A project that uses infsup: an installed one, or with -DINFSUP_GIT=URL one that it fetches and builds.
cmake_minimum_required(VERSION 3.25)
project(poisson LANGUAGES CXX)

if(INFSUP_GIT)
  include(FetchContent)
  FetchContent_Declare(infsup GIT_REPOSITORY ${INFSUP_GIT} GIT_TAG HEAD)
  FetchContent_MakeAvailable(infsup)
else()
  find_package(infsup 1 REQUIRED)
endif()

add_executable(poisson poisson.cpp)
target_link_libraries(poisson PRIVATE infsup::fast infsup::reference)

add_executable(new_problem new_problem.cpp)
target_link_libraries(new_problem PRIVATE infsup::fast)

add_executable(lemma lemma.cpp)
target_link_libraries(lemma PRIVATE infsup::fast infsup::reference)
