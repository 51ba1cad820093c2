#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>
#include <vector>

#include "io/reading.h"

namespace snughull::test {

inline void require(bool holds) {
  if (!holds) std::abort();
}

/// The first byte of a case chooses the options.
inline io::Read_options options_from(std::uint8_t bits) {
  io::Read_options options;
  options.skip_invalid = (bits & 1) != 0;
  options.exact = (bits & 6) == 6;
  options.keep_z = (bits & 8) != 0;
  options.per_feature = (bits & 48) == 16;
  if ((bits & 48) == 32) options.group_by = {"1"};
  options.decimal = static_cast<io::Decimal_mark>((bits >> 6) % 3);
  return options;
}

inline void require_sound(const io::Point_block& block, const io::Read_options& options) {
  const std::size_t size = block.xy.size();
  require(block.z.size() == (options.keep_z ? size : 0) &&
          block.exact.size() == (options.exact ? size : 0));
  for (const Point_2d p : block.xy)
    require(options.exact || (std::isfinite(p.x) && std::isfinite(p.y)));
}

/// Any bytes must give sound blocks or an `Input_error`.
inline void read_all(std::string bytes, const io::Read_options& options) {
  io::Read_context context{options};
  try {
    const io::Reader reader = io::open_reader(io::open_text("in", std::move(bytes)), context);
    for (io::Point_block block; reader->read(block);) {
      require_sound(block, options);
      require(block.group.size() == (options.has_groups() ? block.xy.size() : 0));
      for (const std::uint32_t group : block.group) require(group < context.groups.size());
    }
  } catch (const io::Input_error& error) {
    require(*error.what() != '\0');
  }
}

}  // namespace snughull::test
