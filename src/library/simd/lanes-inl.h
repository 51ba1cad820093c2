// The vector type that the kernels share. Highway includes this once for each instruction set.

#if defined(SNUGHULL_SIMD_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SNUGHULL_SIMD_LANES_INL_H
#undef SNUGHULL_SIMD_LANES_INL_H
#else
#define SNUGHULL_SIMD_LANES_INL_H
#endif

#include <hwy/highway.h>
#include <snughull/kernel/point_2d.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

HWY_BEFORE_NAMESPACE();
namespace snughull::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// The kernels need the number of lanes at compile time, which scalable vectors do not give.
#if HWY_HAVE_SCALABLE
using Tag = hn::FixedTag<double, 2>;
#else
using Tag = hn::CappedTag<double, 8>;
#endif
using Doubles = hn::Vec<Tag>;

inline constexpr Tag tag;
inline constexpr std::size_t lanes = hn::MaxLanes(tag);

HWY_INLINE Doubles all(double value) {
  return hn::Set(tag, value);
}

HWY_INLINE void load_points(const Point_2d* points, Doubles& x, Doubles& y) {
  hn::LoadInterleaved2(tag, reinterpret_cast<const double*>(points), x, y);
}

/// Loads up to `lanes` points, and gives the other lanes `filler`.
HWY_INLINE void load_points(std::span<const Point_2d> points, Point_2d filler, Doubles& x,
                            Doubles& y) {
  if (points.size() >= lanes) return load_points(points.data(), x, y);
  std::array<Point_2d, lanes> padded;
  for (std::size_t i = 0; i < lanes; ++i) padded[i] = i < points.size() ? points[i] : filler;
  load_points(padded.data(), x, y);
}

inline constexpr std::size_t points_in_a_line = 64 / sizeof(Point_2d);

/// Asks for the cache line `distance` points on, which may lie past the end of the array.
HWY_INLINE void prefetch(const Point_2d* point, std::size_t distance) {
  __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(point) +
                                                   distance * sizeof(Point_2d)));
}

/// The tail of Knuth's error-free difference, given `head = a - b`.
HWY_INLINE Doubles difference_tail(Doubles a, Doubles b, Doubles head) {
  const Doubles b_seen = hn::Sub(a, head);
  return hn::Add(hn::Sub(a, hn::Add(head, b_seen)), hn::Sub(b_seen, b));
}

/// Bit i is lane i of the mask.
HWY_INLINE unsigned bits_of(hn::Mask<Tag> mask) {
  std::array<std::uint8_t, 8> bytes{};
  hn::StoreMaskBits(tag, mask, bytes.data());
  return bytes[0];
}

/// The reverse of `bits_of`.
HWY_INLINE hn::Mask<Tag> mask_of(std::uint64_t bits) {
  const std::array<std::uint8_t, 8> bytes{static_cast<std::uint8_t>(bits)};
  return hn::LoadMaskBits(tag, bytes.data());
}

}  // namespace snughull::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
