#pragma once

// The vector code, behind plain functions that choose an instruction set at run time.

#include <snughull/detail/tuned/interior_grid.h>
#include <snughull/kernel/point_2d.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

namespace snughull::simd {

/// The lookup behind `Interior_grid::find_survivors`; `interior_grid.cpp` defines the encoding.
std::size_t find_survivors(const detail::Interior_grid::Frame& frame,
                           const std::uint64_t* intervals, std::span<const Point_2d> batch,
                           std::span<const detail::Interior_grid::Edge> edges,
                           std::uint16_t* positions);

/// A bit for each point of a batch.
using Batch_bits = std::array<std::uint64_t, detail::Interior_grid::max_batch / 64>;

/// Sets the bits of points that certainly lie on an edge, between its ends. It looks only at whole
/// words of points.
void mark_edge_points(std::span<const detail::Interior_grid::Edge> edges,
                      std::span<const Point_2d> batch, Batch_bits& bits);

/// A number n such that the first n triples of neighbours certainly turn left.
std::size_t count_left_turns(std::span<const Point_2d> points);

enum class Axis { x, y };

struct Extremes {
  std::size_t smallest;
  std::size_t largest;
  bool all_finite;  ///< If not, the positions are valid but mean nothing.
};

/// Positions of the extremes of a non-empty range, ordered by one axis and then by the other.
Extremes find_extremes(std::span<const Point_2d> points, Axis axis);

/// Moves the finite points that lie right of the line from `a` to `b` to the front, and those left
/// of it behind them. Exact. Returns the sizes of the two parts.
std::pair<std::size_t, std::size_t> partition_by_line(std::span<Point_2d> points, Point_2d a,
                                                      Point_2d b);

/// Upright strips of equal width between the smallest and the largest of some points. They are
/// numbered counterclockwise: `a_chain` under the line between the two, and as many above it. The
/// line itself has the next number.
struct Strips {
  Point_2d smallest;
  Point_2d largest;
  std::uint32_t a_chain;
  double scale;  ///< Strips in a unit of x; finite, as is the distance in x between the ends.
};

using Strip_numbers = std::array<std::int32_t, 256>;

/// Gives each finite point's strip. Its side is exact. Its place along that side is rounded, which
/// never reverses an order. Returns whether any coordinate may be zero.
bool find_strips(const Strips& strips, std::span<const Point_2d> batch, Strip_numbers& numbers);

/// Whether the chosen instruction set has a fused multiply-add, which a compensated frame needs.
bool has_fused_multiply_add();

/// Whether a vector holds two points or more. With fewer, Highway's 128-bit sort has nothing to do
/// at once, takes much stack, or does not exist.
bool has_wide_vectors();

enum class Direction { ascending, descending };

/// Sorts finite points lexicographically, in place, in O(n log n). `-0.0` equals `0.0`, and every
/// point keeps its bits.
void sort_points(std::span<Point_2d> points, Direction direction);

/// The most points that `wrap_small_hull` takes.
inline constexpr std::size_t max_wrapped_size = 256;

/// Moves the canonical hull to the front and returns its size. Returns 0, changing nothing, on
/// anything but a short hull of finite points whose every step is clear of rounding error.
std::size_t wrap_small_hull(std::span<Point_2d> points);

}  // namespace snughull::simd
