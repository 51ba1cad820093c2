// What the battery does not run in other floating-point modes, and what callers' own code sees.

#include <gtest/gtest.h>
#include <snughull/copying/convex_hull_2.h>
#include <snughull/inplace/inplace_convex_hull_2.h>
#include <snughull/measure/boundary.h>
#include <snughull/online/online_hull_2.h>
#include <snughull/streaming/ch_multipass.h>
#include <snughull/testing/stress.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <chrono>
#include <sstream>
#include <thread>

#include "kernel/floating_point_modes.h"
#include "support/oracle.h"

namespace snughull::test {
namespace {

using Exact_traits = Coordinate_traits_2<Point_2d>;

/// `compute()` must give what it gives in the default mode, and leave each mode as it was.
void expect_same_in_every_mode(const auto& compute, std::string_view what = "") {
  const auto expected = compute();
  for (const Mode& mode : unusual_modes) {
    const auto [result, is_intact] = [&] {
      const Scoped_mode scope(mode);
      auto computed = compute();
      return std::pair(std::move(computed), scope.is_intact());
    }();
    EXPECT_TRUE(result == expected) << what << ", " << mode;
    EXPECT_TRUE(is_intact) << what << ", " << mode;
  }
}

auto all_bits(const Points& points) {
  std::vector<std::pair<std::uint64_t, std::uint64_t>> bits;
  for (const Point_2d p : points) bits.push_back(bits_of(p));
  return bits;
}

/// Where rounding, overflow and underflow matter.
constexpr std::array delicate_families{"subnormal", "huge",         "mixed-magnitudes",
                                       "near-line", "rounded-line", "signed-zeros"};

TEST(AnyFloatingPointMode, GeneratorsGiveTheSameBits) {
  for (const Point_family& each : point_families())
    expect_same_in_every_mode([&] { return all_bits(family(each.name, 100)); }, each.name);
}

TEST(AnyFloatingPointMode, TheDefaultTraitsFunctorsAgree) {
  for (const char* name : delicate_families) {
    const Points p = family(name, 500);
    const auto answers = [&p] {
      std::vector<int> all;
      for (std::size_t i = 3; i < p.size(); ++i) {
        all.insert(
            all.end(),
            {Exact_traits::Less_xy_2()(p[i - 1], p[i]), Exact_traits::Less_yx_2()(p[i - 1], p[i]),
             Exact_traits::Orientation_2()(p[i - 2], p[i - 1], p[i]),
             Exact_traits::Compare_slope_2()(p[i - 3], p[i - 2], p[i - 1], p[i])});
      }
      return all;
    };
    expect_same_in_every_mode(answers, name);
  }
}

TEST(AnyFloatingPointMode, SubnormalFloatsKeepTheirValues) {
  struct Tagged {
    float x;
    float y;
    int position;
  };
  std::vector<Tagged> points;
  for (const Point_2d p : family("disk", 1000)) {
    points.push_back({static_cast<float>(p.x * 0x1p-125), static_cast<float>(p.y * 0x1p-135),
                      static_cast<int>(points.size())});
  }
  Points widened;
  for (const Tagged p : points) widened.push_back({p.x, p.y});
  const auto positions = [&points] {
    std::vector<Tagged> hull;
    convex_hull_2(points, std::back_inserter(hull));
    std::vector<int> result;
    for (const Tagged vertex : hull) result.push_back(vertex.position);
    return result;
  };
  ASSERT_EQ(positions().size(), cgal_hull(widened).size());
  expect_same_in_every_mode(positions);
}

TEST(AnyFloatingPointMode, TheFirstOfEqualPointsIsKept) {
  for (const char* name : {"signed-zeros", "subnormal"}) {
    const Points points = family(name, 1000);
    const auto hull = [&points] {
      Points vertices;
      convex_hull_2(points, std::back_inserter(vertices));
      return all_bits(vertices);
    };
    expect_same_in_every_mode(hull, name);
  }
}

TEST(AnyFloatingPointMode, QueriesAndTheCertifierAgree) {
  for (const char* name : delicate_families) {
    const Points points = family(name, 200);
    const Points half = cgal_hull(Points(points.begin(), points.begin() + 100));
    const Points whole = cgal_hull(points);
    Online_hull_2<Exact_traits> online;
    for (const Point_2d p : half) online.insert(p);
    const auto answers = [&] {
      std::vector<std::uint64_t> all;
      for (const Point_2d p : points) {
        all.push_back(1 + hull_bounded_side_2(half.begin(), half.end(), p));
        all.push_back(1 + online.bounded_side(p));
        if (const auto tangents = online.tangents(p)) all.push_back(bits_of(tangents->first).first);
        if (bits_of(p).first << 1 != 0)
          all.push_back(bits_of(online.extreme_vertex(p.x, p.y)).second);
      }
      for (const Points& ring : {half, whole}) {
        const auto verdict =
            check_convex_hull_2(points.begin(), points.end(), ring.begin(), ring.end());
        all.insert(all.end(), {static_cast<std::uint64_t>(verdict.fault), verdict.position});
      }
      all.push_back(is_of_kind(whole, Input_kind::polygon));
      all.push_back(is_of_kind(points, Input_kind::sorted));
      return all;
    };
    expect_same_in_every_mode(answers, name);
  }
}

TEST(AnyFloatingPointMode, MultipassHoldsAsManyPoints) {
  const Points points = family("disk", 243);  // The fifth root is 3, but for rounding.
  expect_same_in_every_mode([&points] {
    Range_source source(points.begin(), points.end());
    Points hull;
    const auto result = ch_multipass(source, std::back_inserter(hull), 0.2);
    return std::pair(result.passes, result.peak_points);
  });
}

TEST(AnyFloatingPointMode, StressFindsAndShrinksTheSameFaults) {
  const Hull_function loses_a_fifth_vertex = [](Points points) {
    points.erase(inplace_convex_hull_2(points), points.end());
    if (points.size() > 4) points.pop_back();
    return points;
  };
  for (const bool isolate : {false, true}) {
    const auto report = [&] {
      std::ostringstream text;
      text << stress_hull_function(
          loses_a_fifth_vertex,
          {.cases = isolate ? 4U : 16U, .isolate = isolate, .families = {"subnormal", "disk"}});
      return text.str();
    };
    ASSERT_NE(report().find("point-outside"), std::string::npos);
    expect_same_in_every_mode(report);
  }
}

TEST(AnyFloatingPointMode, AnExceptionLeavesTheModeAsItWas) {
  Points input = family("disk", 1000);
  input[700] = {0.1234564, HUGE_VAL};
  expect_same_in_every_mode([&input]() -> std::string {
    try {
      Points points = input;
      inplace_convex_hull_2(points);
    } catch (const std::invalid_argument& error) {
      return error.what();
    }
    ADD_FAILURE() << "the point was not refused";
    return "";
  });
}

TEST(AnyFloatingPointMode, TheGuardCoversLongDoubleAndTheCLibrary) {
  expect_same_in_every_mode([] {
    return detail::in_default_mode([] {
      const volatile long double one = 1;
      return std::tuple(one / 3, -one / 3, std::strtod("0.1", nullptr), std::fegetround());
    });
  });
}

/// Counts the calls of `x()` that are made outside the caller's mode.
struct Watchful_point {
  static inline const Scoped_mode* callers = nullptr;
  static inline std::atomic<int> strays = 0;
  Point_2d value;

