#pragma once

#include <snughull/detail/arrays/stable_partition.h>
#include <snughull/detail/tuned/packed_points.h>
#include <snughull/polyline/detail/melkman.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <iterator>
#include <optional>
#include <utility>

namespace snughull::detail {

template <class Point>
concept Has_double_functions = requires(const Point& p) {
  requires std::same_as<std::remove_cvref_t<decltype(p.x())>, double>;
  requires std::constructible_from<Point, double, double> ||
               std::constructible_from<Point, double, double, double>;
};

template <class Point>
concept Has_double_elements =
    std::same_as<Point, std::array<double, 2>> || std::same_as<Point, std::pair<double, double>>;

template <class Point>
void overwrite(Point& p, double x, double y) {
  if constexpr (Holds_coordinates<Point>) {
    p.x = x;
    p.y = y;
  } else if constexpr (Has_double_elements<Point>) {
    p = {x, y};
  } else if constexpr (std::constructible_from<Point, double, double>) {
    p = Point(x, y);
  } else {
    p = Point(x, y, 0.0);
  }
}

/// The store of section 3.3 of Brönnimann and Chan: two stacks, one for each end, interleaved in a
/// row of cells of two points. A cell is never reused until the row is compressed; there is room,
/// because two newly read points pay for each.
///
/// A live cell belongs to the back if its points increase, and otherwise to the front. A dead one
/// holds a point at infinity, whose sign gives its end. In the last of a run of dead cells of one
/// end, the point's y is the position of the live cell before the run.
template <class Iterator, class Geometry, bool ordered>
class Dead_cell_store {
  using Point = std::iter_value_t<Iterator>;
  static constexpr std::ptrdiff_t none = -1;

 public:
  static constexpr std::ptrdiff_t max_block_size = 2;

  Dead_cell_store(Iterator first, Iterator /*holes*/, Iterator /*last*/, const Geometry& geometry)
      : first_(first), unloaded_end_(first), geometry_(geometry) {}

  static std::ptrdiff_t block_size() { return max_block_size; }
  bool empty() const { return top_[front] == none && top_[back] == none; }
  static void discard(Point&& /*point*/) {}

  Iterator append(Point&& p) {
    *unloaded_end_ = std::move(p);
    return ++unloaded_end_;
  }

  void put(End end, auto& stack) {
    // Equal neighbours could not show an end. Only a path that is not simple makes them.
    if (detail::equal(geometry_, stack.begin()[0], stack.begin()[1])) {
      detail::overwrite(stack.begin()[0],
                        different_from(detail::coordinates_of(stack.begin()[0]).x), 0);
    }
    std::move(stack.begin(), stack.begin() + 2, cell(cells_));
    stack.erase(stack.begin(), stack.begin() + 2);
    assign(cells_, end);
    top_[end] = last_[end] = cells_++;
  }

  void get(End end, auto& stack, const Point& apex) {
    if (top_[end] == none) share_with(end);
    const std::ptrdiff_t dying = top_[end];
    order_outwards(dying, end, apex);
    stack.push_back(Point(cell(dying)[0]));
    stack.push_back(Point(cell(dying)[1]));
    // Each cell searches for its predecessor once, so the searches of one end never overlap.
    std::ptrdiff_t before = dying - 1;
    while (before != none && end_of(before) != end) --before;
    top_[end] = before == none || is_live(before) ? before : link_of(before);
    mark_dead(dying, end);
    mark_dead(last_[end], end);
  }

  void unload(const Point& apex) {
    compress();
    unloaded_end_ = cell(cells_);
    if constexpr (ordered) {
      std::optional<Point> bottom_of_back;
      for (std::ptrdiff_t i = 0; i < cells_; ++i) {
        const End end = end_of(i);
        order_outwards(i, end, apex);
        if (end == back && !bottom_of_back) bottom_of_back = *cell(i);
      }
      // The two stacks are arcs of one convex polygon, on either side of a diagonal from the apex.
      std::reverse(first_, detail::stable_partition(first_, unloaded_end_, [&](const auto& p) {
                     return !bottom_of_back ||
                            detail::is_below(geometry_, apex, *bottom_of_back, p);
                   }));
    }
  }

 private:
  static double different_from(double x) { return x == 0 ? 1 : 0; }
  Iterator cell(std::ptrdiff_t i) const { return first_ + 2 * i; }
  Point_2d mark_of(std::ptrdiff_t i) const { return detail::coordinates_of(*cell(i)); }
  bool is_live(std::ptrdiff_t i) const { return !std::isinf(mark_of(i).x); }
  std::ptrdiff_t link_of(std::ptrdiff_t i) const {
    return static_cast<std::ptrdiff_t>(mark_of(i).y);
  }

  End end_of(std::ptrdiff_t i) const {
    return (is_live(i) ? geometry_.less(cell(i)[0], cell(i)[1]) : mark_of(i).x > 0) ? back : front;
  }

  void assign(std::ptrdiff_t i, End end) {
    if (end_of(i) != end) std::iter_swap(cell(i), cell(i) + 1);
  }

  void mark_dead(std::ptrdiff_t i, End end) {
    detail::overwrite(*cell(i), end == back ? HUGE_VAL : -HUGE_VAL, static_cast<double>(top_[end]));
  }

  /// Puts the point that is nearer to that end second, which forgets the cell's end.
  void order_outwards(std::ptrdiff_t i, End end, const Point& apex) {
    if (detail::turn_at(end, cell(i)[0], cell(i)[1], apex, geometry_) == CGAL::RIGHT_TURN) {
      std::iter_swap(cell(i), cell(i) + 1);
    }
  }

  void compress() {
    std::ptrdiff_t kept = 0;
    for (std::ptrdiff_t i = 0; i < cells_; ++i) {
      if (is_live(i)) detail::move_down(cell(kept++), cell(i), cell(i + 1));
    }
    cells_ = kept;
  }

  /// One stack has run out: it gets the inner half of the other.
  void share_with(End end) {
    compress();
    const std::ptrdiff_t half = (cells_ + 1) / 2;
    // Reversing the points reverses each cell too, and so hands it to the other end.
    std::reverse(first_, cell(half));
    top_[end] = last_[end] = half - 1;
    top_[other(end)] = last_[other(end)] = half == cells_ ? none : cells_ - 1;
  }

  Iterator first_;
  Iterator unloaded_end_;
  Geometry geometry_;
  std::ptrdiff_t cells_ = 0;
  std::array<std::ptrdiff_t, 2> top_{none, none};   // The last live cell of each end.
  std::array<std::ptrdiff_t, 2> last_{none, none};  // The last cell of each end, live or dead.
};

}  // namespace snughull::detail
