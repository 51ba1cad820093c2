#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "io/back_off.h"
#include "io/binary/las_selection.h"
#include "io/simd/binary_scan.h"

namespace snughull::io {

/// Drops runs of LAS records by the box of their stored integers, before any becomes a point.
class Las_sieve {
 public:
  /// The header must outlive it.
  Las_sieve(const Las_header& header, Las_field withheld) : header_(header), withheld_(withheld) {}

  /// Takes whole runs of records. Removes each whose box the sieve covers, and returns where they
  /// were among the rest. It removes none if a point is withheld, or while few runs have been
  /// covered.
  std::vector<Point_block::Gap> remove_covered(std::span<char>& records,
                                               const Interior_sieve& sieve);

 private:
  bool is_covered(const simd::Record_bounds& run, const Interior_sieve& sieve) const;

  const Las_header& header_;
  Las_field withheld_;
  std::vector<simd::Record_bounds> bounds_;
  Back_off<32> back_off_;
};

}  // namespace snughull::io
