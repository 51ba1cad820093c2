// `--memory`: the default pass for as long as the hull fits. When it does not, its two chains go
// to a temporary file as sorted runs, and the runs are merged at the end into a scan whose stack is
// a file too.

#include <snughull/online/hull_accumulator_2.h>
#include <unistd.h>

#include <algorithm>
#include <memory>

#include "cli/compute.h"
#include "cli/point_file.h"
#include "cli/point_types.h"

namespace snughull::cli {
namespace {

/// Shorter reads of each run would spend more on seeking than another round of merging costs.
constexpr std::size_t min_window = 512;

/// Positions in a file of a lower chain with both its ends, in some geometry's order.
struct Run {
  std::size_t first;
  std::size_t last;
};

/// Merges runs a slice at a time. A slice is all that they have up to the least of their windows'
/// ends; it is reduced on the tuned path, so the cost does not grow with the number of runs.
template <class Point, class Geometry>
class Run_merger {
 public:
  Run_merger(const Point_file<Point>& file, std::span<const Run> runs, std::size_t room,
             const Geometry& geometry)
      : file_(file),
        runs_(runs.begin(), runs.end()),
        windows_(runs.size()),
        window_size_(room / 2 / runs.size()),
        geometry_(geometry) {
    slice_.reserve(room / 2);
  }

  /// Pushes the chain of all runs onto `out`, with both its ends.
  void merge(Point_file<Point>& out) {
    const std::size_t bottom = out.size();
    while (take_slice()) {
      for (const Point& p : chain_of_slice()) {
        while (out.size() - bottom >= 2) {
          const Point* top = out.top_two();
          if (geometry_.orientation(top[-2], top[-1], p) == CGAL::LEFT_TURN) break;
          out.pop();
        }
        out.push(p);
      }
      show_progress("merging", out.size());
    }
  }

 private:
  void refill(std::vector<Point>& window, Run& run) const {
    const std::size_t kept = window.size();
    if (2 * kept > window_size_) return;
    window.reserve(window_size_);
    window.resize(kept + std::min(window_size_ - kept, run.last - run.first));
    file_.read_points(run.first, std::span(window).subspan(kept));
    run.first += window.size() - kept;
  }

  /// Earlier runs come first, and equal points share a slice, so the first of them wins.
  bool take_slice() {
    std::optional<Point> limit;
    for (std::size_t i = 0; i < runs_.size(); ++i) {
      refill(windows_[i], runs_[i]);
      if (runs_[i].first != runs_[i].last && (!limit || geometry_.less(windows_[i].back(), *limit)))
        limit = windows_[i].back();
    }
    slice_.clear();
    for (std::vector<Point>& window : windows_) {
      const auto end =
          limit ? std::upper_bound(window.begin(), window.end(), *limit, detail::less_of(geometry_))
                : window.end();
      slice_.insert(slice_.end(), window.begin(), end);
      window.erase(window.begin(), end);
    }
    return !slice_.empty();
  }

  std::span<const Point> chain_of_slice() {
    detail::reduce_to_hull(slice_, detail::Plain_geometry(), true);
    const auto less = detail::less_of(geometry_);
    std::ranges::rotate(slice_, std::ranges::min_element(slice_, less));
    return {slice_.begin(), detail::largest_vertex(slice_.begin(), slice_.end(), geometry_) + 1};
  }

  const Point_file<Point>& file_;
  std::vector<Run> runs_;
  std::vector<std::vector<Point>> windows_;
  std::size_t window_size_;
  Geometry geometry_;
  std::vector<Point> slice_;
};

/// The runs of one chain.
template <class Point>
struct Runs {
  std::unique_ptr<Point_file<Point>> file = std::make_unique<Point_file<Point>>();
  std::vector<Run> runs;

  void add(auto first, auto last, const Point& end) {
    const std::size_t start = file->size();
    for (; first != last; ++first) file->push(*first);
    file->push(end);
    runs.push_back({start, file->size()});
  }

