# Built on demand, by name; `./dev bench` does so.
find_package(benchmark REQUIRED)

add_library(comparison STATIC EXCLUDE_FROM_ALL comparison.cpp plain_read.cpp)
target_link_libraries(comparison PUBLIC snughull peers benchmark::benchmark hwy::hwy)

foreach(name algorithms hull measures online)
  add_executable(${name}_benchmark EXCLUDE_FROM_ALL ${name}_benchmark.cpp)
  target_link_libraries(${name}_benchmark PRIVATE comparison heap_meter)
endforeach()

if(S2_LIBRARY)
  add_executable(sphere_benchmark EXCLUDE_FROM_ALL sphere_benchmark.cpp)
  target_link_libraries(sphere_benchmark PRIVATE snughull ${S2_LIBRARY})
endif()

add_executable(call_benchmark EXCLUDE_FROM_ALL call_benchmark.cpp)
target_link_libraries(call_benchmark PRIVATE snughull)
