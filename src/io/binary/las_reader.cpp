#include <algorithm>
#include <utility>

#include "io/binary/binary_readers.h"
#include "io/binary/las_records.h"
#include "io/binary/las_selection.h"
#include "io/binary/las_sieve.h"
#include "io/binary/little_endian.h"
#include "io/binary/preview.h"
#include "io/strings.h"

namespace snughull::io {
namespace {

class Plain_records final : public Las_records {
 public:
  explicit Plain_records(Bytes bytes) : bytes_(std::move(bytes)) {
    header_ = read_las_header(*bytes_);
    const std::optional<std::uint64_t> size = bytes_->file_size();
    if (!size) return;
    // In a file, faults and the CRS can be known before the first point.
    if (*size < header_.points_end())
      throw_truncated_las(bytes_->name(), header_,
                          (*size - header_.points_offset) / header_.record_size);
    bytes_->seek(header_.points_end(), UINT64_MAX);
    read_trailer();
    bytes_->seek(header_.points_offset, UINT64_MAX);
  }

  bool has_whole_header() const override { return has_trailer_ || header_.extended_count == 0; }

  void start_at(std::uint64_t point) override {
    next_ = point;
    if (!bytes_->skip(point * header_.record_size))
      throw_truncated_las(bytes_->name(), header_, point);
  }

  void read(std::span<char> room) override {
    const std::size_t size = bytes_->read(room);
    next_ += size / header_.record_size;
    if (size != room.size()) throw_truncated_las(bytes_->name(), header_, next_);
  }

  bool read_at(std::uint64_t point, std::span<char> room) const override {
    return bytes_->read_at(header_.points_offset + point * header_.record_size, room);
  }

  void finish() override {
    if (!has_trailer_) read_trailer();
  }

 private:
  void read_trailer() {
    check_end_of_points(*bytes_, header_);
    read_extended_records(*bytes_, header_.points_end(), header_);
    has_trailer_ = true;
  }

  Bytes bytes_;
  std::uint64_t next_ = 0;
  bool has_trailer_ = false;
};

class Las_reader final : public Point_reader {
 public:
  Las_reader(std::string file, std::unique_ptr<Las_records> source, Read_context& context,
             Share share)
      : file_(std::move(file)),
        source_(std::move(source)),
        context_(context),
        options_(context.options),
        header_(source_->header()),
        selection_(file_, header_, context),
        share_(share),
        left_(share.last_of(header_.point_count) - share.first_of(header_.point_count)) {
    source_->start_at(share.first_of(header_.point_count));
    if (header_.is_compressed) context.report("format", json_string("laz"));
    context.report("version", json_string("1." + std::to_string(header_.minor_version)));
    context.report("point_format", std::to_string(header_.point_format));
    if (source_->has_whole_header()) tell_crs();
    // The header's decimals, not their nearest doubles, are what its writer meant.
    for (std::size_t axis = 0; options_.exact && axis < 2; ++axis) {
      exact_scale_[axis] = parse_exact(number_text(header_.scale[axis])).value;
      exact_offset_[axis] = parse_exact(number_text(header_.offset[axis])).value;
    }
  }

  bool read(Point_block& block) override {
    if (left_ == 0) {
      block.clear();
      if (share_.index + 1 == share_.count) source_->finish();
      if (!has_told_crs_) tell_crs();
      return false;
    }
    // The records and their points stay in the second-level cache together.
    constexpr std::size_t buffer_size = 1 << 18;
    // Whole runs for the sieve, unless the records are huge.
    std::size_t most = buffer_size / header_.record_size;
    if (most > simd::bounded_run) most -= most % simd::bounded_run;
    const auto count = static_cast<std::size_t>(std::min<std::uint64_t>(left_, most));
    records_ = room_for(count);
    source_->read(records_);
    left_ -= count;

    const bool takes_all = !options_.exact && options_.where.empty();
    // The last block may end with part of a run, which could hold a withheld point.
    const bool may_sieve = std::exchange(has_read_, true) && takes_all &&
                           context_.sieve != nullptr && count % simd::bounded_run == 0;
    auto gaps = may_sieve ? sieve_.remove_covered(records_, *context_.sieve)
                          : std::vector<Point_block::Gap>();
    const std::size_t kept = records_.size() / header_.record_size;
    if (takes_all && add_all(kept, block)) {
      block.gaps = std::move(gaps);
      block.covered = count - kept;
    } else {
      add_selected(count, block);
    }
    if (wants_preview()) add_preview(block.preview);
    context_.used += block.xy.size() + block.covered;
    return true;
  }

 private:
  /// The kernel copies fastest if the records lie in their cache lines as they do in the file.
  std::span<char> room_for(std::size_t count) {
    constexpr std::size_t line = 64;
    const std::size_t size = count * header_.record_size;
    buffer_.resize(std::max(buffer_.size(), size + line));
    const std::uint64_t offset =
        header_.points_offset + (share_.last_of(header_.point_count) - left_) * header_.record_size;
    return std::span(buffer_).subspan(
        (offset - reinterpret_cast<std::uintptr_t>(buffer_.data())) % line, size);
  }

  void tell_crs() {
    has_told_crs_ = true;
    header_.crs.tell(file_, context_, share_.index == 0);
    context_.schema_is_known = true;
  }

