// When Highway 1.0's shared library is loaded, it spends 5 ms on measuring a timer that only its
// own benchmarks use. That is more than all the rest of a small run. A program's definition of the
// function takes precedence over the library's, so this one saves that time.

#include <hwy/highway.h>
#include <hwy/nanobenchmark.h>

#include <cstdint>

#if HWY_MAJOR == 1 && HWY_MINOR == 0
std::uint64_t hwy::platform::TimerResolution() {
  return 1;
}
#endif
