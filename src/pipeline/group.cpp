#include "pipeline/group.h"

#include <tbb/global_control.h>

#include <algorithm>
#include <deque>

#include "io/strings.h"
#include "pipeline/hull.h"
#include "pipeline/methods/named.h"
#include "pipeline/select.h"
#include "pipeline/warnings/warnings.h"

namespace snughull::pipeline {
namespace {

/// Small enough for many groups, and large enough for the library to filter before it sorts.
constexpr std::size_t group_block_size = 512;

template <class Point>
class Grouping {
 public:
  Grouping(const Job& job, Input& input, const Hull_sink& sink)
      : job_(job),
        input_(input),
        groups_(input.findings().groups),
        sink_(sink),
        method_(with_selection(job, method_for<Point>(job))) {}

  Stream_costs run() {
    while (input_.next_part()) {
      if (job_.read.per_feature) {
        by_feature();
      } else if (job_.read.has_groups()) {
        by_key();
      } else {
        all_together();
      }
    }
    return method_->costs();
  }

 private:
  /// All that a key holds until the end of the input.
  struct Group {
    std::vector<Point> points;  // What the method has kept, and then the pending points in order.
    std::uint64_t count : 56 = 0;
    std::uint64_t doublings : 8 = 0;  // Of the size at which it is thinned.
    Longitudes longitudes;
  };

  void all_together() {
    std::uint64_t count = 0;
    Longitudes longitudes;
    while (io::Point_block* block = input_.next()) {
      watch(block->xy, longitudes);
      count += block->xy.size();
      method_->add(take_points(*block, input_.position(), room_));
      method_->note_held(block->xy.size());
    }
    finish(count, longitudes, {});
  }

  /// A block holds whole features, some of which may have no points.
  void by_feature() {
    std::size_t feature = groups_.size();
    for (bool has_more = true; has_more; groups_.forget()) {
      io::Point_block none;
      io::Point_block* read = input_.next();
      has_more = read != nullptr;
      io::Point_block& block = has_more ? *read : none;
      const auto points = take_points(block, input_.position(), room_);
      for (std::size_t first = 0, last = 0; feature < groups_.size(); ++feature, first = last) {
        while (last < points.size() && block.group[last] == feature) ++last;
        Longitudes longitudes;
        watch(std::span(block.xy).subspan(first, last - first), longitudes);
        method_->add(points.subspan(first, last - first));
        method_->note_held(points.size());
        finish(last - first, longitudes, groups_.values(feature));
      }
    }
  }

  void by_key() {
    const std::size_t first = groups_.size();
    std::deque<Group> open;
    while (io::Point_block* block = input_.next()) {
      open.resize(groups_.size() - first);
      const bool watches = watches_longitudes(input_.findings());
      const auto points = take_points(*block, input_.position(), room_);
      for (std::size_t i = 0; i < points.size(); ++i) {
        Group& group = open[block->group[i] - first];
        if (watches) group.longitudes.add(block->xy[i]);
        add(group, points[i]);
      }
    }
    open.resize(groups_.size() - first);
    // Even an input that has told of no fields gives a table with the key's columns.
    groups_.key_fields(job_.read.group_by, [](const std::string& /*name*/) { return false; });
    std::uint64_t held = 0;
    for (const Group& group : open) held += group.points.size();
    method_->note_held(held);
    for (std::size_t group = first; !open.empty(); open.pop_front(), ++group) {
      method_->add(open.front().points);
      finish(open.front().count, open.front().longitudes, groups_.values(group));
    }
    warn_of_similar_keys(input_.findings(), first);
    groups_.forget();
  }

  void add(Group& group, const Point& p) {
    group.points.push_back(p);
    ++group.count;
    if (group.points.size() < group_block_size << group.doublings) return;
    method_->thin(group.points);
    if (2 * group.points.size() > group_block_size << group.doublings) ++group.doublings;
  }

  void watch(std::span<const Point_2d> points, Longitudes& longitudes) const {
    if (!watches_longitudes(input_.findings())) return;
    for (const Point_2d p : points) longitudes.add(p);
  }

  void finish(std::uint64_t count, Longitudes longitudes, std::vector<io::Value> attributes) {
    Hull hull{method_->finish(), longitudes, std::move(attributes)};
    if (!job_.percent) hull.shape.input_points = count;
    sink_(std::move(hull));
  }

  const Job& job_;
  Input& input_;
  io::Group_table& groups_;
  const Hull_sink& sink_;
  Method<Point> method_;
  std::vector<Point> room_;
};

}  // namespace

Stream_costs for_each_hull(const Job& job, Input& input, const Hull_sink& sink) {
  // More threads than this only cost their stacks.
  constexpr std::size_t most_threads = 1024;
  const tbb::global_control threads(tbb::global_control::max_allowed_parallelism,
                                    std::min(job.threads, most_threads));
  const Hull_sink labelled = [&](Hull hull) {
    if (job.per_file) {
      hull.attributes.resize(input.findings().groups.fields().size());
      hull.attributes[0] = io::to_utf8(input.path());
    }
    sink(std::move(hull));
  };
  if (takes_several_passes(job)) return for_each_hull_in_passes(job, input, labelled);
  if (job.read.exact) return Grouping<Exact_vertex>(job, input, labelled).run();
  if (job.needs_origins() || job.percent || is_named(job))
    return Grouping<io::Vertex>(job, input, labelled).run();
  return Grouping<Point_2d>(job, input, labelled).run();
}

}  // namespace snughull::pipeline
