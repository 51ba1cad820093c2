#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>
#include <snughull/testing/check_convex_hull_2.h>
#include <snughull/testing/check_spherical_hull.h>
#include <snughull/testing/stress.h>

#include "python/native/arrays.h"
#include "python/native/bindings.h"
#include "python/native/point_table.h"

namespace snughull::python {
namespace {

Collinear_vertices collinear_vertices(bool are_allowed) {
  return are_allowed ? Collinear_vertices::allowed : Collinear_vertices::forbidden;
}

struct Finding {
  std::string_view fault;  // Empty if the hull is right.
  bool blames_a_point = false;
  std::int64_t position = -1;
};

template <class Point, class Checker>
Finding finding_of(Checker checker, const Point_table& points, Without_gil& work) {
  std::vector<Point> room;
  for_each_block(0, points.size(), work, [&](std::size_t first, std::size_t last) {
    points.for_each_point(first, last, room, [&](std::size_t, const Point& p) { checker.add(p); });
  });
  const auto verdict = checker.verdict();
  if (verdict) return {};
  using Fault = decltype(verdict.fault);
  bool blames_a_point = verdict.fault == Fault::point_outside;
  if constexpr (requires { Fault::not_whole_sphere; })
    blames_a_point |= verdict.fault == Fault::not_whole_sphere;
  return {to_string(verdict.fault), blames_a_point,
          verdict.witness ? static_cast<std::int64_t>(verdict.position) : -1};
}

template <class Point>
Finding check_in_plane(const Point_table& points, const Point_table& hull,
                       Collinear_vertices collinear, Without_gil& work) {
  std::vector<Point> ring;
  hull.load(0, hull.size(), ring);
  return finding_of<Point>(
      Hull_checker_2<Coordinate_traits_2<Point>>(ring.begin(), ring.end(), collinear), points,
      work);
}

Finding check(const Point_table& points, const Point_table& hull, Collinear_vertices collinear) {
  Without_gil work(points.size() + hull.size());
  if (points.is_on_sphere()) {
    std::vector<Point_2d> ring;
    hull.load(0, hull.size(), ring);
    return finding_of<Point_2d>(Spherical_hull_checker(ring, collinear), points, work);
  }
  if (points.holds_integers() && hull.holds_integers())
    return check_in_plane<Row_point<std::int64_t>>(points, hull, collinear, work);
  return check_in_plane<Point_2d>(points, hull, collinear, work);
}

Input_kind input_kind_named(std::string_view name) {
  using enum Input_kind;
  std::string names;
  for (const Input_kind kind : {points, sorted, polygon, polyline, extreme_ends}) {
    if (to_string(kind) == name) return kind;
    names += (names.empty() ? "" : ", ") + std::string(to_string(kind));
  }
  throw std::invalid_argument("there is no kind of input '" + std::string(name) + "'; there are " +
                              names);
}

/// The function under test. An exception that is no `Exception`, as Ctrl-C's, ends the run.
class Python_function {
 public:
  Python_function(nanobind::handle function, bool runs_in_child)
      : function_(function), runs_in_child_(runs_in_child) {}

  std::vector<Point_2d> call(const std::vector<Point_2d>& points) {
    if (runs_in_child_) PyOS_AfterFork_Child();
    try {
      const auto hull = nanobind::cast<Point_array>(function_(array_of(points)));
      return {span_of(hull).begin(), span_of(hull).end()};
    } catch (const nanobind::python_error& error) {
      if (!error.matches(PyExc_Exception)) ending_ = std::current_exception();
      const std::string name = nanobind::str(error.type().attr("__name__")).c_str();
      const std::string text = nanobind::str(error.value()).c_str();
      throw Hull_function_error(name, text.substr(0, text.find('\n')));
    }
  }

  void throw_if_ended() const {
    if (ending_) std::rethrow_exception(ending_);
    if (PyErr_CheckSignals() != 0) throw nanobind::python_error();
  }

 private:
  nanobind::handle function_;
  bool runs_in_child_;
  std::exception_ptr ending_;
};

nanobind::tuple stress(nanobind::handle callable, std::uint64_t cases, std::uint64_t seed,
                       std::string_view input, bool allows_collinear, std::int64_t milliseconds,
                       bool isolate, std::vector<std::string> families, bool is_on_sphere) {
  Python_function function(callable, isolate);
  const Stress_options options{.cases = cases,
                               .seed = seed,
                               .input = input_kind_named(input),
                               .collinear = collinear_vertices(allows_collinear),
                               .timeout = std::chrono::milliseconds(milliseconds),
                               .isolate = isolate,
                               .families = std::move(families)};
  const Stress_report report = stress_interruptibly(
      is_on_sphere ? Stress_surface::sphere : Stress_surface::plane,
      [&function](const std::vector<Point_2d>& points) { return function.call(points); }, options,
      [&function] { function.throw_if_ended(); });
  function.throw_if_ended();
  nanobind::list faults;
  for (const Stress_fault& fault : report.faults) {
    // A crashed child's last words may be any bytes.
    const nanobind::bytes detail(fault.detail.data(), fault.detail.size());
    faults.append(nanobind::make_tuple(fault.kind, fault.cause,
                                       detail.attr("decode")("utf-8", "replace"), fault.family,
                                       array_of(fault.points), array_of(fault.expected)));
  }
  return nanobind::make_tuple(report.cases, report.failed_cases, faults);
}

}  // namespace

void bind_testing_kit(nanobind::module_& module) {
  module.def("families", [](bool is_on_sphere) {
    nanobind::dict described;
    for (const Point_family& family : is_on_sphere ? spherical_point_families() : point_families())
      described[nanobind::cast(family.name)] = family.description;
    return described;
  });
  module.def("generate", [](std::string_view family, std::uint64_t count, std::uint64_t seed,
                            std::uint64_t vertices) {
    Point_generator generator(family, {.count = count, .seed = seed, .vertices = vertices});
    std::vector<Point_2d> points;
    {
      Without_gil work(count);
      points.reserve(count);
      for_each_block(0, count, work, [&](std::size_t first, std::size_t last) {
        points.resize(last);
        generator.read(std::span(points).subspan(first));
      });
    }
    return array_of(std::move(points));
  });
  module.def("check", [](const nanobind::tuple& points, const nanobind::tuple& hull, bool allows) {
    const Finding found = check(Point_table(points), Point_table(hull), collinear_vertices(allows));
    return nanobind::make_tuple(found.fault, found.blames_a_point, found.position);
  });
  module.def("stress", stress);
}

}  // namespace snughull::python
