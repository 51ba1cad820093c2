#pragma once

// Finds a hull's vertices in the input again.

#include <algorithm>
#include <span>
#include <vector>

#include "pipeline/job.h"
#include "pipeline/point_types.h"

namespace snughull::pipeline {

inline constexpr Traits_for<io::Vertex>::Less_xy_2 less_xy;

/// Without heights or indices, equal points can differ only in the sign of a zero.
inline bool needs_origins(const Job& job, std::span<const io::Vertex> vertices) {
  return job.needs_origins() ||
         std::ranges::any_of(vertices, [](const io::Vertex& p) { return p.x == 0 || p.y == 0; });
}

/// Replaces each vertex by the first equal point that `for_each_point(visit)` visits.
template <class For_each>
void restore_origins(std::span<io::Vertex> vertices, For_each for_each_point) {
  std::vector<io::Vertex*> sorted;
  for (io::Vertex& vertex : vertices) sorted.push_back(&vertex);
  const auto value = [](const io::Vertex* vertex) -> const io::Vertex& { return *vertex; };
  std::ranges::sort(sorted, less_xy, value);
  for_each_point([&](const io::Vertex& p) {
    const auto match = std::ranges::lower_bound(sorted, p, less_xy, value);
    if (match != sorted.end() && (*match)->index == io::no_index && !less_xy(p, **match))
      **match = p;
  });
}

}  // namespace snughull::pipeline
