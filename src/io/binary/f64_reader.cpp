#include <algorithm>
#include <bit>

#include "io/binary/binary_readers.h"
#include "io/binary/little_endian.h"

namespace snughull::io {
namespace {

/// Adding one to the exponent carries into the sign bit only if all its bits are set. Written so,
/// the loop is vectorised.
bool all_finite(const std::vector<Point_2d>& points) {
  std::uint64_t carries = 0;
  const auto carry = [](double value) {
    return (std::bit_cast<std::uint64_t>(value) & 0x7FF0'0000'0000'0000) + 0x0010'0000'0000'0000;
  };
  for (const Point_2d& p : points) carries |= carry(p.x) | carry(p.y);
  return carries >> 63 == 0;
}

class F64_reader final : public Point_reader {
 public:
  F64_reader(Bytes bytes, Read_context& context, Share share)
      : bytes_(std::move(bytes)), context_(context) {
    context.schema_is_known = true;
    if (share.count == 1) return;
    const std::uint64_t size = *bytes_->file_size();
    next_ = share.first_of(size / sizeof(Point_2d));
    const bool is_last = share.index + 1 == share.count;
    bytes_->seek(next_ * sizeof(Point_2d),
                 is_last ? size : share.last_of(size / sizeof(Point_2d)) * sizeof(Point_2d));
  }

  bool read(Point_block& block) override {
    std::vector<Point_2d>& xy = block.xy;
    xy.resize(Point_block::usual_size);
    const std::size_t size =
        bytes_->read({reinterpret_cast<char*>(xy.data()), xy.size() * sizeof(Point_2d)});
    xy.resize(size / sizeof(Point_2d));
    if (!all_finite(xy) || context_.options.exact || context_.options.keep_z) examine_each(block);
    next_ += size / sizeof(Point_2d);
    context_.used += xy.size();
    if (size % sizeof(Point_2d) != 0) {
      throw Input_error(place(next_) +
                        ": the file is truncated: a point takes 16 bytes, and only " +
                        std::to_string(size % sizeof(Point_2d)) + " are left");
    }
    return size > 0;
  }

 private:
  std::string place(std::uint64_t point) const {
    return bytes_->name() + ": point " + std::to_string(point + 1) + ", at byte " +
           std::to_string(point * sizeof(Point_2d));
  }

  void examine_each(Point_block& block) {
    const std::vector<Point_2d> points = block.xy;
    block.clear();
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (std::isfinite(points[i].x) && std::isfinite(points[i].y)) {
        block.add(context_.options, points[i], NAN);
      } else {
        context_.skip_or_throw(place(next_ + i), Invalid_value("a coordinate is NaN or infinite"));
      }
    }
  }

  Bytes bytes_;
  Read_context& context_;
  std::uint64_t next_ = 0;
};

}  // namespace

Reader open_f64(Bytes bytes, Read_context& context, Share share) {
  return std::make_unique<F64_reader>(std::move(bytes), context, share);
}

}  // namespace snughull::io
