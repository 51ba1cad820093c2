#include "pipeline/select.h"

#include <snughull/measure/inplace_central_points_2.h>
#include <snughull/sphere/inplace_spherical_central_points.h>

#include <algorithm>
#include <utility>

namespace snughull::pipeline {
namespace {

auto central_end_on_sphere(std::vector<io::Vertex>& points, double percent) {
  try {
    return inplace_spherical_central_points(points.begin(), points.end(), percent);
  } catch (const std::domain_error&) {
    throw io::Input_error("--percent: the " + std::to_string(points.size()) +
                          " points of the group that begins with point " +
                          std::to_string(points[0].index + 1) +
                          " balance each other on the sphere, and have no mean direction");
  }
}

template <class Point>
class Central final : public Hull_method<Point> {
 public:
  Central(const Job& job, Method<Point> method) : job_(job), method_(std::move(method)) {}

  void add(std::span<const Point> points) override {
    points_.insert(points_.end(), points.begin(), points.end());
  }

  std::size_t points_held() const override { return points_.size(); }

  io::Shape finish() override {
    std::vector<Point> points = std::exchange(points_, {});
    points.erase(central_end(points), points.end());
    // The first of equal points must stay the first, and a polyline's order its order.
    std::ranges::sort(points, {}, [](const Point& p) { return index_of(p); });
    method_->add(points);
    io::Shape shape = method_->finish();
    shape.input_points = points.size();
    return shape;
  }

 private:
  auto central_end(std::vector<Point>& points) const {
    if constexpr (std::same_as<Point, io::Vertex>) {
      if (job_.is_on_sphere()) return central_end_on_sphere(points, *job_.percent);
    }
    return inplace_central_points_2(points.begin(), points.end(), *job_.percent,
                                    Traits_for<Point>());
  }

  Stream_costs own_costs() const override { return method_->costs(); }

  const Job& job_;
  Method<Point> method_;
  std::vector<Point> points_;
};

template <class Point>
Method<Point> selecting(const Job& job, Method<Point> method) {
  if (!job.percent) return method;
  return std::make_unique<Central<Point>>(job, std::move(method));
}

}  // namespace

Method<io::Vertex> with_selection(const Job& job, Method<io::Vertex> method) {
  return selecting(job, std::move(method));
}

Method<Exact_vertex> with_selection(const Job& job, Method<Exact_vertex> method) {
  return selecting(job, std::move(method));
}

}  // namespace snughull::pipeline
