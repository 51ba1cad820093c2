#pragma once

// The tuned path for callers that own their points and want, of equal ones, the first.

#include <snughull/detail/tuned/tuned_hull.h>

#include <algorithm>
#include <bitset>
#include <cstddef>
#include <functional>
#include <ranges>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

namespace snughull::detail {

/// As `packed_hull`, but each vertex has the bits of the first point that equals it.
std::size_t stable_packed_hull(std::span<Point_2d> points, bool parallel);

/// Writes the hull of two non-empty arrays to the room that `make_room` gives, which is as long as
/// both, and returns its size. Each vertex has the bits of the first point that equals it. Returns
/// 0, without asking for room, if a point is not finite, if the range of x is too narrow or too
/// wide to be divided, or if a sample shows that a filter would drop most points.
std::size_t scattered_hull(std::span<const Point_2d> earlier, std::span<const Point_2d> later,
                           const std::function<std::span<Point_2d>()>& make_room);

/// A sample's hull can be far larger than that of any prefix of the input, so it is cut to this.
inline constexpr std::size_t max_sample_vertices = 4 * Interior_grid::max_vertices;

/// Calls `visit` for at most `limit` evenly spaced vertices of a canonical hull. Since they include
/// the first, they are a canonical hull too.
template <class Point, class Visit>
void for_each_spaced_vertex(std::span<const Point> hull, std::size_t limit, Visit visit) {
  const std::size_t stride = hull.size() / limit + 1;
  for (std::size_t i = 0; i < hull.size(); i += stride) visit(hull[i]);
}

/// A pool for `collect_sample_hull` that copies, for ranges that must stay as they are. It holds
/// O(1) points: the hull of any points of the input makes a correct filter.
template <class Point, class Geometry>
class Copy_pool {
 public:
  /// Starts from some vertices of a canonical hull: enough to matter to a filter, and few enough
  /// that a large hull is not paid for with every block.
  Copy_pool(std::span<const Point> known_hull, const Geometry& geometry) : geometry_(geometry) {
    detail::for_each_spaced_vertex(known_hull, Interior_grid::max_vertices,
                                   [this](const Point& vertex) { hull_.push_back(vertex); });
  }

  /// Points on edges and copies of vertices all survive a filter, so they are thinned as they come.
  void add(auto point) {
    added_.push_back(*point);
    if (added_.size() == 2 * max_sample_vertices) thin(added_);
  }

  void rehull() {
    hull_.insert(hull_.end(), added_.begin(), added_.end());
    added_.clear();
    thin(hull_);
  }

  auto hull() const { return std::ranges::subrange(hull_.begin(), hull_.end()); }
  static auto rest(auto first) { return first; }

 private:
  void thin(std::vector<Point>& points) const {
    points.erase(detail::tuned_hull(points.begin(), points.end(), geometry_), points.end());
    if (points.size() <= max_sample_vertices) return;
    auto kept_end = points.begin();
    detail::for_each_spaced_vertex<Point>(
        points, max_sample_vertices, [&](const Point& vertex) { *kept_end++ = Point(vertex); });
    points.erase(kept_end, points.end());
  }

