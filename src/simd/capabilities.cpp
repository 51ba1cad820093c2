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

bool is_vector_target() {
  return (HWY_TARGET & (HWY_SCALAR | HWY_EMU128)) == 0;
}

}  // namespace snughull::simd::HWY_NAMESPACE

#if HWY_ONCE
namespace snughull::simd {

HWY_EXPORT(fuses_here);
HWY_EXPORT(is_vector_target);

bool has_fused_multiply_add() {
  return HWY_DYNAMIC_DISPATCH(fuses_here)();
}

bool has_vector_registers() {
  return HWY_DYNAMIC_DISPATCH(is_vector_target)();
}

}  // namespace snughull::simd
#endif