  /// Pushes the chain, without its last vertex, onto `out`.
  void merge_into(Point_file<Point>& out, std::size_t room, const auto& geometry,
                  Stream_costs& costs) {
    const std::size_t fan_in = room / 2 / min_window;
    while (runs.size() > fan_in) {
      Runs fewer;
      for (std::size_t i = 0; i < runs.size(); i += fan_in) {
        const std::size_t start = fewer.file->size();
        Run_merger(*file, std::span(runs).subspan(i, std::min(fan_in, runs.size() - i)), room,
                   geometry)
            .merge(*fewer.file);
        fewer.runs.push_back({start, fewer.file->size()});
      }
      costs.bytes_written += file->bytes_written();
      *this = std::move(fewer);
    }
    Run_merger(*file, std::span<const Run>(runs), room, geometry).merge(out);
    out.pop();
    costs.bytes_written += file->bytes_written();
    *this = {};
  }
};

template <class Point>
Hulls hull_in_room(std::size_t room, Input& input) {
  using Accumulator = Hull_accumulator_2<Traits_for<Point>, CGAL::Parallel_tag>;
  constexpr detail::Plain_geometry geometry;
  Hulls hulls{.results = {}, .costs = {.passes = 1}};
  Runs<Point> lower;
  Runs<Point> upper;
  std::optional<Accumulator> accumulator(std::in_place);
  accumulator->reserve(room);  // Pages that are never touched are never resident.
  const auto spill = [&] {
    const std::vector<Point>& hull = accumulator->hull();
    if (hull.empty()) return;
    const auto largest = detail::largest_vertex(hull.begin(), hull.end(), geometry);
    lower.add(hull.begin(), largest, *largest);
    upper.add(largest, hull.size() > 1 ? hull.end() : largest, hull.front());
    // Most points are evidently vertices, so reducing before the room is full would be wasted.
    if (lower.runs.size() == 1) accumulator.emplace(Traits_for<Point>(), room).reserve(room);
    accumulator->clear();
  };
  std::vector<Point> converted;
  while (io::Point_block* block = input.next()) {
    for (auto points = take_points(*block, input.position(), converted); !points.empty();) {
      if (accumulator->points_held() > room - room / 16 && accumulator->hull().size() > room / 2)
        spill();
      const auto part = points.first(std::min(points.size(), room - accumulator->points_held()));
      accumulator->insert(part.begin(), part.end());
      points = points.subspan(part.size());
      hulls.costs.peak_points =
          std::max<std::uint64_t>(hulls.costs.peak_points, accumulator->points_held());
    }
  }
  if (lower.runs.empty()) {
    hulls.results.shapes.emplace_back(std::move(*accumulator));
    return hulls;
  }
  spill();
  accumulator.reset();
  const auto hull = std::make_shared<Point_file<Point>>();
  lower.merge_into(*hull, room, geometry, hulls.costs);
  upper.merge_into(*hull, room, detail::reversed(geometry), hulls.costs);
  hulls.costs.bytes_written += hull->bytes_written();
  hulls.results.shapes.emplace_back(std::shared_ptr<const io::Vertex_store>(hull));
  return hulls;
}

}  // namespace

Hulls hull_within_budget(const Hull_request& request, Input& input) {
  const auto installed = static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  // A quarter is left for what is done with the hull afterwards.
  const std::size_t bytes = std::min(*request.working_memory(), installed / 2) / 4 * 3;
  // Reducing records takes copies of them: for the survivors, a stable sort and the two chains.
  constexpr std::size_t copies = 5;
  return request.needs_origins()
             ? hull_in_room<io::Vertex>(bytes / copies / sizeof(io::Vertex), input)
             : hull_in_room<Point_2d>(bytes / sizeof(Point_2d), input);
}

}  // namespace snughull::cli
