// The covering corners of a rectangle, by the same steps as in exact_shapes.cpp.

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "measure/exact.h"
#include "measure/filtered.h"
#include "measure/rough.h"

namespace snughull::detail::filtered {
namespace {

using Corners = std::array<Point_2d, 4>;
using True_corners = std::array<Vector<Ball>, 4>;

/// The foot of `p` on the side through `on_side`, if it is one of the two. Then it is a double.
std::optional<Point_2d> vertex_at_foot(const Box<Point_2d>& box, Point_2d on_side, Point_2d p) {
  if (p == on_side || dot_sign(box.from, box.to, on_side, p) == CGAL::ZERO) return on_side;
  if (cross_sign(box.from, box.to, on_side, p) == CGAL::ZERO) return p;
  return std::nullopt;
}

True_corners true_corners(const Box<Point_2d>& box) {
  const auto along = between<Ball>(box.from, box.to);
  const Ball square = dot(along, along);
  True_corners corners;
  for (std::size_t i = 0; i < 4; ++i) {
    const auto [on_side, p] = box.points_of_corner(i);
    if (const auto vertex = vertex_at_foot(box, on_side, p)) {
      corners[i] = {Ball(vertex->x), Ball(vertex->y)};
    } else {
      // Dividing last keeps a corner exact that small integers put on a double.
      const Ball reach = dot(along, between<Ball>(on_side, p));
      corners[i] = {Ball(on_side.x) + reach * along.x / square,
                    Ball(on_side.y) + reach * along.y / square};
    }
  }
  return corners;
}

/// One coordinate of the direction in which a corner moves out.
struct Outwards {
  double value;
  double error;
  CGAL::Sign sign;

  Outwards operator-() const { return {-value, error, CGAL::opposite(sign)}; }
};

/// (a + b) / (|a| + |b|), for numbers that are exact and not zero. It is ±1 if they have one sign.
/// Otherwise the head of the sum, the two of the divisor, its rounding, the quotient and the later
/// product with a margin each cost at most u.
std::optional<Outwards> outwards(const Ball& a, const Ball& b) {
  const Ball sum = a + b;
  const auto sign = sum.sign();
  if (!sign) return std::nullopt;
  if (*sign == CGAL::ZERO || (a.head > 0) == (b.head > 0))
    return Outwards{static_cast<double>(static_cast<int>(*sign)), 0, *sign};
  return Outwards{sum.head / (std::abs(a.head) + std::abs(b.head)), 0x1p-50, *sign};
}

std::optional<Corners> moved_out(const True_corners& truth, Vector<Outwards> diagonal,
                                 double margin) {
  const auto move = [margin](const Ball& value, const Outwards& out) {
    return (margin == 0 ? value : value + Ball(margin * out.value, 0, margin * out.error))
        .rounded_towards(out.sign);
  };
  Corners corners;
  for (std::size_t i = 0; i < 4; ++i) {
    const auto x = move(truth[i].x, diagonal.x);
    const auto y = move(truth[i].y, diagonal.y);
    if (!x || !y || !is_tame({*x, *y})) return std::nullopt;
    corners[i] = {*x, *y};
    diagonal = {-diagonal.y, diagonal.x};
  }
  return corners;
}

/// `truth - rounded`, with k = 2 roundings. The ball's error counts as one rounding of 2^54 times
/// as much, and a floor under the magnitude covers an underflow in products with it.
Rough offset(double rounded, const Ball& truth) {
  const double heads = truth.head - rounded;
  const double magnitude = std::abs(heads) + std::abs(truth.tail) + 0x1p54 * truth.error;
  return {heads + truth.tail, magnitude == 0 ? 0 : magnitude + 0x1p-300};
}

bool covers(const Corners& corners, const True_corners& truth, const Box<Point_2d>& box) {
  const auto offset_of = [&](std::size_t i) {
    return Vector<Rough>{offset(corners[i].x, truth[i].x), offset(corners[i].y, truth[i].y)};
  };
  const std::array inwards{offset_of(0), offset_of(1), offset_of(2), offset_of(3)};
  bool fails = false;
  unsigned doubts = 0;  // Bit 4i + j is for side i and true corner j.
  const auto require_inside = [&](std::size_t i, std::size_t j, Rough height) {
    fails |= height.value < -height.error();
    doubts |= static_cast<unsigned>(height.value < height.error()) << (4 * i + j);
  };
  // A side nearly always fails at one of its own ends, if at all.
  for (std::size_t i = 0; i < 4; ++i) {
    const auto side = between<Rough>(corners[i], corners[(i + 1) % 4]);
    for (const std::size_t j : {i, (i + 1) % 4}) require_inside(i, j, cross(side, inwards[j]));
  }
  if (fails) return false;
  for (std::size_t i = 0; i < 4; ++i) {
    const Point_2d from = corners[i];
    const Point_2d to = corners[(i + 1) % 4];
    if (cross_sign(from, to, from, corners[(i + 2) % 4]) != CGAL::POSITIVE) return false;
    const auto side = between<Rough>(from, to);
    for (const std::size_t j : {(i + 2) % 4, (i + 3) % 4})
      require_inside(i, j, cross(side, between<Rough>(from, corners[j])) + cross(side, inwards[j]));
  }
  for (; !fails && doubts != 0; doubts &= doubts - 1) {
    const auto bit = static_cast<std::size_t>(std::countr_zero(doubts));
    const Chord<Point_2d> side{corners[bit / 4], corners[(bit / 4 + 1) % 4]};
    fails = exact::side_of_corner(side, box, bit % 4) == CGAL::NEGATIVE;
  }
  return !fails;
}

std::optional<Corners> covering_corners(const Box<Point_2d>& box) {
  const True_corners truth = true_corners(box);
  Corners nearest;
  double size = 0;
  bool are_doubles = true;
  for (std::size_t i = 0; i < 4; ++i) {
    const auto x = truth[i].x.nearest();
    const auto y = truth[i].y.nearest();
    if (!x || !y) return std::nullopt;
    nearest[i] = {*x, *y};
    size = std::max({size, std::abs(*x), std::abs(*y)});
    are_doubles &= truth[i].x.is_double() && truth[i].y.is_double();
  }
  if (are_doubles) return nearest;

  const auto along = between<Ball>(box.from, box.to);
  const auto x = outwards(along.y, -along.x);
  const auto y = outwards(-along.x, -along.y);
  if (!x || !y) return std::nullopt;
  for (double margin = 0; margin < size; margin = std::max(2 * margin, size * 0x1p-54)) {
    const auto corners = moved_out(truth, {*x, *y}, margin);
    if (!corners || covers(*corners, truth, box)) return corners;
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
