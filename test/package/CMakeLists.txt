# Their cost starts them first, so that the longest does not run alone at the end.
foreach(check fetched headers refusals installed debian)
  add_test(NAME Package.${check}
           COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${check} ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
  set_tests_properties(Package.${check} PROPERTIES SKIP_RETURN_CODE 77 LABELS slow COST 100
                       ENVIRONMENT CXX=${CMAKE_CXX_COMPILER})
endforeach()