  std::string_view record(std::size_t i) const {
    return {records_.data() + i * header_.record_size, header_.record_size};
  }

  static std::int32_t stored(std::string_view record, std::size_t axis) {
    return number_at<std::int32_t>(record, 4 * axis);
  }

  double real(std::string_view record, std::size_t axis) const {
    return header_.real(stored(record, axis), axis);
  }

  /// The usual case, without a branch. Returns false if a point is withheld.
  bool add_all(std::size_t count, Point_block& block) {
    block.preview.clear();
    block.xy.resize(count);
    // Copies, which the compiler can keep in registers.
    const auto scale = header_.scale;
    const auto offset = header_.offset;
    const std::size_t size = header_.record_size;
    const Las_field withheld = selection_.withheld();
    const std::string_view records(records_.data(), records_.size());
    std::string_view rest = records;
    std::uint16_t flags = 0;
#pragma GCC unroll 4
    for (Point_2d& p : block.xy) {
      flags |= number_at<std::uint16_t>(rest, withheld.offset);
      const auto xy = number_at<std::array<std::int32_t, 2>>(rest, 0);
      p = {xy[0] * scale[0] + offset[0], xy[1] * scale[1] + offset[1]};
      rest.remove_prefix(size);
    }
    if (withheld.value_of(flags) != 0) return false;
    block.z.resize(options_.keep_z ? count : 0);
    rest = records;
    for (double& z : block.z) {
      z = stored(rest, 2) * scale[2] + offset[2];
      rest.remove_prefix(size);
    }
    block.group.resize(options_.has_groups() ? count : 0);
    selection_.find_groups(records, size, block.group);
    return true;
  }

  /// One comes with the first block, and a few more once new groups have appeared. With `--exact`
  /// there is none: an offset that cancels leaves a double far from its rational.
  bool wants_preview() const {
    constexpr int most_previews = 8;
    return options_.wants_preview && !options_.exact && header_.record_size <= 256 &&
           selection_.known_group_count() <= Point_block::most_previewed_groups &&
           previews_ < most_previews &&
           (previews_ == 0 || selection_.known_group_count() > previewed_groups_);
  }

  void add_preview(Point_block::Preview& preview) {
    ++previews_;
    previewed_groups_ = selection_.known_group_count();
    std::string run_of_records(preview_run * header_.record_size, 0);
    const std::uint64_t first = share_.first_of(header_.point_count);
    for_each_preview_run(
        first, share_.last_of(header_.point_count) - first, [&](std::uint64_t run) {
          if (!source_->read_at(run, run_of_records)) return;
          for (std::size_t i = 0; i < preview_run; ++i) {
            const std::string_view bytes =
                std::string_view(run_of_records).substr(i * header_.record_size);
            const auto group = options_.has_groups() ? selection_.known_group_of(bytes) : 0;
            if (group && selection_.withheld().value_in(bytes) == 0 &&
                selection_.meets_conditions(bytes))
              preview[*group].push_back({real(bytes, 0), real(bytes, 1)});
          }
        });
  }

  void add_selected(std::size_t count, Point_block& block) {
    block.clear();
    std::uint64_t withheld = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const bool is_withheld = selection_.withheld().value_in(record(i)) != 0;
      withheld += is_withheld ? 1 : 0;
      if (is_withheld || !selection_.meets_conditions(record(i))) {
        block.leave_out(1);
      } else {
        add(record(i), block);
      }
    }
    if (withheld > 0) context_.left_out["withheld"] += withheld;
    if (const std::uint64_t others = count - withheld - block.xy.size(); others > 0)
      context_.left_out["where"] += others;
  }

  void add(std::string_view bytes, Point_block& block) {
    const auto exact = [&](std::size_t axis) {
      return exact_decimal(stored(bytes, axis) * exact_scale_[axis] + exact_offset_[axis]);
    };
    if (options_.exact) {
      block.add(options_, Exact_xy{exact(0), exact(1)}, real(bytes, 2));
    } else {
      block.add(options_, Point_2d{real(bytes, 0), real(bytes, 1)}, real(bytes, 2));
    }
    if (options_.has_groups()) block.group.push_back(selection_.group_of(bytes));
  }

  std::string file_;
  std::unique_ptr<Las_records> source_;
  Read_context& context_;
  const Read_options& options_;
  const Las_header& header_;
  Las_selection selection_;
  Las_sieve sieve_{header_, selection_.withheld()};
  Share share_;
  std::uint64_t left_;
  bool has_told_crs_ = false;
  int previews_ = 0;
  std::size_t previewed_groups_ = 0;
  bool has_read_ = false;
  std::string buffer_;
  std::span<char> records_;  // Within the buffer.
  std::array<mpq_class, 2> exact_scale_;
  std::array<mpq_class, 2> exact_offset_;
};

}  // namespace

Reader open_las(Bytes bytes, const std::string& path, Read_context& context, Share share) {
  std::string file = bytes->name();
  std::unique_ptr<Las_records> source;
  if (starts_laz(bytes->peek(105))) {
    source = open_laz_records(std::move(bytes), path, context);
  } else {
    source = std::make_unique<Plain_records>(std::move(bytes));
  }
  return std::make_unique<Las_reader>(std::move(file), std::move(source), context, share);
}

}  // namespace snughull::io
