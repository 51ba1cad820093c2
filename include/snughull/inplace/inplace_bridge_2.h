#pragma once

/// \file
/// The bridge, the hull edge that crosses a given place: theorem 5 of Brönnimann, Iacono,
/// Katajainen, Morin, Morrison and Toussaint, "Space-efficient planar convex hull algorithms".

#include <snughull/detail/arrays/random.h>
#include <snughull/detail/scan/chains.h>
#include <snughull/detail/slopes/slopes.h>

#include <concepts>
#include <cstdint>
#include <iterator>
#include <optional>
#include <utility>

namespace snughull {

/// Megiddo's prune and search: O(n) time at worst, and O(log n) space for its selection.
struct Megiddo_bridge {};

/// Seidel's randomized incremental linear programming: O(n) expected time and O(1) space.
struct Seidel_bridge {
  std::uint64_t seed = 0;  ///< The same seed gives the same permutation.
};

/// `Megiddo_bridge` or `Seidel_bridge`.
template <class Policy>
concept Bridge_policy = std::same_as<Policy, Megiddo_bridge> || std::same_as<Policy, Seidel_bridge>;

namespace detail {

// Each finder returns the edge of the lower chain with from <= pivot < to. The points are those of
// the range, which it permutes, and the two `ends`, which enclose them and satisfy the same.

struct Megiddo_finder {
  template <class Iterator, class Point, class Geometry>
  Edge<Point> operator()(Iterator first, Iterator last, const Edge<Point>& ends, const Point& pivot,
                         const Geometry& geometry) const {
    // The range always holds the bridge's ends, unless `ends` does.
    while ((last = detail::pair_up(first, last, geometry)) - first >= 2) {
      const Edge<Point> slope = detail::median_pair(first, (last - first) / 2, geometry);
      const Edge<Point> support = supporting_edge(first, last, ends, slope, geometry);
      const bool is_flatter = geometry.less(pivot, support.from);
      if (!is_flatter && geometry.less(pivot, support.to)) return support;
      last = prune(first, last, is_flatter);
    }
    if (first == last || !detail::is_below(geometry, ends.from, ends.to, *first)) return ends;
    return geometry.less(pivot, *first) ? Edge<Point>{ends.from, *first}
                                        : Edge<Point>{*first, ends.to};
  }

 private:
  /// The smallest and the largest point on the lowest line of that slope.
  template <class Iterator, class Point, class Geometry>
  static Edge<Point> supporting_edge(Iterator first, Iterator last, const Edge<Point>& ends,
                                     const Edge<Point>& slope, const Geometry& geometry) {
    Edge<Point> support{ends.from, ends.from};
    const auto consider = [&](const Point& p) {
      if (geometry.less(support.to, p)) {
        const auto order = detail::compare_to_slope(geometry, support.to, p, slope);
        if (order == CGAL::SMALLER) support.from = p;
        if (order != CGAL::LARGER) support.to = p;
      } else if (geometry.less(p, support.to)) {
        const auto order = detail::compare_to_slope(geometry, p, support.to, slope);
        if (order == CGAL::LARGER) support = {p, p};
        if (order == CGAL::EQUAL && geometry.less(p, support.from)) support.from = p;
      }
    };
    std::for_each(first, last, consider);
    consider(ends.to);
    return support;
  }

  /// Selection has left the flatter half of the pairs in front. A bridge flatter than the median
  /// cannot end at the second point of a steep pair, nor a steeper one at the first of a flat pair.
  template <class Iterator>
  static Iterator prune(Iterator first, Iterator last, bool is_flatter) {
    const std::ptrdiff_t median = (last - first) / 4;
    const std::ptrdiff_t paired = (last - first) / 2 * 2;
    Iterator kept_end = first;
    for (std::ptrdiff_t i = 0; i < last - first; ++i) {
      const bool is_out =
          is_flatter ? i % 2 == 1 && i / 2 >= median : i % 2 == 0 && i / 2 <= median;
      if (!is_out || i >= paired) std::iter_swap(kept_end++, first + i);
    }
    return kept_end;
  }
};

struct Seidel_finder {
  Random random;

