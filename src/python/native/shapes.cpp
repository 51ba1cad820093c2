// What is made of finished hulls: measures, bounding shapes, and outlines for the sphere.

#include <nanobind/stl/string_view.h>
#include <snughull/measure/measures.h>
#include <snughull/sphere/spherical_outline.h>

#include <string_view>

#include "python/native/arrays.h"
#include "python/native/bindings.h"
#include "python/native/point_table.h"

namespace snughull::python {
namespace {

using Ring = std::span<const Point_2d>;
using Corners = std::vector<Point_2d>;
using Table_array =
    nanobind::ndarray<const double, nanobind::ndim<2>, nanobind::c_contig, nanobind::device::cpu>;

template <class Point>
Hull_measures measures_as(const Point_table& hull) {
  std::vector<Point> vertices;
  hull.load(0, hull.size(), vertices);
  return hull_measures_2(vertices);
}

Hull_measures measures_of(const Point_table& hull) {
  Without_gil work(hull.size());
  return hull.needs_integers(work) ? measures_as<Row_point<std::int64_t>>(hull)
                                   : measures_as<Point_2d>(hull);
}

/// Calls `visit(size, hull)` for each hull of a list, without the GIL.
template <class Visit>
void for_each_hull(const Point_array& vertices, const Size_array& sizes, Visit visit) {
  Ring rest = span_of(vertices);
  Without_gil work(rest.size());
  for (const std::int64_t size : span_of(sizes)) {
    const auto count = static_cast<std::size_t>(std::max<std::int64_t>(size, 0));
    if (count > rest.size()) throw std::invalid_argument("the sizes exceed the vertices");
    visit(size, rest.first(count));
    rest = rest.subspan(count);
    work.count_work(count);
  }
}

// Each shape takes two vertices or more, and has no corners if they would overflow.

Corners circle_round(Ring hull) {
  return covering_polygon_2(hull_min_circle_2(hull));
}

Corners envelope_round(Ring hull) {
  const auto [min, max] = *hull_envelope_2(hull);
  if (min.x == max.x || min.y == max.y) return {hull.begin(), hull.end()};
  return {min, {max.x, min.y}, max, {min.x, max.y}};
}

template <bool is_narrowest>
Corners rectangle_round(Ring hull) {
  if (hull.size() == 2) return {hull.begin(), hull.end()};
  auto corners =
      (is_narrowest ? hull_narrowest_rectangle_2(hull) : hull_min_rectangle_2(hull)).corners;
  if (!corners) return {};
  std::ranges::rotate(
      *corners, std::ranges::min_element(*corners, Coordinate_traits_2<Point_2d>::Less_xy_2()));
  return {corners->begin(), corners->end()};
}

using Make_shape = Corners (*)(Ring);

Make_shape shape_named(std::string_view name) {
  if (name == "circle") return circle_round;
  if (name == "rectangle") return rectangle_round<false>;
  if (name == "narrowest-rectangle") return rectangle_round<true>;
  if (name == "envelope") return envelope_round;
  throw std::invalid_argument("there is no shape '" + std::string(name) +
                              "'; there are circle, rectangle, narrowest-rectangle and envelope");
}

nanobind::tuple bounding_shapes(const Point_array& vertices, const Size_array& sizes,
                                std::string_view name) {
  const Make_shape make = shape_named(name);
  Corners corners;
  std::vector<std::int64_t> corner_counts;
  for_each_hull(vertices, sizes, [&](std::int64_t /*size*/, Ring hull) {
    const Corners shape = hull.size() < 2 ? Corners(hull.begin(), hull.end()) : make(hull);
    if (shape.empty() && !hull.empty()) {
      throw Invalid_point(corner_counts.size(), "a corner of its " + std::string(name) +
                                                    " lies beyond the largest float");
    }
    corners.insert(corners.end(), shape.begin(), shape.end());
    corner_counts.push_back(std::ssize(shape));
  });
  return nanobind::make_tuple(array_of(std::move(corners)), array_of(std::move(corner_counts)));
}

nanobind::tuple spherical_outlines(const Point_array& vertices, const Size_array& sizes) {
  Corners corners;
  std::vector<std::int64_t> corner_counts;
  std::vector<std::int64_t> part_counts;
  for_each_hull(vertices, sizes, [&](std::int64_t size, Ring hull) {
    const std::vector<Corners> parts =
        size == whole_sphere_size ? std::vector(1, world_rectangle()) : spherical_outline(hull);
    part_counts.push_back(std::ssize(parts));
    for (const Corners& part : parts) {
      corners.insert(corners.end(), part.begin(), part.end());
      corner_counts.push_back(std::ssize(part));
    }
  });
  return nanobind::make_tuple(array_of(std::move(corners)), array_of(std::move(corner_counts)),
                              array_of(std::move(part_counts)));
}

/// Takes vertices of any number of coordinates.
nanobind::tuple closed_rings(const Table_array& vertices, const Size_array& sizes) {
  const std::size_t width = vertices.shape(1);
  std::span rest(vertices.data(), vertices.size());
  std::vector<double> closed;
  closed.reserve(rest.size() + width * sizes.size());
  std::vector<std::int64_t> offsets{0};
  for (const std::int64_t size : span_of(sizes)) {
    if (size < 1 || width * static_cast<std::size_t>(size) > rest.size())
      throw std::invalid_argument("the sizes do not fit the vertices");
    const auto ring = rest.first(width * static_cast<std::size_t>(size));
    for (const auto part : {ring, ring.first(width)})
      closed.insert(closed.end(), part.begin(), part.end());
    offsets.push_back(offsets.back() + size + 1);
    rest = rest.subspan(ring.size());
  }
  const auto rows = static_cast<std::size_t>(offsets.back());
  return nanobind::make_tuple(owning_array<double>(std::move(closed), {rows, width}),
                              array_of(std::move(offsets)));
}

}  // namespace

void bind_shapes(nanobind::module_& module) {
  module.def("measures", [](const nanobind::tuple& hull) {
    const Hull_measures all = measures_of(Point_table(hull));
    return nanobind::make_tuple(all.area, all.perimeter, all.diameter, all.width,
                                all.rectangle_area, all.rectangle_sides.length,
                                all.rectangle_sides.width, all.rectangle_sides.angle,
                                all.circle.center.x, all.circle.center.y, all.circle.radius);
  });
  module.def("bounding_shapes", bounding_shapes);
  module.def("spherical_outlines", spherical_outlines);
  module.def("closed_rings", closed_rings);
  module.def("world_rectangle", [] { return array_of(world_rectangle()); });
}

}  // namespace snughull::python
