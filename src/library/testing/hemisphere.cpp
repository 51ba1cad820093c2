#include "testing/hemisphere.h"

#include <snughull/detail/arrays/random.h>
#include <snughull/sphere/spherical_orientation.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace snughull::detail {
namespace {

/// The directions in which points lie from an apex. If they span less than half a turn, and no
/// point is the apex's antipode, then all lie in an open hemisphere and the apex is a vertex.
class Wedge {
 public:
  explicit Wedge(Point_2d apex) : apex_(apex) {}

  /// Widens the wedge to hold `p`. Returns false if that cannot be done.
  bool take(Point_2d p) {
    if (standard_name(p) == standard_name(apex_)) return true;
    if (is_empty_) {
      right_ = left_ = p;
      is_empty_ = false;
      return point_beside(apex_, p).has_value();
    }
    const CGAL::Orientation from_right = spherical_orientation(apex_, right_, p);
    const CGAL::Orientation to_left = spherical_orientation(apex_, p, left_);
    if (from_right == CGAL::COLLINEAR && to_left == CGAL::COLLINEAR) {
      // The antipode; or the wedge is one ray, and `p` is on it or on the opposite one.
      const Point_2d beside = point_beside(apex_, right_).value();
      return spherical_orientation(apex_, beside, p) ==
             spherical_orientation(apex_, beside, right_);
    }
    if (from_right != CGAL::LEFT_TURN && to_left != CGAL::LEFT_TURN) return false;
    if (from_right == CGAL::RIGHT_TURN) right_ = p;
    if (to_left == CGAL::RIGHT_TURN) left_ = p;
    return true;
  }

 private:
  Point_2d apex_;
  Point_2d right_{};
  Point_2d left_{};
  bool is_empty_ = true;
};

}  // namespace

Point_2d standard_name(Point_2d p) {
  checked_place(p);
  if (std::abs(p.y) == 90) return {0, p.y};
  const double longitude = std::abs(p.x) <= 180 ? p.x : std::remainder(p.x, 360);
  return {longitude == -180 ? 180 : longitude, p.y};
}

std::optional<Point_2d> point_beside(Point_2d a, Point_2d b) {
  for (const Point_2d axis : {Point_2d{0, 90}, Point_2d{0, 0}, Point_2d{90, 0}}) {
    if (spherical_orientation(a, b, axis) != CGAL::COLLINEAR) return axis;
  }
  return std::nullopt;
}

bool is_on_arc(Point_2d a, Point_2d b, Point_2d p) {
  if (spherical_orientation(a, p, b) != CGAL::COLLINEAR) return false;
  const std::optional<Point_2d> beside = point_beside(a, b);
  if (!beside) return false;
  const CGAL::Orientation backwards = spherical_orientation(b, a, *beside);
  return spherical_orientation(a, p, *beside) != backwards &&
         spherical_orientation(p, b, *beside) != backwards;
}

/// A point that ends the apex's time as a vertex has changed the hull. So it is a vertex itself, or
/// the hull has become the whole sphere. Each new apex costs a pass, which a random order makes
/// rare.
std::optional<std::size_t> find_hull_vertex(std::span<const Point_2d> points) {
  std::vector<std::size_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  Random random(points.size());
  for (std::size_t i = 1; i < order.size(); ++i) std::swap(order[i], order[random.below(i + 1)]);

  std::size_t apex = order.front();
  Wedge wedge(points[apex]);
  for (auto next = order.begin(); next != order.end(); ++next) {
    if (wedge.take(points[*next])) continue;
    apex = *next;
    wedge = Wedge(points[apex]);
    if (!std::all_of(order.begin(), next, [&](std::size_t i) { return wedge.take(points[i]); }))
      return std::nullopt;
  }
  return apex;
}

}  // namespace snughull::detail
