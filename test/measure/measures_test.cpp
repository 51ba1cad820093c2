#include <gmpxx.h>
#include <gtest/gtest.h>
#include <snughull/measure/boundary.h>
#include <snughull/measure/measures.h>

#include <cfloat>
#include <cmath>
#include <list>

#include "measure/rational_points.h"
#include "support/counting.h"
#include "support/heap_meter.h"
#include "support/oracle.h"

namespace snughull::test {
namespace {

TEST(Measures, OfSimpleShapes) {
  const std::list<Point_2d> triangle{{0, 0}, {4, 0}, {0, 3}};
  EXPECT_EQ(hull_area_2(triangle.begin(), triangle.end()), 6);
  EXPECT_EQ(hull_perimeter_2(triangle.begin(), triangle.end()), 12);
  const Hull_diameter diameter = hull_diameter_2(triangle.begin(), triangle.end());
  EXPECT_EQ(std::tuple(diameter.length, diameter.from, diameter.to), std::tuple(5, 1, 2));
  const Hull_width width = hull_width_2(triangle.begin(), triangle.end());
  EXPECT_EQ(std::tuple(width.width, width.edge, width.vertex), std::tuple(2.4, 1, 0));
  const Hull_rectangle rectangle = hull_min_rectangle_2(triangle.begin(), triangle.end());
  EXPECT_EQ(rectangle.area, 12);
  EXPECT_EQ(rectangle.corners, (std::array<Point_2d, 4>{{{0, 0}, {4, 0}, {4, 3}, {0, 3}}}));
}

TEST(Measures, OfNothingAPointAndASegment) {
  const Points segment{{1, 1}, {4, 5}};
  for (const std::ptrdiff_t size : {0, 1, 2}) {
    const auto [first, last] = std::pair(segment.begin(), segment.begin() + size);
    EXPECT_EQ(hull_area_2(first, last), 0);
    EXPECT_EQ(hull_perimeter_2(first, last), size == 2 ? 10 : 0);
    EXPECT_EQ(hull_diameter_2(first, last).length, size == 2 ? 5 : 0);
    EXPECT_EQ(hull_width_2(first, last).width, 0);
    EXPECT_EQ(hull_min_rectangle_2(first, last).area, 0);
    EXPECT_EQ(
        hull_min_rectangle_2(first, last).corners,
        size == 0 ? std::nullopt : std::optional(std::array{*first, last[-1], last[-1], *first}));
  }
  const Points bad{{0, 0}, {NAN, 1}};
  EXPECT_THROW(hull_area_2(bad.begin(), bad.end()), std::invalid_argument);
}

TEST(Measures, TiesRoundToEvenAndNearTiesDoNot) {
  const auto area_of_box = [](double width, double height) {
    const Points box{{0, 0}, {width, 0}, {width, height}, {0, height}};
    return hull_area_2(box.begin(), box.end());
  };
  // IEEE multiplication is itself correctly rounded.
  for (const Point_2d p : {Point_2d{1 + 0x1p-52, 1.5},
                           {1 + 0x1p-52, 1 - 0x1p-53},
                           {1 + 0x1p-52, 1.5 + 0x1p-52},
                           {0x1.8p-537, 0x1p-537},
                           {0x1.0000000000001p-538, 0x1p-537},
                           {1e300, 1e300},
                           {0.1, 0.3}}) {
    EXPECT_EQ(area_of_box(p.x, p.y), p.x * p.y) << p;
  }
  const Points box{{0, 0}, {1, 0}, {1, 0x1p-53}, {0, 0x1p-53}};
  EXPECT_EQ(hull_perimeter_2(box.begin(), box.end()), 2);
  const Points past_tie{{-0x1p-300, 0}, {1, 0}, {1, 0x1p-53}, {0, 0x1p-53}};
  EXPECT_EQ(hull_perimeter_2(past_tie.begin(), past_tie.end()), 2 + 0x1p-51);
}

struct Brute_force {
  mpq_class area;
  mpq_class diameter_squared;
  std::optional<mpq_class> width_squared;
  std::optional<mpq_class> rectangle_area;

