#include "battery/battery.h"

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <snughull/kernel/coordinates.h>

#include <cmath>

#include "support/oracle.h"

namespace snughull::test {
namespace {

constexpr detail::Plain_geometry geometry;

Points maxima_of(const Points& points) {
  Points maxima;
  for (const Point_2d p : reversed(sorted(points))) {
    if (maxima.empty() || p.y > maxima.back().y) maxima.push_back(p);
  }
  return reversed(maxima);
}

/// Along the points below the line between the extremes, and back along the others.
Points monotone_polygon(Points points) {
  if (points.size() < 3) return points;
  const auto is_below = [&](Point_2d p) {
    return geometry.orientation(points.front(), points.back(), p) == CGAL::RIGHT_TURN;
  };
  const auto upper = std::stable_partition(points.begin() + 1, points.end() - 1, is_below);
  std::reverse(upper, points.end());
  return points;
}

/// Whole numbers in a disk. Of 5,000 or 20,000 of them, a filter that ran in any of the three
/// directed rounding modes would drop two vertices.
Points integer_disk(std::size_t size) {
  Points points = family("disk", size);
  for (Point_2d& p : points) p = {std::round(p.x * 1000), std::round(p.y * 1000)};
  return points;
}

class Battery : public testing::TestWithParam<Model> {
 protected:
  /// A model of integers must have held that many of the test's inputs, and any other all of them.
  void expect_held(int integer_inputs) const {
    RecordProperty("held", held_);
    RecordProperty("skipped", skipped_);
    EXPECT_GT(held_ + skipped_, 0);
    if (GetParam().holds_only_integers) {
      EXPECT_GE(held_, integer_inputs) << skipped_ << " were skipped";
    } else {
      EXPECT_EQ(skipped_, 0);
    }
    if (held_ == 0) GTEST_SKIP() << "the model holds none of the " << skipped_ << " inputs";
  }

  /// Runs the entries for that kind, and returns the first fault, or nothing.
  std::string fault_on(const Points& points, Input_kind kind, const Points& hull) const {
    std::string fault;
    bool has_run = false;
    GetParam().run(
        points, kind, mode_, [&](const Entry& entry, const Points& result, const Points& range) {
          has_run = true;
          const bool is_right =
              entry.yields == Yields::vertex_set   ? sorted(result) == sorted(hull)
              : entry.yields == Yields::maxima     ? result == maxima_of(points)
              : entry.yields == Yields::lower_hull ? result == cgal_lower_hull(points)
              : entry.yields == Yields::upper_hull ? result == cgal_upper_hull(points)
                                                   : result == hull;
          const auto is_input = [&](Point_2d p) {
            return !GetParam().keeps_zero_signs || (p.x != 0 && p.y != 0) ||
                   std::ranges::count(points, bits_of(p), bits_of) > 0;
          };
          const bool is_whole = !entry.permutes ? std::ranges::all_of(result, is_input)
                                : GetParam().keeps_zero_signs
                                    ? is_bitwise_permutation(range, points)
                                    : sorted(range) == sorted(points);
          if ((is_right && is_whole) || !fault.empty()) return;
          fault = entry.name +
                  (is_right ? " changed the points" : " gave " + testing::PrintToString(result)) +
                  " in mode '" + mode_.name + "' for " + testing::PrintToString(points);
        });
    return has_run ? fault : "no algorithm ran";
  }

  /// Puts the points in an order that suits each algorithm.
  std::string fault_on(const Points& points) {
    if (!holds(points)) return "";
    const Points hull = cgal_hull(points);
    const Points in_order = sorted(points);
    return fault_on(points, Input_kind::points, hull) +
           fault_on(in_order, Input_kind::sorted, hull) +
           fault_on(in_order, Input_kind::extreme_ends, hull) +
           fault_on(in_order, Input_kind::polyline, hull) +
           fault_on(monotone_polygon(in_order), Input_kind::polygon, hull);
  }

  void check_families(std::size_t size, std::uint64_t seed) {
    for (const Point_family& each : point_families()) {
      const Points points = family(each.name, size, seed);
      ASSERT_EQ(fault_on(points), "") << each.name << ", " << size << " points";
      if (each.kind < Input_kind::polygon || !holds(points)) continue;
      ASSERT_EQ(fault_on(points, each.kind, cgal_hull(points)) +
                    fault_on(points, Input_kind::polyline, cgal_hull(points)),
                "")
          << each.name;
    }
  }

  Mode mode_;  ///< What the algorithms run in.

 private:
  bool holds(const Points& points) {
    const bool is_held = std::ranges::all_of(points, GetParam().holds);
    ++(is_held ? held_ : skipped_);
    return is_held;
  }

