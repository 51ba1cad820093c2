// Choices and numbers in twice the precision of a double.

#include <cmath>
#include <utility>

#include "measure/exact.h"
#include "measure/filtered.h"
#include "measure/ring.h"

namespace snughull::detail::filtered {
namespace {

// Buildings and pixels have sides along the axes. Their lengths are differences of doubles, which
// often lie halfway between two doubles, so the next two functions keep them exact.

Ball length_of(const Vector<Ball>& v) {
  if (v.x.head == 0) return abs(v.y);
  return v.y.head == 0 ? abs(v.x) : sqrt(dot(v, v));
}

/// How far `v` reaches in a direction, which must not point away from it.
Ball extent(const Vector<Ball>& direction, const Vector<Ball>& v) {
  if (direction.x.head == 0) return abs(v.y);
  return direction.y.head == 0 ? abs(v.x) : dot(direction, v) / sqrt(dot(direction, direction));
}

Vector<Ball> turned_left(const Vector<Ball>& v) {
  return {-v.y, v.x};
}

template <class Support>
std::optional<CGAL::Sign> compare_balls(const Support& a, const Support& b) {
  return with_fast_fma([&] { return excess(size_of<Ball>(a), size_of<Ball>(b)).sign(); });
}

bool have_one_magnitude(const Ball& a, const Ball& b) {
  return abs(a).head == abs(b).head && abs(a).tail == abs(b).tail;
}

/// Whether the box is twice the triangle of its edge and its top.
bool ends_with_its_edge(const Box<Point_2d>& box) {
  return dot_sign(box.from, box.to, box.from, box.left) == CGAL::ZERO &&
         dot_sign(box.from, box.to, box.to, box.right) == CGAL::ZERO;
}

/// The centre's x, if two points at one height tell it; or its y, with the members exchanged. It is
/// then often halfway between two doubles.
std::optional<double> middle_of_level_pair(const Disk<Point_2d>& disk, double Point_2d::* wanted,
                                           double Point_2d::* level) {
  for (std::size_t i = 0; i < 3; ++i) {
    const Point_2d& p = disk.points[i];
    const Point_2d& q = disk.points[(i + 1) % 3];
    if (p.*level == q.*level) return (p.*wanted + q.*wanted) / 2 + 0.0;
  }
  return std::nullopt;
}

}  // namespace

// A tie of numbers with many digits is beyond a ball, so the common ones are told by their cause.
// Both supports must be those of one hull.

std::optional<CGAL::Sign> compare_sizes(const Chord<Point_2d>& a, const Chord<Point_2d>& b) {
  const auto first = between<Ball>(a.from, a.to);
  const auto second = between<Ball>(b.from, b.to);
  if (have_one_magnitude(first.x, second.x) && have_one_magnitude(first.y, second.y))
    return CGAL::ZERO;
  return compare_balls(a, b);
}

std::optional<CGAL::Sign> compare_sizes(const Strip<Point_2d>& a, const Strip<Point_2d>& b) {
  if (cross_sign(a.from, a.to, b.from, b.to) == CGAL::ZERO) return CGAL::ZERO;
  return compare_balls(a, b);
}

std::optional<CGAL::Sign> compare_sizes(const Box<Point_2d>& a, const Box<Point_2d>& b) {
  if (dot_sign(a.from, a.to, b.from, b.to) == CGAL::ZERO ||
      cross_sign(a.from, a.to, b.from, b.to) == CGAL::ZERO)
    return CGAL::ZERO;
  const bool share_a_triangle = (a.to == b.from && a.top == b.to && a.from == b.top) ||
                                (b.to == a.from && b.top == a.to && b.from == a.top);
  if (share_a_triangle && ends_with_its_edge(a) && ends_with_its_edge(b)) return CGAL::ZERO;
  return compare_balls(a, b);
}

std::optional<double> area(Vertex_cursors<Point_2d>& hull) {
  if (hull.ring->corners < 3) return 0;
  return with_fast_fma([&] {
    // A fan of triangles from the first corner.
    Caliper<Point_2d> edge(hull);
    const Point_2d hub = edge.from();
    auto spoke = between<Ball>(hub, edge.to());
    Ball_sum twice;
    for (std::size_t i = 2; i < hull.ring->corners; ++i) {
      edge.advance();
      const auto next = between<Ball>(hub, edge.to());
      twice.add(spoke.x * next.y);
      twice.add(-(spoke.y * next.x));
      spoke = next;
    }
    const auto nearest = twice.total().nearest();
    return nearest ? std::optional(std::abs(*nearest) / 2) : std::nullopt;
  });
}

std::optional<double> perimeter(Vertex_cursors<Point_2d>& hull) {
  return with_fast_fma([&] {
    Ball_sum sum;
    for_each_edge(hull, [&](const Caliper<Point_2d>& edge) {
      sum.add(length_of(between<Ball>(edge.from(), edge.to())));
    });
    return sum.total().nearest();
  });
}

std::optional<double> length(const Chord<Point_2d>& chord) {
  return with_fast_fma([&] { return length_of(between<Ball>(chord.from, chord.to)).nearest(); });
}

std::optional<double> covering_length(const Chord<Point_2d>& chord) {
  return with_fast_fma([&] { return length_of(between<Ball>(chord.from, chord.to)).ceiling(); });
}

std::optional<double> width(const Strip<Point_2d>& strip) {
  return with_fast_fma([&] {
    const auto along = between<Ball>(strip.from, strip.to);
    return extent(turned_left(along), between<Ball>(strip.from, strip.top)).nearest();
  });
}

std::optional<double> area(const Box<Point_2d>& box) {
  if (box.top == box.from || box.top == box.to) return 0;
  return with_fast_fma([&] {
    const auto span = between<Ball>(box.left, box.right);
    const auto rise = between<Ball>(box.from, box.top);
    if (box.from.y == box.to.y) return abs(span.x * rise.y).nearest();
    if (box.from.x == box.to.x) return abs(span.y * rise.x).nearest();
    const Fraction<Ball> size = size_of<Ball>(box);
    return (size.above / size.below).nearest();
  });
}

std::optional<Hull_rectangle_sides> sides(const Box<Point_2d>& box) {
  const auto along = between<Ball>(box.from, box.to);
  const auto [base, upright] = with_fast_fma([&] {
    const bool is_flat = box.top == box.from || box.top == box.to;
    return std::pair(
        extent(along, between<Ball>(box.left, box.right)),
        is_flat ? Ball() : extent(turned_left(along), between<Ball>(box.from, box.top)));
  });
  const auto first = base.nearest();
  const auto second = upright.nearest();
  if (!first || !second) return std::nullopt;
  const CGAL::Sign order = *first == *second  ? exact::compare_sides(box)
                           : *first > *second ? CGAL::POSITIVE
                                              : CGAL::NEGATIVE;
  const bool is_below_90 = along.x.head == 0 || along.x.head * along.y.head > 0;
  const bool base_is_long = order == CGAL::ZERO ? is_below_90 : order == CGAL::POSITIVE;
  const auto bearing = angle(base_is_long ? along : turned_left(along));
  if (!bearing) return std::nullopt;
  return Hull_rectangle_sides{std::max(*first, *second), std::min(*first, *second), *bearing};
}

std::optional<Hull_circle> circle(const Disk<Point_2d>& disk) {
  const Point_2d a = disk.points[0];
  if (disk.size < 3) {
    const Point_2d b = disk.points[disk.size - 1];
    const auto diameter = length({a, b});
    if (!diameter) return std::nullopt;
    return Hull_circle{.center = {(a.x + b.x) / 2 + 0.0, (a.y + b.y) / 2 + 0.0},
                       .radius = *diameter / 2};
  }
  return with_fast_fma([&]() -> std::optional<Hull_circle> {
    const Circle_equation<Ball> equation = equation_of<Ball>(disk);
    const Ball divisor{2 * equation.scale.head, 2 * equation.scale.tail, 2 * equation.scale.error};
    auto x = middle_of_level_pair(disk, &Point_2d::x, &Point_2d::y);
    auto y = middle_of_level_pair(disk, &Point_2d::y, &Point_2d::x);
    if (!x) x = (Ball(a.x) + equation.offset.x / divisor).nearest();
    if (!y) y = (Ball(a.y) + equation.offset.y / divisor).nearest();
    const auto radius = (sqrt(dot(equation.offset, equation.offset)) / divisor).nearest();
    if (!x || !y || !radius) return std::nullopt;
    return Hull_circle{.center = {*x, *y}, .radius = *radius};
  });
}

}  // namespace snughull::detail::filtered
