// What the instruction set chosen at run time can do.

#include "simd/vector_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd/capabilities.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

namespace snughull::simd::HWY_NAMESPACE {

bool fuses_here() {
  return HWY_NATIVE_FMA != 0;
}

bool holds_two_points() {
  return HWY_MAX_BYTES >= 2 * sizeof(Point_2d);
}

}  // namespace snughull::simd::HWY_NAMESPACE

#if HWY_ONCE
namespace snughull::simd {

HWY_EXPORT(fuses_here);
HWY_EXPORT(holds_two_points);

bool has_fused_multiply_add() {
  return HWY_DYNAMIC_DISPATCH(fuses_here)();
}

bool has_wide_vectors() {
  return HWY_DYNAMIC_DISPATCH(holds_two_points)();
}

}  // namespace snughull::simd
#endif