  int held_ = 0;
  int skipped_ = 0;
};

class SlowBattery : public Battery {};

TEST_P(SlowBattery, EverySequenceOfUpToFivePointsOfAThreeByThreeGrid) {
  for (int size = 0, sequences = 1; size <= 5; ++size, sequences *= 9) {
    for (int sequence = 0; sequence < sequences; ++sequence) {
      Points points;
      for (int i = 0, rest = sequence; i < size; ++i, rest /= 9) {
        const auto [y, x] = std::div(rest % 9, 3);
        points.push_back({1.0 * x, 1.0 * y});
      }
      ASSERT_EQ(fault_on(points), "");
    }
  }
  expect_held(66'430);
}

TEST_P(SlowBattery, EverySubsetOfAFourByFourGrid) {
  for (int subset = 0; subset < 1 << 16; ++subset) {
    Points points;
    for (int i = 0; i < 16; ++i) {
      const auto [y, x] = std::div((7 * i + subset) % 16, 4);  // In an order that varies.
      if ((subset >> (4 * y + x) & 1) != 0) points.push_back({1.0 * x, 1.0 * y});
    }
    ASSERT_EQ(fault_on(points), "");
  }
  expect_held(1 << 16);
}

TEST_P(Battery, EveryFamilyAtSmallSizes) {
  for (const std::size_t size : {1, 2, 3, 4, 5, 7, 8, 9, 16, 17, 33})
    ASSERT_NO_FATAL_FAILURE(check_families(size, size));
  expect_held(245);
}

TEST_P(Battery, EveryFamilyAtASizeThatReachesTheFilter) {
  ASSERT_NO_FATAL_FAILURE(check_families(300, 1));
  expect_held(15);
}

TEST_P(SlowBattery, EveryFamilyPastTheThresholds) {
  for (const std::size_t size :
       GetParam().is_slow ? std::vector{65, 300} : std::vector{65, 129, 256, 257, 1025, 4100}) {
    ASSERT_NO_FATAL_FAILURE(check_families(size, size));
  }
  expect_held(94);
}

TEST_P(Battery, DelicateFamiliesInEveryFloatingPointMode) {
  for (const Mode& mode : unusual_modes) {
    mode_ = mode;
    for (const char* name : {"subnormal", "huge", "near-line", "grid"})
      ASSERT_EQ(fault_on(family(name, 300)), "") << name;
    ASSERT_EQ(fault_on(integer_disk(GetParam().is_slow ? 2000 : 5000)), "");
  }
  expect_held(2 * unusual_modes.size());
}

TEST_P(SlowBattery, EveryFamilyInEveryFloatingPointMode) {
  for (const Mode& mode : unusual_modes) {
    mode_ = mode;
    ASSERT_NO_FATAL_FAILURE(check_families(20, 20));
    if (GetParam().is_slow) continue;  // The test above takes rationals through the filter.
    ASSERT_NO_FATAL_FAILURE(check_families(300, 300));
    ASSERT_EQ(fault_on(integer_disk(20'000)), "");
  }
  expect_held(37 * unusual_modes.size());
}

TEST_P(SlowBattery, LargeEnoughForThreadsAndLaterRounds) {
  for (const char* name : {"grid", "edge-runs"})
    ASSERT_EQ(fault_on(family(name, 35'000)), "") << name;
  expect_held(2);
}

TEST_P(Battery, Regressions) {
  for (const auto& file : files_in(regressions_folder, ".xy")) {
    ASSERT_EQ(cgal_hull(read_points(file)), expected_hull(file)) << file;
    ASSERT_EQ(fault_on(read_points(file)), "") << file;
  }
  expect_held(8);
}

TEST_P(Battery, PublishedExamples) {
  SKIP_WITHOUT_DATA_SETS();
  for (const auto& file : files_in(data_sets_folder / "published-examples", ".xy")) {
    ASSERT_EQ(cgal_hull(read_points(file)), expected_hull(file)) << file;
    ASSERT_EQ(fault_on(read_points(file)), "") << file;
  }
  expect_held(0);  // Each of them has fractions.
}

TEST_P(Battery, RandomGridPointsAtAnyScaleAndSomeUlpsOff) {
  setenv("RC_PARAMS", "seed=2718 max_success=200 max_size=60", 0);
  EXPECT_TRUE(rc::check([this] {
    const int reach = *rc::gen::inRange(1, 40);
    const int exponent = *rc::gen::element(0, 0, 0, 30, -1074, -540, 1017);
    const bool is_nudged = *rc::gen::arbitrary<bool>();
    const auto cells = *rc::gen::container<std::vector<std::tuple<int, int, int>>>(
        rc::gen::tuple(rc::gen::inRange(-reach, reach + 1), rc::gen::inRange(-reach, reach + 1),
                       rc::gen::inRange(-1, 2)));
    Points points;
    for (const auto& [x, y, nudge] : cells) {
      points.push_back({std::ldexp(x, exponent), std::ldexp(y, exponent)});
      if (is_nudged && nudge != 0)
        points.back().y = std::nextafter(points.back().y, nudge * HUGE_VAL);
    }
    RC_ASSERT(fault_on(points) == std::string());
  }));
  expect_held(40);  // About a third of the 200.
}

INSTANTIATE_TEST_SUITE_P(, Battery, testing::ValuesIn(models()), testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(, SlowBattery, testing::ValuesIn(models()),
                         testing::PrintToStringParamName());

}  // namespace

}  // namespace snughull::test
