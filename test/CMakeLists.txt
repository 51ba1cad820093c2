find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

include_directories(${CMAKE_CURRENT_SOURCE_DIR})
add_compile_definitions(SNUGHULL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

add_library(heap_meter OBJECT support/heap_meter.cpp)
add_library(test_support STATIC support/oracle.cpp support/stack_meter.cpp)
target_link_libraries(test_support PUBLIC snughull hwy::hwy GTest::gmock GTest::gtest_main)

# Tests spend their time in the compiler, so they are optimised only lightly. They keep assertions.
set(test_flags -O1 -UNDEBUG -DCGAL_NDEBUG)
target_compile_options(test_support PRIVATE ${test_flags})
snughull_precompile(test_support <gmock/gmock.h> <fstream> <iomanip>)

# `./dev test` builds `quick_tests`, and leaves out the tests whose label has "slow" or whose suite is
# named Slow*. The sanitized runs take those whose label has "core".
add_custom_target(core_tests)
add_custom_target(quick_tests)
add_custom_target(quick_core_tests)
function(snughull_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "CORE;SLOW" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${test_SOURCES})
  target_link_libraries(${name} PRIVATE test_support heap_meter ${test_LIBRARIES})
  target_compile_options(${name} PRIVATE ${test_flags})
  if(snughull_precompiles)
    target_precompile_headers(${name} REUSE_FROM test_support)
  endif()
  set(label other)
  if(test_CORE)
    set(label core)
    add_dependencies(core_tests ${name})
  endif()
  if(test_SLOW)
    string(APPEND label -slow)
  else()
    add_dependencies(quick_tests ${name})
    if(test_CORE)
      add_dependencies(quick_core_tests ${name})
    endif()
  endif()
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                       PROPERTIES LABELS ${label} TIMEOUT 900)
endfunction()

# Makes the program FOLDER_test of a folder's files named *_test.cpp, and sets `programs`. Files named
# *_slow_test.cpp become FOLDER_slow_test, which `./dev test` does not even compile. Those named
# *_peer_test.cpp include CGAL's kernels or other libraries, and go into one program further down.
function(snughull_folder_tests folder)
  cmake_path(GET folder FILENAME name)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  file(GLOB slow_sources CONFIGURE_DEPENDS ${folder}/*_slow_test.cpp)
  list(FILTER sources EXCLUDE REGEX "(_peer|_slow|/parallel)_test\\.cpp$")
  set(programs "")
  if(sources)
    snughull_test(${name}_test ${ARGN} SOURCES ${sources})
    list(APPEND programs ${name}_test)
  endif()
  if(slow_sources)
    snughull_test(${name}_slow_test SLOW ${ARGN} SOURCES ${slow_sources})
    list(APPEND programs ${name}_slow_test)
  endif()
  return(PROPAGATE programs)
endfunction()

foreach(folder copying inplace kernel measure online polyline sphere streaming testing)
  snughull_folder_tests(${folder} CORE)
  foreach(program ${programs})
    target_include_directories(${program} PRIVATE ${PROJECT_SOURCE_DIR}/src/library)
  endforeach()
endforeach()
set_source_files_properties(kernel/predicates_test.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
                            COMPILE_OPTIONS "-O2;-march=native;-ffp-contract=fast")

snughull_test(battery_test CORE LIBRARIES rapidcheck SOURCES
  battery/battery_test.cpp
  battery/plain_models.cpp)

# It has a scheduler of its own, in the place of oneTBB's, which ThreadSanitizer cannot see into.
snughull_test(parallel_test CORE SOURCES inplace/parallel_test.cpp)

# What follows would only double the time of the sanitized build.
if(CMAKE_BUILD_TYPE STREQUAL "Sanitize")
  return()
endif()

snughull_test(kernel_battery_test SLOW LIBRARIES rapidcheck SOURCES
  battery/battery_test.cpp
  battery/exact_kernel_models.cpp
  battery/inexact_kernel_models.cpp
  battery/kernel_models.cpp)

find_package(GEOS REQUIRED)
find_library(QHULL_LIBRARY qhull_r REQUIRED)
add_library(peers STATIC support/peers.cpp)
target_compile_definitions(peers PRIVATE BOOST_ALLOW_DEPRECATED_HEADERS BOOST_BIND_GLOBAL_PLACEHOLDERS)
target_link_libraries(peers PUBLIC snughull PRIVATE GEOS::geos_c ${QHULL_LIBRARY})

file(GLOB peer_sources CONFIGURE_DEPENDS */*_peer_test.cpp)
find_library(S2_LIBRARY s2)
if(NOT S2_LIBRARY)
  message(WARNING "S2 is absent, as in Debian 13, so the sphere is not compared with it")
  list(FILTER peer_sources EXCLUDE REGEX "/s2_peer_test\\.cpp$")
endif()
snughull_test(peer_test SLOW SOURCES ${peer_sources}
              LIBRARIES peers GEOS::geos_c $<$<BOOL:${S2_LIBRARY}>:${S2_LIBRARY}>)

find_package(MPI QUIET COMPONENTS CXX)
add_subdirectory(${PROJECT_SOURCE_DIR}/doc/examples examples)
add_subdirectory(benchmark)
add_subdirectory(layout)
add_subdirectory(package)
add_subdirectory(release)

if(NOT SNUGHULL_BUILD_PROGRAM)
  return()
endif()

find_package(ZLIB REQUIRED)
foreach(folder cli io/binary io/gis io/text io/writers pipeline)
  snughull_folder_tests(${folder} LIBRARIES snughull_links_gis ZLIB::ZLIB)
  foreach(program ${programs})
    # The least optimisation that can use the precompiled headers.
    target_compile_options(${program} PRIVATE $<IF:$<BOOL:${snughull_precompiles}>,-Og,-O0>)
    target_compile_definitions(${program} PRIVATE SNUGHULL_PROGRAM_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
    add_dependencies(${program} snughull_program)
  endforeach()
endforeach()
target_link_libraries(pipeline_test PRIVATE snughull_pipeline)

# Only the suite SlowRanks runs the MPI programs.
if(MPI_CXX_FOUND)
  add_executable(mpi_collective_check streaming/mpi_collective_check.cpp)
  target_link_libraries(mpi_collective_check PRIVATE snughull MPI::MPI_CXX)
  target_compile_options(mpi_collective_check PRIVATE -O0)
  target_compile_definitions(cli_test PRIVATE SNUGHULL_MPI_LAUNCHER="${MPIEXEC_EXECUTABLE}")
endif()

add_subdirectory(fuzz)
