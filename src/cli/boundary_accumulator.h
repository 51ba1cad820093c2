#pragma once

#include <snughull/detail/tuned/stable_hull.h>
#include <snughull/measure/boundary.h>

#include <algorithm>
#include <cstddef>
#include <vector>

#include "cli/point_types.h"

namespace snughull::cli {

/// As `Hull_accumulator_2`, but it keeps the first copy of every point on the boundary.
template <class Traits>
class Boundary_accumulator {
 public:
  using Point_2 = typename Traits::Point_2;

  explicit Boundary_accumulator(const Traits& traits = {}, std::size_t block_size = 1 << 14)
      : traits_(traits), block_size_(block_size) {}

  std::size_t points_held() const { return points_.size(); }

  void insert(const Point_2& p) {
    points_.push_back(p);
    if (points_.size() - boundary_size_ >= std::max(block_size_, boundary_size_)) reduce();
  }

  void insert(auto first, auto last) {
    for (; first != last; ++first) insert(*first);
  }

  /// The boundary in order.
  io::Shape shape() {
    std::vector<Point_2> boundary = reduce();
    const std::ptrdiff_t vertices = std::ssize(boundary);
    boundary.insert(boundary.end(), points_.begin(), points_.end());
    boundary.erase(snughull::inplace_boundary_points_2(
                       boundary.begin(), boundary.begin() + vertices, boundary.end(), traits_),
                   boundary.end());
    io::Shape shape = shape_of(std::move(boundary));
    shape.is_flat = vertices < 3;
    return shape;
  }

 private:
  /// Leaves the distinct points of the boundary, and returns its vertices.
  std::vector<Point_2> reduce() {
    const auto geometry = detail::geometry_of(traits_);
    std::vector<Point_2> hull = points_;
    detail::reduce_to_hull(hull, geometry);
    const detail::Hull_locator locate(hull.begin(), hull.end(), geometry);
    std::erase_if(points_, [&](const Point_2& p) { return locate(p) == detail::Place::inside; });
    detail::keep_first_of_equal(points_, geometry);
    boundary_size_ = points_.size();
    return hull;
  }

  Traits traits_;
  std::size_t block_size_;
  std::vector<Point_2> points_;
  std::size_t boundary_size_ = 0;
};

}  // namespace snughull::cli
