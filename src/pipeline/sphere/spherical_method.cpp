#include <snughull/sphere/spherical_hull_accumulator.h>

#include "pipeline/sphere/sphere.h"

namespace snughull::pipeline {
namespace {

template <class Point>
class Spherical final : public Hull_method<Point> {
 public:
  void add(std::span<const Point> points) override { hull_.insert(points.begin(), points.end()); }
  std::size_t points_held() const override { return hull_.points_held(); }
  io::Shape finish() override { return shape_of(take_hull()); }

  void thin(std::vector<Point>& points) override {
    add(points);
    points = take_hull();
  }

 private:
  std::vector<Point> take_hull() {
    std::vector<Point> vertices = hull_.hull();
    if (hull_.is_whole_sphere()) vertices = {Point{0, -90}, Point{0, 90}};
    hull_.clear();
    return vertices;
  }

  Spherical_hull_accumulator<Point> hull_;
};

}  // namespace

template <class Point>
Method<Point> spherical_method() {
  return std::make_unique<Spherical<Point>>();
}

template Method<Point_2d> spherical_method();
template Method<io::Vertex> spherical_method();

bool is_whole_sphere(const io::Shape& hull) {
  return hull.size() == 2 && hull.at(0).y == -90 && hull.at(1).y == 90;
}

}  // namespace snughull::pipeline
