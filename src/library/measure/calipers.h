#pragma once

// Rotating calipers: they choose the vertices that fix the diameter, the width and the rectangles.
// Each function takes a surveyed ring with at least two corners.

#include <algorithm>
#include <array>
#include <cfloat>
#include <cmath>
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
    if (!is_empty_ && !beats_best(support, size)) return false;
    size_ = std::move(size);
    best_ = support;
    is_empty_ = false;
    return true;
  }

  const Support& best() const { return best_; }

 private:
  /// It takes copies, so that the loops that call it can keep theirs in registers.
  [[gnu::noinline]] static CGAL::Sign compare_closely(Support a, Support b, bool is_tame) {
    const auto order = is_tame ? filtered::compare_sizes(a, b) : std::nullopt;
    return order ? *order : exact::compare_sizes(a, b);
  }

  bool beats_best(const Support& support, const Size& size) const {
    if constexpr (of_doubles) {
      const Rough gap = excess(size, size_);
      if (is_tame_ && std::abs(gap.value) > gap.error()) [[likely]] {
        return wanted == CGAL::SMALLER ? gap.value < 0 : gap.value > 0;
      }
      return compare_closely(support, best_, is_tame_) == wanted;
    } else {
      return wanted == CGAL::SMALLER ? size < size_ : size > size_;
    }
  }

  bool is_tame_;
  bool is_empty_ = true;
  Support best_{};
  Size size_{};
};

/// Whether the direction from `c` to `d` is less than half a turn to the `way` of that from `a` to
/// `b`.
///
/// It is the kernel's filter, but branches on the products before their bound is known. No
/// processor can foretell where a caliper stops, and this way it learns of a wrong guess sooner.
inline bool turns(CGAL::Sign way, Point_2d a, Point_2d b, Point_2d c, Point_2d d) {
  const double sign = static_cast<int>(way);
  const double left = (sign * (b.x - a.x)) * (d.y - c.y);
  const double right = (sign * (b.y - a.y)) * (d.x - c.x);
  const auto bound = [&] {
    return cross_error_factor * (std::abs(left) + std::abs(right)) + DBL_MIN;
  };
  if (left > right) {
    if (left - right > bound()) return true;
  } else if (right - left > bound()) {
    return false;
  }
  return exact_cross_sign(a, b, c, d) == way;
}

inline bool turns(CGAL::Sign way, const Rational_point& a, const Rational_point& b,
                  const Rational_point& c, const Rational_point& d) {
  return cross_sign(a, b, c, d) == way;
}

/// Whether the dot product of the two directions has the sign `way`.
inline bool runs(CGAL::Sign way, Point_2d a, Point_2d b, Point_2d c, Point_2d d) {
  return turns(way, {a.y, -a.x}, {b.y, -b.x}, c, d);
}

inline bool runs(CGAL::Sign way, const Rational_point& a, const Rational_point& b,
                 const Rational_point& c, const Rational_point& d) {
  return dot_sign(a, b, c, d) == way;
}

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
             turns(inwards, base.from(), base.to(), from, to);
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
[[gnu::flatten]] Chosen<Chord<Point>> longest_chord(Vertex_cursors<Point>& hull) {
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
[[gnu::flatten]] Chosen<Strip<Point>> narrowest_strip(Vertex_cursors<Point>& hull) {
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
    const auto going = [&base](CGAL::Sign way) {
      return [&base, way](const Point& from, const Point& to) {
        return runs(way, base.from(), base.to(), from, to);
      };
    };
    ahead.turn(base, going(CGAL::POSITIVE));
    behind.turn(top, going(CGAL::NEGATIVE));
    visit(hull.ring->is_clockwise
              ? Box<Point>{base.to(), base.from(), top.from(), ahead.from(), behind.from()}
              : Box<Point>{base.from(), base.to(), top.from(), behind.from(), ahead.from()},
          base.start().leaving);
  });
}

/// The hull as a box, if it is a rectangle. Many buildings are, and the calipers would meet a tie
/// at each step.
template <class Point>
std::optional<Box<Point>> own_box(Vertex_cursors<Point>& hull) {
  if (hull.ring->corners != 4 || !hull.ring->is_strict) return std::nullopt;
  const std::array<Point, 4> p{hull.point(0, 0), hull.point(0, 1), hull.point(0, 2),
                               hull.point(0, 3)};
  for (std::size_t i = 0; i < 3; ++i) {
    if (dot_sign(p[i], p[i + 1], p[i + 1], p[(i + 2) % 4]) != CGAL::ZERO) return std::nullopt;
  }
  if (hull.ring->is_clockwise) return Box<Point>{p[1], p[0], p[2], p[1], p[3]};
  return Box<Point>{p[0], p[1], p[2], p[3], p[1]};
}

/// Its position is that of its edge.
template <class Point>
[[gnu::flatten]] Chosen<Box<Point>> smallest_box(Vertex_cursors<Point>& hull) {
  if (auto box = own_box(hull)) return {std::move(*box), 0};
  Extreme<Box<Point>, CGAL::SMALLER> smallest(hull.ring->is_tame);
  std::size_t edge = 0;
  for_each_box(hull, [&](const Box<Point>& box, std::size_t position) {
    if (smallest.offer(box)) edge = position;
  });
  return {smallest.best(), edge};
}

/// Its position is that of its edge.
template <class Point>
[[gnu::flatten]] Chosen<Box<Point>> narrowest_box(Vertex_cursors<Point>& hull) {
  Extreme<Strip<Point>, CGAL::SMALLER> narrowest(hull.ring->is_tame);
  Chosen<Box<Point>> chosen{};
  for_each_box(hull, [&](const Box<Point>& box, std::size_t position) {
    if (narrowest.offer({box.from, box.to, box.top})) chosen = {box, position};
  });
  return chosen;
}

}  // namespace snughull::detail
