#include "io/text/line_reader.h"

#include <algorithm>
#include <cstring>
#include <string>

#include "io/errors.h"

namespace snughull::io {
namespace {

constexpr std::size_t first_buffer_size = 1 << 17;

/// The first CR or LF from `at` on, or else the size. It searches a window at a time, so that a
/// text with only one of the two is not searched to its end for the other.
std::size_t find_line_end(std::string_view text, std::size_t at) {
  for (constexpr std::size_t window = 1024; at < text.size(); at += window) {
    const std::string_view part = text.substr(at, window);
    const std::size_t feed = part.find('\n');
    const std::size_t end = std::min(feed, part.substr(0, feed).find('\r'));
    if (end != std::string_view::npos) return at + end;
  }
  return text.size();
}

}  // namespace

std::optional<Line> Line_reader::line_at(std::size_t offset) {
  std::size_t end = find_line_end(unread_, offset);
  // The byte after a CR may be an LF.
  while (end + 1 >= unread_.size() && !is_exhausted_) {
    refill();
    end = find_line_end(unread_, end);
  }
  if (offset == unread_.size()) return std::nullopt;
  const std::size_t ending = unread_.substr(end).starts_with("\r\n") ? 2 : 1;
  return Line{offset, end, std::min(end + ending, unread_.size())};
}

void Line_reader::refill() {
  const std::size_t kept = unread_.size();
  const std::size_t largest = std::max(first_buffer_size, max_bytes_ + 3);
  if (kept == largest) {
    throw Input_error(
        bytes_->name() + ":" + std::to_string(number_) +
        ": the line, or a quoted cell that starts on it, is longer than the limit of " +
        std::to_string(max_bytes_) + " bytes");
  }
  if (kept > 0 && unread_.data() != buffer_.data())
    std::memmove(buffer_.data(), unread_.data(), kept);
  if (kept >= buffer_.size() / 2)
    buffer_.resize(std::clamp(2 * buffer_.size(), first_buffer_size, largest));
  const std::size_t size = bytes_->read({buffer_.data() + kept, buffer_.size() - kept});
  is_exhausted_ = kept + size < buffer_.size();
  unread_ = {buffer_.data(), kept + size};
}

}  // namespace snughull::io
