#include "measure/ring.h"

#include <snughull/kernel/geometry.h>

#include <optional>
#include <stdexcept>
#include <string>

#include "measure/rough.h"

namespace snughull::detail {
namespace {

template <class Point>
bool rises(const Point& p, const Point& q) {
  return p.x == q.x ? p.y < q.y : p.x < q.x;
}

[[noreturn]] void throw_not_convex(const std::string& reason) {
  throw std::invalid_argument("snughull: the ring is not convex: it " + reason);
}

/// Judges a ring by the turn at each of its points. It is convex if it never turns both ways, and
/// if the lexicographic order of its points changes direction twice: each round takes two changes.
/// Only a ring that lies on one line may turn straight back.
class Turns {
 public:
  /// `at` differs from both neighbours.
  template <class Point>
  [[gnu::always_inline]] void add(const Point& before, const Ring_corner<Point>& at,
                                  const Point& after) {
    const CGAL::Sign side = cross_sign(before, at.point, at.point, after);
    const bool reverses = rises(before, at.point) != rises(at.point, after);
    if (side == CGAL::ZERO && !reverses) return;
    reversals_ += static_cast<std::size_t>(reverses);
    (side == CGAL::POSITIVE ? left_ : side == CGAL::NEGATIVE ? right_ : back_) = at.positions.first;
    if (corners_++ == 0 || at.positions.first == 0) start_ = at.positions;
  }

  /// Fills in what the turns tell, once all have been added.
  void judge(Ring& ring) const {
    if (left_ && right_) {
      throw_not_convex("turns left at position " + std::to_string(*left_) +
                       " and right at position " + std::to_string(*right_));
    }
    if (back_ && (left_ || right_))
      throw_not_convex("turns straight back at position " + std::to_string(*back_));
    if (reversals_ > 2) throw_not_convex("goes round " + std::to_string(reversals_ / 2) + " times");
    ring.corners = corners_;
    ring.start = start_;
    ring.is_clockwise = right_.has_value();
  }

 private:
  std::optional<std::size_t> left_;
  std::optional<std::size_t> right_;
  std::optional<std::size_t> back_;
  std::size_t reversals_ = 0;
  std::size_t corners_ = 0;
  Positions start_;
};

void note(Ring& ring, Point_2d p) {
  if (is_tame(p)) return;
  require_finite(Plain_geometry(), p);
  ring.is_tame = false;
}

void note(Ring& ring, const Rational_point& /*p*/) {
  ring.is_tame = false;
}

template <class Point>
Ring ring_of(Vertex_cursors<Point>& hull) {
  Ring ring;
  if (hull.size == 0) return ring;
  Ring_corner<Point> first{hull.point(0, 0), {}};
  note(ring, first.point);
  // The turn at the first point waits until the end, when the point before it is known.
  std::optional<Point> second;
  Point previous = first.point;
  Ring_corner<Point> current = first;
  Turns turns;
  for (std::size_t i = 1; i < hull.size; ++i) {
    Point next = hull.point(0, i);
    note(ring, next);
    if (next == current.point) {
      current.positions.leaving = i;
      continue;
    }
    if (second) {
      turns.add(previous, current, next);
    } else {
      first.positions = current.positions;
      second = next;
    }
    previous = std::move(current.point);
    current = {std::move(next), {i, i}};
  }
  if (!second) {
    ring.corners = 1;
    return ring;
  }
  const bool is_closed = current.point == first.point;
  if (!is_closed) turns.add(previous, current, first.point);
  turns.add(is_closed ? previous : current.point, first, *second);
  turns.judge(ring);
  ring.is_strict = ring.corners == hull.size - (is_closed ? 1 : 0);
  return ring;
}

}  // namespace

template <class Point>
const Ring& survey(Vertex_cursors<Point>& hull) {
  if (!hull.ring) hull.ring = ring_of(hull);
  return *hull.ring;
}

template <class Point>
Ring_corner<Point> corner_after(Vertex_cursors<Point>& hull, std::size_t cursor,
                                const Ring_corner<Point>& from) {
  const auto following = [&hull](std::size_t i) { return i + 1 == hull.size ? 0 : i + 1; };
  std::size_t i = following(from.positions.leaving);
  Ring_corner<Point> corner{hull.point(cursor, i), {i, i}};
  while (i != from.positions.leaving) {
    i = following(i);
    Point next = hull.point(cursor, i);
    if (next == corner.point) {
      corner.positions = {std::min(corner.positions.first, i), i};
    } else if (rises(from.point, corner.point) == rises(corner.point, next) &&
               cross_sign(from.point, corner.point, corner.point, next) == CGAL::ZERO) {
      corner = {std::move(next), {i, i}};
    } else {
      break;
    }
  }
  return corner;
}

template const Ring& survey(Vertex_cursors<Point_2d>&);
template const Ring& survey(Vertex_cursors<Rational_point>&);
template Ring_corner<Point_2d> corner_after(Vertex_cursors<Point_2d>&, std::size_t,
                                            const Ring_corner<Point_2d>&);
template Ring_corner<Rational_point> corner_after(Vertex_cursors<Rational_point>&, std::size_t,
                                                  const Ring_corner<Rational_point>&);

}  // namespace snughull::detail
