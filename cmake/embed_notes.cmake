# Writes the pages of proofs-notes/ into a source file, so that `infsup explain` needs no checkout.
# Included, it adds that file to the program; the build then runs it as a script.

if(NOT CMAKE_SCRIPT_MODE_FILE)
  file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/proofs-notes/*.md)
  set(output ${PROJECT_BINARY_DIR}/generated/pages.cpp)
  add_custom_command(OUTPUT ${output} DEPENDS ${pages} ${CMAKE_CURRENT_LIST_FILE} VERBATIM
                     COMMAND ${CMAKE_COMMAND} -Dfolder=${PROJECT_SOURCE_DIR}/proofs-notes -Doutput=${output}
                             -P ${CMAKE_CURRENT_LIST_FILE})
  target_sources(infsup PRIVATE ${output})
  return()
endif()

set(source "#include \"cli/notes/notes.hpp\"\n\n")
string(APPEND source "std::string_view infsup::cli::embedded_page(std::string_view name) {\n")
file(GLOB pages ${folder}/*.md)
foreach(page IN LISTS pages)
  cmake_path(GET page STEM name)
  file(READ ${page} text)
  string(APPEND source "  if (name == \"${name}\") return R\"page(${text})page\";\n")
endforeach()
file(WRITE ${output} "${source}  return {};\n}\n")
