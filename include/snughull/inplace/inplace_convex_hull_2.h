#pragma once

/// \file
/// The default in-place hull and its two chains.
///
/// Every in-place function of the library takes random-access iterators and optional traits, and
/// returns `mid`. Then `[first, mid)` is the result and the range is a permutation of the input.
///
/// A hull is *canonical*: only strictly convex vertices, counterclockwise from the
/// lexicographically smallest, not closed. Equal points give one vertex and collinear points two.
/// With the default traits, a NaN or infinite coordinate throws `std::invalid_argument` and leaves
/// a permutation. The result is the same in every floating-point mode, and the mode stays as it
/// was.

#include <snughull/detail/scan/hull_locator.h>
#include <snughull/detail/tuned/parallel_hull.h>
#include <snughull/detail/tuned/tuned_hull.h>
#include <snughull/kernel/concepts.h>
#include <snughull/kernel/default_traits.h>

#include <concepts>
#include <iterator>
#include <ranges>

namespace snughull {

/// The hull, in O(n log n) time at worst and about one read of the points when few are vertices.
/// It allocates nothing and uses at most 64 KiB of stack a thread.
///
/// `inplace_convex_hull_2<CGAL::Parallel_tag>` runs in the current oneTBB arena, whose scheduler
/// has memory of its own, and calls the traits from several threads at once.
template <Concurrency_tag Tag = CGAL::Sequential_tag, class Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator inplace_convex_hull_2(Iterator first, Iterator last, const Traits& traits = Traits()) {
  if constexpr (std::same_as<Tag, CGAL::Parallel_tag>) {
    return detail::tuned_parallel_hull(first, last, detail::geometry_of(traits));
  } else {
    return detail::tuned_hull(first, last, detail::geometry_of(traits));
  }
}

/// The hull's vertices from the smallest point up to, but without, the largest, as
/// `CGAL::lower_hull_points_2` gives them. If all points are equal, that is one point.
template <Concurrency_tag Tag = CGAL::Sequential_tag, class Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator inplace_lower_hull_2(Iterator first, Iterator last, const Traits& traits = Traits()) {
  const Iterator hull_end = snughull::inplace_convex_hull_2<Tag>(first, last, traits);
  return detail::upper_chain_start(first, hull_end, detail::geometry_of(traits));
}

/// The hull's vertices from the largest point up to, but without, the smallest, as
/// `CGAL::upper_hull_points_2` gives them. If all points are equal, that is none.
template <Concurrency_tag Tag = CGAL::Sequential_tag, class Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator inplace_upper_hull_2(Iterator first, Iterator last, const Traits& traits = Traits()) {
  const Iterator hull_end = snughull::inplace_convex_hull_2<Tag>(first, last, traits);
  const Iterator upper = detail::upper_chain_start(first, hull_end, detail::geometry_of(traits));
  return detail::move_down(first, upper, hull_end);
}

/// `inplace_convex_hull_2` of a container, an array or a view.
template <Concurrency_tag Tag = CGAL::Sequential_tag, class Range,
          Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
  requires Inplace_range_for<Range, Traits>
std::ranges::borrowed_iterator_t<Range> inplace_convex_hull_2(Range&& points,
                                                              const Traits& traits = Traits()) {
  const auto first = std::ranges::begin(points);
  return snughull::inplace_convex_hull_2<Tag>(
      first, std::ranges::next(first, std::ranges::end(points)), traits);
}

/// `inplace_lower_hull_2` of a container, an array or a view.
template <Concurrency_tag Tag = CGAL::Sequential_tag, class Range,
          Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
  requires Inplace_range_for<Range, Traits>
std::ranges::borrowed_iterator_t<Range> inplace_lower_hull_2(Range&& points,
                                                             const Traits& traits = Traits()) {
  const auto first = std::ranges::begin(points);
  return snughull::inplace_lower_hull_2<Tag>(
      first, std::ranges::next(first, std::ranges::end(points)), traits);
}

/// `inplace_upper_hull_2` of a container, an array or a view.
template <Concurrency_tag Tag = CGAL::Sequential_tag, class Range,
          Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
  requires Inplace_range_for<Range, Traits>
std::ranges::borrowed_iterator_t<Range> inplace_upper_hull_2(Range&& points,
                                                             const Traits& traits = Traits()) {
  const auto first = std::ranges::begin(points);
  return snughull::inplace_upper_hull_2<Tag>(
      first, std::ranges::next(first, std::ranges::end(points)), traits);
}

}  // namespace snughull
