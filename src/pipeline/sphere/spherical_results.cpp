#include <snughull/sphere/spherical_outline.h>

#include <cmath>
#include <numbers>

#include "io/crs.h"
#include "pipeline/shape_points.h"
#include "pipeline/sphere/sphere.h"

namespace snughull::pipeline {
namespace {

constexpr const char* cause = "lie in no open hemisphere, so their hull is the whole sphere";

/// Towards an antipode, the ellipsoid's geodesic leaves the great circle for a pole.
bool has_nearly_antipodal_edge(const std::vector<Point_2d>& hull) {
  constexpr double degree = std::numbers::pi / 180;
  const auto cosine = [](Point_2d p, Point_2d q) {
    return std::sin(p.y * degree) * std::sin(q.y * degree) +
           std::cos(p.y * degree) * std::cos(q.y * degree) *
               std::cos((std::fmod(p.x, 360) - std::fmod(q.x, 360)) * degree);
  };
  for (std::size_t i = 0; hull.size() > 2 && i < hull.size(); ++i) {
    if (cosine(hull[i], hull[(i + 1) % hull.size()]) < std::cos(175 * degree)) return true;
  }
  return false;
}

io::Shape outline_of(const io::Shape& hull) {
  const std::vector<Point_2d> vertices = points_of(hull);
  std::vector<Point_2d> corners;
  std::vector<std::size_t> starts;
  for (const std::vector<Point_2d>& part : spherical_outline(vertices)) {
    starts.push_back(corners.size());
    corners.insert(corners.end(), part.begin(), part.end());
  }
  // A point, or a piece of a meridian or the equator, keeps its heights.
  if (corners == vertices) return hull;
  io::Shape outline(std::move(corners));
  outline.part_starts = std::move(starts);
  return outline;
}

}  // namespace

const Ellipsoid& Spherical_results::ellipsoid() {
  if (ellipsoid_ && crs_ == findings_.crs.definition) return *ellipsoid_;
  crs_ = findings_.crs.definition;
  Ellipsoid found;
  if (!crs_.empty()) std::tie(found.a, found.f) = io::ellipsoid_of(crs_);
  if (ellipsoid_ && (ellipsoid_->a != found.a || ellipsoid_->f != found.f)) {
    throw io::Input_error(
        findings_.crs.source + " gives its CRS, " + io::crs_name(crs_) +
        ", after hulls have been measured on another ellipsoid; give it with --crs too");
  }
  return ellipsoid_.emplace(found);
}

/// In the order of `measure_fields`.
std::vector<double> Spherical_results::measures_of(const io::Shape& hull) {
  const bool is_whole = is_whole_sphere(hull);
  const std::vector<Point_2d> vertices = points_of(hull);
  doubtful_areas_ += has_nearly_antipodal_edge(vertices) ? 1 : 0;
  const auto [area, perimeter, diameter] =
      is_whole ? whole_ellipsoid_measures(ellipsoid()) : geodesic_measures(vertices, ellipsoid());
  return {is_whole ? 0 : static_cast<double>(hull.size()), area, perimeter, diameter};
}

io::Shape Spherical_results::shape_of_whole_sphere() {
  if (job_.product != Product::measures && job_.writes_vertices_alone()) {
    throw io::Input_error(
        std::string("the points ") + cause + ", which has no vertices to write as " +
        std::string(io::facts_of(job_.to).name) + "; wkt and the GIS formats have a form for it");
  }
  ++whole_spheres_;
  io::Shape world(world_rectangle());
  world.is_whole_sphere = true;
  return world;
}

io::Result Spherical_results::result_of(Hull hull) {
  degrees_.check_crs(findings_);
  io::Result result{hull.shape, std::move(hull.attributes)};
  if (job_.product != Product::shapes) result.measures = measures_of(hull.shape);
  // The picture has a projection of its own, and draws the edges in that.
  const bool needs_outline = job_.product != Product::measures && !job_.writes_vertices_alone() &&
                             job_.to != io::Format::svg && job_.edges != Edges::spherical;
  if (is_whole_sphere(hull.shape)) {
    result.shape = shape_of_whole_sphere();
  } else if (needs_outline) {
    result.shape = outline_of(hull.shape);
  }
  result.shape.input_points = hull.shape.input_points;
  result.shape.is_reversed = job_.clockwise && !result.shape.is_flat;
  return result;
}

void Spherical_results::finish() {
  degrees_.check_crs(findings_);
  if (ellipsoid_) ellipsoid();
  if (doubtful_areas_ > 0) {
    findings_.warn(std::to_string(doubtful_areas_) +
                   (doubtful_areas_ == 1 ? " hull has" : " hulls have") +
                   " an edge of over 175 degrees, whose geodesic on the ellipsoid can lie far from "
                   "its great circle; the area may then be far from the hull's");
  }
  if (whole_spheres_ == 0) return;
  const std::string subject = !job_.has_many_hulls()
                                  ? "the points "
                                  : "the points of " + std::to_string(whole_spheres_) +
                                        (whole_spheres_ == 1 ? " hull " : " hulls ");
  findings_.warn(
      subject + cause +
      (job_.product == Product::measures ? "" : "; it is written as the world's rectangle"));
}

}  // namespace snughull::pipeline
