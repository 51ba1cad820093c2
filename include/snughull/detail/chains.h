#pragma once

// The pieces that the in-place algorithms share: Graham's scan, and the assembly of a hull from
// two chains (figure 2 of Brönnimann, Iacono, Katajainen, Morin, Morrison and Toussaint).

#include <snughull/kernel/geometry.h>

#include <algorithm>
#include <iterator>
#include <utility>

namespace snughull::detail {

/// Moves [first, last) down to begin at `to`, keeping its order, in `last - first` swaps. What it
/// displaces follows in no particular order. Returns the new end.
template <class Iterator>
Iterator move_down(Iterator to, Iterator first, Iterator last) {
  if (to == first) return last;
  for (; first != last; ++first, ++to) std::iter_swap(to, first);
  return to;
}

/// Pops the stack [bottom, stack_end) until it turns left to `p`. The bottom always stays.
template <class Iterator, class Point, class Geometry>
Iterator pop_until_left_turn(Iterator bottom, Iterator stack_end, const Point& p,
                             const Geometry& geometry) {
  while (stack_end - bottom > 1 &&
         geometry.orientation(stack_end[-2], stack_end[-1], p) != CGAL::LEFT_TURN) {
    --stack_end;
  }
  return stack_end;
}

/// Graham's scan. The non-empty range must be sorted, and its first point must differ from its
/// second. Moves the lower chain, with both ends, to the front, and returns its end.
template <class Iterator, class Geometry>
Iterator scan_lower_chain(Iterator first, Iterator last, const Geometry& geometry) {
  //  first        stack_end        next            last
  //  | chain so far | known interior | not yet seen |
  Iterator stack_end = first + 1;
  for (Iterator next = stack_end; next != last; ++next) {
    stack_end = detail::pop_until_left_turn(first, stack_end, *next, geometry);
    if (stack_end != next) std::iter_swap(stack_end, next);
    ++stack_end;
  }
  return stack_end;
}

/// Graham's scan of sorted points that lie strictly below the line from `*first` to `to`. The chain
/// starts with `*first` and leads to `to`, which stands outside the range and is left there.
template <class Iterator, class Point, class Geometry>
Iterator scan_towards(Iterator first, Iterator last, const Point& to, const Geometry& geometry) {
  return detail::pop_until_left_turn(first, detail::scan_lower_chain(first, last, geometry), to,
                                     geometry);
}

template <class Iterator>
void swap_to_ends(Iterator first, Iterator last, Iterator to_front, Iterator to_back) {
  std::iter_swap(first, to_front);
  std::iter_swap(last - 1, to_back == first ? to_front : to_back);
}

/// Swaps a smallest point of the non-empty range to its front and a largest to its back. Returns
/// whether they differ.
template <class Iterator, class Geometry>
bool place_extremes(Iterator first, Iterator last, const Geometry& geometry) {
  Iterator smallest = first;
  Iterator largest = first;
  for (Iterator next = first + 1; next != last; ++next) {
    if (geometry.less(*next, *smallest)) {
      smallest = next;
    } else if (geometry.less(*largest, *next)) {
      largest = next;
    }
  }
  if (smallest == largest) return false;
  detail::swap_to_ends(first, last, smallest, largest);
  return true;
}

/// The candidates for the two chains of a range that begins with its smallest point, a:
///
///   first           largest         last
///   | a | below ab  | b | above ab  | on ab |
template <class Iterator>
struct Sides {
  Iterator first;
  Iterator largest;
  Iterator last;
};

/// Turns `| a | below | above | on ab | b |` into `Sides`.
template <class Iterator>
Sides<Iterator> insert_largest(Iterator first, Iterator below_end, Iterator above_end,
                               Iterator last) {
  std::iter_swap(last - 1, above_end);
  std::iter_swap(above_end, below_end);
  return {first, below_end, above_end + 1};
}

/// Arranges a range as `Sides`, with one turn test a point. `place_extremes` must have succeeded.
template <class Iterator, class Geometry>
Sides<Iterator> split_by_line(Iterator first, Iterator last, const Geometry& geometry) {
  //  first       below_end   above_end   next           back
  //  | a | below | above     | on ab     | not yet seen | b |
  const Iterator back = last - 1;
  Iterator below_end = first + 1;
  Iterator above_end = below_end;
  for (Iterator next = first + 1; next != back; ++next) {
    const CGAL::Orientation side = geometry.orientation(*first, *back, *next);
    if (side == CGAL::COLLINEAR) continue;
    if (next != above_end) std::iter_swap(next, above_end);
    if (side == CGAL::RIGHT_TURN) std::iter_swap(above_end, below_end++);
    ++above_end;
  }
  return detail::insert_largest(first, below_end, above_end, last);
}

/// Solves both sides and joins them into the hull; returns its end.
///
/// `lower_chain(first, last, to, geometry)` gets a range that begins with the chain's first vertex
/// and otherwise lies strictly below the line from there to the point `to`, and between the two in
/// the geometry's order. It moves the chain, without `to`, to the front and returns its end.
template <class Iterator, class Geometry, class Lower_chain>
Iterator join_chains(Sides<Iterator> sides, const Geometry& geometry, Lower_chain lower_chain) {
  const Iterator lower_end = lower_chain(sides.first, sides.largest, *sides.largest, geometry);
  const Iterator upper_end =
      lower_chain(sides.largest, sides.last, *sides.first, detail::reversed(geometry));
  return detail::move_down(lower_end, sides.largest, upper_end);
}

/// The hull of any range, given a `lower_chain` as `join_chains` describes it.
template <class Iterator, class Geometry, class Lower_chain>
Iterator hull_from_chains(Iterator first, Iterator last, const Geometry& geometry,
                          Lower_chain lower_chain) {
  if (first == last) return last;
  if (!detail::place_extremes(first, last, geometry)) return first + 1;
  return detail::join_chains(detail::split_by_line(first, last, geometry), geometry, lower_chain);
}

}  // namespace snughull::detail
