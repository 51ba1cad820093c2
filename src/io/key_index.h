#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/binary/little_endian.h"

namespace snughull::io {

/// Numbers distinct strings from 0, in under 24 bytes each besides their text. A map of strings
/// takes 100, which is most of what a group of one point costs.
class Key_index {
 public:
  std::size_t size() const { return ends_.size(); }

  std::string_view operator[](std::size_t number) const {
    const auto end = ends_.begin() + static_cast<std::ptrdiff_t>(number);
    const std::size_t start = number == 0 ? 0 : *std::prev(end);
    return {text_.data() + start, *end - start};
  }

  std::optional<std::uint32_t> find(std::string_view key) const {
    const std::uint32_t number = slots_[slot_of(key)];
    return number == vacant ? std::nullopt : std::optional(number);
  }

  /// The key must be new, and there must be fewer than 2^32 - 1.
  void add(std::string_view key) {
    ends_.push_back(text_.append(key).size());
    std::size_t placed = size() - 1;
    if (2 * size() > slots_.size()) {
      slots_.assign(2 * slots_.size(), vacant);
      placed = 0;
    }
    for (; placed < size(); ++placed)
      slots_[slot_of((*this)[placed])] = static_cast<std::uint32_t>(placed);
  }

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;

  /// All the bytes of a key of up to eight, in some arrangement; of a longer one, the last eight.
  static std::uint64_t last_word_of(std::string_view key) {
    const std::size_t size = key.size();
    if (size >= 8) return number_at<std::uint64_t>(key, size - 8);
    if (size >= 4)
      return std::uint64_t{number_at<std::uint32_t>(key, 0)} << 32 |
             number_at<std::uint32_t>(key, size - 4);
    const auto byte = [key](std::size_t i) {
      return std::uint64_t{number_at<std::uint8_t>(key, i)};
    };
    return size == 0 ? 0 : byte(0) << 16 | byte(size / 2) << 8 | byte(size - 1);
  }

  static std::uint64_t mixed(std::uint64_t word) {
    const __uint128_t product = __uint128_t{word} * 0x9E37'79B9'7F4A'7C15;
    return static_cast<std::uint64_t>(product ^ product >> 64);
  }

  /// Linear probing in a table that is at most half full. Most keys are short, and for them the
  /// calls of `std::hash` and `memcmp` would take most of the time.
  std::size_t slot_of(std::string_view key) const {
    const std::uint64_t word = last_word_of(key);
    std::uint64_t hash = mixed(word) + key.size();
    for (std::size_t i = 0; i + 8 < key.size(); i += 8)
      hash = mixed(hash ^ number_at<std::uint64_t>(key, i));
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t slot = mixed(hash) & mask;; slot = (slot + 1) & mask) {
      if (slots_[slot] == vacant) return slot;
      const std::string_view other = (*this)[slots_[slot]];
      if (other.size() == key.size() && last_word_of(other) == word &&
          (key.size() <= 8 || other == key))
        return slot;
    }
  }

  std::string text_;
  std::deque<std::size_t> ends_;
  std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(16, vacant);
};

}  // namespace snughull::io
