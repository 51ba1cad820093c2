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

/// Graham's scan of a non-empty sorted range. Moves the lower chain, with both ends, to the front,
/// and returns its end. If all points are equal, the chain may be two of them.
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

/// Whether `p` lies strictly to the right of the line from `from` to `to`.
[[gnu::always_inline]] inline bool is_below(const auto& geometry, const auto& from, const auto& to,
                                            const auto& p) {
  return geometry.orientation(from, to, p) == CGAL::RIGHT_TURN;
}

/// Swaps a smallest point of the non-empty range to its front.
template <class Iterator, class Geometry>
void place_smallest(Iterator first, Iterator last, const Geometry& geometry) {
  std::iter_swap(first, std::min_element(first, last, detail::less_of(geometry)));
}

template <class Iterator>
void swap_to_ends(Iterator first, Iterator last, Iterator to_front, Iterator to_back) {
  std::iter_swap(first, to_front);
  std::iter_swap(last - 1, to_back == first ? to_front : to_back);
}

/// The first smallest and the first largest point of a non-empty range. Throws on a point that is
/// not finite.
template <class Iterator, class Geometry>
std::pair<Iterator, Iterator> find_extremes(Iterator first, Iterator last,
                                            const Geometry& geometry) {
  Iterator smallest = first;
  Iterator largest = first;
  detail::require_finite(geometry, *first);
  for (Iterator next = first + 1; next != last; ++next) {
    detail::require_finite(geometry, *next);
    if (geometry.less(*next, *smallest)) {
      smallest = next;
    } else if (geometry.less(*largest, *next)) {
      largest = next;
    }
  }
  return {smallest, largest};
}

/// Swaps a smallest point of the non-empty range to its front and a largest to its back. Returns
/// whether they differ, and throws as `find_extremes` does.
template <class Iterator, class Geometry>
bool place_extremes(Iterator first, Iterator last, const Geometry& geometry) {
  const auto [smallest, largest] = detail::find_extremes(first, last, geometry);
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

enum class Bin { left, right, neither };

/// Sorts points into three bins as they are read from left to right.
///
///   first  left_end  right_end  next
///   | left | right   | neither  | not yet seen |
template <class Iterator>
struct Bins {
  Iterator left_end;
  Iterator right_end = left_end;

  void put(Iterator next, Bin bin) {
    if (bin == Bin::neither) return;
    if (next != right_end) std::iter_swap(next, right_end);
    if (bin == Bin::left) std::iter_swap(right_end, left_end++);
    ++right_end;
  }
};

/// Bins the points below the line from `a` to `b` left, and those above it right.
template <class Iterator, class Geometry>
Bins<Iterator> bin_by_line(Iterator first, Iterator last, const auto& a, const auto& b,
                           const Geometry& geometry) {
  Bins<Iterator> bins{first};
  for (; first != last; ++first) {
    const CGAL::Orientation side = geometry.orientation(a, b, *first);
    if (side != CGAL::COLLINEAR) bins.put(first, side == CGAL::RIGHT_TURN ? Bin::left : Bin::right);
  }
  return bins;
}

/// Arranges a range as `Sides`, after `place_extremes` has succeeded. `bin(first, last, a, b)` does
/// what `bin_by_line` does.
template <class Iterator, class Bin_by_line>
Sides<Iterator> split_by_line(Iterator first, Iterator last, Bin_by_line bin) {
  const Bins<Iterator> bins = bin(first + 1, last - 1, *first, last[-1]);
  std::iter_swap(last - 1, bins.right_end);
  std::iter_swap(bins.right_end, bins.left_end);
  return {first, bins.left_end, bins.right_end + 1};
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

/// The hull of any range, given a `lower_chain` as `join_chains` describes it. Throws on a point
/// that is not finite.
template <class Iterator, class Geometry, class Lower_chain>
Iterator hull_from_chains(Iterator first, Iterator last, const Geometry& geometry,
                          Lower_chain lower_chain) {
  if (first == last) return last;
  if (!detail::place_extremes(first, last, geometry)) return first + 1;
  const auto bin = [&geometry](const auto&... arguments) {
    return detail::bin_by_line(arguments..., geometry);
  };
  return detail::join_chains(detail::split_by_line(first, last, bin), geometry, lower_chain);
}

}  // namespace snughull::detail
