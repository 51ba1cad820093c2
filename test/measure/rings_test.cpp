// Which rings and ranges the measures take, and which they refuse.

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <snughull/measure/boundary.h>
#include <snughull/measure/exact_measures.h>
#include <snughull/measure/inplace_central_points_2.h>
#include <snughull/measure/stream_measures.h>

#include <forward_list>
#include <functional>
#include <span>

#include "kernel/floating_point_modes.h"
#include "measure/outlines.h"
#include "measure/rational_points.h"
#include "support/heap_meter.h"
#include "support/oracle.h"

namespace snughull::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Rings, ABoxIsMeasuredWithAClosingPointAndClockwise) {
  const Points closed{{0, 0}, {4, 0}, {4, 2}, {0, 2}, {0, 0}};
  for (const Points& ring : {closed, reversed(closed)}) {
    const double diagonal = std::sqrt(20.0);
    EXPECT_EQ(
        numbers_of(hull_measures_2(ring)),
        (Hull_measures{8, 12, diagonal, 2, 8, {4, 2, 90}, {{2, 1}, diagonal / 2, diagonal / 2}}));
    const auto corners = *hull_min_rectangle_2(ring).corners;
    EXPECT_THAT(corners, testing::UnorderedElementsAreArray(closed.begin(), closed.end() - 1));
    EXPECT_EQ(detail::cross_sign(corners[0], corners[1], corners[0], corners[2]), CGAL::POSITIVE);
  }
}

TEST(Rings, PositionsAreThoseOfTheCallersRange) {
  // Clockwise, from the middle of an edge, with repeated points.
  const Points ring{{2, 0}, {0, 0}, {0, 0}, {0, 1}, {0, 3}, {0, 3}, {0, 3}, {4, 0}, {4, 0}, {2, 0}};
  EXPECT_EQ(hull_diameter_2(ring), (Hull_diameter{5, 4, 7}));
  EXPECT_EQ(hull_width_2(ring), (Hull_width{2.4, 6, 1}));
  EXPECT_EQ(hull_min_rectangle_2(ring).edge, 2);
  EXPECT_EQ(hull_narrowest_rectangle_2(ring).edge, 6);
  EXPECT_EQ(hull_min_circle_2(ring), (Hull_circle{{2, 1.5}, 2.5, 2.5, 2, {4, 7, 0}}));
  const Points closed_twice{{4, 0}, {4, 0}, {0, 3}, {0, 0}, {4, 0}, {4, 0}};
  EXPECT_EQ(hull_diameter_2(closed_twice), (Hull_diameter{5, 0, 2}));
  EXPECT_EQ(hull_width_2(closed_twice), (Hull_width{2.4, 1, 3}));
}

/// Whether every edge has the whole ring on one side, the same for all, and the edges are together
/// as long as those of the hull, in the city-block metric. The coordinates are small integers.
bool goes_once_round_its_hull(const Points& ring) {
  const auto length = [](const Points& points) {
    double sum = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Point_2d to = points[(i + 1) % points.size()];
      sum += std::abs(to.x - points[i].x) + std::abs(to.y - points[i].y);
    }
    return sum;
  };
  bool left = false;
  bool right = false;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    for (const Point_2d p : ring) {
      const CGAL::Sign side = detail::cross_sign(ring[i], ring[(i + 1) % ring.size()], ring[i], p);
      left |= side == CGAL::POSITIVE;
      right |= side == CGAL::NEGATIVE;
    }
  }
  return !(left && right) && length(ring) == length(cgal_hull(ring));
}

void check_every_ring_on_a_grid(int size) {
  int convex = 0;
  for (int code = 0; code < std::pow(9, size); ++code) {
    Points ring;
    for (int rest = code; std::ssize(ring) < size; rest /= 9)
      ring.push_back({rest % 3 * 1.0, std::floor(rest % 9 / 3.0)});
    if (!goes_once_round_its_hull(ring)) {
      ASSERT_THROW(hull_area_2(ring), std::invalid_argument) << testing::PrintToString(ring);
      continue;
    }
    ++convex;
    Hull_measures found = numbers_of(hull_measures_2(ring));
    const Hull_measures expected = numbers_of(hull_measures_2(cgal_hull(ring)));
    found.rectangle_sides = expected.rectangle_sides;  // Of equal areas, the earliest edge decides.
    ASSERT_EQ(found, expected) << testing::PrintToString(ring);
  }
  EXPECT_GE(convex, 9);
}

TEST(Rings, EveryRingOfUpToFourGridPointsIsMeasuredAsItsHullOrRefused) {
  for (int size = 1; size <= 4; ++size) check_every_ring_on_a_grid(size);
}

TEST(SlowRings, EveryRingOfFiveOrSixGridPointsIsMeasuredAsItsHullOrRefused) {
  check_every_ring_on_a_grid(5);
  check_every_ring_on_a_grid(6);
}

