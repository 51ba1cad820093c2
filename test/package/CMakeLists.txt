foreach(check headers refusals installed fetched debian)
  add_test(NAME Package.${check}
           COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${check} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  set_tests_properties(Package.${check} PROPERTIES SKIP_RETURN_CODE 77 RESOURCE_LOCK compiler
                       ENVIRONMENT CXX=${CMAKE_CXX_COMPILER})
endforeach()
