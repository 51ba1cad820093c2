find_package(GEOS REQUIRED)
find_library(QHULL_LIBRARY qhull_r REQUIRED)
include_directories(${CMAKE_CURRENT_SOURCE_DIR})

add_library(heap_meter STATIC support/heap_meter.cpp)
add_library(peers STATIC support/peers.cpp)
target_compile_definitions(peers PRIVATE BOOST_ALLOW_DEPRECATED_HEADERS BOOST_BIND_GLOBAL_PLACEHOLDERS)
target_link_libraries(peers PUBLIC snughull PRIVATE GEOS::geos_c ${QHULL_LIBRARY})
add_subdirectory(benchmark)
