#include "io/binary/las_sieve.h"

#include <snughull/online/interior_sieve.h>

#include <algorithm>
#include <cstring>

namespace snughull::io {
namespace {

/// A test of this many runs together mostly spares theirs.
constexpr std::size_t runs_together = 4;

simd::Record_bounds box_round(std::span<const simd::Record_bounds> runs) {
  simd::Record_bounds all = runs[0];
  for (const simd::Record_bounds& run : runs) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      all.least[axis] = std::min(all.least[axis], run.least[axis]);
      all.greatest[axis] = std::max(all.greatest[axis], run.greatest[axis]);
    }
  }
  return all;
}

}  // namespace

/// Rounding never reverses an order, so every point lies between the coordinates of the bounds.
bool Las_sieve::is_covered(const simd::Record_bounds& run, const Interior_sieve& sieve) const {
  const Point_2d first{header_.real(run.least[0], 0), header_.real(run.least[1], 1)};
  const Point_2d last{header_.real(run.greatest[0], 0), header_.real(run.greatest[1], 1)};
  return sieve.covers(first) && sieve.covers(last) && sieve.covers({first.x, last.y}) &&
         sieve.covers({last.x, first.y});
}

std::vector<Point_block::Gap> Las_sieve::remove_covered(std::span<char>& records,
                                                        const Interior_sieve& sieve) {
  std::vector<Point_block::Gap> gaps;
  if (back_off_.skips_turn()) return gaps;
  const std::size_t run_bytes = simd::bounded_run * header_.record_size;
  bounds_.resize(records.size() / run_bytes);
  simd::find_bounds(records.data(), header_.record_size, bounds_);
  // In every format, the flags are the last of the sixteen bytes.
  const bool has_withheld = std::ranges::any_of(bounds_, [this](const simd::Record_bounds& run) {
    return withheld_.value_of(static_cast<std::uint8_t>(run.any_bits[3] >> 24)) != 0;
  });
  std::size_t kept = 0;
  bool are_all_covered = false;
  for (std::size_t run = 0; !has_withheld && run < bounds_.size(); ++run) {
    if (run % runs_together == 0) {
      const std::size_t count = std::min(runs_together, bounds_.size() - run);
      are_all_covered = is_covered(box_round(std::span(bounds_).subspan(run, count)), sieve);
    }
    if (!are_all_covered && !is_covered(bounds_[run], sieve)) {
      std::memmove(&records[kept++ * run_bytes], &records[run * run_bytes], run_bytes);
    } else {
      Point_block::add_gap(gaps, {kept * simd::bounded_run, simd::bounded_run});
    }
  }
  if (!has_withheld) records = records.first(kept * run_bytes);
  back_off_.note_attempt(has_withheld || 2 * kept > bounds_.size());
  return gaps;
}

}  // namespace snughull::io
