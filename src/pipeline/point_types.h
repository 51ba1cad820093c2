#pragma once

// The three types that a hull is computed on: `Point_2d` where nothing else is needed, which is the
// fastest; `io::Vertex` where heights or positions are; and `Exact_vertex` for `--exact`.

#include <snughull/kernel/default_traits.h>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "io/results.h"

namespace snughull::pipeline {

/// Shares its numbers, so that it is cheap to copy.
struct Exact_vertex {
  std::shared_ptr<const io::Exact_xy> exact;
  io::Vertex rounded;

  const mpq_class& x() const { return exact->x.value; }
  const mpq_class& y() const { return exact->y.value; }
};

struct Exact_traits {
  using Point_2 = Exact_vertex;

  static auto less_xy_2_object() {
    return [](const Point_2& p, const Point_2& q) {
      // Rounding towards zero never reverses an order.
      if (p.rounded.x != q.rounded.x) return p.rounded.x < q.rounded.x;
      return p.x() != q.x() ? p.x() < q.x() : p.y() < q.y();
    };
  }

  static auto orientation_2_object() {
    return [](const Point_2& p, const Point_2& q, const Point_2& r) {
      return static_cast<CGAL::Orientation>(
          sgn((q.x() - p.x()) * (r.y() - p.y()) - (q.y() - p.y()) * (r.x() - p.x())));
    };
  }
};

template <class Point>
struct Traits_of {
  using type = Coordinate_traits_2<Point>;
};

template <>
struct Traits_of<Exact_vertex> {
  using type = Exact_traits;
};

template <class Point>
using Traits_for = typename Traits_of<Point>::type;

/// Makes points of a block that starts at index `position`, in increasing order. It takes the
/// block's exact numbers.
template <class Point>
class Point_taker {
 public:
  Point_taker(io::Point_block& block, std::uint64_t position)
      : block_(block), gap_(block.gaps.begin()), position_(position) {}

  Point operator()(std::size_t i) {
    if constexpr (std::same_as<Point, Point_2d>) {
      return block_.xy[i];
    } else if constexpr (std::same_as<Point, io::Vertex>) {
      return vertex_at(i, block_.xy[i]);
    } else {
      auto exact = std::make_shared<io::Exact_xy>(
          i < block_.exact.size() ? std::move(block_.exact[i]) : block_.deferred_exact(i));
      const io::Vertex rounded = vertex_at(i, exact->truncated());
      return {std::move(exact), rounded};
    }
  }

 private:
  io::Vertex vertex_at(std::size_t i, Point_2d p) {
    for (; gap_ != block_.gaps.end() && gap_->before <= i; ++gap_) position_ += gap_->points;
    return {p.x, p.y, block_.z.empty() ? NAN : block_.z[i], position_ + i};
  }

  io::Point_block& block_;
  std::vector<io::Point_block::Gap>::const_iterator gap_;
  std::uint64_t position_;
};

/// All the points of such a block, in `room` if they have to be converted.
template <class Point>
std::span<const Point> take_points(io::Point_block& block, [[maybe_unused]] std::uint64_t position,
                                   [[maybe_unused]] std::vector<Point>& room) {
  if constexpr (std::same_as<Point, Point_2d>) {
    return block.xy;
  } else {
    room.clear();
    room.reserve(block.xy.size());
    Point_taker<Point> take(block, position);
    for (std::size_t i = 0; i < block.xy.size(); ++i) room.push_back(take(i));
    return room;
  }
}

template <class Point>
Point_2d doubles_of(const Point& p) {
  if constexpr (std::same_as<Point, Exact_vertex>) {
    return {p.rounded.x, p.rounded.y};
  } else {
    return {p.x, p.y};
  }
}

/// For a point whose index was counted from the start of a share.
template <class Point>
void shift_index([[maybe_unused]] Point& p, [[maybe_unused]] std::uint64_t first_index) {
  if constexpr (std::same_as<Point, Exact_vertex>) p.rounded.index += first_index;
  if constexpr (std::same_as<Point, io::Vertex>) {
    if (p.index != io::no_index) p.index += first_index;
  }
}

inline std::uint64_t index_of(const io::Vertex& p) {
  return p.index;
}

inline std::uint64_t index_of(const Exact_vertex& p) {
  return p.rounded.index;
}

inline io::Shape shape_of(const std::vector<Exact_vertex>& vertices) {
  std::vector<io::Vertex> rounded;
  std::vector<io::Exact_xy> exact;
  for (const Exact_vertex& vertex : vertices) {
    rounded.push_back(vertex.rounded);
    exact.push_back(*vertex.exact);
  }
  io::Shape shape(std::move(rounded));
  shape.exact = std::move(exact);
  return shape;
}

template <class Point>
io::Shape shape_of(std::vector<Point> vertices) {
  return io::Shape(std::move(vertices));
}

}  // namespace snughull::pipeline
