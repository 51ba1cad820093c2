// The default: one pass on the tuned path, with memory that follows the hulls.

#include <snughull/online/hull_accumulator_2.h>

#include <deque>

#include "cli/boundary_accumulator.h"
#include "cli/compute.h"
#include "cli/point_types.h"

namespace snughull::cli {
namespace {

/// Small enough for many groups, and large enough for the filter, which records would sort without.
constexpr std::size_t group_block_size = 2 * detail::min_filtered_size;

template <class Traits, class Tag>
io::Shape shape_from(Hull_accumulator_2<Traits, Tag>&& accumulator, bool is_one_of_many) {
  // A copy sheds the pending block's room; the one hull of a whole run may be too large to copy.
  if constexpr (!std::same_as<Traits, Exact_traits>) {
    if (!is_one_of_many) return io::Shape(std::move(accumulator));
  }
  return shape_of(accumulator.hull());
}

template <class Traits>
io::Shape shape_from(Boundary_accumulator<Traits>&& accumulator, bool /*is_one_of_many*/) {
  return accumulator.shape();
}

template <class Accumulator>
Hulls accumulate_all(Input& input) {
  Accumulator accumulator;
  std::vector<typename Accumulator::Point_2> room;
  Hulls hulls;
  while (io::Point_block* block = input.next()) {
    const auto points = take_points(*block, input.position(), room);
    accumulator.insert(points.begin(), points.end());
    hulls.costs.peak_points =
        std::max<std::uint64_t>(hulls.costs.peak_points, accumulator.points_held() + points.size());
  }
  hulls.results.shapes.push_back(shape_from(std::move(accumulator), false));
  return hulls;
}

template <class Accumulator>
Hulls accumulate_groups(Input& input) {
  using Point = typename Accumulator::Point_2;
  struct Group {
    Accumulator accumulator{{}, group_block_size};
    std::uint64_t points = 0;
  };
  std::deque<Group> open;  // The groups after those that have become shapes.
  Hulls hulls;
  std::vector<io::Shape>& shapes = hulls.results.shapes;
  const auto close_all = [&] {
    open.resize(input.context.groups.size() - shapes.size());
    std::uint64_t held = 0;
    for (const Group& group : open) held += group.accumulator.points_held();
    hulls.costs.peak_points = std::max(hulls.costs.peak_points, held);
    for (; !open.empty(); open.pop_front()) {
      shapes.push_back(shape_from(std::move(open.front().accumulator), true));
      shapes.back().input_points = open.front().points;
    }
  };
  while (io::Point_block* block = input.next()) {
    open.resize(input.context.groups.size() - shapes.size());
    for (std::size_t i = 0; i < block->xy.size(); ++i) {
      Group& group = open[block->group[i] - shapes.size()];
      group.accumulator.insert(take_point<Point>(*block, i, input.position()));
      ++group.points;
    }
    // A block holds whole features.
    if (input.context.options.per_feature) close_all();
  }
  close_all();
  return hulls;
}

template <class Point>
Hulls accumulate(const Hull_request& request, Input& input) {
  using Hull = Hull_accumulator_2<Traits_for<Point>, CGAL::Parallel_tag>;
  using Boundary = Boundary_accumulator<Traits_for<Point>>;
  if (request.read.has_groups())
    return request.keep_collinear ? accumulate_groups<Boundary>(input)
                                  : accumulate_groups<Hull>(input);
  return request.keep_collinear ? accumulate_all<Boundary>(input) : accumulate_all<Hull>(input);
}

}  // namespace

Hulls accumulate_hulls(const Hull_request& request, Input& input) {
  Hulls hulls = request.read.exact        ? accumulate<Exact_vertex>(request, input)
                : request.needs_origins() ? accumulate<io::Vertex>(request, input)
                                          : accumulate<Point_2d>(request, input);
  hulls.costs.passes = 1;
  return hulls;
}

}  // namespace snughull::cli
