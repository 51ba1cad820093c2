#pragma once

// The records of a PLY file's elements, in text or in binary.

#include <cstddef>
#include <memory>
#include <string>

#include "io/ply/ply_header.h"
#include "io/reading.h"

namespace snughull::io {

/// A record's faults are `Invalid_value`s if the next record can still be found.
class Ply_records {
 public:
  virtual ~Ply_records() = default;

  /// Moves to the next record, which is of that element. Returns false if the file ends first.
  virtual bool next(const Ply_element& element) = 0;

  /// Of a property of the record that is no list. A number must be finite.
  virtual double number(std::size_t property) = 0;
  virtual std::string text(std::size_t property) = 0;

  /// Whether more than padding is left.
  virtual bool has_more() = 0;

  /// Such as ":12" for the record's line, if it has one.
  virtual std::string line() const = 0;
};

/// The stream must stand right after the header, and outlive the result.
std::unique_ptr<Ply_records> open_ply_records(Byte_source& bytes, const Ply_header& header,
                                              const Read_options& options);

}  // namespace snughull::io
