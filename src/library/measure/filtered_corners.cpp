// The covering corners of a rectangle, by the same steps as in exact_shapes.cpp. Most of the work
// is in loops over the four corners that have no branches, for which compilers use vectors.

#include <algorithm>
#include <array>
#include <cmath>

#include "measure/exact.h"
#include "measure/filtered.h"
#include "measure/rough.h"

namespace snughull::detail::filtered {
namespace {

using Corners = std::array<Point_2d, 4>;

/// One number for each corner.
using Four = std::array<double, 4>;

template <class Work>
[[gnu::always_inline]] inline void for_each_corner(Work work) {
#pragma GCC unroll 1  // GCC would unroll it before it looks for vectors.
  for (std::size_t i = 0; i < 4; ++i) work(i);
}

/// What corner i + `steps` has, at i.
Four rotated(const Four& values, std::size_t steps) {
  return {values[steps], values[(steps + 1) % 4], values[(steps + 2) % 4], values[(steps + 3) % 4]};
}

double least(const Four& values) {
  return std::min(std::min(values[0], values[1]), std::min(values[2], values[3]));
}

double greatest(const Four& values) {
  return std::max(std::max(values[0], values[1]), std::max(values[2], values[3]));
}

struct Four_points {
  Four x;
  Four y;

  Point_2d operator[](std::size_t i) const { return {x[i], y[i]}; }
  Corners corners() const { return {(*this)[0], (*this)[1], (*this)[2], (*this)[3]}; }

  void set(std::size_t i, Point_2d p) {
    x[i] = p.x;
    y[i] = p.y;
  }
};

Four_points rotated(const Four_points& points, std::size_t steps) {
  return {rotated(points.x, steps), rotated(points.y, steps)};
}

struct Four_balls {
  Four head;
  Four tail;
  Four error;

  Ball operator[](std::size_t i) const { return {head[i], tail[i], error[i]}; }