  template <class Iterator, class Point, class Geometry>
  Edge<Point> operator()(Iterator first, Iterator last, const Edge<Point>& ends, const Point& pivot,
                         const Geometry& geometry) {
    Edge<Point> bridge = ends;
    for (Iterator next = first; next != last; ++next) {
      std::iter_swap(next, next + random.below(last - next));
      if (!violates(bridge, *next, geometry)) continue;
      // The new bridge ends at this point, and is its tangent to the earlier ones across the pivot.
      const bool is_right = geometry.less(pivot, *next);
      bridge = is_right ? Edge<Point>{ends.from, *next} : Edge<Point>{*next, ends.to};
      for (Iterator p = first; p != next; ++p) {
        if (geometry.less(pivot, *p) != is_right && violates(bridge, *p, geometry)) {
          (is_right ? bridge.from : bridge.to) = *p;
        }
      }
    }
    return bridge;
  }

 private:
  /// Below the edge's line, or on it and beyond the edge.
  template <class Point, class Geometry>
  static bool violates(const Edge<Point>& edge, const auto& p, const Geometry& geometry) {
    const CGAL::Orientation side = geometry.orientation(edge.from, edge.to, p);
    if (side != CGAL::COLLINEAR) return side == CGAL::RIGHT_TURN;
    return geometry.less(p, edge.from) || geometry.less(edge.to, p);
  }
};

inline Megiddo_finder finder_of(Megiddo_bridge /*policy*/) {
  return {};
}

inline Seidel_finder finder_of(Seidel_bridge policy) {
  return {Random(policy.seed)};
}

template <class Iterator, class Point, class Geometry>
std::optional<std::pair<Point, Point>> bridge_of(Iterator first, Iterator last, const Point& pivot,
                                                 Bridge_policy auto policy,
                                                 const Geometry& geometry) {
  detail::require_finite(geometry, pivot);
  if (first == last || !detail::place_extremes(first, last, geometry)) return std::nullopt;
  const Edge<Point> ends{*first, last[-1]};
  if (geometry.less(pivot, ends.from) || !geometry.less(pivot, ends.to)) return std::nullopt;
  const Edge<Point> bridge = detail::finder_of(policy)(first + 1, last - 1, ends, pivot, geometry);
  return std::pair(bridge.from, bridge.to);
}

}  // namespace detail

/// The edge (p, q) of the lower hull with p <= pivot < q in lexicographic order, or nothing if
/// there is none. Permutes the range and allocates nothing.
template <class Iterator, Bridge_policy Policy = Megiddo_bridge,
          Slope_hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
auto inplace_lower_bridge_2(Iterator first, Iterator last, std::iter_value_t<Iterator> pivot,
                            Policy policy = Policy(), const Traits& traits = Traits()) {
  return detail::bridge_of(first, last, pivot, policy, detail::geometry_of(traits));
}

/// The edge (p, q) of the upper hull, counterclockwise, with p >= pivot > q; otherwise the same.
template <class Iterator, Bridge_policy Policy = Megiddo_bridge,
          Slope_hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
auto inplace_upper_bridge_2(Iterator first, Iterator last, std::iter_value_t<Iterator> pivot,
                            Policy policy = Policy(), const Traits& traits = Traits()) {
  return detail::bridge_of(first, last, pivot, policy,
                           detail::reversed(detail::geometry_of(traits)));
}

/// The lower bridge with traits and `Megiddo_bridge`.
template <class Iterator, Slope_hull_traits_2 Traits>
  requires Inplace_iterator_for<Iterator, Traits>
auto inplace_lower_bridge_2(Iterator first, Iterator last, std::iter_value_t<Iterator> pivot,
                            const Traits& traits) {
  return snughull::inplace_lower_bridge_2(first, last, std::move(pivot), Megiddo_bridge(), traits);
}

/// The upper bridge with traits and `Megiddo_bridge`.
template <class Iterator, Slope_hull_traits_2 Traits>
  requires Inplace_iterator_for<Iterator, Traits>
auto inplace_upper_bridge_2(Iterator first, Iterator last, std::iter_value_t<Iterator> pivot,
                            const Traits& traits) {
  return snughull::inplace_upper_bridge_2(first, last, std::move(pivot), Megiddo_bridge(), traits);
}

}  // namespace snughull
