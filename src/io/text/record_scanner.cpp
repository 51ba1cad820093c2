#include "io/text/record_scanner.h"

#include <utility>

#include "io/strings.h"
#include "io/text/geometry_text.h"

namespace snughull::io {
namespace {

/// A quote that is still open after this many lines or bytes of rows is a stray one. The bytes are
/// half of a first sample, and well within the least buffer.
constexpr std::uint64_t most_lines_in_doubt = 100;
constexpr std::size_t most_bytes_in_doubt = 1 << 15;
/// A longer cell's other lines are not tested, so that an endless one is refused quickly.
constexpr std::uint64_t most_tested_lines = 10'000;

}  // namespace

/// The lines from an open quote on. The counts leave out the first.
struct Record_scanner::Span {
  Line last;
  std::uint64_t lines = 1;
  std::uint64_t rows = 0;  ///< Those that are full rows by themselves,
  std::uint64_t positions = 0;
  std::uint64_t others = 0;  ///< and those that are neither that, nor blank, nor comments.
  bool ends_with_row = false;
  bool is_closed = false;
};

Record_scanner::Record_scanner(Line_reader& lines, char separator, Quoting quoting,
                               Row_pattern pattern)
    : lines_(lines),
      separator_(separator),
      quoting_(quoting),
      pattern_(std::move(pattern)),
      cutter_(separator) {
  // Tab files that do not quote hold all sorts of quotations, which prove nothing.
  if (separator == '\t') pattern_.is_from_quoting_writer = false;
}

inline void Record_scanner::begin(Line first, Record& record) const {
  std::string_view text = lines_.text(first);
  cutter_.cut(text, quoting_ == Quoting::none ? Quotes::as_text : Quotes::honoured, record);
  while (separator_ != '\t' && !text.empty() && is_space(text[0])) text.remove_prefix(1);
  record.line = lines_.number();
  record.lines = 1;
  record.has_comment_mark = has_comment_mark(text);
  record.has_stray_quote = record.reaches_end = false;
  record.doubt = Doubt::none;
}

bool Record_scanner::next(Record& record) {
  std::optional<Line> line = lines_.line_at(0);
  if (!line) return false;
  begin(*line, record);
  if (record.is_open) {
    line = settle_open_quote(*line, record);
  } else if (record.has_quotes) {
    settle_closed_quotes(*line, record);
  } else if (separator_ == no_separator && Wkt_lines::may_go_on(record.cells[0])) {
    line = follow_geometry(*line, record);
  }
  lines_.consume(line->next, record.lines);
  return true;
}

bool Record_scanner::next_of_size(std::uint64_t lines, Record& record) {
  std::optional<Line> line = lines_.line_at(0);
  for (std::uint64_t i = 1; line && i < lines; ++i) line = lines_.line_at(line->next);
  if (!line) return false;
  begin({0, line->end, line->next}, record);
  record.lines = lines;
  lines_.consume(line->next, lines);
  return true;
}

bool Record_scanner::may_be_stray(const Record& record) const {
  return record.has_comment_mark || (quoting_ == Quoting::unknown && pattern_.fit);
}

Fit Record_scanner::fit_of(Line line, Quotes quotes) {
  if (!pattern_.fit) return Fit::none;
  cutter_.cut(lines_.text(line), quotes, scratch_);
  return scratch_.fault != nullptr || scratch_.is_open ? Fit::none : pattern_.fit(scratch_);
}

void Record_scanner::read_quotes_as_text(Line line, Record& record, bool is_sure) const {
  cutter_.cut(lines_.text(line), Quotes::as_text, record);
  record.has_stray_quote = true;
  if (!is_sure && !record.has_comment_mark) record.doubt = Doubt::read_as_text;
}

/// The quotes close within their line, but may do so amid a cell, or round several cells.
void Record_scanner::settle_closed_quotes(Line line, Record& record) {
  if (!may_be_stray(record)) return;
  if (record.fault != nullptr) {
    if (record.has_comment_mark || fit_of(line, Quotes::as_text) != Fit::none)
      read_quotes_as_text(line, record, true);
    return;
  }
  if (!record.needs_quotes || record.cells.size() >= pattern_.cells ||
      pattern_.is_from_quoting_writer || separator_ == blank_separator)
    return;
  if (fit_of(line, Quotes::as_text) == Fit::none || scratch_.cells.size() != pattern_.cells) return;
  if (separator_ == '\t' || pattern_.fit(record) == Fit::none)
    read_quotes_as_text(line, record, separator_ == '\t');
}

void Record_scanner::tally(Line line, Span& span) {
  Fit fit = fit_of(line, Quotes::honoured);
  if (fit == Fit::none && scratch_.has_quotes) fit = fit_of(line, Quotes::as_text);
  // Elsewhere than between tabs, prose has the separators of a narrow table too often.
  span.ends_with_row = fit == Fit::with_position || (fit != Fit::none && separator_ == '\t');
  span.rows += span.ends_with_row ? 1 : 0;
  span.positions += fit == Fit::with_position ? 1 : 0;
  const std::string_view text = trimmed(lines_.text(line));
  span.others += fit == Fit::none && !text.empty() && !has_comment_mark(text) ? 1 : 0;
}

/// If the first line `can_stand_alone`, it gives up as soon as the quote shows to be a stray one.
Record_scanner::Span Record_scanner::follow_open_quote(Line first, Record& record,
                                                       bool can_stand_alone) {
  Span span{first};
  for (bool has_fault = record.fault != nullptr; !(has_fault && can_stand_alone);) {
    const std::optional<Line> line = lines_.line_at(span.last.next);
    record.reaches_end = !line;
    if (!line) break;
    span.last = *line;
    ++span.lines;
    span.ends_with_row = false;
    if (may_be_stray(record) && span.lines < most_tested_lines) tally(*line, span);
    cutter_.cut(lines_.text(*line), Quotes::already_open, scratch_);
    has_fault |= scratch_.fault != nullptr;
    span.is_closed = !scratch_.is_open;
    if (span.is_closed) break;
    const bool is_long = span.lines > most_lines_in_doubt || line->next > most_bytes_in_doubt;
    const bool has_rows = span.rows > span.others && !pattern_.is_from_quoting_writer;
    if (can_stand_alone && is_long && (has_rows || record.has_comment_mark)) break;
  }
  return span;
}

/// Either the record goes on to the closing quote, or it is just this line. Returns its last line.
Line Record_scanner::settle_open_quote(Line first, Record& record) {
  const bool has_tabs = separator_ == '\t';
  const Fit first_fit = may_be_stray(record) ? fit_of(first, Quotes::as_text) : Fit::none;
  const bool can_stand_alone = first_fit != Fit::none || record.has_comment_mark;
  const Span span = follow_open_quote(first, record, can_stand_alone);
  const Line whole{0, span.last.end, span.last.next};
  if (can_stand_alone) {
    const Fit fit = span.is_closed ? fit_of(whole, Quotes::honoured) : Fit::none;
    const bool each_is_a_row =
        span.ends_with_row && !pattern_.is_from_quoting_writer &&
        (has_tabs ? span.rows >= span.others
                  : span.others == 0 && span.rows + (first_fit == Fit::with_position) > 1);
    const bool is_comment =
        record.has_comment_mark && (fit != Fit::with_position || span.positions > 0);
    if (fit == Fit::none || each_is_a_row || is_comment) {
      read_quotes_as_text(first, record, fit == Fit::none && has_tabs);
      return first;
    }
  }
  cutter_.cut(lines_.text(whole), Quotes::honoured, record);
  record.lines = span.lines;
  if (record.is_open) record.fault = "a quote is never closed";
  // The last line of a cell that comes first in its row holds all the row's other cells.
  const bool holds_own_position = span.ends_with_row && first_fit != Fit::with_position;
  if (span.positions > (holds_own_position ? 1U : 0U)) record.doubt = Doubt::read_as_one_cell;
  return whole;
}

Line Record_scanner::follow_geometry(Line first, Record& record) {
  Wkt_lines geometry(record.cells[0]);
  Line whole = first;
  std::uint64_t count = 1;
  for (std::optional<Line> line = first; geometry.is_unfinished();) {
    line = lines_.line_at(line->next);
    record.reaches_end = !line;
    if (!line || !geometry.take(lines_.text(*line))) break;
    ++count;
    if (!geometry.has_brackets()) continue;
    whole = {0, line->end, line->next};
    record.lines = count;
  }
  cutter_.cut(lines_.text(whole), Quotes::as_text, record);
  return whole;
}

}  // namespace snughull::io
