// Measures beside CGAL's on Epeck, and what only exact kernels can show.

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Gmpz.h>
#include <CGAL/Gmpzf.h>
#include <CGAL/Homogeneous.h>
#include <CGAL/MP_Float.h>
#include <CGAL/Polygon_2.h>
#include <CGAL/min_quadrilateral_2.h>
#include <gtest/gtest.h>
#include <snughull/inplace/inplace_convex_hull_2.h>
#include <snughull/measure/measures.h>
#include <snughull/online/online_hull_2.h>

#include "support/oracle.h"

namespace snughull::test {
namespace {

using Point = CGAL::Epeck::Point_2;

double value_of(const CGAL::Epeck::FT& number) {
  return detail::to_rational(number).get_d();
}

TEST(ExactKernels, RectangleAndWidthAgreeWithCgals) {
  for (const char* name :
       {"disk", "square", "utm-strip", "grid", "edge-runs", "sliver", "cocircular"}) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
      const Points plain = cgal_hull(family(name, 50, seed));
      std::vector<Point> hull;
      for (const Point_2d p : plain) hull.emplace_back(p.x, p.y);
      CGAL::Polygon_2<CGAL::Epeck> rectangle;
      CGAL::min_rectangle_2(hull.begin(), hull.end(), std::back_inserter(rectangle));
      std::vector<CGAL::Epeck::Line_2> strip;
      CGAL::min_strip_2(hull.begin(), hull.end(), std::back_inserter(strip));
      EXPECT_DOUBLE_EQ(hull_min_rectangle_2(hull.begin(), hull.end()).area,
                       value_of(CGAL::abs(rectangle.area())))
          << name;
      EXPECT_DOUBLE_EQ(hull_width_2(hull.begin(), hull.end()).width,
                       std::sqrt(value_of(CGAL::squared_distance(strip.at(0), strip.at(1)))))
          << name;
      EXPECT_EQ(hull_min_rectangle_2(hull.begin(), hull.end()).area,
                hull_min_rectangle_2(plain.begin(), plain.end()).area);
    }
  }
}

TEST(ExactKernels, ThirdsAreMeasuredExactly) {
  using Kernel = CGAL::Homogeneous<CGAL::Gmpz>;
  Online_hull_2<Kernel> hull;
  for (const Kernel::Point_2& p : {Kernel::Point_2(0, 0, 3), {4, 0, 3}, {0, 3, 3}}) hull.insert(p);
  EXPECT_EQ(hull_perimeter_2(hull.begin(), hull.end()), 4);
  EXPECT_EQ(hull_area_2(hull.begin(), hull.end()), 2.0 / 3);
  EXPECT_EQ(hull_min_rectangle_2(hull.begin(), hull.end()).corners->at(1),
            (Point_2d{std::nextafter(4.0 / 3, 2), 0}));
  EXPECT_EQ(hull.extreme_vertex(Kernel::Direction_2(1, 1)), Kernel::Point_2(4, 0, 3));
}

TEST(ExactKernels, BinaryFloatsConvertExactly) {
  for (const double value : {0.0, -0.375, 1e30, 1e-30}) {
    EXPECT_EQ(detail::to_rational(CGAL::Gmpzf(value)), value);
    EXPECT_EQ(detail::to_rational(CGAL::MP_Float(value)), value);
  }
}

TEST(ExactKernels, TheFilterKeepsAConstructedPointThatNoDoubleTellsFromAnEdge) {
  std::vector<Point> points;
  for (const Point_2d p : family("grid", 5000)) points.emplace_back(p.x, p.y);
  const Point outside(5, CGAL::Epeck::FT(21) + CGAL::Epeck::FT(1) / 3e30);
  points[2500] = outside;
  points[2600] = Point(CGAL::Epeck::FT(10) / 3, 0);
  const auto mid = inplace_convex_hull_2(points.begin(), points.end());
  EXPECT_EQ(std::vector(points.begin(), mid),
            (std::vector<Point>{{0, 0}, {21, 0}, {21, 21}, outside, {0, 21}}));
}

}  // namespace
}  // namespace snughull::test
