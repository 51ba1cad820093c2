// The pass that reads nearly all points: a test against the core for each, and a table lookup
// for those near the border.

#include <algorithm>
#include <array>
#include <bit>
#include <numbers>

#include "simd/vector_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/grid_lookup.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace snughull::simd::HWY_NAMESPACE {

using detail::Interior_grid;

using Frame = Interior_grid::Frame;
using Shape = Interior_grid::Core::Shape;

/// One word of survivor bits covers a group, so that a branch is taken per group, not per vector.
constexpr std::size_t group = 64;
constexpr std::uint64_t all_lanes = (1U << lanes) - 1;

/// A point's distances from the frame's origin: along x, and upwards from the slanted line.
struct Offsets {
  Doubles dx;
  Doubles residual;
};

template <bool compensated>
HWY_INLINE Offsets offsets_of(const Frame& frame, const Point_2d* points) {
  Doubles x;
  Doubles y;
  load_points(points, x, y);
  const Doubles slope = all(frame.slope);
  const Doubles dx = hn::Sub(x, all(frame.origin.x));
  const Doubles dy = hn::Sub(y, all(frame.origin.y));
  const Doubles residual = hn::NegMulAdd(slope, dx, dy);
  if constexpr (!compensated) return {dx, residual};
  return {dx, hn::Add(residual, hn::NegMulAdd(slope, difference_tail(x, all(frame.origin.x), dx),
                                              difference_tail(y, all(frame.origin.y), dy)))};
}

// In both tests bit i says that point i is surely inside, and a NaN fails every comparison.

template <Shape shape>
HWY_INLINE std::uint64_t in_core(const Interior_grid::Core& core, Offsets p) {
  const auto along = [p](const Interior_grid::Core::Axis& axis) HWY_ATTR {
    return hn::MulAdd(p.residual, all(axis.per_residual),
                      hn::MulAdd(p.dx, all(axis.per_dx), all(axis.offset)));
  };
  const Doubles s = along(core.first);
  const Doubles t = along(core.second);
  if constexpr (shape == Shape::ellipse)
    return bits_of(hn::Lt(hn::MulAdd(s, s, hn::Mul(t, t)), all(core.limit)));
  if constexpr (shape == Shape::triangle) {
    const Doubles side = hn::MulAdd(hn::Abs(s), all(std::numbers::sqrt3), t);
    return bits_of(hn::And(hn::Gt(t, all(-core.limit)), hn::Lt(side, all(2 * core.limit))));
  }
  return bits_of(hn::And(hn::Lt(hn::Abs(s), all(core.limit)), hn::Lt(hn::Abs(t), all(core.limit))));
}

HWY_INLINE std::uint64_t in_table(const Frame& frame, const std::uint64_t* intervals, Offsets p) {
  const hn::RebindToSigned<Tag> words;
  const Doubles height = hn::MulAdd(p.residual, all(frame.height_scale), all(frame.height_offset));
  const Doubles column = hn::Mul(p.dx, all(frame.column_scale));
  // Points beside the table look up column 0, whose interval is empty. Adding 2^52 leaves the
  // nearest whole number in the low bits.
  const auto in_range = hn::And(hn::Gt(column, all(0)), hn::Lt(column, all(frame.last_column)));
  const Doubles rounded = hn::IfThenElseZero(in_range, hn::Add(column, all(0x1p52)));
  const auto index =
      hn::And(hn::BitCast(words, rounded), hn::Set(words, Interior_grid::max_columns - 1));
  const auto interval =
      hn::GatherIndex(words, reinterpret_cast<const std::int64_t*>(intervals), index);
  return bits_of(hn::And(hn::Gt(height, hn::BitCast(tag, interval)),
                         hn::Lt(height, hn::BitCast(tag, hn::ShiftLeft<32>(interval)))));
}

/// Points that follow a path are tested in runs of this many, by the corners of their box.
constexpr std::size_t run = 4 * group;

template <bool compensated>
HWY_INLINE bool is_run_inside(const Frame& frame, const std::uint64_t* intervals,
                              const Point_2d* points) {
  Doubles least_x = all(points->x);
  Doubles least_y = all(points->y);
  Doubles most_x = least_x;
  Doubles most_y = least_y;
  Doubles sum = all(0);  // Minima and maxima pass over a NaN, but a sum does not.
  for (std::size_t i = 0; i < run; i += lanes) {
    for (std::size_t j = 0; j < lanes; j += points_in_a_line) prefetch(points + i + j, 2 * run);
    Doubles x;
    Doubles y;
    load_points(points + i, x, y);
    least_x = hn::Min(least_x, x);
    least_y = hn::Min(least_y, y);
    most_x = hn::Max(most_x, x);
    most_y = hn::Max(most_y, y);
    sum = hn::Add(sum, hn::Add(x, y));
  }
  const std::array x{hn::GetLane(hn::MinOfLanes(tag, least_x)),
                     hn::GetLane(hn::MaxOfLanes(tag, most_x))};
  const std::array y{hn::GetLane(hn::MinOfLanes(tag, least_y)),
                     hn::GetLane(hn::MaxOfLanes(tag, most_y))};
  std::array<Point_2d, std::max<std::size_t>(4, lanes)> corners;
  for (std::size_t i = 0; i < corners.size(); ++i) corners[i] = {x[i % 2], y[i / 2 % 2]};
  std::uint64_t inside = bits_of(hn::Eq(sum, sum));
  for (std::size_t i = 0; i < corners.size(); i += lanes)
    inside &= in_table(frame, intervals, offsets_of<compensated>(frame, &corners[i]));
  return inside == all_lanes;
}

