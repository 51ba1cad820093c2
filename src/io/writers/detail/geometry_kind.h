#pragma once

#include <cstdint>
#include <optional>

#include "io/results.h"

namespace snughull::io {

/// A shape's type as GIS formats see it.
struct Geometry_kind {
  std::size_t dimension = 2;  ///< 0 for a point, 1 for lines and 2 for polygons.
  bool is_multi = false;
  bool has_z = false;
};

inline Geometry_kind kind_of(const Shape& shape) {
  if (shape.size() == 0) return {};
  const std::size_t flat_dimension = shape.size() == 1 ? 0 : 1;
  return {shape.is_flat ? flat_dimension : 2, shape.parts() > 1, shape.has_z()};
}

/// The kinds among many shapes.
struct Geometry_census {
  struct Exception {
    std::uint64_t number;  ///< From 1.
    Geometry_kind kind;
  };

  std::uint64_t shapes = 0;
  std::uint64_t empty = 0;
  std::uint64_t with_z = 0;
  /// That of the first shape with vertices, but multi if any shape is.
  Geometry_kind usual;
  /// The first shape of another dimension, or that differs in having Z.
  std::optional<Exception> exception;

  void add(const Shape& shape) {
    ++shapes;
    if (shape.size() == 0) {
      ++empty;
      return;
    }
    const Geometry_kind kind = kind_of(shape);
    if (shapes == empty + 1) usual = kind;
    usual.is_multi |= kind.is_multi && kind.dimension == usual.dimension;
    with_z += kind.has_z ? 1 : 0;
    if (!exception && (kind.dimension != usual.dimension || kind.has_z != usual.has_z))
      exception = {shapes, kind};
  }
};

}  // namespace snughull::io