/// The same polygon from another start, perhaps the other way, with points repeated and in edges.
Points disguised(const Points& hull, std::mt19937_64& random) {
  Points ring;
  for (std::size_t i = 0; i < hull.size(); ++i) {
    const Point_2d to = hull[(i + 1) % hull.size()];
    const Point_2d middle{(hull[i].x + to.x) / 2, (hull[i].y + to.y) / 2};
    ring.insert(ring.end(), 1 + random() % 3, hull[i]);
    if (detail::cross_sign(hull[i], to, hull[i], middle) == CGAL::ZERO)
      ring.insert(ring.end(), random() % 3, middle);
  }
  std::ranges::rotate(ring, ring.begin() + static_cast<std::ptrdiff_t>(random() % ring.size()));
  if (random() % 2 == 0) ring.push_back(ring.front());
  return random() % 2 == 0 ? ring : reversed(ring);
}

TEST(Rings, EveryFormOfAHullHasItsMeasuresInMemoryInAListAndOnAStream) {
  std::mt19937_64 random(2);
  for (const Points& hull : outlines(20)) {
    const Points ring = disguised(hull, random);
    SCOPED_TRACE(testing::PrintToString(ring));
    const Hull_measures all = hull_measures_2(ring);
    Hull_measures expected = numbers_of(hull_measures_2(hull));
    expected.rectangle_sides = hull_rectangle_sides_2(ring);
    EXPECT_EQ(numbers_of(all), expected);
    EXPECT_EQ(hull_envelope_2(ring), hull_envelope_2(hull));

    // From the edge that the ring chose, the strict hull must give the same rectangle.
    const Hull_rectangle rectangle = hull_min_rectangle_2(ring);
    const Point_2d from = ring[rectangle.edge];
    const Point_2d next = ring[(rectangle.edge + 1) % ring.size()];
    Points strict = hull;
    std::ranges::rotate(strict, std::ranges::find(strict, from));
    if (detail::cross_sign(from, strict[1], from, next) != CGAL::ZERO)
      std::ranges::rotate(strict, strict.end() - 1);
    EXPECT_EQ(rectangle.corners, hull_min_rectangle_2(strict).corners);
    EXPECT_EQ(all.rectangle_sides, hull_rectangle_sides_2(strict));

    EXPECT_EQ(hull_measures_2(std::forward_list(ring.begin(), ring.end())), all);
    EXPECT_EQ(hull_min_rectangle_2(fractions(ring), Fraction_traits()), rectangle);
    Range_source source(ring.begin(), ring.end());
    Stream_measures_2 stream(source, 1 + random() % 20);
    EXPECT_EQ(stream.measures(), all);
    EXPECT_EQ(stream.min_circle(), all.circle);
    EXPECT_EQ(stream.rectangle_sides(), all.rectangle_sides);
    EXPECT_EQ(stream.min_rectangle(), rectangle);
    EXPECT_EQ(stream.narrowest_rectangle(), hull_narrowest_rectangle_2(ring));
    EXPECT_EQ(stream.envelope(), hull_envelope_2(ring));
  }
}

TEST(Rings, EveryMeasureRefusesWhatIsNotConvexAndSaysWhere) {
  const std::vector<std::pair<Points, std::string>> cases{
      {{{0, 0}, {4, 0}, {2, 1}, {4, 2}, {0, 2}},
       "turns left at position 0 and right at position 2"},
      {{{0, 0}, {4, 0}, {6, 0}, {4, 0}, {4, 2}}, "not convex"},
      {{{0, 0}, {1, 0}, {-1, 0}, {0, 0}, {0, 1}, {-2, 0}}, "turns straight back at position 2"},
      {{{0, 0}, {4, 0}, {0, 3}, {0, 0}, {4, 0}, {0, 3}}, "goes round 2 times"},
      {{{0, 10}, {-6, -8}, {9, 3}, {-9, 3}, {6, -8}}, "goes round 2 times"},
      {{{0, 0}, {2, 2}, {1, 1}, {3, 3}}, "goes round 2 times"},
      {{{0, 0}, {4, 0}, {HUGE_VAL, 3}}, "infinite"}};
#define CALL(name) [](const Points& ring) { name(ring); }
  const std::vector<std::function<void(const Points&)>> measures{
      CALL(hull_area_2),
      CALL(hull_perimeter_2),
      CALL(hull_diameter_2),
      CALL(hull_width_2),
      CALL(hull_min_rectangle_2),
      CALL(hull_narrowest_rectangle_2),
      CALL(hull_rectangle_sides_2),
      CALL(hull_min_circle_2),
      CALL(hull_envelope_2),
      CALL(hull_measures_2),
      CALL(hull_exact_area_2),
      CALL(hull_exact_squared_diameter_2),
      [](const Points& ring) {
        Range_source source(ring.begin(), ring.end());
        Stream_measures_2(source, 8).width();
      }};
#undef CALL
  for (const auto& each : cases) {
    for (const auto& measure : measures) {
      EXPECT_THAT([&] { measure(each.first); },
                  ThrowsMessage<std::invalid_argument>(HasSubstr(each.second)));
    }
  }
}