/// The survivors of one group. A gather costs four times the core test, so only vectors with a
/// point outside the core reach the table.
template <bool compensated, Shape shape>
HWY_INLINE std::uint64_t survivor_bits(const Frame& frame, const std::uint64_t* intervals,
                                       const Point_2d* points, std::size_t prefetch_distance) {
  std::uint64_t inside = 0;
  for (std::size_t i = 0; i < group; i += lanes) {
    for (std::size_t j = 0; j < lanes; j += points_in_a_line)
      prefetch(points + i + j, prefetch_distance);
    const Offsets p = offsets_of<compensated>(frame, points + i);
    inside |= (shape == Shape::none ? in_table(frame, intervals, p) : in_core<shape>(frame.core, p))
              << i;
  }
  if constexpr (shape == Shape::none) return ~inside;
  for (std::uint64_t doubtful = ~inside; doubtful != 0;) {
    const std::size_t i = static_cast<std::size_t>(std::countr_zero(doubtful)) / lanes * lanes;
    inside |= in_table(frame, intervals, offsets_of<compensated>(frame, points + i)) << i;
    doubtful &= ~(all_lanes << i);
  }
  return ~inside;
}

template <bool compensated, Shape shape>
HWY_NOINLINE std::size_t scan_batch(const Frame frame, const std::uint64_t* intervals,
                                    std::span<const Point_2d> batch, const Batch_bits& on_edges,
                                    std::uint16_t* positions) {
  // A full batch is part of a long pass. Two pages ahead hide a mispredicted branch and a TLB miss.
  const std::size_t prefetch_distance = batch.size() == Interior_grid::max_batch ? 512 : 0;
  std::array<Point_2d, group> padded;
  std::size_t count = 0;
  for (std::size_t base = 0; base < batch.size(); base += group) {
    const Point_2d* points = &batch[base];
    if (shape == Shape::none && frame.has_paths && base % run == 0 && base + run <= batch.size() &&
        is_run_inside<compensated>(frame, intervals, points)) {
      base += run - group;
      continue;
    }
    std::uint64_t present = ~on_edges[base / group];
    if (present == 0) continue;
    if (const auto tail = batch.subspan(base); tail.size() < group) {
      std::fill(std::ranges::copy(tail, padded.begin()).out, padded.end(), tail[0]);
      points = padded.data();
      present = (std::uint64_t{1} << tail.size()) - 1;
    }
    std::uint64_t bits =
        survivor_bits<compensated, shape>(frame, intervals, points, prefetch_distance);
    for (bits &= present; bits != 0; bits &= bits - 1) {
      positions[count++] = static_cast<std::uint16_t>(base + std::countr_zero(bits));
    }
  }
  return count;
}

template <bool compensated>
auto scan_for(Shape shape) {
  if (shape == Shape::none) return scan_batch<compensated, Shape::none>;
  if (shape == Shape::triangle) return scan_batch<compensated, Shape::triangle>;
  if (shape == Shape::ellipse) return scan_batch<compensated, Shape::ellipse>;
  return scan_batch<compensated, Shape::parallelogram>;
}

std::size_t find_survivors_here(const Frame& frame, const std::uint64_t* intervals,
                                std::span<const Point_2d> batch, const Batch_bits& on_edges,
                                std::uint16_t* positions) {
  const Shape shape = frame.core.shape;
  const auto scan = frame.compensated ? scan_for<true>(shape) : scan_for<false>(shape);
  return scan(frame, intervals, batch, on_edges, positions);
}

}  // namespace snughull::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace snughull::simd {

HWY_EXPORT(find_survivors_here);

std::size_t find_survivors(const detail::Interior_grid::Frame& frame,
                           const std::uint64_t* intervals, std::span<const Point_2d> batch,
                           std::span<const detail::Interior_grid::Edge> edges,
                           std::uint16_t* positions) {
  static constexpr Batch_bits none{};
  if (edges.empty())
    return HWY_DYNAMIC_DISPATCH(find_survivors_here)(frame, intervals, batch, none, positions);
  Batch_bits on_edges{};
  mark_edge_points(edges, batch, on_edges);
  return HWY_DYNAMIC_DISPATCH(find_survivors_here)(frame, intervals, batch, on_edges, positions);
}

}  // namespace snughull::simd
#endif
