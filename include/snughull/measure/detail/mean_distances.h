#pragma once

// Compares the distances of points from their mean: in doubles, and on a doubt exactly.

#include <CGAL/enum.h>
#include <snughull/kernel/predicates.h>
#include <snughull/measure/detail/exact_coordinates.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cfloat>
#include <cmath>
#include <cstdint>

namespace snughull::detail {

/// Stage 1, on coordinates that are within 2u of the true ones and a mean that is within 4u, where
/// u = 2^-53; each may be off by 2^-1074 as well.
///
/// A computed offset d from the mean m is then within 3u|d| + e of the true one, where e = 8u|m| +
/// 2^-1070 leaves slack. So its square is within 7u d² + 2.1 e|d| + e², and forming the sum s of
/// two squares adds 2u s. The bound below exceeds that by more than its own roundings and that of
/// the difference, and `DBL_MIN` covers underflow. After an overflow both comparisons fail.
class Distance_filter {
 public:
  explicit Distance_filter(Point_2d mean)
      : mean_(mean), error_(0x1p-50 * std::max(std::abs(mean.x), std::abs(mean.y)) + 0x1p-1070) {}

  /// The distance of `p` against that of `q`, or EQUAL where it cannot tell.
  CGAL::Comparison_result compare(Point_2d p, Point_2d q) const {
    const Point_2d a{p.x - mean_.x, p.y - mean_.y};
    const Point_2d b{q.x - mean_.x, q.y - mean_.y};
    const double first = a.x * a.x + a.y * a.y;
    const double second = b.x * b.x + b.y * b.y;
    const double offsets = std::abs(a.x) + std::abs(a.y) + std::abs(b.x) + std::abs(b.y);
    const double bound = 0x1p-49 * (first + second) + 3 * error_ * (offsets + 2 * error_) + DBL_MIN;
    if (first - second > bound) return CGAL::LARGER;
    return second - first > bound ? CGAL::SMALLER : CGAL::EQUAL;
  }

 private:
  Point_2d mean_;
  double error_;
};

/// A finite double or a 64-bit integer, as `mantissa * 2^(exponent - 1074)`.
struct Binary_number {
  static constexpr int bias = 1074;

  explicit Binary_number(std::integral auto value) : mantissa(value), exponent(bias) {}

  explicit Binary_number(double value) {
    const auto bits = std::bit_cast<std::uint64_t>(value);
    const auto field = static_cast<int>(bits >> 52 & 0x7ff);
    const auto fraction = static_cast<std::int64_t>(bits & ((std::uint64_t{1} << 52) - 1));
    const std::int64_t magnitude = field == 0 ? fraction : fraction | std::int64_t{1} << 52;
    mantissa = bits >> 63 != 0 ? -magnitude : magnitude;
    exponent = std::max(field, 1) - 1;
  }

  __int128_t mantissa;
  int exponent;
};

/// The exact sum of up to 2^47 numbers. Bin i counts in units of `2^(bin_bits * i - 1074)`.
struct Binary_sum {
  static constexpr int bin_bits = 16;
  static constexpr int bin_count = 2048 / bin_bits;

  void add(const Binary_number& number) {
    if (number.mantissa == 0) return;
    const int bin = number.exponent / bin_bits;
    bins[bin] += number.mantissa * (1 << number.exponent % bin_bits);
    lowest = std::min(lowest, bin);
    highest = std::max(highest, bin);
  }

  std::array<__int128_t, bin_count> bins{};
  int lowest = bin_count;
  int highest = 0;
};

/// The mean of points with built-in coordinates. Nothing in it allocates.
class Binary_mean {
 public:
  void add(const auto& p) {
    x_.add(Binary_number(p.x));
    y_.add(Binary_number(p.y));
    ++count_;
  }

  static Point_2d rounded(const auto& p) {
    return {static_cast<double>(p.x), static_cast<double>(p.y)};
  }

  /// Close enough for `Distance_filter`. There must be a point.
  Point_2d rounded() const;

  /// Stage 2, for two of the points that were added.
  CGAL::Comparison_result compare(const auto& p, const auto& q) const {
    if (p.x == q.x && p.y == q.y) return CGAL::EQUAL;
    return compare_exactly({Binary_number(p.x), Binary_number(p.y)},
                           {Binary_number(q.x), Binary_number(q.y)});
  }

 private:
  CGAL::Comparison_result compare_exactly(const std::array<Binary_number, 2>& p,
                                          const std::array<Binary_number, 2>& q) const;

  Binary_sum x_;
  Binary_sum y_;
  std::uint64_t count_ = 0;
};

/// The same for rational coordinates.
class Rational_mean {
 public:
  void add(const Rational_point& p);
  static Point_2d rounded(const Rational_point& p);
  Point_2d rounded() const;
  CGAL::Comparison_result compare(const Rational_point& p, const Rational_point& q) const;

 private:
  Rational_point sum_;
  unsigned long count_ = 0;
};

}  // namespace snughull::detail
