#pragma once

#include <snughull/detail/scan/chains.h>
#include <snughull/detail/scan/tangents.h>
#include <snughull/inplace/detail/group_march.h>

namespace snughull {
namespace detail {

/// The rules of `march_in_groups` for a lower chain that leads to `to`.
template <class Geometry, class Point>
struct Lower_chain_rules {
  Geometry geometry;
  const Point* to;

  auto scan(auto first, auto last) const { return detail::scan_lower_chain(first, last, geometry); }

  auto candidate(const auto& from, auto first, auto last) const {
    return detail::tangent_from(from, first, last, geometry);
  }

  bool prefers(const auto& from, const auto& p, const auto& best) const {
    return detail::wraps_tighter(geometry, from, p, best);
  }

  bool accepts(const auto& from, const auto& best) const {
    return detail::is_below(geometry, from, *to, best);
  }

  auto finish(auto vertex, auto last) const {
    return detail::scan_towards(vertex, last, *to, geometry);
  }
};

}  // namespace detail

/// Theorem 7 of Brönnimann, Iacono, Katajainen, Morin, Morrison and Toussaint: Chan's algorithm
/// with each group's hull size encoded in the order of its points. O(n log h) time and O(1) space.
/// `inplace_convex_hull_2.h` states the common contract.
template <class Iterator, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator ch_inplace_chan(Iterator first, Iterator last, const Traits& traits = Traits()) {
  return detail::hull_from_chains(
      first, last, detail::geometry_of(traits),
      []<class Point, class Geometry>(Iterator from, Iterator end, const Point& to,
                                      const Geometry& geometry) {
        return detail::march_in_groups(from, end,
                                       detail::Lower_chain_rules<Geometry, Point>{geometry, &to});
      });
}

}  // namespace snughull
