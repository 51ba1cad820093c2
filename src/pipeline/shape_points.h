#pragma once

// A shape's vertices, in the forms that the library's measures take.

#include <algorithm>
#include <compare>
#include <cstddef>
#include <iterator>
#include <memory>
#include <vector>

#include "pipeline/point_types.h"

namespace snughull::pipeline {

/// Reads a shape through a small window of its own, so that a hull on disk stays there.
class Window_iterator {
 public:
  using iterator_category = std::input_iterator_tag;
  using iterator_concept = std::random_access_iterator_tag;
  using value_type = Point_2d;
  using difference_type = std::ptrdiff_t;

  Window_iterator() = default;
  Window_iterator(const io::Vertex_store& store, std::size_t position)
      : store_(&store), position_(static_cast<difference_type>(position)) {}

  Point_2d operator*() const {
    const auto position = static_cast<std::size_t>(position_);
    const std::size_t start = position - position % window_size;
    if (!window_ || window_start_ != start) {
      std::vector<io::Vertex> window(std::min(window_size, store_->size() - start));
      store_->read(start, window);
      window_ = std::make_shared<std::vector<io::Vertex>>(std::move(window));
      window_start_ = start;
    }
    const io::Vertex& vertex = (*window_)[position - start];
    return {vertex.x, vertex.y};
  }

  Point_2d operator[](difference_type n) const { return *(*this + n); }

  Window_iterator& operator+=(difference_type n) {
    position_ += n;
    return *this;
  }

  Window_iterator& operator-=(difference_type n) { return *this += -n; }
  Window_iterator& operator++() { return *this += 1; }
  Window_iterator& operator--() { return *this -= 1; }
  Window_iterator operator++(int) { return (*this += 1) - 1; }
  Window_iterator operator--(int) { return (*this -= 1) + 1; }

  friend Window_iterator operator+(Window_iterator it, difference_type n) { return it += n; }
  friend Window_iterator operator+(difference_type n, Window_iterator it) { return it += n; }
  friend Window_iterator operator-(Window_iterator it, difference_type n) { return it -= n; }

  difference_type operator-(const Window_iterator& other) const {
    return position_ - other.position_;
  }
  bool operator==(const Window_iterator& other) const { return position_ == other.position_; }
  auto operator<=>(const Window_iterator& other) const { return position_ <=> other.position_; }

 private:
  static constexpr std::size_t window_size = 512;

  const io::Vertex_store* store_ = nullptr;
  difference_type position_ = 0;
  mutable std::shared_ptr<const std::vector<io::Vertex>> window_;  // Copies share it.
  mutable std::size_t window_start_ = 0;
};

inline std::vector<Point_2d> points_of(const io::Shape& shape) {
  std::vector<Point_2d> points;
  points.reserve(shape.size());
  shape.for_each(
      [&points](const io::Vertex& p, std::size_t /*position*/) { points.push_back({p.x, p.y}); });
  return points;
}

/// Gives `measure(first, last, traits)` for a hull's vertices.
template <class Measure>
auto measured(const io::Shape& hull, Measure measure) {
  constexpr std::size_t most_copied = 1 << 14;
  if (!hull.exact.empty()) {
    std::vector<Exact_vertex> vertices;
    for (const io::Exact_xy& p : hull.exact) {
      const std::shared_ptr<const io::Exact_xy> unowned(std::shared_ptr<void>(), &p);
      vertices.push_back({unowned, hull.at(vertices.size())});
    }
    return measure(vertices.cbegin(), vertices.cend(), Exact_traits());
  }
  if (hull.size() > most_copied) {
    return measure(Window_iterator(hull.store(), 0), Window_iterator(hull.store(), hull.size()),
                   Traits_for<Point_2d>());
  }
  const std::vector<Point_2d> vertices = points_of(hull);
  return measure(vertices.begin(), vertices.end(), Traits_for<Point_2d>());
}

}  // namespace snughull::pipeline
