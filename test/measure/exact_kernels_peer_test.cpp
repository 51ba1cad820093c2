// Measures beside CGAL's on Epeck, and what only exact kernels can show.

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Gmpz.h>
#include <CGAL/Gmpzf.h>
#include <CGAL/Homogeneous.h>
#include <CGAL/MP_Float.h>
#include <CGAL/Min_circle_2.h>
#include <CGAL/Min_circle_2_traits_2.h>
#include <CGAL/Polygon_2.h>
#include <CGAL/min_quadrilateral_2.h>
#include <gtest/gtest.h>
#include <snughull/inplace/inplace_convex_hull_2.h>
#include <snughull/measure/exact_measures.h>
#include <snughull/measure/inplace_central_points_2.h>
#include <snughull/measure/measures.h>
#include <snughull/online/online_hull_2.h>

#include "measure/rational_points.h"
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

TEST(ExactKernels, TheCircleIsCgalsCorrectlyRounded) {
  for (const char* name : {"disk", "circle", "utm-strip", "grid", "cocircular", "near-line",
                           "rounded-line", "sliver", "collinear", "near-duplicates"}) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
      const Points points = family(name, 3 + 6 * seed, seed);
      std::vector<Point> all;
      for (const Point_2d p : points) all.emplace_back(p.x, p.y);
      const CGAL::Min_circle_2<CGAL::Min_circle_2_traits_2<CGAL::Epeck>> peer(all.begin(),
                                                                              all.end(), false);
      const Hull_circle circle = hull_min_circle_2(cgal_hull(points));
      SCOPED_TRACE(testing::Message() << name << ", seed " << seed);
      EXPECT_TRUE(is_nearest(circle.center.x, detail::to_rational(peer.circle().center().x())));
      EXPECT_TRUE(is_nearest(circle.center.y, detail::to_rational(peer.circle().center().y())));
      EXPECT_TRUE(
          is_nearest_root(circle.radius, detail::to_rational(peer.circle().squared_radius())));

      all.erase(inplace_convex_hull_2(all.begin(), all.end()), all.end());
      const Hull_circle lazy = hull_min_circle_2(all);
      EXPECT_EQ(std::tuple(lazy.center, lazy.radius, lazy.covering_radius),
                std::tuple(circle.center, circle.radius, circle.covering_radius));
      for (std::size_t i = 0; i < lazy.support_size; ++i)
        EXPECT_TRUE(peer.has_on_boundary(all[lazy.support[i]]));
    }
  }
}

TEST(ExactKernels, AreaAndSquaredDiameterComeInTheKernelsOwnNumberType) {
  using Number = CGAL::Epeck::FT;
  const Number third = Number(1) / 3;
  const std::vector<Point> triangle{{0, 0}, {third, 0}, {0, 1e40}};
  static_assert(std::same_as<decltype(hull_exact_area_2(triangle)), Number>);
  EXPECT_EQ(hull_exact_area_2(triangle), Number(1e40) / 6);
  EXPECT_EQ(hull_exact_squared_diameter_2(triangle), third * third + Number(1e40) * Number(1e40));

  using Kernel = CGAL::Homogeneous<CGAL::Gmpz>;
  const std::vector<Kernel::Point_2> thirds{{0, 0, 3}, {4, 0, 3}, {0, 3, 3}};
  EXPECT_EQ(hull_exact_area_2(thirds), Kernel::FT(2, 3));
  EXPECT_EQ(hull_exact_squared_diameter_2(thirds.begin(), thirds.end()), Kernel::FT(25, 9));
}

TEST(ExactKernels, CentralPointsAreChosenByDistancesThatNoDoubleTellsApart) {
  const CGAL::Epeck::FT little_more = 1 + CGAL::Epeck::FT(1) / 3e30;
  std::vector<Point> points{{0, little_more}, {1, 0}, {0, -little_more}, {-1, 0}};
  EXPECT_EQ(inplace_central_points_2(points, 0) - points.begin(), 2);
  EXPECT_TRUE(points[0].y() == 0 && points[1].y() == 0);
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
