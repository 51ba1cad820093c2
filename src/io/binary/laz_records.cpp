#include "io/binary/binary_readers.h"
#include "io/binary/las_records.h"

#ifndef SNUGHULL_HAS_LASZIP

namespace snughull::io {

bool can_read_laz() {
  return false;
}

std::unique_ptr<Las_records> open_laz_records(Bytes bytes, const std::string& /*path*/,
                                              Read_context& /*context*/) {
  throw Input_error(bytes->name() +
                    ": this is LAZ, compressed LAS; decompress it first, with 'laszip -i in.laz -o "
                    "out.las' or 'pdal translate in.laz out.las'");
}

}  // namespace snughull::io

#else

#include <laszip/laszip_api.h>

#include <array>
#include <cstring>
#include <utility>

#include "io/binary/little_endian.h"
#include "io/spooled_source.h"

namespace snughull::io {
namespace {

struct Close_laszip {
  void operator()(laszip_POINTER laszip) const {
    laszip_close_reader(laszip);
    laszip_destroy(laszip);
  }
};

/// LASzip hands out a point's fields; this puts them back where a LAS record has them.
void store(const laszip_point& point, bool is_extended, char* record) {
  const auto put = [record](std::size_t offset, auto value) {
    std::memcpy(record + offset, &value, sizeof value);
  };
  const auto put_byte = [record](std::size_t offset, int value) {
    record[offset] = static_cast<char>(value);
  };
  put(0, std::array{point.X, point.Y, point.Z});
  put(12, point.intensity);
  put(17, point.user_data);
  put(is_extended ? 20 : 18, point.point_source_ID);
  if (is_extended) {
    put_byte(14, point.extended_return_number | point.extended_number_of_returns << 4);
    put_byte(15, point.extended_classification_flags);
    put_byte(16, point.extended_classification);
  } else {
    put_byte(14, point.return_number | point.number_of_returns << 3);
    put_byte(15, point.classification | point.synthetic_flag << 5 | point.keypoint_flag << 6 |
                     point.withheld_flag << 7);
  }
}

class Laz_records final : public Las_records {
 public:
  Laz_records(Bytes bytes, std::string path, Read_context& context)
      : file_(bytes->name()), context_(context), bytes_(std::move(bytes)) {
    if (!bytes_->file_size()) {
      auto copy = std::make_unique<Spooled_source>(*bytes_);
      path = copy->path();
      bytes_ = std::move(copy);
    }
    header_ = read_las_header(*bytes_);
    check_chunk_table(*bytes_);
    bytes_->seek(header_.points_offset, UINT64_MAX);
    read_extended_records(*bytes_, header_.points_offset, header_);

    laszip_POINTER laszip = nullptr;
    if (laszip_create(&laszip) != 0) throw std::bad_alloc();
    laszip_.reset(laszip);
    // From point format 6 on, each field is compressed on its own, and need not be decoded.
    const Read_options& options = context.options;
    const laszip_U32 fields =
        laszip_DECOMPRESS_SELECTIVE_CLASSIFICATION | laszip_DECOMPRESS_SELECTIVE_INTENSITY |
        laszip_DECOMPRESS_SELECTIVE_USER_DATA | laszip_DECOMPRESS_SELECTIVE_POINT_SOURCE;
    check(laszip_decompress_selective(
        laszip, laszip_DECOMPRESS_SELECTIVE_FLAGS |
                    (options.keep_z ? laszip_DECOMPRESS_SELECTIVE_Z : 0) |
                    (options.has_groups() || !options.where.empty() ? fields : 0)));
    laszip_BOOL is_compressed = 0;
    check(laszip_open_reader(laszip, path.c_str(), &is_compressed));
    if (is_compressed == 0)
      throw Input_error(file_ + ": it is marked as LAZ, but does not say how it is compressed");
    check(laszip_get_point_pointer(laszip, &point_));
  }

  void start_at(std::uint64_t point) override {
    next_ = point;
    if (point > 0 && point < header_.point_count)
      check(laszip_seek_point(laszip_.get(), static_cast<laszip_I64>(point)));
  }

  void read(std::span<char> room) override {
    for (std::size_t at = 0; at < room.size(); at += header_.record_size, ++next_) {
      check(laszip_read_point(laszip_.get()));
      store(*point_, header_.point_format >= 6, room.data() + at);
      if (!has_warned_ && (is_outside(0, point_->X) || is_outside(1, point_->Y))) {
        has_warned_ = true;
        context_.warn(file_ +
                      ": some points lie outside the bounds in its header; it may be damaged");
      }
    }
  }

  void finish() override {}

 private:
  void check(laszip_I32 status) const {
    if (status == 0) return;
    laszip_CHAR* message = nullptr;
    laszip_get_error(laszip_.get(), &message);
    throw Input_error(file_ + ": the compressed data is damaged or truncated at point " +
                      std::to_string(next_ + 1) + ": " + (message != nullptr ? message : ""));
  }

  /// LAZ has no checksum, and damaged data decodes to points that stray far.
  bool is_outside(std::size_t axis, laszip_I32 stored) const {
    const auto [greatest, least] = header_.bounds[axis];
    const double value = stored * header_.scale[axis] + header_.offset[axis];
    const double step = std::abs(header_.scale[axis]);
    return least < greatest && (value < least - step || value > greatest + step);
  }

  /// LASzip reads as many points as the header counts, which an interrupted writer leaves too few.
  /// The stream must be at the points, which start with the offset of their chunks' table.
  void check_chunk_table(Byte_source& bytes) const {
    if (header_.chunk_size == 0) return;
    const std::uint64_t size = *bytes.file_size();
    if (bytes.peek(8).size() < 8) return;
    const auto table = number_at<std::uint64_t>(bytes.peek(8), 0);
    // A writer that could not go back leaves -1, and an interrupted one the offset's own place.
    if (table == UINT64_MAX) return;
    std::uint64_t chunks = size > header_.points_offset + 8 ? 1 : 0;
    if (table != header_.points_offset) {
      if (table > size - 8) throw Input_error(file_ + ": the file is truncated in its points");
      bytes.seek(table, UINT64_MAX);
      chunks = number_at<std::uint32_t>(bytes.peek(8), 4);
    }
    if (chunks > (header_.point_count + header_.chunk_size - 1) / header_.chunk_size &&
        table != header_.points_offset + 8) {
      throw Input_error(file_ + ": the header counts " + std::to_string(header_.point_count) +
                        " points, but more data follows them");
    }
  }

  std::string file_;
  Read_context& context_;
  Bytes bytes_;
  std::unique_ptr<void, Close_laszip> laszip_;
  laszip_point* point_ = nullptr;
  std::uint64_t next_ = 0;
  bool has_warned_ = false;
};

}  // namespace

bool can_read_laz() {
  return true;
}

std::unique_ptr<Las_records> open_laz_records(Bytes bytes, const std::string& path,
                                              Read_context& context) {
  return std::make_unique<Laz_records>(std::move(bytes), path, context);
}

}  // namespace snughull::io

#endif
