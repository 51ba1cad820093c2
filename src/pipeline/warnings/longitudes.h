#pragma once

#include <snughull/kernel/point_2d.h>

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace snughull::pipeline {

/// Roughly where on the globe a set of points lies, in one word.
class Longitudes {
 public:
  void add(Point_2d p) {
    if (!(std::abs(p.x) <= 360.001 && std::abs(p.y) <= 90.001)) {
      bits_ |= not_degrees;
      return;
    }
    const bool wraps = std::abs(p.x) > 180.001;
    const double x = wraps ? p.x - std::copysign(360.0, p.x) : p.x;
    const int column = std::clamp(static_cast<int>((x + 180) * (columns / 360.0)), 0, columns - 1);
    bits_ |= std::uint64_t{1} << column | (wraps ? beyond_180 : 0) | (p.y >= 0 ? north : 0) |
             (p.y <= 0 ? south : 0);
  }

  void merge(Longitudes other) { bits_ |= other.bits_; }

  /// There are points, and all can be degrees.
  bool are_degrees() const { return bits_ != 0 && (bits_ & not_degrees) == 0; }

  /// The points are closer together the other way round the globe: their widest gap is not at the
  /// antimeridian. Points all round the globe have no gap to speak of, so one of 90 degrees is
  /// asked for. Longitudes from 0 to 360 have no seam at 180.
  bool cross_antimeridian() const;

  /// The points are on one side of the equator, and leave no gap of nearly 180 degrees.
  bool surround_a_pole() const;

 private:
  static constexpr int columns = 60;
  static constexpr std::uint64_t north = std::uint64_t{1} << columns;
  static constexpr std::uint64_t south = north << 1;
  static constexpr std::uint64_t beyond_180 = north << 2;
  static constexpr std::uint64_t not_degrees = north << 3;

  /// In empty columns.
  int gap_at_antimeridian() const;
  int widest_other_gap() const;

  std::uint64_t bits_ = 0;  // One for each column of longitudes that has a point, and the flags.
};

}  // namespace snughull::pipeline
