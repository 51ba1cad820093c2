#include "pipeline/group.h"

#include <algorithm>

#include "io/strings.h"
#include "pipeline/cores.h"
#include "pipeline/open_groups.h"
#include "pipeline/select.h"
#include "pipeline/threaded_reading.h"
#include "pipeline/warnings/warnings.h"

namespace snughull::pipeline {
namespace {

/// Each thread has its own groups and its own hull. Beyond these sizes that would multiply the
/// memory, so one thread reads instead.
constexpr std::size_t most_groups_on_thread = 1 << 15;
constexpr std::size_t most_points_on_thread = 1 << 18;

void watch(const Input& input, std::span<const Point_2d> points, Longitudes& longitudes) {
  if (!watches_longitudes(input.findings())) return;
  Longitudes seen = longitudes;
  for (const Point_2d p : points) seen.add(p);
  longitudes = seen;
}

/// Gives all the points of a part to the method. The result has only their count and longitudes.
template <class Point>
Open_group<Point> read_all(const Job& job, Input& input, Hull_method<Point>& method) {
  Open_group<Point> all;
  Candidates<Point> candidates(job);
  while (io::Point_block* block = input.next()) {
    watch(input, block->xy, all.longitudes);
    all.count += block->xy.size() + block->covered;
    // The picture and the warnings about longitudes look at every point.
    const bool needs_all = job.to == io::Format::svg || watches_longitudes(input.findings());
    input.findings().sieve = needs_all || !ignores_interior(job) ? nullptr : &candidates.sieve();
    method.add(candidates.of(*block, input.position()));
    method.note_held(block->xy.size());
    if (input.findings().options.is_on_thread && method.points_held() > most_points_on_thread)
      throw io::Cannot_divide();
  }
  input.findings().sieve = nullptr;
  return all;
}

template <class Point>
void read_by_key(Input& input, std::size_t first, Open_groups<Point>& open) {
  const io::Read_context& findings = input.findings();
  while (io::Point_block* block = input.next()) {
    if (findings.options.is_on_thread && (findings.groups.size() > most_groups_on_thread ||
                                          open.room_of_large_hulls() > most_points_on_thread))
      throw io::Cannot_divide();
    open.groups.resize(findings.groups.size() - first);
    open.add(*block, input.position(), watches_longitudes(findings));
  }
  open.groups.resize(findings.groups.size() - first);
}

/// The groups of one thread's share, each with just the points that may matter.
template <class Point>
std::deque<Open_group<Point>> read_share(const Job& job, Input& input) {
  const Method<Point> method = method_for<Point>(job);
  Open_groups<Point> open(job, *method, 0);
  if (job.read.has_groups()) {
    read_by_key(input, 0, open);
  } else {
    open.groups.push_back(read_all(job, input, *method));
  }
  for (Open_group<Point>& group : open.groups) {
    method->thin(group.points);
    group.points.shrink_to_fit();
    group.filter.reset();
  }
  return std::move(open.groups);
}

template <class Point>
class Grouping {
 public:
  Grouping(const Job& job, std::size_t threads, Input& input, const Hull_sink& sink)
      : job_(job),
        // These methods must see the points in order, or have a budget to keep.
        reading_threads_(job.percent || is_named(job) || job.memory ? 1 : threads),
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
  using Group = Open_group<Point>;

  /// Returns false if one thread must read the part. Its first group has the number `first`.
  bool gather_on_threads(Open_groups<Point>& open, std::size_t first) {
    std::vector<std::deque<Group>> shares(share_count_of(job_, input_, reading_threads_));
    if (shares.size() == 1) return false;
    const auto places = read_on_threads(
        job_, input_, shares.size(),
        [&](std::size_t i, Input& input) { shares[i] = read_share<Point>(job_, input); });
    if (!places) return false;
    open.groups.resize(job_.read.has_groups() ? groups_.size() - first : 1);
    for (std::size_t i = 0; i < shares.size(); ++i) {
      const Share_place& place = (*places)[i];
      for (std::size_t own = 0; own < shares[i].size(); ++own) {
        Group& part = shares[i][own];
        Group& whole = open.groups[job_.read.has_groups() ? place.groups[own] - first : 0];
        whole.count += part.count;
        whole.longitudes.merge(part.longitudes);
        for (Point& p : std::exchange(part.points, {})) {
          shift_index(p, place.first_index);
          whole.points.push_back(std::move(p));
        }
      }
    }
    return true;
  }

  void all_together() {
    Open_groups<Point> open(job_, *method_, 0);
    if (!gather_on_threads(open, 0)) open.groups.push_back(read_all(job_, input_, *method_));
    Group& all = open.groups.front();
    method_->add(std::exchange(all.points, {}));
    method_->note_held(0);
    finish(all.count, all.longitudes, {});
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
        watch(input_, std::span(block.xy).subspan(first, last - first), longitudes);
        method_->add(points.subspan(first, last - first));
        method_->note_held(points.size());
        finish(last - first, longitudes, groups_.values(feature));
      }
    }
  }

  void by_key() {
    const std::size_t first = groups_.size();
    Open_groups<Point> gathered(job_, *method_, first);
    if (!gather_on_threads(gathered, first)) read_by_key(input_, first, gathered);
    std::deque<Group>& open = gathered.groups;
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

  void finish(std::uint64_t count, Longitudes longitudes, std::vector<io::Value> attributes) {
    Hull hull{method_->finish(), longitudes, std::move(attributes)};
    if (!job_.percent) hull.shape.input_points = count;
    sink_(std::move(hull));
  }

  const Job& job_;
  std::size_t reading_threads_;
  Input& input_;
  io::Group_table& groups_;
  const Hull_sink& sink_;
  Method<Point> method_;
  std::vector<Point> room_;
};

}  // namespace

Stream_costs for_each_hull(const Job& job, Input& input, const Hull_sink& sink) {
  const std::size_t threads = thread_count_of(job);
  const auto limit = limit_threads(threads);
  const Hull_sink labelled = [&](Hull hull) {
    if (job.per_file) {
      hull.attributes.resize(input.findings().groups.fields().size());
      hull.attributes[0] = io::to_utf8(input.path());
    }
    sink(std::move(hull));
  };
  if (takes_several_passes(job)) return for_each_hull_in_passes(job, input, labelled);
  io::Read_options& options = input.findings().options;
  // A picture's sample is chosen by the bits of the doubles, which differ until the numbers are
  // made.
  options.defers_exact = job.to != io::Format::svg;
  options.wants_preview = ignores_interior(job) && !job.memory;
  if (job.read.exact) return Grouping<Exact_vertex>(job, threads, input, labelled).run();
  if (job.needs_origins() || job.percent || is_named(job))
    return Grouping<io::Vertex>(job, threads, input, labelled).run();
  return Grouping<Point_2d>(job, threads, input, labelled).run();
}

}  // namespace snughull::pipeline
