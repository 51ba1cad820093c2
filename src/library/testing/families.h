#pragma once

// What the families share. To give the same bits everywhere they use only the operations that
// IEEE 754 rounds correctly, and never draw twice among the arguments of one call or operator,
// whose order is unspecified. A braced list is evaluated from left to right.

#include <snughull/testing/generators.h>

#include <cmath>
#include <cstdint>
#include <functional>
#include <span>

namespace snughull::detail {

/// Is called for the indices 0, 1, ... in order, and may keep state.
using Point_at = std::function<Point_2d(std::uint64_t index, Random& random)>;

struct Family_definition {
  Point_family family;
  Point_at (*make)(const Generator_options& options, Random& random);
};

std::span<const Family_definition> distribution_families();
std::span<const Family_definition> degenerate_families();
std::span<const Family_definition> chain_families();
std::span<const Family_definition> spherical_families();

inline double real(std::uint64_t value) {
  return static_cast<double>(value);
}

/// Uniform in [0, 1).
inline double unit(Random& random) {
  return real(random.bits() >> 11) * 0x1p-53;
}

/// Uniform in [-1, 1).
inline double symmetric(Random& random) {
  return 2 * unit(random) - 1;
}

/// A whole number in [low, high].
inline double whole(Random& random, std::int64_t low, std::int64_t high) {
  return static_cast<double>(low + random.below(high - low + 1));
}

inline Point_2d operator+(Point_2d p, Point_2d q) {
  return {p.x + q.x, p.y + q.y};
}

inline Point_2d operator*(double factor, Point_2d p) {
  return {factor * p.x, factor * p.y};
}

/// The product of two complex numbers.
inline Point_2d turned(Point_2d p, Point_2d by) {
  return {p.x * by.x - p.y * by.y, p.x * by.y + p.y * by.x};
}

inline Point_2d normalized(Point_2d p) {
  const double length = std::sqrt(p.x * p.x + p.y * p.y);
  return {p.x / length, p.y / length};
}

inline Point_2d in_disk(Random& random) {
  for (;;) {
    const Point_2d p{symmetric(random), symmetric(random)};
    if (const double square = p.x * p.x + p.y * p.y; square < 1 && square > 0) return p;
  }
}

inline Point_2d on_circle(Random& random) {
  return normalized(in_disk(random));
}

/// Unit vector number `step` of `steps` that go once round, counterclockwise and nearly evenly.
inline Point_2d direction(std::uint64_t step, std::uint64_t steps) {
  const double quarters = 4 * real(step % steps) / real(steps);
  const double along = quarters - std::floor(quarters);
  Point_2d p = normalized({1 - along, along});
  for (int turn = static_cast<int>(quarters); turn > 0; --turn) p = {-p.y, p.x};
  return p;
}

inline std::uint64_t square_root(std::uint64_t value) {
  return static_cast<std::uint64_t>(std::sqrt(real(value)));
}

/// One of the eight symmetries of the square, which round nothing.
inline Point_2d mirrored(Point_2d p, std::uint64_t symmetry) {
  if ((symmetry & 1) != 0) p.x = 0 - p.x;
  if ((symmetry & 2) != 0) p.y = 0 - p.y;
  return (symmetry & 4) != 0 ? Point_2d{p.y, p.x} : p;
}

/// For a family whose points are independent of each other and of the options.
template <Point_2d (*draw)(Random&)>
Point_at independent(const Generator_options& /*options*/, Random& /*random*/) {
  return [](std::uint64_t /*index*/, Random& random) { return draw(random); };
}

}  // namespace snughull::detail