  Geometry geometry_;
  std::vector<Point> hull_;
  std::vector<Point> added_;
};

/// Calls `keep(iterator)`, in order, for each point that equals a vertex of the filter's `hull`.
template <class Iterator, class Filter, class Hull, class Geometry, class Keep>
void for_each_copy_of_a_vertex(Iterator first, Iterator last, const Filter& filter,
                               const Hull& hull, const Geometry& geometry, Keep& keep) {
  using Point = std::ranges::range_value_t<Hull>;
  // Locating every survivor would double the time of the hull; a hash spares 31 in 32 of that.
  std::bitset<32 * max_sample_vertices> may_be_vertex;
  const auto slot_of = [&]([[maybe_unused]] const Point& p) -> std::size_t {
    if constexpr (Double_geometry<Geometry, Point>) {
      return detail::hash_of(geometry.coordinates(p)) % may_be_vertex.size();
    }
    return 0;
  };
  for (const Point& vertex : hull) may_be_vertex.set(slot_of(vertex));
  filter.for_each_survivor(first, last, [&](Iterator point) {
    if (may_be_vertex[slot_of(*point)] && filter.is_vertex(*point)) keep(point);
  });
}

/// Calls `keep(iterator)`, in order, for a subset of the range that includes every copy of every
/// vertex of the hull of the range and `known_hull` together. `known_hull` is read before the first
/// call. Returns false, without any call, if a filter would not pay.
///
/// A point may be dropped for the sake of a later one, so the points kept so far can have a far
/// larger hull than any prefix. Once `is_crowded()` says that this may be so, the filter's own
/// vertices are passed ahead of their turn, and later again. The points kept then have the hull of
/// a prefix and those vertices. Equal points still come in their order.
template <class Point, class Iterator, class Geometry, class Keep,
          class Is_crowded = std::false_type>
bool for_each_candidate(Iterator first, Iterator last, std::span<const Point> known_hull,
                        const Geometry& geometry, Keep keep, Is_crowded is_crowded = {}) {
  if (last - first < min_filtered_size) return false;
  Copy_pool pool(known_hull, geometry);
  if (!detail::collect_sample_hull(first, last, pool, geometry)) return false;
  const Interior_filter filter(pool.hull(), geometry, first, last, last - first);
  // Packed points that the grid cannot judge are cheaper to reduce than to locate.
  if (!filter.has_grid() && !detail::packed_span<Geometry>(first, last).empty()) return false;
  bool has_looked_ahead = false;
  filter.for_each_survivor(first, last, [&](Iterator point) {
    keep(point);
    if (!is_crowded() || std::exchange(has_looked_ahead, true)) return;
    detail::for_each_copy_of_a_vertex(point + 1, last, filter, pool.hull(), geometry, keep);
  });
  return true;
}

/// Sorts the points and leaves, of equal ones, the first.
template <class Point, class Geometry>
void keep_first_of_equal(std::vector<Point>& points, const Geometry& geometry) {
  // With libstdc++ 12, Clang warns every caller of `std::stable_sort`, and of Boost 1.74's
  // `spinsort` and `flat_stable_sort`, of a deprecation inside them. Boost's `adaptive_sort` takes
  // a fifth less time than this on 2,000 points or more, but adds four seconds to each file that
  // includes it.
  std::vector<Point> merged;
  merged.reserve(points.size());
  for (std::ptrdiff_t run = 1; run < std::ssize(points); run *= 2) {
    const auto at = [&](std::ptrdiff_t i) {
      return std::move_iterator(points.begin() + std::min(i, std::ssize(points)));
    };
    merged.clear();
    for (std::ptrdiff_t i = 0; i < std::ssize(points); i += 2 * run) {
      std::merge(at(i), at(i + run), at(i + run), at(i + 2 * run), std::back_inserter(merged),
                 detail::less_of(geometry));
    }
    points.swap(merged);
  }
  const auto repeats = [&geometry](const Point& p, const Point& q) { return !geometry.less(p, q); };
  points.erase(std::unique(points.begin(), points.end(), repeats), points.end());
}

/// Replaces `points` by the hull of them and `added`, without filtering, so it suits points that
/// are mostly vertices. Of equal points the first stays. Returns false, changing nothing, where
/// `scattered_hull` does not apply.
template <class Point, class Geometry>
bool reduce_by_scattering(std::vector<Point>& points, std::span<const Point> added,
                          const Geometry& geometry) {
  const auto earlier = detail::packed_span<Geometry>(points.cbegin(), points.cend());
  const auto later = detail::packed_span<Geometry>(added.begin(), added.end());
  if (earlier.empty() || later.empty()) return false;
  std::vector<Point> hull;
  const auto make_room = [&] {
    hull.assign(points.size() + added.size(), points.front());
    return detail::packed_span<Geometry>(hull.begin(), hull.end());
  };
  const auto size = static_cast<std::ptrdiff_t>(detail::in_default_mode(
      geometry.mode, [&] { return detail::scattered_hull(earlier, later, make_room); }));
  if (size == 0) return false;
  hull.erase(hull.begin() + size, hull.end());
  points.swap(hull);
  return true;
}

/// Replaces finite points by their hull; of equal points the first stays. If it throws, `points`
/// still has the same hull.
template <class Point, class Geometry>
void reduce_to_hull(std::vector<Point>& points, const Geometry& geometry, bool parallel = false) {
  if (const auto packed = detail::packed_span<Geometry>(points.begin(), points.end());
      !packed.empty()) {
    const auto size = static_cast<std::ptrdiff_t>(detail::in_default_mode(
        geometry.mode, [&] { return detail::stable_packed_hull(packed, parallel); }));
    points.erase(points.begin() + size, points.end());
    return;
  }
  std::vector<Point> upper;
  if (!detail::for_each_candidate<Point>(points.cbegin(), points.cend(), {}, geometry,
                                         [&upper](auto point) { upper.push_back(*point); }))
    upper = std::vector<Point>(points);
  detail::keep_first_of_equal(upper, geometry);
  std::vector<Point> hull = upper;
  if (hull.size() > 1) {
    hull.erase(detail::scan_lower_chain(hull.begin(), hull.end(), geometry) - 1, hull.end());
    const auto end = detail::scan_lower_chain(upper.rbegin(), upper.rend(), geometry) - 1;
    hull.insert(hull.end(), upper.rbegin(), end);
  }
  points.erase(std::move(hull.begin(), hull.end(), points.begin()), points.end());
}

}  // namespace snughull::detail