  explicit Brute_force(const Points& hull) {
    for (std::size_t i = 0; i < hull.size(); ++i) {
      const Point_2d from = hull[i];
      const mpq_class ex = mpq_class(hull[(i + 1) % hull.size()].x) - from.x;
      const mpq_class ey = mpq_class(hull[(i + 1) % hull.size()].y) - from.y;
      area += (from.x * ey - from.y * ex) / 2;
      mpq_class top;
      mpq_class left;
      mpq_class right;
      for (const Point_2d p : hull) {
        const mpq_class dx = mpq_class(p.x) - from.x;
        const mpq_class dy = mpq_class(p.y) - from.y;
        diameter_squared = std::max<mpq_class>(diameter_squared, dx * dx + dy * dy);
        top = std::max<mpq_class>(top, ex * dy - ey * dx);
        left = std::min<mpq_class>(left, ex * dx + ey * dy);
        right = std::max<mpq_class>(right, ex * dx + ey * dy);
      }
      const mpq_class width = top * top / (ex * ex + ey * ey);
      const mpq_class box = top * (right - left) / (ex * ex + ey * ey);
      width_squared = std::min(width_squared.value_or(width), width);
      rectangle_area = std::min(rectangle_area.value_or(box), box);
    }
  }
};

TEST(Measures, AreTheCorrectlyRoundedValuesOfABruteForceSearch) {
  for (const Point_family& each : point_families()) {
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
      const Points points = family(each.name, 4 + 6 * seed, seed);
      const Points hull = cgal_hull(points);
      if (hull.size() < 3) continue;
      SCOPED_TRACE(testing::PrintToString(hull));
      const Brute_force truth(hull);
      const Hull_rectangle rectangle = hull_min_rectangle_2(hull.begin(), hull.end());
      EXPECT_TRUE(is_nearest_root(hull_area_2(hull.begin(), hull.end()), truth.area * truth.area));
      EXPECT_TRUE(is_nearest_root(hull_diameter_2(hull.begin(), hull.end()).length,
                                  truth.diameter_squared));
      EXPECT_TRUE(
          is_nearest_root(hull_width_2(hull.begin(), hull.end()).width, *truth.width_squared));
      EXPECT_TRUE(is_nearest_root(rectangle.area, *truth.rectangle_area * *truth.rectangle_area));
      if (each.name == "huge" || each.name == "mixed-magnitudes")
        continue;  // Their corners may overflow.
      ASSERT_TRUE(rectangle.corners);
      Points covered = points;
      covered.insert(covered.end(), rectangle.corners->begin(), rectangle.corners->end());
      EXPECT_EQ(sorted(cgal_hull(covered)),
                sorted({rectangle.corners->begin(), rectangle.corners->end()}));
    }
  }
}

TEST(Measures, RectangleAreasOfTheRegressionsWithCornersCloseToThem) {
  std::ifstream index(regressions_folder / "index.tsv");
  int checked = 0;
  for (std::string name, area, source; std::getline(index, name, '\t') &&
                                       std::getline(index, area, '\t') &&
                                       std::getline(index, source);) {
    if (!name.starts_with("rect-")) continue;
    const Points hull = read_points(regressions_folder / (name + ".hull"));
    const Hull_rectangle rectangle = hull_min_rectangle_2(hull.begin(), hull.end());
    EXPECT_EQ(rectangle.area, std::stod(area)) << name;
    EXPECT_NEAR(hull_area_2(rectangle.corners->begin(), rectangle.corners->end()) / rectangle.area,
                1, 1e-6)
        << name;
    ++checked;
  }
  EXPECT_EQ(checked, 4);
}

TEST(Measures, HoldNoMoreMemoryForALargerHull) {
  const Points hull = cgal_hull(family("circle", 20'000));
  const Heap_meter heap;
  EXPECT_NEAR(hull_min_rectangle_2(hull.begin(), hull.end()).area +
                  hull_perimeter_2(hull.begin(), hull.end()),
              4 + 2 * M_PI, 1e-3);
  EXPECT_LE(heap.peak_bytes(), 4096);
}

CGAL::Bounded_side side_by_every_edge(const Points& hull, Point_2d p) {
  Points more = hull;
  more.push_back(p);
  if (cgal_hull(more) != hull) return CGAL::ON_UNBOUNDED_SIDE;
  for (std::size_t i = 0; i < hull.size(); ++i) {
    if (detail::cross_sign(hull[i], hull[(i + 1) % hull.size()], hull[i], p) == CGAL::ZERO)
      return CGAL::ON_BOUNDARY;
  }
  return CGAL::ON_BOUNDED_SIDE;
}

TEST(Boundary, LocationAgreesWithTestingEveryEdgeAndIsLogarithmic) {
  for (const char* name : {"grid", "edge-runs", "collinear", "near-line", "signed-zeros"}) {
    const Points points = family(name, 60);
    for (std::ptrdiff_t size = 0; size < 25; ++size) {
      const Points hull = cgal_hull({points.begin(), points.begin() + size});
      for (const Point_2d p : points)
        ASSERT_EQ(hull_bounded_side_2(hull.begin(), hull.end(), p), side_by_every_edge(hull, p))
            << name;
    }
  }
  const Points hull = cgal_hull(family("convex", 1 << 16));
  counts = {};
  EXPECT_EQ(hull_bounded_side_2(hull.begin(), hull.end(), {100, 0}, Counting_traits<Point_2d>()),
            CGAL::ON_BOUNDED_SIDE);
  EXPECT_LE(counts.predicates(), 4 * 16);
}

TEST(Boundary, LocationTakesAnyStart) {
  const Points points = family("grid", 80);
  for (const std::ptrdiff_t size : {1, 2, 3, 5, 40}) {
    const Points canonical = cgal_hull({points.begin(), points.begin() + size});
    Points hull = canonical;
    for (std::size_t start = 0; start < hull.size(); ++start) {
      std::ranges::rotate(hull, hull.begin() + 1);
      for (double x = -1; x < 10; ++x) {
        for (double y = -1; y < 10; ++y)
          ASSERT_EQ(hull_bounded_side_2(hull, {x, y}), side_by_every_edge(canonical, {x, y}));
      }
    }
  }
}

TEST(BoundaryDeathTest, LocationAssertsThatTheRingIsAHull) {
  for (const Points& ring :
       {Points{{0, 0}, {0, 2}, {4, 2}, {4, 0}}, Points{{0, 0}, {4, 0}, {4, 2}, {0, 2}, {0, 0}},
        Points{{0, 0}, {4, 0}, {2, 1}, {4, 2}, {0, 2}},
        Points{{0, 0}, {4, 0}, {4, 2}, {0, 0}, {4, 0}, {4, 2}}}) {
    EXPECT_DEATH(hull_bounded_side_2(ring, {1, 1}), "strictly_convex_and_counterclockwise");
  }
}

TEST(Boundary, RecoversEachPointInsideAnEdgeOnceAndInOrder) {
  for (const char* name :
       {"grid", "edge-runs", "collinear", "two-columns", "all-equal", "signed-zeros"}) {
    for (std::size_t size = 0; size < 100; ++size) {
      const Points input = family(name, size, size);
      const Points hull = cgal_hull(input);
      Points distinct = sorted(input);
      distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
      Points expected = hull.size() < 3 ? distinct : Points();
      for (std::size_t i = 0; hull.size() >= 3 && i < hull.size(); ++i) {
        const Point_2d to = hull[(i + 1) % hull.size()];
        for (const Point_2d p :
             detail::Plain_geometry().less(hull[i], to) ? distinct : reversed(distinct)) {
          if (p != to && detail::cross_sign(hull[i], to, hull[i], p) == CGAL::ZERO)
            expected.push_back(p);
        }
      }
      Points points = hull;
      points.insert(points.end(), input.begin(), input.end());
      const Points before = points;
      const Heap_meter heap;
      const auto end = inplace_boundary_points_2(points.begin(), points.begin() + std::ssize(hull),
                                                 points.end());
      ASSERT_EQ(heap.allocations(), 0);
      ASSERT_EQ(Points(points.begin(), end), expected) << name;
      ASSERT_TRUE(is_bitwise_permutation(points, before));
    }
  }
}

}  // namespace
}  // namespace snughull::test
