#pragma once

/// \file
/// The points of a percent hull, the minimum convex polygon of home-range studies.

#include <snughull/detail/arrays/percentile.h>
#include <snughull/detail/arrays/selection.h>
#include <snughull/kernel/floating_point_mode.h>
#include <snughull/kernel/geometry.h>
#include <snughull/measure/detail/mean_distances.h>

#include <algorithm>
#include <concepts>
#include <iterator>
#include <ranges>
#include <type_traits>

namespace snughull {
namespace detail {

/// Needs the default floating-point mode.
template <class Iterator, class Traits>
Iterator central_points(Iterator first, Iterator last, double percent, const Traits& traits) {
  const Iterator limit =
      first + static_cast<std::iter_difference_t<Iterator>>(
                  detail::percentile_position(static_cast<std::uint64_t>(last - first), percent));
  if (first == last) return last;
  const auto coordinates = [&traits](const typename Traits::Point_2& p) {
    return detail::lossless_coordinates(traits, p);
  };
  using Coordinates = decltype(coordinates(*first));

  std::conditional_t<std::same_as<Coordinates, Rational_point>, Rational_mean, Binary_mean> mean;
  for (Iterator next = first; next != last; ++next) {
    const Coordinates p = coordinates(*next);
    if constexpr (std::same_as<Coordinates, Point_2d>) detail::require_finite(Plain_geometry(), p);
    mean.add(p);
  }

  const Distance_filter filter(mean.rounded());
  const auto compare = [&](const auto& a, const auto& b) {
    const Coordinates p = coordinates(a);
    const Coordinates q = coordinates(b);
    const CGAL::Comparison_result order = filter.compare(mean.rounded(p), mean.rounded(q));
    return order != CGAL::EQUAL ? order : mean.compare(p, q);
  };
  detail::select_element(first, limit, last, compare);

  //  first        limit   end           next           last
  //  | no farther | as far | farther     | not yet seen |
  Iterator end = limit + 1;
  for (Iterator next = end; next != last; ++next) {
    if (compare(*next, *limit) == CGAL::EQUAL) std::iter_swap(end++, next);
  }
  return end;
}

}  // namespace detail

/// Moves the `percent` per cent of the points that are nearest to their mean to the front, in no
/// particular order, and returns their end. The range stays a permutation.
///
/// It keeps the points that are no farther from the mean than the one at position
/// ⌊(n - 1) percent / 100⌋, from 0, in order of distance. So ties stay, and at least one point
/// does. The mean and the distances are exact, and `percent` stands for the decimal that it prints
/// as: 99.9 is 999/10. Traits serve only to find a point's coordinates.
///
/// O(n) time at worst and O(log n) stack. For built-in coordinates it allocates nothing; for others
/// only GMP does, for its digits. A coordinate that is not finite, or a `percent` that is not from
/// 0 to 100, throws `std::invalid_argument` before any point is moved.
template <class Iterator, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator inplace_central_points_2(Iterator first, Iterator last, double percent,
                                  const Traits& traits = Traits()) {
  return detail::in_default_mode(
      [&] { return detail::central_points(first, last, percent, traits); });
}

/// The same for a range.
template <std::ranges::random_access_range Range,
          Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
  requires Inplace_iterator_for<std::ranges::iterator_t<Range>, Traits>
std::ranges::borrowed_iterator_t<Range> inplace_central_points_2(Range&& points, double percent,
                                                                 const Traits& traits = Traits()) {
  const auto first = std::ranges::begin(points);
  return snughull::inplace_central_points_2(
      first, std::ranges::next(first, std::ranges::end(points)), percent, traits);
}

}  // namespace snughull
