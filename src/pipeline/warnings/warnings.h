#pragma once

// What a job tells its user about results that may not be the ones that they wanted. All goes
// through `findings.warn`.

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "pipeline/group.h"
#include "pipeline/job.h"

namespace snughull::pipeline {

/// Of invalid and withheld records, and of an input with no points at all.
void warn_of_missing_points(const io::Read_context& findings, std::uint64_t points);

/// Of keys, from group `first` on, that differ only in Unicode normalisation, case or outer blanks.
void warn_of_similar_keys(const io::Read_context& findings, std::size_t first);

/// Of planar hulls of longitudes and latitudes that are far from the hull on the globe.
class Globe_watch {
 public:
  Globe_watch(const Job& job, const io::Read_context& findings) : job_(job), findings_(findings) {}

  /// `number` counts from 1.
  void observe(const Hull& hull, std::uint64_t number);
  /// For a shape other than the hull.
  void observe_bounding_shape(const io::Shape& shape);
  void warn() const;

 private:
  /// The first few of some hulls, and how many there are.
  struct Culprits {
    std::vector<std::string> names;
    std::uint64_t count = 0;
  };

  void add(Culprits& culprits, const Hull& hull, std::uint64_t number) const;
  std::string subject(const Culprits& culprits) const;

  const Job& job_;
  const io::Read_context& findings_;
  Culprits crossing_;
  Culprits round_a_pole_;
  bool has_degrees_ = false;
  bool last_has_degrees_ = false;
  std::uint64_t shapes_beyond_a_pole_ = 0;
};

}  // namespace snughull::pipeline
