#pragma once

#include <snughull/kernel/point_2d.h>

#include <algorithm>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "python/native/column.h"
#include "python/native/without_gil.h"

namespace snughull::python {

/// A point that knows its place in the table.
template <class Number>
struct Row_point {
  Number x;
  Number y;
  std::int64_t row;
};

/// Reaches Python as `InvalidPointError`.
struct Invalid_point : std::invalid_argument {
  Invalid_point(std::size_t invalid_row, const std::string& cause)
      : std::invalid_argument(cause), row(invalid_row) {}

  std::size_t row;
};

/// The caller's columns, and which of their rows count as points.
class Point_table {
 public:
  /// Takes a `Points` tuple of `_points.py`.
  explicit Point_table(const nanobind::tuple& points);

  std::size_t size() const { return x_.size(); }
  bool is_on_sphere() const { return is_on_sphere_; }
  bool holds_integers() const { return x_.holds_integers() && y_.holds_integers(); }

  /// The rows as they lie in memory, unchecked, if they are `Point_2d`s there; else nothing.
  std::span<const Point_2d> packed() const;

  /// Whether the points are in the plane, and are integers of which doubles cannot hold all.
  bool needs_integers(Without_gil& work) const;

  bool has_mask() const { return mask_.has_value(); }

  /// Leaves all rows of [first, last) in `room`.
  template <class Point>
  void copy_unchecked(std::size_t first, std::size_t last, std::vector<Point>& room) const {
    room.resize(last - first);
    x_.copy(first, std::span(room), &Point::x);
    y_.copy(first, std::span(room), &Point::y);
    if constexpr (requires { room[0].row; }) {
      for (auto row = static_cast<std::int64_t>(first); Point & p : room) p.row = row++;
    }
  }

  /// Calls `visit(row, point)` for the valid rows of [first, last), of which `room` gets copies.
  /// `visit` may overwrite `room` up to its point. An invalid row throws, unless they are skipped.
  template <class Point, class Visit>
  void for_each_point(std::size_t first, std::size_t last, std::vector<Point>& room,
                      Visit visit) const {
    copy_unchecked(first, last, room);
    for (std::size_t row = first; row < last; ++row) {
      const Point& p = room[row - first];
      const Point_2d rounded{static_cast<double>(p.x), static_cast<double>(p.y)};
      if (is_valid(row, rounded)) [[likely]] {
        visit(row, p);
      } else {
        skip_or_refuse(row, rounded);
      }
    }
  }

  /// Leaves the valid rows of [first, last) in `room`.
  template <class Point>
  void load(std::size_t first, std::size_t last, std::vector<Point>& room) const {
    std::size_t kept = 0;
    for_each_point(first, last, room, [&](std::size_t /*row*/, Point p) { room[kept++] = p; });
    room.resize(kept);
  }

 private:
  bool is_masked(std::size_t row) const { return mask_ && mask_->at<std::uint8_t>(row) != 0; }

  bool is_valid(std::size_t row, Point_2d p) const {
    return std::isfinite(p.x) && (is_on_sphere_ ? std::abs(p.y) <= 90 : std::isfinite(p.y)) &&
           !is_masked(row);
  }

  void skip_or_refuse(std::size_t row, Point_2d p) const;

  Column x_;
  Column y_;
  std::optional<Column> mask_;
  bool skips_invalid_;
  bool is_on_sphere_;
};

/// Copies of this many rows stay in the second-level cache, and dwarf the cost of a filter's
/// sample.
inline constexpr std::size_t block_rows = 1 << 15;

/// Calls `visit(block_first, block_last)` for pieces of [first, last), with a look for Ctrl-C after
/// each.
template <class Visit>
void for_each_block(std::size_t first, std::size_t last, Without_gil& work, Visit visit,
                    std::size_t rows = block_rows) {
  while (first < last) {
    const std::size_t size = std::min(rows, last - first);
    visit(first, first + size);
    first += size;
    work.count_work(size);
  }
}

}  // namespace snughull::python
