#include "pipeline/shape.h"

#include <snughull/measure/measures.h>

#include <algorithm>
#include <cmath>

#include "pipeline/shape_points.h"

namespace snughull::pipeline {
namespace {

[[noreturn]] void throw_beyond_doubles(const std::string& shape) {
  throw io::Input_error("--shape " + shape + ": a corner lies beyond the largest double");
}

/// A polygon of doubles that covers `hull`.
io::Shape cover_of(const io::Shape& hull, std::vector<Point_2d> corners) {
  std::ranges::rotate(corners,
                      std::ranges::min_element(corners, Traits_for<Point_2d>::Less_xy_2()));
  std::vector<io::Exact_xy> exact;
  // Read exactly, a double's shortest form is another number, which might not cover the points.
  for (std::size_t i = 0; !hull.exact.empty() && i < corners.size(); ++i)
    exact.push_back({io::exact_decimal(corners[i].x), io::exact_decimal(corners[i].y)});
  io::Shape shape(std::move(corners));
  shape.exact = std::move(exact);
  return shape;
}

io::Shape diameter_of(const io::Shape& hull) {
  const Hull_diameter diameter =
      measured(hull, [](auto... all) { return hull_diameter_2(all...); });
  io::Shape shape(std::vector{hull.at(diameter.from), hull.at(diameter.to)});
  if (!hull.exact.empty()) shape.exact = {hull.exact[diameter.from], hull.exact[diameter.to]};
  return shape;
}

io::Shape rectangle_of(const io::Shape& hull, bool narrowest) {
  const Hull_rectangle rectangle = measured(hull, [narrowest](auto... all) {
    return narrowest ? hull_narrowest_rectangle_2(all...) : hull_min_rectangle_2(all...);
  });
  if (!rectangle.corners) throw_beyond_doubles(narrowest ? "narrowest-rectangle" : "rectangle");
  return cover_of(hull, {rectangle.corners->begin(), rectangle.corners->end()});
}

io::Shape circle_of(const io::Shape& hull) {
  std::vector<Point_2d> corners =
      covering_polygon_2(measured(hull, [](auto... all) { return hull_min_circle_2(all...); }));
  if (corners.empty()) throw_beyond_doubles("circle");
  return cover_of(hull, std::move(corners));
}

/// Its corners repeat the input's own numbers, so nothing is rounded.
io::Shape exact_envelope_of(const io::Shape& hull) {
  const auto [left, right] =
      std::ranges::minmax(hull.exact, {}, [](const io::Exact_xy& p) -> auto& { return p.x.value; });
  const auto [low, high] =
      std::ranges::minmax(hull.exact, {}, [](const io::Exact_xy& p) -> auto& { return p.y.value; });
  if (left.x.value == right.x.value || low.y.value == high.y.value) return hull;
  std::vector<io::Exact_xy> exact{
      {left.x, low.y}, {right.x, low.y}, {right.x, high.y}, {left.x, high.y}};
  std::vector<Point_2d> rounded;
  for (const io::Exact_xy& p : exact) rounded.push_back({p.x.value.get_d(), p.y.value.get_d()});
  io::Shape shape(std::move(rounded));
  shape.exact = std::move(exact);
  return shape;
}

io::Shape envelope_of(const io::Shape& hull) {
  if (!hull.exact.empty()) return exact_envelope_of(hull);
  const auto [min, max] = *measured(hull, [](auto... all) { return hull_envelope_2(all...); });
  if (min.x == max.x || min.y == max.y) return hull;
  return cover_of(hull, {min, {max.x, min.y}, max, {min.x, max.y}});
}

/// A point is its own shape of any kind, and a segment its own diameter and rectangle.
io::Shape bounding_shape(const io::Shape& hull, Shape_kind kind) {
  if (hull.size() < 2) return hull;
  if (kind == Shape_kind::circle) return circle_of(hull);
  if (kind == Shape_kind::envelope) return envelope_of(hull);
  if (hull.is_flat) return hull;
  if (kind == Shape_kind::diameter) return diameter_of(hull);
  return rectangle_of(hull, kind == Shape_kind::narrowest_rectangle);
}

/// In the order of `measure_fields`.
std::vector<double> measures_of(const io::Shape& hull) {
  const Hull_measures all = measured(hull, [](auto... range) { return hull_measures_2(range...); });
  const Point_2d center = hull.size() > 0 ? all.circle.center : Point_2d{NAN, NAN};
  return {static_cast<double>(hull.size()),
          all.area,
          all.perimeter,
          all.diameter,
          all.width,
          all.rectangle_area,
          center.x,
          center.y,
          all.circle.radius,
          all.rectangle_sides.length,
          all.rectangle_sides.width,
          all.rectangle_sides.angle};
}

}  // namespace

std::vector<io::Measure_field> measure_fields(const Job& job) {
  if (job.product == Product::shapes) return {};
  if (job.is_on_sphere()) return {{"vertices", true}, {"area"}, {"perimeter"}, {"diameter"}};
  return {{"vertices", true},  {"area"},
          {"perimeter"},       {"diameter"},
          {"width"},           {"rectangle_area"},
          {"circle_x"},        {"circle_y"},
          {"circle_radius"},   {"rectangle_length"},
          {"rectangle_width"}, {"rectangle_angle"}};
}

io::Result result_of(Hull hull, const Job& job) {
  io::Result result{std::move(hull.shape), std::move(hull.attributes)};
  if (job.product != Product::shapes) result.measures = measures_of(result.shape);
  if (job.shape != Shape_kind::hull) {
    io::Shape shape = bounding_shape(result.shape, job.shape);
    shape.input_points = result.shape.input_points;
    if (job.to == io::Format::svg) result.hull = std::move(result.shape);
    result.shape = std::move(shape);
  }
  result.shape.is_reversed = job.clockwise && !result.shape.is_flat;
  return result;
}

}  // namespace snughull::pipeline
