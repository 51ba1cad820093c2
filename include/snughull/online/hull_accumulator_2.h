#pragma once

#include <snughull/detail/arrays/is_element_of.h>
#include <snughull/detail/tuned/stable_hull.h>
#include <snughull/kernel/concepts.h>
#include <snughull/kernel/default_traits.h>

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <iterator>
#include <ranges>
#include <span>
#include <utility>
#include <vector>

namespace snughull {

/// A growing hull for throughput. Points collect in a block, and each full block is reduced on the
/// tuned path, so n points take O(n log(h + block)) time and O(h + block) memory, where h is the
/// largest hull so far. Of equal points, the first inserted is the one that is kept.
///
/// `hull()` finishes pending work, so even const calls on one object must not overlap in time.
/// With `CGAL::Parallel_tag`, large hulls of plain double points are sorted on several threads.
/// For a bound on every single insertion, see `Online_hull_2`.
template <Hull_traits_2 Traits, Concurrency_tag Tag = CGAL::Sequential_tag>
class Hull_accumulator_2 {
 public:
  using Point_2 = typename Traits::Point_2;  ///< The point type.

  /// 256 KiB of double points: stays in the second-level cache, and dwarfs the cost of sampling.
  static constexpr std::size_t default_block_size = 1 << 14;

  /// An empty hull. A smaller `block_size` suits programs that keep very many hulls at once.
  explicit Hull_accumulator_2(const Traits& traits, std::size_t block_size = default_block_size)
      : traits_(traits), block_size_(std::max<std::size_t>(block_size, 1)) {}

  /// An empty hull.
  Hull_accumulator_2()
    requires std::default_initializable<Traits>
      : Hull_accumulator_2(Traits()) {}

  /// Adds a point. If it is refused as not finite, nothing changes.
  void insert(const Point_2& point) {
    // Being finite does not depend on the mode, which would cost more to read than all of this.
    detail::require_finite(detail::geometry_of(traits_, detail::Assumed_default_mode()), point);
    const std::size_t limit = most_points();
    if (points_.size() < points_.capacity()) {
      points_.push_back(point);
    } else {
      grow_and_push(point, limit);
    }
    if (points_.size() >= limit) reduce();
  }

  /// Adds a range, reading each iterator once unless they are contiguous. If it throws, some of the
  /// range's points have been added. The range may be `hull()` or a part of it, but no view that
  /// computes new points from that, since adding one ends the life of the reference.
  template <Input_iterator_for<Traits> Iterator>
  void insert(Iterator first, Iterator last) {
    if constexpr (is_array_of_points<Iterator>) {
      if (first != last && detail::is_element_of(*first, points_)) return;
      // What a range of one block leaves uncovered is no more than a block.
      const bool is_long = static_cast<std::size_t>(last - first) > block_size_;
      const bool is_filtered = detail::for_each_candidate(
          first, last, std::span<const Point_2>(points_.data(), hull_size()),
          detail::geometry_of(traits_), [this](Iterator point) { insert(*point); },
          [this, is_long] { return is_long && hull_size_ > 2 * detail::max_sample_vertices; });
      if (is_filtered) return;
      if (is_long) return insert_in_leaps(std::span<const Point_2>(first, last));
    }
    for (; first != last; ++first) {
      auto&& point = *first;
      if (!detail::is_element_of(point, points_)) insert(std::forward<decltype(point)>(point));
    }
  }

  /// Adds the points of a container, an array or a view; otherwise as above.
  template <Input_range_for<Traits> Range>
    requires(!std::convertible_to<Range, Point_2>)
  void insert(Range&& points) {
    if constexpr (std::ranges::contiguous_range<Range>) {
      const auto first = std::ranges::begin(points);
      insert(first, std::ranges::next(first, std::ranges::end(points)));
    } else {
      for (auto&& point : points) {
        if (!detail::is_element_of(point, points_)) insert(static_cast<const Point_2&>(point));
      }
    }
  }

