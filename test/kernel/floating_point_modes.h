#pragma once

// Puts a thread into the floating-point modes that callers may be in.

#include <array>
#include <cfenv>
#include <ostream>

#if defined(__SSE2__)
#include <xmmintrin.h>
#endif

namespace snughull::test {

struct Mode {
  const char* name = "default";
  int rounding = FE_TONEAREST;
  unsigned flushing = 0;  ///< Bits of x86's control register.

  friend std::ostream& operator<<(std::ostream& out, const Mode& mode) { return out << mode.name; }
};

inline constexpr Mode upward{"upward", FE_UPWARD};

inline constexpr std::array unusual_modes{
    upward,
    Mode{"downward", FE_DOWNWARD},
    Mode{"toward zero", FE_TOWARDZERO},
#if defined(__SSE2__)
    Mode{"flush-to-zero", FE_TONEAREST, 0x8000},
    Mode{"flush-to-zero and denormals-are-zero", FE_TONEAREST, 0x8040},
    Mode{"upward, denormals-are-zero", FE_UPWARD, 0x0040},
#endif
};

/// All that makes this thread's mode, without the exception flags.
inline std::array<int, 2> control_words() {
#if defined(__SSE2__)
  return {std::fegetround(), static_cast<int>(_mm_getcsr() & ~0x3fU)};
#else
  return {std::fegetround(), 0};
#endif
}

/// Sets a mode, and the default one when it ends.
class Scoped_mode {
 public:
  explicit Scoped_mode(const Mode& mode) : words_(enter(mode)) {}
  Scoped_mode(const Scoped_mode&) = delete;
  Scoped_mode& operator=(const Scoped_mode&) = delete;
  ~Scoped_mode() { enter(Mode()); }

  /// Whether the thread that asks is in this mode.
  bool is_intact() const { return control_words() == words_; }

 private:
  static std::array<int, 2> enter(const Mode& mode) {
    std::fesetround(mode.rounding);
#if defined(__SSE2__)
    _mm_setcsr((_mm_getcsr() & ~0x8040U) | mode.flushing);
#endif
    return control_words();
  }

  std::array<int, 2> words_;
};

}  // namespace snughull::test
