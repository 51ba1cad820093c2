#include "measure/smallest_disk.h"

#include <snughull/detail/arrays/random.h>

#include <algorithm>
#include <bit>
#include <cfloat>
#include <concepts>
#include <cstdint>
#include <optional>
#include <utility>

#include "measure/ball.h"
#include "measure/exact.h"
#include "measure/rough.h"

namespace snughull::detail {
namespace {

// A gauge tells how far points are outside one disk. `power(p)` is positive exactly if `p` is
// outside, and then grows with its distance, as far as the gauge can tell.

class Rational_gauge {
 public:
  template <class Point>
  explicit Rational_gauge(const Disk<Point>& disk)
      : origin_(exact::rational(disk.points[0])),
        equation_(equation_of<mpq_class>(exact::rational(disk))) {}

  template <class Point>
  mpq_class power(const Point& p) const {
    return equation_.power(between<mpq_class, Rational_point>(origin_, exact::rational(p)));
  }

 private:
  Rational_point origin_;
  Circle_equation<mpq_class> equation_;
};

/// For tame doubles.
class Filtered_gauge {
 public:
  explicit Filtered_gauge(const Disk<Point_2d>& disk)
      : disk_(disk), rough_(equation_of<Rough>(disk)) {}

  double power(Point_2d p) {
    const Rough rough = rough_.power(between<Rough>(disk_.points[0], p));
    if (std::abs(rough.value) > rough.error()) return rough.value;
    const auto& [a, b, c] = disk_.points;
    return p == a || p == b || p == c ? 0 : close_power(p);
  }

 private:
  [[gnu::noinline]] double close_power(Point_2d p) {
    // The other corners of a rectangle are on the circle over its diagonal.
    if (disk_.size == 2 && dot_sign(disk_.points[0], p, disk_.points[1], p) != CGAL::POSITIVE)
      return 0;
    const Ball close = with_fast_fma([&] {
      if (!precise_) precise_ = equation_of<Ball>(disk_);
      return precise_->power(between<Ball>(disk_.points[0], p));
    });
    if (close.sign()) return close.head;
    return exact::side_of(disk_, p) == CGAL::POSITIVE ? DBL_MIN : 0;
  }

  Disk<Point_2d> disk_;
  Circle_equation<Rough> rough_;
  std::optional<Circle_equation<Ball>> precise_;
};

template <class Point>
bool is_acute(const Point& at, const Point& p, const Point& q) {
  return dot_sign(at, p, at, q) == CGAL::POSITIVE;
}

/// The smallest disk round a basis and a point outside it, which lies on the new circle. A basis
/// repeats its last point in the places that it does not need.
template <class Gauge, class Point>
Basis<Point> grown(const Basis<Point>& basis, const Point& p, std::size_t position) {
  const auto& [points, size] = basis.disk;
  const auto with = [&](std::size_t i, std::size_t j) {
    return Basis<Point>{{{p, basis.disk.points[i], basis.disk.points[j]}, i == j ? 2U : 3U},
                        {position, basis.positions[i], basis.positions[j]}};
  };
  for (std::size_t i = 0; i < size; ++i) {
    bool holds_all = true;
    for (std::size_t j = 0; j < size && holds_all; ++j)
      holds_all = j == i || !is_acute(points[j], p, points[i]);
    if (holds_all) return with(i, i);
  }
  for (std::size_t i = 0; i < size; ++i) {
    const std::size_t j = (i + 1) % size;
    if (!is_acute(p, points[i], points[j]) || !is_acute(points[i], p, points[j]) ||
        !is_acute(points[j], p, points[i]))
      continue;
    const bool turns_left = cross_sign(p, points[i], p, points[j]) == CGAL::POSITIVE;
    Basis<Point> triangle = turns_left ? with(i, j) : with(j, i);
    if (size == 2 || !(Gauge(triangle.disk).power(points[(j + 1) % size]) > 0)) return triangle;
  }
  __builtin_unreachable();  // A smallest disk rests on a diameter or on an acute triangle.
}

/// Takes in the vertex that is farthest outside, and returns whether there was one.
template <class Gauge, class Point>
bool grow_in_one_pass(Vertex_cursors<Point>& hull, Basis<Point>& basis) {
  Gauge gauge(basis.disk);
  Point farthest = basis.disk.points[0];
  std::size_t position = 0;
  decltype(gauge.power(farthest)) greatest = 0;
  for (std::size_t i = 0; i < hull.size; ++i) {
    Point p = hull.point(0, i);
    if (auto power = gauge.power(p); power > greatest) {
      greatest = std::move(power);
      farthest = std::move(p);
      position = i;
    }
  }
  if (greatest == 0) return false;
  basis = grown<Gauge>(basis, farthest, position);
  return true;
}

/// A pseudo-random permutation of [0, size) that needs no table: a Feistel network on the next even
/// number of bits, applied until it comes back into the range, which takes under four times on
/// average.
std::size_t shuffled(std::size_t i, std::size_t size) {
  const int half = (static_cast<int>(std::bit_width(size)) + 1) / 2;
  const std::uint64_t mask = (std::uint64_t{1} << half) - 1;
  do {
    for (std::uint64_t round = 0; round < 4; ++round) {
      const std::uint64_t low = i & mask;
      i = low << half | ((i >> half) ^ (Random(4 * low + round).bits() & mask));
    }
  } while (i >= size);
  return i;
}

/// Matoušek, Sharir and Welzl's algorithm with one permutation, and so without recursion: take in
/// the first vertex that is outside, and start again. The vertex at place i is outside with a
/// chance of O(1/i), and then stays on the circle until place i is reached again. At most three can
/// be held so at once, which makes the expected time O(h).
template <class Gauge, class Point>
void grow_in_random_order(Vertex_cursors<Point>& hull, Basis<Point>& basis) {
  Gauge gauge(basis.disk);
  for (std::size_t i = 0; i < hull.size;) {
    const std::size_t position = shuffled(i++, hull.size);
    if (const Point p = hull.point(0, position); gauge.power(p) > 0) {
      basis = grown<Gauge>(basis, p, position);
      gauge = Gauge(basis.disk);
      i = 0;
    }
  }
}

template <class Gauge, class Point>
Basis<Point> smallest_disk_by(Vertex_cursors<Point>& hull, std::size_t ordered_passes) {
  const Point first = hull.point(0, 0);
  Basis<Point> basis{{{first, first, first}, 1}, {}};
  for (std::size_t pass = 0; pass < ordered_passes || !hull.can_jump; ++pass) {
    if (!grow_in_one_pass<Gauge>(hull, basis)) return basis;
  }
  grow_in_random_order<Gauge>(hull, basis);
  return basis;
}

}  // namespace

template <class Point>
Basis<Point> smallest_disk(Vertex_cursors<Point>& hull, std::size_t ordered_passes) {
  if constexpr (std::same_as<Point, Point_2d>) {
    if (hull.ring->is_tame) return smallest_disk_by<Filtered_gauge>(hull, ordered_passes);
  }
  return smallest_disk_by<Rational_gauge>(hull, ordered_passes);
}

template Basis<Point_2d> smallest_disk(Vertex_cursors<Point_2d>&, std::size_t);
template Basis<Rational_point> smallest_disk(Vertex_cursors<Rational_point>&, std::size_t);

}  // namespace snughull::detail
