#pragma once

#include <snughull/streaming/temporary_file.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "io/results.h"
#include "io/writers/detail/geometry_kind.h"

namespace snughull::io {

/// Bytes that are appended and read back. They stay in memory up to a megabyte, and then go to a
/// temporary file.
class Byte_spool {
 public:
  std::uint64_t size() const { return in_file_ + tail_.size(); }
  void append(std::span<const std::byte> bytes);
  void read_at(std::uint64_t offset, std::span<std::byte> bytes) const;

 private:
  std::optional<Temporary_file> file_;
  std::uint64_t in_file_ = 0;
  std::vector<std::byte> tail_;
};

/// Results that cannot be written yet, in memory that follows neither their number nor their size.
/// It keeps what is written of them, which is not their vertices' indices, and of exact numbers
/// only the spelling.
class Result_spool {
 public:
  void add(const Result& result);

  /// Visits the results in order. A result is valid only during its visit.
  void for_each(const std::function<void(const Result&)>& visit) const;

  const Geometry_census& census() const { return census_; }

 private:
  std::optional<Result> first_;  // Shares its vertices, so that one huge hull is not copied.
  Byte_spool others_;
  Geometry_census census_;
};

}  // namespace snughull::io
