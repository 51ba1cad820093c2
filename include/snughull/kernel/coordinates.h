#pragma once

// Reads the coordinates of a point type that stores them as built-in numbers.

#include <snughull/kernel/floating_point_mode.h>
#include <snughull/kernel/predicates.h>

#include <array>
#include <concepts>
#include <type_traits>
#include <utility>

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

template <class T>
void accept_couple(const std::array<T, 2>&);
template <class X, class Y>
void accept_couple(const std::pair<X, Y>&);

/// A `std::array` of two or a `std::pair`, or a class derived from one.
template <class Point>
concept Couple = requires(const Point& p) { detail::accept_couple(p); };

template <class Point>
concept Has_coordinate_elements = Couple<Point> && requires(const Point& p) {
  requires Builtin_pair<decltype(std::get<0>(p)), decltype(std::get<1>(p))>;
};

/// A plain conversion would turn a subnormal into zero on a thread that flushes them.
[[gnu::const]] double widen_in_any_mode(float value) noexcept;

/// The pair without loss: as doubles where they can hold it.
template <Builtin_number Number>
[[gnu::always_inline]] inline auto make_coordinates(Number x, Number y,
                                                    [[maybe_unused]] bool may_flush = true) {
  if constexpr (std::integral<Number> && sizeof(Number) > 4) {
    return Integer_point<Number>{x, y};
  } else if constexpr (std::same_as<Number, float>) {
    return Point_2d{may_flush ? detail::widen_in_any_mode(x) : x,
                    may_flush ? detail::widen_in_any_mode(y) : y};
  } else {
    return Point_2d{static_cast<double>(x), static_cast<double>(y)};
  }
}

}  // namespace detail

/// A point whose two coordinates are both `double`, both `float` or both one built-in integer type.
/// They are `x()` and `y()`, members `x` and `y`, or the elements of a `std::array` or `std::pair`.
template <class Point>
concept Builtin_point_2 =
    detail::Has_coordinate_functions<Point> || detail::Has_coordinate_members<Point> ||
    detail::Has_coordinate_elements<Point>;

namespace detail {

template <Builtin_point_2 Point>
[[gnu::always_inline]] inline auto coordinates_of(const Point& p, bool may_flush = true) {
  if constexpr (Has_coordinate_functions<Point>) {
    return detail::make_coordinates(p.x(), p.y(), may_flush);
  } else if constexpr (Has_coordinate_members<Point>) {
    return detail::make_coordinates(p.x, p.y, may_flush);
  } else {
    return detail::make_coordinates(std::get<0>(p), std::get<1>(p), may_flush);
  }
}

/// Reads a point's own coordinates. Other readers project it, or go through a property map first.
struct Own_coordinates {
  template <Builtin_point_2 Point>
  [[gnu::always_inline]] auto operator()(const Point& p, bool may_flush = true) const {
    return detail::coordinates_of(p, may_flush);
  }
};

/// The exact predicates on whatever `Read` gives coordinates for, on a thread that is in `mode`.
/// `read(p, true)` is right even if that flushes subnormals; `read(p, false)` is faster for floats.
template <class Read, class Mode>
struct Coordinate_geometry {
  [[no_unique_address]] Read read;
  [[no_unique_address]] Mode mode;

  auto coordinates(const auto& p) const { return read(p, mode.flushes()); }

  [[gnu::always_inline]] bool less(const auto& p, const auto& q) const {
    const auto a = read(p, false);
    const auto b = read(q, false);
    // Flushing can make two numbers equal, but cannot change their order.
    if (a.x != b.x) return a.x < b.x;
    if (mode.flushes()) [[unlikely]] {
      return detail::less_in_any_mode(read(p, true), read(q, true));
    }
    return a.y < b.y;
  }

  bool less_yx(const auto& p, const auto& q) const {
    const auto a = coordinates(p);
    const auto b = coordinates(q);
    if (a.y != b.y) return a.y < b.y;
    if (mode.flushes()) [[unlikely]] {
      return detail::less_in_any_mode(decltype(a){a.y, a.x}, decltype(b){b.y, b.x});
    }
    return a.x < b.x;
  }

  [[gnu::always_inline]] CGAL::Orientation orientation(const auto& p, const auto& q,
                                                       const auto& r) const {
    if (!mode.is_default()) [[unlikely]] {
      return turn_in_any_mode(p, q, p, r);
    }
    const auto a = read(p, false);
    return detail::cross_sign(a, read(q, false), a, read(r, false));
  }

  CGAL::Comparison_result compare_slope(const auto& p, const auto& q, const auto& r,
                                        const auto& s) const {
    // Once both pairs point to the right or straight up, the steeper one turns left of the other.
    const CGAL::Sign turn = mode.is_default() ? detail::cross_sign(read(r, false), read(s, false),
                                                                   read(p, false), read(q, false))
                                              : turn_in_any_mode(r, s, p, q);
    return less(p, q) == less(r, s) ? turn : CGAL::opposite(turn);
  }

 private:
  [[gnu::always_inline]] CGAL::Sign turn_in_any_mode(const auto&... points) const {
    return detail::cross_sign_in_any_mode(read(points, true)...);
  }
};

/// For code that runs in the default floating-point mode.
using Plain_geometry = Coordinate_geometry<Own_coordinates, Assumed_default_mode>;

/// For any mode: the one that the thread is in when the object is made.
using Any_mode_geometry = Coordinate_geometry<Own_coordinates, Callers_mode>;

}  // namespace detail
}  // namespace snughull
