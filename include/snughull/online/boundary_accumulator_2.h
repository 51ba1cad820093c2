#pragma once

#include <snughull/detail/arrays/is_element_of.h>
#include <snughull/detail/scan/hull_locator.h>
#include <snughull/detail/tuned/stable_hull.h>
#include <snughull/kernel/concepts.h>
#include <snughull/kernel/default_traits.h>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <iterator>
#include <utility>
#include <vector>

namespace snughull {

/// A growing hull that keeps the points inside its edges too. n points take O(n log(b + block))
/// time and O(b + block) memory, where b is the most distinct points that have been on the
/// boundary. Of equal points, the first inserted is the one that is kept.
///
/// `boundary()` finishes pending work, so even const calls on one object must not overlap in time.
template <Hull_traits_2 Traits>
class Boundary_accumulator_2 {
 public:
  using Point_2 = typename Traits::Point_2;  ///< The point type.

  /// As for `Hull_accumulator_2`.
  static constexpr std::size_t default_block_size = 1 << 14;

  /// An empty boundary. A smaller `block_size` suits programs that keep very many at once.
  explicit Boundary_accumulator_2(const Traits& traits, std::size_t block_size = default_block_size)
      : traits_(traits), block_size_(block_size) {}

  /// An empty boundary.
  Boundary_accumulator_2()
    requires std::default_initializable<Traits>
      : Boundary_accumulator_2(Traits()) {}

  /// Adds a point. If it is refused as not finite, nothing changes.
  void insert(const Point_2& point) {
    detail::require_finite(detail::geometry_of(traits_), point);
    if (points_.empty()) clear();  // A moved-from object has lost its points but not their counts.
    points_.push_back(point);
    if (points_.size() - boundary_size_ >= std::max(block_size_, boundary_size_)) reduce();
  }

  /// Adds a range, reading each iterator once. If it throws, some of the points have been added.
  template <Input_iterator_for<Traits> Iterator>
  void insert(Iterator first, Iterator last) {
    for (; first != last; ++first) {
      auto&& point = *first;
      if (!detail::is_element_of(point, points_)) insert(std::forward<decltype(point)>(point));
    }
  }

  /// Adds the points of `other`, which count as inserted after this one's.
  void merge(const Boundary_accumulator_2& other) {
    if (this != &other) insert(other.points_.begin(), other.points_.end());
  }

  /// One copy of every point on the boundary, counterclockwise from the smallest; for collinear
  /// points, from the smallest to the largest. The reference lasts until the next change.
  const std::vector<Point_2>& boundary() const {
    if (points_.size() != boundary_size_) reduce();
    return points_;
  }

  /// How many of those points are strictly convex vertices. Fewer than three enclose no area.
  std::size_t vertex_count() const { return boundary().empty() ? 0 : vertex_count_; }

  /// The points in memory: the boundary so far and the pending ones.
  std::size_t points_held() const { return points_.size(); }

  /// Forgets all points.
  void clear() {
    points_.clear();
    boundary_size_ = vertex_count_ = 0;
  }

 private:
  /// Changes nothing if the traits throw.
  void reduce() const {
    const auto geometry = detail::geometry_of(traits_);
    std::vector<Point_2> hull = points_;
    detail::reduce_to_hull(hull, geometry);
    const detail::Hull_locator locate(hull.begin(), hull.end(), geometry);
    std::vector<Point_2> sorted;
    std::ranges::copy_if(points_, std::back_inserter(sorted),
                         [&](const Point_2& p) { return locate(p) != detail::Place::inside; });
    detail::keep_first_of_equal(sorted, geometry);
    points_ = hull.size() < 3 ? std::move(sorted) : in_ring_order(sorted, hull, geometry);
    boundary_size_ = points_.size();
    vertex_count_ = hull.size();
  }

  /// The lower chain in its order, and then the upper chain backwards.
  static std::vector<Point_2> in_ring_order(const std::vector<Point_2>& sorted,
                                            const std::vector<Point_2>& hull,
                                            const auto& geometry) {
    const bool lower_is_one_edge = !geometry.less(hull[1], sorted.back());
    const auto is_lower = [&](const Point_2& p) {
      const CGAL::Orientation side = geometry.orientation(sorted.front(), sorted.back(), p);
      return side == CGAL::RIGHT_TURN || (side == CGAL::COLLINEAR && lower_is_one_edge);
    };
    std::vector<Point_2> ring{sorted.front()};
    std::vector<Point_2> upper;
    std::partition_copy(sorted.begin() + 1, sorted.end(), std::back_inserter(ring),
                        std::back_inserter(upper), is_lower);
    ring.insert(ring.end(), upper.rbegin(), upper.rend());
    return ring;
  }

  Traits traits_;
  std::size_t block_size_;
  mutable std::vector<Point_2> points_;  // The boundary so far, then the pending points in order.
  mutable std::size_t boundary_size_ = 0;
  mutable std::size_t vertex_count_ = 0;
};

}  // namespace snughull
