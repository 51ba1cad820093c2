#pragma once

#include <snughull/kernel/geometry.h>

#include <algorithm>
#include <cstddef>
#include <iterator>

namespace snughull::detail {

/// The largest vertex of a non-empty canonical hull, in O(log h): the order rises, then falls.
template <class Iterator, class Geometry>
Iterator largest_vertex(Iterator first, Iterator last, const Geometry& geometry) {
  for (Iterator back = last - 1; first != back;) {
    const Iterator middle = first + (back - first) / 2;
    if (geometry.less(middle[0], middle[1])) {
      first = middle + 1;
    } else {
      back = middle;
    }
  }
  return first;
}

enum class Place { outside, vertex, edge, inside };

struct Location {
  Place place;
  std::ptrdiff_t index = 0;  ///< Of the vertex, or of the edge's first vertex.
};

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
  Location operator()(const Point& p) const {
    if (first_ == last_) return {Place::outside};
    if (!geometry_.less(*first_, p)) {
      return {geometry_.less(p, *first_) ? Place::outside : Place::vertex, 0};
    }
    if (!geometry_.less(p, *largest_)) {
      return {geometry_.less(*largest_, p) ? Place::outside : Place::vertex, largest_ - first_};
    }
    const Location below = against_chain(first_, largest_, p, geometry_);
    if (below.place != Place::inside) return below;
    return against_chain(largest_, last_, p, detail::reversed(geometry_));
  }

 private:
  /// `p` lies strictly between the ends of the chain; `inside` here means to the chain's left.
  template <class Point, class Chain_geometry>
  Location against_chain(Iterator first, Iterator last, const Point& p,
                         const Chain_geometry& geometry) const {
    const Iterator to = std::upper_bound(first + 1, last, p, detail::less_of(geometry));
    const Iterator from = to - 1;
    const CGAL::Orientation side = geometry.orientation(*from, to == last_ ? *first_ : *to, p);
    if (side != CGAL::COLLINEAR) return {side == CGAL::LEFT_TURN ? Place::inside : Place::outside};
    return {geometry.less(*from, p) ? Place::edge : Place::vertex, from - first_};
  }

  Iterator first_;
  Iterator largest_;
  Iterator last_;
  Geometry geometry_;
};

}  // namespace snughull::detail
