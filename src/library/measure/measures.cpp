// Each measure surveys the ring, chooses the vertices that fix its shape, and rounds its numbers:
// by the filter if that is sure, and otherwise exactly.

#include <snughull/kernel/floating_point_mode.h>
#include <snughull/measure/detail/compiled_measures.h>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <optional>

#include "measure/calipers.h"
#include "measure/rounding.h"
#include "measure/smallest_disk.h"

namespace snughull::detail {
namespace {

/// The answer of `filter(argument)` if the ring is tame and there is one, or else `fallback()`.
template <class Point, class Argument, class Filter, class Fallback>
auto filtered_or(const Vertex_cursors<Point>& hull, Argument& argument, Filter filter,
                 Fallback fallback) -> decltype(fallback()) {
  if constexpr (std::same_as<Point, Point_2d>) {
    if (hull.ring->is_tame) {
      if (const auto answer = filter(argument)) return *answer;
    }
  }
  return fallback();
}

template <class Point>
double area_of(const Vertex_cursors<Point>& hull, const Box<Point>& box) {
  return filtered_or(
      hull, box, [](const auto& of) { return filtered::area(of); },
      [&] { return nearest_double(exact::size(box)); });
}

template <class Point>
Hull_rectangle_sides sides_of(const Vertex_cursors<Point>& hull, const Box<Point>& box) {
  return filtered_or(hull, box, filtered::sides,
                     [&] { return exact::sides(exact::rational(box)); });
}

template <class Point>
auto corners_of(const Vertex_cursors<Point>& hull, const Box<Point>& box) {
  return filtered_or(hull, box, filtered::corners,
                     [&] { return exact::corners(exact::rational(box)); });
}

template <class Point>
Hull_rectangle rectangle_by(Chosen<Box<Point>> (*choose)(Vertex_cursors<Point>&),
                            Vertex_cursors<Point>& hull) {
  const std::size_t corners = survey(hull).corners;
  if (corners == 0) return {};
  if (corners == 1) {
    const Point p = hull.point(0, 0);
    return {0, 0, corners_of(hull, Box<Point>{p, p, p, p, p})};
  }
  const Chosen<Box<Point>> box = choose(hull);
  return {area_of(hull, box.support), box.first, corners_of(hull, box.support)};
}

template <class Point>
double covering_radius(Vertex_cursors<Point>& hull, Point_2d center) {
  if (!std::isfinite(center.x) || !std::isfinite(center.y)) return HUGE_VAL;
  const Point hub{center.x, center.y};
  Extreme<Chord<Point>, CGAL::LARGER> longest(hull.ring->is_tame && is_tame(center));
  for (std::size_t i = 0; i < hull.size; ++i) longest.offer({hub, hull.point(0, i)});
  return filtered_or(
      hull, longest.best(),
      [center](const auto& spoke) {
        return is_tame(center) ? filtered::covering_length(spoke) : std::nullopt;
      },
      [&] { return covering_square_root(exact::size(longest.best())); });
}

Point_2d rounded(Point_2d p, mpfr_rnd_t /*side*/) {
  return {p.x + 0.0, p.y + 0.0};
}

Point_2d rounded(const Rational_point& p, mpfr_rnd_t side) {
  return {directed_double(p.x, side), directed_double(p.y, side)};
}

}  // namespace

template <class Point>
double Measures<Point>::area(Hull& hull) {
  return in_default_mode([&] {
    survey(hull);
    return filtered_or(
        hull, hull, [](auto& of) { return filtered::area(of); },
        [&] { return nearest_double(exact::area(hull)); });
  });
}

template <class Point>
double Measures<Point>::perimeter(Hull& hull) {
  return in_default_mode([&] {
    survey(hull);
    return filtered_or(hull, hull, filtered::perimeter, [&] { return exact::perimeter(hull); });
  });
}

template <class Point>
Hull_diameter Measures<Point>::diameter(Hull& hull) {
  return in_default_mode([&]() -> Hull_diameter {
    if (survey(hull).corners < 2) return {};
    const auto chord = longest_chord(hull);
    return {filtered_or(hull, chord.support, filtered::length,
                        [&] { return nearest_square_root(exact::size(chord.support)); }),
            chord.first, chord.second};
  });
}

template <class Point>
Hull_width Measures<Point>::width(Hull& hull) {
  return in_default_mode([&]() -> Hull_width {
    if (survey(hull).corners < 3) return {};
    const auto strip = narrowest_strip(hull);
    return {filtered_or(hull, strip.support, filtered::width,
                        [&] { return nearest_square_root(exact::size(strip.support)); }),
            strip.first, strip.second};
  });
}

template <class Point>
Hull_rectangle Measures<Point>::min_rectangle(Hull& hull) {
  return in_default_mode([&] { return rectangle_by(smallest_box<Point>, hull); });
}

template <class Point>
Hull_rectangle Measures<Point>::narrowest_rectangle(Hull& hull) {
  return in_default_mode([&] { return rectangle_by(narrowest_box<Point>, hull); });
}

template <class Point>
Hull_rectangle_sides Measures<Point>::rectangle_sides(Hull& hull) {
  return in_default_mode([&]() -> Hull_rectangle_sides {
    if (survey(hull).corners < 2) return {};
    return sides_of(hull, smallest_box(hull).support);
  });
}

template <class Point>
Hull_circle Measures<Point>::min_circle(Hull& hull) {
  return in_default_mode([&]() -> Hull_circle {
    if (survey(hull).corners == 0) return {};
    const Basis<Point> basis = smallest_disk(hull);
    Hull_circle circle = filtered_or(hull, basis.disk, filtered::circle,
                                     [&] { return exact::circle(exact::rational(basis.disk)); });
    circle.covering_radius = covering_radius(hull, circle.center);
    circle.support_size = basis.disk.size;
    auto [a, b, c] = basis.positions;  // Those that are not in use repeat the last.
    const std::size_t least = std::min({a, b, c});
    const std::size_t greatest = std::max({a, b, c});
    circle.support = circle.support_size == 3
                         ? std::array{least, a + b + c - least - greatest, greatest}
                         : std::array<std::size_t, 3>{least, greatest, 0};
    return circle;
  });
}

template <class Point>
std::optional<Hull_envelope> Measures<Point>::envelope(Hull& hull) {
  return in_default_mode([&]() -> std::optional<Hull_envelope> {
    if (survey(hull).corners == 0) return std::nullopt;
    Point low = hull.point(0, 0);
    Point high = low;
    for (std::size_t i = 1; i < hull.size; ++i) {
      const Point p = hull.point(0, i);
      low = {std::min(low.x, p.x), std::min(low.y, p.y)};
      high = {std::max(high.x, p.x), std::max(high.y, p.y)};
    }
    return Hull_envelope{rounded(low, MPFR_RNDD), rounded(high, MPFR_RNDU)};
  });
}

template <class Point>
Hull_measures Measures<Point>::all(Hull& hull) {
  return in_default_mode([&] {
    Hull_measures result;
    result.area = area(hull);
    result.perimeter = perimeter(hull);
    result.diameter = diameter(hull).length;
    result.width = width(hull).width;
    result.circle = min_circle(hull);
    if (hull.ring->corners >= 2) {
      const Box<Point> box = smallest_box(hull).support;
      result.rectangle_area = area_of(hull, box);
      result.rectangle_sides = sides_of(hull, box);
    }
    return result;
  });
}

template <class Point>
mpq_class Measures<Point>::exact_area(Hull& hull) {
  return in_default_mode([&] {
    survey(hull);
    return exact::area(hull);
  });
}

template <class Point>
mpq_class Measures<Point>::exact_squared_diameter(Hull& hull) {
  return in_default_mode([&] {
    return survey(hull).corners < 2 ? mpq_class(0) : exact::size(longest_chord(hull).support);
  });
}

template struct Measures<Point_2d>;
template struct Measures<Rational_point>;

}  // namespace snughull::detail
