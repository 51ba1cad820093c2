// `--algorithm`: the named algorithms see plain points. Their vertices are then looked up in the
// input again, for the first of equal points and what travels with it.

#include <snughull/testing/check_convex_hull_2.h>

#include <algorithm>
#include <numeric>

#include "cli/algorithms.h"
#include "cli/boundary_accumulator.h"
#include "cli/compute.h"
#include "cli/point_file.h"
#include "io/strings.h"

namespace snughull::cli {
namespace {

using io::Vertex;

constexpr detail::Plain_geometry geometry;

/// The points that a W-stream algorithm holds when there is no budget: 16 MiB.
constexpr std::size_t default_space = 1 << 20;

/// Replaces each vertex by the first equal point that `for_each_point(visit)` visits.
template <class For_each>
void restore_origins(std::span<Vertex> vertices, For_each for_each_point) {
  std::vector<Vertex*> sorted;
  for (Vertex& vertex : vertices) sorted.push_back(&vertex);
  const auto value = [](const Vertex* vertex) -> const Vertex& { return *vertex; };
  std::ranges::sort(sorted, detail::less_of(geometry), value);
  for_each_point([&](const Vertex& p) {
    const auto match = std::ranges::lower_bound(sorted, p, detail::less_of(geometry), value);
    if (match != sorted.end() && (*match)->index == io::no_index && !geometry.less(p, **match))
      **match = p;
  });
}

/// Without origins, equal points can differ only in the sign of a zero.
bool needs_origins(const Hull_request& request, std::span<const Vertex> vertices) {
  return request.needs_origins() ||
         std::ranges::any_of(vertices, [](const Vertex& p) { return p.x == 0 || p.y == 0; });
}

/// A source of `size()` points, which `fill(first, block)` gives.
Any_source source_of(std::function<std::size_t()> size,
                     std::function<void(std::size_t, std::span<Point_2d>)> fill) {
  const auto next = std::make_shared<std::size_t>(0);
  const auto read = [=](std::span<Point_2d> block) {
    block = block.first(std::min(block.size(), size() - *next));
    fill(*next, block);
    *next += block.size();
    return block.size();
  };
  return {read, [next] { *next = 0; }};
}

void require_sorted(const std::vector<Vertex>& points, const std::string& subject) {
  const auto late = std::ranges::is_sorted_until(points, detail::less_of(geometry));
  if (late == points.end()) return;
  throw io::Input_error(subject + " is not sorted by x and then y: point " +
                        std::to_string(late->index + 1) + " (" + io::number_text(late->x) + " " +
                        io::number_text(late->y) +
                        ") belongs before the one above it; use --algorithm auto");
}

void require_hull(const std::vector<Vertex>& points, const std::vector<Vertex>& hull,
                  Input_kind kind, const std::string& subject) {
  const auto verdict = check_convex_hull_2(points.begin(), points.end(), hull.begin(), hull.end());
  // The certifier also accepts other starts, the other direction and a closing point.
  const bool is_canonical =
      hull.size() < 2 ||
      (std::ranges::min_element(hull, detail::less_of(geometry)) == hull.begin() &&
       geometry.less(hull.front(), hull.back()) &&
       (hull.size() == 2 || geometry.orientation(hull[0], hull[1], hull[2]) == CGAL::LEFT_TURN));
  if (verdict && is_canonical) return;
  const char* other_cause = kind == Input_kind::extreme_ends
                                ? ", or does not run from its smallest point to its largest"
                                : "";
  throw io::Input_error(subject + " is not simple" + other_cause +
                        ": this algorithm needs a simple " +
                        (kind == Input_kind::polygon ? "polygon" : "polyline") +
                        ", and its result failed the check; use --algorithm auto");
}

io::Shape solve_group(const Hull_request& request, const std::vector<Vertex>& points,
                      const std::string& subject, Stream_costs& costs) {
  const Algorithm& algorithm = algorithm_named(request.algorithm);
  if (algorithm.input == Input_kind::sorted) require_sorted(points, subject);
  std::vector<Vertex> hull;
  const auto fill = [&points](std::size_t first, std::span<Point_2d> block) {
    for (Point_2d& p : block) p = detail::coordinates_of(points[first++]);
  };
  Job job{source_of([&points] { return points.size(); }, fill),
          [&hull](Point_2d p) { hull.push_back(io::as_vertex(p)); }, default_space, true,
          request.threads};
  costs.passes = std::max(costs.passes, algorithm.run(job).passes);
  if (algorithm.input > Input_kind::sorted) require_hull(points, hull, algorithm.input, subject);
  if (request.keep_collinear) {
    Boundary_accumulator<Traits_for<Vertex>> boundary;
    for (const Vertex& p : points) {
      if (hull_bounded_side_2(hull.begin(), hull.end(), p) == CGAL::ON_BOUNDARY) boundary.insert(p);
    }
    return boundary.shape();
  }
  if (needs_origins(request, hull))
    restore_origins(hull, [&points](auto visit) { std::ranges::for_each(points, visit); });
  return io::Shape(std::move(hull));
}

/// The input, again and again: from its files, or from a copy if it came through a pipe.
class Replayed_input {
 public:
  explicit Replayed_input(Input& input) : input_(input) {
    if (input.is_rereadable()) {
      input.expect_more_passes();
      return;
    }
    copy_.emplace();
    while (io::Point_block* block = input.next()) {
      for (std::size_t i = 0; i < block->xy.size(); ++i)
        copy_->push(take_point<Vertex>(*block, i, input.position()));
    }
  }

