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

# `./dev sanitize` builds and runs the tests with the label "core".
add_custom_target(core_tests)
function(snughull_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "CORE" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${test_SOURCES})
  target_link_libraries(${name} PRIVATE test_support heap_meter ${test_LIBRARIES})
  target_compile_options(${name} PRIVATE ${test_flags})
  set(label other)
  if(test_CORE)
    set(label core)
    add_dependencies(core_tests ${name})
  endif()
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                       PROPERTIES LABELS ${label} TIMEOUT 900)
endfunction()

# Each folder of the library has a program, of its files named *_test.cpp. Those named *_peer_test.cpp
# include CGAL's kernels or other libraries, and go into one program further down.
foreach(folder copying inplace kernel measure online polyline sphere streaming testing)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  list(FILTER sources EXCLUDE REGEX "(_peer|/parallel)_test\\.cpp$")
  if(sources)
    snughull_test(${folder}_test CORE SOURCES ${sources})
    target_include_directories(${folder}_test PRIVATE ${PROJECT_SOURCE_DIR}/src/library)
  endif()
endforeach()
set_source_files_properties(kernel/predicates_test.cpp PROPERTIES
                            COMPILE_OPTIONS "-O2;-march=native;-ffp-contract=fast")

snughull_test(battery_test CORE LIBRARIES rapidcheck SOURCES
  battery/battery_test.cpp
  battery/plain_models.cpp)

# It has a scheduler of its own, in the place of oneTBB's, which ThreadSanitizer cannot see into.
snughull_test(parallel_test CORE SOURCES inplace/parallel_test.cpp)

# What follows would only double the time of the sanitized build.
if(CMAKE_BUILD_TYPE STREQUAL "Sanitize")
  target_compile_definitions(battery_test PRIVATE SNUGHULL_PLAIN_MODELS_ONLY)
  return()
endif()

target_sources(battery_test PRIVATE
  battery/exact_kernel_models.cpp
  battery/inexact_kernel_models.cpp)

find_package(GEOS REQUIRED)
find_library(QHULL_LIBRARY qhull_r REQUIRED)
add_library(peers STATIC support/peers.cpp)
target_compile_definitions(peers PRIVATE BOOST_ALLOW_DEPRECATED_HEADERS BOOST_BIND_GLOBAL_PLACEHOLDERS)
target_link_libraries(peers PUBLIC snughull PRIVATE GEOS::geos_c ${QHULL_LIBRARY})

file(GLOB peer_sources CONFIGURE_DEPENDS */*_peer_test.cpp)
snughull_test(peer_test LIBRARIES peers SOURCES ${peer_sources})

find_package(MPI QUIET COMPONENTS CXX)
add_subdirectory(${PROJECT_SOURCE_DIR}/doc/examples examples)
add_subdirectory(benchmark)
add_subdirectory(package)
add_subdirectory(release)

if(NOT SNUGHULL_BUILD_PROGRAM)
  return()
endif()

find_package(ZLIB REQUIRED)
foreach(folder cli io/binary io/gis io/text io/writers pipeline)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*_test.cpp)
  cmake_path(GET folder FILENAME name)
  if(sources)
    snughull_test(${name}_test LIBRARIES snughull_io ZLIB::ZLIB SOURCES ${sources})
    target_compile_options(${name}_test PRIVATE -O0)
    target_compile_definitions(${name}_test PRIVATE SNUGHULL_PROGRAM_DIR="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}")
    add_dependencies(${name}_test snughull_program)
  endif()
endforeach()

if(MPI_CXX_FOUND)
  add_executable(mpi_collective_check streaming/mpi_collective_check.cpp)
  target_link_libraries(mpi_collective_check PRIVATE snughull MPI::MPI_CXX)
  target_compile_options(mpi_collective_check PRIVATE -O0)
  target_compile_definitions(cli_test PRIVATE SNUGHULL_MPI_LAUNCHER="${MPIEXEC_EXECUTABLE}")
  add_dependencies(cli_test snughull_mpi_program mpi_collective_check example_mpi)
endif()

add_subdirectory(fuzz)
