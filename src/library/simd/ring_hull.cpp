#include "simd/ring_hull.h"

#include <snughull/detail/scan/chains.h>

#include <algorithm>
#include <array>

#include "simd/vector_kernels.h"

namespace snughull::detail {
namespace {

/// Fewer points are sorted before the probes have paid.
constexpr std::size_t min_ring_size = 1024;
constexpr std::size_t probe_count = 32;
/// After this many left turns in a row, vectors look for more, in stretches that stay in the cache.
constexpr int trusted_streak = 8;
constexpr std::ptrdiff_t longest_stretch = 1024;

CGAL::Sign sure_turn(Point_2d p, Point_2d q, Point_2d r) {
  return filtered_cross_sign(p, q, p, r);
}

/// The way that evenly spaced probes turn, if they all turn alike, go round once, and mostly stand
/// among neighbours that are in order. Otherwise ZERO.
CGAL::Sign probable_direction(std::span<const Point_2d> points) {
  const auto probe = [points](std::size_t i) {
    return &points[i % probe_count * (points.size() / probe_count)];
  };
  const CGAL::Sign direction = sure_turn(*probe(0), *probe(1), *probe(2));
  std::size_t reversals = 0;
  std::size_t out_of_order = 0;
  for (std::size_t i = 0; i < probe_count; ++i) {
    const std::array triple{*probe(i), *probe(i + 1), *probe(i + 2)};
    if (direction == CGAL::ZERO || sure_turn(triple[0], triple[1], triple[2]) != direction)
      return CGAL::ZERO;
    reversals += (triple[0].x < triple[1].x) != (triple[1].x < triple[2].x) ? 1 : 0;
    const std::span neighbours(probe(i), 8);
    const bool is_in_order = std::ranges::is_sorted(neighbours, {}, &Point_2d::x) ||
                             std::ranges::is_sorted(neighbours, std::greater(), &Point_2d::x);
    out_of_order += is_in_order ? 0 : 1;
  }
  return reversals == 2 && out_of_order <= probe_count / 8 ? direction : CGAL::ZERO;
}

/// Insertion sort, for the neighbours that rounding has swapped. Gives up after O(n) moves.
template <class Order>
bool sort_if_nearly_sorted(Point_2d* first, Point_2d* last, const Order& order) {
  std::ptrdiff_t moves_left = 4 * (last - first);
  for (Point_2d* next = first + 1; next < last; ++next) {
    for (Point_2d* p = next; p != first && order.less(*p, p[-1]); --p) {
      std::iter_swap(p, p - 1);
      if (--moves_left < 0) return false;
    }
  }
  return true;
}

/// `move_down`, whose swaps would each wait for the one before if the gap is short.
Point_2d* shift_down(Point_2d* to, Point_2d* first, Point_2d* last) {
  std::array<Point_2d, 16> gap;
  if (to == first || first - to > std::ssize(gap)) return move_down(to, first, last);
  const auto gap_end = std::copy(to, first, gap.begin());
  Point_2d* const end = std::copy(first, last, to);
  std::copy(gap.begin(), gap_end, end);
  return end;
}

/// Graham's scan of one chain from `from` to `to`, which notices a point that belongs to the other.
///
///   bottom_        end_             next
///   | chain so far | known interior | not yet seen |
class Chain {
 public:
  Chain(Point_2d* bottom, Point_2d to) : bottom_(bottom), end_(bottom + 1), to_(to) {}

  /// Takes sorted points that follow the chain. Returns its end, without `to`, or null on a stray.
  Point_2d* scan(Point_2d* next, Point_2d* last) {
    for (int streak = 0; next != last && !has_stray_;) {
      if (streak >= trusted_streak && last - next > 2 &&
          sure_turn(end_[-2], end_[-1], next[0]) == CGAL::LEFT_TURN &&
          sure_turn(end_[-1], next[0], next[1]) == CGAL::LEFT_TURN) {
        const std::ptrdiff_t most = std::min(last - next, longest_stretch);
        const auto size =
            2 + static_cast<std::ptrdiff_t>(simd::count_left_turns({next, next + most}));
        end_ = shift_down(end_, next, next + size);
        next += size;
        if (size < most / 2) streak = 0;
      } else {
        streak = pop_before(*next) ? 0 : std::min(streak + 1, trusted_streak);
        std::iter_swap(end_++, next++);
      }
    }
    pop_before(to_);
    return has_stray_ ? nullptr : end_;
  }

 private:
  /// Returns whether it popped a point.
  bool pop_before(Point_2d p) {
    const Plain_geometry geometry;
    Point_2d* const old_end = std::exchange(end_, pop_until_left_turn(bottom_, end_, p, geometry));
    for (const Point_2d popped : std::span(end_, old_end))
      has_stray_ |= geometry.orientation(*bottom_, to_, popped) == CGAL::LEFT_TURN;
    return end_ != old_end;
  }

  Point_2d* bottom_;
  Point_2d* end_;
  Point_2d to_;
  bool has_stray_ = false;
};

}  // namespace

std::size_t ring_hull(std::span<Point_2d> points) {
  const CGAL::Sign direction =
      points.size() < min_ring_size ? CGAL::ZERO : probable_direction(points);
  if (direction == CGAL::ZERO) return 0;
  const auto [smallest, largest, all_finite] = simd::find_extremes(points, simd::Axis::x);
  if (!all_finite) return 0;

  // Counterclockwise from the smallest point.
  Point_2d* const first = points.data();
  Point_2d* const last = first + points.size();
  const std::size_t ahead = (largest + points.size() - smallest) % points.size();
  Point_2d* const turn = direction == CGAL::LEFT_TURN ? first + ahead : last - ahead;
  if (direction == CGAL::LEFT_TURN) {
    std::rotate(first, first + smallest, last);
  } else {
    std::reverse(first, first + smallest + 1);
    std::reverse(first + smallest + 1, last);
  }

  const Plain_geometry geometry;
  if (!sort_if_nearly_sorted(first, turn, geometry) ||
      !sort_if_nearly_sorted(turn, last, reversed(geometry)))
    return 0;
  Point_2d* const lower_end = Chain(first, *turn).scan(first + 1, turn);
  if (lower_end == nullptr) return 0;
  std::iter_swap(lower_end, turn);
  const Point_2d* const upper_end = Chain(lower_end, *first).scan(turn + 1, last);
  return upper_end == nullptr ? 0 : static_cast<std::size_t>(upper_end - first);
}

}  // namespace snughull::detail
