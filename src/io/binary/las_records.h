#pragma once

// Where the point records of a LAS or LAZ file come from.

#include <memory>
#include <span>
#include <string>

#include "io/binary/las_header.h"
#include "io/reading.h"

namespace snughull::io {

class Las_records {
 public:
  virtual ~Las_records() = default;

  /// Whole once `has_whole_header`; until then the CRS may be yet to come.
  const Las_header& header() const { return header_; }
  virtual bool has_whole_header() const { return true; }

  /// At most once, before `read`.
  virtual void start_at(std::uint64_t point) = 0;

  /// Fills the room with whole records, or throws. What follows the source's id may be left out.
  virtual void read(std::span<char> room) = 0;

  /// Reads whole records out of turn, where that is cheap. Returns whether it did.
  virtual bool read_at(std::uint64_t /*point*/, std::span<char> /*room*/) const { return false; }

  /// After the file's last point.
  virtual void finish() = 0;

 protected:
  Las_header header_;
};

/// Throws `Input_error` if the build has no LASzip.
std::unique_ptr<Las_records> open_laz_records(Bytes bytes, const std::string& path,
                                              Read_context& context);

}  // namespace snughull::io
