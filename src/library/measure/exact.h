#pragma once

// The exact stage, which always answers. Its templates are compiled for `Point_2d` and
// `Rational_point`, and every double that it gives is the nearest one unless it says otherwise.

#include <snughull/measure/detail/vertex_cursors.h>
#include <snughull/measure/results.h>

#include <array>
#include <cstddef>
#include <optional>

#include "measure/supports.h"

namespace snughull::detail::exact {

/// `size_of` a chord, a strip or a box.
template <class Support>
mpq_class size(const Support& support);

/// The sign of `size(a) - size(b)`, for supports of doubles.
template <class Support>
CGAL::Sign compare_sizes(const Support& a, const Support& b);

/// POSITIVE if `p` is outside.
CGAL::Sign side_of(const Disk<Point_2d>& disk, Point_2d p);

/// POSITIVE if the box is longer along its edge than across it.
CGAL::Sign compare_sides(const Box<Point_2d>& box);

/// POSITIVE if that corner of the box is to the left of the line.
CGAL::Sign side_of_corner(const Chord<Point_2d>& line, const Box<Point_2d>& box,
                          std::size_t corner);

/// Of a surveyed ring.
template <class Point>
mpq_class area(Vertex_cursors<Point>& hull);
template <class Point>
double perimeter(Vertex_cursors<Point>& hull);

Hull_rectangle_sides sides(const Box<Rational_point>& box);

/// As `Hull_rectangle` describes them. All points of the box may be equal.
std::optional<std::array<Point_2d, 4>> corners(const Box<Rational_point>& box);

/// Sets only the centre and the radius.
Hull_circle circle(const Disk<Rational_point>& disk);

inline Rational_point rational(Point_2d p) {
  return {p.x, p.y};
}

inline const Rational_point& rational(const Rational_point& p) {
  return p;
}

template <class Point>
Box<Rational_point> rational(const Box<Point>& box) {
  return {rational(box.from), rational(box.to), rational(box.top), rational(box.left),
          rational(box.right)};
}

template <class Point>
Disk<Rational_point> rational(const Disk<Point>& disk) {
  return {{rational(disk.points[0]), rational(disk.points[1]), rational(disk.points[2])},
          disk.size};
}

}  // namespace snughull::detail::exact
