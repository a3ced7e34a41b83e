# Each folder of sources is one Catch2 program, test_FOLDER. Cases tagged [.long] carry the label "long".

add_library(test_support STATIC)
infsup_sources(test_support tests/support -O0)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(test_support PUBLIC Catch2::Catch2 infsup_model nlohmann_json::nlohmann_json
                                   PRIVATE infsup_deps::mpfr)
target_compile_definitions(test_support PRIVATE INFSUP_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                INFSUP_PROGRAM="$<TARGET_FILE:infsup>")

file(GLOB test_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.cpp)
list(TRANSFORM test_sources REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
list(REMOVE_ITEM folders support)
foreach(folder IN LISTS folders)
  add_executable(test_${folder})
  infsup_sources(test_${folder} tests/${folder} -O0)
  target_link_libraries(test_${folder} PRIVATE test_support infsup_props)
  add_dependencies(test_${folder} infsup)
  add_test(NAME ${folder} COMMAND test_${folder})
  add_test(NAME ${folder}-long COMMAND test_${folder} [long] CONFIGURATIONS long)
  set_tests_properties(${folder} ${folder}-long PROPERTIES ENVIRONMENT "OMP_WAIT_POLICY=passive")
  set_tests_properties(${folder}-long PROPERTIES LABELS long TIMEOUT 7200)
endforeach()

# Debian's own Python, which has NumPy.
add_test(NAME terms COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/terms/run.py $<TARGET_FILE:infsup>)

add_test(NAME properties COMMAND infsup check)
set_tests_properties(properties PROPERTIES ENVIRONMENT "OMP_WAIT_POLICY=passive")
