#pragma once

// Error-free transformations and most error bounds assume IEEE 754's default mode. Callers may be
// in another: CGAL's interval code rounds upwards, and audio and graphics code flushes subnormals.

#if defined(__SSE2__)
#include <xmmintrin.h>
#else
#include <cfenv>
#endif

namespace snughull::detail {

/// While it lives, this thread rounds to nearest and keeps subnormals. In the default mode it costs
/// one read of the control register.
///
/// Compilers do not know that arithmetic depends on the mode, so the work should be a call that is
/// not inlined, or read its numbers from memory.
class Default_floating_point_mode {
 public:
  Default_floating_point_mode(const Default_floating_point_mode&) = delete;
  Default_floating_point_mode& operator=(const Default_floating_point_mode&) = delete;

#if defined(__SSE2__)
  Default_floating_point_mode() : callers_(_mm_getcsr()) {
    if ((callers_ & mode_bits) != 0) [[unlikely]] {
      set(callers_ & ~mode_bits);
    }
  }

  ~Default_floating_point_mode() {
    if ((callers_ & mode_bits) != 0) [[unlikely]] {
      set(callers_);
    }
  }

 private:
  /// Flush-to-zero, the two bits of the rounding direction, and denormals-are-zero.
  static constexpr unsigned mode_bits = 0x8000 | 0x6000 | 0x0040;

  static void set(unsigned bits) { asm volatile("ldmxcsr %0" : : "m"(bits) : "memory"); }

  unsigned callers_;
#else
  Default_floating_point_mode() {
    std::fegetenv(&callers_);
    std::fesetenv(FE_DFL_ENV);
  }

  ~Default_floating_point_mode() { std::fesetenv(&callers_); }

 private:
  std::fenv_t callers_;
#endif
};

}  // namespace snughull::detail
