#include "io/binary/las_sieve.h"

#include <gtest/gtest.h>
#include <snughull/online/interior_sieve.h>

#include <array>
#include <cstring>
#include <utility>
#include <vector>

namespace snughull::test {
namespace {

using Stored = std::array<std::int32_t, 2>;
constexpr std::size_t run = io::simd::bounded_run;
constexpr std::size_t record_size = 20;

/// Eight runs of points at the centre of a diamond, but for one record.
class LasSieve : public testing::Test {
 protected:
  LasSieve() {
    header_.record_size = record_size;
    header_.scale = {0.5, -0.5, 1};
    diamond_.learn(std::vector<Point_2d>{{-50, 0}, {0, -50}, {50, 0}, {0, 50}}, 100'000);
  }

  /// The records that stay, and the gaps among them.
  auto sift(std::size_t position, Stored point, char flags = 0) const {
    std::vector<char> bytes(8 * run * record_size);
    std::memcpy(&bytes[position * record_size], point.data(), sizeof point);
    bytes[position * record_size + 15] = flags;
    std::span<char> records(bytes);
    std::vector<std::pair<std::size_t, std::size_t>> gaps;
    for (const auto& gap : io::Las_sieve(header_, {15, 7, 1}).remove_covered(records, diamond_))
      gaps.emplace_back(gap.before, gap.points);
    return std::pair(std::vector(records.begin(), records.end()), gaps);
  }

  io::Las_header header_;
  Interior_sieve diamond_;
};

TEST_F(LasSieve, KeepsJustTheRunWhoseBoxHasAnyOneCornerOutside) {
  for (const Stored point : {Stored{60, 60}, {60, -60}, {-60, 60}, {-60, -60}}) {
    const auto [records, gaps] = sift(2 * run + 5, point);
    ASSERT_EQ(records.size(), run * record_size) << point[0] << ' ' << point[1];
    EXPECT_EQ(std::memcmp(&records[5 * record_size], point.data(), sizeof point), 0);
    EXPECT_EQ(gaps, (decltype(gaps){{0, 2 * run}, {run, 5 * run}}));
  }
}

TEST_F(LasSieve, RemovesCoveredRunsUnlessAWithheldPointMustBeCounted) {
  EXPECT_EQ(sift(70, {30, 30}).first.size(), 0);
  EXPECT_EQ(sift(70, {30, 30}, '\x80').first.size(), 8 * run * record_size);
}

}  // namespace
}  // namespace snughull::test
