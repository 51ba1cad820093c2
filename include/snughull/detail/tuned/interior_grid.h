#pragma once

#include <snughull/kernel/point_2d.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace snughull::detail {

/// A table of cells that lie strictly inside a convex polygon: for each of up to 2048 columns, one
/// interval of heights. Heights are measured from a slanted line, so a thin tilted polygon fills
/// the table as well as a round one. `src/library/simd/interior_grid.cpp` proves it conservative
/// in the default floating-point mode, which both of its functions need.
class Interior_grid {
 public:
  static constexpr std::size_t max_columns = 2048;  ///< 16 KiB: stays in the first-level cache.
  static constexpr std::size_t max_vertices = 512;  ///< More would not show at this resolution.
  static constexpr std::size_t max_batch = 1024;    ///< Points in one call of `find_survivors`.

  using Probes = std::array<Point_2d, 32>;

  /// An ellipse or a parallelogram inside the polygon, which is cheaper to test than the table.
  struct Core {
    struct Axis {
      double per_dx;
      double per_residual;
      double offset;
    };
    enum class Shape : std::uint8_t { none, ellipse, parallelogram };
    Axis first;
    Axis second;
    Shape shape;
    double limit;  ///< On the sum of the two squares, or on each absolute value.
  };

  /// The affine map from a point to its column and height.
  struct Frame {
    Point_2d origin;
    double slope;
    double column_scale;
    double height_offset;
    double height_scale;
    double last_column;
    bool compensated;  ///< The polygon is so thin that heights need twice the precision.
    Core core;
  };

  /// Fills the table from finite vertices in counterclockwise convex position, at a resolution that
  /// pays for `point_count` points. Returns false, and must then not be used, if the polygon is too
  /// flat, small or large for the error bound.
  /// `probes` are typical points; they guide the choice of a core.
  bool build(std::span<const Point_2d> polygon, const Probes& probes, std::size_t point_count);

  /// Writes, in order, the position of every point that is not certainly strictly inside the
  /// polygon, and returns their number. A point that is not finite always survives.
  std::size_t find_survivors(std::span<const Point_2d> batch, std::uint16_t* positions) const;

 private:
  Frame frame_;
  std::array<std::uint64_t, max_columns> intervals_;
};

}  // namespace snughull::detail
