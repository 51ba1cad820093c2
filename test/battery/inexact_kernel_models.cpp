#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Projection_traits_xy_3.h>

#include "battery/adapter_model.h"

namespace snughull::test {
namespace {

struct Epick_points : Model_defaults {
  using Point = CGAL::Epick::Point_2;
  static constexpr const char* name = "Epick";
  static constexpr bool has_doubles = true;
  static Point make(Point_2d p) { return {p.x, p.y}; }
  static CGAL::Epick traits() { return {}; }
};

struct Projected : Model_defaults {
  using Point = CGAL::Epick::Point_3;
  static constexpr const char* name = "Projection_traits_xy_3";
  static constexpr bool has_doubles = true;
  double height = 0;
  Point make(Point_2d p) { return {p.x, p.y, ++height}; }
  static CGAL::Projection_traits_xy_3<CGAL::Epick> traits() { return {}; }
};

struct Adapted : Indices_into<CGAL::Epick> {
  static constexpr const char* name = "adapter";
};

}  // namespace

std::vector<Model> inexact_kernel_models() {
  return {make_model<Epick_points>(), make_model<Projected>(), make_model<Adapted>()};
}

}  // namespace snughull::test
