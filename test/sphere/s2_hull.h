#pragma once

#include <s2/s2convex_hull_query.h>
#include <s2/s2latlng.h>
#include <snughull/kernel/point_2d.h>

#include <memory>
#include <span>

namespace snughull::test {

inline S2Point s2_point(Point_2d p) {
  return S2LatLng::FromDegrees(p.y, p.x).Normalized().ToPoint();
}

inline std::unique_ptr<S2Loop> s2_loop_round(std::span<const Point_2d> points) {
  S2ConvexHullQuery query;
  for (const Point_2d p : points) query.AddPoint(s2_point(p));
  return query.GetConvexHull();
}

}  // namespace snughull::test
