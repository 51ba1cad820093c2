#pragma once

// One pass from a source to an output.

#include <snughull/streaming/detail/cost_meter.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>

namespace snughull::detail {

/// Larger blocks no longer make reading cheaper.
inline constexpr std::size_t max_stream_block = 4096;

/// Visits a source from its start, and returns the number of points.
template <class Source, class Visit>
std::uint64_t for_each_point(Source& source, std::size_t block_size, Cost_meter& meter,
                             Visit visit) {
  const std::size_t limit = std::clamp<std::size_t>(block_size, 1, max_stream_block);
  std::uint64_t count = 0;
  source.rewind();
  // The block grows, as making a full one of rational points would dwarf a pass over a short tape.
  for (std::size_t room = 8;; room *= 8) {
    Metered_vector<typename Source::Point_2> block(std::min(room, limit), meter);
    for (std::size_t size = 0; size < block.size() || block.size() == limit; count += size) {
      size = source.read(std::span(block));
      if (size == 0) return count;
      for (const auto& p : std::span(block).first(size)) visit(p);
    }
  }
}

/// Writes each point that it is called with. An output iterator need not be assignable.
template <class Output>
auto emitter_to(Output& out) {
  return [&out](const auto& vertex) {
    *out = vertex;
    ++out;
  };
}

[[noreturn]] inline void throw_source_changed() {
  throw std::runtime_error("snughull: the point source changed between passes");
}

}  // namespace snughull::detail
