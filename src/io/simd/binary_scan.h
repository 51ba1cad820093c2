#pragma once

// The vector code for binary formats, behind plain functions.

#include <snughull/kernel/point_2d.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>

namespace snughull::io::simd {

bool all_finite(std::span<const Point_2d> points);

/// Of the first four 32-bit integers of some records.
struct Record_bounds {
  std::array<std::int32_t, 4> least;
  std::array<std::int32_t, 4> greatest;
  std::array<std::int32_t, 4> any_bits;
};

inline constexpr std::size_t bounded_run = 32;

/// Fills `bounds`, each for the next `bounded_run` records.
void find_bounds(const char* records, std::size_t record_size, std::span<Record_bounds> bounds);

}  // namespace snughull::io::simd
