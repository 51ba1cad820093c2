#pragma once

/// \file
/// An exact certifier. It computes no hull, and shares only the predicates with the algorithms.

#include <snughull/kernel/geometry.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <string_view>
#include <vector>

namespace snughull {

/// Why a ring is not the hull of some points.
enum class Hull_fault : std::uint8_t {
  none,
  repeated_vertex,
  collinear_vertex,
  reflex_vertex,
  winds_twice,
  point_outside,
  foreign_vertex,
};

/// A phrase such as "a point lies outside the hull".
inline std::string_view to_string(Hull_fault fault) {
  constexpr std::array<std::string_view, 7> phrases{"the hull is right",
                                                    "a vertex is repeated",
                                                    "a vertex is in line with its neighbours",
                                                    "a vertex is reflex",
                                                    "the ring winds twice or more",
                                                    "a point lies outside the hull",
                                                    "a vertex is not an input point"};
  return phrases.at(static_cast<std::size_t>(fault));
}

/// Whether a hull may have vertices inside its edges.
enum class Collinear_vertices : std::uint8_t { forbidden, allowed };

/// The first fault found. Those of the ring alone come before those that involve the points.
template <class Point>
struct Hull_verdict {
  Hull_fault fault = Hull_fault::none;  ///< What is wrong.
  std::optional<Point> witness;         ///< The point outside, or else the vertex at fault.
  std::uint64_t position = 0;  ///< The witness's, among the points or in the ring as given.

  /// Whether the hull is right.
  explicit operator bool() const { return fault == Hull_fault::none; }
};

/// Checks a ring against points that arrive one by one, in O(log h) each and O(h) memory. The ring
/// may start anywhere, run either way and repeat its first point at the end.
template <Hull_traits_2 Traits>
class Hull_checker_2 {
 public:
  using Point_2 = typename Traits::Point_2;  ///< The point type.

  /// Checks the ring itself, in O(h log h).
  template <Input_iterator_for<Traits> Iterator>
  Hull_checker_2(Iterator first, Iterator last,
                 Collinear_vertices collinear = Collinear_vertices::forbidden,
                 const Traits& traits = Traits())
      : traits_(traits) {
    for (; first != last; ++first) ring_.push_back(*first);
    detail::require_finite(geometry(), ring_.begin(), ring_.end());
    if (ring_.size() > 1 && detail::equal(geometry(), ring_.front(), ring_.back()))
      ring_.pop_back();
    sorted_.resize(ring_.size());
    is_input_.resize(ring_.size());
    std::iota(sorted_.begin(), sorted_.end(), 0);
    std::ranges::sort(
        sorted_, [this](std::size_t i, std::size_t j) { return i < j ? !less(j, i) : less(i, j); });
    const auto twin = std::ranges::adjacent_find(
        sorted_, [this](std::size_t i, std::size_t j) { return !less(i, j); });
    for (std::size_t i = 0; ring_.size() > 1 && i < ring_.size(); ++i) {
      if (detail::equal(geometry(), ring_[before(i)], ring_[i]))
        blame_vertex(Hull_fault::repeated_vertex, i);
    }
    if (!ring_.empty()) check_shape(collinear);
    // A ring that winds twice comes back to its vertices, which is the lesser part of its fault.
    if (verdict_ && twin != sorted_.end()) blame_vertex(Hull_fault::repeated_vertex, twin[1]);
  }

  /// Takes the next input point.
  void add(const Point_2& p) {
    const auto exact = geometry();
    detail::require_finite(exact, p);
    const std::uint64_t position = points_++;
    if (!verdict_) return;
    if (!covers(p, exact)) verdict_ = {Hull_fault::point_outside, p, position};
    const auto match = std::ranges::partition_point(
        sorted_, [&](std::size_t i) { return exact.less(ring_[i], p); });
    if (match != sorted_.end() && !exact.less(p, ring_[*match])) is_input_[*match] = true;
  }

  /// Whether the ring is the hull of the points so far.
  Hull_verdict<Point_2> verdict() const {
    const auto foreign = static_cast<std::size_t>(
        std::find(is_input_.begin(), is_input_.end(), false) - is_input_.begin());
    if (!verdict_ || foreign == ring_.size()) return verdict_;
    return {Hull_fault::foreign_vertex, ring_[foreign], foreign};
  }

 private:
  auto geometry() const { return detail::geometry_of(traits_); }
  bool less(std::size_t i, std::size_t j) const { return geometry().less(ring_[i], ring_[j]); }
  std::size_t before(std::size_t i) const { return (i + ring_.size() - 1) % ring_.size(); }
  std::size_t after(std::size_t i) const { return (i + 1) % ring_.size(); }

