#pragma once

// How the compiled measures read a ring of any point type: through a few cursors that each go
// round it, and give exact coordinates.

#include <snughull/measure/detail/exact_coordinates.h>

#include <array>
#include <cstddef>
#include <iterator>
#include <optional>

namespace snughull::detail {

/// Rotating calipers touch a hull in four places.
inline constexpr std::size_t cursor_count = 4;

/// Where a point stands in the caller's range, which may repeat it.
struct Positions {
  std::size_t first = 0;    ///< Of its first copy.
  std::size_t leaving = 0;  ///< Of the copy that another point follows.
};

/// What one pass finds out about a convex ring. Its corners are its strictly convex vertices.
struct Ring {
  std::size_t corners = 0;
  Positions start;  ///< Of the corner that is left first.
  bool is_clockwise = false;
  bool is_strict = true;  ///< Corner i is at position i.
  bool is_tame = true;    ///< Its coordinates are doubles that the floating-point filters can take.
};

/// `Coordinates` is `Point_2d` or `Rational_point`.
template <class Coordinates>
class Vertex_cursors {
 public:
  /// Unless `can_jump`, a cursor is cheap only while its positions do not decrease.
  virtual Coordinates at(std::size_t cursor, std::size_t position) = 0;

  std::size_t size = 0;
  bool can_jump = false;
  std::optional<Ring> ring;  ///< The first measure leaves it here for the others.

 protected:
  ~Vertex_cursors() = default;
};

template <class Traits>
using Cursors_for = Vertex_cursors<Exact_coordinates_for<Traits>>;

/// Each cursor keeps an iterator of its own, so that an iterator can cache what is near it.
template <std::forward_iterator Iterator, class Traits>
class Range_cursors final : public Cursors_for<Traits> {
 public:
  template <class Sentinel>
  Range_cursors(Iterator first, Sentinel last, const Traits& traits)
      : first_(first), traits_(traits), iterators_{first, first, first, first} {
    this->size = static_cast<std::size_t>(std::ranges::distance(first, last));
    this->can_jump = std::random_access_iterator<Iterator>;
  }

  Exact_coordinates_for<Traits> at(std::size_t cursor, std::size_t position) override {
    using Difference = std::iter_difference_t<Iterator>;
    const auto wanted = static_cast<Difference>(position);
    if constexpr (std::contiguous_iterator<Iterator>) {
      return detail::exact_coordinates(traits_, first_[wanted]);
    } else {
      Iterator& iterator = iterators_[cursor];
      auto current = static_cast<Difference>(std::exchange(positions_[cursor], position));
      if (!std::random_access_iterator<Iterator> && wanted < current) {
        iterator = first_;
        current = 0;
      }
      std::ranges::advance(iterator, wanted - current);
      return detail::exact_coordinates(traits_, *iterator);
    }
  }

 private:
  Iterator first_;
  const Traits& traits_;
  std::array<Iterator, cursor_count> iterators_;
  std::array<std::size_t, cursor_count> positions_{};
};

}  // namespace snughull::detail
