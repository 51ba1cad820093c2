#include <algorithm>
#include <utility>

#include "io/binary/binary_readers.h"
#include "io/binary/las_records.h"
#include "io/binary/las_selection.h"
#include "io/binary/little_endian.h"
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
    block.clear();
    if (left_ == 0) {
      if (share_.index + 1 == share_.count) source_->finish();
      if (!has_told_crs_) tell_crs();
      return false;
    }
    constexpr std::size_t buffer_size = 1 << 19;
    const auto count =
        static_cast<std::size_t>(std::min<std::uint64_t>(left_, buffer_size / header_.record_size));
    records_.resize(count * header_.record_size);
    source_->read(records_);
    left_ -= count;
    if (options_.exact || options_.has_groups() || !options_.where.empty() ||
        !add_all(count, block))
      add_selected(count, block);
    context_.used += block.xy.size();
    return true;
  }

 private:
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
    return stored(record, axis) * header_.scale[axis] + header_.offset[axis];
  }

  /// The usual case, without a branch. Returns false, with an empty block, if a point is withheld.
  bool add_all(std::size_t count, Point_block& block) const {
    block.xy.resize(count);
    unsigned withheld = 0;
    for (std::size_t i = 0; i < count; ++i) {
      withheld |= selection_.withheld().value_in(record(i));
      block.xy[i] = {real(record(i), 0), real(record(i), 1)};
    }
    block.z.resize(options_.keep_z ? count : 0);
    for (std::size_t i = 0; i < block.z.size(); ++i) block.z[i] = real(record(i), 2);
    if (withheld != 0) block.clear();
    return withheld == 0;
  }

  void add_selected(std::size_t count, Point_block& block) {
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
  Share share_;
  std::uint64_t left_;
  bool has_told_crs_ = false;
  std::string records_;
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