  std::uint64_t bytes_written() const { return copy_ ? copy_->bytes_written() : 0; }

  void rewind() {
    if (!copy_) input_.rewind();
    block_ = {};
    copied_ = 0;
  }

  /// The next points, up to `most`; none at the end.
  std::span<const Vertex> take(std::size_t most) {
    if (block_.empty() && copy_) {
      room_.resize(std::min(io::Point_block::usual_size, copy_->size() - copied_));
      copy_->read_points(std::exchange(copied_, copied_ + room_.size()), room_);
      block_ = room_;
      show_progress("reading again", copied_);
    } else if (block_.empty()) {
      if (io::Point_block* block = input_.next())
        block_ = take_points(*block, input_.position(), room_);
    }
    const auto taken = block_.first(std::min(most, block_.size()));
    block_ = block_.subspan(taken.size());
    return taken;
  }

 private:
  Input& input_;
  std::optional<Point_file<Vertex>> copy_;
  std::size_t copied_ = 0;
  std::vector<Vertex> room_;
  std::span<const Vertex> block_;
};

}  // namespace

Hulls run_named_in_memory(const Hull_request& request, Input& input) {
  std::vector<std::vector<Vertex>> groups;
  const auto add_groups = [&] {
    groups.resize(request.read.has_groups() ? input.context.groups.size() : 1);
  };
  while (io::Point_block* block = input.next()) {
    add_groups();
    for (std::size_t i = 0; i < block->xy.size(); ++i) {
      groups[block->group.empty() ? 0 : block->group[i]].push_back(
          take_point<Vertex>(*block, i, input.position()));
    }
  }
  add_groups();
  Hulls hulls{.results = {}, .costs = {.peak_points = input.position()}};
  for (std::size_t i = 0; i < groups.size(); ++i) {
    const std::string subject =
        (request.read.has_groups() ? "group " + std::to_string(i + 1) + " of " : "") + "the input";
    hulls.results.shapes.push_back(solve_group(request, groups[i], subject, hulls.costs));
    hulls.results.shapes.back().input_points = groups[i].size();
  }
  return hulls;
}

Hulls run_named_on_stream(const Hull_request& request, Input& input) {
  // The algorithms hold up to about twice the space that they are given.
  const std::size_t space =
      request.memory ? *request.working_memory() / 4 / sizeof(Point_2d) : default_space;
  Replayed_input replay(input);
  const auto read = [&replay](std::span<Point_2d> block) {
    const auto points = replay.take(block.size());
    std::ranges::transform(points, block.begin(), detail::Own_coordinates());
    return points.size();
  };
  Point_file<Point_2d> plain;
  Job job{{read, [&replay] { replay.rewind(); }},
          [&plain](Point_2d p) { plain.push(p); },
          space,
          false,
          request.threads};
  Hulls hulls{.results = {}, .costs = algorithm_named(request.algorithm).run(job)};

  const auto hull = std::make_shared<Point_file<Vertex>>();
  std::vector<Vertex> part;
  for (std::size_t first = 0; first < plain.size(); first += part.size()) {
    part.resize(std::min(space / 2, plain.size() - first));
    plain.read(first, part);
    if (needs_origins(request, part)) {
      ++hulls.costs.passes;
      restore_origins(part, [&replay](auto visit) {
        replay.rewind();
        for (auto points = replay.take(SIZE_MAX); !points.empty(); points = replay.take(SIZE_MAX))
          std::ranges::for_each(points, visit);
      });
    }
    for (const Vertex& vertex : part) hull->push(vertex);
  }
  hulls.costs.bytes_written +=
      replay.bytes_written() + plain.bytes_written() + hull->bytes_written();
  hulls.results.shapes.emplace_back(std::shared_ptr<const io::Vertex_store>(hull));
  return hulls;
}

}  // namespace snughull::cli
