#pragma once

/// \file
/// Measures and bounding shapes of a hull: any forward range that goes once round a convex polygon,
/// a segment or a point. It may go either way, start anywhere, repeat points, end with its first
/// point and have points inside edges. Any other ring, and a coordinate that is not finite, throws
/// `std::invalid_argument`.
///
/// Every choice is exact, and every number is the true value rounded to the nearest double
/// (infinity if it is too large), in any floating-point mode. Each takes O(h) time and O(1) numbers
/// of space; only GMP and MPFR allocate, for their digits, where doubles leave a doubt. Traits
/// serve only to find a point's coordinates.

#include <snughull/kernel/concepts.h>
#include <snughull/kernel/default_traits.h>
#include <snughull/measure/detail/compiled_measures.h>
#include <snughull/measure/results.h>

#include <cstddef>
#include <iterator>
#include <optional>
#include <ranges>
#include <vector>

namespace snughull {

/// The area, which is never negative.
template <std::forward_iterator Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
double hull_area_2(Iterator first, Iterator last, const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::area, first, last, traits);
}

/// The same for a range.
template <std::ranges::forward_range Range,
          Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
double hull_area_2(Range&& hull, const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::area, hull, traits);
}

/// The length of the boundary; for a segment, twice its length.
template <std::forward_iterator Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
double hull_perimeter_2(Iterator first, Iterator last, const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::perimeter, first, last, traits);
}

/// The same for a range.
template <std::ranges::forward_range Range,
          Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
double hull_perimeter_2(Range&& hull, const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::perimeter, hull, traits);
}

/// The diameter, by rotating calipers.
template <std::forward_iterator Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
Hull_diameter hull_diameter_2(Iterator first, Iterator last, const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::diameter, first, last, traits);
}

/// The same for a range.
template <std::ranges::forward_range Range,
          Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
Hull_diameter hull_diameter_2(Range&& hull, const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::diameter, hull, traits);
}

/// The width, by rotating calipers.
template <std::forward_iterator Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
Hull_width hull_width_2(Iterator first, Iterator last, const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::width, first, last, traits);
}

/// The same for a range.
template <std::ranges::forward_range Range,
          Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
Hull_width hull_width_2(Range&& hull, const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::width, hull, traits);
}

/// The minimum-area rectangle, by rotating calipers.
template <std::forward_iterator Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
Hull_rectangle hull_min_rectangle_2(Iterator first, Iterator last,
                                    const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::min_rectangle, first, last, traits);
}

/// The same for a range.
template <std::ranges::forward_range Range,
          Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
Hull_rectangle hull_min_rectangle_2(Range&& hull, const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::min_rectangle, hull, traits);
}

/// The length, width and angle of the rectangle of `hull_min_rectangle_2`.
template <std::forward_iterator Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
Hull_rectangle_sides hull_rectangle_sides_2(Iterator first, Iterator last,
                                            const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::rectangle_sides, first, last, traits);
}

/// The same for a range.
template <std::ranges::forward_range Range,
          Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
Hull_rectangle_sides hull_rectangle_sides_2(Range&& hull, const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::rectangle_sides, hull, traits);
}

/// The rectangle in the narrowest strip: it lies on the edge that `hull_width_2` names.
template <std::forward_iterator Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
Hull_rectangle hull_narrowest_rectangle_2(Iterator first, Iterator last,
                                          const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::narrowest_rectangle, first, last, traits);
}

/// The same for a range.
template <std::ranges::forward_range Range,
          Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
Hull_rectangle hull_narrowest_rectangle_2(Range&& hull, const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::narrowest_rectangle, hull, traits);
}

/// The envelope, or nothing for an empty hull.
template <std::forward_iterator Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
std::optional<Hull_envelope> hull_envelope_2(Iterator first, Iterator last,
                                             const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::envelope, first, last, traits);
}

/// The same for a range.
template <std::ranges::forward_range Range,
          Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
std::optional<Hull_envelope> hull_envelope_2(Range&& hull, const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::envelope, hull, traits);
}

/// The smallest enclosing circle, in expected O(h) time on random-access iterators.
///
/// It reads the hull in order a few times, and takes in the farthest vertex each time. If 32 passes
/// do not suffice, it goes on in a pseudo-random order, which gives the bound. Other iterators
/// cannot jump, so on them the passes continue, in O(h) time each.
template <std::forward_iterator Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
Hull_circle hull_min_circle_2(Iterator first, Iterator last, const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::min_circle, first, last, traits);
}

/// The same for a range.
template <std::ranges::forward_range Range,
          Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
Hull_circle hull_min_circle_2(Range&& hull, const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::min_circle, hull, traits);
}

/// The numbers of all measures, for less than the single calls cost together.
template <std::forward_iterator Iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
Hull_measures hull_measures_2(Iterator first, Iterator last, const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::all, first, last, traits);
}

/// The same for a range.
template <std::ranges::forward_range Range,
          Hull_traits_2 Traits = detail::Default_traits_for_range<Range>>
Hull_measures hull_measures_2(Range&& hull, const Traits& traits = Traits()) {
  return detail::measured(detail::Measures_for<Traits>::all, hull, traits);
}

/// A nearly regular polygon, as a canonical hull, that covers the disk of `covering_radius` round
/// `center` by exact test, and so every point of the hull. It has `sides` vertices, or fewer if the
/// circle is only some ulps wide, and one if it is a point. It has none for an empty hull, and if
/// they would overflow. Fewer than three sides throw `std::invalid_argument`.
std::vector<Point_2d> covering_polygon_2(const Hull_circle& circle, std::size_t sides = 72);

}  // namespace snughull
