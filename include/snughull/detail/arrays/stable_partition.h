#pragma once

#include <snughull/detail/arrays/bounded_stack.h>

#include <algorithm>
#include <bit>
#include <cstddef>
#include <iterator>

namespace snughull::detail {

/// One element tells a block's kind, and 63 can spell any rank: the log n of the space bound.
inline constexpr std::ptrdiff_t partition_block = 64;

/// Regroups a range into blocks of one kind each, keeping the order within both kinds.
///
///   first         blocks_end_ trues_end_        next
///   | pure blocks | trues     | as many holes as falses_ holds | not yet seen |
template <class Iterator>
class Block_gatherer {
 public:
  explicit Block_gatherer(Iterator first) : blocks_end_(first), trues_end_(first) {}
  Block_gatherer(const Block_gatherer&) = delete;
  Block_gatherer& operator=(const Block_gatherer&) = delete;

  /// Fills the holes, so that a throwing predicate loses nothing either.
  ~Block_gatherer() { std::move(falses_.begin(), falses_.end(), trues_end_); }

  void take(Iterator next, bool is_true) {
    if (is_true) {
      if (next != trues_end_) *trues_end_ = std::ranges::iter_move(next);
      if (++trues_end_ - blocks_end_ == partition_block) blocks_end_ = trues_end_;
      return;
    }
    falses_.push_back(std::ranges::iter_move(next));
    if (std::ssize(falses_) < partition_block) return;
    std::move_backward(blocks_end_, trues_end_, trues_end_ + partition_block);
    trues_end_ += partition_block;
    blocks_end_ = std::move(falses_.begin(), falses_.end(), blocks_end_);
    falses_.clear();
  }

  Iterator blocks_end() const { return blocks_end_; }
  Iterator trues_end() const { return trues_end_; }

 private:
  Iterator blocks_end_;
  Iterator trues_end_;
  Bounded_stack<std::iter_value_t<Iterator>, partition_block> falses_;
};

/// Stably moves the `major` blocks whose elements satisfy `is_major` before the `minor` others,
/// which must not be more. `block(i)` is the start of block i.
///
/// Swapping the major blocks into place keeps their order, but scrambles the minor ones. So minor
/// block r first records r in binary, by exchanging elements with major block r.
template <class Block, class Is_major>
void partition_blocks(Block block, std::ptrdiff_t major, std::ptrdiff_t minor, Is_major is_major) {
  const int bits = static_cast<int>(std::bit_width(static_cast<std::size_t>(minor)));
  const auto exchange_digits = [&](std::ptrdiff_t a, std::ptrdiff_t b, std::ptrdiff_t rank) {
    for (int bit = 0; bit < bits; ++bit) {
      if ((rank >> bit & 1) != 0) std::iter_swap(block(a) + (1 + bit), block(b) + (1 + bit));
    }
  };
  const auto rank_of = [&](std::ptrdiff_t i) {
    std::ptrdiff_t rank = 0;
    for (int bit = 0; bit < bits; ++bit) rank |= std::ptrdiff_t{is_major(block(i)[1 + bit])} << bit;
    return rank;
  };
  const auto swap_blocks = [&](std::ptrdiff_t a, std::ptrdiff_t b) {
    if (a != b) std::swap_ranges(block(a), block(a) + partition_block, block(b));
  };

  for (std::ptrdiff_t rank = 0, a = 0, b = 0; rank < minor; ++rank) {
    while (!is_major(*block(a))) ++a;
    while (is_major(*block(b))) ++b;
    exchange_digits(a++, b++, rank);
  }
  for (std::ptrdiff_t placed = 0, i = 0; placed < major; ++i) {
    if (is_major(*block(i))) swap_blocks(placed++, i);
  }
  for (std::ptrdiff_t i = 0; i < minor; ++i) {
    for (std::ptrdiff_t rank = rank_of(major + i); rank != i; rank = rank_of(major + i)) {
      swap_blocks(major + i, major + rank);
    }
    exchange_digits(i, major + i, i);
  }
}

/// See `inplace_stable_partition`.
template <class Iterator, class Predicate>
Iterator stable_partition(Iterator first, Iterator last, Predicate predicate) {
  const auto is_true = [&predicate](auto&& element) -> bool { return predicate(element); };
  Iterator blocks_end = first;
  Iterator trues_end = first;
  {
    Block_gatherer<Iterator> gatherer(first);
    for (Iterator next = first; next != last; ++next) gatherer.take(next, is_true(*next));
    blocks_end = gatherer.blocks_end();
    trues_end = gatherer.trues_end();
  }
  const std::ptrdiff_t blocks = (blocks_end - first) / partition_block;
  const auto block = [first](std::ptrdiff_t i) { return first + i * partition_block; };
  std::ptrdiff_t trues = 0;
  for (std::ptrdiff_t i = 0; i < blocks; ++i) trues += is_true(*block(i));

  // False blocks that are the majority go to the front of the row read backwards.
  const bool forwards = 2 * trues >= blocks;
  const std::ptrdiff_t major = forwards ? trues : blocks - trues;
  detail::partition_blocks([&](std::ptrdiff_t i) { return block(forwards ? i : blocks - 1 - i); },
                           major, blocks - major,
                           [&](auto&& element) { return is_true(element) == forwards; });
  return std::rotate(block(trues), blocks_end, trues_end);
}

}  // namespace snughull::detail
