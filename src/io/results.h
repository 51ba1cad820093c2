#pragma once

// What the writers are given.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "io/reading.h"

namespace snughull::io {

inline constexpr std::uint64_t no_index = UINT64_MAX;

/// A point with all that an output may need of it.
struct Vertex {
  double x = 0;
  double y = 0;
  double z = NAN;
  std::uint64_t index = no_index;  ///< Its position in the input, if that was kept.
};

inline Vertex as_vertex(Point_2d p) {
  return {p.x, p.y};
}

inline Vertex as_vertex(const Vertex& vertex) {
  return vertex;
}

/// A hull's vertices, wherever they are kept.
class Vertex_store {
 public:
  virtual ~Vertex_store() = default;
  virtual std::size_t size() const = 0;
  /// Fills the block with the vertices from `first` on, which must all exist.
  virtual void read(std::size_t first, std::span<Vertex> block) const = 0;
};

/// Keeps a vector of points, or an accumulator, without copying them.
template <class Owner>
class Memory_store final : public Vertex_store {
 public:
  explicit Memory_store(Owner owner) : owner_(std::move(owner)) {}
  std::size_t size() const override { return points().size(); }

  void read(std::size_t first, std::span<Vertex> block) const override {
    const auto& all = points();
    for (std::size_t i = 0; i < block.size(); ++i) block[i] = as_vertex(all[first + i]);
  }

 private:
  const auto& points() const {
    if constexpr (requires { owner_.hull(); }) {
      return owner_.hull();
    } else {
      return owner_;
    }
  }

  Owner owner_;
};

/// A point, a line or a polygon, or several lines or polygons, or nothing; and the size of the
/// input that it stands for.
class Shape {
 public:
  std::uint64_t input_points = 0;
  /// With `--exact`, the true coordinates of the vertices.
  std::vector<Exact_xy> exact;
  /// It encloses no area, however many vertices it has.
  bool is_flat = true;
  /// Visits the vertices of each part, after its first, backwards.
  bool is_reversed = false;
  /// Its vertices are the world's rectangle, and stand for the whole sphere.
  bool is_whole_sphere = false;
  /// Where each part begins in the store, from 0 and increasing. It may be empty for one part.
  std::vector<std::size_t> part_starts;

  /// Takes a vector of points, or an accumulator.
  template <class Owner>
  explicit Shape(Owner vertices)
      : Shape(std::shared_ptr<const Vertex_store>(
            std::make_shared<Memory_store<Owner>>(std::move(vertices)))) {}
  explicit Shape(std::shared_ptr<const Vertex_store> store)
      : is_flat(store->size() < 3), store_(std::move(store)) {}

  std::size_t size() const { return store_->size(); }
  const Vertex_store& store() const { return *store_; }

  Vertex at(std::size_t position) const {
    Vertex vertex;
    store_->read(position, {&vertex, 1});
    return vertex;
  }

  std::size_t parts() const {
    return size() == 0 ? 0 : std::max<std::size_t>(1, part_starts.size());
  }

  /// The position of a part's first vertex; for `parts()`, the number of vertices.
  std::size_t start_of(std::size_t part) const {
    if (part == 0) return 0;
    return part < part_starts.size() ? part_starts[part] : size();
  }

  /// Calls `visit(vertex, position)` in the order of output; the position is that in the store.
  template <class Visit>
  void for_each(Visit visit) const {
    for (std::size_t part = 0; part < parts(); ++part) for_each_in(part, visit);
  }

  /// The same for one part.
  template <class Visit>
  void for_each_in(std::size_t part, Visit&& visit) const {
    constexpr std::size_t block_size = 4096;
    const std::size_t start = start_of(part);
    const std::size_t count = start_of(part + 1) - start;
    visit(at(start), start);
    std::vector<Vertex> block;
    for (std::size_t done = 1; done < count; done += block.size()) {
      block.resize(std::min(block_size, count - done));
      const std::size_t first = start + (is_reversed ? count + 1 - done - block.size() : done);
      store_->read(first, block);
      for (std::size_t i = 0; i < block.size(); ++i) {
        const std::size_t j = is_reversed ? block.size() - 1 - i : i;
        visit(block[j], first + j);
      }
    }
  }

  /// As `for_each_in`, and a polygon's first vertex comes again at the end.
  template <class Visit>
  void for_each_closed(std::size_t part, Visit visit) const {
    for_each_in(part, visit);
    if (!is_flat) visit(at(start_of(part)), start_of(part));
  }

  /// Whether there are vertices, and all have a height.
  bool has_z() const {
    bool all = size() > 0 && !std::isnan(at(0).z);
    if (all)
      for_each(
          [&all](const Vertex& vertex, std::size_t /*position*/) { all &= !std::isnan(vertex.z); });
    return all;
  }

 private:
  std::shared_ptr<const Vertex_store> store_;
};

/// One row of the output.
struct Result {
  Shape shape;
  /// One for each field that the context's groups have so far. Fields that come later are empty.
  std::vector<Value> attributes = {};
  /// One for each of `Write_options::measures`; one that is not finite is null.
  std::vector<double> measures = {};
  /// For the picture, if the shape is not the hull.
  std::optional<Shape> hull = {};
};

}  // namespace snughull::io
