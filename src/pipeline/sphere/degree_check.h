#pragma once

#include <string>

#include "io/reading.h"

namespace snughull::pipeline {

/// Throws `io::Input_error` for input that `--sphere` cannot take.
class Degree_check {
 public:
  /// The CRS so far must be in degrees, if there is one.
  void check_crs(const io::Read_context& findings);

  /// The same, and every point must be on the sphere.
  void check(const io::Point_block& block, const io::Read_context& findings);

 private:
  std::string accepted_crs_;
};

}  // namespace snughull::pipeline
