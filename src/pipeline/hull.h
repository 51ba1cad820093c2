#pragma once

// The fourth step: the hull of a group's points.

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "pipeline/job.h"
#include "pipeline/point_types.h"

namespace snughull::pipeline {

/// One way to find hulls. It works on one group at a time, and can then be used for the next.
template <class Point>
class Hull_method {
 public:
  virtual ~Hull_method() = default;

  virtual void add(std::span<const Point> points) = 0;

  /// The canonical hull of the points that were added since the last call.
  virtual io::Shape finish() = 0;

  /// For a group that waits its turn: drops points that cannot matter to its hull, whatever points
  /// follow. Pending points join the group, before its own. A method that needs all points drops
  /// none, and must have none pending.
  virtual void thin(std::vector<Point>& /*points*/) {}

  virtual std::size_t points_held() const = 0;

  /// Records a peak: the points held here, and that many elsewhere.
  void note_held(std::uint64_t others) {
    peak_points_ = std::max<std::uint64_t>(peak_points_, points_held() + others);
  }

  Stream_costs costs() const {
    Stream_costs all = own_costs();
    all.peak_points = std::max(all.peak_points, peak_points_);
    return all;
  }

 private:
  virtual Stream_costs own_costs() const { return {.passes = 1}; }

  std::uint64_t peak_points_ = 0;
};

template <class Point>
using Method = std::unique_ptr<Hull_method<Point>>;

/// For each of the three types of `point_types.h`. A named algorithm needs `io::Vertex`. The job
/// must outlive the method.
template <class Point>
Method<Point> method_for(const Job& job);

}  // namespace snughull::pipeline
