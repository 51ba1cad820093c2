#include "testing/surfaces.h"

#include <snughull/inplace/inplace_convex_hull_2.h>
#include <snughull/sphere/inplace_spherical_hull.h>
#include <snughull/sphere/spherical_outline.h>
#include <snughull/testing/check_spherical_hull.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

namespace snughull::detail {
namespace {

using Points = std::vector<Point_2d>;

/// `kinds` has a name for each of the verdict's faults.
Trial trial_of(const auto& verdict, std::span<const char* const> kinds) {
  if (verdict) return {};
  return {.kind = kinds[static_cast<std::size_t>(verdict.fault)],
          .detail = std::string(to_string(verdict.fault)) +
                    (verdict.witness ? ": " + to_text(*verdict.witness) : "")};
}

std::vector<Point_family> families_in_plane(const Stress_options& /*options*/) {
  return point_families();
}

Trial certify_in_plane(const Points& points, const Points& ring, Collinear_vertices collinear) {
  constexpr std::array kinds{"",
                             "repeated-vertex",
                             "collinear-vertex",
                             "reflex-vertex",
                             "winds-twice",
                             "point-outside",
                             "foreign-vertex"};
  if (!std::ranges::all_of(ring,
                           [](Point_2d p) { return std::isfinite(p.x) && std::isfinite(p.y); }))
    return {.kind = "bad-output", .detail = "a vertex is not finite"};
  return trial_of(
      check_convex_hull_2(points.begin(), points.end(), ring.begin(), ring.end(), collinear),
      kinds);
}

Points hull_in_plane(Points points) {
  points.erase(inplace_convex_hull_2(points.begin(), points.end()), points.end());
  return points;
}

/// Most programs have no way to print the whole sphere, so they get such input only on request.
std::vector<Point_family> families_on_sphere(const Stress_options& options) {
  if (options.input != Input_kind::points) {
    throw std::invalid_argument("on the sphere there is no input of the kind '" +
                                std::string(to_string(options.input)) + "'");
  }
  std::vector<Point_family> families = spherical_point_families();
  if (options.families.empty())
    std::erase_if(families,
                  [](const Point_family& family) { return family.name == "sphere-globe"; });
  return families;
}

Trial certify_on_sphere(const Points& points, const Points& ring, Collinear_vertices collinear) {
  constexpr std::array kinds{"",
                             "repeated-vertex",
                             "antipodal-vertices",
                             "collinear-vertex",
                             "reflex-vertex",
                             "winds-twice",
                             "point-outside",
                             "foreign-vertex",
                             "not-whole-sphere"};
  if (!std::ranges::all_of(ring, is_on_sphere<Point_2d>))
    return {.kind = "bad-output", .detail = "a vertex is not on the sphere"};
  return trial_of(check_spherical_hull(points, ring, collinear), kinds);
}

Points hull_on_sphere(Points points) {
  const auto [end, whole_sphere] = inplace_spherical_hull(points.begin(), points.end());
  return whole_sphere ? world_rectangle() : Points(points.begin(), end);
}

}  // namespace

const Surface plane_surface{families_in_plane, certify_in_plane, hull_in_plane};
const Surface sphere_surface{families_on_sphere, certify_on_sphere, hull_on_sphere};

}  // namespace snughull::detail
