# Each example is a test: it must print what the manual says it does.
function(snughull_example name expected)
  add_executable(example_${example_prefix}${name} ${name}.cpp)
  target_link_libraries(example_${example_prefix}${name} PRIVATE snughull::snughull)
  target_compile_options(example_${example_prefix}${name} PRIVATE -O0)
  add_test(NAME Example.${example_prefix}${name} COMMAND example_${example_prefix}${name})
  set_tests_properties(Example.${example_prefix}${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}")
endfunction()

snughull_example(first_hull "^0 0\n2 0\n2 2\n0 2\n$")
snughull_example(own_points "^a c d enclose 6\nnorthernmost: d\n$")
snughull_example(stream "passes, .* diameter 1\\.99")
snughull_example(find_a_fault "point-outside: [^\n]*\n[^\n]*shrunk to 3 points")

# This one is only built.
if(MPI_CXX_FOUND)
  add_executable(example_${example_prefix}mpi mpi.cpp)
  target_link_libraries(example_${example_prefix}mpi PRIVATE snughull::snughull MPI::MPI_CXX)
  target_compile_options(example_${example_prefix}mpi PRIVATE -O0)
endif()
