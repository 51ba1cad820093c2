// Turn tests, a vector at a time. The two vector stages are those of
// `filtered_cross_sign` and of the tie rule in `compensated_sign`, where their bounds are derived.

#include <snughull/kernel/predicates.h>

#include <algorithm>
#include <bit>
#include <cfloat>

#include "simd/vector_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/turn_tests.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace snughull::simd::HWY_NAMESPACE {

/// A bit for each point. What is in neither set lies on the line.
struct Side_bits {
  std::uint64_t right = 0;
  std::uint64_t left = 0;
};

/// The lanes in which the cross product is certainly zero.
HWY_INLINE unsigned tie_bits([[maybe_unused]] Point_2d a, [[maybe_unused]] Point_2d b,
                             [[maybe_unused]] Doubles x, [[maybe_unused]] Doubles y) {
#if HWY_NATIVE_FMA
  const Doubles run = all(b.x - a.x);
  const Doubles rise = all(b.y - a.y);
  const Doubles dx = hn::Sub(x, all(a.x));
  const Doubles dy = hn::Sub(y, all(a.y));
  const Doubles tails = hn::Or(
      hn::Or(difference_tail(x, all(a.x), dx), difference_tail(y, all(a.y), dy)),
      hn::Or(difference_tail(all(b.x), all(a.x), run), difference_tail(all(b.y), all(a.y), rise)));
  const Doubles product = hn::Mul(run, dy);
  const auto is_moderate =
      hn::And(hn::Gt(hn::Abs(product), all(0x1p-800)), hn::Lt(hn::Abs(product), all(0x1p999)));
  const auto same_product =
      hn::And(hn::Eq(product, hn::Mul(rise, dx)),
              hn::Eq(hn::MulSub(run, dy, product), hn::MulSub(rise, dx, product)));
  const auto zero_factors = hn::And(hn::Or(hn::Eq(run, all(0)), hn::Eq(dy, all(0))),
                                    hn::Or(hn::Eq(rise, all(0)), hn::Eq(dx, all(0))));
  return bits_of(
      hn::Or(zero_factors, hn::And(hn::And(is_moderate, same_product), hn::Eq(tails, all(0)))));
#else
  return 0;
#endif
}

/// The certain signs of the cross products of (run, rise) and (dx, dy), which are differences.
HWY_INLINE Side_bits filtered_sides(Doubles run, Doubles rise, Doubles dx, Doubles dy) {
  const Doubles left = hn::Mul(run, dy);
  const Doubles right = hn::Mul(rise, dx);
  const Doubles cross = hn::Sub(left, right);
  const Doubles bound = hn::MulAdd(all(detail::cross_error_factor),
                                   hn::Add(hn::Abs(left), hn::Abs(right)), all(DBL_MIN));
  return {bits_of(hn::Lt(cross, hn::Neg(bound))), bits_of(hn::Gt(cross, bound))};
}

HWY_INLINE Side_bits sides_of_vector(std::span<const Point_2d> points, Point_2d a, Point_2d b) {
  Doubles x;
  Doubles y;
  load_points(points, a, x, y);
  Side_bits sides =
      filtered_sides(all(b.x - a.x), all(b.y - a.y), hn::Sub(x, all(a.x)), hn::Sub(y, all(a.y)));
  std::uint64_t unsure = ~(sides.right | sides.left) & ((1U << std::min(lanes, points.size())) - 1);
  if (unsure != 0) unsure &= ~std::uint64_t{tie_bits(a, b, x, y)};
  for (; unsure != 0; unsure &= unsure - 1) {
    const int lane = std::countr_zero(unsure);
    const CGAL::Sign side = detail::exact_cross_sign(a, b, a, points[lane]);
    sides.right |= std::uint64_t{side == CGAL::NEGATIVE} << lane;
    sides.left |= std::uint64_t{side == CGAL::POSITIVE} << lane;
  }
  return sides;
}

std::pair<std::size_t, std::size_t> partition_here(std::span<Point_2d> points, Point_2d a,
                                                   Point_2d b) {
  //  0       right_end   left_end      base
  //  | right | left      | on the line | not yet seen |
  constexpr std::size_t group = 64;
  std::size_t right_end = 0;
  std::size_t left_end = 0;
  for (std::size_t base = 0; base < points.size(); base += group) {
    Side_bits sides;
    for (std::size_t i = 0; i < std::min(group, points.size() - base); i += lanes) {
      const Side_bits more = sides_of_vector(points.subspan(base + i), a, b);
      sides.right |= more.right << i;
      sides.left |= more.left << i;
    }
    // Sides are as good as random, so neither loop branches on them.
    const std::size_t appended = left_end;
    std::uint64_t right = sides.right;
    if (left_end == base && ~(sides.right | sides.left) == 0) {
      left_end += group;
    } else {
      right = 0;
      for (std::uint64_t bits = sides.right | sides.left; bits != 0; bits &= bits - 1) {
        const int i = std::countr_zero(bits);
        right |= (sides.right >> i & 1) << (left_end - appended);
        std::swap(points[left_end++], points[base + i]);
      }
    }
    for (; right != 0; right &= right - 1) {
      std::swap(points[right_end++], points[appended + std::countr_zero(right)]);
    }
  }
  return {right_end, left_end - right_end};
}

