#include "pipeline/hull.h"

#include <snughull/online/boundary_accumulator_2.h>
#include <snughull/online/hull_accumulator_2.h>
#include <snughull/streaming/external_convex_hull_2.h>
#include <unistd.h>

#include "pipeline/methods/named.h"
#include "pipeline/methods/stored_hull.h"
#include "pipeline/sphere/sphere.h"

namespace snughull::pipeline {
namespace {

/// The default: one pass on the tuned path, with memory that follows the hull.
template <class Point>
class Tuned final : public Hull_method<Point> {
 public:
  void add(std::span<const Point> points) override { hull_.insert(points.begin(), points.end()); }
  std::size_t points_held() const override { return hull_.points_held(); }
  io::Shape finish() override { return shape_of(hull_.take_hull()); }

  void thin(std::vector<Point>& points) override {
    add(points);
    points = hull_.hull();
    hull_.clear();
  }

 private:
  Hull_accumulator_2<Traits_for<Point>, CGAL::Parallel_tag> hull_;
};

/// `--keep-collinear`.
template <class Point>
class With_edges final : public Hull_method<Point> {
 public:
  void add(std::span<const Point> points) override { ring_.insert(points.begin(), points.end()); }
  std::size_t points_held() const override { return ring_.points_held(); }

  io::Shape finish() override {
    io::Shape shape = shape_of(ring_.boundary());
    shape.is_flat = ring_.vertex_count() < 3;
    ring_.clear();
    return shape;
  }

  void thin(std::vector<Point>& points) override {
    add(points);
    points = ring_.boundary();
    ring_.clear();
  }

 private:
  Boundary_accumulator_2<Traits_for<Point>> ring_;
};

/// `--memory`.
template <class Point>
class Spilling final : public Hull_method<Point> {
 public:
  explicit Spilling(std::size_t bytes) : hull_(std::min(bytes, installed_memory() / 2)) {}

  void add(std::span<const Point> points) override { hull_.insert(points); }
  std::size_t points_held() const override { return hull_.points_held(); }
  io::Shape finish() override { return shape_of(hull_.take_hull()); }

 private:
  static std::size_t installed_memory() {
    return static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  }

  Stream_costs own_costs() const override { return hull_.costs(); }

  External_hull_accumulator_2<Traits_for<Point>, CGAL::Parallel_tag> hull_;
};

}  // namespace

template <class Point>
Method<Point> method_for(const Job& job) {
  Method<Point> method;
  if (job.keep_collinear) {
    method = std::make_unique<With_edges<Point>>();
  } else {
    method = std::make_unique<Tuned<Point>>();
  }
  if constexpr (std::same_as<Point, io::Vertex>) {
    if (is_named(job)) return named_method(job, std::move(method));
  }
  if constexpr (Bitwise_point<Point>) {
    if (job.is_on_sphere()) return spherical_method<Point>();
    if (job.memory) return std::make_unique<Spilling<Point>>(*job.working_memory());
  }
  return method;
}

template Method<Point_2d> method_for(const Job& job);
template Method<io::Vertex> method_for(const Job& job);
template Method<Exact_vertex> method_for(const Job& job);

}  // namespace snughull::pipeline
