# Package.headers compiles each header of `headers.txt` alone, with the names that it declared.
foreach(release 1aed63a)
  set(folder ${CMAKE_CURRENT_SOURCE_DIR}/${release})
  add_library(release_${release}_calls OBJECT ${folder}/calls.cpp)
  target_link_libraries(release_${release}_calls PRIVATE snughull)
  target_compile_options(release_${release}_calls PRIVATE -O0)
  add_dependencies(quick_tests release_${release}_calls)

  if(SNUGHULL_BUILD_PROGRAM)
    foreach(check flags stored_files)
      add_test(NAME Release.${release}.${check}
               COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${check} ${folder} ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
    endforeach()
  endif()

  set(example_prefix ${release}_)
  add_subdirectory(${folder}/examples)
  set_property(DIRECTORY ${folder}/examples PROPERTY LABELS slow)
endforeach()
