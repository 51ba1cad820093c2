#pragma once

// Rotating calipers: they choose the vertices that fix the diameter, the width and the rectangles.
// Each function takes a surveyed ring with at least two corners.

#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>

#include "measure/exact.h"
#include "measure/filtered.h"
#include "measure/ring.h"
#include "measure/rough.h"

namespace snughull::detail {

/// Keeps the first of the smallest (`wanted` is SMALLER) or largest supports that it is offered.
template <class Support, CGAL::Comparison_result wanted>
class Extreme {
  static constexpr bool of_doubles = std::same_as<decltype(Support::from), Point_2d>;

  static auto first_stage(const Support& support) {
    if constexpr (of_doubles) {
      return size_of<Rough>(support);
    } else {
      return exact::size(support);
    }
  }

  using Size = decltype(first_stage(std::declval<Support>()));

 public:
  explicit Extreme(bool is_tame) : is_tame_(is_tame) {}

  /// Returns whether it is the best so far.
  bool offer(const Support& support) {
    Size size = first_stage(support);
    if (size_ && !beats_best(support, size)) return false;
    size_ = std::move(size);
    best_ = support;
    return true;
  }

  const Support& best() const { return best_; }

 private:
  bool beats_best(const Support& support, const Size& size) const {
    if constexpr (of_doubles) {
      if (is_tame_) {
        if (const auto order = excess(size, *size_).sign()) return *order == wanted;
        if (const auto order = filtered::compare_sizes(support, best_)) return *order == wanted;
      }
      return exact::compare_sizes(support, best_) == wanted;
    } else {
      return wanted == CGAL::SMALLER ? size < *size_ : size > *size_;
    }
  }

  bool is_tame_;
  Support best_{};
  std::optional<Size> size_;
};

/// A support, and up to two positions that the result names.
template <class Support>
struct Chosen {
  Support support;
  std::size_t first = 0;
  std::size_t second = 0;
};

/// Calls `visit(base, top)` for each edge, with the first corner that is farthest from its line.
template <class Point, class Visit>
void for_each_antipode(Vertex_cursors<Point>& hull, Visit visit) {
  const CGAL::Sign inwards = hull.ring->is_clockwise ? CGAL::NEGATIVE : CGAL::POSITIVE;
  Caliper<Point> base(hull);
  Caliper<Point> top(base, 1);
  for (std::size_t left = hull.ring->corners;; base.advance()) {
    top.turn(base, [&](const Point& from, const Point& to) {
      return top.start().first == base.start().first ||
             cross_sign(base.from(), base.to(), from, to) == inwards;
    });
    visit(std::as_const(base), std::as_const(top));
    if (--left == 0) return;
  }
}

template <class Point>
Strip<Point> strip_on(const Ring& ring, const Caliper<Point>& base, const Caliper<Point>& top) {
  if (ring.is_clockwise) return {base.to(), base.from(), top.from()};
  return {base.from(), base.to(), top.from()};
}

/// Its positions are those of its ends, in increasing order.
template <class Point>
Chosen<Chord<Point>> longest_chord(Vertex_cursors<Point>& hull) {
  Extreme<Chord<Point>, CGAL::LARGER> longest(hull.ring->is_tame);
  std::size_t first = 0;
  std::size_t second = 0;
  const auto offer = [&](const Point& p, const Positions& at_p, const Point& q,
                         const Positions& at_q) {
    const std::size_t low = std::min(at_p.first, at_q.first);
    const std::size_t high = std::max(at_p.first, at_q.first);
    if ((low != first || high != second) && longest.offer({p, q})) {
      first = low;
      second = high;
    }
  };
  // Every antipodal pair is an end of some edge and its antipode, or, where two edges are parallel,
  // the corner after that antipode.
  for_each_antipode(hull, [&](const Caliper<Point>& base, const Caliper<Point>& top) {
    offer(base.from(), base.start(), top.from(), top.start());
    offer(base.to(), base.end(), top.from(), top.start());
    offer(base.to(), base.end(), top.to(), top.end());
  });
  return {longest.best(), first, second};
}

/// Its positions are those of its edge and of its top.
template <class Point>
Chosen<Strip<Point>> narrowest_strip(Vertex_cursors<Point>& hull) {
  Extreme<Strip<Point>, CGAL::SMALLER> narrowest(hull.ring->is_tame);
  std::size_t edge = 0;
  std::size_t vertex = 0;
  for_each_antipode(hull, [&](const Caliper<Point>& base, const Caliper<Point>& top) {
    if (!narrowest.offer(strip_on(*hull.ring, base, top))) return;
    edge = base.start().leaving;
    vertex = top.start().first;
  });
  return {narrowest.best(), edge, vertex};
}

/// Calls `visit(box, position)` for each edge.
template <class Point, class Visit>
void for_each_box(Vertex_cursors<Point>& hull, Visit visit) {
  const Caliper<Point> start(hull);
  Caliper<Point> ahead(start, 2);
  Caliper<Point> behind(start, 3);
  for_each_antipode(hull, [&](const Caliper<Point>& base, const Caliper<Point>& top) {
    const auto runs = [&base](CGAL::Sign way) {
      return [&base, way](const Point& from, const Point& to) {
        return dot_sign(base.from(), base.to(), from, to) == way;
      };
    };
    ahead.turn(base, runs(CGAL::POSITIVE));
    behind.turn(top, runs(CGAL::NEGATIVE));
    visit(hull.ring->is_clockwise
              ? Box<Point>{base.to(), base.from(), top.from(), ahead.from(), behind.from()}
              : Box<Point>{base.from(), base.to(), top.from(), behind.from(), ahead.from()},
          base.start().leaving);
  });
}

/// Its position is that of its edge.
template <class Point>
Chosen<Box<Point>> smallest_box(Vertex_cursors<Point>& hull) {
  Extreme<Box<Point>, CGAL::SMALLER> smallest(hull.ring->is_tame);
  std::size_t edge = 0;
  for_each_box(hull, [&](const Box<Point>& box, std::size_t position) {
    if (smallest.offer(box)) edge = position;
  });
  return {smallest.best(), edge};
}

/// Its position is that of its edge.
template <class Point>
Chosen<Box<Point>> narrowest_box(Vertex_cursors<Point>& hull) {
  Extreme<Strip<Point>, CGAL::SMALLER> narrowest(hull.ring->is_tame);
  Chosen<Box<Point>> chosen{};
  for_each_box(hull, [&](const Box<Point>& box, std::size_t position) {
    if (narrowest.offer({box.from, box.to, box.top})) chosen = {box, position};
  });
  return chosen;
}

}  // namespace snughull::detail
