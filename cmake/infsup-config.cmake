# find_package(infsup) gives infsup::model, infsup::reference and infsup::fast.

set(infsup_installed ON)
include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)
unset(infsup_installed)

if(infsup_missing)
  set(infsup_FOUND FALSE)
  set(infsup_NOT_FOUND_MESSAGE "${infsup_missing}")
else()
  include(${CMAKE_CURRENT_LIST_DIR}/infsup-targets.cmake)
endif()
