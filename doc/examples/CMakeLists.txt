# Each example is a test: it must print what the manual says it does.
function(snughull_example name expected)
  add_executable(example_${name} ${name}.cpp)
  target_link_libraries(example_${name} PRIVATE snughull::snughull)
  target_compile_options(example_${name} PRIVATE -O0)
  add_dependencies(quick_tests example_${name})
  add_test(NAME Example.${name} COMMAND example_${name})
  set_tests_properties(Example.${name} PROPERTIES PASS_REGULAR_EXPRESSION "${expected}")
endfunction()

snughull_example(first_hull "^0 0\n2 0\n2 2\n0 2\n$")
snughull_example(own_points "^a c d enclose 6\nnorthernmost: d\n$")
snughull_example(stream "passes, .* diameter 1\\.99")
snughull_example(sphere "^-179 -16\n177 -17\n179 -19\n2 polygons\n$")
snughull_example(measures "^10 by 5 at 36\\.8699 degrees\nwithin 5\\.59017 of 1 5\\.5\nhome range 12\n$")
snughull_example(find_a_fault "point-outside: [^\n]*\n[^\n]*shrunk to 3 points")

# The command line's tests start this one, as they know how to run MPI.
if(MPI_CXX_FOUND)
  add_executable(example_mpi mpi.cpp)
  target_link_libraries(example_mpi PRIVATE snughull::snughull MPI::MPI_CXX)
  target_compile_options(example_mpi PRIVATE -O0)
endif()
