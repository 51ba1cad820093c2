#pragma once

// Spreadsheets end with a row of sums, which is a point in all but its label.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/layout.h"
#include "io/text/record_scanner.h"

namespace snughull::io {

/// Holds back the rows that may be totals, until it shows whether they close the table.
class Totals {
 public:
  enum class Sign : std::uint8_t {
    none,
    no_label,  ///< Only numbers, where the other rows have a name.
    in_label,  ///< `Total sites`, or `Total` after or beside other cells.
    doubtful,  ///< `North Total`, or `Mean` or the like with no `label` before it.
    label,
    summary,  ///< `Mean` or the like, after a `label`.
  };

  struct Held_row {
    std::vector<std::string> cells;
    std::uint64_t line;
    Sign sign;

    Record record() const;
    std::string label() const;
  };

  /// Only this near the end of a file are labels sought in other cells than the first.
  static constexpr std::size_t closing_bytes = 4096;

  /// The layout must outlive it.
  explicit Totals(const Layout& layout) : layout_(layout) {}

  /// Keeps a copy of the record, and returns true, if it may be a row of totals.
  bool hold(const Record& record, bool is_near_end) {
    const std::string_view first = record.cells[0];
    const bool is_short_word = first.size() >= 3 && first.size() <= 24 && first[0] >= 'A';
    // Spreadsheets label a subtotal so.
    const bool ends_as_label = first.ends_with(" Total") || first.ends_with(" Ergebnis");
    return (is_near_end || ends_as_label || (is_short_word && may_be_label(first))) &&
           examine(record);
  }

  void add(Point_2d p) {
    sum_before_last_ = sum_;
    last_ = p;
    sum_ = {sum_.x + p.x, sum_.y + p.y};
    ++points_;
    points_off_axes_ += p.x != 0 && p.y != 0 ? 1 : 0;
  }

  /// Whether the last point that was added is the sum of those before it, and hardly by chance.
  bool ends_with_sum() const;

  /// Whether a held row that closes the table, and has that point if any, is its totals.
  bool are_totals(const Held_row& row, std::optional<Point_2d> point) const;

  std::vector<Held_row> held;

 private:
  static bool may_be_label(std::string_view cell);
  bool examine(const Record& record);
  Sign sign_of(const Record& record) const;

  const Layout& layout_;
  Point_2d sum_{0, 0};
  Point_2d sum_before_last_{0, 0};
  Point_2d last_{0, 0};
  std::uint64_t points_ = 0;
  std::uint64_t points_off_axes_ = 0;
  std::uint64_t labels_ = 0;
};

}  // namespace snughull::io
