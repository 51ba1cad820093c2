#include <cstddef>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "benchmark/plain_read.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace snughull::bench::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

double sum(const double* values, std::size_t size) {
  const hn::ScalableTag<double> tag;
  const std::size_t lanes = hn::Lanes(tag);
  auto even = hn::Zero(tag);
  auto odd = hn::Zero(tag);
  for (std::size_t i = 0; i + 2 * lanes <= size; i += 2 * lanes) {
    even = hn::Add(even, hn::LoadU(tag, values + i));
    odd = hn::Add(odd, hn::LoadU(tag, values + i + lanes));
  }
  return hn::GetLane(hn::SumOfLanes(tag, hn::Add(even, odd)));
}

}  // namespace snughull::bench::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace snughull::bench {

HWY_EXPORT(sum);

double read_once(const double* values, std::size_t size) {
  return HWY_DYNAMIC_DISPATCH(sum)(values, size);
}

}  // namespace snughull::bench
#endif
