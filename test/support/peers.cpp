#include "support/peers.h"

#include <geos_c.h>
#include <libqhull_r/qhull_ra.h>

#include <boost/geometry/algorithms/convex_hull.hpp>
#include <boost/geometry/geometries/multi_point.hpp>
#include <boost/geometry/geometries/register/point.hpp>
#include <boost/geometry/geometries/ring.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <cstdio>
#include <map>
#include <string>

BOOST_GEOMETRY_REGISTER_POINT_2D(snughull::Point_2d, double, boost::geometry::cs::cartesian, x, y)

namespace snughull::test {

std::vector<Point_2d> boost_geometry_hull(std::span<const Point_2d> points,
                                          const Measure& measure) {
  const boost::geometry::model::multi_point<Point_2d> input(points.begin(), points.end());
  boost::geometry::model::ring<Point_2d, false> ring;
  measure([&] { boost::geometry::convex_hull(input, ring); });
  return {ring.begin(), ring.end()};
}

std::vector<Point_2d> geos_hull(std::span<const Point_2d> points, const Measure& measure) {
  if (points.size() < 2) return {points.begin(), points.end()};
  GEOSContextHandle_t geos = GEOS_init_r();
  // A line string is GEOS's cheapest container: a multi-point has an object for each point.
  GEOSGeometry* input = GEOSGeom_createLineString_r(
      geos, GEOSCoordSeq_copyFromBuffer_r(geos, &points[0].x, static_cast<unsigned>(points.size()),
                                          0, 0));
  GEOSGeometry* hull = nullptr;
  measure([&] { hull = GEOSConvexHull_r(geos, input); });
  std::vector<Point_2d> ring;
  if (hull != nullptr) {
    const bool is_polygon = GEOSGeomTypeId_r(geos, hull) == GEOS_POLYGON;
    const GEOSGeometry* boundary = is_polygon ? GEOSGetExteriorRing_r(geos, hull) : hull;
    ring.resize(static_cast<std::size_t>(GEOSGetNumCoordinates_r(geos, boundary)));
    GEOSCoordSeq_copyToBuffer_r(geos, GEOSGeom_getCoordSeq_r(geos, boundary), &ring[0].x, 0, 0);
    GEOSGeom_destroy_r(geos, hull);
  }
  GEOSGeom_destroy_r(geos, input);
  GEOS_finish_r(geos);
  return ring;
}

std::vector<Point_2d> qhull_hull(std::span<const Point_2d> points, const Measure& measure) {
  if (points.empty()) return {};
  std::vector<Point_2d> input(points.begin(), points.end());
  std::string options = "qhull";
  std::FILE* messages = std::tmpfile();
  qhT state;
  qhT* qh = &state;
  qh_zero(qh, messages);
  int failed = 0;
  measure([&] {
    failed = qh_new_qhull(qh, 2, static_cast<int>(input.size()), &input[0].x, False, options.data(),
                          nullptr, messages);
  });
  std::map<int, int> successor;
  for (facetT* edge = qh->facet_list; failed == 0 && edge->next != nullptr; edge = edge->next) {
    const int from = qh_pointid(qh, SETfirstt_(edge->vertices, vertexT)->point);
    const int to = qh_pointid(qh, SETsecondt_(edge->vertices, vertexT)->point);
    successor[edge->toporient ? from : to] = edge->toporient ? to : from;
  }
  std::vector<Point_2d> ring;
  for (auto at = successor.begin(); at != successor.end() && ring.size() < successor.size();
       at = successor.find(at->second)) {
    ring.push_back(input[static_cast<std::size_t>(at->first)]);
  }
  int unused = 0;
  qh_freeqhull(qh, False);
  qh_memfreeshort(qh, &unused, &unused);
  std::fclose(messages);
  return ring;
}

}  // namespace snughull::test
