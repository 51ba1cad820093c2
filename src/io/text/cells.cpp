#include "io/text/cells.h"

#include <functional>

namespace snughull::io {
namespace {

constexpr std::size_t max_cells = 1 << 16;

bool is_blank(char c) {
  return c == ' ' || c == '\t';
}

}  // namespace

bool has_comment_mark(std::string_view line) {
  while (line.starts_with(' ')) line.remove_prefix(1);
  return line.starts_with('#') || line.starts_with('%') || line.starts_with("//");
}

bool is_marked_name(std::string_view cell, char separator) {
  const std::size_t name = cell.find_first_not_of("#%/");
  return name == std::string::npos ? separator != blank_separator : !is_blank(cell[name]);
}

std::string_view Row::cell_with_spaces(std::size_t column) const {
  const std::string_view inner = cell(column);
  const char* first = inner.data();
  const char* last = first + inner.size();
  const char* const end = text.data() + text.size();
  if (inner.empty() || std::less()(first, text.data()) || std::less()(end, last)) return inner;
  while (first != text.data() && first[-1] == ' ') --first;
  while (last != end && *last == ' ') ++last;
  return {first, last};
}

Cell_cutter::Cell_cutter(char separator) : separator_(separator) {
  ends_cell_[static_cast<unsigned char>(separator)] = separator != no_separator;
  if (separator == blank_separator) ends_cell_['\t'] = true;
}

inline const char* Cell_cutter::skip_blanks(const char* at, const char* end) const {
  while (at != end && (*at == ' ' || (*at == '\t' && separator_ != '\t'))) ++at;
  return at;
}

inline const char* Cell_cutter::find_cell_end(const char* at, const char* end) const {
  if (separator_ == no_separator) return end;
  while (at != end && !ends_cell_[static_cast<unsigned char>(*at)]) ++at;
  return at;
}

/// Adds the cell that starts at `at`, unless that is a comment, and returns its end.
inline const char* Cell_cutter::cut_plain(const char* at, const char* end, Row& row) const {
  if (separator_ == blank_separator && at != end && *at == '#' && !row.cells.empty() &&
      (at + 1 == end || at[1] == ' ')) {
    return end;
  }
  const char* const after = find_cell_end(at, end);
  const char* last = after;
  while (last != at && is_blank(last[-1])) --last;
  row.cells.emplace_back(at, last);
  return after;
}

/// Adds the cell whose opening quote is just before `inside`, and returns its end.
const char* Cell_cutter::cut_quoted(const char* inside, const char* end, Row& row) const {
  const std::string_view rest(inside, end);
  std::size_t close = rest.find('"');
  bool has_escapes = false;
  for (; close != std::string::npos && rest.substr(close).starts_with("\"\""); has_escapes = true)
    close = rest.find('"', close + 2);
  std::string_view cell = rest.substr(0, close);
  row.has_quotes = true;
  row.needs_quotes |= has_escapes || cell.find(separator_) != std::string::npos ||
                      cell.find('\n') != std::string::npos;
  if (has_escapes) {
    std::string& plain = row.rewritten.emplace_back();
    for (std::size_t i = 0; i < cell.size(); i += cell[i] == '"' ? 2 : 1) plain += cell[i];
    cell = plain;
  }
  row.cells.push_back(cell);
  row.is_open = close == std::string::npos;
  if (row.is_open) return end;
  const char* after = inside + close + 1;
  if (separator_ != blank_separator) after = skip_blanks(after, end);
  const char* const cell_end = find_cell_end(after, end);
  if (cell_end != after) row.fault = "text follows a closing quote";
  return cell_end;
}

void Cell_cutter::cut(std::string_view text, Quotes quotes, Row& row) const {
  row.cells.clear();
  row.text = text;
  row.fault = nullptr;
  row.has_quotes = row.needs_quotes = row.is_open = false;
  if (!row.rewritten.empty()) row.rewritten.clear();
  const char* at = text.data();
  const char* const end = at + text.size();
  if (quotes == Quotes::already_open && (at = cut_quoted(at, end, row)) == end) return;
  for (at += row.cells.size();; ++at) {
    at = skip_blanks(at, end);
    if (at == end && separator_ == blank_separator && !row.cells.empty()) return;
    const bool is_quoted = at != end && *at == '"' && quotes != Quotes::as_text;
    at = is_quoted ? cut_quoted(at + 1, end, row) : cut_plain(at, end, row);
    if (at == end) return;
    if (row.cells.size() < max_cells) continue;
    row.fault = "the row has more cells than the limit of 65536";
    return;
  }
}

}  // namespace snughull::io
