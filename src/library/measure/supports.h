#pragma once

// Each shape as the few vertices that fix it, and its formulas. A formula is written once, for the
// number type of any stage: `Rough`, `Ball`, or an exact one.

#include <snughull/kernel/predicates.h>
#include <snughull/measure/detail/exact_coordinates.h>

#include <array>
#include <cstddef>
#include <utility>

namespace snughull::detail {

template <class Number>
struct Vector {
  Number x;
  Number y;

  friend Number cross(const Vector& a, const Vector& b) { return a.x * b.y - a.y * b.x; }
  friend Number dot(const Vector& a, const Vector& b) { return a.x * b.x + a.y * b.y; }
};

template <class Number, class Point>
Vector<Number> between(const Point& from, const Point& to) {
  if constexpr (requires { Number::difference(to.x, from.x); }) {
    return {Number::difference(to.x, from.x), Number::difference(to.y, from.y)};
  } else {
    return {Number(to.x) - Number(from.x), Number(to.y) - Number(from.y)};
  }
}

/// The sign of (b - a) x (d - c), as the kernel gives it for doubles.
CGAL::Sign cross_sign(const Rational_point& a, const Rational_point& b, const Rational_point& c,
                      const Rational_point& d);

/// The sign of (b - a) . (d - c).
CGAL::Sign dot_sign(const Rational_point& a, const Rational_point& b, const Rational_point& c,
                    const Rational_point& d);

[[gnu::always_inline]] inline CGAL::Sign dot_sign(Point_2d a, Point_2d b, Point_2d c, Point_2d d) {
  return cross_sign(a, b, {-c.y, c.x}, {-d.y, d.x});
}

template <class Point>
struct Chord {
  Point from;
  Point to;
};

/// Between the line of an edge, which has the hull on its left, and its parallel through `top`.
template <class Point>
struct Strip {
  Point from;
  Point to;
  Point top;
};

/// The part of a strip between the perpendiculars through `left` and `right`.
template <class Point>
struct Box {
  Point from;
  Point to;
  Point top;
  Point left;
  Point right;

  /// Corner i, counterclockwise from the left one on the edge, is on the parallel to the edge
  /// through the first of these points, and on the perpendicular through the second.
  std::pair<const Point&, const Point&> points_of_corner(std::size_t i) const {
    return {i == 0 ? from : i == 1 ? to : top, i == 0 || i == 3 ? left : right};
  }
};

/// One point, the ends of a diameter, or a counterclockwise triangle on the circle.
template <class Point>
struct Disk {
  std::array<Point, 3> points;
  std::size_t size;
};

/// Its denominator is positive.
template <class Number>
struct Fraction {
  Number above;
  Number below;
};

/// Has the sign of a - b.
template <class Number>
Number excess(const Number& a, const Number& b) {
  return a - b;
}

template <class Number>
Number excess(const Fraction<Number>& a, const Fraction<Number>& b) {
  return a.above * b.below - b.above * a.below;
}

/// The square of its length.
template <class Number, class Point>
Number size_of(const Chord<Point>& chord) {
  const auto along = between<Number>(chord.from, chord.to);
  return dot(along, along);
}

/// The square of its width.
template <class Number, class Point>
Fraction<Number> size_of(const Strip<Point>& strip) {
  const auto along = between<Number>(strip.from, strip.to);
  const Number height = cross(along, between<Number>(strip.from, strip.top));
  return {height * height, dot(along, along)};
}

/// Its area.
template <class Number, class Point>
Fraction<Number> size_of(const Box<Point>& box) {
  const auto along = between<Number>(box.from, box.to);
  return {dot(along, between<Number>(box.left, box.right)) *
              cross(along, between<Number>(box.from, box.top)),
          dot(along, along)};
}

/// The circle of a disk. Its centre is at `offset / (2 scale)` from the disk's first point, and
/// `scale` is positive.
template <class Number>
struct Circle_equation {
  Number scale;
  Vector<Number> offset;

  /// For a point at `v` from the first: `scale` times the excess of its squared distance from the
  /// centre over the squared radius.
  Number power(const Vector<Number>& v) const { return scale * dot(v, v) - dot(offset, v); }
};

template <class Number, class Point>
Circle_equation<Number> equation_of(const Disk<Point>& disk) {
  const auto b = between<Number>(disk.points[0], disk.points[disk.size == 1 ? 0 : 1]);
  if (disk.size < 3) return {Number(1), b};
  const auto c = between<Number>(disk.points[0], disk.points[2]);
  const Number b_squared = dot(b, b);
  const Number c_squared = dot(c, c);
  return {cross(b, c), {b_squared * c.y - c_squared * b.y, c_squared * b.x - b_squared * c.x}};
}

}  // namespace snughull::detail