  double x() const {
    if (!callers->is_intact()) ++strays;
    return value.x;
  }
  double y() const { return value.y; }
};

TEST(AnyFloatingPointMode, TheCallersOwnCodeRunsInTheCallersMode) {
  const Points input = family("disk", 2000);
  std::vector<Watchful_point> points;
  for (const Point_2d p : input) points.push_back({p});
  const std::size_t vertices = cgal_hull(input).size();
  for (const Mode& mode : unusual_modes) {
    const Scoped_mode scope(mode);
    Watchful_point::callers = &scope;
    std::vector<Watchful_point> hull;
    convex_hull_2(points, std::back_inserter(hull));
    EXPECT_EQ(hull.size(), vertices);
    EXPECT_EQ(inplace_convex_hull_2(points) - points.begin(), vertices);
    EXPECT_EQ(Watchful_point::strays, 0) << mode;
  }
}

TEST(AnyFloatingPointMode, TasksTakeTheCallersModeAndNotTheirArenas) {
  for (const auto& [arenas, callers] : {std::pair(upward, Mode()), std::pair(Mode(), upward)}) {
    tbb::task_arena arena(2);
    {
      const Scoped_mode scope(arenas);
      arena.initialize();
    }
    arena.execute([callers = callers] {
      const Scoped_mode scope(callers);
      std::atomic<int> started = 0;
      const auto task = [&] {
        EXPECT_TRUE(scope.is_intact()) << callers;
        // Waiting for the other task gives a worker the time to take it.
        ++started;
        for (int i = 0; i < 200 && started < 2; ++i)
          std::this_thread::sleep_for(std::chrono::milliseconds(1));
      };
      detail::run_both(task, task);
      EXPECT_TRUE(scope.is_intact());
    });
  }
}

}  // namespace
}  // namespace snughull::test
