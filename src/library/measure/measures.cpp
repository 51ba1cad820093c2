#include <snughull/measure/measures.h>

#include <algorithm>
#include <optional>

#include "measure/caliper.h"
#include "measure/covering_corners.h"
#include "measure/rounding.h"

namespace snughull::detail {
namespace {

/// Calls `visit(base, top)` for each edge, with the first vertex that is farthest from its line.
template <class Coordinates, class Visit>
void for_each_antipode(Vertex_cursors<Coordinates>& hull, Visit visit) {
  Caliper base(hull, 0);
  Caliper top(hull, 1);
  for (std::size_t i = 0; i < hull.size(); ++i, base.advance()) {
    if (top.index() == base.index()) top.advance();
    top.turn(base, [&](const auto& edge) { return cross(base.edge(), edge) > 0; });
    visit(base, top);
  }
}

/// A positive fraction that is compared without dividing.
template <class Number>
struct Fraction {
  Number above;
  Number below;

  bool operator<(const Fraction& other) const { return above * other.below < other.above * below; }
  mpq_class value() const { return rational(above) / rational(below); }
};

/// A rectangle on an edge: its extent along the edge and across it, each times the edge's length.
template <class Vector, class Number>
struct Box {
  Vector origin;
  Vector along;
  Number left;
  Number right;
  Number top;

  Fraction<Number> area() const { return {(right - left) * top, dot(along, along)}; }

  std::optional<std::array<Point_2d, 4>> corners() const {
    const Rational_point unit{rational(along.x), rational(along.y)};
    const mpq_class square = unit.x * unit.x + unit.y * unit.y;
    const auto at = [&](const mpq_class& s, const mpq_class& t) {
      return Rational_point{rational(origin.x) + (s * unit.x - t * unit.y) / square,
                            rational(origin.y) + (s * unit.y + t * unit.x) / square};
    };
    return covering_corners({at(rational(left), 0), at(rational(right), 0),
                             at(rational(right), rational(top)), at(rational(left), rational(top))},
                            unit);
  }
};

}  // namespace

template <class Coordinates>
double Measures<Coordinates>::area(Vertex_cursors<Coordinates>& hull) {
  if (hull.size() == 0) return 0;
  Caliper cursor(hull, 0);
  typename Caliper<Coordinates>::Number twice = 0;
  for (std::size_t i = 0; i < hull.size(); ++i, cursor.advance())
    twice += cross(cursor.vertex(), cursor.following());
  return nearest_double(rational(twice) / 2);
}

template <class Coordinates>
double Measures<Coordinates>::perimeter(Vertex_cursors<Coordinates>& hull) {
  if (hull.size() == 0) return 0;
  Caliper cursor(hull, 0);
  for (mpfr_prec_t precision = first_precision;; precision *= 2) {
    // The bounds part for ever only round a tie. A tie is rational, and a sum of square roots is
    // rational only if each of them is.
    Enclosed_sum sum(precision);
    std::optional<mpq_class> rational_sum = 0;
    for (std::size_t i = 0; i < hull.size(); ++i, cursor.advance()) {
      const mpq_class square = rational(dot(cursor.edge(), cursor.edge()));
      sum.add_square_root(square);
      const auto length = rational_sum ? rational_square_root(square) : std::nullopt;
      rational_sum = length ? std::optional<mpq_class>(*rational_sum + *length) : std::nullopt;
    }
    if (rational_sum) return nearest_double(*rational_sum);
    if (const auto nearest = sum.nearest()) return *nearest;
  }
}

template <class Coordinates>
Hull_diameter Measures<Coordinates>::diameter(Vertex_cursors<Coordinates>& hull) {
  Hull_diameter diameter;
  if (hull.size() == 0) return diameter;
  typename Caliper<Coordinates>::Number longest = 0;
  const auto consider = [&](const auto& p, std::size_t i, const auto& q, std::size_t j) {
    const auto chord = q - p;
    if (auto square = dot(chord, chord); longest < square) {
      longest = std::move(square);
      std::tie(diameter.from, diameter.to) = std::minmax(i, j);
    }
  };
  // Every antipodal pair is an end of some edge and its antipode, or, where two edges are parallel,
  // the vertex after that antipode.
  for_each_antipode(hull, [&](const auto& base, const auto& top) {
    const std::size_t after_base = (base.index() + 1) % hull.size();
    consider(base.vertex(), base.index(), top.vertex(), top.index());
    consider(base.following(), after_base, top.vertex(), top.index());
    consider(base.following(), after_base, top.following(), (top.index() + 1) % hull.size());
  });
  diameter.length = nearest_square_root(rational(longest));
  return diameter;
}

template <class Coordinates>
Hull_width Measures<Coordinates>::width(Vertex_cursors<Coordinates>& hull) {
  using Number = typename Caliper<Coordinates>::Number;
  Hull_width width;
  if (hull.size() < 3) return width;
  std::optional<Fraction<Number>> least;
  for_each_antipode(hull, [&](const auto& base, const auto& top) {
    const Number height = cross(base.edge(), top.vertex() - base.vertex());
    Fraction<Number> square{height * height, dot(base.edge(), base.edge())};
    if (square.below == 0 || (least && !(square < *least))) return;
    least = std::move(square);
    width = {0, base.index(), top.index()};
  });
  if (least) width.width = nearest_square_root(least->value());
  return width;
}

template <class Coordinates>
Hull_rectangle Measures<Coordinates>::rectangle(Vertex_cursors<Coordinates>& hull) {
  using Number = typename Caliper<Coordinates>::Number;
  using Candidate = Box<typename Caliper<Coordinates>::Vector, Number>;
  Hull_rectangle rectangle;
  if (hull.size() == 0) return rectangle;
  Caliper right(hull, 2);
  Caliper left(hull, 3);
  Candidate best{right.vertex(), {1, 0}, 0, 0, 0};  // It stays if the hull is one point.
  std::optional<Fraction<Number>> least;
  for_each_antipode(hull, [&](const auto& base, const auto& top) {
    const auto& along = base.edge();
    if (along.x == 0 && along.y == 0) return;
    right.turn(base, [&](const auto& edge) { return dot(along, edge) > 0; });
    left.turn(top, [&](const auto& edge) { return dot(along, edge) < 0; });
    Candidate box{base.vertex(), along, dot(along, left.vertex() - base.vertex()),
                  dot(along, right.vertex() - base.vertex()),
                  cross(along, top.vertex() - base.vertex())};
    Fraction<Number> area = box.area();
    if (least && !(area < *least)) return;
    least = std::move(area);
    best = std::move(box);
    rectangle.edge = base.index();
  });
  rectangle.area = nearest_double(best.area().value());
  rectangle.corners = best.corners();
  return rectangle;
}

template struct Measures<Point_2d>;
template struct Measures<Rational_point>;

}  // namespace snughull::detail
