#pragma once

// Other libraries' hulls, as their users call them. Each passes just the hull call to `measure`,
// and returns the ring as it came.

#include <snughull/kernel/point_2d.h>

#include <functional>
#include <span>
#include <vector>

namespace snughull::test {

using Measure = std::function<void(const std::function<void()>&)>;

inline void unmeasured(const std::function<void()>& work) {
  work();
}

std::vector<Point_2d> boost_geometry_hull(std::span<const Point_2d> points, const Measure& measure);
std::vector<Point_2d> geos_hull(std::span<const Point_2d> points, const Measure& measure);
/// Gives nothing for flat input, which Qhull refuses.
std::vector<Point_2d> qhull_hull(std::span<const Point_2d> points, const Measure& measure);

}  // namespace snughull::test
