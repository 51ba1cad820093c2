#include "io/text/text_reader.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "io/strings.h"
#include "io/text/geometry_text.h"
#include "io/text/layout.h"
#include "io/text/numbers.h"
#include "io/text/record_scanner.h"

namespace snughull::io {
namespace {

/// Shares are cut in the text after this, which the title and the header are surely within.
constexpr std::uint64_t undivided_start = 1 << 16;

/// Where the first line that starts after `offset` does. Only a line feed can be trusted to end
/// one.
std::uint64_t next_line_start(Byte_source& bytes, std::uint64_t offset) {
  const std::uint64_t size = *bytes.file_size();
  for (constexpr std::size_t step = 4096; offset < size; offset += step) {
    bytes.seek(offset, size);
    if (const std::size_t end = bytes.peek(step).find('\n'); end != std::string_view::npos)
      return offset + end + 1;
  }
  return size;
}

/// As fast_float, but without its branches on the sign, which data round zero makes unpredictable.
fast_float::from_chars_result read_signed(const char* first, const char* last, double& value) {
  const auto minus = static_cast<std::uint64_t>(first != last && *first == '-');
  first += minus;
  if (first == last || *first == '-') return {first, std::errc::invalid_argument};
  const auto result = fast_float::from_chars(first, last, value);
  value = std::bit_cast<double>(std::bit_cast<std::uint64_t>(value) | minus << 63);
  return result;
}

class Text_reader final : public Point_reader {
 public:
  Text_reader(Bytes bytes, Format format, Read_context& context, Share share)
      : bytes_(std::move(bytes)),
        context_(context),
        options_(context.options),
        layout_(find_layout(*bytes_, format, context)),
        scanner_(*bytes_, layout_.separator, options_.max_line_bytes),
        numbers_(layout_.mark, options_.decimal != Decimal_mark::unknown),
        heights_(numbers_),
        is_share_(share.count > 1) {
    if (is_share_) take_share(share);
    if (options_.per_feature) add_fields();
    has_plain_rows_ = !layout_.geometry && layout_.x == 0 && layout_.y == 1 && layout_.width == 2 &&
                      !options_.exact && !options_.has_groups() &&
                      layout_.separator != no_separator;
  }

  bool read(Point_block& block) override {
    block.clear();
    while (block.xy.size() < Point_block::usual_size && scanner_.next(record_)) {
      if (is_share_ && record_.spans_lines) throw Cannot_divide();
      if (record_.line < layout_.first_data_line) continue;
      if (record_.filled_width() > 0) read_row(block);
      if (has_plain_rows_ && numbers_.mark() != Decimal_mark::comma) read_plain_rows(block);
    }
    // What one share learns of the decimal mark, the others would have to know.
    if (is_share_ && (numbers_.mark() != layout_.mark || heights_.mark() != layout_.mark))
      throw Cannot_divide();
    if (block.xy.empty() && layout_.promised_rows.value_or(rows_) != rows_) {
      throw Input_error(bytes_->name() + ": its Qhull header promises " +
                        std::to_string(*layout_.promised_rows) + " points, but there are " +
                        std::to_string(rows_));
    }
    return !block.xy.empty();
  }

 private:
  void take_share(Share share) {
    if (layout_.promised_rows ||
        layout_.first_data_line > 1 + static_cast<std::uint64_t>(std::ranges::count(
                                          bytes_->peek(undivided_start), '\n'))) {
      throw Cannot_divide();
    }
    const std::uint64_t size = *bytes_->file_size();
    const auto cut = [&](std::uint64_t offset) {
      return next_line_start(*bytes_, std::max(offset, undivided_start));
    };
    const std::uint64_t first = share.index == 0 ? 0 : cut(share.first_of(size));
    const std::uint64_t last = cut(share.last_of(size));
    bytes_->seek(first, last);
    if (share.index > 0) layout_.first_data_line = 1;
  }

