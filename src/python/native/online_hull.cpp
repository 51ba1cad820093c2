#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <snughull/online/online_hull_2.h>

#include "python/native/arrays.h"
#include "python/native/bindings.h"

namespace snughull::python {

void bind_online_hull(nanobind::module_& module) {
  using Pair = std::pair<double, double>;
  using Hull = Online_hull_2<Coordinate_traits_2<Pair>>;
  nanobind::class_<Hull>(module, "OnlineHull")
      .def(nanobind::init<>())
      .def("__len__", &Hull::size)
      .def("insert", &Hull::insert)
      .def("tangents", &Hull::tangents)
      .def("bounded_side",
           [](const Hull& hull, const Pair& p) { return static_cast<int>(hull.bounded_side(p)); })
      .def("extreme_vertex",
           [](const Hull& hull, const Pair& direction) {
             return hull.extreme_vertex(direction.first, direction.second);
           })
      .def("vertices", [](const Hull& hull) {
        std::vector<Point_2d> vertices;
        for (const auto& [x, y] : hull) vertices.push_back({x, y});
        return array_of(std::move(vertices));
      });
}

}  // namespace snughull::python
