#pragma once

#include <snughull/kernel/geometry.h>

#include <algorithm>
#include <array>
#include <optional>
#include <span>

namespace snughull::detail {

/// Equal points can differ only in the sign of a zero, and a vertex on an axis is the least or the
/// greatest point there. So four points remember all that sorting would forget.
class First_on_axes {
 public:
  /// Takes the points in their order.
  void see(std::span<const Point_2d> points) {
    for (const Point_2d& p : points) {
      if (p.x == 0) see(p, extremes_[0], extremes_[1]);
      if (p.y == 0) see(p, extremes_[2], extremes_[3]);
    }
  }

  /// Gives each vertex the bits of the first point that equals it.
  void restore(std::span<Point_2d> hull) const {
    for (const std::optional<Point_2d>& first : extremes_) {
      if (first) std::ranges::replace(hull, *first, *first);
    }
  }

 private:
  static void see(Point_2d p, std::optional<Point_2d>& least, std::optional<Point_2d>& greatest) {
    if (!least || Plain_geometry().less(p, *least)) least = p;
    if (!greatest || Plain_geometry().less(*greatest, p)) greatest = p;
  }

  std::array<std::optional<Point_2d>, 4> extremes_;
};

}  // namespace snughull::detail
