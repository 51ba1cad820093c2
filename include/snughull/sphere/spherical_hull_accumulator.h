#pragma once

#include <snughull/detail/arrays/is_element_of.h>
#include <snughull/sphere/inplace_spherical_hull.h>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace snughull {

/// A growing spherical hull. Points collect in a block, and each full block is reduced, so n points
/// take O(n log(h + block)) time and O(h + block) memory, where h is the largest hull so far. Of
/// equal points, the first inserted is the one that is kept.
///
/// `hull()` and `is_whole_sphere()` finish pending work, so even const calls on one object must not
/// overlap in time.
template <Builtin_point_2 Point>
class Spherical_hull_accumulator {
 public:
  using Point_2 = Point;  ///< The point type.

  /// 512 KiB of double points, which dwarfs the cost of fitting a filter into the hull so far.
  static constexpr std::size_t default_block_size = 1 << 15;

  /// An empty hull.
  Spherical_hull_accumulator() = default;

  /// An empty hull. A smaller `block_size` suits programs that keep very many hulls at once.
  explicit Spherical_hull_accumulator(std::size_t block_size)
      : block_size_(std::max<std::size_t>(block_size, 1)) {}

  /// Adds a point. If it is refused as not on the sphere, nothing changes.
  void insert(const Point& point) {
    detail::checked_place(detail::degrees_of(point));
    if (is_whole_sphere_) return;
    const std::size_t pending = points_.size() - hull_size() + 1;
    points_.push_back(point);
    if (pending >= std::max(block_size_, hull_size_)) reduce();
  }

  /// Adds a range, reading each iterator once. If it throws, the points before that have been
  /// added.
  template <Input_iterator_for<Coordinate_traits_2<Point>> Iterator>
  void insert(Iterator first, Iterator last) {
    for (; first != last; ++first) {
      auto&& point = *first;
      if (!detail::is_element_of(point, points_)) insert(std::forward<decltype(point)>(point));
    }
  }

  /// Makes the hull the whole sphere, as two antipodes would.
  void insert_whole_sphere() { become_whole_sphere(); }

  /// Adds the points of `other`, which count as inserted after this one's.
  void merge(const Spherical_hull_accumulator& other) {
    if (other.is_whole_sphere_) become_whole_sphere();
    if (this != &other) insert(other.points_.begin(), other.points_.end());
  }

  /// The canonical spherical hull of all points so far, which is empty for the whole sphere. The
  /// reference lasts until the next change.
  const std::vector<Point>& hull() const {
    if (points_.size() != hull_size()) reduce();
    return points_;
  }

  /// Whether the points so far lie in no open hemisphere.
  bool is_whole_sphere() const { return hull().empty() && is_whole_sphere_; }

  /// The points in memory: the hull so far and the pending ones.
  std::size_t points_held() const { return points_.size(); }

  /// Forgets all points, and keeps the memory.
  void clear() {
    points_.clear();
    is_whole_sphere_ = false;
  }

 private:
  /// A cleared or moved-from accumulator has lost its points but not their count.
  std::size_t hull_size() const { return hull_size_ = std::min(hull_size_, points_.size()); }

  void become_whole_sphere() const {
    points_ = std::vector<Point>();
    is_whole_sphere_ = true;
  }

  /// Not inlined, so that the table has left the stack before a sample needs another.
  [[gnu::noinline]] void drop_points_inside_hull() const {
    const auto first = points_.begin();
    const auto pending = first + static_cast<std::ptrdiff_t>(hull_size_);
    if (points_.end() - pending < detail::Latitude_table::min_points) return;
    detail::Latitude_table table;
    table.fit_to_hull(detail::place_reader(first, hull_size_), points_.size() - hull_size_);
    points_.erase(detail::keep_candidates(pending, points_.end(), table), points_.end());
  }

  void reduce() const {
    drop_points_inside_hull();
    if (points_.size() == hull_size_) return;
    const auto [end, whole_sphere] =
        snughull::inplace_spherical_hull(points_.begin(), points_.end());
    points_.erase(end, points_.end());
    hull_size_ = points_.size();
    if (whole_sphere) become_whole_sphere();
  }

  std::size_t block_size_ = default_block_size;
  mutable std::vector<Point> points_;  // The hull so far, then the pending points in order.
  mutable std::size_t hull_size_ = 0;
  mutable bool is_whole_sphere_ = false;
};

}  // namespace snughull
