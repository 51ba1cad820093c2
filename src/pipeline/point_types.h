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

/// The points of a block that starts at index `position`, in `room` if they have to be converted.
/// It takes the block's exact numbers.
template <class Point>
std::span<const Point> take_points(io::Point_block& block, [[maybe_unused]] std::uint64_t position,
                                   [[maybe_unused]] std::vector<Point>& room) {
  if constexpr (std::same_as<Point, Point_2d>) {
    return block.xy;
  } else {
    room.clear();
    room.reserve(block.xy.size());
    auto gap = block.gaps.begin();
    for (std::size_t i = 0; i < block.xy.size(); ++i) {
      for (; gap != block.gaps.end() && gap->before <= i; ++gap) position += gap->points;
      const io::Vertex vertex{block.xy[i].x, block.xy[i].y, block.z.empty() ? NAN : block.z[i],
                              position + i};
      if constexpr (std::same_as<Point, io::Vertex>) {
        room.push_back(vertex);
      } else {
        room.push_back({std::make_shared<io::Exact_xy>(std::move(block.exact[i])), vertex});
      }
    }
    return room;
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
