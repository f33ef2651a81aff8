# Only the referee needs MPFR. Without it the library still builds, and the referee's test fails.
find_path(MPFR_INCLUDE_DIR mpfr.h)
find_library(MPFR_LIBRARY mpfr)
find_library(GMP_LIBRARY gmp)
if(NOT MPFR_INCLUDE_DIR OR NOT MPFR_LIBRARY OR NOT GMP_LIBRARY)
  add_script(referee "sh -c 'echo Bail out! The referee needs MPFR, from libmpfr-dev. && exit 1'")
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "spoil[.]c$")
add_library(referee_objects OBJECT ${sources})
target_include_directories(referee_objects SYSTEM PRIVATE ${MPFR_INCLUDE_DIR})
# Its tables leave out the fields that are zero.
set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -Wno-missing-field-initializers)
target_link_libraries(referee_objects PUBLIC ga_core ${MPFR_LIBRARY} ${GMP_LIBRARY})

add_executable(referee.t)
target_link_libraries(referee.t PRIVATE referee_objects)
set_target_properties(referee.t PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_test(NAME referee COMMAND referee.t)

add_executable(spoiled-referee EXCLUDE_FROM_ALL spoil.c)
target_link_libraries(spoiled-referee PRIVATE referee_objects)
foreach(name kernel_run check_results solutions_next)
  target_link_options(spoiled-referee PRIVATE -Wl,--wrap=${name})
endforeach()