  void add_fields() {
    std::vector<Field> fields;
    for (std::size_t column = 0; column < layout_.width; ++column) {
      if (column == layout_.geometry) continue;
      const bool has_name = column < layout_.names.size() && !layout_.names[column].empty();
      fields.push_back({has_name ? layout_.names[column] : "column_" + std::to_string(column + 1)});
    }
    field_places_ = context_.groups.add_fields(fields);
  }

  /// Takes lines of just two numbers straight from the buffer, and stops at any other. Half of
  /// the time is fast_float's, whose tests of its options vanish when it is inlined.
  [[gnu::flatten]] void read_plain_rows(Point_block& block) {
    const auto is_blank = [this](char c) { return c == ' ' && layout_.separator != '\t'; };
    while (block.xy.size() < Point_block::usual_size) {
      const std::string_view text = scanner_.buffered();
      const char* end = text.data() + text.size();
      Point_2d p{};
      const auto x = read_signed(text.data(), end, p.x);
      if (x.ec != std::errc() || x.ptr == end || *x.ptr != layout_.separator) return;
      const auto y = read_signed(std::find_if_not(x.ptr + 1, end, is_blank), end, p.y);
      const char* at = std::find_if_not(y.ptr, end, is_blank);
      if (at != end && *at == '\r') ++at;
      if (y.ec != std::errc() || at == end || *at != '\n' || !std::isfinite(p.x) ||
          !std::isfinite(p.y))
        return;
      if (numbers_.mark() == Decimal_mark::unknown && std::find(text.data(), at, '.') != at) return;
      block.add(options_, p, NAN);
      scanner_.consume_line(static_cast<std::size_t>(at + 1 - text.data()));
      ++rows_;
    }
  }

  std::string_view cell(std::size_t column) {
    column_ = column;
    return column < record_.cells.size() ? record_.cells[column] : "";
  }

  /// A line with a comment's mark is still a row if the mark starts a value: `#N/A,2`, or a name
  /// as in `#7,1,2`.
  bool is_comment() {
    if (!record_.has_comment_mark || looks_like_number(cell(0))) return false;
    const std::size_t name = cell(0).find_first_not_of("#%/");
    const bool is_row = layout_.geometry.value_or(std::min(layout_.x, layout_.y)) > 0 &&
                        record_.cells.size() >= layout_.width &&
                        record_.filled_width() <= layout_.width && name != std::string_view::npos &&
                        cell(0)[name] != ' ';
    if (is_row)
      warn_once(
          has_marked_row_,
          "the row starts with a comment mark, but is read; a comment has a space after its mark");
    return !is_row;
  }

  void warn_once(bool& has_warned, const std::string& remark) {
    if (is_share_) throw Cannot_divide();
    if (!std::exchange(has_warned, true))
      context_.warn(bytes_->name() + ":" + std::to_string(record_.line) + ": " + remark);
  }

  void read_row(Point_block& block) {
    if (is_comment() || record_.cells[0] == "\x1a") return;  // DOS ended files with control-Z.
    ++rows_;
    const std::size_t size = block.xy.size();
    column_.reset();
    try {
      check_shape();
      layout_.geometry ? read_geometry(block) : read_point(block);
      warn_of_a_total();
      if (options_.has_groups()) block.group.resize(block.xy.size(), group_of_row());
    } catch (const Invalid_value& fault) {
      block.shrink_to(size);
      // Only the whole file's reader knows line numbers.
      if (is_share_ && !options_.skip_invalid) throw Cannot_divide();
      context_.skip_or_throw(place(), fault);
    } catch (const Input_error& fault) {
      if (is_share_) throw Cannot_divide();
      throw Input_error(place() + ": " + fault.what());
    }
  }

  /// Spreadsheets end with a row of sums, which is a point in all but its label.
  void warn_of_a_total() {
    const std::string_view label = record_.cells[0];
    if (label.size() < 3 || !is_letter(label[0]) || label.size() > 12 || layout_.geometry) return;
    const std::string word = lowercase(label.substr(0, label.find(':')));
    if (word != "total" && word != "totals" && word != "sum" && word != "grand total") return;
    warn_once(has_total_,
              "the row " + shown(label) + " is read as a point; remove it if it holds sums");
  }