  void set(std::size_t i, const Ball& ball) {
    head[i] = ball.head;
    tail[i] = ball.tail;
    error[i] = ball.error;
  }
};

using True_corners = Vector<Four_balls>;

/// The foot of `p` on the side through `on_side`, if it is one of the two. Then it is a double.
std::optional<Point_2d> vertex_at_foot(const Box<Point_2d>& box, Point_2d on_side, Point_2d p) {
  if (p == on_side || dot_sign(box.from, box.to, on_side, p) == CGAL::ZERO) return on_side;
  if (cross_sign(box.from, box.to, on_side, p) == CGAL::ZERO) return p;
  return std::nullopt;
}

True_corners true_corners(const Box<Point_2d>& box) {
  const auto along = between<Ball>(box.from, box.to);
  const Ball square = dot(along, along);
  Four_points on_side;
  Four_points across;
  for_each_corner([&](std::size_t i) {
    const auto [first, second] = box.points_of_corner(i);
    on_side.set(i, first);
    across.set(i, second);
  });
  True_corners corners;
  for_each_corner([&](std::size_t i) {
    // Dividing last keeps a corner exact that small integers put on a double.
    const Ball reach = dot(along, between<Ball>(on_side[i], across[i]));
    corners.x.set(i, Ball(on_side.x[i]) + reach * along.x / square);
    corners.y.set(i, Ball(on_side.y[i]) + reach * along.y / square);
  });
  for (std::size_t i = 0; i < 4; ++i) {
    if (corners.x.error[i] + corners.y.error[i] == 0) continue;
    if (const auto vertex = vertex_at_foot(box, on_side[i], across[i])) {
      corners.x.set(i, Ball(vertex->x));
      corners.y.set(i, Ball(vertex->y));
    }
  }
  return corners;
}

/// One coordinate of the directions in which the corners move out, and its sign as -1, 0 or 1.
struct Outwards {
  Four value;
  Four error;
  Four sign;
};

/// For the first corner the direction is (y - x, -x - y) / (|x| + |y|), where neither coordinate of
/// `along` is 0, and for each other one it turns left. One of its coordinates is ±1. In the other,
/// the head of the difference, the two of the divisor, its rounding, the quotient and the later
/// product with a margin each cost at most u.
std::optional<Vector<Outwards>> diagonals(const Vector<Ball>& along) {
  const Ball gap = abs(along.y) - abs(along.x);
  const auto order = gap.sign();
  if (!order) return std::nullopt;
  const double y_sign = std::copysign(1.0, along.y.head);
  const double slant = gap.head / (std::abs(along.x.head) + std::abs(along.y.head));
  const double slant_error = *order == CGAL::ZERO ? 0 : 0x1p-50;
  const bool rises = (along.x.head > 0) == (along.y.head > 0);
  const auto spread = [rises](double for_slant, double for_unit, double x_factor) {
    const double x = x_factor * (rises ? for_slant : for_unit);
    const double y = -x_factor * (rises ? for_unit : for_slant);
    return Four{x, -y, -x, y};
  };
  const double x_error = rises ? slant_error : 0;
  const double y_error = slant_error - x_error;
  const Outwards x{spread(slant, 1, y_sign),
                   {x_error, y_error, x_error, y_error},
                   spread(static_cast<int>(*order), 1, y_sign)};
  return Vector<Outwards>{x, {rotated(x.value, 3), rotated(x.error, 3), rotated(x.sign, 3)}};
}

/// Rounds one coordinate of each corner, after moving it out. Returns whether that was sure.
bool move_out(const Four_balls& truth, const Outwards& out, double margin, Four& rounded) {
  Four is_sure;
  for_each_corner([&](std::size_t i) {
    const Ball moved = truth[i] + Ball(margin * out.value[i], 0, margin * out.error[i]);
    const double result = moved.center_towards(out.sign[i]);
    // Where the direction is 0 nothing has moved, and the head is known to be the nearest.
    const bool stays = out.sign[i] == 0;
    const bool has_sure_tail = moved.has_sure_tail();
    is_sure[i] = stays | has_sure_tail ? 1 : 0;
    rounded[i] = result;
  });
  return least(is_sure) == 1;
}

/// `truth - rounded`, with k = 2 roundings. The ball's error counts as one rounding of 2^54 times
/// as much.
[[gnu::always_inline]] inline Rough offset(double rounded, const Ball& truth) {
  const double heads = truth.head - rounded;
  return {heads + truth.tail, std::abs(heads) + std::abs(truth.tail) + 0x1p54 * truth.error};
}

/// Whether the side from each rounded corner to the next has on its left, or on it, the true corner
/// that is `steps` further on.
template <std::size_t steps>
bool sides_clear(const Four_points& corners, const True_corners& truth, const Box<Point_2d>& box) {
  // The side is laid along the corners, rather than the corners along the sides.
  const Four_points from = rotated(corners, (4 - steps) % 4);
  const Four_points to = rotated(corners, (5 - steps) % 4);
  Four lowest;
  Four highest;
  for_each_corner([&](std::size_t i) {
    const auto side = between<Rough>(from[i], to[i]);
    Rough height = cross(
        side, Vector<Rough>{offset(corners.x[i], truth.x[i]), offset(corners.y[i], truth.y[i])});
    if constexpr (steps >= 2) height = height + cross(side, between<Rough>(from[i], corners[i]));
    lowest[i] = height.value - height.error();
    highest[i] = height.value + height.error();
  });
  if (least(lowest) >= 0) return true;
  if (least(highest) < 0) return false;
  for (std::size_t i = 0; i < 4; ++i) {
    if (lowest[i] < 0 && exact::side_of_corner({from[i], to[i]}, box, i) == CGAL::NEGATIVE)
      return false;
  }
  return true;
}

bool is_strictly_convex(const Corners& corners) {
  for (std::size_t i = 0; i < 4; ++i) {
    if (cross_sign(corners[i], corners[(i + 1) % 4], corners[i], corners[(i + 2) % 4]) !=
        CGAL::POSITIVE)
      return false;
  }
  return true;
}

bool covers(const Four_points& corners, const True_corners& truth, const Box<Point_2d>& box) {
  return sides_clear<0>(corners, truth, box) && sides_clear<1>(corners, truth, box) &&
         sides_clear<2>(corners, truth, box) && sides_clear<3>(corners, truth, box) &&
         is_strictly_convex(corners.corners());
}

/// Whether the head is the nearest double, and no part is so small that a product with it could
/// underflow. Only a corner that all but misses an axis fails the second.
[[gnu::always_inline]] inline bool is_usable(const Ball& coordinate) {
  const auto is_clear_of_zero = [](double value, double least_size) {
    const bool is_zero = value == 0;
    const bool is_large = std::abs(value) >= least_size;
    return is_zero | is_large;
  };
  const bool rounds = coordinate.rounds_to_head();
  const bool head = is_clear_of_zero(coordinate.head, 0x1p-100);
  const bool rest = is_clear_of_zero(std::abs(coordinate.tail) + coordinate.error, 0x1p-400);
  return rounds & head & rest;
}

std::optional<Corners> covering_corners(const Box<Point_2d>& box) {
  const True_corners truth = true_corners(box);
  Four usable;
  Four inexactness;
  Four sizes;
  for_each_corner([&](std::size_t i) {
    const bool x = is_usable(truth.x[i]);
    const bool y = is_usable(truth.y[i]);
    usable[i] = x & y ? 1 : 0;
    inexactness[i] =
        std::abs(truth.x.tail[i]) + truth.x.error[i] + std::abs(truth.y.tail[i]) + truth.y.error[i];
    sizes[i] = std::max(std::abs(truth.x.head[i]), std::abs(truth.y.head[i]));
  });
  if (least(usable) == 0) return std::nullopt;
  Four_points corners;
  if (greatest(inexactness) == 0) {
    for_each_corner(
        [&](std::size_t i) { corners.set(i, {truth.x.head[i] + 0.0, truth.y.head[i] + 0.0}); });
    return corners.corners();
  }

  const auto out = diagonals(between<Ball>(box.from, box.to));
  if (!out) return std::nullopt;
  const double size = greatest(sizes);
  for (double margin = 0; margin < size; margin = std::max(2 * margin, size * 0x1p-54)) {
    if (!move_out(truth.x, out->x, margin, corners.x) ||
        !move_out(truth.y, out->y, margin, corners.y))
      break;
    if (covers(corners, truth, box)) return corners.corners();
  }
  return std::nullopt;
}

}  // namespace

std::optional<Corners> corners(const Box<Point_2d>& box) {
  const auto at = [](Point_2d for_x, Point_2d for_y) {
    return Point_2d{for_x.x + 0.0, for_y.y + 0.0};
  };
  const auto& [from, to, top, left, right] = box;
  if (from.y == to.y)
    return Corners{at(left, from), at(right, from), at(right, top), at(left, top)};
  if (from.x == to.x)
    return Corners{at(from, left), at(from, right), at(top, right), at(top, left)};
  return with_fast_fma([&] { return covering_corners(box); });
}

}  // namespace snughull::detail::filtered
