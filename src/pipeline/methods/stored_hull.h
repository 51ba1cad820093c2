#pragma once

#include <snughull/streaming/point_file.h>

#include <memory>
#include <vector>

#include "io/results.h"

namespace snughull::pipeline {

/// A hull that may be too large for memory.
template <class Point>
class Stored_hull final : public io::Vertex_store {
 public:
  explicit Stored_hull(Point_file<Point> file) : file_(std::move(file)) {}
  std::size_t size() const override { return file_.size(); }

  void read(std::size_t first, std::span<io::Vertex> block) const override {
    std::vector<Point> points(block.size());
    file_.read(first, points);
    for (std::size_t i = 0; i < block.size(); ++i) block[i] = io::as_vertex(points[i]);
  }

 private:
  Point_file<Point> file_;
};

template <class Point>
io::Shape shape_of(Point_file<Point> file) {
  return io::Shape(std::shared_ptr<const io::Vertex_store>(
      std::make_shared<Stored_hull<Point>>(std::move(file))));
}

}  // namespace snughull::pipeline
