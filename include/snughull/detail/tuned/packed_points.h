#pragma once

// The way into the compiled vector code, for arrays that are pairs of doubles in memory.

#include <snughull/kernel/geometry.h>

#include <array>
#include <concepts>
#include <cstddef>
#include <iterator>
#include <memory>
#include <span>
#include <type_traits>

namespace snughull::detail {

/// The compiled hulls. Each needs the default floating-point mode, returns the number of vertices,
/// and throws on a point that is not finite.
std::size_t packed_hull(std::span<Point_2d> points);
std::size_t parallel_packed_hull(std::span<Point_2d> points);

template <class Point>
concept Refers_to_coordinates = requires(const Point& p) {
  { p.x() } -> std::same_as<const double&>;
  { p.y() } -> std::same_as<const double&>;
};

template <class Point>
concept Holds_coordinates =
    std::same_as<decltype(Point::x), double> && std::same_as<decltype(Point::y), double>;

/// A contiguous range of nothing but two doubles a point, judged by those very doubles.
template <class Iterator, class Geometry, class Point = std::iter_value_t<Iterator>>
concept Maybe_packed =
    std::contiguous_iterator<Iterator> && std::is_trivially_copyable_v<Point> &&
    sizeof(Point) == sizeof(Point_2d) && alignof(Point) >= alignof(Point_2d) &&
    (Refers_to_coordinates<Point> || Holds_coordinates<Point> ||
     std::same_as<Point, std::array<double, 2>>) &&
    (std::same_as<Geometry, Coordinate_geometry<Coordinates_as<Point>, Callers_mode>> ||
     std::same_as<Geometry, Plain_geometry>);

/// Whether x is stored before y. The optimiser folds it to a constant.
template <class Point>
bool stores_x_then_y(const Point& p) {
  const auto* doubles = reinterpret_cast<const double*>(std::addressof(p));
  if constexpr (Refers_to_coordinates<Point>) {
    return &p.x() == doubles && &p.y() == doubles + 1;
  } else if constexpr (Holds_coordinates<Point>) {
    return &p.x == doubles && &p.y == doubles + 1;
  } else {
    return p.data() == doubles;
  }
}

/// The same memory as `Point_2d`s, or an empty span if the range is not laid out as they are. Only
/// compiled code, which assumes nothing about aliasing, may look through the result.
template <class Geometry, class Iterator>
auto packed_span([[maybe_unused]] Iterator first, [[maybe_unused]] Iterator last) {
  constexpr bool is_const =
      std::is_const_v<std::remove_reference_t<std::iter_reference_t<Iterator>>>;
  using Element = std::conditional_t<is_const, const Point_2d, Point_2d>;
  if constexpr (Maybe_packed<Iterator, Geometry>) {
    if (first != last && detail::stores_x_then_y(*first)) {
      return std::span(reinterpret_cast<Element*>(std::to_address(first)),
                       static_cast<std::size_t>(last - first));
    }
  }
  return std::span<Element>();
}

}  // namespace snughull::detail
