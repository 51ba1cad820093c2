#pragma once

#include <snughull/kernel/point_2d.h>

#include <algorithm>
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

  /// Where in a non-empty range a probe is taken. They come in pairs of near neighbours, which show
  /// whether the points follow a path.
  static std::size_t probe_position(std::size_t probe, std::size_t size) {
    constexpr std::size_t count = std::tuple_size_v<Probes>;
    return (probe | 1) * size / count + probe % 2 * std::min<std::size_t>(size / count / 2, 63);
  }

  /// A simple shape inside the polygon, which is cheaper to test than the table.
  struct Core {
    struct Axis {
      double per_dx;
      double per_residual;
      double offset;
    };
    enum class Shape : std::uint8_t { none, ellipse, parallelogram, triangle };
    Axis first;
    Axis second;
    Shape shape;
    double limit;  ///< On the sum of the two squares, or on the distance towards each side.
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
    bool has_paths;    ///< Neighbours lie so close that one box can stand for a run of them.
    Core core;
  };

  /// An edge of the polygon on which many points lie exactly, as on the border of a tile.
  struct Edge {
    Point_2d from;
    Point_2d to;
    Point_2d low;  ///< The closed box of the doubles that lie on it, but not at its ends.
    Point_2d high;
  };
  static constexpr std::size_t max_edges = 12;

  /// Fills the table from finite vertices in counterclockwise convex position, at a resolution that
  /// pays for `point_count` points. Returns false, and must then not be used, if the polygon is too
  /// flat, small or large for the error bound.
  /// `probes` are typical points; they guide the choice of a core.
  bool build(std::span<const Point_2d> polygon, const Probes& probes, std::size_t point_count);

  /// Writes, in order, the position of every point that is not certainly strictly inside the
  /// polygon or inside one of its edges, and returns their number. A point that is not finite
  /// always survives.
  std::size_t find_survivors(std::span<const Point_2d> batch, std::uint16_t* positions) const;

  const Frame& frame() const { return frame_; }
  std::span<const std::uint64_t> intervals() const {
    return {intervals_.data(), static_cast<std::size_t>(frame_.last_column) + 1};
  }

 private:
  void choose_edges(std::span<const Point_2d> polygon, const Probes& probes);

  Frame frame_;
  std::array<Edge, max_edges> edges_;
  std::size_t edge_count_;
  std::array<std::uint64_t, max_columns> intervals_;
};

}  // namespace snughull::detail
