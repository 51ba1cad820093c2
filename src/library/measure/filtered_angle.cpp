// An arctangent that is precise enough to round correctly, but for about one angle in a thousand.

#include <array>
#include <cmath>

#include "measure/filtered.h"
#include "measure/rounding.h"

namespace snughull::detail::filtered {
namespace {

constexpr int table_steps = 64;

/// The arctangents of 0, 1/64, ... 1, in degrees.
const std::array<Ball, table_steps + 1>& arctangents() {
  static const auto table = [] {
    std::array<Ball, table_steps + 1> angles;
    for (int i = 0; i <= table_steps; ++i) {
      const auto [head, tail] = split_arctangent(static_cast<double>(i) / table_steps);
      angles[i] = Ball::sum(head, tail, 0x1p-105 * head);
    }
    return angles;
  }();
  return table;
}

/// atan z for |z| <= 2^-7, nearly, in radians.
///
/// The series after its first term is summed in doubles, from the head of z. That head is off by u,
/// which the cube triples; the constant 1/3, one sum and three products add 5u; and the terms that
/// are left out are below 2^-57 of the result. So 16u covers it, with the last sums. An error in z
/// moves those terms by at most z² times as much.
Ball small_arctangent(const Ball& z) {
  const double square = z.head * z.head;
  const double series = -1.0 / 3 + square * (1.0 / 5 + square * (-1.0 / 7 + square * (1.0 / 9)));
  const double rest = z.head * square * series;
  return z + Ball(rest, 0, 0x1p-49 * std::abs(rest) + z.error);
}

}  // namespace

std::optional<double> angle(const Vector<Ball>& direction) {
  if (direction.x.head == 0) return 0;
  if (direction.y.head == 0) return 90;
  const bool is_steep = std::abs(direction.x.head) <= std::abs(direction.y.head);
  const Ball small = abs(is_steep ? direction.x : direction.y);
  const Ball large = abs(is_steep ? direction.y : direction.x);
  const int step = static_cast<int>(2 * table_steps * (small.head / large.head) + 1) / 2;
  const Ball& known = arctangents()[step];
  const auto nearest = with_fast_fma([&] {
    const Ball degrees_a_radian{0x1.ca5dc1a63c1f8p+5, -0x1.1e7ab456405f9p-49, 0x1p-101};
    // atan t = atan c + atan((t - c) / (1 + ct)), where c is the nearest tangent of the table.
    const Ball tangent(static_cast<double>(step) / table_steps);
    Ball bearing = known + degrees_a_radian * small_arctangent((small - tangent * large) /
                                                               (large + tangent * small));
    if (!is_steep) bearing = Ball(90) - bearing;
    if ((direction.x.head < 0) != (direction.y.head < 0)) bearing = Ball(180) - bearing;
    return bearing.nearest();
  });
  return nearest == 180 ? 0 : nearest;
}

}  // namespace snughull::detail::filtered
