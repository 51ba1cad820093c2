#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "io/byte_source.h"

namespace snughull::io {

/// Offsets from the first byte that is not consumed yet.
struct Line {
  std::size_t begin;
  std::size_t end;   ///< Of its text.
  std::size_t next;  ///< Past its LF, CRLF or CR.
};

/// Finds the lines of a text. A caller may look at several before it consumes them.
class Line_reader {
 public:
  /// Throws `Input_error` when it would have to hold more than `max_bytes`.
  Line_reader(Byte_source& bytes, std::size_t max_bytes) : bytes_(&bytes), max_bytes_(max_bytes) {}

  /// The text must outlive the reader.
  explicit Line_reader(std::string_view text) : unread_(text), is_exhausted_(true) {}

  /// The line that starts at `offset`, or nothing at the end. Earlier views become invalid.
  std::optional<Line> line_at(std::size_t offset);

  /// Whether fewer than `size` bytes are left. Earlier views become invalid.
  bool ends_within(std::size_t size) {
    if (unread_.size() < size && !is_exhausted_) refill();
    return unread_.size() < size;
  }

  /// Without the byte-order mark that each of several joined files may have brought.
  std::string_view text(Line line) const {
    const std::string_view all(unread_.data() + line.begin, line.end - line.begin);
    return all.substr(all.starts_with("\xEF\xBB\xBF") ? 3 : 0);
  }

  /// The bytes that are in memory and not consumed.
  std::string_view buffered() const { return unread_; }

  /// How many consumed bytes still lie in the buffer before those.
  std::size_t bytes_behind() const {
    return bytes_ == nullptr ? 0 : static_cast<std::size_t>(unread_.data() - buffer_.data());
  }

  /// That of the first line that is not consumed, from 1.
  std::uint64_t number() const { return number_; }

  void consume(std::size_t bytes, std::uint64_t lines) {
    unread_.remove_prefix(bytes);
    number_ += lines;
  }

 private:
  void refill();

  Byte_source* bytes_ = nullptr;
  std::size_t max_bytes_ = 0;
  Byte_buffer buffer_;
  std::string_view unread_;
  bool is_exhausted_ = false;
  std::uint64_t number_ = 1;
};

}  // namespace snughull::io
