#pragma once

/// \file
/// Measures of a hull: any forward range of strictly convex vertices in counterclockwise order.
///
/// Every choice is made in exact arithmetic, and every number is the true value rounded to the
/// nearest double (infinity if it is too large). Each takes O(h) time and O(1) numbers of space;
/// only GMP and MPFR allocate, for their digits. Traits serve only to find a point's coordinates. A
/// coordinate that is not finite throws `std::invalid_argument`.

#include <snughull/kernel/concepts.h>
#include <snughull/kernel/default_traits.h>
#include <snughull/measure/detail/vertex_cursors.h>

#include <array>
#include <cstddef>
#include <iterator>
#include <optional>

namespace snughull {

/// The farthest pair of vertices. All is 0 for fewer than two.
struct Hull_diameter {
  double length = 0;     ///< Their distance.
  std::size_t from = 0;  ///< The position of one in the hull,
  std::size_t to = 0;    ///< and of the other, which comes later.
};

/// The narrowest strip that holds the hull. The width is 0 for fewer than three vertices.
struct Hull_width {
  double width = 0;        ///< The distance between its sides.
  std::size_t edge = 0;    ///< One side holds the edge from this vertex to the next;
  std::size_t vertex = 0;  ///< the other touches this vertex.
};

/// The enclosing rectangle of least area. Of several, it is the one on the earliest edge.
struct Hull_rectangle {
  double area = 0;       ///< Of the exact rectangle.
  std::size_t edge = 0;  ///< One side holds the edge from this vertex to the next.

  /// Counterclockwise, and moved outwards by a few ulps where they have to be rounded, so that they
  /// cover the exact rectangle. They coincide where the hull is a point or a segment that doubles
  /// can hold. Absent for an empty hull, and if they would overflow.
  std::optional<std::array<Point_2d, 4>> corners;
};

namespace detail {

/// Compiled for `Point_2d` and `Rational_point`.
template <class Coordinates>
struct Measures {
  static double area(Vertex_cursors<Coordinates>& hull);
  static double perimeter(Vertex_cursors<Coordinates>& hull);
  static Hull_diameter diameter(Vertex_cursors<Coordinates>& hull);
  static Hull_width width(Vertex_cursors<Coordinates>& hull);
  static Hull_rectangle rectangle(Vertex_cursors<Coordinates>& hull);
};

template <class Traits>
using Measures_for = Measures<decltype(std::declval<Cursors_for<Traits>&>().next(0))>;

template <class Iterator, class Traits>
class Range_cursors final : public Cursors_for<Traits> {
 public:
  Range_cursors(Iterator first, Iterator last, const Traits& traits)
      : first_(first),
        last_(last),
        size_(static_cast<std::size_t>(std::distance(first, last))),
        traits_(traits) {
    cursors_.fill(first);
  }

  std::size_t size() const override { return size_; }

  decltype(std::declval<Cursors_for<Traits>&>().next(0)) next(std::size_t cursor) override {
    if (cursors_[cursor] == last_) cursors_[cursor] = first_;
    return detail::exact_coordinates<Traits, typename Traits::Point_2>(traits_,
                                                                       *cursors_[cursor]++);
  }

 private:
  Iterator first_;
  Iterator last_;
  std::size_t size_;
  const Traits& traits_;
  std::array<Iterator, cursor_count> cursors_;
};

}  // namespace detail

/// The area.
template <std::forward_iterator Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
double hull_area_2(Iterator first, Iterator last, const Traits& traits = Traits()) {
  detail::Range_cursors hull(first, last, traits);
  return detail::Measures_for<Traits>::area(hull);
}

/// The length of the boundary; for a segment, twice its length.
template <std::forward_iterator Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
double hull_perimeter_2(Iterator first, Iterator last, const Traits& traits = Traits()) {
  detail::Range_cursors hull(first, last, traits);
  return detail::Measures_for<Traits>::perimeter(hull);
}

/// The diameter, by rotating calipers.
template <std::forward_iterator Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
Hull_diameter hull_diameter_2(Iterator first, Iterator last, const Traits& traits = Traits()) {
  detail::Range_cursors hull(first, last, traits);
  return detail::Measures_for<Traits>::diameter(hull);
}

/// The width, by rotating calipers.
template <std::forward_iterator Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
Hull_width hull_width_2(Iterator first, Iterator last, const Traits& traits = Traits()) {
  detail::Range_cursors hull(first, last, traits);
  return detail::Measures_for<Traits>::width(hull);
}

/// The minimum-area rectangle, by rotating calipers.
template <std::forward_iterator Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
Hull_rectangle hull_min_rectangle_2(Iterator first, Iterator last,
                                    const Traits& traits = Traits()) {
  detail::Range_cursors hull(first, last, traits);
  return detail::Measures_for<Traits>::rectangle(hull);
}

}  // namespace snughull
