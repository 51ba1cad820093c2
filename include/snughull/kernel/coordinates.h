#pragma once

// Reads the coordinates of a point type that stores them as built-in numbers.

#include <snughull/kernel/predicates.h>

#include <concepts>
#include <type_traits>

namespace snughull {
namespace detail {

template <class T>
concept Builtin_number =
    std::same_as<T, double> || std::same_as<T, float> || (std::integral<T> && sizeof(T) <= 8);

template <class X, class Y>
concept Builtin_pair = Builtin_number<std::remove_cvref_t<X>> &&
                       std::same_as<std::remove_cvref_t<X>, std::remove_cvref_t<Y>>;

template <class Point>
concept Has_coordinate_functions =
    requires(const Point& p) { requires Builtin_pair<decltype(p.x()), decltype(p.y())>; };

template <class Point>
concept Has_coordinate_members =
    requires(const Point& p) { requires Builtin_pair<decltype(p.x), decltype(p.y)>; };

/// The pair without loss: as doubles where they can hold it.
template <Builtin_number Number>
auto make_coordinates(Number x, Number y) {
  if constexpr (std::integral<Number> && sizeof(Number) > 4) {
    return Integer_point<Number>{x, y};
  } else {
    return Point_2d{static_cast<double>(x), static_cast<double>(y)};
  }
}

}  // namespace detail

/// A point with `x()` and `y()`, or `x` and `y`, that are `double`, `float` or a built-in integer.
template <class Point>
concept Builtin_point_2 =
    detail::Has_coordinate_functions<Point> || detail::Has_coordinate_members<Point>;

namespace detail {

template <Builtin_point_2 Point>
auto coordinates_of(const Point& p) {
  if constexpr (Has_coordinate_functions<Point>) {
    return detail::make_coordinates(p.x(), p.y());
  } else {
    return detail::make_coordinates(p.x, p.y);
  }
}

/// Reads a point's own coordinates. Other readers go through a property map first.
struct Own_coordinates {
  template <Builtin_point_2 Point>
  auto operator()(const Point& p) const {
    return detail::coordinates_of(p);
  }
};

/// The exact predicates on whatever `Read` gives coordinates for.
template <class Read>
struct Coordinate_geometry {
  [[no_unique_address]] Read coordinates;

  bool less(const auto& p, const auto& q) const {
    const auto a = coordinates(p);
    const auto b = coordinates(q);
    return a.x == b.x ? a.y < b.y : a.x < b.x;
  }

  bool less_yx(const auto& p, const auto& q) const {
    const auto a = coordinates(p);
    const auto b = coordinates(q);
    return a.y == b.y ? a.x < b.x : a.y < b.y;
  }

  [[gnu::always_inline]] CGAL::Orientation orientation(const auto& p, const auto& q,
                                                       const auto& r) const {
    const auto a = coordinates(p);
    return detail::cross_sign(a, coordinates(q), a, coordinates(r));
  }

  CGAL::Comparison_result compare_slope(const auto& p, const auto& q, const auto& r,
                                        const auto& s) const {
    // Once both pairs point to the right or straight up, the steeper one turns left of the other.
    const CGAL::Sign turn =
        detail::cross_sign(coordinates(r), coordinates(s), coordinates(p), coordinates(q));
    return less(p, q) == less(r, s) ? turn : CGAL::opposite(turn);
  }
};

using Plain_geometry = Coordinate_geometry<Own_coordinates>;

}  // namespace detail
}  // namespace snughull
