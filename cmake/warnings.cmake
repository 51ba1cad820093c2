# Turns on the project's warnings for one of its own targets. Users' targets never get them.
function(snughull_warnings target)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
    $<$<BOOL:${SNUGHULL_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()
