#include "io/binary/las_header.h"

#include <algorithm>
#include <cmath>

#include "io/binary/little_endian.h"
#include "io/errors.h"

namespace snughull::io {
namespace {

constexpr std::array<std::size_t, 5> header_sizes{227, 227, 227, 235, 375};
constexpr std::array<std::size_t, 11> record_sizes{20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};

[[noreturn]] void fail(const Byte_source& bytes, const std::string& cause) {
  throw Input_error(bytes.name() + ": " + cause);
}

std::string take_bytes(Byte_source& bytes, std::size_t size, const char* part) {
  std::string taken(size, '\0');
  if (bytes.read(taken) != size) fail(bytes, std::string("the file is truncated in its ") + part);
  return taken;
}

/// Reads one variable-length record, and returns its whole size.
std::uint64_t read_record(Byte_source& bytes, bool extended, Las_header& header) {
  constexpr std::uint64_t max_kept_size = 1 << 20;
  const std::string head = take_bytes(bytes, extended ? 60 : 54, "variable-length records");
  const std::uint64_t size =
      extended ? number_at<std::uint64_t>(head, 20) : number_at<std::uint16_t>(head, 20);
  const std::string user = head.substr(2, 16).c_str();
  const auto id = number_at<std::uint16_t>(head, 18);
  if (Las_crs_records::is_one(user, id) && size <= max_kept_size) {
    header.crs.add(user, id, take_bytes(bytes, size, "variable-length records"));
  } else if (user == "laszip encoded" && size >= 16 && size <= max_kept_size) {
    const std::string body = take_bytes(bytes, size, "variable-length records");
    const auto chunk_size = number_at<std::uint32_t>(body, 12);
    const bool has_chunks = number_at<std::uint16_t>(body, 0) >= 2;
    header.chunk_size = has_chunks && chunk_size != UINT32_MAX ? chunk_size : 0;
  } else if (!bytes.skip(size)) {
    fail(bytes, "the file is truncated in its variable-length records");
  }
  return head.size() + size;
}

void read_point_layout(const Byte_source& bytes, std::string_view head, Las_header& header) {
  header.point_format = number_at<std::uint8_t>(head, 104) & 0x3F;
  header.is_compressed = starts_laz(head);
  header.record_size = number_at<std::uint16_t>(head, 105);
  header.bounds = number_at<decltype(header.bounds)>(head, 179);
  if (header.point_format >= std::ssize(record_sizes)) {
    fail(bytes, "LAS has no point format " + std::to_string(header.point_format));
  }
  if (header.record_size < record_sizes[header.point_format]) {
    fail(bytes, "records of " + std::to_string(header.record_size) +
                    " bytes are too short for point format " + std::to_string(header.point_format));
  }
  for (std::size_t axis = 0; axis < 3; ++axis) {
    header.scale[axis] = number_at<double>(head, 131 + 8 * axis);
    header.offset[axis] = number_at<double>(head, 155 + 8 * axis);
    const double reach = 0x1p31 * std::abs(header.scale[axis]) + std::abs(header.offset[axis]);
    if (!std::isfinite(reach) || (header.scale[axis] == 0 && axis < 2)) {
      fail(bytes, std::string("the scale or offset of ") + "xyz"[axis] +
                      " is zero, too large or not a number");
    }
  }
}

}  // namespace

bool starts_laz(std::string_view start) {
  return start.size() > 104 && start.starts_with("LASF") && (start[104] & 0xC0) != 0;
}

Las_header read_las_header(Byte_source& bytes) {
  if (bytes.peek(4) != "LASF") fail(bytes, "this is not LAS: it does not begin with LASF");
  std::string head = take_bytes(bytes, header_sizes[0], "header");
  const int major = number_at<std::uint8_t>(head, 24);
  const int minor = number_at<std::uint8_t>(head, 25);
  if (major != 1 || minor > 4) {
    fail(bytes, "LAS " + std::to_string(major) + "." + std::to_string(minor) +
                    " is not supported; 1.0 to 1.4 are");
  }
  Las_header header;
  header.minor_version = minor;
  read_point_layout(bytes, head, header);
  std::uint64_t position = number_at<std::uint16_t>(head, 94);
  // Some writers of 1.3 leave out its one new field, which is not needed here.
  if (position < header_sizes[minor == 4 ? 4 : 0])
    fail(bytes, "the header is too short for its version");
  head += take_bytes(bytes, position - head.size(), "header");

  const auto encoding = number_at<std::uint16_t>(head, 6);
  header.crs.prefers_wkt = (minor == 4 && (encoding & 16) != 0) || header.point_format >= 6;
  if (minor >= 3 && position >= header_sizes[3])
    header.waveform_offset = number_at<std::uint64_t>(head, 227);
  header.points_offset = number_at<std::uint32_t>(head, 96);
  header.point_count = number_at<std::uint32_t>(head, 107);
  if (minor == 4) {
    const auto count = number_at<std::uint64_t>(head, 247);
    if (count != 0 && header.point_count != 0 &&
        header.point_count != static_cast<std::uint32_t>(count)) {
      fail(bytes, "the header's two point counts differ");
    }
    header.point_count = std::max(header.point_count, count);
    header.extended_count = number_at<std::uint32_t>(head, 243);
    header.extended_offset = header.extended_count == 0 ? 0 : number_at<std::uint64_t>(head, 235);
  }
  if (header.point_count > (UINT64_MAX >> 1) / header.record_size)
    fail(bytes, "the point count is impossible");

  for (auto records = number_at<std::uint32_t>(head, 100);
       records > 0 && position < header.points_offset; --records) {
    position += read_record(bytes, false, header);
  }
  if (position > header.points_offset) fail(bytes, "the header and its records overlap the points");
  if (!bytes.skip(header.points_offset - position))
    fail(bytes, "the file is truncated before its points");
  return header;
}

void check_end_of_points(Byte_source& bytes, const Las_header& header) {
  for (const std::uint64_t next_part : {header.waveform_offset, header.extended_offset}) {
    if (next_part >= header.points_end() && next_part - header.points_end() < header.record_size)
      return;
  }
  const std::string_view rest = bytes.peek(header.record_size);
  // Some writers misstate where their waveforms start, but the record shows in its name and number.
  const bool is_waveform = header.waveform_offset != 0 && rest.size() >= 20 &&
                           rest.substr(2, 3) == "LAS" && rest.substr(18, 2) == "\xFF\xFF";
  const bool overlaps = header.extended_count > 0 && header.extended_offset < header.points_end();
  // A writer that was interrupted leaves a count that is too small.
  if (rest.size() == header.record_size && !is_waveform && !overlaps) {
    fail(bytes, "the header counts " + std::to_string(header.point_count) +
                    " points, but more data follows them");
  }
}

void read_extended_records(Byte_source& bytes, std::uint64_t position, Las_header& header) {
  if (header.extended_count == 0) return;
  if (header.extended_offset < position) fail(bytes, "the extended records overlap the points");
  if (!bytes.skip(header.extended_offset - position))
    fail(bytes, "the file is truncated after its points");
  for (std::uint32_t i = 0; i < header.extended_count; ++i) read_record(bytes, true, header);
}

void throw_truncated_las(const std::string& file, const Las_header& header,
                         std::uint64_t whole_records) {
  throw Input_error(file + ": the file is truncated at point " + std::to_string(whole_records + 1) +
                    " of the " + std::to_string(header.point_count) + " that its header counts");
}

}  // namespace snughull::io
