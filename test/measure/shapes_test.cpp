#include <gtest/gtest.h>
#include <mpfr.h>
#include <snughull/measure/exact_measures.h>

#include "measure/outlines.h"
#include "measure/rational_points.h"
#include "measure/ring.h"
#include "measure/smallest_disk.h"
#include "support/heap_meter.h"
#include "support/oracle.h"

namespace snughull::test {
namespace {

std::vector<Points> hulls_of_every_kind() {
  std::vector<Points> hulls = outlines(12);
  for (const Point_family& each : point_families()) {
    for (std::uint64_t seed = 0; seed < 3; ++seed)
      hulls.push_back(cgal_hull(family(each.name, 4 + 9 * seed, seed)));
  }
  return hulls;
}

/// The centre of the circle on one point, a diameter or a triangle, which must be acute.
Fraction_point center_of(const std::vector<Fraction_point>& on) {
  if (on.size() < 3) return {(on[0].x() + on.back().x()) / 2, (on[0].y() + on.back().y()) / 2};
  // Its barycentric coordinates are all positive exactly if the triangle is acute.
  const auto side = [&](std::size_t i) -> mpq_class {
    const Fraction_point& p = on[(i + 1) % 3];
    const Fraction_point& q = on[(i + 2) % 3];
    return (p.x() - q.x()) * (p.x() - q.x()) + (p.y() - q.y()) * (p.y() - q.y());
  };
  Fraction_point sum;
  mpq_class total;
  for (std::size_t i = 0; i < 3; ++i) {
    const mpq_class weight = side(i) * (side(i + 1) + side(i + 2) - side(i));
    EXPECT_GT(weight, 0);
    sum = {sum.x() + weight * on[i].x(), sum.y() + weight * on[i].y()};
    total += weight;
  }
  return {sum.x() / total, sum.y() / total};
}

/// A circle that covers the hull and is the smallest round its support is the smallest of all.
void expect_smallest(const Points& hull, const Hull_circle& circle) {
  Points support;
  for (std::size_t i = 0; i < circle.support_size; ++i)
    support.push_back(hull.at(circle.support[i]));
  ASSERT_TRUE(std::is_sorted(circle.support.begin(), circle.support.begin() + support.size()));
  const Fraction_point center = center_of(fractions(support));
  const mpq_class square = squared_distance(center, support[0]);
  EXPECT_TRUE(is_nearest(circle.center.x, center.x()) && is_nearest(circle.center.y, center.y()));
  EXPECT_TRUE(is_nearest_root(circle.radius, square));
  mpq_class farthest;
  for (const Point_2d p : hull) {
    EXPECT_LE(squared_distance(center, p), square);
    farthest = std::max(farthest, squared_distance({circle.center.x, circle.center.y}, p));
  }
  if (std::isinf(circle.covering_radius)) {
    EXPECT_GT(farthest, mpq_class(DBL_MAX) * DBL_MAX);
    return;
  }
  const mpq_class less = std::nextafter(circle.covering_radius, 0);
  EXPECT_GE(mpq_class(circle.covering_radius) * circle.covering_radius, farthest);
  EXPECT_TRUE(hull.size() == 1 || less * less < farthest);
}

TEST(Circle, OfSimpleShapes) {
  EXPECT_EQ(hull_min_circle_2(Points()), Hull_circle());
  EXPECT_EQ(hull_min_circle_2(Points{{3, 4}}), (Hull_circle{{3, 4}, 0, 0, 1, {}}));
  EXPECT_EQ(hull_min_circle_2(Points{{0, 0}, {4, 1}, {8, 6}}),
            (Hull_circle{{4, 3}, 5, 5, 2, {0, 2}}));
  EXPECT_EQ(hull_min_circle_2(Points{{-4, -3}, {4, -3}, {0, 5}}),
            (Hull_circle{{0, 0}, 5, 5, 3, {0, 1, 2}}));
}

TEST(Circle, IsTheSmallestAndItsCoveringRadiusIsTheLeastThatCovers) {
  for (const Points& hull : hulls_of_every_kind()) {
    SCOPED_TRACE(testing::PrintToString(hull));
    expect_smallest(hull, hull_min_circle_2(hull));
  }
}

struct Counting_cursors final : detail::Vertex_cursors<Point_2d> {
  explicit Counting_cursors(const Points& hull) : points(hull) {
    size = hull.size();
    can_jump = true;
    detail::survey(*this);
  }

  Point_2d at(std::size_t /*cursor*/, std::size_t position) override {
    ++reads;
    return points.at(position);
  }

