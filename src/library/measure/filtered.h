#pragma once

// The floating-point stage. Each function takes tame coordinates, and gives what its namesake in
// exact.h gives, or nothing if it cannot be sure of that.

#include <snughull/measure/detail/vertex_cursors.h>
#include <snughull/measure/results.h>

#include <array>
#include <optional>

#include "measure/ball.h"
#include "measure/supports.h"

namespace snughull::detail::filtered {

std::optional<CGAL::Sign> compare_sizes(const Chord<Point_2d>& a, const Chord<Point_2d>& b);
std::optional<CGAL::Sign> compare_sizes(const Strip<Point_2d>& a, const Strip<Point_2d>& b);
std::optional<CGAL::Sign> compare_sizes(const Box<Point_2d>& a, const Box<Point_2d>& b);

std::optional<double> area(Vertex_cursors<Point_2d>& hull);
std::optional<double> perimeter(Vertex_cursors<Point_2d>& hull);

std::optional<double> length(const Chord<Point_2d>& chord);
std::optional<double> covering_length(const Chord<Point_2d>& chord);
std::optional<double> width(const Strip<Point_2d>& strip);
std::optional<double> area(const Box<Point_2d>& box);
std::optional<Hull_rectangle_sides> sides(const Box<Point_2d>& box);
std::optional<std::array<Point_2d, 4>> corners(const Box<Point_2d>& box);
std::optional<Hull_circle> circle(const Disk<Point_2d>& disk);

/// Of a direction that is not zero and has no error.
std::optional<double> angle(const Vector<Ball>& direction);

}  // namespace snughull::detail::filtered
