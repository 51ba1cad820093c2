#pragma once

// The last step: each hull's result goes to the writer, and the job's warnings and figures follow.

#include <cstdint>
#include <memory>
#include <span>

#include "io/output_file.h"
#include "io/writers/writers.h"
#include "pipeline/group.h"
#include "pipeline/sphere/sphere.h"
#include "pipeline/warnings/warnings.h"

namespace snughull::pipeline {

class Output {
 public:
  /// All three must outlive it.
  Output(const Job& job, io::Read_context& findings, const Listener& listener);

  /// Says that the fields and the CRS are final, so that a writer need not hold results back.
  void settle();

  void write(Hull hull);

  /// Commits the output, and takes the findings.
  Summary finish(std::uint64_t points, std::span<const Point_2d> sample, const Stream_costs& costs);

 private:
  io::Result shaped(Hull hull);

  const Job& job_;
  io::Read_context& findings_;
  const Listener& listener_;
  io::Output_file file_;
  std::unique_ptr<io::Result_writer> writer_;
  bool is_settled_ = false;
  Globe_watch globe_;
  Spherical_results spherical_;
  std::uint64_t hulls_ = 0;
  std::uint64_t vertices_ = 0;
  std::uint64_t points_in_hulls_ = 0;
};

}  // namespace snughull::pipeline
