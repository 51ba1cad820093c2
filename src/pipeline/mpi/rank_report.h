#pragma once

// What one rank has found, on its way to rank 0.

#include <cstdint>
#include <string>
#include <vector>

#include "pipeline/group.h"

namespace snughull::pipeline {

struct Rank_report {
  struct Sent_hull {
    std::vector<io::Vertex> vertices;
    std::uint64_t input_points = 0;
    Longitudes longitudes;
    std::string file;
  };

  io::Read_context findings;  ///< Without its options and groups.
  std::vector<std::string> warnings;
  std::uint64_t points = 0;
  std::vector<Point_2d> sample;
  Stream_costs costs;
  std::vector<Sent_hull> hulls;
};

/// All ranks run one program, so numbers travel as their bytes.
std::string packed(const Rank_report& report);
Rank_report unpacked(const std::string& bytes);

}  // namespace snughull::pipeline
