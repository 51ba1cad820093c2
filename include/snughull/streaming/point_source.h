#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <span>
#include <type_traits>

namespace snughull {

/// Points that can be read in blocks, again and again. `read(block)` fills the front of the block
/// and returns how many points that took, 0 only at the end. After `rewind()` the same points must
/// come in the same order.
template <class Source>
concept Point_source = std::default_initializable<typename Source::Point_2> &&
                       std::copy_constructible<typename Source::Point_2> &&
                       std::is_copy_assignable_v<typename Source::Point_2> &&
                       requires(Source& source, std::span<typename Source::Point_2> block) {
                         { source.read(block) } -> std::convertible_to<std::size_t>;
                         source.rewind();
                       };

/// A `Point_source` of the points of `Traits`.
template <class Source, class Traits>
concept Point_source_for =
    Point_source<Source> && std::same_as<typename Source::Point_2, typename Traits::Point_2>;

/// A `Point_source` over a range, which must outlive it.
template <std::forward_iterator Iterator>
class Range_source {
 public:
  using Point_2 = std::iter_value_t<Iterator>;  ///< The point type.

  /// Starts at `first`.
  Range_source(Iterator first, Iterator last) : first_(first), next_(first), last_(last) {}

  /// See `Point_source`.
  std::size_t read(std::span<Point_2> block) {
    std::size_t size = 0;
    for (; size < block.size() && next_ != last_; ++next_) block[size++] = *next_;
    return size;
  }

  /// See `Point_source`.
  void rewind() { next_ = first_; }

 private:
  Iterator first_;
  Iterator next_;
  Iterator last_;
};

/// What a streaming algorithm used.
struct Stream_costs {
  std::uint64_t passes = 0;         ///< Over the source or a tape.
  std::uint64_t peak_points = 0;    ///< The most that were in memory at once, tapes aside.
  std::uint64_t bytes_written = 0;  ///< To tapes.
};

/// The end of a streaming algorithm's output, and its costs.
template <class Output>
struct Stream_result : Stream_costs {
  Output out;  ///< Past the last vertex.
};

}  // namespace snughull
