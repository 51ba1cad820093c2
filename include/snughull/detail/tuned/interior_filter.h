#pragma once

#include <snughull/detail/scan/hull_locator.h>
#include <snughull/detail/tuned/interior_grid.h>
#include <snughull/detail/tuned/packed_points.h>
#include <snughull/kernel/geometry.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <ranges>
#include <span>

namespace snughull::detail {

/// Drops points that a known hull of other input points covers. It never drops a point outside that
/// hull or equal to one of its vertices, so every copy of every true vertex survives.
///
/// Points that have double coordinates meet an `Interior_grid`. What the grid cannot judge is
/// located exactly, except in packed arrays, where sorting a point is cheaper than locating it.
template <class Hull_iterator, class Geometry>
class Interior_filter {
  using Point = std::iter_value_t<Hull_iterator>;
  static constexpr bool can_use_grid = Gives_doubles<Geometry, Point>;

 public:
  /// A filter for about `point_count` points of the non-empty range [first, last). The canonical
  /// hull must stay where it is while the filter is in use.
  template <class Iterator>
  Interior_filter(std::ranges::subrange<Hull_iterator> hull, const Geometry& geometry,
                  Iterator first, Iterator last, std::ptrdiff_t point_count)
      : geometry_(geometry), locate_(hull.begin(), hull.end(), geometry) {
    if constexpr (can_use_grid) {
      Interior_grid::Probes probes;
      for (std::size_t i = 0; i < probes.size(); ++i) {
        const auto position = static_cast<std::ptrdiff_t>(
            Interior_grid::probe_position(i, static_cast<std::size_t>(last - first)));
        probes[i] = detail::doubles_or_nan(geometry, first[position]);
      }
      has_grid_ = build_grid(hull.begin(), hull.end(), probes, point_count);
    }
  }

  bool has_grid() const { return has_grid_; }
  bool is_vertex(const Point& p) const { return locate_(p) == Place::vertex; }

  /// Calls `keep(iterator)` for each survivor, in order. `keep` may change the range up to and
  /// including that iterator. Throws on a point that is not finite.
  template <class Iterator, class Keep>
  void for_each_survivor(Iterator first, Iterator last, Keep&& keep) const {
    if constexpr (can_use_grid) {
      if (has_grid_) return for_each_grid_survivor(first, last, keep);
    }
    for (; first != last; ++first) {
      if (survives_exactly(*first)) keep(first);
    }
  }

 private:
  bool survives_exactly(const Point& p) const {
    detail::require_finite(geometry_, p);
    const Place place = locate_(p);
    return place == Place::outside || place == Place::vertex;
  }

  /// Any subsequence of a convex polygon's vertices spans a convex polygon inside it. Inlined,
  /// its 8 KiB would stay on the stack for as long as each filter does.
  [[gnu::noinline]] bool build_grid(Hull_iterator first, Hull_iterator last,
                                    const Interior_grid::Probes& probes,
                                    std::ptrdiff_t point_count) {
    std::array<Point_2d, Interior_grid::max_vertices> polygon;
    const std::ptrdiff_t stride = (last - first) / std::ptrdiff_t{Interior_grid::max_vertices} + 1;
    std::size_t size = 0;
    for (std::ptrdiff_t i = 0; i < last - first; i += stride) {
      const Point_2d vertex = detail::doubles_or_nan(geometry_, first[i]);
      if (!std::isnan(vertex.x)) polygon[size++] = vertex;
    }
    return size >= 3 && detail::in_default_mode(geometry_.mode, [&] {
             return grid_.build({polygon.data(), size}, probes,
                                static_cast<std::size_t>(point_count));
           });
  }

  template <class Iterator>
  void copy_doubles(Iterator first, std::ptrdiff_t size, Point_2d* copies) const {
    if constexpr (Double_geometry<Geometry, Point>) {
      // Asking for the mode once, and not for each point, halves the time for floats.
      if (!geometry_.mode.flushes()) {
        for (std::ptrdiff_t i = 0; i < size; ++i) copies[i] = geometry_.read(first[i], false);
        return;
      }
    }
    for (std::ptrdiff_t i = 0; i < size; ++i)
      copies[i] = detail::doubles_or_nan(geometry_, first[i]);
  }

  template <class Iterator, class Keep>
  void for_each_grid_survivor(Iterator first, Iterator last, Keep& keep) const {
    // Copies are made in smaller batches, which keeps their buffer at 4 KiB.
    constexpr std::ptrdiff_t copied_batch = 256;
    constexpr std::ptrdiff_t packed_batch = Interior_grid::max_batch;
    std::array<Point_2d, copied_batch> copies;
    std::array<std::uint16_t, Interior_grid::max_batch> positions;
    const bool packed = !detail::packed_span<Geometry>(first, last).empty();
    while (first != last) {
      const auto size =
          std::min<std::ptrdiff_t>(last - first, packed ? packed_batch : copied_batch);
      std::span<const Point_2d> batch = detail::packed_span<Geometry>(first, first + size);
      if (!packed) {
        copy_doubles(first, size, copies.data());
        batch = {copies.data(), static_cast<std::size_t>(size)};
      }
      const std::size_t count = detail::in_default_mode(
          geometry_.mode, [&] { return grid_.find_survivors(batch, positions.data()); });
      for (const std::uint16_t position : std::span(positions.data(), count)) {
        const Iterator survivor = first + position;
        detail::require_finite(geometry_, *survivor);
        if (packed || survives_exactly(*survivor)) keep(survivor);
      }
      first += size;
    }
  }

  struct No_grid {};

  Geometry geometry_;
  Hull_locator<Hull_iterator, Geometry> locate_;
  bool has_grid_ = false;
  std::conditional_t<can_use_grid, Interior_grid, No_grid> grid_;
};

}  // namespace snughull::detail
