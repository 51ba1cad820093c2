#pragma once

// The searches of Preparata's algorithm on one chain, each guided by the tree. A chain holds both
// of its ends, and is a lower chain in the geometry that it is searched with.

#include <snughull/kernel/geometry.h>
#include <snughull/online/detail/chain_tree.h>

#include <concepts>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <utility>

namespace snughull::detail {

template <class Tree>
struct Chain_location {
  CGAL::Bounded_side side;  ///< Against the region on and above the chain, between its ends.
  typename Tree::Position after{};  ///< The first vertex after the point.
};

template <class Tree, class Point, class Geometry>
Chain_location<Tree> locate_on_chain(const Tree& chain, const Point& p, const Geometry& geometry) {
  const auto after =
      chain.first_failing([&](auto node) { return !geometry.less(p, *node->point); });
  const auto before = chain.before(after);
  if (!before) return {CGAL::ON_UNBOUNDED_SIDE, after};
  if (!after.node)
    return {geometry.less(*before->point, p) ? CGAL::ON_UNBOUNDED_SIDE : CGAL::ON_BOUNDARY, after};
  const CGAL::Orientation side = geometry.orientation(*before->point, *after.node->point, p);
  if (side == CGAL::COLLINEAR) return {CGAL::ON_BOUNDARY, after};
  return {side == CGAL::LEFT_TURN ? CGAL::ON_BOUNDED_SIDE : CGAL::ON_UNBOUNDED_SIDE, after};
}

/// The vertices [from, to) that `p` would replace, or nothing if it would not join the chain. The
/// tangents from it touch the vertex before `from`, and `to`. Often those are its neighbours.
template <class Tree, class Point, class Geometry, class Position = typename Tree::Position>
std::optional<std::pair<Position, Position>> hidden_vertices(const Tree& chain, const Point& p,
                                                             const Geometry& geometry) {
  const auto [side, after] = detail::locate_on_chain(chain, p, geometry);
  if (side != CGAL::ON_UNBOUNDED_SIDE) return std::nullopt;
  const auto stays_before = [&](auto node) {
    return geometry.less(*node->point, p) &&
           (!node->previous ||
            geometry.orientation(*node->previous->point, *node->point, p) == CGAL::LEFT_TURN);
  };
  const auto stays_after = [&](auto node) {
    return geometry.less(p, *node->point) &&
           (!node->next ||
            geometry.orientation(p, *node->point, *node->next->point) == CGAL::LEFT_TURN);
  };
  const auto before = chain.before(after);
  return std::pair(!before || stays_before(before) ? after : chain.first_failing(stays_before),
                   !after.node || stays_after(after.node)
                       ? after
                       : chain.first_failing([&](auto node) { return !stays_after(node); }));
}

/// The slope of pq against that of the lines across the direction (dx, dy). Those are parallel to
/// the one from (0, dx) to (dy, 0), which takes no arithmetic to write down.
template <class Traits, class Point, class Number>
CGAL::Comparison_result compare_slope_across(const Traits& traits, const Point& p, const Point& q,
                                             const Number& dx, const Number& dy) {
  const auto compare = [&]<class Inner, class Flat>(const Inner& inner, const Flat& a,
                                                    const Flat& b) -> CGAL::Comparison_result {
    // A record or array cannot be made from two numbers, so its direction is compared directly.
    if constexpr (Known_exact_traits<Inner> || Has_coordinate_members<Flat> ||
                  (Has_coordinate_elements<Flat> && std::is_aggregate_v<Flat>)) {
      const auto from = detail::coordinates_of(a);
      using Coordinate = decltype(from.x);
      static_assert(std::floating_point<Coordinate> || std::integral<Number>,
                    "points with 64-bit integer coordinates need an integer direction");
      // A long double holds every built-in number.
      const auto is_kept = [](auto value) {
        return static_cast<long double>(static_cast<Coordinate>(value)) ==
               static_cast<long double>(value);
      };
      if (!is_kept(dx) || !is_kept(dy))
        throw std::invalid_argument("snughull: the direction does not fit the points' number type");
      return Any_mode_geometry().compare_slope(from, detail::coordinates_of(b),
                                               decltype(from){0, static_cast<Coordinate>(dx)},
                                               decltype(from){static_cast<Coordinate>(dy), 0});
    } else {
      return detail::geometry_of(inner).compare_slope(a, b, Flat(Number(0), dx),
                                                      Flat(dy, Number(0)));
    }
  };
  return detail::with_slope_traits(traits, compare, p, q);
}

}  // namespace snughull::detail
