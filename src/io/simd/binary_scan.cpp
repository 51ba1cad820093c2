#include "io/simd/binary_scan.h"

#include <cmath>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "io/simd/binary_scan.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace snughull::io::simd::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// x - x is zero for a finite x and otherwise a NaN, whose bits survive an Or.
bool all_finite_here(const double* values, std::size_t size) {
  const hn::ScalableTag<double> tag;
  auto poison = hn::Zero(tag);
  std::size_t i = 0;
  for (; i + hn::Lanes(tag) <= size; i += hn::Lanes(tag)) {
    const auto some = hn::LoadU(tag, values + i);
    poison = hn::Or(poison, hn::Sub(some, some));
  }
  for (; i < size; ++i) {
    if (!std::isfinite(values[i])) return false;
  }
  return hn::AllTrue(tag, hn::Eq(poison, hn::Zero(tag)));
}

void find_bounds_here(const char* records, std::size_t record_size,
                      std::span<Record_bounds> bounds) {
  const hn::CappedTag<std::int32_t, 4> tag;
  for (Record_bounds& run : bounds) {
    for (std::size_t lane = 0; lane < 4; lane += hn::Lanes(tag)) {
      auto least = hn::Set(tag, INT32_MAX);
      auto greatest = hn::Set(tag, INT32_MIN);
      auto any_bits = hn::Zero(tag);
#pragma GCC unroll 8
      for (std::size_t i = 0; i < bounded_run; ++i) {
        std::array<std::int32_t, 4> start;
        std::memcpy(start.data(), records + i * record_size, sizeof start);
        const auto numbers = hn::LoadU(tag, &start[lane]);
        least = hn::Min(least, numbers);
        greatest = hn::Max(greatest, numbers);
        any_bits = hn::Or(any_bits, numbers);
      }
      hn::StoreU(least, tag, &run.least[lane]);
      hn::StoreU(greatest, tag, &run.greatest[lane]);
      hn::StoreU(any_bits, tag, &run.any_bits[lane]);
    }
    records += bounded_run * record_size;
  }
}

}  // namespace snughull::io::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace snughull::io::simd {

HWY_EXPORT(all_finite_here);
HWY_EXPORT(find_bounds_here);

void find_bounds(const char* records, std::size_t record_size, std::span<Record_bounds> bounds) {
  HWY_DYNAMIC_DISPATCH(find_bounds_here)(records, record_size, bounds);
}

bool all_finite(std::span<const Point_2d> points) {
  return HWY_DYNAMIC_DISPATCH(all_finite_here)(reinterpret_cast<const double*>(points.data()),
                                               2 * points.size());
}

}  // namespace snughull::io::simd
#endif
