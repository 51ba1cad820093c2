#include "pipeline/methods/named.h"

#include <snughull/measure/boundary.h>
#include <snughull/testing/check_convex_hull_2.h>

#include <algorithm>

#include "io/strings.h"
#include "pipeline/methods/origins.h"

namespace snughull::pipeline {
namespace {

using io::Vertex;

void require_sorted(const std::vector<Vertex>& points, const std::string& subject) {
  const auto late = std::ranges::is_sorted_until(points, less_xy);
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
      hull.size() < 2 || (std::ranges::min_element(hull, less_xy) == hull.begin() &&
                          less_xy(hull.front(), hull.back()) &&
                          (hull.size() == 2 || Traits_for<Vertex>::Orientation_2()(
                                                   hull[0], hull[1], hull[2]) == CGAL::LEFT_TURN));
  if (verdict && is_canonical) return;
  const char* other_cause = kind == Input_kind::extreme_ends
                                ? ", or does not run from its smallest point to its largest"
                                : "";
  throw io::Input_error(subject + " is not simple" + other_cause +
                        ": this algorithm needs a simple " +
                        (kind == Input_kind::polygon ? "polygon" : "polyline") +
                        ", and its result failed the check; use --algorithm auto");
}

class Named final : public Hull_method<Vertex> {
 public:
  Named(const Job& job, Method<Vertex> boundary)
      : job_(job), algorithm_(algorithm_named(job.algorithm)), boundary_(std::move(boundary)) {}

  void add(std::span<const Vertex> points) override {
    points_.insert(points_.end(), points.begin(), points.end());
  }

  std::size_t points_held() const override { return points_.size(); }

  io::Shape finish() override {
    const std::vector<Vertex> points = std::exchange(points_, {});
    const std::string subject = next_subject();
    if (algorithm_.input == Input_kind::sorted) require_sorted(points, subject);
    std::vector<Vertex> hull = hull_of(points);
    if (algorithm_.input > Input_kind::sorted)
      require_hull(points, hull, algorithm_.input, subject);
    if (job_.keep_collinear) {
      for (const Vertex& p : points) {
        if (hull_bounded_side_2(hull.begin(), hull.end(), p) == CGAL::ON_BOUNDARY)
          boundary_->add({&p, 1});
      }
      return boundary_->finish();
    }
    if (needs_origins(job_, hull))
      restore_origins(hull, [&points](auto visit) { std::ranges::for_each(points, visit); });
    return io::Shape(std::move(hull));
  }

 private:
  std::string next_subject() {
    if (job_.read.has_groups()) return "group " + std::to_string(++groups_) + " of the input";
    return job_.per_file ? job_.files[groups_++] : "the input";
  }

  std::vector<Vertex> hull_of(const std::vector<Vertex>& points) {
    std::size_t next = 0;
    const auto read = [&](std::span<Point_2d> block) {
      block = block.first(std::min(block.size(), points.size() - next));
      for (Point_2d& p : block) {
        p = {points[next].x, points[next].y};
        ++next;
      }
      return block.size();
    };
    std::vector<Vertex> hull;
    Task task{{read, [&next] { next = 0; }},
              [&hull](Point_2d p) { hull.push_back(io::as_vertex(p)); },
              default_space,
              true,
              job_.threads};
    passes_ = std::max(passes_, algorithm_.run(task).passes);
    return hull;
  }

  Stream_costs own_costs() const override { return {.passes = passes_}; }

  const Job& job_;
  const Algorithm& algorithm_;
  Method<Vertex> boundary_;
  std::vector<Vertex> points_;
  std::uint64_t groups_ = 0;
  std::uint64_t passes_ = 0;
};

}  // namespace

Method<Vertex> named_method(const Job& job, Method<Vertex> boundary) {
  return std::make_unique<Named>(job, std::move(boundary));
}

}  // namespace snughull::pipeline