  /// Adds the points of `other`, which count as inserted after this one's.
  void merge(const Hull_accumulator_2& other) {
    if (this != &other) insert(other.points_.begin(), other.points_.end());
  }

  /// The canonical hull of all points so far. The reference lasts until the next change.
  const std::vector<Point_2>& hull() const {
    if (points_.size() != hull_size()) reduce();
    return points_;
  }

  /// Moves the canonical hull out, and leaves the accumulator empty.
  std::vector<Point_2> take_hull() {
    hull();
    return std::exchange(points_, std::vector<Point_2>());
  }

  /// The points in memory: the hull so far and the pending ones.
  std::size_t points_held() const { return points_.size(); }

  /// Makes room to hold that many points without growing.
  void reserve(std::size_t points) { points_.reserve(points); }

  /// Forgets all points, and keeps the memory.
  void clear() { points_.clear(); }

 private:
  template <class Iterator>
  static constexpr bool is_array_of_points = requires {
    requires std::contiguous_iterator<Iterator>;
    requires std::same_as<std::iter_value_t<Iterator>, Point_2>;
  };

  /// A cleared or moved-from accumulator has lost its points but not their count.
  std::size_t hull_size() const { return hull_size_ = std::min(hull_size_, points_.size()); }

  /// The number of points at which the pending ones are reduced.
  std::size_t most_points() const { return hull_size() + std::max(block_size_, hull_size()); }

  /// Doubling the hull sorts each vertex up to three times. So while most points turn out to be
  /// vertices, it grows eightfold, by steps that end with the range.
  void insert_in_leaps(std::span<const Point_2> range) {
    constexpr std::size_t leap = 8;
    bool are_most_vertices = false;
    for (std::size_t done = 0; done < range.size();) {
      const std::size_t limit = most_points();
      const std::size_t vertices = hull_size();
      std::size_t stop = are_most_vertices ? range.size() : 0;
      while (stop > done + leap * vertices) stop /= leap;
      stop = std::max(stop, done + std::min(range.size() - done, limit - points_.size()));
      const auto step = range.subspan(done, stop - done);
      // Scattering takes new memory and one thread, so it stands in only for a sequential regrowth.
      const bool may_scatter = are_most_vertices && std::same_as<Tag, CGAL::Sequential_tag> &&
                               points_.size() + step.size() > points_.capacity();
      if (may_scatter &&
          detail::reduce_by_scattering(points_, step, detail::geometry_of(traits_))) {
        hull_size_ = points_.size();
      } else {
        append(step, limit);
      }
      are_most_vertices = hull_size_ > vertices + step.size() / 2;
      done = stop;
    }
  }

  void append(std::span<const Point_2> step, std::size_t limit) {
    detail::require_finite(detail::geometry_of(traits_, detail::Assumed_default_mode()),
                           step.begin(), step.end());
    if (const std::size_t size = points_.size() + step.size(); size > points_.capacity())
      points_.reserve(std::max(size, std::min(2 * size, limit + limit / 8)));
    points_.insert(points_.end(), step.begin(), step.end());
    if (points_.size() >= limit) reduce();
  }

  /// Doubling alone would overshoot the limit, by up to as much again. `point` may be one of ours.
  void grow_and_push(Point_2 point, std::size_t limit) {
    points_.reserve(std::min(2 * points_.size() + 1, limit + limit / 8));
    points_.push_back(std::move(point));
  }

  void reduce() const {
    detail::reduce_to_hull(points_, detail::geometry_of(traits_),
                           std::same_as<Tag, CGAL::Parallel_tag>);
    hull_size_ = points_.size();
  }

  Traits traits_;
  std::size_t block_size_;
  mutable std::vector<Point_2> points_;  // The hull so far, then the pending points in order.
  mutable std::size_t hull_size_ = 0;
};

}  // namespace snughull
