#pragma once

// Pairs of points, their slopes, and the points that support a slope from below.

#include <snughull/detail/arrays/selection.h>
#include <snughull/kernel/geometry.h>

#include <algorithm>
#include <cstddef>
#include <iterator>

namespace snughull::detail {

/// Two points, `from` before `to`. It also stands for their slope.
template <class Point>
struct Edge {
  Point from;
  Point to;
};

template <class Geometry, class Point>
CGAL::Comparison_result compare_to_slope(const Geometry& geometry, const auto& p, const auto& q,
                                         const Edge<Point>& slope) {
  return geometry.compare_slope(p, q, slope.from, slope.to);
}

/// Whether a line of that slope through `p` runs below the one through `best`. On one line, the
/// smaller point wins; so the winner of a set is a vertex of its lower chain.
template <class Geometry, class Point>
bool supports_better(const Geometry& geometry, const auto& p, const auto& best,
                     const Edge<Point>& slope) {
  if (geometry.less(best, p))
    return detail::compare_to_slope(geometry, best, p, slope) == CGAL::SMALLER;
  return geometry.less(p, best) &&
         detail::compare_to_slope(geometry, p, best, slope) != CGAL::SMALLER;
}

/// Makes positions 2i and 2i + 1 an increasing pair; one point may be left over. Where a pair would
/// be two equal points, one goes to the back instead. Returns the end of what is kept.
template <class Iterator, class Geometry>
Iterator pair_up(Iterator first, Iterator last, const Geometry& geometry) {
  while (last - first >= 2) {
    if (geometry.less(first[1], first[0])) {
      std::iter_swap(first, first + 1);
    } else if (!geometry.less(first[0], first[1])) {
      std::iter_swap(first + 1, --last);
      continue;
    }
    first += 2;
  }
  return last;
}

/// The pairs of `pair_up` as items for `select`, ordered by slope.
template <class Iterator, class Geometry>
struct Pair_items {
  Iterator first;
  Geometry geometry;

  CGAL::Comparison_result compare(std::ptrdiff_t i, std::ptrdiff_t j) const {
    return geometry.compare_slope(first[2 * i], first[2 * i + 1], first[2 * j], first[2 * j + 1]);
  }

  void swap(std::ptrdiff_t i, std::ptrdiff_t j) const {
    std::iter_swap(first + 2 * i, first + 2 * j);
    std::iter_swap(first + (2 * i + 1), first + (2 * j + 1));
  }
};

template <class Iterator>
Edge<std::iter_value_t<Iterator>> pair_at(Iterator first, std::ptrdiff_t index) {
  return {first[2 * index], first[2 * index + 1]};
}

/// The pair of median slope among at least one, in linear time. Pairs stay pairs.
template <class Iterator, class Geometry>
auto median_pair(Iterator first, std::ptrdiff_t pairs, const Geometry& geometry) {
  detail::select(Pair_items<Iterator, Geometry>{first, geometry}, 0, pairs / 2, pairs);
  return detail::pair_at(first, pairs / 2);
}

}  // namespace snughull::detail
