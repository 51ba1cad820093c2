#pragma once

// One step of Farach-Colton, Li and Tsai, "Streaming algorithms for planar convex hulls", for a
// lower chain: take the chains of small groups, choose some of their slopes, find the vertices that
// support those, and prune the groups into the subproblems between them.

#include <snughull/detail/arrays/metered_vector.h>
#include <snughull/detail/scan/chains.h>
#include <snughull/detail/slopes/slopes.h>

#include <algorithm>
#include <cstddef>
#include <span>

namespace snughull::detail {

template <class Geometry>
auto flatter_of(const Geometry& geometry) {
  return [geometry](const auto& a, const auto& b) {
    return detail::compare_to_slope(geometry, a.from, a.to, b) == CGAL::SMALLER;
  };
}

/// Moves a non-empty group's lower chain, which increases strictly, to its front.
template <class Point, class Geometry>
std::span<const Point> group_chain(std::span<Point> group, const Geometry& geometry) {
  std::sort(group.begin(), group.end(), detail::less_of(geometry));
  if (!geometry.less(group.front(), group.back())) return group.first(1);
  return {group.begin(), detail::scan_lower_chain(group.begin(), group.end(), geometry)};
}

/// Cuts a stream into groups. The same stream gives the same groups.
template <class Point>
class Grouper {
 public:
  Grouper(std::size_t group_size, Memory_meter& meter) : group_size_(group_size), points_(meter) {}

  /// Calls `use(chain)` for the group before `p`, if that is full.
  void add(const Point& p, const auto& geometry, auto&& use) {
    if (points_.size() == group_size_) flush(geometry, use);
    points_.push_back(p);
  }

  void flush(const auto& geometry, auto&& use) {
    if (!points_.empty()) use(detail::group_chain(std::span(points_), geometry));
    points_.clear();
  }

 private:
  std::size_t group_size_;
  Metered_vector<Point> points_;
};

template <class Point>
void for_each_edge(std::span<const Point> chain, auto visit) {
  for (std::size_t i = 1; i < chain.size(); ++i) visit(Edge<Point>{chain[i - 1], chain[i]});
}

/// Splits the subproblem between two vertices. Set `slopes`, in increasing order, and `start`; then
/// `offer` every group's chain; then `route` them.
template <class Point>
class Slope_splitter {
 public:
  Metered_vector<Edge<Point>> slopes;

  Slope_splitter(const Edge<Point>& ends, Memory_meter& meter)
      : slopes(meter), ends_(ends), supports_(meter) {}

  const Edge<Point>& ends() const { return ends_; }
  std::size_t parts() const { return slopes.size() + 1; }

  /// The ends of a part. They are equal where two slopes have one support; that part gets nothing.
  Edge<Point> part(std::size_t k) const {
    return {k == 0 ? ends_.from : supports_[k - 1],
            k == supports_.size() ? ends_.to : supports_[k]};
  }

  void start(const auto& geometry) {
    supports_.assign(slopes.size(), ends_.from);
    offer(std::span(&ends_.to, 1), geometry);
  }

  /// Merges the chain's slopes with the chosen ones (observation 14).
  void offer(std::span<const Point> chain, const auto& geometry) {
    std::size_t i = 0;
    for (std::size_t k = 0; k < slopes.size(); ++k) {
      while (i + 1 < chain.size() && compare(chain, i, k, geometry) == CGAL::SMALLER) ++i;
      if (detail::supports_better(geometry, chain[i], supports_[k], slopes[k]))
        supports_[k] = chain[i];
    }
  }

  void drop_slope(std::size_t k) {
    slopes.erase(slopes.begin() + static_cast<std::ptrdiff_t>(k));
    supports_.erase(supports_.begin() + static_cast<std::ptrdiff_t>(k));
  }

  /// Calls `keep(k, point)` for the chain's points that may be vertices of part k (lemma 7). Such a
  /// vertex supports a slope strictly between the two that bound the part, in its group too.
  void route(std::span<const Point> chain, const auto& geometry, auto keep) const {
    for (std::size_t i = 0; i < chain.size(); ++i) {
      const auto k =
          static_cast<std::size_t>(std::upper_bound(supports_.begin(), supports_.end(), chain[i],
                                                    detail::less_of(geometry)) -
                                   supports_.begin());
      const Point& from = k == 0 ? ends_.from : supports_[k - 1];
      const Point& to = k == supports_.size() ? ends_.to : supports_[k];
      if (!detail::is_below(geometry, from, to, chain[i])) continue;
      if (k > 0 && i + 1 < chain.size() && compare(chain, i, k - 1, geometry) != CGAL::LARGER)
        continue;
      if (k < slopes.size() && i > 0 && compare(chain, i - 1, k, geometry) != CGAL::SMALLER)
        continue;
      keep(k, chain[i]);
    }
  }

 private:
  CGAL::Comparison_result compare(std::span<const Point> chain, std::size_t edge, std::size_t k,
                                  const auto& geometry) const {
    return detail::compare_to_slope(geometry, chain[edge], chain[edge + 1], slopes[k]);
  }

  Edge<Point> ends_;
  Metered_vector<Point> supports_;
};

/// Calls `emit` for the vertices from `ends.from` up to, but without, `ends.to`, given the chain of
/// all the points that lie below and between them.
template <class Point>
void emit_between(const Edge<Point>& ends, std::span<const Point> chain, const auto& geometry,
                  auto&& emit) {
  std::size_t first = 0;
  std::size_t last = chain.size();
  const auto turns_left = [&](const Point& p, const Point& q, const Point& r) {
    return geometry.orientation(p, q, r) == CGAL::LEFT_TURN;
  };
  while (last - first > 1 && !turns_left(ends.from, chain[first], chain[first + 1])) ++first;
  while (last - first > 1 && !turns_left(chain[last - 2], chain[last - 1], ends.to)) --last;
  emit(ends.from);
  for (; first != last; ++first) emit(chain[first]);
}

}  // namespace snughull::detail
