#pragma once

#include <snughull/copying/detail/copied_input.h>
#include <snughull/detail/arrays/selection.h>
#include <snughull/detail/slopes/slope_splitter.h>

#include <algorithm>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <vector>

namespace snughull {

/// The parameter r of `ch_farach_colton_li_tsai`.
struct Quantile_count {
  std::size_t r = 7;  ///< The slopes chosen in each step; groups have r + 1 points. At least 1.
};

namespace detail {

/// Puts the slopes at cuts [first_cut, last_cut) of r in their places, in O(m log r). `from` and
/// `to` bound the positions that are still open.
template <class Slopes, class Geometry>
void select_cuts(Slopes& slopes, std::size_t r, std::size_t first_cut, std::size_t last_cut,
                 std::size_t from, std::size_t to, const Geometry& geometry) {
  if (first_cut == last_cut || to - from < 2) return;
  const std::size_t cut = first_cut + (last_cut - first_cut) / 2;
  const std::size_t nth = std::max(from, slopes.size() * cut / (r + 1));
  detail::select_element(slopes.data() + from, slopes.data() + nth, slopes.data() + to,
                         [&](const auto& a, const auto& b) {
                           return detail::compare_to_slope(geometry, a.from, a.to, b);
                         });
  detail::select_cuts(slopes, r, first_cut, cut, from, nth + 1, geometry);
  detail::select_cuts(slopes, r, cut + 1, last_cut, nth, to, geometry);
}

/// One step on more than r + 1 points; returns the subproblems' points.
template <class Point, class Geometry>
std::vector<std::vector<Point>> split_by_quantiles(std::vector<Point> points,
                                                   Slope_splitter<Point>& splitter, std::size_t r,
                                                   const Geometry& geometry) {
  std::vector<std::span<const Point>> chains;
  std::vector<Edge<Point>> slopes;
  for (std::size_t i = 0; i < points.size(); i += r + 1) {
    chains.push_back(detail::group_chain(
        std::span(points).subspan(i, std::min(r + 1, points.size() - i)), geometry));
    detail::for_each_edge(chains.back(), [&](const Edge<Point>& edge) { slopes.push_back(edge); });
  }
  const std::size_t cuts = std::min(r, slopes.size());
  detail::select_cuts(slopes, cuts, 1, cuts + 1, 0, slopes.size(), geometry);
  for (std::size_t cut = 1; cut <= cuts; ++cut)
    splitter.slopes.push_back(slopes[slopes.size() * cut / (cuts + 1)]);
  splitter.start(geometry);
  for (const auto chain : chains) splitter.offer(chain, geometry);
  std::vector<std::vector<Point>> parts(splitter.parts());
  for (const auto chain : chains) {
    splitter.route(chain, geometry, [&](std::size_t k, const Point& p) { parts[k].push_back(p); });
  }
  return parts;
}

/// Calls `emit` for the vertices from `ends.from` up to, but without, `ends.to`.
template <class Point, class Geometry, class Emit>
void quantile_chain(std::vector<Point> points, const Edge<Point>& ends, std::size_t r,
                    const Geometry& geometry, Emit& emit) {
  if (!geometry.less(ends.from, ends.to)) return;
  if (points.empty()) return emit(ends.from);
  if (points.size() - 1 <= r) {
    return detail::emit_between(ends, detail::group_chain(std::span(points), geometry), geometry,
                                emit);
  }
  Memory_meter unreported;
  Slope_splitter<Point> splitter(ends, unreported);
  auto parts = detail::split_by_quantiles(std::move(points), splitter, r, geometry);
  for (std::size_t k = 0; k < parts.size(); ++k) {
    detail::quantile_chain(std::move(parts[k]), splitter.part(k), r, geometry, emit);
  }
}

}  // namespace detail

/// The RAM algorithm of Farach-Colton, Li and Tsai, "Streaming algorithms for planar convex hulls"
/// (theorem 10): splits at the r vertices that support the quantiles of many small hulls' slopes.
/// Writes the canonical hull to `out`. O(n log h) time for constant r, and O(n) space; the input is
/// left as it is. Throws `std::invalid_argument` if r is 0.
template <class Iterator, class Output,
          Slope_hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Input_iterator_for<Iterator, Traits> && Output_iterator_for<Output, Traits>
Output ch_farach_colton_li_tsai(Iterator first, Iterator last, Output out, Quantile_count quantiles,
                                const Traits& traits = Traits()) {
  using Point = typename Traits::Point_2;
  if (quantiles.r == 0) throw std::invalid_argument("snughull: r must be at least 1");
  return detail::hull_of_copy(
      first, last, out, traits, [&](auto from, auto end, const Point& to, const auto& geometry) {
        const detail::Edge<Point> ends{*from, to};
        std::vector<Point> points(from + 1, end);
        const auto emit = [&from](const Point& vertex) { *from++ = vertex; };
        detail::quantile_chain(std::move(points), ends, quantiles.r, geometry, emit);
        return from;
      });
}

/// The same with the default r.
template <class Iterator, class Output,
          Slope_hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Input_iterator_for<Iterator, Traits> && Output_iterator_for<Output, Traits>
Output ch_farach_colton_li_tsai(Iterator first, Iterator last, Output out,
                                const Traits& traits = Traits()) {
  return snughull::ch_farach_colton_li_tsai(first, last, out, Quantile_count(), traits);
}

}  // namespace snughull
