#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <deque>
#include <memory>
#include <numeric>
#include <vector>

#include "pipeline/candidates.h"
#include "pipeline/hull.h"
#include "pipeline/warnings/longitudes.h"

namespace snughull::pipeline {

/// All that a hull holds until the end of its input.
template <class Point>
struct Open_group {
  struct Filter {
    Interior_sieve sieve;
    std::uint64_t count;  ///< The group's, when its sieve was last taught.
    std::size_t block;    ///< The size at which it is thinned next.
  };

  std::vector<Point> points;  ///< What the method has kept, and then the pending points in order.
  std::uint64_t count = 0;
  Longitudes longitudes;
  std::unique_ptr<Filter> filter;  ///< Small groups among many have none.
};

/// The groups whose points come in any order. Each tests a point before it stores it.
template <class Point>
class Open_groups {
 public:
  using Group = Open_group<Point>;

  /// Both must outlive it. The first group has that number in the blocks.
  Open_groups(const Job& job, Hull_method<Point>& method, std::size_t first)
      : job_(job), method_(method), first_(first) {}

  std::deque<Group> groups;

  /// The points that the groups may hold beyond a small block each.
  std::size_t room_of_large_hulls() const { return room_of_large_hulls_; }

  void add(io::Point_block& block, std::uint64_t position, bool watches_longitudes) {
    for (const auto& [number, points] : block.preview)
      filter_of(groups[number - first_]).sieve.learn(points, io::Point_block::usual_size);
    const bool has_long_runs = groups.size() <= io::Point_block::most_previewed_groups &&
                               block.xy.size() >= least_block && ignores_interior(job_);
    has_long_runs ? add_in_runs(block, position, watches_longitudes)
                  : add_one_by_one(block, position, watches_longitudes);
  }

 private:
  using Filter = typename Group::Filter;

  /// Small enough for many groups, and large enough for the library to filter before it sorts.
  static constexpr std::size_t least_block = 512;
  static constexpr std::size_t most_indexed = 1 << 14;

  /// Sorts the block by group, so that each sieve can take its points with vectors.
  void add_in_runs(io::Point_block& block, std::uint64_t position, bool watches_longitudes) {
    std::array<std::uint32_t, io::Point_block::most_previewed_groups + 1> ends{};
    const std::size_t first = first_;
    for (const std::uint32_t number : block.group) ++ends[number - first + 1];
    std::partial_sum(ends.begin(), ends.end(), ends.begin());
    runs_.resize(block.xy.size());
    origins_.resize(block.xy.size());
    const std::span<const Point_2d> xy = block.xy;
    const std::span<const std::uint32_t> numbers = block.group;
    const std::span runs(runs_);
    const std::span origins(origins_);
    for (std::uint32_t i = 0; i < xy.size(); ++i) {
      const std::uint32_t place = ends[numbers[i] - first]++;
      runs[place] = xy[i];
      origins[place] = i;
    }
    for (std::size_t number = 0, start = 0; number < groups.size(); start = ends[number++]) {
      Group& group = groups[number];
      const auto run = runs.subspan(start, ends[number] - start);
      group.count += run.size();
      for (std::size_t i = 0; watches_longitudes && i < run.size(); ++i)
        group.longitudes.add(run[i]);
      if (!filter_of(group).sieve.sift(run, survivors_)) {
        survivors_.resize(run.size());
        std::iota(survivors_.begin(), survivors_.end(), 0);
      }
      Point_taker<Point> take(block, position);
      for (const std::uint32_t i : survivors_) group.points.push_back(take(origins[start + i]));
      if (group.points.size() >= group.filter->block) thin(group);
    }
  }

  void add_one_by_one(io::Point_block& block, std::uint64_t position, bool watches_longitudes) {
    Point_taker<Point> take(block, position);
    // Looking a group up in the deque would take as long as testing the point.
    const bool has_index = groups.size() <= most_indexed;
    while (has_index && index_.size() < groups.size()) index_.push_back(&groups[index_.size()]);
    for (std::size_t i = 0; i < block.xy.size(); ++i) {
      const std::size_t number = block.group[i] - first_;
      Group& group = has_index ? *index_[number] : groups[number];
      const Point_2d p = block.xy[i];
      ++group.count;
      if (watches_longitudes) group.longitudes.add(p);
      if (group.filter && group.filter->sieve.covers(p)) continue;
      group.points.push_back(take(i));
      if (group.points.size() < (group.filter ? group.filter->block : least_block)) continue;
      thin(group);
      if (ignores_interior(job_)) teach_sieve(group);
    }
  }

  Filter& filter_of(Group& group) const {
    if (!group.filter)
      group.filter = std::make_unique<Filter>(Filter{sieve_for(job_), 0, least_block});
    return *group.filter;
  }

  void thin(Group& group) {
    Filter& filter = filter_of(group);
    method_.thin(group.points);
    if (2 * group.points.size() <= filter.block) return;
    room_of_large_hulls_ += filter.block;
    filter.block *= 2;
  }

  void teach_sieve(Group& group) {
    Filter& filter = *group.filter;
    runs_.clear();
    const std::size_t stride = group.points.size() / least_block + 1;
    for (std::size_t i = 0; i < group.points.size(); i += stride)
      runs_.push_back(doubles_of(group.points[i]));
    // A coarse table for each of many groups keeps them all in the cache.
    filter.sieve.learn(runs_, (group.count - std::exchange(filter.count, group.count)) / 4);
  }

  const Job& job_;
  Hull_method<Point>& method_;
  std::size_t first_;
  std::size_t room_of_large_hulls_ = 0;
  std::vector<Group*> index_;
  std::vector<Point_2d> runs_;
  std::vector<std::uint32_t> origins_;  // The position in the block of each of those.
  std::vector<std::uint32_t> survivors_;
};

}  // namespace snughull::pipeline
