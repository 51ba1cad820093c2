// The fixture that runs the other tests' scripts must not hide their failures.

#include "cli/shell.h"

namespace snughull::test {
namespace {

TEST_F(Shell, AFailureAnywhereInAScriptFailsIt) {
  for (const std::string script :
       {"sh -c 'exit 7'; true", "sh -c 'exit 7' | cat; true", "echo $(sh -c 'exit 7')",
        "cat <(sh -c 'exit 7')", "f() { sh -c 'exit 7'; true; }; f", "(sh -c 'exit 7'; true)",
        "for i in 7 0; do sh -c \"exit $i\"; done", "cd tmp; echo $(sh -c 'exit 7'; true)"}) {
    EXPECT_EQ(run(script).status, 7) << script;
  }
  EXPECT_EQ(run("kill -KILL $$").status, 137);
}

TEST_F(Shell, AFailureThatTheScriptHandlesDoesNotFailIt) {
  EXPECT_EQ(output("false || echo $?; if false; then :; fi; a=$(false) || echo b; (false) || true"),
            "1\nb\n");
}

TEST_F(Shell, ListsWhoseFailureBashIgnoresAreFound) {
  EXPECT_EQ(unchecked_list_in("a; b && c; d"), "b && c");
  EXPECT_EQ(unchecked_list_in("! a\nb"), "! a");
  EXPECT_EQ(unchecked_list_in("if a && b; then c; fi; awk '1 && 2; 3'; a && b || c; d && e\n"), "");
}

}  // namespace
}  // namespace snughull::test
