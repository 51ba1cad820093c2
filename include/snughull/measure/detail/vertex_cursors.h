#pragma once

// How the compiled measures read a ring of any point type: through a few cursors that each go
// round it, and give exact coordinates.

#include <snughull/measure/detail/exact_coordinates.h>

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <iterator>
#include <optional>
#include <span>
#include <utility>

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
  /// It stays valid until the next call. Unless `can_jump`, a cursor is cheap only while its
  /// positions do not decrease.
  [[gnu::always_inline]] const Coordinates& point(std::size_t cursor, std::size_t position) {
    const Block& block = blocks_[cursor];
    if (position - block.start >= block.size) [[unlikely]] {
      load(cursor, position);
    }
    return points_[block.offset + (position - block.start)];
  }

  std::size_t size = 0;
  bool can_jump = false;
  std::optional<Ring> ring;  ///< The first measure leaves it here for the others.

 protected:
  /// Reading doubles in blocks takes the virtual call out of the measures' loops.
  static constexpr std::size_t max_block = std::same_as<Coordinates, Point_2d> ? 64 : 1;

  /// `block_size` is from 1 to `max_block`.
  explicit Vertex_cursors(std::size_t block_size = 1) : block_size_(block_size) {}
  ~Vertex_cursors() = default;

  virtual Coordinates at(std::size_t cursor, std::size_t position) = 0;

  virtual void fill(std::size_t cursor, std::size_t position, std::span<Coordinates> block) {
    for (Coordinates& p : block) p = at(cursor, position++);
  }

 private:
  /// The `size` points from position `start` are in `points_`, from `offset`.
  struct Block {
    std::size_t start = 0;
    std::size_t size = 0;
    std::size_t offset = 0;
  };

  [[gnu::noinline]] void load(std::size_t cursor, std::size_t position) {
    if (size <= block_size_) {
      fill(0, 0, std::span(points_).first(size));
      blocks_.fill({0, size, 0});  // One copy serves all cursors.
      return;
    }
    const Block block{position, std::min(block_size_, size - position), cursor * max_block};
    fill(cursor, position, std::span(points_).subspan(block.offset, block.size));
    blocks_[cursor] = block;
  }

  std::size_t block_size_;
  std::array<Block, cursor_count> blocks_;
  std::array<Coordinates, cursor_count * max_block> points_;
};

template <class Traits>
using Cursors_for = Vertex_cursors<Exact_coordinates_for<Traits>>;

/// Each cursor keeps an iterator of its own, so that an iterator can cache what is near it.
template <std::forward_iterator Iterator, class Traits>
class Range_cursors final : public Cursors_for<Traits> {
 public:
  template <class Sentinel>
  Range_cursors(Iterator first, Sentinel last, const Traits& traits)
      : Cursors_for<Traits>(Range_cursors::max_block),
        first_(first),
        traits_(traits),
        iterators_{first, first, first, first} {
    this->size = static_cast<std::size_t>(std::ranges::distance(first, last));
    this->can_jump = std::random_access_iterator<Iterator>;
  }

 private:
  using Coordinates = Exact_coordinates_for<Traits>;

  void fill(std::size_t cursor, std::size_t position, std::span<Coordinates> block) override {
    for (Coordinates& p : block) p = Range_cursors::at(cursor, position++);
  }

  Coordinates at(std::size_t cursor, std::size_t position) override {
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

  Iterator first_;
  const Traits& traits_;
  std::array<Iterator, cursor_count> iterators_;
  std::array<std::size_t, cursor_count> positions_{};
};

}  // namespace snughull::detail
