// The hull of many points that are mostly vertices, for a caller that has to copy them anyway. The
// copy sorts them into strips. Each strip is then sorted and scanned while it is in the cache.
//
// Strips and bins only arrange the work: a crowded one goes to the comparison sort. So evenly
// spread points take O(n), and any take O(n log n).

#include <snughull/detail/scan/chains.h>
#include <snughull/detail/tuned/stable_hull.h>

#include <algorithm>
#include <array>
#include <cfloat>
#include <cstdint>
#include <vector>

#include "simd/first_on_axes.h"
#include "simd/vector_kernels.h"

namespace snughull::detail {
namespace {

/// A strip, its sorted copy and its bins fit in the second-level cache.
constexpr std::size_t usual_strip_size = 8192;
/// Writing to more places at once would miss the processor's table of pages.
constexpr std::size_t max_strips_a_chain = 512;
/// A larger strip is sorted where it is, which bounds the memory for bins.
constexpr std::size_t max_binned_size = 1 << 17;
constexpr std::uint32_t max_inserted_size = 24;

/// Whether a count of parts, divided by the length that they share, came out as a usable number.
bool is_usable(double scale) {
  return std::abs(scale) >= DBL_MIN && std::abs(scale) <= DBL_MAX;
}

/// Judges by a sample, and by the two ends, which may be far points that cover all the others.
bool are_most_vertices(std::span<const Point_2d> points, const simd::Strips& strips) {
  constexpr std::ptrdiff_t sample_size = 128;
  std::vector<Point_2d> sample{strips.smallest, strips.largest};
  for_each_run(points.begin(), points.end(), sample_size, 1,
               [&](auto first, auto last) { sample.insert(sample.end(), first, last); });
  return 2 * packed_hull(sample) > sample.size();
}

/// Calls `visit(batch, strip_numbers, may_touch_an_axis)` for all points, in order.
template <class Visit>
void for_each_batch(const std::array<std::span<const Point_2d>, 2>& parts,
                    const simd::Strips& strips, Visit visit) {
  simd::Strip_numbers numbers;
  for (const auto points : parts) {
    for (std::size_t i = 0; i < points.size(); i += numbers.size()) {
      const auto batch = points.subspan(i, std::min(numbers.size(), points.size() - i));
      const bool may_touch_an_axis = simd::find_strips(strips, batch, numbers);
      visit(batch, numbers, may_touch_an_axis);
    }
  }
}

/// Counts points into bins by x, which leaves an insertion sort little to do.
class Strip_sorter {
 public:
  /// Returns the points in order: the strip itself, or a copy that lasts until the next call.
  template <class Order>
  std::span<const Point_2d> sorted(std::span<Point_2d> strip, const Order& order,
                                   simd::Direction direction) {
    if (strip.size() < 2) return strip;
    const simd::Extremes ends = simd::find_extremes(strip, simd::Axis::x);
    double from = strip[ends.smallest].x;
    double to = strip[ends.largest].x;
    if (direction == simd::Direction::descending) std::swap(from, to);
    const auto bin_count = static_cast<std::uint32_t>(2 * std::min(strip.size(), max_binned_size));
    const double scale = bin_count / (to - from);
    if (strip.size() > max_binned_size || !is_usable(scale)) {
      simd::sort_points(strip, direction);
      return strip;
    }

    // Rounding never reverses an order, and takes no point beyond the spare bin at the end.
    const auto bin_of = [=](Point_2d p) {
      return static_cast<std::uint32_t>((p.x - from) * scale);
    };
    places_.assign(bin_count + 1, 0);
    for (const Point_2d p : strip) ++places_[bin_of(p)];
    crowded_.clear();
    std::uint32_t start = 0;
    for (std::uint32_t& place : places_) {
      if (place > max_inserted_size) [[unlikely]]
        crowded_.emplace_back(start, place);
      start += std::exchange(place, start);
    }
    if (copy_.size() < strip.size()) copy_.assign(strip.size(), {});
    const std::span copy(copy_.data(), strip.size());
    for (const Point_2d p : strip) copy[places_[bin_of(p)]++] = p;

    for (const auto& [first, size] : crowded_)
      simd::sort_points(copy.subspan(first, size), direction);
    for (auto next = copy.begin() + 1; next != copy.end(); ++next) {
      const Point_2d p = *next;
      if (!order.less(p, next[-1])) continue;
      auto place = next;
      for (; place != copy.begin() && order.less(p, place[-1]); --place) *place = place[-1];
      *place = p;
    }
    return copy;
  }

