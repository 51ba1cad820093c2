#pragma once

// Finds the corners of the caller's ring, and walks along them.

#include <snughull/measure/detail/vertex_cursors.h>

#include <algorithm>
#include <cstddef>
#include <utility>

#include "measure/supports.h"

namespace snughull::detail {

/// Sets `hull.ring` in one pass, unless it is set. Throws `std::invalid_argument` if the ring is
/// not convex or a coordinate is not finite.
template <class Point>
const Ring& survey(Vertex_cursors<Point>& hull);

template <class Point>
struct Ring_corner {
  Point point;
  Positions positions;
};

/// The next corner of a surveyed ring that is not strict. It reads up to the point after that one.
template <class Point>
Ring_corner<Point> corner_after(Vertex_cursors<Point>& hull, std::size_t cursor,
                                const Ring_corner<Point>& from);

/// Rests on the edge from one corner to the next, in the order of the caller's range. The ring must
/// have been surveyed, and must not be empty.
template <class Point>
class Caliper {
 public:
  /// Starts on the earliest edge.
  [[gnu::always_inline]] explicit Caliper(Vertex_cursors<Point>& hull)
      : hull_(hull),
        ring_(*hull.ring),
        start_{hull.point(0, ring_.start.leaving), ring_.start},
        end_(after(start_)) {}

  /// Starts where another is, with a cursor of its own.
  Caliper(const Caliper& other, std::size_t cursor) : Caliper(other) { cursor_ = cursor; }

  const Point& from() const { return start_.point; }
  const Point& to() const { return end_.point; }
  const Positions& start() const { return start_.positions; }
  const Positions& end() const { return end_.positions; }

  [[gnu::always_inline]] void advance() {
    start_ = std::move(end_);
    end_ = after(start_);
    ++steps_;
  }

  /// Advances to where another caliper is, if that is ahead, and then while `ahead(from, to)`.
  /// Three rounds are more than any hull needs, and bound the work on a source that has changed.
  template <class Test>
  void turn(const Caliper& at_least, Test ahead) {
    if (steps_ < at_least.steps_) {
      start_ = at_least.start_;
      end_ = at_least.end_;
      steps_ = at_least.steps_;
    }
    while (steps_ < 3 * ring_.corners && ahead(from(), to())) advance();
  }

 private:
  [[gnu::always_inline]] Ring_corner<Point> after(const Ring_corner<Point>& corner) const {
    if (!ring_.is_strict) [[unlikely]] {
      // A copy goes to the call, so that the caliper can stay in registers.
      return corner_after(hull_, cursor_, Ring_corner<Point>(corner));
    }
    const std::size_t next = corner.positions.leaving + 1;
    const std::size_t position = next == ring_.corners ? 0 : next;
    return {hull_.point(cursor_, position), {position, position}};
  }

  Vertex_cursors<Point>& hull_;
  const Ring& ring_;
  std::size_t cursor_ = 0;
  std::size_t steps_ = 0;
  Ring_corner<Point> start_;
  Ring_corner<Point> end_;
};

/// Calls `visit(caliper)` on each edge. A segment has two, and a point none.
template <class Point, class Visit>
void for_each_edge(Vertex_cursors<Point>& hull, Visit visit) {
  if (hull.ring->corners < 2) return;
  Caliper<Point> edge(hull);
  for (std::size_t left = hull.ring->corners;; edge.advance()) {
    visit(std::as_const(edge));
    if (--left == 0) return;
  }
}

}  // namespace snughull::detail
