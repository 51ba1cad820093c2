#include "pipeline/warnings/longitudes.h"

#include <bit>

namespace snughull::pipeline {

int Longitudes::gap_at_antimeridian() const {
  const std::uint64_t occupied = bits_ % north;
  return std::countr_zero(occupied) + columns - static_cast<int>(std::bit_width(occupied));
}

int Longitudes::widest_other_gap() const {
  std::uint64_t occupied = bits_ % north;
  int widest = 0;
  for (occupied >>= std::countr_zero(occupied); occupied > 1;
       occupied >>= std::countr_zero(occupied)) {
    occupied >>= 1;
    widest = std::max(widest, std::countr_zero(occupied));
  }
  return widest;
}

bool Longitudes::cross_antimeridian() const {
  return are_degrees() && (bits_ & beyond_180) == 0 && widest_other_gap() >= columns / 4 &&
         widest_other_gap() > gap_at_antimeridian();
}

bool Longitudes::surround_a_pole() const {
  // A gap reaches into the columns at both its ends.
  return are_degrees() && (bits_ & (north | south)) != (north | south) &&
         std::max(widest_other_gap(), gap_at_antimeridian()) + 2 <= columns / 2;
}

}  // namespace snughull::pipeline
