# Every test speaks TAP and fails by its exit status too, so prove and ctest run the same ones.
add_library(test_support STATIC core/support.c)
target_include_directories(test_support PUBLIC core)
target_compile_definitions(test_support PUBLIC TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data"
  TEST_EXACT=$<BOOL:${GA_EXACT}> TEST_EXTENSION="${PROJECT_BINARY_DIR}/sqlite/multivector")
target_link_libraries(test_support PUBLIC ga_core)

function(add_tap name)
  add_executable(${name}.t ${ARGN})
  target_link_libraries(${name}.t PRIVATE test_support)
  add_test(NAME ${name} COMMAND ${name}.t)
endfunction()

add_tap(core-tables core/tables.c core/host.c)
foreach(name representation accuracy batch roots identities)
  add_tap(core-${name} core/${name}.c)
endforeach()

if(GA_SQLITE)
  find_package(SQLite3 REQUIRED)
endif()
if(GA_SQLITE AND GA_EXACT)
  add_executable(bench bench/bench.c bench/timing.c bench/others.c)
  target_link_libraries(bench PRIVATE test_support SQLite::SQLite3)
  add_dependencies(bench ga_sqlite)
endif()
