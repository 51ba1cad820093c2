// Gift wrapping for small inputs, where mispredicted branches cost more than arithmetic: each step
// takes the slopes to all points at once.
//
// A slope has three roundings, so its relative error is below 4u (u = 2^-53), plus 2^-1075 if the
// quotient underflows; differences cannot overflow, as large coordinates are refused. If every
// other slope exceeds the least by more than 16u of its size plus DBL_MIN, the least is strictly
// least in exact arithmetic, and its point is the next vertex. Anything closer is left to the
// exact path, which so also gets all duplicates and collinear points on the boundary.

#include <algorithm>
#include <array>
#include <bit>
#include <cfloat>
#include <cmath>

#include "simd/vector_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/wrap_small_hull.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace snughull::simd::HWY_NAMESPACE {

/// With a longer chain, sorting is faster. It is three times the mean for 256 points in a disk.
constexpr std::size_t max_chain_size = 32;
constexpr std::size_t none = max_wrapped_size;

/// Coordinates by axis, padded to whole vectors with NaNs, which no comparison selects.
struct Columns {
  HWY_ALIGN std::array<double, max_wrapped_size + lanes> x;
  HWY_ALIGN std::array<double, max_wrapped_size + lanes> y;
  std::size_t size;
};

/// The position of the only value that is at most `limit`, or `none`.
HWY_INLINE std::size_t only_one_up_to(const double* values, std::size_t size, Doubles limit) {
  std::size_t found = 0;
  std::size_t position = 0;
  for (std::size_t base = 0; base < size; base += 64) {
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < 64 && base + i < size; i += lanes) {
      bits |= std::uint64_t{bits_of(hn::Le(hn::Load(tag, values + base + i), limit))} << i;
    }
    found += static_cast<std::size_t>(std::popcount(bits));
    position += bits != 0 ? base + static_cast<std::size_t>(std::countr_zero(bits)) : 0;
  }
  return found == 1 ? position : none;
}

/// The vertex after `from` on the lower or the upper chain, or `none`. Either way it is the point
/// ahead that has the least slope.
template <bool lower>
HWY_INLINE std::size_t next_vertex(const Columns& columns, std::size_t from) {
  HWY_ALIGN std::array<double, max_wrapped_size + lanes> slopes;
  const Doubles from_x = all(columns.x[from]);
  const Doubles from_y = all(columns.y[from]);
  Doubles least = all(INFINITY);
  for (std::size_t i = 0; i < columns.size; i += lanes) {
    const Doubles dx = hn::Sub(hn::Load(tag, &columns.x[i]), from_x);
    const Doubles dy = hn::Sub(hn::Load(tag, &columns.y[i]), from_y);
    const auto ahead = lower ? hn::Gt(dx, all(0)) : hn::Lt(dx, all(0));
    const Doubles slope = hn::IfThenElse(ahead, hn::Div(dy, dx), all(INFINITY));
    hn::Store(slope, tag, &slopes[i]);
    least = hn::Min(least, slope);
  }
  least = hn::MinOfLanes(tag, least);
  // An infinite least slope makes the limit NaN, or matches `from` too: both give `none`.
  const Doubles limit = hn::MulAdd(hn::Abs(least), all(0x1p-49), hn::Add(least, all(DBL_MIN)));
  return only_one_up_to(slopes.data(), columns.size, limit);
}

/// Fills `columns`, and finds the only leftmost and the only rightmost point.
HWY_INLINE bool load_columns(std::span<const Point_2d> points, Columns& columns,
                             std::size_t& leftmost, std::size_t& rightmost) {
  HWY_ALIGN std::array<double, max_wrapped_size + lanes> negated;
  columns.size = points.size();
  Doubles least = all(INFINITY);
  Doubles greatest = all(-INFINITY);
  std::size_t moderate = 0;
  for (std::size_t i = 0; i < points.size(); i += lanes) {
    Doubles x;
    Doubles y;
    load_points(points.subspan(i), {NAN, NAN}, x, y);
    const auto is_moderate = hn::Lt(hn::Add(hn::Abs(x), hn::Abs(y)), all(0x1p1000));
    moderate += hn::CountTrue(tag, is_moderate);
    least = hn::Min(least, hn::IfThenElse(is_moderate, x, least));
    greatest = hn::Max(greatest, hn::IfThenElse(is_moderate, x, greatest));
    hn::Store(x, tag, &columns.x[i]);
    hn::Store(y, tag, &columns.y[i]);
    hn::Store(hn::Neg(x), tag, &negated[i]);
  }
  leftmost = only_one_up_to(columns.x.data(), columns.size, hn::MinOfLanes(tag, least));
  rightmost = only_one_up_to(negated.data(), columns.size, hn::Neg(hn::MaxOfLanes(tag, greatest)));
  return moderate == points.size() && leftmost != none && rightmost != none &&
         leftmost != rightmost;
}

/// Swaps the vertices to the front, tracking where each displaced point goes.
HWY_INLINE void move_to_front(std::span<Point_2d> points, std::span<const std::uint8_t> vertices) {
  std::array<std::uint8_t, max_wrapped_size> place_of;
  std::array<std::uint8_t, max_wrapped_size> origin_at;
  for (std::size_t i = 0; i < max_wrapped_size; ++i) {
    place_of[i] = origin_at[i] = static_cast<std::uint8_t>(i);
  }
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    const std::uint8_t place = place_of[vertices[i]];
    std::swap(points[i], points[place]);
    origin_at[place] = origin_at[i];
    place_of[origin_at[i]] = place;
  }
}

/// Returns 0 if it gives up.
std::size_t wrap_here(std::span<Point_2d> points) {
  Columns columns;
  std::size_t leftmost = 0;
  std::size_t rightmost = 0;
  if (!load_columns(points, columns, leftmost, rightmost)) return 0;

  // The chains advance together, so that the processor overlaps their long dependent steps.
  std::array<std::uint8_t, 2 * max_chain_size> vertices;
  std::array<std::uint8_t, max_chain_size> upper_vertices;
  std::size_t lower_size = 0;
  std::size_t upper_size = 0;
  for (std::size_t lower = leftmost, upper = rightmost; lower != rightmost || upper != leftmost;) {
    if (std::max(lower_size, upper_size) == max_chain_size) return 0;
    if (lower != rightmost) {
      vertices[lower_size++] = static_cast<std::uint8_t>(lower);
      lower = next_vertex<true>(columns, lower);
    }
    if (upper != leftmost) {
      upper_vertices[upper_size++] = static_cast<std::uint8_t>(upper);
      upper = next_vertex<false>(columns, upper);
    }
    if (lower == none || upper == none) return 0;
  }
  std::ranges::copy(upper_vertices, vertices.begin() + static_cast<std::ptrdiff_t>(lower_size));
  move_to_front(points, {vertices.data(), lower_size + upper_size});
  return lower_size + upper_size;
}

}  // namespace snughull::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace snughull::simd {

HWY_EXPORT(wrap_here);

std::size_t wrap_small_hull(std::span<Point_2d> points) {
  return HWY_DYNAMIC_DISPATCH(wrap_here)(points);
}

}  // namespace snughull::simd
#endif
