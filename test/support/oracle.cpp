#include "support/oracle.h"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_2_algorithms.h>
#include <CGAL/ch_akl_toussaint.h>
#include <CGAL/ch_graham_andrew.h>
#include <CGAL/convex_hull_2.h>

namespace snughull::test {
namespace {

using Cgal_points = std::vector<CGAL::Epick::Point_2>;

Cgal_points converted(const Points& points) {
  Cgal_points result;
  for (const Point_2d p : points) result.emplace_back(p.x, p.y);
  return result;
}

template <class Hull>
Points through(const Points& points, Hull hull) {
  const Cgal_points input = converted(points);
  Cgal_points output;
  hull(input.begin(), input.end(), std::back_inserter(output));
  Points result;
  for (const auto& p : output) result.push_back({p.x(), p.y()});
  return result;
}

}  // namespace

Points cgal_hull(const Points& points) {
  Points hull = through(points, [](auto... all) { CGAL::ch_graham_andrew(all...); });
  if (hull != through(points, [](auto... all) { CGAL::ch_akl_toussaint(all...); }))
    throw std::logic_error("the oracles disagree");
  return hull;
}

Points cgal_lower_hull(const Points& points) {
  return through(points, [](auto... all) { CGAL::lower_hull_points_2(all...); });
}

Points cgal_upper_hull(const Points& points) {
  return through(points, [](auto... all) { CGAL::upper_hull_points_2(all...); });
}

bool cgal_is_simple(const Points& polygon) {
  const Cgal_points input = converted(polygon);
  return CGAL::is_simple_2(input.begin(), input.end(), CGAL::Epick());
}

}  // namespace snughull::test
