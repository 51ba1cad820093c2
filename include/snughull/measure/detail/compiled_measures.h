#pragma once

#include <snughull/kernel/default_traits.h>
#include <snughull/measure/detail/vertex_cursors.h>
#include <snughull/measure/results.h>

#include <optional>
#include <ranges>

namespace snughull::detail {

/// Compiled for `Point_2d` and `Rational_point`. Each works in any floating-point mode.
template <class Coordinates>
struct Measures {
  using Hull = Vertex_cursors<Coordinates>;

  static double area(Hull& hull);
  static double perimeter(Hull& hull);
  static Hull_diameter diameter(Hull& hull);
  static Hull_width width(Hull& hull);
  static Hull_rectangle min_rectangle(Hull& hull);
  static Hull_rectangle narrowest_rectangle(Hull& hull);
  static Hull_rectangle_sides rectangle_sides(Hull& hull);
  static Hull_circle min_circle(Hull& hull);
  static std::optional<Hull_envelope> envelope(Hull& hull);
  static Hull_measures all(Hull& hull);
  static mpq_class exact_area(Hull& hull);
  static mpq_class exact_squared_diameter(Hull& hull);
};

template <class Traits>
using Measures_for = Measures<Exact_coordinates_for<Traits>>;

template <class Result, class Iterator, class Sentinel, class Traits>
Result measured(Result (*measure)(Cursors_for<Traits>&), Iterator first, Sentinel last,
                const Traits& traits) {
  Range_cursors<Iterator, Traits> hull(first, last, traits);
  return measure(hull);
}

template <class Result, class Range, class Traits>
Result measured(Result (*measure)(Cursors_for<Traits>&), Range& hull, const Traits& traits) {
  return detail::measured(measure, std::ranges::begin(hull), std::ranges::end(hull), traits);
}

}  // namespace snughull::detail
