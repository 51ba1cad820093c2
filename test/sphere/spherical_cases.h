#pragma once

// What the tests of the sphere share.

#include <snughull/sphere/inplace_spherical_hull.h>
#include <snughull/sphere/spherical_outline.h>

#include <array>
#include <cmath>
#include <numbers>

#include "support/points.h"

namespace snughull::test {

inline const std::filesystem::path sphere_cases_folder = source_folder / "test/data/sphere";

/// The vertices, or the world's rectangle for the whole sphere.
inline Points hull_on_sphere(Points points) {
  const auto [end, whole_sphere] = inplace_spherical_hull(points.begin(), points.end());
  return whole_sphere ? world_rectangle() : Points(points.begin(), end);
}

/// Plain vectors with the C library's trigonometry, for checks that have room for rounding.
using Vector_3 = std::array<double, 3>;

inline constexpr double one_degree = std::numbers::pi / 180;

inline Vector_3 vector_of(Point_2d p) {
  const double radius = std::cos(p.y * one_degree);
  return {radius * std::cos(p.x * one_degree), radius * std::sin(p.x * one_degree),
          std::sin(p.y * one_degree)};
}

inline Point_2d place_of(const Vector_3& v) {
  return {std::atan2(v[1], v[0]) / one_degree,
          std::atan2(v[2], std::hypot(v[0], v[1])) / one_degree};
}

inline double dot(const Vector_3& a, const Vector_3& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

inline Vector_3 cross(const Vector_3& a, const Vector_3& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

inline double degrees_between(const Vector_3& a, const Vector_3& b) {
  const Vector_3 normal = cross(a, b);
  return std::atan2(std::sqrt(dot(normal, normal)), dot(a, b)) / one_degree;
}

/// Near the arc from `a` to `b`, for a share from 0 to 1.
inline Point_2d near_arc(Point_2d a, Point_2d b, double share) {
  const Vector_3 u = vector_of(a);
  const Vector_3 v = vector_of(b);
  return place_of(
      {std::lerp(u[0], v[0], share), std::lerp(u[1], v[1], share), std::lerp(u[2], v[2], share)});
}

}  // namespace snughull::test
