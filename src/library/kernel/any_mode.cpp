// The predicates' way round a floating-point mode that is not the default.

#include <snughull/kernel/coordinates.h>

#include <bit>
#include <cmath>
#include <cstdint>
#include <utility>

namespace snughull::detail {
namespace {

/// An integer that is ordered as the doubles are, with one value for both zeros.
std::int64_t rank_of(double value) {
  const auto magnitude = std::bit_cast<std::int64_t>(std::abs(value));
  return std::signbit(value) ? -magnitude : magnitude;
}

}  // namespace

CGAL::Sign cross_sign_in_any_mode(Point_2d a, Point_2d b, Point_2d c, Point_2d d) noexcept {
  return in_default_mode([&] { return cross_sign(a, b, c, d); });
}

bool less_in_any_mode(Point_2d a, Point_2d b) noexcept {
  return std::pair(rank_of(a.x), rank_of(a.y)) < std::pair(rank_of(b.x), rank_of(b.y));
}

double widen_in_any_mode(float value) noexcept {
  constexpr std::uint32_t least_normal = 1U << 23;
  const auto magnitude = std::bit_cast<std::uint32_t>(std::abs(value));
  if (magnitude >= least_normal) return value;
  const double size = static_cast<double>(static_cast<std::int32_t>(magnitude)) * 0x1p-149;
  return std::signbit(value) ? -size : size;
}

}  // namespace snughull::detail