  CGAL::Orientation turn_at(std::size_t i) const {
    return geometry().orientation(ring_[before(i)], ring_[i], ring_[after(i)]);
  }

  void blame_vertex(Hull_fault fault, std::size_t i) {
    if (verdict_ || fault < verdict_.fault) verdict_ = {fault, ring_[i], i};
  }

  /// A ring is convex if all its turns agree and it reverses its order just twice, at its smallest
  /// and at its largest vertex. Leaves the true corners in `fan_`, counterclockwise.
  void check_shape(Collinear_vertices collinear) {
    const CGAL::Orientation sense = turn_at(sorted_.front());
    fan_.push_back(sorted_.front());
    for (std::size_t i = after(sorted_.front()); i != sorted_.front(); i = after(i)) {
      const CGAL::Orientation turn = turn_at(i);
      const bool reverses = less(before(i), i) != less(i, after(i));
      if (turn != CGAL::COLLINEAR || i == sorted_.back()) fan_.push_back(i);
      if (turn != CGAL::COLLINEAR && turn != sense) {
        // If the ring doubles back at its smallest vertex, that is the fault.
        blame_vertex(
            sense == CGAL::COLLINEAR ? Hull_fault::collinear_vertex : Hull_fault::reflex_vertex,
            sense == CGAL::COLLINEAR ? sorted_.front() : i);
      }
      if (i == sorted_.back()) {
        if (turn == CGAL::COLLINEAR && sense != turn) blame_vertex(Hull_fault::collinear_vertex, i);
      } else if (turn == CGAL::COLLINEAR &&
                 (reverses || collinear == Collinear_vertices::forbidden)) {
        blame_vertex(Hull_fault::collinear_vertex, i);
      } else if (reverses) {
        blame_vertex(Hull_fault::winds_twice, i);
      }
    }
    if (sense == CGAL::RIGHT_TURN) std::reverse(fan_.begin() + 1, fan_.end());
  }

  /// Finds the triangle of the fan round the smallest vertex that `p` would have to be in.
  bool covers(const Point_2& p, const auto& exact) const {
    if (fan_.empty() || exact.less(p, ring_[fan_[0]]) || exact.less(ring_[sorted_.back()], p))
      return false;
    const auto side = [&](std::size_t from, std::size_t to) {
      return exact.orientation(ring_[from], ring_[to], p);
    };
    if (fan_.size() < 3) return side(fan_.front(), fan_.back()) == CGAL::COLLINEAR;
    if (side(fan_[0], fan_[1]) == CGAL::RIGHT_TURN || side(fan_[0], fan_.back()) == CGAL::LEFT_TURN)
      return false;
    const auto far = std::partition_point(fan_.begin() + 2, fan_.end() - 1, [&](std::size_t i) {
      return side(fan_[0], i) == CGAL::LEFT_TURN;
    });
    return side(far[-1], far[0]) != CGAL::RIGHT_TURN;
  }

  Traits traits_;
  std::vector<Point_2> ring_;
  std::vector<std::size_t> sorted_;
  std::vector<std::size_t> fan_;
  std::vector<bool> is_input_;
  std::uint64_t points_ = 0;
  Hull_verdict<Point_2> verdict_;
};

/// Whether `[hull_first, hull_last)` is exactly the hull of `[first, last)`, and if not, why. It
/// reads the points once, in O((n + h) log h) time, and takes any start, direction and closing
/// point.
template <class Iterator, class Hull_iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Input_iterator_for<Iterator, Traits> && Input_iterator_for<Hull_iterator, Traits>
Hull_verdict<typename Traits::Point_2> check_convex_hull_2(Iterator first, Iterator last,
                                                           Hull_iterator hull_first,
                                                           Hull_iterator hull_last,
                                                           Collinear_vertices collinear,
                                                           const Traits& traits = Traits()) {
  Hull_checker_2<Traits> checker(hull_first, hull_last, collinear, traits);
  for (; first != last; ++first) checker.add(*first);
  return checker.verdict();
}

/// The same, with no vertices allowed inside edges.
template <class Iterator, class Hull_iterator,
          Hull_traits_2 Traits = detail::Default_traits_for<Iterator>>
  requires Input_iterator_for<Iterator, Traits> && Input_iterator_for<Hull_iterator, Traits>
Hull_verdict<typename Traits::Point_2> check_convex_hull_2(Iterator first, Iterator last,
                                                           Hull_iterator hull_first,
                                                           Hull_iterator hull_last,
                                                           const Traits& traits = Traits()) {
  return snughull::check_convex_hull_2(first, last, hull_first, hull_last,
                                       Collinear_vertices::forbidden, traits);
}

}  // namespace snughull
