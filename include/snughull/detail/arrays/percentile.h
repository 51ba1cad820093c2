#pragma once

#include <cstdint>

namespace snughull::detail {

/// ⌊(count - 1) percent / 100⌋, where `percent` stands for the shortest decimal that reads as it.
/// It is 0 for no points. Throws `std::invalid_argument` unless `percent` is from 0 to 100.
/// It needs the default floating-point mode.
std::uint64_t percentile_position(std::uint64_t count, double percent);

}  // namespace snughull::detail
