# The proofs are compiled by a test, so that no build of the program needs Coq.

add_test(NAME proofs COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${CMAKE_CURRENT_BINARY_DIR})
set_tests_properties(proofs PROPERTIES TIMEOUT 1800)
