#pragma once

// Which records of a file make its `Point_block::preview`.

#include <algorithm>
#include <cstddef>
#include <cstdint>

namespace snughull::io {

/// Enough for several scan lines of a survey.
inline constexpr std::size_t preview_run = 2048;

/// Calls `visit(first_record)` for evenly spaced runs among the `count` records from `first` on,
/// the first and the last run included. They are at most a thirtieth of the records, and so few
/// that a disk need not seek for long.
template <class Visit>
void for_each_preview_run(std::uint64_t first, std::uint64_t count, Visit visit) {
  const std::uint64_t runs = std::min<std::uint64_t>(64, count / preview_run / 30);
  for (std::uint64_t i = 0; runs >= 2 && i < runs; ++i)
    visit(first + (count - preview_run) / (runs - 1) * i);
}

}  // namespace snughull::io
