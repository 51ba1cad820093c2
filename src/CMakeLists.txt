file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS library/*.cpp)
add_library(snughull STATIC ${library_sources})
add_library(snughull::snughull ALIAS snughull)
set_target_properties(snughull PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_features(snughull PUBLIC cxx_std_20)
target_include_directories(snughull
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/library)
target_link_libraries(snughull PUBLIC CGAL::CGAL PRIVATE hwy::hwy hwy::hwy_contrib TBB::tbb)
# Error-free transformations need each operation rounded as it is written, and users' points are
# read as Point_2d and as sort keys. The library keeps its
# speed in a parent project that sets no build type.
target_compile_options(snughull PRIVATE -ffp-contract=off -fno-strict-aliasing $<$<CONFIG:>:-O2>)
snughull_warnings(snughull)
# These spend their time in GMP, or run only on a doubt, so more optimisation only slows the build.
file(GLOB exact_sources library/measure/exact_*.cpp library/measure/mean_distances.cpp)
set_source_files_properties(${exact_sources} PROPERTIES SKIP_PRECOMPILE_HEADERS ON
                            COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
# The measures' filters run in the default floating-point mode only, and knowing that lets their
# loops use vectors. Vectors of four doubles made them slower.
file(GLOB filter_sources library/measure/filtered_*.cpp)
set(filter_flags -fno-rounding-math -fno-trapping-math -fno-math-errno)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  list(APPEND filter_flags -mprefer-vector-width=128)
endif()
set_source_files_properties(${filter_sources} PROPERTIES SKIP_PRECOMPILE_HEADERS ON
                            COMPILE_OPTIONS "${filter_flags}")
# Packing x and y into one vector stalls the loops that walk round a ring.
set_source_files_properties(
  library/measure/measures.cpp library/measure/ring.cpp library/measure/smallest_disk.cpp
  PROPERTIES SKIP_PRECOMPILE_HEADERS ON COMPILE_OPTIONS "-fno-trapping-math;-fno-tree-slp-vectorize")

if(SNUGHULL_BUILD_PYTHON)
  add_subdirectory(python)
endif()

if(SNUGHULL_BUILD_PROGRAM)
  # Beyond -O2, this code only takes longer to compile.
  add_compile_options($<$<OR:$<CONFIG:Release>,$<CONFIG:>>:-O2>)
  # The programs find their module by the same relative path here as in a prefix.
  set(program_folder ${PROJECT_BINARY_DIR}/bin)
  file(RELATIVE_PATH module_folder ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR}/snughull)
  add_subdirectory(io)
  add_subdirectory(pipeline)
  add_subdirectory(cli)
endif()
