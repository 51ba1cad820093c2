#pragma once

#include <snughull/polyline/detail/melkman.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <iterator>

namespace snughull::detail {

/// The store of section 3.2 of Brönnimann and Chan: a doubly linked list of blocks whose links are
/// written in the order of their points. No point is lost.
///
///   first_   blocks_end_  holes_
///   | blocks | discarded  | a hole for each point outside the array | not yet seen |
///
/// A block is an anchor and then pairs, counterclockwise. A pair that turns right as seen from the
/// anchor has been swapped, and is a 1 bit. If the path is not simple, the points need not be in
/// convex position and a link may read as anything, so each is clamped to the existing blocks.
template <class Iterator, class Geometry>
class Linked_block_store {
  using Point = std::iter_value_t<Iterator>;
  static constexpr int max_link_bits = 44;  // More blocks than 2^51 points would fill.

 public:
  static constexpr std::ptrdiff_t max_block_size = 4 * max_link_bits + 1;

  Linked_block_store(Iterator first, Iterator holes, Iterator last, const Geometry& geometry)
      : first_(first),
        blocks_end_(first),
        holes_(holes),
        geometry_(geometry),
        link_bits_(std::clamp<int>(
            static_cast<int>(std::bit_width(static_cast<std::size_t>(last - first) / 8)), 2,
            max_link_bits)) {}

  std::ptrdiff_t block_size() const { return 4 * link_bits_ + 1; }
  bool empty() const { return blocks_ == 0; }
  void discard(Point&& p) { *holes_++ = std::move(p); }

  Iterator append(Point&& p) {
    if (blocks_end_ != holes_) *holes_ = std::ranges::iter_move(blocks_end_);
    ++holes_;
    *blocks_end_ = std::move(p);
    return ++blocks_end_;
  }

  void put(End end, auto& stack) {
    if (end == front) std::reverse(stack.begin(), stack.begin() + block_size());
    std::for_each_n(stack.begin(), block_size(), [this](Point& p) { append(std::move(p)); });
    stack.erase(stack.begin(), stack.begin() + block_size());
    const std::ptrdiff_t added = blocks_++;
    if (added == 0) {
      ends_[other(end)] = added;
    } else {
      write_link(added, other(end), ends_[end]);
      write_link(std::min(ends_[end], added), end, added);
    }
    ends_[end] = added;
  }

  void get(End end, auto& stack, const Point& /*apex*/) {
    detach_to(end, blocks_ - 1, blocks_ > 1);
    const Iterator start = block(--blocks_);
    if (end == front) std::reverse(start, blocks_end_);
    for (Iterator p = start; p != blocks_end_; ++p) stack.push_back(std::ranges::iter_move(p));
    // The last discarded points fill the gap.
    const std::ptrdiff_t filling = std::min<std::ptrdiff_t>(block_size(), holes_ - blocks_end_);
    std::move(holes_ - filling, holes_, start);
    blocks_end_ = start;
    holes_ -= block_size();
  }

  void unload(const Point& /*apex*/) {
    for (std::ptrdiff_t place = 0; place < blocks_; ++place)
      detach_to(front, place, place + 1 < blocks_);
  }

 private:
  Iterator block(std::ptrdiff_t index) const { return first_ + index * block_size(); }

  Iterator pair_of(std::ptrdiff_t index, End towards, int bit) const {
    return block(index) + (1 + 2 * ((towards == front ? 0 : link_bits_) + bit));
  }

  bool read_bit(std::ptrdiff_t index, Iterator pair) const {
    return detail::is_below(geometry_, *block(index), pair[0], pair[1]);
  }

  std::ptrdiff_t read_link(std::ptrdiff_t index, End towards) const {
    std::ptrdiff_t link = 0;
    for (int bit = 0; bit < link_bits_; ++bit) {
      link |= std::ptrdiff_t{read_bit(index, pair_of(index, towards, bit))} << bit;
    }
    return std::min(link, blocks_ - 1);
  }

  void write_link(std::ptrdiff_t index, End towards, std::ptrdiff_t link) {
    for (int bit = 0; bit < link_bits_; ++bit) {
      const Iterator pair = pair_of(index, towards, bit);
      if (read_bit(index, pair) != ((link >> bit & 1) != 0)) std::iter_swap(pair, pair + 1);
    }
  }

  /// Takes the block at that end off the list, restores the order of its points, and exchanges it
  /// with the listed block at `place`.
  void detach_to(End end, std::ptrdiff_t place, bool others_remain) {
    const std::ptrdiff_t detached = std::min(ends_[end], blocks_ - 1);
    if (others_remain) ends_[end] = read_link(detached, other(end));
    for (const End towards : {front, back}) write_link(detached, towards, 0);
    if (detached == place) return;
    std::swap_ranges(block(place), block(place + 1), block(detached));
    for (const End towards : {front, back}) {
      if (ends_[towards] == place) {
        ends_[towards] = detached;
      } else {
        write_link(read_link(detached, towards), other(towards), detached);
      }
    }
  }

  Iterator first_;
  Iterator blocks_end_;
  Iterator holes_;
  Geometry geometry_;
  int link_bits_;
  std::ptrdiff_t blocks_ = 0;
  std::array<std::ptrdiff_t, 2> ends_{};
};

}  // namespace snughull::detail
