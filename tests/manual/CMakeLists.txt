set(run python3 ${CMAKE_CURRENT_SOURCE_DIR}/run.py $<TARGET_FILE:infsup>)
file(GLOB pages CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}/docs ${PROJECT_SOURCE_DIR}/docs/*.md)
list(REMOVE_ITEM pages performance.md) # its commands are the benchmarks

add_test(NAME manual-references COMMAND ${run} references)
add_test(NAME manual COMMAND ${run} pages ${pages})
set_tests_properties(manual PROPERTIES ENVIRONMENT "OMP_WAIT_POLICY=passive")