bool find_strips_here(const Strips& given, std::span<const Point_2d> batch,
                      Strip_numbers& numbers) {
  const Strips strips = given;  // So that it stays in registers.
  const hn::Rebind<std::int32_t, Tag> number_tag;
  const Doubles line = all(2.0 * strips.a_chain);
  Doubles least = all(1);
  for (std::size_t i = 0; i < batch.size(); i += lanes) {
    Doubles x;
    Doubles y;
    load_points(batch.subspan(i), batch[0], x, y);
    least = hn::Min(least, hn::Min(hn::Abs(x), hn::Abs(y)));
    const Side_bits sides = sides_of_vector(batch.subspan(i), strips.smallest, strips.largest);
    const Doubles below = hn::Floor(hn::Min(
        hn::Mul(hn::Sub(x, all(strips.smallest.x)), all(strips.scale)), all(strips.a_chain - 1)));
    const Doubles above = hn::Sub(hn::Sub(line, all(1)), below);
    const Doubles number = hn::IfThenElse(mask_of(sides.right), below,
                                          hn::IfThenElse(mask_of(sides.left), above, line));
    hn::StoreU(hn::DemoteTo(number_tag, number), number_tag, &numbers[i]);
    prefetch(&batch[i], 256);
  }
  return bits_of(hn::Eq(least, all(0))) != 0;
}

std::size_t count_left_turns_here(std::span<const Point_2d> points) {
  std::size_t count = 0;
  for (; count + lanes + 2 <= points.size(); count += lanes) {
    Doubles x[3];  // NOLINT(*-avoid-c-arrays): std::array would drop the vectors' attributes.
    Doubles y[3];  // NOLINT(*-avoid-c-arrays)
    for (std::size_t i = 0; i < 3; ++i) load_points(&points[count + i], x[i], y[i]);
    const Side_bits turns = filtered_sides(hn::Sub(x[1], x[0]), hn::Sub(y[1], y[0]),
                                           hn::Sub(x[2], x[0]), hn::Sub(y[2], y[0]));
    if (turns.left != (1U << lanes) - 1) return count + std::countr_one(turns.left);
  }
  return count;
}

/// Of 64 points. The box of a level or upright edge is that edge.
template <bool is_slanted>
HWY_INLINE std::uint64_t edge_bits(const detail::Interior_grid::Edge edge, const Point_2d* points) {
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < 64; i += lanes) {
    Doubles x;
    Doubles y;
    load_points(points + i, x, y);
    std::uint64_t on_edge =
        bits_of(hn::And(hn::And(hn::Ge(x, all(edge.low.x)), hn::Le(x, all(edge.high.x))),
                        hn::And(hn::Ge(y, all(edge.low.y)), hn::Le(y, all(edge.high.y)))));
    if constexpr (is_slanted) on_edge &= tie_bits(edge.from, edge.to, x, y);
    bits |= on_edge << i;
  }
  return bits;
}

void mark_edge_points_here(std::span<const detail::Interior_grid::Edge> edges,
                           std::span<const Point_2d> batch, Batch_bits& bits) {
  for (std::size_t word = 0; word < batch.size() / 64; ++word) {
    const Point_2d* points = &batch[64 * word];
    for (std::size_t i = 0; i < 64; i += points_in_a_line) prefetch(points + i, 256);
    for (const detail::Interior_grid::Edge& edge : edges) {
      const bool is_slanted = edge.from.x != edge.to.x && edge.from.y != edge.to.y;
      bits[word] |= is_slanted ? edge_bits<true>(edge, points) : edge_bits<false>(edge, points);
      if (~bits[word] == 0) break;
    }
  }
}

}  // namespace snughull::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace snughull::simd {

HWY_EXPORT(partition_here);
HWY_EXPORT(find_strips_here);
HWY_EXPORT(count_left_turns_here);
HWY_EXPORT(mark_edge_points_here);

bool find_strips(const Strips& strips, std::span<const Point_2d> batch, Strip_numbers& numbers) {
  return HWY_DYNAMIC_DISPATCH(find_strips_here)(strips, batch, numbers);
}

std::size_t count_left_turns(std::span<const Point_2d> points) {
  return HWY_DYNAMIC_DISPATCH(count_left_turns_here)(points);
}

void mark_edge_points(std::span<const detail::Interior_grid::Edge> edges,
                      std::span<const Point_2d> batch, Batch_bits& bits) {
  HWY_DYNAMIC_DISPATCH(mark_edge_points_here)(edges, batch, bits);
}

std::pair<std::size_t, std::size_t> partition_by_line(std::span<Point_2d> points, Point_2d a,
                                                      Point_2d b) {
  return HWY_DYNAMIC_DISPATCH(partition_here)(points, a, b);
}

}  // namespace snughull::simd
#endif
