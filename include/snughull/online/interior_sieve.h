#pragma once

#include <snughull/detail/tuned/interior_grid.h>
#include <snughull/kernel/point_2d.h>

#include <bit>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace snughull {

/// Tells which points of a stream cannot matter to its hull, so that a program can drop them before
/// it builds records or exact numbers for them. It drops only points that lie strictly inside the
/// hull of points that it has been shown. So every point on the boundary survives, with all its
/// copies, and so does a point that is not finite.
///
/// It takes O(1) expected time a point, and holds O(1) points besides a block's survivors.
class Interior_sieve {
 public:
  /// How the doubles relate to the coordinates that the hull is to be exact for.
  enum class Doubles : std::uint8_t {
    exact,
    rounded,  ///< Each is within 2^-51 of its own size, or within 2^-1000, of the true coordinate.
  };

  /// A sieve that has seen nothing.
  explicit Interior_sieve(Doubles doubles = Doubles::exact) : doubles_(doubles) {}

  /// Shows it a block of fewer than 2^32 points, and replaces `survivors` by the positions of those
  /// that may matter, in order. If it returns false, they all may, and `survivors` is empty.
  bool sift(std::span<const Point_2d> block, std::vector<std::uint32_t>& survivors);

  /// Shows it points of the stream, past or to come, and prepares it for about `point_count` tests.
  void learn(std::span<const Point_2d> points, std::size_t point_count);

  /// Whether the point is certainly strictly inside the hull of the points shown so far.
  bool covers(Point_2d p) const {
    // The lookup of `Interior_grid`. Directed rounding doubles its errors, which its margins cover.
    const double dx = p.x - frame_.origin.x;
    const double column = dx * frame_.column_scale;
    if (!(column > 0 && column < single_point_columns_)) return false;
    const double height =
        (p.y - frame_.origin.y - frame_.slope * dx) * frame_.height_scale + frame_.height_offset;
    const std::uint64_t interval = intervals_[(static_cast<unsigned>(2 * column) + 1) / 2];
    return height > std::bit_cast<double>(interval) &&
           height < std::bit_cast<double>(interval << 32);
  }

 private:
  bool sift_in_default_mode(std::span<const Point_2d> block, std::vector<std::uint32_t>& survivors);
  bool covers_most_of(std::span<const Point_2d> block) const;
  bool learn_sample(std::span<const Point_2d> block);
  void look_up(std::span<const Point_2d> block, std::vector<std::uint32_t>& survivors) const;
  void keep(Point_2d p);
  void reduce();
  void build(std::span<const Point_2d> typical, std::size_t point_count);

  Doubles doubles_;
  std::vector<Point_2d> points_;  // Some vertices of the hull so far, and then recent survivors.
  std::size_t vertex_count_ = 0;
  detail::Interior_grid::Frame frame_{};
  std::vector<std::uint64_t> intervals_;  // Empty without a table.
  double single_point_columns_ = 0;       // 0 if `covers` cannot use the table.
  std::size_t points_seen_ = 0;
  unsigned failures_ = 0;  // Blocks in a row that it could not thin.
  unsigned blocks_to_pass_ = 0;
};

}  // namespace snughull
