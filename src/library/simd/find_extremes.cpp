#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "simd/vector_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/find_extremes.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace snughull::simd::HWY_NAMESPACE {

/// The lanes in which (a, b) precedes (c, d) lexicographically.
HWY_INLINE auto precedes(Doubles a, Doubles b, Doubles c, Doubles d) {
  return hn::Or(hn::Lt(a, c), hn::And(hn::Eq(a, c), hn::Lt(b, d)));
}

template <Axis axis>
HWY_INLINE std::pair<double, double> key_of(Point_2d p) {
  return axis == Axis::x ? std::pair(p.x, p.y) : std::pair(p.y, p.x);
}

/// Vectors only ask whether a block holds a new extreme, which few do; plain code then finds it.
/// Blocks are visited from both ends inwards, so that this holds for sorted input too.
template <Axis axis>
HWY_INLINE Extremes scan_blocks(std::span<const Point_2d> points) {
  constexpr std::size_t block_size = 1024;
  const std::size_t blocks = (points.size() + block_size - 1) / block_size;
  std::size_t smallest = 0;
  std::size_t largest = 0;
  Doubles poison = all(0);
  for (std::size_t turn = 0; turn < blocks; ++turn) {
    const std::size_t base = (turn % 2 == 0 ? turn / 2 : blocks - 1 - turn / 2) * block_size;
    const auto block = points.subspan(base, std::min(block_size, points.size() - base));
    auto least = key_of<axis>(points[smallest]);
    auto greatest = key_of<axis>(points[largest]);
    auto beyond = hn::Lt(all(0), all(0));
    for (std::size_t i = 0; i < block.size(); i += lanes) {
      Doubles major;
      Doubles minor;
      load_points(block.subspan(i), block[0], axis == Axis::x ? major : minor,
                  axis == Axis::x ? minor : major);
      poison = hn::Or(poison, hn::Or(hn::Sub(major, major), hn::Sub(minor, minor)));
      beyond =
          hn::Or(beyond, hn::Or(precedes(major, minor, all(least.first), all(least.second)),
                                precedes(all(greatest.first), all(greatest.second), major, minor)));
    }
    if (hn::AllFalse(tag, beyond)) continue;
    for (std::size_t i = base; i < base + block.size(); ++i) {
      const auto key = key_of<axis>(points[i]);
      if (key < least) std::tie(least, smallest) = std::pair(key, i);
      if (greatest < key) std::tie(greatest, largest) = std::pair(key, i);
    }
  }
  // x - x is zero for a finite x and otherwise a NaN, whose bits survive an Or.
  return {smallest, largest, hn::AllTrue(tag, hn::Eq(poison, all(0)))};
}

Extremes find_extremes_here(std::span<const Point_2d> points, Axis axis) {
  return axis == Axis::x ? scan_blocks<Axis::x>(points) : scan_blocks<Axis::y>(points);
}

}  // namespace snughull::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace snughull::simd {

HWY_EXPORT(find_extremes_here);

Extremes find_extremes(std::span<const Point_2d> points, Axis axis) {
  return HWY_DYNAMIC_DISPATCH(find_extremes_here)(points, axis);
}

}  // namespace snughull::simd
#endif
