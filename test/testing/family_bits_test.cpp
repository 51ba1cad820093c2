#include <gtest/gtest.h>

#include <set>

#include "support/points.h"

namespace snughull::test {
namespace {

std::uint64_t checksum_of_family(std::string_view name) {
  std::uint64_t checksum = 0;
  for (const Point_2d p : family(name, 1000, 42))
    checksum = detail::Random(checksum * 3 + bits_of(p).first).bits() + bits_of(p).second;
  return checksum;
}

/// Users keep seeds, so the points may never change. This also runs under other compilers.
TEST(Generators, GiveTheSameBitsOnEveryPlatform) {
  std::set<std::string, std::less<>> held;
  for (const auto& release : std::filesystem::directory_iterator(source_folder / "test/release")) {
    std::ifstream table(release.path() / "family-checksums.tsv");
    std::uint64_t expected = 0;
    for (std::string name; table >> name >> expected; held.insert(name))
      EXPECT_EQ(checksum_of_family(name), expected) << name;
    EXPECT_TRUE(!table.is_open() || table.eof()) << "a bad line in " << release.path();
  }
  std::vector<Point_family> families = point_families();
  std::ranges::copy(spherical_point_families(), std::back_inserter(families));
  for (const Point_family& each : families) {
    EXPECT_TRUE(held.contains(each.name))
        << "add to test/release/next/family-checksums.tsv: " << each.name << '\t'
        << checksum_of_family(each.name);
  }
}

}  // namespace
}  // namespace snughull::test
