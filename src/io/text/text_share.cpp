#include "io/text/text_share.h"

#include <algorithm>

namespace snughull::io {
namespace {

/// Shares are cut in the text after this, which the title and the header are surely within.
constexpr std::uint64_t undivided_start = 1 << 16;

/// Where the first line that starts after `offset` does. Only a line feed can be trusted to end
/// one.
std::uint64_t next_line_start(Byte_source& bytes, std::uint64_t offset) {
  const std::uint64_t size = *bytes.file_size();
  for (constexpr std::size_t step = 4096; offset < size; offset += step) {
    bytes.seek(offset, size);
    if (const std::size_t end = bytes.peek(step).find('\n'); end != std::string_view::npos)
      return offset + end + 1;
  }
  return size;
}

}  // namespace

void take_share(Byte_source& bytes, Share share, Layout& layout) {
  const auto early_lines = std::ranges::count(bytes.peek(undivided_start), '\n');
  const std::uint64_t size = *bytes.file_size();
  if (layout.promise || layout.first_data_line() > 1 + static_cast<std::uint64_t>(early_lines))
    throw Cannot_divide();
  const auto cut = [&](std::uint64_t offset) {
    return next_line_start(bytes, std::max(offset, undivided_start));
  };
  const std::uint64_t first = share.index == 0 ? 0 : cut(share.first_of(size));
  const std::uint64_t last = cut(share.last_of(size));
  bytes.seek(first, last);
  if (share.index > 0) layout.headings.clear();
}

}  // namespace snughull::io
