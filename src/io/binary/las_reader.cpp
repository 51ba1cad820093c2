#include <algorithm>
#include <utility>

#include "io/binary/binary_readers.h"
#include "io/binary/las_header.h"
#include "io/binary/little_endian.h"
#include "io/gis/crs.h"
#include "io/strings.h"

namespace snughull::io {
namespace {

/// Where an attribute lies in a record, in point formats 0 to 5 and in the later ones.
struct Attribute {
  const char* name;
  std::array<std::size_t, 2> offset;
  std::array<std::uint16_t, 2> mask;
};

constexpr std::array<Attribute, 4> attributes{{
    {"classification", {15, 16}, {0x1F, 0xFF}},
    {"return_number", {14, 14}, {0x07, 0x0F}},
    {"user_data", {17, 17}, {0xFF, 0xFF}},
    {"point_source_id", {18, 20}, {0xFFFF, 0xFFFF}},
}};

class Las_reader final : public Point_reader {
 public:
  Las_reader(Bytes bytes, Read_context& context, Share share)
      : bytes_(std::move(bytes)),
        context_(context),
        header_(read_las_header(*bytes_)),
        next_(share.first_of(header_.point_count)),
        end_(share.last_of(header_.point_count)),
        reads_trailer_(share.index + 1 == share.count) {
    if (!bytes_->skip(next_ * header_.record_size)) throw_truncated(next_);
    if (context.options.has_groups()) choose_attribute();
    // The header's decimals, not their nearest doubles, are what its writer meant.
    for (std::size_t axis = 0; context.options.exact && axis < 2; ++axis) {
      exact_scale_[axis] = parse_exact(number_text(header_.scale[axis])).value;
      exact_offset_[axis] = parse_exact(number_text(header_.offset[axis])).value;
    }
  }

  bool read(Point_block& block) override {
    block.clear();
    if (next_ == end_) {
      if (std::exchange(reads_trailer_, false)) finish();
      return false;
    }
    constexpr std::size_t buffer_size = 1 << 19;
    const auto count = static_cast<std::size_t>(
        std::min<std::uint64_t>(end_ - next_, buffer_size / header_.record_size));
    records_.resize(count * header_.record_size);
    if (const std::size_t size = bytes_->read(records_); size != records_.size()) {
      throw_truncated(next_ + size / header_.record_size);
    }
    for (std::size_t i = 0; i < count; ++i)
      add(std::string_view(records_).substr(i * header_.record_size), block);
    next_ += count;
    return true;
  }

 private:
  [[noreturn]] void throw_truncated(std::uint64_t whole_records) const {
    throw Input_error(bytes_->name() + ": the file is truncated at point " +
                      std::to_string(whole_records + 1) + " of the " +
                      std::to_string(header_.point_count) + " that its header counts");
  }

  void choose_attribute() {
    std::vector<std::string> names;
    for (const Attribute& attribute : attributes) {
      names.emplace_back(attribute.name);
      if (lowercase(context_.options.group_by[0]) == attribute.name) attribute_ = &attribute;
    }
    if (attribute_ == nullptr) {
      throw Input_error(bytes_->name() + ": LAS points can be grouped only by " + joined(names) +
                        suggestion(context_.options.group_by[0], names));
    }
  }

  void add(std::string_view record, Point_block& block) {
    const auto stored = [&](std::size_t axis) { return number_at<std::int32_t>(record, 4 * axis); };
    const auto real = [&](std::size_t axis) {
      return stored(axis) * header_.scale[axis] + header_.offset[axis];
    };
    const auto exact = [&](std::size_t axis) {
      return exact_decimal(stored(axis) * exact_scale_[axis] + exact_offset_[axis]);
    };
    if (context_.options.exact) {
      block.add(context_.options, Exact_xy{exact(0), exact(1)}, real(2));
    } else {
      block.add(context_.options, Point_2d{real(0), real(1)}, real(2));
    }
    if (attribute_ == nullptr) return;
    const std::size_t era = header_.point_format < 6 ? 0 : 1;
    const int value =
        number_at<std::uint16_t>(record, attribute_->offset[era]) & attribute_->mask[era];
    block.group.push_back(context_.groups.group_of(Key(std::to_string(value))));
  }

  void finish() {
    read_las_trailer(*bytes_, header_);
    std::array definitions{header_.geotiff_crs, header_.wkt};
    if (header_.prefers_wkt) std::swap(definitions[0], definitions[1]);
    for (const std::string& definition : definitions) {
      if (!definition.empty() && is_valid_crs(definition))
        return context_.set_crs({definition, bytes_->name()});
    }
    if (header_.has_geotiff_keys || !header_.wkt.empty()) context_.unreadable_crs = bytes_->name();
  }

  Bytes bytes_;
  Read_context& context_;
  Las_header header_;
  std::uint64_t next_;
  std::uint64_t end_;
  bool reads_trailer_;
  std::string records_;
  const Attribute* attribute_ = nullptr;
  std::array<mpq_class, 2> exact_scale_;
  std::array<mpq_class, 2> exact_offset_;
};

}  // namespace

Reader open_las(Bytes bytes, Read_context& context, Share share) {
  return std::make_unique<Las_reader>(std::move(bytes), context, share);
}

}  // namespace snughull::io
