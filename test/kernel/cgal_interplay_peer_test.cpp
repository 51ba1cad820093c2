// What the battery's models do not cover: CGAL's containers, inexact kernels and derived traits.

#include <CGAL/Convex_hull_traits_adapter_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Point_set_3.h>
#include <CGAL/Polygon_2.h>
#include <CGAL/Projection_traits_xy_3.h>
#include <CGAL/Projection_traits_xz_3.h>
#include <CGAL/Projection_traits_yz_3.h>
#include <gtest/gtest.h>
#include <snughull/snughull.h>

#include <list>
#include <numeric>
#include <sstream>

#include "kernel/floating_point_modes.h"
#include "support/counting.h"
#include "support/heap_meter.h"
#include "support/oracle.h"

namespace snughull::test {
namespace {

using Kernel = CGAL::Epick;
using Point = Kernel::Point_2;

template <class Other = Point, class Number = double>
std::vector<Other> converted(const Points& points) {
  std::vector<Other> result;
  for (const Point_2d p : points)
    result.emplace_back(static_cast<Number>(p.x), static_cast<Number>(p.y));
  return result;
}

Points values(auto first, auto last) {
  Points points;
  std::transform(first, last, std::back_inserter(points), detail::Own_coordinates());
  return points;
}

TEST(CgalInterplay, InexactKernelsGetExactPredicatesByDefault) {
  const auto check = [](auto points) {
    const Points expected = cgal_hull(values(points.begin(), points.end()));
    EXPECT_EQ(values(points.begin(), inplace_convex_hull_2(points.begin(), points.end())),
              expected);
  };
  check(converted<CGAL::Simple_cartesian<double>::Point_2>(family("near-line", 2000)));
  check(converted<CGAL::Simple_cartesian<float>::Point_2, float>(family("rounded-line", 2000)));
  check(converted<CGAL::Simple_cartesian<int>::Point_2, int>(family("int32-overflow", 2000)));
}

TEST(CgalInterplay, EpickPointsTakeTheVectorPath) {
  std::vector<Point> points = converted(family("disk", 10));
  EXPECT_EQ(
      detail::packed_span<decltype(detail::geometry_of(Kernel()))>(points.begin(), points.end())
          .size(),
      10);
}

TEST(CgalInterplay, NoInPlaceAlgorithmAllocatesWithEpickOnDegenerateInput) {
  using Iterator = std::vector<Point>::iterator;
  const std::vector<std::function<Iterator(Iterator, Iterator, Kernel)>> algorithms{
      SNUGHULL_CALL(ch_inplace_graham),
      SNUGHULL_CALL(ch_inplace_graham_optimized),
      SNUGHULL_CALL(ch_inplace_graham_sorted),
      SNUGHULL_CALL(ch_insitu_chan_snoeyink_yap),
      SNUGHULL_CALL(ch_insitu_kirkpatrick_seidel),
      SNUGHULL_CALL(ch_inplace_chan),
      SNUGHULL_CALL(ch_inplace_jarvis),
      SNUGHULL_CALL(ch_inplace_naive),
      SNUGHULL_CALL(inplace_maxima_2),
      SNUGHULL_CALL(inplace_maxima_output_sensitive_2),
      SNUGHULL_CALL(ch_inplace_lee),
      SNUGHULL_CALL(ch_inplace_extreme_ends),
      SNUGHULL_CALL(ch_inplace_melkman),
      SNUGHULL_CALL(ch_destructive_melkman),
      SNUGHULL_CALL(ch_destructive_melkman_unordered)};
  for (const char* name :
       {"all-equal", "collinear", "two-columns", "grid", "sorted-disk", "reversed-disk",
        "organ-pipe", "mixed-magnitudes", "spiral-polygon", "funnel"}) {
    for (std::size_t i = 0; i < algorithms.size(); ++i) {
      std::vector<Point> points = converted(family(name, 1500));
      const Heap_meter heap;
      algorithms[i](points.begin(), points.end(), Kernel());
      EXPECT_EQ(heap.allocations(), 0) << name << ", algorithm " << i;
    }
  }
}

TEST(CgalInterplay, PolylineAlgorithmsWorkOnAPolygonsVertices) {
  const Points input = family("two-opt-polygon", 50);
  const std::vector<Point> points = converted(input);
  const auto check = [&](auto hull) {
    CGAL::Polygon_2<Kernel> polygon(points.begin(), points.end());
    EXPECT_EQ(
        values(polygon.vertices_begin(), hull(polygon.vertices_begin(), polygon.vertices_end())),
        cgal_hull(input));
  };
  check(SNUGHULL_CALL(ch_inplace_lee));
  check(SNUGHULL_CALL(ch_inplace_melkman));
  check(SNUGHULL_CALL(ch_destructive_melkman));
}

TEST(CgalInterplay, ConvexHull2TakesTheIteratorsThatCgalsDoes) {
  std::istringstream text("0 0  1 1  2 0  1 0  2 2  0 2");
  std::list<Point> hull;
  snughull::convex_hull_2(std::istream_iterator<Point>(text), std::istream_iterator<Point>(),
                          std::back_inserter(hull));
  EXPECT_EQ(values(hull.begin(), hull.end()), (Points{{0, 0}, {2, 0}, {2, 2}, {0, 2}}));
  CGAL::Polygon_2<Kernel> polygon;
  snughull::convex_hull_2(hull.rbegin(), hull.rend(), std::back_inserter(polygon), Kernel());
  EXPECT_EQ(polygon.area(), 4);
}

/// A class derived from a known one may differ from it, so each of its functors must be used.
template <class Base>
struct Watched : Base {
  using Base::Base;
  auto orientation_2_object() const {
    ++counts.turns;
    return Base::orientation_2_object();
  }
};

TEST(CgalInterplay, DerivedTraitsDecideEverythingAndStillCompareSlopes) {
  const Points input = family("edge-runs", 3000);
  const auto check = [&](auto points, const auto& traits, auto value) {
    const auto expect_hull = [&](auto copy, auto hull) {
      counts = {};
      copy.erase(hull(copy.begin(), copy.end(), traits), copy.end());
      EXPECT_TRUE(std::ranges::equal(copy, cgal_hull(input), {}, value));
      EXPECT_GE(counts.turns, input.size() / 2);
    };
    expect_hull(points, SNUGHULL_CALL(inplace_convex_hull_2));
    expect_hull(points, SNUGHULL_CALL(ch_insitu_chan_snoeyink_yap));
    Online_hull_2 online(traits);
    for (const auto& p : points) online.insert(p);
    EXPECT_EQ(value(online.extreme_vertex(-1.0, -1e-9)), cgal_hull(input)[0]);
  };
  const std::vector<Point> points = converted(input);
  check(points, Watched<Kernel>(), detail::Own_coordinates());

  std::vector<Kernel::Point_3> lifted;
  for (const Point_2d p : input) lifted.emplace_back(p.x, p.y, 7);
  check(lifted, Watched<CGAL::Projection_traits_xy_3<Kernel>>(), detail::Own_coordinates());

  std::vector<std::size_t> indices(input.size());
  std::iota(indices.begin(), indices.end(), 0);
  const auto map = CGAL::make_property_map(points);
  check(
      indices,
      Watched<CGAL::Convex_hull_traits_adapter_2<Kernel, std::remove_const_t<decltype(map)>>>(map),
      [&input](std::size_t i) { return input[i]; });
}

TEST(CgalInterplay, MeasuresFollowTheProjection) {
  std::vector<Kernel::Point_3> wall{{0, 7, 0}, {4, 7, 0}, {4, 7, 3}, {0, 7, 3}, {1, 7, 1}};
  const CGAL::Projection_traits_xz_3<Kernel> traits;
  EXPECT_EQ(
      hull_area_2(wall.begin(), inplace_convex_hull_2(wall.begin(), wall.end(), traits), traits),
      12);
}

TEST(CgalInterplay, SideProjectionsCompareSlopes) {
  const Points input = family("edge-runs", 500);
  const auto check = [&input](auto traits, int across) {
    const auto value = [across](const Kernel::Point_3& p) { return Point_2d{p[across], p.z()}; };
    std::vector<Kernel::Point_3> points;
    for (const Point_2d p : input) {
      const auto depth = static_cast<double>(points.size());
      points.emplace_back(across == 0 ? p.x : depth, across == 0 ? depth : p.x, p.y);
    }
    points.erase(ch_insitu_chan_snoeyink_yap(points.begin(), points.end(), traits), points.end());
    EXPECT_TRUE(std::ranges::equal(points, cgal_hull(input), {}, value));
    Online_hull_2 online(traits);
    for (const auto& p : points) online.insert(p);
    EXPECT_EQ(value(online.extreme_vertex(-1.0, -1e-9)), cgal_hull(input)[0]);
  };
  check(CGAL::Projection_traits_xz_3<Kernel>(), 0);
  check(CGAL::Projection_traits_yz_3<Kernel>(), 1);
  check(Watched<CGAL::Projection_traits_xz_3<Kernel>>(), 0);
  check(Watched<CGAL::Projection_traits_yz_3<Kernel>>(), 1);
}

TEST(CgalInterplay, APointSetIsPermutedInPlace) {
  using Cloud = CGAL::Point_set_3<Kernel::Point_3>;
  const Points input = family("two-opt-polygon", 300);
  const auto check = [&input](auto hull) {
    Cloud cloud;
    for (const Point_2d p : input) cloud.insert({p.x, p.y, 1.0});
    const CGAL::Convex_hull_traits_adapter_2<CGAL::Projection_traits_xy_3<Kernel>, Cloud::Point_map>
        from_above(cloud.point_map());
    cloud.remove_from(hull(cloud, from_above));
    EXPECT_EQ(values(cloud.points().begin(), cloud.points().end()), cgal_hull(input));
    std::vector<Kernel::Point_3> copied;
    snughull::convex_hull_2(cloud.points(), std::back_inserter(copied));
    EXPECT_EQ(values(copied.begin(), copied.end()), cgal_hull(input));
  };
  check(SNUGHULL_CALL(inplace_convex_hull_2));
  check([](Cloud& cloud, const auto& traits) {
    return ch_insitu_kirkpatrick_seidel(cloud.begin(), cloud.end(), traits);
  });
  check([](Cloud& cloud, const auto& traits) {
    return ch_inplace_melkman(cloud.begin(), cloud.end(), traits);
  });
}

/// Its turn test is right only while the thread rounds upwards.
struct Interval_traits : Kernel {
  static auto orientation_2_object() {
    return [](const Point& p, const Point& q, const Point& r) {
      using Interval = CGAL::Interval_nt_advanced;
      EXPECT_FALSE((Interval(1) / 3).is_point());
      const Interval turn = (Interval(q.x()) - p.x()) * (Interval(r.y()) - p.y()) -
                            (Interval(q.y()) - p.y()) * (Interval(r.x()) - p.x());
      return CGAL::sign(turn).make_certain();
    };
  }
};

TEST(CgalInterplay, ProtectedRoundingLosesNoVertexAndStillServesTheTraits) {
  Points input = family("disk", 20'000);
  for (Point_2d& p : input) p = {std::round(p.x * 1000), std::round(p.y * 1000)};
  const Points expected = cgal_hull(input);
  std::vector<Point> points = converted(input);
  const CGAL::Protect_FPU_rounding<true> upwards;
  EXPECT_EQ(values(points.begin(), inplace_convex_hull_2(points)), expected);
  EXPECT_EQ(values(points.begin(), inplace_convex_hull_2(points, Interval_traits())), expected);
  EXPECT_EQ(CGAL::FPU_get_cw(), CGAL_FE_UPWARD);
}

TEST(CgalInterplay, AnInexactKernelErrsAlikeInEveryMode) {
  using Long_point = CGAL::Simple_cartesian<long double>::Point_2;
  std::vector<Long_point> input;
  for (int i = 0; i < 200; ++i) input.emplace_back(i / 7.0L, i / 3.0L);
  const auto hull = [&input](const Mode& mode) {
    std::vector<Long_point> points = input;
    const Scoped_mode scope(mode);
    points.erase(ch_inplace_graham(points.begin(), points.end()), points.end());
    return points;
  };
  for (const Mode& mode : unusual_modes) EXPECT_TRUE(hull(mode) == hull(Mode())) << mode;
}

TEST(CgalInterplay, SoDoesOneInsideAProjectionAndAnAdapter) {
  using Inexact = CGAL::Simple_cartesian<double>;
  std::vector<Inexact::Point_3> points;
  for (int i = 0; i < 200; ++i) points.emplace_back(i / 7.0, 0, i / 3.0);
  const auto map = CGAL::make_property_map(points);
  const CGAL::Convex_hull_traits_adapter_2<CGAL::Projection_traits_xz_3<Inexact>,
                                           std::remove_const_t<decltype(map)>>
      traits(map);
  const auto hull = [&](const Mode& mode) {
    std::vector<std::size_t> indices;
    for (std::size_t i = 0; i < points.size(); ++i) indices.push_back(i);
    const Scoped_mode scope(mode);
    indices.erase(ch_inplace_graham(indices.begin(), indices.end(), traits), indices.end());
    return indices;
  };
  for (const Mode& mode : unusual_modes) EXPECT_EQ(hull(mode), hull(Mode())) << mode;
}

TEST(CgalInterplay, ExtremeVertexTakesVectorsAndDirections) {
  Online_hull_2<Kernel> hull;
  for (const Point& p : converted({{0, 0}, {4, 1}, {1, 3}})) hull.insert(p);
  EXPECT_EQ(hull.extreme_vertex(Kernel::Vector_2(1, 0)), Point(4, 1));
  EXPECT_EQ(hull.extreme_vertex(Kernel::Direction_2(0, 2)), Point(1, 3));
}

}  // namespace
}  // namespace snughull::test
