#pragma once

// What `--sphere` changes in each step.

#include <optional>
#include <string>

#include "pipeline/geodesic_measures.h"
#include "pipeline/group.h"
#include "pipeline/hull.h"

namespace snughull::pipeline {

/// Its hull for the whole sphere is the two poles, which no other hull is. So that one merges as
/// any other does.
template <class Point>
Method<Point> spherical_method();

bool is_whole_sphere(const io::Shape& hull);

/// Makes results of spherical hulls.
class Spherical_results {
 public:
  /// Both must outlive it.
  Spherical_results(const Job& job, const io::Read_context& findings)
      : job_(job), findings_(findings) {}

  io::Result result_of(Hull hull);

  /// Warns of whole spheres. Throws if the final CRS does not fit the results so far.
  void finish();

 private:
  const Ellipsoid& ellipsoid();
  std::vector<double> measures_of(const io::Shape& hull);
  io::Shape shape_of_whole_sphere();

  const Job& job_;
  const io::Read_context& findings_;
  Degree_check degrees_;
  std::string crs_;
  std::optional<Ellipsoid> ellipsoid_;  // Of `crs_`, once it has been used.
  std::uint64_t whole_spheres_ = 0;
  std::uint64_t doubtful_areas_ = 0;
};

}  // namespace snughull::pipeline
