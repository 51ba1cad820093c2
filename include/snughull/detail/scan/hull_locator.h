#pragma once

#include <snughull/detail/scan/tangents.h>
#include <snughull/kernel/geometry.h>

#include <algorithm>
#include <cstddef>
#include <iterator>

namespace snughull::detail {

/// The largest vertex of a non-empty canonical hull, in O(log h): the order rises, then falls.
template <class Iterator, class Geometry>
Iterator largest_vertex(Iterator first, Iterator last, const Geometry& geometry) {
  return first + detail::first_failing(last - first - 1, [&](std::ptrdiff_t i) {
           return geometry.less(first[i], first[i + 1]);
         });
}

/// Where a canonical hull parts into CGAL's two chains. A single vertex belongs to the lower one.
template <class Iterator, class Geometry>
Iterator upper_chain_start(Iterator first, Iterator last, const Geometry& geometry) {
  return last - first < 2 ? last : detail::largest_vertex(first, last, geometry);
}

enum class Place { outside, vertex, edge, inside };

/// Locates points in a canonical hull, which must outlive it, in O(log h) each.
template <std::random_access_iterator Iterator, class Geometry>
class Hull_locator {
 public:
  Hull_locator(Iterator first, Iterator last, const Geometry& geometry)
      : first_(first),
        largest_(first == last ? last : detail::largest_vertex(first, last, geometry)),
        last_(last),
        geometry_(geometry) {}

  template <class Point>
  Place operator()(const Point& p) const {
    if (first_ == last_) return Place::outside;
    if (!geometry_.less(*first_, p))
      return geometry_.less(p, *first_) ? Place::outside : Place::vertex;
    if (!geometry_.less(p, *largest_))
      return geometry_.less(*largest_, p) ? Place::outside : Place::vertex;
    const Place below = against_chain(first_, largest_, p, geometry_);
    return below != Place::inside ? below
                                  : against_chain(largest_, last_, p, detail::reversed(geometry_));
  }

 private:
  /// `p` lies strictly between the ends of the chain; `inside` here means to the chain's left.
  template <class Point, class Order>
  Place against_chain(Iterator first, Iterator last, const Point& p, const Order& geometry) const {
    const Iterator to = std::upper_bound(first + 1, last, p, detail::less_of(geometry));
    const CGAL::Orientation side = geometry.orientation(to[-1], to == last_ ? *first_ : *to, p);
    if (side != CGAL::COLLINEAR) return side == CGAL::LEFT_TURN ? Place::inside : Place::outside;
    return geometry.less(to[-1], p) ? Place::edge : Place::vertex;
  }

  Iterator first_;
  Iterator largest_;
  Iterator last_;
  [[no_unique_address]] Geometry geometry_;
};

}  // namespace snughull::detail
