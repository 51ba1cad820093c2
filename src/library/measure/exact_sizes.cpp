// The exact formulas that may be called once for each vertex.

#include <CGAL/Mpzf.h>

#include <concepts>
#include <optional>
#include <type_traits>

#include "measure/exact.h"
#include "measure/ring.h"
#include "measure/rounding.h"

namespace snughull::detail {

CGAL::Sign cross_sign(const Rational_point& a, const Rational_point& b, const Rational_point& c,
                      const Rational_point& d) {
  const int order = cmp((b.x - a.x) * (d.y - c.y), (b.y - a.y) * (d.x - c.x));
  return static_cast<CGAL::Sign>(static_cast<int>(order > 0) - static_cast<int>(order < 0));
}

CGAL::Sign dot_sign(const Rational_point& a, const Rational_point& b, const Rational_point& c,
                    const Rational_point& d) {
  return static_cast<CGAL::Sign>(sgn((b.x - a.x) * (d.x - c.x) + (b.y - a.y) * (d.y - c.y)));
}

namespace exact {
namespace {

/// Sums and products of doubles are binary fractions, which need no greatest common divisors.
template <class Point>
using Number_for = std::conditional_t<std::same_as<Point, Point_2d>, CGAL::Mpzf, mpq_class>;

mpq_class value_of(const CGAL::Mpzf& value) {
  mpq_class result;
  value.export_to_mpq_t(result.get_mpq_t());
  return result;
}

mpq_class value_of(mpq_class value) {
  return value;
}

template <class Number>
mpq_class value_of(const Fraction<Number>& fraction) {
  return value_of(fraction.above) / value_of(fraction.below);
}

}  // namespace

template <class Support>
mpq_class size(const Support& support) {
  return value_of(size_of<Number_for<decltype(Support::from)>>(support));
}

template <class Support>
CGAL::Sign compare_sizes(const Support& a, const Support& b) {
  return CGAL::sign(excess(size_of<CGAL::Mpzf>(a), size_of<CGAL::Mpzf>(b)));
}

CGAL::Sign side_of(const Disk<Point_2d>& disk, Point_2d p) {
  return CGAL::sign(equation_of<CGAL::Mpzf>(disk).power(between<CGAL::Mpzf>(disk.points[0], p)));
}

CGAL::Sign compare_sides(const Box<Point_2d>& box) {
  const auto along = between<CGAL::Mpzf>(box.from, box.to);
  return CGAL::sign(dot(along, between<CGAL::Mpzf>(box.left, box.right)) -
                    cross(along, between<CGAL::Mpzf>(box.from, box.top)));
}

CGAL::Sign side_of_corner(const Chord<Point_2d>& line, const Box<Point_2d>& box,
                          std::size_t corner) {
  const auto [on_side, p] = box.points_of_corner(corner);
  const auto along = between<CGAL::Mpzf>(box.from, box.to);
  const auto direction = between<CGAL::Mpzf>(line.from, line.to);
  return CGAL::sign(cross(direction, between<CGAL::Mpzf>(line.from, on_side)) * dot(along, along) +
                    cross(direction, along) * dot(along, between<CGAL::Mpzf>(on_side, p)));
}

template <class Point>
mpq_class area(Vertex_cursors<Point>& hull) {
  using Number = Number_for<Point>;
  Number twice = 0;
  for_each_edge(hull, [&](const Caliper<Point>& edge) {
    twice += cross(Vector<Number>{edge.from().x, edge.from().y},
                   Vector<Number>{edge.to().x, edge.to().y});
  });
  return abs(value_of(twice)) / 2;
}

template <class Point>
double perimeter(Vertex_cursors<Point>& hull) {
  for (mpfr_prec_t precision = first_precision;; precision *= 2) {
    // The bounds part for ever only round a tie. A tie is rational, and a sum of square roots is
    // rational only if each of them is.
    Enclosed_sum sum(precision);
    std::optional<mpq_class> rational_sum = 0;
    for_each_edge(hull, [&](const Caliper<Point>& edge) {
      const mpq_class square = size(Chord<Point>{edge.from(), edge.to()});
      sum.add_square_root(square);
      const auto length = rational_sum ? rational_square_root(square) : std::nullopt;
      rational_sum = length ? std::optional<mpq_class>(*rational_sum + *length) : std::nullopt;
    });
    if (rational_sum) return nearest_double(*rational_sum);
    if (const auto nearest = sum.nearest()) return *nearest;
  }
}

template mpq_class size(const Chord<Point_2d>&);
template mpq_class size(const Strip<Point_2d>&);
template mpq_class size(const Box<Point_2d>&);
template mpq_class size(const Chord<Rational_point>&);
template mpq_class size(const Strip<Rational_point>&);
template mpq_class size(const Box<Rational_point>&);
template CGAL::Sign compare_sizes(const Chord<Point_2d>&, const Chord<Point_2d>&);
template CGAL::Sign compare_sizes(const Strip<Point_2d>&, const Strip<Point_2d>&);
template CGAL::Sign compare_sizes(const Box<Point_2d>&, const Box<Point_2d>&);
template mpq_class area(Vertex_cursors<Point_2d>&);
template mpq_class area(Vertex_cursors<Rational_point>&);
template double perimeter(Vertex_cursors<Point_2d>&);
template double perimeter(Vertex_cursors<Rational_point>&);

}  // namespace exact
}  // namespace snughull::detail