  std::string place() const {
    return bytes_->name() + (is_share_ ? "" : ":" + std::to_string(record_.line)) +
           (column_ ? ": " + layout_.describe(*column_) : "");
  }

  void check_shape() {
    // An open quote may have swallowed good rows, so it is never skipped.
    if (record_.fault != nullptr && record_.spans_lines) throw Input_error(record_.fault);
    if (record_.fault != nullptr) throw Invalid_value(record_.fault);
    const std::size_t filled = record_.filled_width();
    const std::size_t present =
        layout_.separator == blank_separator ? filled : record_.cells.size();
    const bool is_long = filled > layout_.width && !layout_.may_be_longer;
    if (!is_long && (present >= layout_.width || layout_.may_be_shorter)) return;
    column_ = is_long ? layout_.width : present;
    throw Invalid_value("the row has " + std::to_string(is_long ? filled : present) +
                        (present == 1 ? " cell, " + shown(record_.cells[0]) : " cells") +
                        ", where " + std::to_string(layout_.width) + " are expected" +
                        (is_long && layout_.separator == ','
                             ? "; a decimal comma or a thousands separator is ambiguous here: "
                               "quote such numbers, and give --decimal point or --decimal comma"
                             : ""));
  }

  /// A bad height costs the point its Z but not its place, so the hull is the same in every format.
  double read_height() {
    if (!options_.keep_z || !layout_.z || cell(*layout_.z).empty()) return NAN;
    try {
      return heights_.read(cell(*layout_.z));
    } catch (const Input_error& fault) {
      warn_once(has_bad_height_,
                layout_.describe(*layout_.z) + ": " + fault.what() + "; such points have no Z");
      return NAN;
    }
  }

  void read_point(Point_block& block) {
    const double z = read_height();
    if (options_.exact) {
      block.add(
          options_,
          Exact_xy{numbers_.read_exact(cell(layout_.x)), numbers_.read_exact(cell(layout_.y))}, z);
    } else {
      block.add(options_, Point_2d{numbers_.read(cell(layout_.x)), numbers_.read(cell(layout_.y))},
                z);
    }
  }

  void read_geometry(Point_block& block) {
    const std::string_view text = trimmed(cell(*layout_.geometry));
    if (text.empty() || text == "\\N" || text == "NULL") return;
    const bool is_hex = is_digit(text[0]) || text[0] == '\\';
    const std::optional<long> srid =
        is_hex ? read_hex_wkb(text, options_, block) : read_wkt(text, options_, block);
    if (!srid || *srid <= 0 || srid == srid_) return;
    context_.set_crs({"EPSG:" + std::to_string(*srid), bytes_->name(), srid});
    srid_ = srid;
  }

  std::uint32_t group_of_row() {
    if (layout_.key) return context_.groups.group_of(Key(cell(*layout_.key)));
    std::vector<Value> values;
    for (std::size_t column = 0; column < layout_.width; ++column) {
      if (column != layout_.geometry) values.emplace_back(to_utf8(cell(column)));
    }
    return context_.groups.add_feature(field_places_, std::move(values));
  }

  Bytes bytes_;
  Read_context& context_;
  const Read_options& options_;
  Layout layout_;
  Record_scanner scanner_;
  Number_reader numbers_;
  Number_reader heights_;
  bool is_share_;
  bool has_plain_rows_ = false;
  bool has_total_ = false;
  bool has_marked_row_ = false;
  bool has_bad_height_ = false;
  Record record_;
  std::optional<std::size_t> column_;  // The one that is being read, for messages.
  std::uint64_t rows_ = 0;
  std::optional<long> srid_;
  std::vector<std::size_t> field_places_;
};

}  // namespace

Reader open_table(Bytes bytes, Format format, Read_context& context, Share share) {
  return std::make_unique<Text_reader>(std::move(bytes), format, context, share);
}

}  // namespace snughull::io
