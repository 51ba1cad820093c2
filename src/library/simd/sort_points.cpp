// Sorts points as 128-bit integers with Highway's vectorised quicksort, which falls back to
// heapsort and so takes O(n log n) at worst.

#include <hwy/contrib/sort/vqsort.h>
#include <hwy/highway.h>
#include <snughull/detail/tuned/packed_points.h>

#include <algorithm>
#include <bit>

#include "simd/vector_kernels.h"

namespace snughull::simd {
namespace {

/// Below this size, setting up the vector sort costs more than it saves.
constexpr std::size_t min_vector_sort_size = 64;

constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63;

/// A bijection that keeps the order of doubles. It puts `-0.0` right before `0.0`.
std::uint64_t key_of(double value) {
  const auto bits = std::bit_cast<std::uint64_t>(value);
  return bits ^ ((0 - (bits >> 63)) | sign_bit);
}

double value_of(std::uint64_t key) {
  return std::bit_cast<double>(key ^ (((key >> 63) - 1) | sign_bit));
}

void sort_keys(hwy::uint128_t* keys, std::size_t size) {
#if HWY_MAJOR == 1 && HWY_MINOR == 0 && HWY_PATCH < 5
  thread_local const hwy::Sorter sorter;  // Allocates about a kilobyte, once.
  sorter(keys, size, hwy::SortAscending());
#else
  hwy::VQSort(keys, size, hwy::SortAscending());
#endif
}

/// Sorts all points but the last, whose room lets the keys start on a 16-byte boundary even where
/// the points do not. `flip` is all ones for descending order.
void sort_all_but_last(std::span<Point_2d> points, std::uint64_t flip) {
  const std::size_t size = points.size() - 1;
  const std::size_t shift = reinterpret_cast<std::uintptr_t>(points.data()) % sizeof(Point_2d);
  auto* keys = reinterpret_cast<hwy::uint128_t*>(reinterpret_cast<char*>(points.data()) + shift);
  const Point_2d last = points.back();
  for (std::size_t i = size; i-- > 0;) {
    const Point_2d p = points[i];
    keys[i].lo = key_of(p.y) ^ flip;
    keys[i].hi = key_of(p.x) ^ flip;
  }
  sort_keys(keys, size);
  for (std::size_t i = 0; i < size; ++i) {
    const hwy::uint128_t key = keys[i];
    points[i] = {value_of(key.hi ^ flip), value_of(key.lo ^ flip)};
  }
  points.back() = last;
}

template <class Less>
void sort_by(std::span<Point_2d> points, Less less, std::uint64_t flip) {
  if (points.size() < min_vector_sort_size || !has_wide_vectors()) {
    std::ranges::sort(points, less);
    return;
  }
  sort_all_but_last(points, flip);
  const std::span<Point_2d> sorted = points.first(points.size() - 1);

  // The keys told x = -0.0 from x = 0.0, so that column may be two sorted runs.
  const auto on_axis = std::ranges::equal_range(
      sorted, 0.0, [&](double a, double b) { return less(Point_2d{a, 0}, Point_2d{b, 0}); },
      &Point_2d::x);
  if (!std::ranges::is_sorted(on_axis, less)) std::ranges::sort(on_axis, less);

  const Point_2d last = points.back();
  const auto place = std::ranges::upper_bound(sorted, last, less);
  std::move_backward(place, sorted.end(), points.end());
  *place = last;
}

}  // namespace

void sort_points(std::span<Point_2d> points, Direction direction) {
  const detail::Plain_geometry geometry;
  if (direction == Direction::ascending) {
    sort_by(points, detail::less_of(geometry), 0);
  } else {
    sort_by(points, detail::less_of(detail::reversed(geometry)), ~std::uint64_t{0});
  }
}

}  // namespace snughull::simd
