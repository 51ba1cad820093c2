#pragma once

#include <snughull/kernel/coordinates.h>
#include <snughull/sphere/detail/place_reader.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <iterator>
#include <ranges>

namespace snughull {
namespace detail {

/// The cap round the mean direction of some points that holds a percentage of them.
class Central_cap {
 public:
  Central_cap(Place_reader points, double percent);

  bool holds(Point_2d p) const;

 private:
  std::uint64_t distance_of(Point_2d p) const;
  std::uint64_t distance_at(Place_reader points, std::uint64_t position) const;

  std::array<double, 3> center_{};
  std::uint64_t radius_ = ~std::uint64_t{0};
};

}  // namespace detail

/// Moves the central `percent` of points on the sphere to the front, in their order, and returns
/// their end. They are those that are no farther along an arc from the mean direction than the one
/// at position floor((n - 1) `percent` / 100), from 0, in order of distance; ties stay. The mean
/// direction is that of the sum of the unit vectors. It takes O(n) time and no heap.
///
/// The distances are not compared exactly, but with a proved bound. Every point that the exact rule
/// keeps is kept. Any other that is kept is less than 2 * 10^-13 / r radians too far, where r, at
/// most 1, is the length of the mean of the unit vectors. For points in one region of the earth,
/// that is about a micrometre. The choice depends neither on their order nor on the platform.
///
/// `percent` is read as its shortest decimal. Throws `std::invalid_argument` if that is not from 0
/// to 100, or for a point that is not on the sphere. Throws `std::domain_error` if r is below
/// 2^-30, unless all points are to be kept. The range is then unchanged.
template <std::random_access_iterator Iterator>
  requires std::permutable<Iterator> && Builtin_point_2<std::iter_value_t<Iterator>>
Iterator inplace_spherical_central_points(Iterator first, Iterator last, double percent) {
  const detail::Central_cap cap(detail::place_reader(first, last - first), percent);
  Iterator kept_end = first;
  for (; first != last; ++first) {
    if (cap.holds(detail::degrees_of(*first))) std::iter_swap(kept_end++, first);
  }
  return kept_end;
}

/// The same for a container, an array or a view.
template <std::ranges::random_access_range Range>
  requires std::permutable<std::ranges::iterator_t<Range>> &&
           Builtin_point_2<std::ranges::range_value_t<Range>>
std::ranges::borrowed_iterator_t<Range> inplace_spherical_central_points(Range&& points,
                                                                         double percent) {
  const auto first = std::ranges::begin(points);
  return snughull::inplace_spherical_central_points(
      first, std::ranges::next(first, std::ranges::end(points)), percent);
}

}  // namespace snughull
