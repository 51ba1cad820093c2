#include <algorithm>
#include <utility>

#include "io/binary/binary_readers.h"
#include "io/binary/little_endian.h"
#include "io/binary/preview.h"
#include "io/simd/binary_scan.h"

namespace snughull::io {
namespace {

class F64_reader final : public Point_reader {
 public:
  F64_reader(Bytes bytes, Read_context& context, Share share)
      : bytes_(std::move(bytes)), context_(context) {
    context.schema_is_known = true;
    const std::uint64_t size = bytes_->file_size().value_or(0);
    next_ = share.first_of(size / sizeof(Point_2d));
    if (context.options.wants_preview)
      unpreviewed_ = share.last_of(size / sizeof(Point_2d)) - next_;
    if (share.count == 1) return;
    const bool is_last = share.index + 1 == share.count;
    bytes_->seek(next_ * sizeof(Point_2d),
                 is_last ? size : share.last_of(size / sizeof(Point_2d)) * sizeof(Point_2d));
  }

  bool read(Point_block& block) override {
    std::vector<Point_2d>& xy = block.xy;
    block.exact.clear();
    block.preview.clear();
    // It stays in the second-level cache.
    constexpr std::size_t buffer_size = 1 << 18;
    xy.resize(buffer_size / sizeof(Point_2d));
    const std::size_t size =
        bytes_->read({reinterpret_cast<char*>(xy.data()), xy.size() * sizeof(Point_2d)});
    xy.resize(size / sizeof(Point_2d));
    if (!simd::all_finite(xy)) drop_invalid(xy);
    if (context_.options.keep_z) block.z.assign(xy.size(), NAN);
    block.deferred_exact = nullptr;
    if (context_.options.exact && !xy.empty()) {
      block.deferred_exact = [&xy](std::size_t i) {
        return Exact_xy{exact_of(xy[i].x), exact_of(xy[i].y)};
      };
    }
    if (!context_.options.defers_exact) block.make_exact();
    if (unpreviewed_ > 0) add_preview(block.preview[0]);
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

  void drop_invalid(std::vector<Point_2d>& points) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (std::isfinite(points[i].x) && std::isfinite(points[i].y)) {
        points[kept++] = points[i];
      } else {
        context_.skip_or_throw(place(next_ + i), Invalid_value("a coordinate is NaN or infinite"));
      }
    }
    points.resize(kept);
  }

  void add_preview(std::vector<Point_2d>& preview) {
    std::vector<Point_2d> run(preview_run);
    for_each_preview_run(next_, std::exchange(unpreviewed_, 0), [&](std::uint64_t first) {
      const std::span room(reinterpret_cast<char*>(run.data()), run.size() * sizeof(Point_2d));
      if (bytes_->read_at(first * sizeof(Point_2d), room) && simd::all_finite(run))
        preview.insert(preview.end(), run.begin(), run.end());
    });
  }

  Bytes bytes_;
  Read_context& context_;
  std::uint64_t next_ = 0;
  std::uint64_t unpreviewed_ = 0;
};

}  // namespace

Reader open_f64(Bytes bytes, Read_context& context, Share share) {
  return std::make_unique<F64_reader>(std::move(bytes), context, share);
}

}  // namespace snughull::io
