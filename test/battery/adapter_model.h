#pragma once

#include <CGAL/Convex_hull_traits_adapter_2.h>

#include "battery/make_model.h"

namespace snughull::test {

/// Indices into an array of the kernel's points.
template <class Kernel>
struct Indices_into : Model_defaults {
  using Point = std::size_t;
  using Map = typename CGAL::Pointer_property_map<typename Kernel::Point_2>::const_type;
  std::vector<typename Kernel::Point_2> points;
  Points values;

  Point make(Point_2d p) {
    points.emplace_back(p.x, p.y);
    values.push_back(p);
    return points.size() - 1;
  }

  Point_2d value(Point index) const { return values[index]; }
  auto traits() const {
    return CGAL::Convex_hull_traits_adapter_2<Kernel, Map>(Map(points.data()));
  }
};

}  // namespace snughull::test
