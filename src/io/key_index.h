#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace snughull::io {

/// Numbers distinct strings from 0, in under 24 bytes each besides their text. A map of strings
/// takes 100, which is most of what a group of one point costs.
class Key_index {
 public:
  std::size_t size() const { return ends_.size(); }

  std::string_view operator[](std::size_t number) const {
    const std::size_t start = number == 0 ? 0 : ends_[number - 1];
    return std::string_view(text_).substr(start, ends_[number] - start);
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

  /// Linear probing in a table that is at most half full.
  std::size_t slot_of(std::string_view key) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = std::hash<std::string_view>()(key) & mask;
    while (slots_[slot] != vacant && (*this)[slots_[slot]] != key) slot = (slot + 1) & mask;
    return slot;
  }

  std::string text_;
  std::deque<std::size_t> ends_;
  std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(16, vacant);
};

}  // namespace snughull::io
