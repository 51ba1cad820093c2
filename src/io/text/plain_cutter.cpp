// A row is given by a pointer to the mark that ends its first cell. The mark before that is the
// line feed of the row above.

#include "io/text/plain_cutter.h"

#include <algorithm>

#include "io/text/totals.h"

namespace snughull::io {
namespace {

bool is_blank(char c) {
  return c == ' ' || c == '\t';
}

bool is_line_end(char c) {
  return c == '\n' || c == '\r';
}

simd::Cell cell_of(const std::uint32_t* row, std::size_t column) {
  return {(row + column)[-1] + 1, row[column]};
}

/// Null unless the row has just `width` cells. The marks of that many must be there.
template <bool has_blanks>
const std::uint32_t* line_feed_of(const char* text, const std::uint32_t* row, std::size_t width,
                                  const std::uint32_t* marks_end) {
  const std::uint32_t* end = row + width - 1;
  for (const std::uint32_t* mark = row; mark != end; ++mark) {
    if (is_line_end(text[*mark])) return nullptr;
  }
  if (has_blanks && is_blank(text[*end - 1])) return nullptr;
  if (text[*end] == '\n') [[likely]]
    return end;
  const bool has_trailing_blanks =
      has_blanks && is_blank(text[*end]) && end + 1 != marks_end && is_blank(text[end[1] - 1]);
  if (has_trailing_blanks) ++end;
  if (text[*end] == '\r' && end + 1 != marks_end && end[1] == *end + 1) ++end;
  return text[*end] == '\n' ? end : nullptr;
}

}  // namespace

Plain_cutter::Plain_cutter(const Layout& layout, Quoting quoting, std::vector<std::size_t> columns)
    : width_(layout.width),
      has_blanks_(layout.separator == blank_separator),
      separator_(layout.separator),
      honours_quotes_(quoting != Quoting::none),
      starts_with_coordinate_(layout.x.column == 0 || layout.y.column == 0),
      columns_(std::move(columns)) {}

std::string_view Plain_cutter::content_of(simd::Cell cell) const {
  std::string_view text = text_of(cell);
  if (is_quoted(cell)) return text.substr(1, text.size() - 2);
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

/// Between blanks, a row with a quote or a `#` is not plain at all.
bool Plain_cutter::has_simple_quotes(const std::uint32_t* row, std::size_t number) {
  const std::string_view line = text_of({row[-1] + 1, row[width_ - 1]});
  if (has_blanks_) return line.find('"') == line.npos && line.find('#') == line.npos;
  if (!honours_quotes_ || line.find('"') == line.npos) return true;
  for (std::size_t column = 0; column < width_; ++column) {
    const std::string_view cell = text_of(cell_of(row, column));
    const auto quotes = std::ranges::count(cell, '"');
    if (quotes != 0 && (quotes != 2 || cell.front() != '"' || cell.back() != '"')) return false;
  }
  first_quoted_row_ = std::min(first_quoted_row_, number);
  return true;
}

/// It starts with no comment mark, control character or byte-order mark, and is no label of totals.
bool Plain_cutter::has_usual_first_cell(const std::uint32_t* row) const {
  const std::string_view cell = content_of(cell_of(row, 0));
  if (cell.empty()) return true;
  const auto first = static_cast<unsigned char>(cell[0]);
  return first > ' ' && first != '#' && first != '%' && first != '/' && first != 0xEF &&
         !Totals::may_label(cell);
}

/// Fills `rows_` with the rows that have the table's width, and one more pointer after them.
template <bool has_blanks>
std::size_t Plain_cutter::find_rows(std::size_t mark_count) {
  const char* const text = text_;
  const std::size_t width = width_;
  const std::uint32_t* row = &marks_[1];
  const std::uint32_t* const marks_end = row + mark_count;
  const std::uint32_t** next = rows_.data();
  for (*next = row; row + width <= marks_end; *++next = ++row) {
    row = line_feed_of<has_blanks>(text, row, width, marks_end);
    if (row == nullptr) break;
  }
  return static_cast<std::size_t>(next - rows_.data());
}

std::size_t Plain_cutter::cut(std::string_view text) {
  text_ = text.data();
  if (const std::size_t room = 1 + text.size() + simd::margin + width_; marks_.size() < room) {
    marks_.resize(room);
    rows_.resize(text.size() / width_ + 1);
    cells_.resize(columns_.size() * rows_.size());
  }
  marks_[0] = UINT32_MAX;  // The byte after it is the first.
  const simd::Marks marks = simd::find_marks(text, separator_, &marks_[1]);
  std::size_t count = has_blanks_ ? find_rows<true>(marks.count) : find_rows<false>(marks.count);
  first_quoted_row_ = SIZE_MAX;
  for (std::size_t i = 0; (marks.may_have_quote || !starts_with_coordinate_) && i < count; ++i) {
    if ((marks.may_have_quote && !has_simple_quotes(rows_[i], i)) ||
        (!starts_with_coordinate_ && !has_usual_first_cell(rows_[i])))
      count = i;
  }
  for (std::size_t place = 0; place < columns_.size(); ++place) {
    std::ranges::transform(
        std::span(rows_).first(count), &cells_[place * rows_.size()],
        [column = columns_[place]](const std::uint32_t* row) { return cell_of(row, column); });
  }
  row_count_ = count;
  has_met_other_row_ = text.find('\n', size_of(count)) != std::string_view::npos;
  return count;
}

}  // namespace snughull::io