 private:
  std::vector<std::uint32_t> places_;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> crowded_;  // Each bin's start and size.
  std::vector<Point_2d> copy_;
};

/// Graham's scan from the vertex at `bottom` to `to`, of the strips between the given bounds, which
/// lie behind it. Returns the chain's end, without `to`.
template <class Order>
Point_2d* scan_strips(Point_2d* bottom, std::span<Point_2d* const> bounds, Point_2d to,
                      const Order& order, simd::Direction direction) {
  const Plain_geometry geometry;
  Strip_sorter sorter;
  Point_2d* end = bottom + 1;
  for (std::size_t i = 1; i < bounds.size(); ++i) {
    for (const Point_2d p : sorter.sorted({bounds[i - 1], bounds[i]}, order, direction)) {
      end = pop_until_left_turn(bottom, end, p, geometry);
      *end++ = p;
    }
  }
  return pop_until_left_turn(bottom, end, to, geometry);
}

}  // namespace

std::size_t scattered_hull(std::span<const Point_2d> earlier, std::span<const Point_2d> later,
                           const std::function<std::span<Point_2d>()>& make_room) {
  const Plain_geometry geometry;
  const std::array parts{earlier, later};
  Point_2d smallest = earlier[0];
  Point_2d largest = earlier[0];
  for (const auto points : parts) {
    const simd::Extremes ends = simd::find_extremes(points, simd::Axis::x);
    if (!ends.all_finite) return 0;
    smallest = std::min(smallest, points[ends.smallest], less_of(geometry));
    largest = std::max(largest, points[ends.largest], less_of(geometry));
  }
  const auto a_chain = static_cast<std::uint32_t>(std::clamp<std::size_t>(
      (earlier.size() + later.size()) / (2 * usual_strip_size), 1, max_strips_a_chain));
  const simd::Strips strips{smallest, largest, a_chain, a_chain / (largest.x - smallest.x)};
  if (!is_usable(strips.scale) || !are_most_vertices(later, strips)) return 0;

  First_on_axes firsts;
  std::vector<std::size_t> sizes(2 * a_chain + 1);
  for_each_batch(parts, strips, [&](auto batch, const auto& numbers, bool may_touch_an_axis) {
    for (std::size_t i = 0; i < batch.size(); ++i) ++sizes[numbers[i]];
    if (may_touch_an_axis) firsts.see(batch);
  });

  // The two ends are on the line, whose points are left out. So two places are spare at the front,
  // and the chains never overtake a strip.
  const std::span<Point_2d> room = make_room();
  std::vector<Point_2d*> bounds{room.data() + 2};
  for (const std::size_t size : std::span(sizes).first(2 * a_chain))
    bounds.push_back(bounds.back() + size);
  std::vector<Point_2d*> places = bounds;
  for_each_batch(parts, strips, [&](auto batch, const auto& numbers, bool /*may_touch_an_axis*/) {
    const auto line = static_cast<std::int32_t>(2 * a_chain);
    const Point_2d* const room_end = room.data() + room.size();
    Point_2d** const place = places.data();
    for (std::size_t i = 0; i < batch.size(); ++i) {
      if (numbers[i] == line) continue;
      Point_2d* const to = place[numbers[i]]++;
      // The processor cannot follow so many streams by itself.
      __builtin_prefetch(to + std::min<std::ptrdiff_t>(4, room_end - to), 1);
      *to = batch[i];
    }
  });

  room[0] = smallest;
  Point_2d* const turn = scan_strips(room.data(), std::span(bounds).first(a_chain + 1), largest,
                                     geometry, simd::Direction::ascending);
  *turn = largest;
  Point_2d* const end = scan_strips(turn, std::span(bounds).subspan(a_chain), smallest,
                                    reversed(geometry), simd::Direction::descending);
  firsts.restore({room.data(), end});
  return static_cast<std::size_t>(end - room.data());
}

}  // namespace snughull::detail
