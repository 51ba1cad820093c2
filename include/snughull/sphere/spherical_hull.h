#pragma once

#include <snughull/sphere/spherical_hull_accumulator.h>

#include <algorithm>
#include <iterator>

namespace snughull {
namespace detail {

template <class Point, class Output>
Spherical_hull_result<Output> write_spherical_hull(
    const Spherical_hull_accumulator<Point>& accumulator, Output out) {
  const auto& hull = accumulator.hull();
  return {std::copy(hull.begin(), hull.end(), out), accumulator.is_whole_sphere()};
}

}  // namespace detail

/// Writes the canonical spherical hull (see inplace_spherical_hull.h) to `out`, and nothing for the
/// whole sphere. It reads the input once, in O(n log n) time, and holds one block and O(the largest
/// hull of a prefix of the input).
template <class Iterator, class Output, Builtin_point_2 Point = std::iter_value_t<Iterator>>
  requires Input_iterator_for<Iterator, Coordinate_traits_2<Point>> &&
           Output_iterator_for<Output, Coordinate_traits_2<Point>>
Spherical_hull_result<Output> spherical_hull(Iterator first, Iterator last, Output out) {
  Spherical_hull_accumulator<Point> accumulator;
  accumulator.insert(first, last);
  return detail::write_spherical_hull(accumulator, out);
}

/// The same for a container, an array or a view.
template <class Range, class Output,
          Builtin_point_2 Point = std::iter_value_t<detail::Iterator_of<Range>>>
  requires Input_range_for<Range, Coordinate_traits_2<Point>> &&
           Output_iterator_for<Output, Coordinate_traits_2<Point>>
Spherical_hull_result<Output> spherical_hull(Range&& points, Output out) {
  Spherical_hull_accumulator<Point> accumulator;
  for (const Point& point : points) accumulator.insert(point);
  return detail::write_spherical_hull(accumulator, out);
}

}  // namespace snughull
