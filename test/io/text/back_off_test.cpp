#include "io/back_off.h"

#include <gtest/gtest.h>

#include <vector>

namespace snughull::test {
namespace {

TEST(BackOff, PausesDoubleUpToALimitAndEndWithASuccess) {
  io::Back_off<4> back_off;
  std::vector<int> pauses;
  for (const bool has_failed : {true, true, true, true, true, false, true, true}) {
    back_off.note_attempt(has_failed);
    pauses.push_back(0);
    while (back_off.skips_turn()) ++pauses.back();
  }
  EXPECT_EQ(pauses, (std::vector{0, 1, 2, 4, 4, 0, 0, 1}));
}

}  // namespace
}  // namespace snughull::test
