# Writes props/tightest_cases.txt into a source file of its own, so that a new row costs only a link.
# Included, it adds that file to the machinery of the properties; the build then runs it as a script.

if(NOT CMAKE_SCRIPT_MODE_FILE)
  set(table ${PROJECT_SOURCE_DIR}/props/tightest_cases.txt)
  set(output ${PROJECT_BINARY_DIR}/generated/tightest_cases.cpp)
  add_custom_command(OUTPUT ${output} DEPENDS ${table} ${CMAKE_CURRENT_LIST_FILE} VERBATIM
                     COMMAND ${CMAKE_COMMAND} -Dtable=${table} -Doutput=${output} -P ${CMAKE_CURRENT_LIST_FILE})
  set_source_files_properties(${output} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_sources(infsup_generators PRIVATE ${output})
  return()
endif()

file(READ ${table} text)
file(WRITE ${output} "#include <string_view>\n\nnamespace infsup::props {\n"
                     "std::string_view embedded_tightest_cases() { return R\"table(${text})table\"; }\n}\n")
