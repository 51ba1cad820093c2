#pragma once

// The tuned path for callers that own their points and want, of equal ones, the first.

#include <snughull/detail/tuned/tuned_hull.h>

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

namespace snughull::detail {

/// As `packed_hull`, but each vertex has the bits of the first point that equals it.
std::size_t stable_packed_hull(std::span<Point_2d> points, bool parallel);

/// A pool for `collect_sample_hull` that copies, for ranges that must stay as they are.
template <class Point, class Geometry>
class Copy_pool {
 public:
  /// Starts from some vertices of a canonical hull: enough to matter to a filter, and few enough
  /// that a large hull is not paid for with every block.
  Copy_pool(std::span<const Point> known_hull, const Geometry& geometry) : geometry_(geometry) {
    const std::size_t stride = known_hull.size() / Interior_grid::max_vertices + 1;
    for (std::size_t i = 0; i < known_hull.size(); i += stride) hull_.push_back(known_hull[i]);
  }

  /// Points on edges and copies of vertices all survive a filter, so they are thinned as they come.
  void add(auto point) {
    added_.push_back(*point);
    if (added_.size() < added_limit_) return;
    added_.erase(detail::tuned_hull(added_.begin(), added_.end(), geometry_), added_.end());
    added_limit_ = std::max(added_limit_, 2 * added_.size());
  }

  void rehull() {
    hull_.insert(hull_.end(), added_.begin(), added_.end());
    added_.clear();
    hull_.erase(detail::tuned_hull(hull_.begin(), hull_.end(), geometry_), hull_.end());
  }

  auto hull() const { return std::ranges::subrange(hull_.begin(), hull_.end()); }
  static auto rest(auto first) { return first; }

 private:
  Geometry geometry_;
  std::vector<Point> hull_;
  std::vector<Point> added_;
  std::size_t added_limit_ = 4096;
};

/// Calls `keep(iterator)`, in order, for a subset of the range that includes every copy of every
/// vertex of the hull of the range and `known_hull` together. `known_hull` is read before the first
/// call. `keep` may change the range up to and including its iterator.
template <class Point, class Iterator, class Geometry, class Keep>
void for_each_candidate(Iterator first, Iterator last, std::span<const Point> known_hull,
                        const Geometry& geometry, Keep keep) {
  if (last - first >= min_filtered_size) {
    Copy_pool pool(known_hull, geometry);
    if (detail::collect_sample_hull(first, last, pool, geometry)) {
      const Interior_filter filter(pool.hull(), geometry, first, last, last - first);
      // Packed points that the grid cannot judge are cheaper to reduce than to locate.
      if (filter.has_grid() || detail::packed_span<Geometry>(first, last).empty()) {
        return filter.for_each_survivor(first, last, keep);
      }
    }
  }
  for (; first != last; ++first) keep(first);
}

/// Sorts the points and leaves, of equal ones, the first.
template <class Point, class Geometry>
void keep_first_of_equal(std::vector<Point>& points, const Geometry& geometry) {
  // Not `std::stable_sort`: with libstdc++ 12, Clang warns every caller of a deprecation inside it.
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

/// Replaces finite points by their hull; of equal points the first stays. If it throws, `points`
/// still has the same hull.
template <class Point, class Geometry>
void reduce_to_hull(std::vector<Point>& points, const Geometry& geometry, bool parallel = false) {
  if (const auto packed = detail::packed_span<Geometry>(points.begin(), points.end());
      !packed.empty()) {
    const auto size = static_cast<std::ptrdiff_t>(detail::stable_packed_hull(packed, parallel));
    points.erase(points.begin() + size, points.end());
    return;
  }
  std::vector<Point> upper;
  detail::for_each_candidate<Point>(points.cbegin(), points.cend(), {}, geometry,
                                    [&upper](auto point) { upper.push_back(*point); });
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
