# The program with its examples and manual, the libraries for find_package(infsup), and a Debian package.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

install(TARGETS infsup_model infsup_observed_axioms infsup_reference infsup_fast EXPORT infsup)
foreach(folder model model/kinds reference fast)
  file(GLOB public_headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${folder}/*.hpp)
  list(FILTER public_headers EXCLUDE REGEX "/kinds/kinds.hpp$")
  install(FILES ${public_headers} DESTINATION include/infsup/${folder})
endforeach()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/infsup)
write_basic_package_version_file(infsup-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT infsup NAMESPACE infsup:: FILE infsup-targets.cmake DESTINATION ${package_folder})
install(FILES cmake/infsup-config.cmake cmake/dependencies.cmake ${PROJECT_BINARY_DIR}/infsup-config-version.cmake
        DESTINATION ${package_folder})

if(TARGET infsup_generators)
  install(TARGETS infsup_generators EXPORT generators)
  install(FILES props/generators.hpp DESTINATION include/infsup/props)
  install(EXPORT generators NAMESPACE infsup:: FILE infsup-generators.cmake DESTINATION ${package_folder})
endif()

if(INFSUP_PROGRAM)
  install(TARGETS infsup)
  # As in the repository, so that the manual's links and paths hold.
  install(DIRECTORY docs examples proofs-notes DESTINATION ${CMAKE_INSTALL_DATADIR}/infsup
          PATTERN build EXCLUDE)
  install(FILES README.md DESTINATION ${CMAKE_INSTALL_DATADIR}/infsup OPTIONAL)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The infsup project" CACHE STRING "The maintainer that the Debian package names")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Adaptive finite elements for inf-sup stable problems")
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "A program and C++ libraries that solve such problems and check their theory.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_STRIP_FILES ON)
  # find_package(infsup) needs these; the program does not.
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS
      "libboost-dev, libeigen3-dev, libfmt-dev, libtomlplusplus-dev, libmpfr-dev, libsuitesparse-dev, \
liblapacke-dev, libopenblas-dev")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "gmsh, paraview, librapidcheck-dev, catch2")
  include(CPack)
endif()
