# SNUGHULL_QUICK_BUILD, which `./dev` turns on for the tests, shortens a clean build. The library is
# optimised as ever. With SNUGHULL_PROGRAMS_AS_RELEASED, the programs are built as users get them.

# A compiler cache saves more than precompiled headers, and passes over each file that uses one.
set(snughull_precompiles OFF)
if(SNUGHULL_QUICK_BUILD AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(snughull_precompiles ON)
endif()

# Precompiles the headers that nearly every file parses, and any others given.
function(snughull_precompile target)
  if(snughull_precompiles)
    target_precompile_headers(${target} PRIVATE
      <algorithm> <array> <charconv> <chrono> <cmath> <filesystem> <functional> <map> <memory>
      <optional> <ranges> <span> <sstream> <string> <variant> <vector>
      <CGAL/Kernel_traits.h> <CGAL/enum.h> <CGAL/tags.h> ${ARGN})
  endif()
endfunction()

snughull_precompile(snughull)
if(SNUGHULL_QUICK_BUILD AND SNUGHULL_BUILD_PROGRAM AND NOT SNUGHULL_PROGRAMS_AS_RELEASED)
  snughull_precompile(snughull_io)
  # Not snughull_gis: CMake would list its precompiled header among the objects to link.
  snughull_precompile(snughull_pipeline)
  foreach(target snughull_io snughull_gis snughull_pipeline snughull_commands)
    # At -Og, GCC lacks the analysis that rules these warnings out.
    target_compile_options(${target} PRIVATE -Og $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
  endforeach()
endif()
