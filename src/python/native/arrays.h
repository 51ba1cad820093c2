#pragma once

// NumPy arrays of results.

#include <nanobind/ndarray.h>
#include <snughull/kernel/point_2d.h>

#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace snughull::python {

using Point_array = nanobind::ndarray<const double, nanobind::shape<-1, 2>, nanobind::c_contig,
                                      nanobind::device::cpu>;
using Size_array = nanobind::ndarray<const std::int64_t, nanobind::shape<-1>, nanobind::c_contig,
                                     nanobind::device::cpu>;

/// Stands for the number of vertices of a hull that is the whole sphere.
inline constexpr std::int64_t whole_sphere_size = -1;

inline std::span<const Point_2d> span_of(const Point_array& points) {
  return {reinterpret_cast<const Point_2d*>(points.data()), points.shape(0)};
}

inline std::span<const std::int64_t> span_of(const Size_array& sizes) {
  return {sizes.data(), sizes.shape(0)};
}

/// An array of `Number`s that owns the vector's memory.
template <class Number, class Element>
nanobind::object owning_array(std::vector<Element> elements,
                              std::initializer_list<std::size_t> shape) {
  using Vector = std::vector<Element>;
  elements.reserve(1);  // An array needs an address, even if it is empty.
  auto owned = std::make_unique<Vector>(std::move(elements));
  const nanobind::capsule owner(owned.get(),
                                [](void* vector) noexcept { delete static_cast<Vector*>(vector); });
  return nanobind::ndarray<nanobind::numpy, Number>(owned.release()->data(), shape, owner).cast();
}

inline nanobind::object array_of(std::vector<Point_2d> points) {
  const std::size_t size = points.size();
  return owning_array<double>(std::move(points), {size, 2});
}

inline nanobind::object array_of(std::vector<std::int64_t> numbers) {
  const std::size_t size = numbers.size();
  return owning_array<std::int64_t>(std::move(numbers), {size});
}

}  // namespace snughull::python
