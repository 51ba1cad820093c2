#pragma once

// The parts of a LAS file round its point records.

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "io/binary/las_crs.h"
#include "io/byte_source.h"

namespace snughull::io {

struct Las_header {
  int minor_version = 0;
  int point_format = 0;
  bool is_compressed = false;
  std::uint32_t chunk_size = 0;  ///< In points, if it is compressed in chunks of one size.
  std::size_t record_size = 0;
  std::uint64_t point_count = 0;
  std::uint64_t points_offset = 0;
  std::array<double, 3> scale{};
  std::array<double, 3> offset{};
  std::uint64_t extended_offset = 0;  ///< Of the records after the points; 0 if there are none.
  std::uint32_t extended_count = 0;
  std::uint64_t waveform_offset = 0;              ///< 0 if the file holds no waveforms.
  std::array<std::array<double, 2>, 2> bounds{};  ///< The greatest and the least x, and y.
  Las_crs_records crs;                            ///< From the records read so far.

  /// The coordinate of a stored integer.
  double real(std::int32_t stored, std::size_t axis) const {
    return stored * scale[axis] + offset[axis];
  }

  /// Of a file that is not compressed.
  std::uint64_t points_end() const { return points_offset + point_count * record_size; }
};

/// By a file's first 105 bytes.
bool starts_laz(std::string_view start);

/// Reads and checks all that precedes the points.
Las_header read_las_header(Byte_source& bytes);

/// Throws if there are more points than the header counts. The stream must be just after those.
void check_end_of_points(Byte_source& bytes, const Las_header& header);

/// Reads the records that follow the points. The stream must be at `position`.
void read_extended_records(Byte_source& bytes, std::uint64_t position, Las_header& header);

[[noreturn]] void throw_truncated_las(const std::string& file, const Las_header& header,
                                      std::uint64_t whole_records);

}  // namespace snughull::io
