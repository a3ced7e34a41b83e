# Gives TARGET the project's warnings, and the compiler flags that follow.
function(infsup_compile_options target)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-psabi $<$<BOOL:${INFSUP_WERROR}>:-Werror>
                         $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage -Wno-maybe-uninitialized>
                         $<$<NOT:$<CONFIG:Debug>>:${ARGN}>)
  # GCC 12 can take an address in an optimized loop for a null pointer, and then drops calls to that loop.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-delete-null-pointer-checks>)
  target_compile_definitions(${target} PRIVATE EIGEN_DONT_PARALLELIZE $<$<NOT:$<CONFIG:Debug>>:EIGEN_NO_DEBUG>)
endfunction()

# Gives TARGET every source below FOLDER, and those options.
# A unity build compiles each sub-folder as one file, which parses Eigen and Boost once per folder.
function(infsup_sources target folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/analysis/audit/observed_axioms.cpp$") # a library of its own
  list(REMOVE_ITEM sources ${generator_sources}) # and so are these
  target_sources(${target} PRIVATE ${sources})
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH group)
    cmake_path(RELATIVE_PATH group BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${group} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  infsup_compile_options(${target} ${ARGN})
endfunction()

# The library infsup::NAME, from the folder NAME.
function(infsup_library name)
  add_library(infsup_${name} STATIC)
  add_library(infsup::${name} ALIAS infsup_${name})
  set_target_properties(infsup_${name} PROPERTIES EXPORT_NAME ${name})
  infsup_sources(infsup_${name} ${name} ${ARGN})
  target_include_directories(infsup_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                                                   $<INSTALL_INTERFACE:include/infsup>)
endfunction()

# Parses the libraries' headers once for TARGET. A build without unity does not, and so shows missing includes.
function(infsup_precompile target)
  if(CMAKE_UNITY_BUILD)
    target_precompile_headers(${target} PRIVATE <algorithm> <functional> <map> <memory> <optional> <span>
                              <fmt/core.h> ${ARGN})
  endif()
endfunction()
