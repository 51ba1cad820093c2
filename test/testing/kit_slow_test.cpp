#include <gmock/gmock.h>
#include <snughull/snughull.h>
#include <snughull/testing/gtest_matchers.h>
#include <unistd.h>

#include <csignal>

#include "support/counting.h"
#include "support/oracle.h"

namespace snughull::test {
namespace {

using enum Hull_fault;

TEST(Generators, KeepTheirPromisesAtEverySize) {
  for (const Point_family& each : point_families()) {
    for (std::uint64_t size = 0; size < 140; size += 1 + size / 20) {
      const Points points = family(each.name, size, size);
      ASSERT_EQ(points.size(), size);
      ASSERT_TRUE(std::ranges::all_of(points, [](Point_2d p) {
        return std::isfinite(p.x) && std::isfinite(p.y);
      })) << each.name;
      ASSERT_TRUE(is_of_kind(points, each.kind)) << each.name << ", " << size;
    }
    ASSERT_TRUE(is_of_kind(family(each.name, 1500), each.kind)) << each.name;
  }
}

TEST(Generators, GiveExactlyTheVerticesAskedFor) {
  for (std::size_t vertices = 1; vertices < 60; ++vertices)
    EXPECT_EQ(cgal_hull(with_vertices(vertices, 500)).size(), vertices);
  EXPECT_EQ(cgal_hull(family("convex", 12'345)).size(), 12'345);
  EXPECT_THROW(with_vertices(0, 5), std::invalid_argument);
  EXPECT_THROW(family("no such family", 5), std::invalid_argument);
}

TEST(Generators, StreamTheSamePointsInAnyBlocksAndAfterRewinding) {
  for (const Point_family& each : point_families()) {
    Point_generator generator(each.name, {.count = 100, .seed = 1});
    Points points(100);
    generator.read(std::span(points).first(40));
    generator.rewind();
    for (std::size_t done = 0; done < 100;)
      done += generator.read(std::span(points).subspan(done, std::min<std::size_t>(7, 100 - done)));
    EXPECT_EQ(generator.read(points), 0);
    EXPECT_TRUE(same_bits(points, family(each.name, 100))) << each.name;
  }
}

TEST(InputKinds, SimplicityAgreesWithCgals) {
  int simple = 0;
  for (std::uint64_t seed = 0; seed < 20'000; ++seed) {
    const Points polygon = family("grid", 3 + seed % 4, seed);
    if (const Points in_order = sorted(polygon);
        std::ranges::adjacent_find(in_order) != in_order.end())
      continue;
    ASSERT_EQ(is_of_kind(polygon, Input_kind::polygon), cgal_is_simple(polygon))
        << testing::PrintToString(polygon);
    simple += cgal_is_simple(polygon) ? 1 : 0;
  }
  EXPECT_GT(simple, 1000);
}

auto verdict_on(const Points& points, const Points& ring,
                Collinear_vertices collinear = Collinear_vertices::forbidden) {
  const auto verdict =
      check_convex_hull_2(points.begin(), points.end(), ring.begin(), ring.end(), collinear);
  return std::pair(verdict.fault, verdict.witness.value_or(Point_2d{-1, -1}));
}

TEST(Certifier, NamesTheFaultAndAWitness) {
  const Points points{{0, 0}, {4, 0}, {4, 4}, {0, 4}, {2, 0}, {2, 1}};
  const auto is = [](Hull_fault fault, Point_2d witness) { return std::pair(fault, witness); };
  EXPECT_EQ(verdict_on(points, {{0, 0}, {4, 0}, {4, 4}}), is(point_outside, {0, 4}));
  EXPECT_EQ(verdict_on(points, {{0, 0}, {4, 0}, {5, 5}, {0, 4}}), is(foreign_vertex, {5, 5}));
  EXPECT_EQ(verdict_on(points, {{0, 0}, {2, 1}, {4, 0}, {4, 4}, {0, 4}}),
            is(reflex_vertex, {2, 1}));
  EXPECT_EQ(verdict_on(points, {{0, 0}, {2, 0}, {4, 0}, {4, 4}, {0, 4}}),
            is(collinear_vertex, {2, 0}));
  EXPECT_EQ(verdict_on(points, {{0, 0}, {4, 0}, {4, 0}, {4, 4}, {0, 4}}),
            is(repeated_vertex, {4, 0}));
  EXPECT_EQ(verdict_on(points, {}), is(point_outside, {0, 0}));
  EXPECT_EQ(verdict_on({}, {{1, 1}}), is(foreign_vertex, {1, 1}));
  const Points pentagram{{0, 0}, {5, 3}, {-1, 3}, {4, 0}, {2, 5}};
  EXPECT_EQ(verdict_on(pentagram, pentagram).first, winds_twice);
  const Points twice{{0, 0}, {4, 0}, {0, 4}, {0, 0}, {4, 0}, {0, 4}};
  EXPECT_EQ(verdict_on(twice, twice).first, winds_twice);
}

/// Every ring of up to five points of a small grid, against the definition.
TEST(Certifier, AcceptsExactlyTheHullInAnyConvention) {
  int accepted = 0;
  for (int code = 0, size = 0, end = 1; size <= 5; ++code) {
    if (code == end) std::tie(code, size, end) = std::tuple(0, size + 1, 9 * end);
    if (size > 5) break;
    Points ring;
    for (int i = 0, rest = code; i < size; ++i, rest /= 9)
      ring.push_back({1.0 * (rest % 3), 1.0 * std::div(rest % 9, 3).quot});
    const auto is_written_as = [&](Points hull) {
      Points open = ring;
      if (open.size() > 1 && open.front() == open.back()) open.pop_back();
      bool found = hull.empty();
      for (std::size_t i = 0; i < hull.size(); ++i, std::ranges::rotate(hull, hull.begin() + 1))
        found |= open == hull || open == reversed(hull);
      return found;
    };
    const Points hull = cgal_hull(ring);
    ASSERT_EQ(verdict_on(ring, ring).first == none, is_written_as(hull))
        << testing::PrintToString(ring);
    accepted += is_written_as(hull) ? 1 : 0;
    Points boundary = hull;
    boundary.insert(boundary.end(), ring.begin(), ring.end());
    boundary.erase(inplace_boundary_points_2(boundary.begin(), boundary.begin() + std::ssize(hull),
                                             boundary.end()),
                   boundary.end());
    ASSERT_EQ(verdict_on(ring, ring, Collinear_vertices::allowed).first == none,
              is_written_as(boundary))
        << testing::PrintToString(ring);
  }
  EXPECT_GT(accepted, 1000);
}

TEST(Certifier, NoticesAnyMissingVertexInLogarithmicTime) {
  for (const Point_family& each : point_families()) {
    const Points points = family(each.name, 60);
    const Points hull = cgal_hull(points);
    EXPECT_THAT(reversed(hull), IsConvexHullOf(points)) << each.name;
    for (std::ptrdiff_t i = 0; i < std::ssize(hull); ++i) {
      Points fewer = hull;
      fewer.erase(fewer.begin() + i);
      ASSERT_EQ(verdict_on(points, fewer).first, point_outside) << each.name;
    }
  }
  const Points points = with_vertices(1024, 50'000);
  const Points hull = cgal_hull(points);
  counts = {};
  EXPECT_TRUE(check_convex_hull_2(points.begin(), points.end(), hull.begin(), hull.end(),
                                  Counting_traits<Point_2d>()));
  EXPECT_LE(counts.predicates(), 3 * 10 * points.size());
}

TEST(Shrinking, EndsWhereNoPointCanBeRemoved) {
  const auto fails = [](const Points& points) { return cgal_hull(points).size() >= 7; };
  EXPECT_EQ(shrink_points(family("disk", 500), fails).size(), 7);
  // Here 3 can go only after 8 has gone, which comes later in a pass.
  const auto has = [](const std::vector<int>& numbers, int number) {
    return std::ranges::count(numbers, number) > 0;
  };
  EXPECT_EQ(shrink_points(std::vector{3, 5, 8},
                          [&](const auto& numbers) {
                            return has(numbers, 5) && (has(numbers, 3) || !has(numbers, 8));
                          }),
            std::vector{5});
}

std::vector<std::string> kinds_of(const Stress_report& report) {
  std::vector<std::string> kinds;
  for (const Stress_fault& fault : report.faults) kinds.push_back(fault.kind);
  return kinds;
}

TEST(Stress, CatchesAndShrinksCrashesHangsAndExceptions) {
  const auto failing_by = [](void (*fail)()) {
    const Hull_function hull = [fail](const Points& points) {
      std::puts("chatter");
      if (points.size() >= 2) fail();
      return points;
    };
    return stress_hull_function(
        hull, {.cases = 3, .timeout = std::chrono::milliseconds(500), .families = {"disk"}});
  };
  const Stress_report crashed = failing_by([] { raise(SIGKILL); });
  ASSERT_THAT(kinds_of(crashed), testing::ElementsAre("crash"));
  EXPECT_EQ(crashed.faults[0].points.size(), 2);
  EXPECT_EQ(crashed.faults[0].expected, sorted(crashed.faults[0].points));
  EXPECT_THAT(kinds_of(failing_by([] { pause(); })), testing::ElementsAre("timeout"));
  EXPECT_EQ(failing_by([] { throw std::runtime_error("flat"); }).faults.at(0).detail, "flat");
}

TEST(Stress, AWrapperNamesTheCausesOfItsFaults) {
  const auto wrapper = [](const Points& points) -> Points {
    throw Hull_function_error(points.empty() ? "none" : "some", "refused");
  };
  for (const bool isolate : {false, true}) {
    const Stress_report report =
        stress_hull_function(wrapper, {.cases = 30, .isolate = isolate, .families = {"disk"}});
    EXPECT_THAT(report.faults,
                testing::UnorderedElementsAre(testing::Field(&Stress_fault::cause, "none"),
                                              testing::Field(&Stress_fault::cause, "some")));
  }
}

TEST(Stress, WhatIsThrownBeforeATrialEndsTheRunAlsoWhileShrinking) {
  int calls = 0;
  const auto wrong = [&calls](const Points&) { return Points(++calls, Point_2d{-1e9, 0}); };
  const auto stop_at_the_second = [&calls] {
    if (calls == 1) throw std::out_of_range("enough");
  };
  EXPECT_THROW(stress_interruptibly(Stress_surface::plane, wrong, {.cases = 1, .isolate = false},
                                    stop_at_the_second),
               std::out_of_range);
  EXPECT_EQ(calls, 1);
}

TEST(Stress, FindsNoFaultInAnyOfOurAlgorithms) {
  const auto check = [](auto hull, Input_kind input = Input_kind::points) {
    const Hull_function function = [hull](Points points) {
      return Points(points.begin(), hull(points.begin(), points.end()));
    };
    EXPECT_THAT(function, SurvivesStress({.input = input, .isolate = false}));
  };
  const auto streamed = [](auto hull, auto... options) {
    return [=](auto first, auto last) {
      const Points copy(first, last);
      Range_source source(copy.begin(), copy.end());
      return hull(source, first, options...).out;
    };
  };
  SKIP_UNDER_SANITIZERS();
  check(SNUGHULL_CALL(inplace_convex_hull_2));
  check(SNUGHULL_CALL(ch_inplace_graham));
  check(SNUGHULL_CALL(ch_inplace_graham_optimized));
  check(SNUGHULL_CALL(ch_inplace_graham_sorted), Input_kind::sorted);
  check(SNUGHULL_CALL(ch_insitu_chan_snoeyink_yap));
  check(SNUGHULL_CALL(ch_insitu_kirkpatrick_seidel));
  check(SNUGHULL_CALL(ch_inplace_chan));
  check(SNUGHULL_CALL(ch_inplace_jarvis));
  check(SNUGHULL_CALL(ch_inplace_naive));
  check(SNUGHULL_CALL(ch_inplace_lee), Input_kind::polygon);
  check(SNUGHULL_CALL(ch_inplace_extreme_ends), Input_kind::extreme_ends);
  check(SNUGHULL_CALL(ch_inplace_melkman), Input_kind::polyline);
  check(SNUGHULL_CALL(ch_destructive_melkman), Input_kind::polyline);
  check(
      [](auto first, auto last) {
        return inplace_convex_hull_2(first, ch_destructive_melkman_unordered(first, last));
      },
      Input_kind::polyline);
  check([](auto first, auto last) { return convex_hull_2(first, last, first); });
  check([](auto first, auto last) { return ch_chan(first, last, first); });
  check([](auto first, auto last) { return ch_farach_colton_li_tsai(first, last, first); });
  check(streamed(SNUGHULL_CALL(ch_multipass)));
  check(streamed(SNUGHULL_CALL(ch_wstream), std::size_t{10'000}, Memory_tapes()));
  check(streamed(SNUGHULL_CALL(ch_wstream_randomized), std::size_t{10'000}, std::uint64_t{1},
                 Memory_tapes()));
  check([](auto first, auto last) {
    Online_hull_2<Coordinate_traits_2<Point_2d>> hull;
    std::for_each(first, last, [&hull](Point_2d p) { hull.insert(p); });
    return std::ranges::copy(hull, first).out;
  });
}

}  // namespace
}  // namespace snughull::test
