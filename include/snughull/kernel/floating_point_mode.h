#pragma once

// Error-free transformations and error bounds assume IEEE 754's default mode. Callers may be in
// another: CGAL's interval code rounds upwards, and audio and graphics code flushes subnormals to
// zero, after which even `<` takes them for zeros.
//
// A caller's iterators, sources and traits may rely on that mode, so no template switches it for a
// whole call. A geometry notes the mode when it is made, and its answers are right in it. Only
// other arithmetic, and other comparisons of doubles, need `in_default_mode`.

#if defined(__SSE2__)
#include <xmmintrin.h>
#else
#include <cfenv>
#include <cfloat>
#endif

namespace snughull::detail {

enum class Rounding : bool { to_nearest, unchanged };

#if defined(__SSE2__)

/// The mode of this thread at the time of construction. It costs one read of a register.
class Callers_mode {
 public:
  static constexpr unsigned rounding_bits = 0x6000;
  static constexpr unsigned flushing_bits = 0x8000 | 0x0040;  ///< Of results, and of operands.

  bool is_default() const { return (bits_ & (rounding_bits | flushing_bits)) == 0; }
  bool flushes() const { return (bits_ & flushing_bits) != 0; }

 private:
  unsigned bits_ = _mm_getcsr();
};

/// While it lives, this thread keeps subnormals and, unless told otherwise, rounds to nearest.
///
/// Compilers do not know that arithmetic depends on the mode, and may move it across the guard. So
/// the work must read its numbers from memory and leave them there, or be compiled elsewhere;
/// `in_default_mode` has no such condition.
class Default_floating_point_mode {
 public:
  explicit Default_floating_point_mode(Rounding rounding = Rounding::to_nearest)
      : callers_(read()) {
    Control wanted{callers_.sse & ~Callers_mode::flushing_bits, callers_.x87};
    if (rounding == Rounding::to_nearest) {
      wanted.sse &= ~Callers_mode::rounding_bits;
      wanted.x87 &= static_cast<unsigned short>(~x87_rounding_bits);
    }
    changed_ = wanted.sse != callers_.sse || wanted.x87 != callers_.x87;
    if (changed_) [[unlikely]] {
      write(wanted);
    }
  }

  Default_floating_point_mode(const Default_floating_point_mode&) = delete;
  Default_floating_point_mode& operator=(const Default_floating_point_mode&) = delete;

  ~Default_floating_point_mode() {
    if (changed_) [[unlikely]] {
      write(callers_);
    }
  }

 private:
  /// The x87 word rules `long double`, and is where `fegetround`, `strtod` and `printf` look.
  struct Control {
    unsigned sse;
    unsigned short x87;
  };
  static constexpr unsigned x87_rounding_bits = 0x0c00;

  static Control read() {
    Control control{_mm_getcsr(), 0};
    asm volatile("fnstcw %0" : "=m"(control.x87));
    return control;
  }

  static void write(Control control) {
    asm volatile("ldmxcsr %0\n\tfldcw %1" : : "m"(control.sse), "m"(control.x87) : "memory");
  }

  Control callers_;
  bool changed_;
};

#else  // The same two classes for other processors.

class Callers_mode {
 public:
  bool is_default() const { return rounds_to_nearest_ && !flushes_; }
  bool flushes() const { return flushes_; }

 private:
  static bool loses_a_subnormal() {
    const volatile double least_normal = DBL_MIN;
    const volatile double half = least_normal / 2;
    return half == 0;
  }

  bool rounds_to_nearest_ = std::fegetround() == FE_TONEAREST;
  bool flushes_ = loses_a_subnormal();
};

class Default_floating_point_mode {
 public:
  explicit Default_floating_point_mode(Rounding rounding = Rounding::to_nearest) {
    const int direction = rounding == Rounding::to_nearest ? FE_TONEAREST : std::fegetround();
    std::fegetenv(&callers_);
    std::fesetenv(FE_DFL_ENV);
    std::fesetround(direction);
  }

  Default_floating_point_mode(const Default_floating_point_mode&) = delete;
  Default_floating_point_mode& operator=(const Default_floating_point_mode&) = delete;
  ~Default_floating_point_mode() { std::fesetenv(&callers_); }

 private:
  std::fenv_t callers_;
};

#endif

/// Stands for `Callers_mode` in code that runs under a guard, or whose result no mode changes.
struct Assumed_default_mode {
  static constexpr bool is_default() { return true; }
  static constexpr bool flushes() { return false; }
};

/// Returns `work()`, computed under a `Default_floating_point_mode`. The compiler cannot see
/// through the volatile pointer, and so cannot move any of the work across the guard.
template <class Work>
decltype(auto) in_default_mode(Work work, Rounding rounding = Rounding::to_nearest) {
  decltype(work()) (*const volatile call)(Work&) = [](Work& hidden) -> decltype(auto) {
    return hidden();
  };
  const Default_floating_point_mode guard(rounding);
  return call(work);
}

/// The same for hot code that has noted its `mode`: in the default one, it costs a branch.
template <class Mode, class Work>
  requires requires(Mode mode) { mode.is_default(); }
[[gnu::always_inline]] inline decltype(auto) in_default_mode(Mode mode, Work work) {
  if (mode.is_default()) [[likely]] {
    return work();
  }
  return detail::in_default_mode(work);
}

/// Returns `work()`, computed with subnormals but in the caller's rounding direction.
template <class Mode, class Work>
[[gnu::always_inline]] inline decltype(auto) keeping_subnormals(Mode mode, Work work) {
  if (!mode.flushes()) [[likely]] {
    return work();
  }
  return detail::in_default_mode(work, Rounding::unchanged);
}

}  // namespace snughull::detail
