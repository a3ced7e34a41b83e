# A Catch2 test of your own, on an installed infsup.
cmake_minimum_required(VERSION 3.25)
project(conjecture LANGUAGES CXX)

find_package(infsup 1 REQUIRED COMPONENTS generators)
find_package(Catch2 2 REQUIRED)

add_executable(conjecture conjecture.cpp)
target_link_libraries(conjecture PRIVATE infsup::generators Catch2::Catch2WithMain)
