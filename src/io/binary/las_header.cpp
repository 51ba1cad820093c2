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

std::string take(Byte_source& bytes, std::size_t size, const char* part) {
  std::string taken(size, '\0');
  if (bytes.read(taken) != size) fail(bytes, std::string("the file is truncated in its ") + part);
  return taken;
}

/// A projected system's key comes after, and overrides, that of its geographic base.
void read_geotiff_keys(std::string_view keys, Las_header& header) {
  constexpr std::uint16_t model_key = 1024;
  constexpr std::uint16_t geographic_key = 2048;
  constexpr std::uint16_t projected_key = 3072;
  constexpr std::uint16_t user_defined = 32767;
  bool is_projected = false;
  for (std::size_t at = 8; at + 8 <= keys.size(); at += 8) {
    const auto key = number_at<std::uint16_t>(keys, at);
    const auto value = number_at<std::uint16_t>(keys, at + 6);
    if (key == model_key) is_projected = value == 1;
    if (key != projected_key && key != geographic_key) continue;
    header.has_geotiff_keys = true;
    const bool is_code =
        number_at<std::uint16_t>(keys, at + 2) == 0 && value > 0 && value < user_defined;
    if (key == projected_key || !is_projected)
      header.geotiff_crs = is_code ? "EPSG:" + std::to_string(value) : "";
  }
}

/// Reads one variable-length record, and returns its whole size.
std::uint64_t read_record(Byte_source& bytes, bool extended, Las_header& header) {
  constexpr std::uint16_t wkt_record = 2112;
  constexpr std::uint16_t keys_record = 34735;
  constexpr std::uint64_t max_crs_size = 1 << 20;
  const std::string head = take(bytes, extended ? 60 : 54, "variable-length records");
  const std::uint64_t size =
      extended ? number_at<std::uint64_t>(head, 20) : number_at<std::uint16_t>(head, 20);
  const std::string user = head.substr(2, 16).c_str();
  const auto id = number_at<std::uint16_t>(head, 18);
  const bool is_crs =
      (user == "LASF_Projection" || user == "liblas") && (id == wkt_record || id == keys_record);
  if (is_crs && size <= max_crs_size) {
    const std::string body = take(bytes, size, "variable-length records");
    if (id == keys_record) read_geotiff_keys(body, header);
    if (id == wkt_record && header.wkt.empty()) header.wkt = body.c_str();
  } else if (!bytes.skip(size)) {
    fail(bytes, "the file is truncated in its variable-length records");
  }
  return head.size() + size;
}

void read_point_layout(const Byte_source& bytes, std::string_view head, Las_header& header) {
  header.point_format = number_at<std::uint8_t>(head, 104);
  header.record_size = number_at<std::uint16_t>(head, 105);
  if ((header.point_format & 0xC0) != 0) {
    fail(bytes,
         "this is LAZ, compressed LAS; decompress it first, with 'laszip -i in.laz -o out.las' or "
         "'pdal translate in.laz out.las'");
  }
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

Las_header read_las_header(Byte_source& bytes) {
  if (bytes.peek(4) != "LASF") fail(bytes, "this is not LAS: it does not begin with LASF");
  std::string head = take(bytes, header_sizes[0], "header");
  const int major = number_at<std::uint8_t>(head, 24);
  const int minor = number_at<std::uint8_t>(head, 25);
  if (major != 1 || minor > 4) {
    fail(bytes, "LAS " + std::to_string(major) + "." + std::to_string(minor) +
                    " is not supported; 1.0 to 1.4 are");
  }
  Las_header header;
  read_point_layout(bytes, head, header);
  std::uint64_t position = number_at<std::uint16_t>(head, 94);
  // Some writers of 1.3 leave out its one new field, which is not needed here.
  if (position < header_sizes[minor == 4 ? 4 : 0])
    fail(bytes, "the header is too short for its version");
  head += take(bytes, position - head.size(), "header");

  const auto encoding = number_at<std::uint16_t>(head, 6);
  header.prefers_wkt = minor == 4 && (encoding & 16) != 0;
  header.may_have_trailer =
      minor >= 3 && position >= header_sizes[3] && number_at<std::uint64_t>(head, 227) != 0;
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

void read_las_trailer(Byte_source& bytes, Las_header& header) {
  const std::uint64_t position = header.points_offset + header.point_count * header.record_size;
  // A writer that was interrupted leaves a count that is too small.
  const bool has_more_points = header.extended_count == 0
                                   ? bytes.peek(header.record_size).size() == header.record_size
                                   : header.extended_offset >= position + header.record_size;
  if (has_more_points && !header.may_have_trailer) {
    fail(bytes, "the header counts " + std::to_string(header.point_count) +
                    " points, but more data follows them");
  }
  if (header.extended_count == 0) return;
  if (header.extended_offset < position) fail(bytes, "the extended records overlap the points");
  if (!bytes.skip(header.extended_offset - position))
    fail(bytes, "the file is truncated after its points");
  for (std::uint32_t i = 0; i < header.extended_count; ++i) read_record(bytes, true, header);
}

}  // namespace snughull::io
