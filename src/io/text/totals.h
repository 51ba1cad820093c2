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

  /// Whether a row's first cell makes it worth a look anywhere in the table.
  static bool may_label(std::string_view first) {
    const bool is_short_word = first.size() >= 3 && first.size() <= 24 && first[0] >= 'A';
    // Spreadsheets label a subtotal so.
    return first.ends_with(" Total") || first.ends_with(" Ergebnis") ||
           (is_short_word && starts_as_label(first));
  }

  /// Keeps a copy of the record, and returns true, if it may be a row of totals.
  bool hold(const Record& record, bool is_near_end) {
    return (is_near_end || may_label(record.cells[0])) && examine(record);
  }

  /// Whether a held row that closes the table, and has that point if any, is its totals.
  bool are_totals(const Held_row& row, std::optional<Point_2d> point) const;

  std::vector<Held_row> held;
  Running_sum sum;  ///< Of the rows that have been read as points.

 private:
  static bool starts_as_label(std::string_view cell);
  bool examine(const Record& record);
  Sign sign_of(const Record& record) const;

  const Layout& layout_;
  std::uint64_t labels_ = 0;
};

}  // namespace snughull::io
