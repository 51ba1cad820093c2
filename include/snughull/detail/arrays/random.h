#pragma once

#include <snughull/kernel/point_2d.h>

#include <bit>
#include <cstdint>
#include <initializer_list>

namespace snughull::detail {

/// Steele, Lea and Flood's SplitMix64: one word of state, and the same numbers on every platform,
/// which the standard distributions do not promise.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t bits() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }

  /// An integer in [0, bound), for a positive bound. The bias is below bound / 2^64.
  template <class Integer>
  Integer below(Integer bound) {
    return static_cast<Integer>(
        static_cast<__uint128_t>(bits()) * static_cast<std::uint64_t>(bound) >> 64);
  }

 private:
  std::uint64_t state_;
};

/// Mixes a point into a running hash. `-0.0` counts as `0.0`.
inline std::uint64_t hash_of(Point_2d p, std::uint64_t hash = 0) {
  for (const double value : {p.x, p.y}) {
    const auto bits = std::bit_cast<std::uint64_t>(value);
    hash = Random(hash ^ (bits << 1 == 0 ? 0 : bits)).bits();
  }
  return hash;
}

}  // namespace snughull::detail
