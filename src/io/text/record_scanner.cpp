#include "io/text/record_scanner.h"

#include <algorithm>
#include <cstring>

#include "io/errors.h"

namespace snughull::io {
namespace {

constexpr std::size_t first_buffer_size = 1 << 17;
constexpr std::size_t max_cells = 1 << 16;

bool ends_line(char c) {
  return c == '\n' || c == '\r';
}

std::uint64_t line_ends_in(std::string_view text) {
  std::uint64_t count = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    count += text[i] == '\r' || (text[i] == '\n' && (i == 0 || text[i - 1] != '\r')) ? 1 : 0;
  }
  return count;
}

}  // namespace

Record_scanner::Record_scanner(Byte_source& bytes, char separator, std::size_t max_bytes)
    : bytes_(bytes),
      separator_(separator),
      max_bytes_(max_bytes),
      buffer_(first_buffer_size, '\n'),
      next_(buffer_.data()),
      end_(next_) {
  for (const char c : {separator, '\n', '\r', separator == blank_separator ? '\t' : '\n'}) {
    ends_cell_[static_cast<unsigned char>(c)] = true;
  }
}

bool Record_scanner::next(Record& record) {
  for (;;) {
    if (exhausted_ && next_ == end_) return false;
    if (scan(record)) return true;
    refill();
  }
}

void Record_scanner::refill() {
  const auto kept = static_cast<std::size_t>(end_ - next_);
  if (kept > max_bytes_) {
    throw Input_error(
        bytes_.name() + ":" + std::to_string(line_) +
        ": the line, or a quoted cell that starts on it, is longer than the limit of " +
        std::to_string(max_bytes_) + " bytes");
  }
  std::memmove(buffer_.data(), next_, kept);
  if (kept > buffer_.size() / 2)
    buffer_.resize(std::min(2 * buffer_.size(), std::max(buffer_.size(), max_bytes_ + 3)));
  const std::span<char> room = std::span(buffer_).subspan(kept, buffer_.size() - kept - 1);
  const std::size_t size = bytes_.read(room);
  exhausted_ = size < room.size();
  buffer_[kept + size] = '\n';
  next_ = buffer_.data();
  end_ = next_ + kept + size;
}

const char* Record_scanner::skip_blanks(const char* at) const {
  while (*at == ' ' || (*at == '\t' && separator_ != '\t')) ++at;
  return at;
}

/// Adds the cell that `quote` opens, and returns its end; that is `end_` if it is not closed.
const char* Record_scanner::scan_quoted(const char* quote, Record& record) {
  const char* close = std::find(quote + 1, end_, '"');
  bool has_escapes = false;
  for (; close != end_ && close[1] == '"'; has_escapes = true)
    close = std::find(close + 2, end_, '"');
  std::string_view cell(quote + 1, close);
  record.spans_lines |= std::ranges::any_of(cell, ends_line);
  if (has_escapes) {
    std::string& plain = unescaped_.emplace_back();
    for (std::size_t i = 0; i < cell.size(); i += cell[i] == '"' ? 2 : 1) plain += cell[i];
    cell = plain;
  }
  record.cells.push_back(cell);
  if (close == end_) {
    record.fault = "a quote is never closed";
    return end_;
  }
  const char* after = separator_ == blank_separator ? close + 1 : skip_blanks(close + 1);
  if (!ends_cell_[static_cast<unsigned char>(*after)])
    record.fault = "text follows a closing quote";
  while (!ends_cell_[static_cast<unsigned char>(*after)]) ++after;
  return after;
}

/// Adds the cell that starts at `at`, unless that is a comment, and returns its end.
inline const char* Record_scanner::scan_cell(const char* at, Record& record) {
  if (separator_ == blank_separator && *at == '#' && !record.cells.empty() &&
      (at[1] == ' ' || ends_line(at[1]))) {
    return std::find_if(at, end_, ends_line);
  }
  if (*at == '"' && !record.has_comment_mark) return scan_quoted(at, record);
  const char* first = at;
  while (!ends_cell_[static_cast<unsigned char>(*at)]) ++at;
  const char* last = at;
  while (last != first && (last[-1] == ' ' || last[-1] == '\t')) --last;
  record.cells.emplace_back(first, last);
  return at;
}

/// Returns false, and consumes nothing, if the record may go on past the buffer.
bool Record_scanner::scan(Record& record) {
  record.cells.clear();
  record.line = line_;
  record.spans_lines = false;
  record.fault = nullptr;
  if (!unescaped_.empty()) unescaped_.clear();
  const char* at = next_;
  // Files that were joined may each have brought a byte-order mark.
  if (buffered().starts_with("\xEF\xBB\xBF")) at += 3;
  at = skip_blanks(at);
  record.has_comment_mark = *at == '#' || *at == '%' || (*at == '/' && at[1] == '/');
  for (;; at = skip_blanks(at + 1)) {
    at = scan_cell(at, record);
    if (ends_line(*at)) break;
    if (record.cells.size() == max_cells) {
      record.fault = "the row has more cells than the limit of 65536";
      at = std::find_if(at, end_, ends_line);
      break;
    }
  }
  if (!exhausted_ && (at == end_ || (*at == '\r' && at + 1 == end_))) return false;
  line_ += 1 + (record.spans_lines ? line_ends_in({next_, at}) : 0);
  next_ = std::min(end_, at + (at != end_ && at[0] == '\r' && at[1] == '\n' ? 2 : 1));
  return true;
}

}  // namespace snughull::io
