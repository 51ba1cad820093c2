foreach(check includes_point_one_way every_rule_can_fail)
  add_test(NAME Layout.${check} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${check})
endforeach()
