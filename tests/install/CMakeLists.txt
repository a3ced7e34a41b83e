set(run ${CMAKE_CURRENT_SOURCE_DIR}/run.sh)
set(options -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER} "-DCMAKE_CXX_FLAGS=${CMAKE_CXX_FLAGS}")

if(INFSUP_INSTALL)
  add_test(NAME install COMMAND ${run} prefix ${PROJECT_BINARY_DIR} ${options})
  add_test(NAME install-package-long COMMAND ${run} package ${PROJECT_BINARY_DIR} ${options} CONFIGURATIONS long)
  add_test(NAME install-fetch-long COMMAND ${run} fetch ${PROJECT_BINARY_DIR} ${options} CONFIGURATIONS long)
  set_tests_properties(install-package-long install-fetch-long PROPERTIES LABELS long TIMEOUT 7200)
endif()
