#pragma once

// Most points are dropped as soon as they are read, before they get a height, an index or
// rationals.

#include <snughull/online/interior_sieve.h>

#include <cstdint>
#include <span>
#include <vector>

#include "pipeline/methods/named.h"
#include "pipeline/point_types.h"

namespace snughull::pipeline {

/// Whether the points strictly inside the planar hull mean nothing to the job but a count.
inline bool ignores_interior(const Job& job) {
  return !job.percent && !job.is_on_sphere() && !is_named(job);
}

inline Interior_sieve sieve_for(const Job& job) {
  return Interior_sieve(job.read.exact ? Interior_sieve::Doubles::rounded
                                       : Interior_sieve::Doubles::exact);
}

/// Gives the points of one stream that may matter to its hull.
template <class Point>
class Candidates {
 public:
  explicit Candidates(const Job& job) : sifts_(ignores_interior(job)), sieve_(sieve_for(job)) {}

  /// Of a block that starts at index `position`. They last until the next call.
  std::span<const Point> of(io::Point_block& block, std::uint64_t position) {
    if (!sifts_) return take_points(block, position, room_);
    for (const auto& [group, points] : block.preview)
      sieve_.learn(points, io::Point_block::usual_size);
    if (!sieve_.sift(block.xy, survivors_)) return take_points(block, position, room_);
    room_.clear();
    Point_taker<Point> take(block, position);
    for (const std::uint32_t i : survivors_) room_.push_back(take(i));
    return room_;
  }

  const Interior_sieve& sieve() const { return sieve_; }

 private:
  bool sifts_;
  Interior_sieve sieve_;
  std::vector<std::uint32_t> survivors_;
  std::vector<Point> room_;
};

}  // namespace snughull::pipeline