/// Makes the vertices of a parabola as it is asked for them, and counts how often it has to jump.
struct Parabola_iterator {
  using value_type = Point_2d;
  using difference_type = std::ptrdiff_t;
  using Self = Parabola_iterator;

  static inline std::size_t reads = 0;
  static inline std::size_t jumps = 0;
  difference_type position = 0;
  mutable difference_type last_read = 0;

  Point_2d operator*() const {
    ++reads;
    if (std::abs(position - std::exchange(last_read, position)) > 1) ++jumps;
    return {static_cast<double>(position) * 1e4, static_cast<double>(position * position)};
  }
  Point_2d operator[](difference_type n) const { return *(*this + n); }
  Self& operator+=(difference_type n) { return position += n, *this; }
  Self& operator-=(difference_type n) { return *this += -n; }
  Self& operator++() { return *this += 1; }
  Self& operator--() { return *this -= 1; }
  Self operator++(int) { return std::exchange(*this, *this + 1); }
  Self operator--(int) { return std::exchange(*this, *this - 1); }
  friend Self operator+(Self it, difference_type n) { return it += n; }
  friend Self operator+(difference_type n, Self it) { return it += n; }
  friend Self operator-(Self it, difference_type n) { return it -= n; }
  friend difference_type operator-(Self a, Self b) { return a.position - b.position; }
  friend bool operator==(Self a, Self b) { return a.position == b.position; }
  friend auto operator<=>(Self a, Self b) { return a.position <=> b.position; }
};

TEST(Rings, AnIteratorThatMakesItsPointsIsReadInOrderAFewTimes) {
  static_assert(std::random_access_iterator<Parabola_iterator>);
  constexpr std::ptrdiff_t size = 20'000;
  const Parabola_iterator first{-size / 4};
  const Hull_measures expected = hull_measures_2(Points(first, first + size));
  Parabola_iterator::reads = Parabola_iterator::jumps = 0;
  const Heap_meter heap;
  EXPECT_EQ(hull_measures_2(first, first + size), expected);
  EXPECT_LE(heap.peak_bytes(), 4096);
  EXPECT_LE(Parabola_iterator::reads, 24 * size);
  EXPECT_LE(Parabola_iterator::jumps, 40);
}

TEST(Rings, HaveTheSameResultsInEveryFloatingPointModeAndLeaveItAsItWas) {
  std::vector<Points> hulls = outlines(4);
  for (const char* name : {"subnormal", "huge", "mixed-magnitudes", "near-line", "circle"})
    hulls.push_back(cgal_hull(family(name, 30)));
  for (const Points& hull : hulls) {
    const auto results = [&hull] {
      Range_source source(hull.begin(), hull.end());
      Points central = hull;
      central.erase(inplace_central_points_2(central, 66.7), central.end());
      return std::tuple(hull_measures_2(hull), hull_area_2(hull), hull_perimeter_2(hull),
                        hull_diameter_2(hull), hull_width_2(hull), hull_min_rectangle_2(hull),
                        hull_narrowest_rectangle_2(hull), hull_rectangle_sides_2(hull),
                        hull_envelope_2(hull), covering_polygon_2(hull_min_circle_2(hull), 7),
                        hull_exact_area_2(hull), hull_exact_squared_diameter_2(hull),
                        Stream_measures_2(source, 8).measures(), central,
                        hull_bounded_side_2(hull, {hull[0].x, hull[1].y}));
    };
    const auto expected = results();
    for (const Mode& mode : unusual_modes) {
      const auto found = [&] {
        const Scoped_mode scope(mode);
        return std::pair{results(), scope.is_intact()};
      }();
      EXPECT_TRUE(found == std::pair(expected, true)) << mode << testing::PrintToString(hull);
    }
  }
}

TEST(Rings, MayBeAnyRangeOfAnyBuiltInPoints) {
  const Point_2d plain[] = {{0, 0}, {4, 0}, {0, 3}};
  EXPECT_EQ(hull_area_2(plain), 6);
  EXPECT_EQ(hull_area_2(plain, plain + 3), 6);
  EXPECT_EQ(hull_area_2(std::span(plain), Coordinate_traits_2<Point_2d>()), 6);
  EXPECT_EQ(hull_area_2(std::vector<std::array<float, 2>>{{0, 0}, {4, 0}, {0, 3}}), 6);
  std::vector<std::pair<int, int>> pairs{{0, 0}, {4, 0}, {0, 3}};
  EXPECT_EQ(hull_min_circle_2(pairs).radius, 2.5);
  EXPECT_EQ(hull_bounded_side_2(pairs, {2, 0}), CGAL::ON_BOUNDARY);
  EXPECT_EQ(inplace_central_points_2(pairs, 50) - pairs.begin(), 2);
  struct Wide {
    std::int64_t x;
    std::int64_t y;
  };
  constexpr std::int64_t far = std::int64_t{1} << 62;
  EXPECT_EQ(hull_perimeter_2(std::vector<Wide>{{far, far}, {far + 4, far}, {far, far + 3}}), 12);
}

}  // namespace
}  // namespace snughull::test