  const Points& points;
  std::size_t reads = 0;
};

TEST(Circle, InRandomOrderIsTheSameAndTakesLinearTime) {
  std::vector<Points> hulls = hulls_of_every_kind();
  for (const char* name : {"circle", "convex", "cocircular"}) {
    for (std::uint64_t seed = 0; seed < 4; ++seed)
      hulls.push_back(cgal_hull(family(name, 3000, seed)));
  }
  std::size_t reads = 0;
  std::size_t vertices = 0;
  for (const Points& hull : hulls) {
    Counting_cursors cursors(hull);
    const auto [points, size] = detail::smallest_disk(cursors, 0).disk;
    const Fraction_point center = center_of(fractions({points.begin(), points.begin() + size}));
    const Hull_circle circle = hull_min_circle_2(hull);
    EXPECT_TRUE(is_nearest(circle.center.x, center.x()) && is_nearest(circle.center.y, center.y()));
    EXPECT_TRUE(is_nearest_root(circle.radius, squared_distance(center, points[0])));
    reads += cursors.reads;
    vertices += hull.size();
  }
  EXPECT_LE(reads, 20 * vertices);
}

TEST(Circle, OfNearlyCocircularPointsTakesFewPassesAndNoHeap) {
  const Points hull = cgal_hull(family("circle", 20'000));
  Counting_cursors cursors(hull);
  const Heap_meter heap;
  detail::smallest_disk(cursors);
  EXPECT_EQ(heap.allocations(), 0);
  EXPECT_LE(cursors.reads, 20 * hull.size());
}

TEST(Circle, AsAPolygonCoversEveryPointAndIsCloseToTheCircle) {
  for (const Points& hull : hulls_of_every_kind()) {
    const Hull_circle circle = hull_min_circle_2(hull);
    if (circle.radius > 1e300) continue;
    for (const std::size_t sides : {3, 4, 72}) {
      SCOPED_TRACE(testing::PrintToString(hull));
      const Points polygon = covering_polygon_2(circle, sides);
      Points all = hull;
      all.insert(all.end(), polygon.begin(), polygon.end());
      EXPECT_EQ(cgal_hull(all), polygon);
      const double ulps = 0x1p-49 * std::hypot(circle.center.x, circle.center.y) + 0x1p-1068;
      EXPECT_TRUE(polygon.size() == sides || circle.radius < 1e3 * ulps);
      for (const Point_2d p : polygon) {
        EXPECT_LE(std::hypot(p.x - circle.center.x, p.y - circle.center.y) *
                      std::cos(M_PI / static_cast<double>(sides)),
                  circle.radius * (1 + 1e-12) + ulps);
      }
    }
  }
}

TEST(Circle, AsAPolygonClearsItsWholeDiskHoweverSmall) {
  for (double radius = 0x1p-33; radius < 1e-6; radius *= 1.37) {
    const Points polygon = covering_polygon_2({utm_offset, radius, radius, 2, {}}, 9);
    for (std::size_t i = 0; i < polygon.size(); ++i) {
      const Fraction_point from{polygon[i].x, polygon[i].y};
      const Point_2d to = polygon[(i + 1) % polygon.size()];
      const mpq_class height = (to.x - from.x()) * (utm_offset.y - from.y()) -
                               (to.y - from.y()) * (utm_offset.x - from.x());
      EXPECT_GE(height * abs(height), squared_distance(from, to) * radius * radius);
    }
    EXPECT_GE(polygon.size(), 3);
  }
}

TEST(Circle, HasNoPolygonIfItIsEmptyOrOverflows) {
  EXPECT_EQ(covering_polygon_2(Hull_circle()), Points());
  EXPECT_EQ(covering_polygon_2(hull_min_circle_2(Points{{-DBL_MAX, 0}, {DBL_MAX, 0}})), Points());
  EXPECT_THROW(covering_polygon_2(hull_min_circle_2(Points{{0, 0}, {1, 0}}), 2),
               std::invalid_argument);
}

TEST(NarrowestRectangle, LiesInTheNarrowestStripAndCoversTheHull) {
  const Points kite{{0, 0}, {10, 0}, {10, 8}, {8, 10}, {0, 10}};
  EXPECT_EQ(hull_narrowest_rectangle_2(kite).area, 100);
  int larger = 0;
  for (const Points& hull : outlines(20)) {
    const Hull_rectangle rectangle = hull_narrowest_rectangle_2(hull);
    const Hull_width width = hull_width_2(hull);
    EXPECT_EQ(rectangle.edge, width.edge);
    const Points corners(rectangle.corners->begin(), rectangle.corners->end());
    EXPECT_NEAR(hull_width_2(corners).width, width.width, 1e-7);
    EXPECT_NEAR(hull_area_2(corners), rectangle.area, 1e-5);
    Points all = hull;
    all.insert(all.end(), corners.begin(), corners.end());
    EXPECT_EQ(cgal_hull(all), cgal_hull(corners));
    larger += static_cast<int>(rectangle.area > hull_min_rectangle_2(hull).area);
  }
  EXPECT_GT(larger, 0);
}

TEST(Envelope, IsExactForDoublesAndRoundsFractionsOutwards) {
  EXPECT_EQ(hull_envelope_2(Points()), std::nullopt);
  EXPECT_EQ(hull_envelope_2(Points{{0.1, 2}, {3, -1}, {4, 5}}), (Hull_envelope{{0.1, -1}, {4, 5}}));
  // 0.1 is above a tenth, and 1.0 / 3 below a third.
  const std::vector<Fraction_point> segment{{{1, 10}, {-1, 3}}, {{1, 3}, {-1, 10}}};
  const double tenth = std::nextafter(0.1, 0);
  const double third = std::nextafter(1.0 / 3, 1);
  EXPECT_EQ(hull_envelope_2(segment, Fraction_traits()),
            (Hull_envelope{{tenth, -third}, {third, -tenth}}));
}

TEST(RectangleSides, GiveTheAngleOfTheLongSideClockwiseFromNorth) {
  const auto sides_along = [](double x, double y, double across) {
    return hull_rectangle_sides_2(
        Points{{0, 0}, {x, y}, {x - across * y, y + across * x}, {-across * y, across * x}});
  };
  EXPECT_EQ(sides_along(0, 4, 0.5), (Hull_rectangle_sides{4, 2, 0}));
  EXPECT_EQ(sides_along(0, -4, 2), (Hull_rectangle_sides{8, 4, 90}));
  EXPECT_EQ(sides_along(3, 3, 0.5).angle, 45);
  EXPECT_EQ(sides_along(3, 3, 2).angle, 135);
  EXPECT_EQ(sides_along(-3, -4, 0), (Hull_rectangle_sides{5, 0, 36.86989764584402}));
  EXPECT_EQ(sides_along(-3, 4, 0.5), (Hull_rectangle_sides{5, 2.5, 143.13010235415598}));
  EXPECT_EQ(sides_along(-3, 4, 1), (Hull_rectangle_sides{5, 5, 53.13010235415598}));
  EXPECT_EQ(sides_along(3, 0, 1).angle, 0);
  EXPECT_EQ(sides_along(-1e-17, 1, 0).angle, 0);
  EXPECT_EQ(sides_along(-1e-200, 1, 0).angle, 0);
  EXPECT_EQ(sides_along(0, 0, 0), Hull_rectangle_sides());
}

TEST(RectangleSides, TheAngleIsCorrectlyRounded) {
  MPFR_DECL_INIT(x, 300);
  MPFR_DECL_INIT(y, 300);
  for (const char* name : {"disk", "mixed-magnitudes"}) {
    for (const Point_2d p : family(name, 1500)) {
      if (p.x == 0) continue;
      mpfr_set_d(x, std::abs(p.x), MPFR_RNDN);
      mpfr_set_d(y, p.x < 0 ? -p.y : p.y, MPFR_RNDN);
      mpfr_atan2(x, x, y, MPFR_RNDN);
      mpfr_const_pi(y, MPFR_RNDN);
      mpfr_div(x, x, y, MPFR_RNDN);
      mpfr_mul_ui(x, x, 180, MPFR_RNDN);
      ASSERT_EQ(hull_rectangle_sides_2(Points{{0, 0}, p}).angle,
                std::fmod(mpfr_get_d(x, MPFR_RNDN), 180))
          << p;
    }
  }
}

TEST(ExactMeasures, AreRationalsWhereTheTraitsNameNoNumberType) {
  const std::vector<Fraction_point> triangle{{0, 0}, {0, {1, 7}}, {{1, 3}, 0}};
  EXPECT_EQ(hull_exact_area_2(triangle, Fraction_traits()), mpq_class(1, 42));
  EXPECT_EQ(hull_exact_squared_diameter_2(triangle, Fraction_traits()), mpq_class(58, 441));
  EXPECT_EQ(hull_exact_area_2(Points{{0, 0}, {0.1, 0}, {0, 0.3}}), mpq_class(0.1) * 0.3 / 2);
  EXPECT_EQ(hull_exact_squared_diameter_2(Points{{1, 1}}), 0);
  EXPECT_THROW(detail::from_rational<mpz_class>({1, 2}), std::domain_error);
}

}  // namespace
}  // namespace snughull::test
