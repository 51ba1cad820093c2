#pragma once

/// \file
/// Section 3.1 of Brönnimann, Iacono, Katajainen, Morin, Morrison and Toussaint, "Space-efficient
/// planar convex hull algorithms". `inplace_convex_hull_2.h` states the common contract.

#include <snughull/detail/arrays/random.h>
#include <snughull/detail/scan/chains.h>
#include <snughull/detail/slopes/slopes.h>

#include <cstdint>
#include <iterator>

namespace snughull {

/// Asks for a random pair in place of the pair of median slope (Bhattacharya and Sen; Wenger).
struct Random_pair {
  std::uint64_t seed = 0;  ///< The same seed gives the same permutation.
};

namespace detail {

/// Keeps what can still be a vertex on either side of `vertex`, which supports `slope`. The right
/// bin also gets the element `own`, the vertex itself, if that is in the range.
///
/// The chain is flatter than `slope` before the vertex and at least as steep after it. So a pair
/// that is at least as steep cannot have its second point on the left part, and one that is at most
/// as steep cannot have its first on the right part.
template <class Iterator, class Point, class Geometry>
Bins<Iterator> prune_pairs(Iterator first, Iterator last, const Point& to, Iterator own,
                           const Point& vertex, const Edge<Point>& slope,
                           const Geometry& geometry) {
  const auto bin_of = [&](Iterator p) {
    if (geometry.less(*p, vertex)) {
      return detail::is_below(geometry, *first, vertex, *p) ? Bin::left : Bin::neither;
    }
    return p == own || detail::is_below(geometry, vertex, to, *p) ? Bin::right : Bin::neither;
  };
  Bins<Iterator> bins{first + 1};
  Iterator pair = first + 1;
  for (; last - pair >= 2; pair += 2) {
    Bin smaller = bin_of(pair);
    Bin larger = bin_of(pair + 1);
    if (larger == Bin::left || (smaller == Bin::right && pair != own)) {
      const auto order = detail::compare_to_slope(geometry, pair[0], pair[1], slope);
      if (larger == Bin::left && order != CGAL::SMALLER) larger = Bin::neither;
      if (smaller == Bin::right && order != CGAL::LARGER) smaller = Bin::neither;
    }
    bins.put(pair, smaller);
    bins.put(pair + 1, larger);
  }
  if (pair != last) bins.put(pair, bin_of(pair));
  return bins;
}

/// A `lower_chain` for `hull_from_chains`. `choose(first, pairs, geometry)` gives the slope.
template <class Iterator, class Geometry, class Choose>
Iterator chan_snoeyink_yap_chain(Iterator first, Iterator last,
                                 const std::iter_value_t<Iterator>& to, const Geometry& geometry,
                                 Choose& choose) {
  using Point = std::iter_value_t<Iterator>;
  //                 first    last
  //  | chain so far | vertex | candidates | known interior |
  for (;;) {
    last = detail::pair_up(first + 1, last, geometry);
    if (last - first <= 2) return last;
    const Edge<Point> slope = choose(first + 1, (last - first - 1) / 2, geometry);
    Iterator support = first;
    for (Iterator p = first + 1; p != last; ++p) {
      if (detail::supports_better(geometry, *p, *support, slope)) support = p;
    }
    if (detail::supports_better(geometry, to, *support, slope)) support = last;
    const Point vertex = support == last ? to : Point(*support);
    const Bins<Iterator> bins =
        detail::prune_pairs(first, last, to, support, vertex, slope, geometry);
    if (support == first || support == last) {
      last = bins.right_end;
      continue;
    }
    detail::place_smallest(bins.left_end, bins.right_end, geometry);
    first = detail::chan_snoeyink_yap_chain(first, bins.left_end, vertex, geometry, choose);
    last = detail::move_down(first, bins.left_end, bins.right_end);
  }
}

template <class Iterator, class Traits, class Choose>
Iterator chan_snoeyink_yap(Iterator first, Iterator last, const Traits& traits, Choose choose) {
  return detail::hull_from_chains(
      first, last, detail::geometry_of(traits),
      [&choose](Iterator from, Iterator end, const auto& to, const auto& geometry) {
        return detail::chan_snoeyink_yap_chain(from, end, to, geometry, choose);
      });
}

}  // namespace detail

/// Theorem 4: pairs the points, splits at the vertex that supports the median slope, and prunes so
/// that each side keeps at most three quarters. O(n log h) time and O(log n) space at worst.
template <class Iterator, Slope_hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator ch_insitu_chan_snoeyink_yap(Iterator first, Iterator last,
                                     const Traits& traits = Traits()) {
  return detail::chan_snoeyink_yap(first, last, traits,
                                   [](Iterator pairs, std::ptrdiff_t count, const auto& geometry) {
                                     return detail::median_pair(pairs, count, geometry);
                                   });
}

/// The same with a random pair: faster, and the bounds hold in expectation.
template <class Iterator, Slope_hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator ch_insitu_chan_snoeyink_yap(Iterator first, Iterator last, Random_pair policy,
                                     const Traits& traits = Traits()) {
  detail::Random random(policy.seed);
  return detail::chan_snoeyink_yap(
      first, last, traits,
      [&random](Iterator pairs, std::ptrdiff_t count, const auto& /*geometry*/) {
        return detail::pair_at(pairs, random.below(count));
      });
}

}  // namespace snughull
