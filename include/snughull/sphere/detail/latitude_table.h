#pragma once

// A convex spherical polygon meets each meridian in one interval. So a table of safe latitudes by
// columns of longitude drops interior points without a sine or a cosine.

#include <snughull/sphere/detail/angles.h>
#include <snughull/sphere/detail/place_reader.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace snughull::detail {

class Latitude_table {
 public:
  /// For fewer points, a table costs more than it saves.
  static constexpr std::ptrdiff_t min_points = 1 << 10;

  /// The most points that `select` takes.
  static constexpr std::size_t block_size = 256;

  /// Fits the table into a hull, as finely as pays for filtering that many points.
  void fit_to_hull(Place_reader hull, std::size_t points);

  /// Fits the table into the hull of a sample. Returns false if that is the whole sphere, and
  /// throws if it meets an invalid point.
  bool fit_to_sample(Place_reader points);

  bool drops_nothing() const { return columns_ == 0; }

  /// Lists the positions of the points that may be vertices or invalid, and returns their number.
  std::size_t select(std::span<const Point_2d> block, std::uint8_t* positions) const;

 private:
  /// Latitudes strictly between the two are safe.
  struct Safe {
    double low;
    double high;
  };

  void lay_out(double west, double span, std::size_t points);
  void cross_meridians(Point_2d from, Point_2d to, CGAL::Sign direction);
  void narrow_to_columns();
  std::int64_t column_of(double longitude) const;
  std::uint64_t slot_of(std::int64_t column) const;

  double width_ = 1;  // Of a column: a power of two, and at most 8.
  double columns_a_degree_ = 1;
  std::int64_t columns_a_turn_ = 360;
  std::int64_t first_column_ = 0;
  std::size_t columns_ = 0;
  std::array<Safe, 1024> safe_;  // 16 KiB, so that it stays in the first-level cache.
};

/// Moves the points that the table does not drop to the front, in order, and returns their end.
template <class Iterator>
Iterator keep_candidates(Iterator first, Iterator last, const Latitude_table& table) {
  if (table.drops_nothing()) return last;
  //  first        kept_end         next           last
  //  | candidates | known interior | not yet seen |
  std::array<Point_2d, Latitude_table::block_size> block;
  std::array<std::uint8_t, Latitude_table::block_size> positions;
  Iterator kept_end = first;
  for (Iterator next = first; next != last;) {
    const auto size = std::min<std::ptrdiff_t>(std::ssize(block), last - next);
    std::transform(next, next + size, block.begin(),
                   [](const auto& p) { return detail::degrees_of(p); });
    const std::size_t kept = table.select(std::span(block).first(size), positions.data());
    for (std::size_t i = 0; i < kept; ++i) std::iter_swap(kept_end++, next + positions[i]);
    next += size;
  }
  return kept_end;
}

}  // namespace snughull::detail
