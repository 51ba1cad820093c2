#pragma once

/// \file
/// The convex hull on the sphere, whose edges are the shorter arcs of great circles. Points are as
/// in spherical_orientation.h.
///
/// A spherical hull is *canonical*: only strictly convex vertices, each an input point bit for bit,
/// counterclockwise seen from outside, not closed. It starts at the vertex whose longitude and
/// latitude, as given, are lexicographically smallest. Of equal points, the first is kept. Points
/// on one arc give its two ends. Points that lie in no open hemisphere give the whole sphere.

#include <snughull/detail/tuned/parallel.h>
#include <snughull/kernel/concepts.h>
#include <snughull/kernel/geometry.h>
#include <snughull/sphere/detail/latitude_table.h>
#include <snughull/sphere/detail/scans.h>
#include <snughull/sphere/spherical_orientation.h>

#include <algorithm>
#include <concepts>
#include <iterator>
#include <optional>
#include <ranges>

namespace snughull {

/// Where the vertices of a spherical hull end, or that it has none.
template <class Iterator>
struct Spherical_hull_result {
  Iterator end;       ///< Past the last vertex. The whole sphere has no vertices.
  bool whole_sphere;  ///< Whether the points lie in no open hemisphere.
};

namespace detail {

/// As `scan_sphere`, after a sample has dropped most interior points.
template <class Iterator>
[[gnu::noinline]] std::optional<Iterator> filter_and_scan_sphere(Iterator first, Iterator last) {
  if (last - first >= Latitude_table::min_points) {
    Latitude_table table;
    if (!table.fit_to_sample(detail::place_reader(first, last - first))) {
      for (; first != last; ++first) checked_place(detail::degrees_of(*first));
      return std::nullopt;
    }
    last = detail::keep_candidates(first, last, table);
  }
  return detail::scan_sphere(first, last);
}

/// The hull of the hulls of both halves. The first half's vertices stay before the second's.
template <class Iterator>
std::optional<Iterator> scan_sphere_in_parallel(Iterator first, Iterator last,
                                                std::ptrdiff_t threads) {
  // A smaller share spends most of its time on its sample and its table.
  constexpr std::ptrdiff_t min_share = 1 << 16;
  if (threads < 2 || last - first < 2 * min_share)
    return detail::filter_and_scan_sphere(first, last);
  const Iterator middle = first + (last - first) / 2;
  std::optional<Iterator> left;
  std::optional<Iterator> right;
  detail::run_both([&] { left = detail::scan_sphere_in_parallel(first, middle, threads / 2); },
                   [&] { right = detail::scan_sphere_in_parallel(middle, last, threads / 2); });
  if (!left || !right) return std::nullopt;
  return detail::scan_sphere(first, detail::move_down(*left, middle, *right));
}

}  // namespace detail

/// Moves the canonical spherical hull to the front of the range, which stays a permutation of the
/// input, also if an invalid point throws `std::invalid_argument`.
///
/// It takes O(n log n) time and turn tests at worst, and about one read of the points when few are
/// vertices. It uses at most 64 KiB of stack a thread, and no heap but that of
/// `spherical_orientation`. `inplace_spherical_hull<CGAL::Parallel_tag>` runs in the current oneTBB
/// arena, which pays if most points are interior.
template <Concurrency_tag Tag = CGAL::Sequential_tag, std::random_access_iterator Iterator>
  requires std::permutable<Iterator> && Builtin_point_2<std::iter_value_t<Iterator>>
Spherical_hull_result<Iterator> inplace_spherical_hull(Iterator first, Iterator last) {
  std::optional<Iterator> end;
  if constexpr (std::same_as<Tag, CGAL::Parallel_tag>) {
    end = detail::scan_sphere_in_parallel(first, last, detail::thread_count());
  } else {
    end = detail::filter_and_scan_sphere(first, last);
  }
  if (!end) return {first, true};
  const Coordinate_traits_2<std::iter_value_t<Iterator>> as_given;
  std::rotate(first, std::min_element(first, *end, detail::less_of(detail::geometry_of(as_given))),
              *end);
  return {*end, false};
}

/// The same for a container, an array or a view.
template <Concurrency_tag Tag = CGAL::Sequential_tag, std::ranges::random_access_range Range>
  requires std::permutable<std::ranges::iterator_t<Range>> &&
           Builtin_point_2<std::ranges::range_value_t<Range>> && std::ranges::borrowed_range<Range>
Spherical_hull_result<std::ranges::iterator_t<Range>> inplace_spherical_hull(Range&& points) {
  const auto first = std::ranges::begin(points);
  return snughull::inplace_spherical_hull<Tag>(first,
                                               std::ranges::next(first, std::ranges::end(points)));
}

}  // namespace snughull
