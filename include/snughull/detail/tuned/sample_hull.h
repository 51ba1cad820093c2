#pragma once

// Finds, at a few percent of the cost of one pass, a hull that covers nearly all of a range.
//
// Of n points in random order, about n h(m) / m fall outside the hull of a sample of m. So a few
// hundred single points are taken first, and then ever larger samples, each filtered by the hull of
// the one before. Samples are spread over the whole range, which makes its order irrelevant.

#include <snughull/detail/arrays/random.h>
#include <snughull/detail/tuned/interior_filter.h>

#include <algorithm>
#include <cstddef>

namespace snughull::detail {

/// Below this size, sampling costs more than it saves.
inline constexpr std::ptrdiff_t min_filtered_size = 257;

/// Each sample is this many times smaller than the next, and the last than the range.
inline constexpr std::ptrdiff_t sample_growth = 32;

/// Later samples are runs of this many neighbours, so that each cache miss fetches several.
inline constexpr std::ptrdiff_t sample_run = 64;

/// Calls `visit(run_first, run_last)` for `count` runs, in order, each at a pseudo-random place in
/// its own share of the range; a fixed stride could fall in step with periodic input.
template <class Iterator, class Visit>
void for_each_run(Iterator first, Iterator last, std::ptrdiff_t count, std::ptrdiff_t length,
                  Visit visit) {
  const std::ptrdiff_t share = (last - first) / count;
  if (share < length) return visit(first, last);
  Random random(static_cast<std::uint64_t>(count));
  for (std::ptrdiff_t i = 0; i < count; ++i) {
    const Iterator run = first + (i * share + random.below(share - length + 1));
    visit(run, run + length);
  }
}

/// Collects a sample hull of [first, last) in `pool`, and returns whether filtering by it is likely
/// to pay. A pool has
///
///   add(iterator)   takes that point, without disturbing `hull()`
///   rehull()        makes `hull()` the hull of all that was added
///   hull()          a subrange
///   rest(first)     where the points that the pool does not hold begin
template <class Iterator, class Pool, class Geometry>
bool collect_sample_hull(Iterator first, Iterator last, Pool& pool, const Geometry& geometry) {
  const auto add = [&pool](Iterator point) { pool.add(point); };
  const std::ptrdiff_t size = last - first;
  const std::ptrdiff_t seeds = std::clamp<std::ptrdiff_t>(size / 8, 64, 256);
  detail::for_each_run(first, last, seeds, 1, [&](Iterator point, Iterator /*run_last*/) {
    detail::require_finite(geometry, *point);
    add(point);
  });
  const std::ptrdiff_t vertices_before = std::ssize(pool.hull());
  pool.rehull();
  if (4 * (std::ssize(pool.hull()) - vertices_before) > 3 * seeds) return false;

  std::ptrdiff_t divisor = 1;
  while (size / divisor / sample_growth >= 4 * seeds) divisor *= sample_growth;
  for (; divisor > 1; divisor /= sample_growth) {
    const std::ptrdiff_t sample = size / divisor;
    const Interior_filter filter(pool.hull(), geometry, first, last, sample);
    detail::for_each_run(pool.rest(first), last, sample / sample_run, sample_run,
                         [&](Iterator run_first, Iterator run_last) {
                           filter.for_each_survivor(run_first, run_last, add);
                         });
    pool.rehull();
  }
  return true;
}

}  // namespace snughull::detail
