# find_package(infsup) gives infsup::model, infsup::reference and infsup::fast. Where RapidCheck is
# installed it also gives infsup::generators, on which `COMPONENTS generators` insists.

set(infsup_installed ON)
include(${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake)
unset(infsup_installed)

if(infsup_missing)
  set(infsup_FOUND FALSE)
  set(infsup_NOT_FOUND_MESSAGE "${infsup_missing}")
else()
  include(${CMAKE_CURRENT_LIST_DIR}/infsup-targets.cmake)
  if(TARGET rapidcheck)
    include(${CMAKE_CURRENT_LIST_DIR}/infsup-generators.cmake OPTIONAL)
  endif()
  if(infsup_FIND_REQUIRED_generators AND NOT TARGET infsup::generators)
    set(infsup_FOUND FALSE)
    set(infsup_NOT_FOUND_MESSAGE "This infsup was built without RapidCheck, and so has no generators.")
  endif()
endif()
