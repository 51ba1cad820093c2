#pragma once

#include <snughull/detail/scan/chains.h>

#include <algorithm>

namespace snughull {
namespace detail {

/// Whether the path turns right at `*at`, which it has reached from `before`.
template <class Iterator, class Point, class Geometry>
bool is_reflex(const auto& before, Iterator at, Iterator last, const Point& to,
               const Geometry& geometry) {
  const Iterator after =
      std::find_if(at + 1, last, [&](const auto& p) { return !detail::equal(geometry, *at, p); });
  return after == last ? detail::is_below(geometry, before, *at, to)
                       : detail::is_below(geometry, before, *at, *after);
}

/// The lower chain of a simple path that leads from the smallest point, `*first`, to the largest.
///
/// With s and t on top of the stack, the path from s to t roofs a pocket whose lid is st. The
/// paper's overview lacks this case: if the path turns right at t, it is in that pocket, which may
/// reach far beyond t, and nothing counts until it comes out below the lid (Graham and Yao).
/// Otherwise a point counts if it is below the lid or below the line from t to `to`. What such a
/// point pops is no vertex, because the path cannot cross itself, and so must pass under it on the
/// way to `to`.
template <class Iterator, class Point, class Geometry>
Iterator one_stack_chain(Iterator first, Iterator last, const Point& to, const Geometry& geometry) {
  //  first          stack_end        next           last
  //  | chain so far | known interior | not yet seen |
  Iterator stack_end = first + 1;
  Iterator previous = first;  // Where the point before `next` on the path now is.
  bool in_pocket = false;
  for (Iterator next = stack_end; next != last; ++next) {
    const bool counts =
        (!in_pocket && detail::is_below(geometry, stack_end[-1], to, *next)) ||
        (stack_end - first > 1 && detail::is_below(geometry, stack_end[-2], stack_end[-1], *next));
    if (!counts) {
      previous = next;
      continue;
    }
    in_pocket = detail::is_reflex(*previous, next, last, to, geometry);
    previous = detail::pop_until_left_turn(first, stack_end, *next, geometry);
    std::iter_swap(previous, next);
    stack_end = previous + 1;
  }
  return stack_end;
}

/// Whether a polygon that starts at its smallest point, and has another, runs clockwise.
template <class Iterator, class Geometry>
bool runs_clockwise(Iterator first, Iterator last, const Geometry& geometry) {
  const auto differs = [&](const auto& p) { return geometry.less(*first, p); };
  const auto after = std::find_if(first, last, differs);
  const auto before =
      std::find_if(std::reverse_iterator(last), std::reverse_iterator(first), differs);
  return detail::is_below(geometry, *before, *first, *after);
}

}  // namespace detail

/// Lee's one-stack algorithm, section 2.2 of Brönnimann and Chan, "Space-efficient algorithms for
/// computing the convex hull of a simple polygonal line in linear time". O(n) time and O(1) space.
///
/// The simple polygon may run either way from any vertex, with repeated consecutive vertices,
/// collinear runs and a closing point. A polygon that touches itself, at a spike, between two lobes
/// or along a keyhole, is not simple. If it is not simple, the call still ends and leaves a
/// permutation, but its front need not be the hull. `inplace_convex_hull_2.h` states the common
/// contract.
template <class Iterator, Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Inplace_iterator_for<Iterator, Traits>
Iterator ch_inplace_lee(Iterator first, Iterator last, const Traits& traits = Traits()) {
  const auto geometry = detail::geometry_of(traits);
  if (first == last) return last;
  const auto [smallest, largest] = detail::find_extremes(first, last, geometry);
  if (smallest == largest) return first + 1;
  const auto size = last - first;
  auto largest_index = (largest - smallest + size) % size;
  std::rotate(first, smallest, last);
  if (detail::runs_clockwise(first, last, geometry)) {
    std::reverse(first + 1, last);
    largest_index = size - largest_index;
  }
  return detail::join_chains(detail::Sides<Iterator>{first, first + largest_index, last}, geometry,
                             [](Iterator from, Iterator end, const auto& to, const auto& order) {
                               return detail::one_stack_chain(from, end, to, order);
                             });
}

}  // namespace snughull
