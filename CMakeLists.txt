cmake_minimum_required(VERSION 3.25)
project(snughull VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Exact planar convex hulls in the memory that the points already occupy")

option(SNUGHULL_BUILD_PROGRAM "Build the snughull command line" ${PROJECT_IS_TOP_LEVEL})
option(SNUGHULL_BUILD_PYTHON "Build the module of the Python package; pip turns this on" OFF)
option(SNUGHULL_WARNINGS_AS_ERRORS "Fail on a warning in snughull's own sources" OFF)
option(SNUGHULL_QUICK_BUILD "Precompile headers, and optimise the programs only lightly" OFF)
option(SNUGHULL_PROGRAMS_AS_RELEASED "Exempt the programs from SNUGHULL_QUICK_BUILD" OFF)

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_TESTING "Build the tests and benchmarks" ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

include(GNUInstallDirs)
include(cmake/warnings.cmake)

set(MPI_CXX_SKIP_MPICXX TRUE)
set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE TRUE)
set(CGAL_DATA_DIR ${PROJECT_SOURCE_DIR}/test/data)  # Only silences CGAL's warning.
set(CMAKE_POLICY_DEFAULT_CMP0167 OLD)  # CGAL 6.0 finds Boost the old way, and CMake would warn.
if(SNUGHULL_BUILD_PYTHON)
  include(cmake/python_packages.cmake)
endif()
find_package(CGAL REQUIRED)
find_package(hwy 1.0 REQUIRED)
find_package(TBB REQUIRED)

add_subdirectory(src)
include(cmake/quick_build.cmake)
include(cmake/install.cmake)

if(PROJECT_IS_TOP_LEVEL AND BUILD_TESTING)
  enable_testing()
  add_subdirectory(test)
endif()
