#pragma once

// From a map's coordinates to a picture's pixels.

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "io/results.h"

namespace snughull::io {

inline Point_2d clamped(Point_2d p) {
  return {std::clamp(p.x, -DBL_MAX, DBL_MAX), std::clamp(p.y, -DBL_MAX, DBL_MAX)};
}

struct Extent {
  Point_2d low{HUGE_VAL, HUGE_VAL};
  Point_2d high{-HUGE_VAL, -HUGE_VAL};

  bool is_empty() const { return low.x > high.x; }

  void add(Point_2d p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }

  void add(const Shape& shape) {
    shape.for_each([this](const Vertex& vertex, std::size_t /*position*/) {
      add(clamped({vertex.x, vertex.y}));
    });
  }

  void add(const Result& result) {
    add(result.shape);
    if (result.hull) add(*result.hull);
  }
};

/// Maps the data to the picture, at one scale for both axes. Long doubles keep any extent finite.
class Viewport {
 public:
  Viewport(Extent extent, double picture_size) : extent_(extent) {
    if (extent.is_empty()) extent_.add(Point_2d{0, 0});
    const long double width = span(extent_.low.x, extent_.high.x);
    const long double height = span(extent_.low.y, extent_.high.y);
    scale_ = width + height > 0 ? picture_size / std::max(width, height) : 0;
    // A narrow picture keeps some room for labels.
    const auto drawn_width = static_cast<double>(width * scale_);
    left_ = std::max(margin, (picture_size / 3 - drawn_width) / 2);
    size_ = {drawn_width + 2 * left_, static_cast<double>(height * scale_) + 2 * margin};
  }

  Point_2d operator()(Point_2d p) const {
    p = clamped(p);
    return {left_ + static_cast<double>(span(extent_.low.x, p.x) * scale_),
            margin + static_cast<double>(span(p.y, extent_.high.y) * scale_)};
  }

  Point_2d size() const { return size_; }

 private:
  static constexpr double margin = 24;

  static long double span(long double from, long double to) { return to - from; }

  Extent extent_;
  long double scale_;
  double left_;
  Point_2d size_;
};

}  // namespace snughull::io
