#pragma once

// What only all the rows of a table show. Its shares each keep a tally, and these add up.

#include <snughull/kernel/point_2d.h>

#include <cstdint>
#include <span>

namespace snughull::io {

/// The sums of a table's points, by which a row of totals is known.
struct Running_sum {
  Point_2d before_last{0, 0};
  Point_2d last{0, 0};
  std::uint64_t points = 0;
  std::uint64_t points_off_axes = 0;  ///< Counted only until it is enough.

  Point_2d sum() const { return {before_last.x + last.x, before_last.y + last.y}; }
  void add(std::span<const Point_2d> more);
  void append(const Running_sum& later);

  /// Whether the last point is the sum of those before it, and hardly by chance.
  bool ends_with_sum() const;
};

/// A spreadsheet may have rounded its sum for display.
bool is_sum(double value, double sum);

struct Quotes_seen {
  bool has_quotes = false;
  bool needs_quotes = false;
  bool has_stray_quotes = false;

  /// For `--stats`.
  const char* name() const {
    if (has_stray_quotes) return needs_quotes ? "mixed" : "none";
    return has_quotes ? "double" : "none";
  }
};

struct Table_tally {
  Running_sum sum;
  Quotes_seen quotes;
  std::uint64_t lines = 0;
  /// If the first row that the context has skipped is this table's, its line; otherwise 0.
  std::uint64_t first_skipped_line = 0;

  void append(const Table_tally& later);
};

}  // namespace snughull::io
