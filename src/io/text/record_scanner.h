#pragma once

// Which lines make up a record: a quoted cell may span several, and so may a geometry.

#include <cstddef>
#include <cstdint>
#include <functional>

#include "io/reading.h"
#include "io/text/cells.h"
#include "io/text/line_reader.h"

namespace snughull::io {

/// A choice about quotes that the text alone does not settle.
enum class Doubt : std::uint8_t { none, read_as_text, read_as_one_cell };

/// It lasts until the scanner is used again.
struct Record : Row {
  std::uint64_t line = 0;  ///< Where it starts, from 1.
  std::uint64_t lines = 1;
  bool has_comment_mark = false;
  bool has_stray_quote = false;  ///< A cell starts with a quote that is read as text.
  bool reaches_end = false;      ///< Had the text gone on, it might have been read otherwise.
  Doubt doubt = Doubt::none;
};

enum class Fit : std::uint8_t { none, without_position, with_position };

/// What a full row of a table is like.
struct Row_pattern {
  std::size_t cells = 0;  ///< Empty ones too.
  std::function<Fit(const Row&)> fit = {};
  bool is_from_quoting_writer = false;
};

class Record_scanner {
 public:
  /// If `quoting` is unknown, lines that each fit the `pattern` are rows, whatever quotes they
  /// hold. Without a pattern, all quotes count but those of comments.
  Record_scanner(Line_reader& lines, char separator, Quoting quoting, Row_pattern pattern = {});

  /// Returns false at the end.
  bool next(Record& record);

  /// The same for a record that is known to have this many lines.
  bool next_of_size(std::uint64_t lines, Record& record);

 private:
  struct Span;

  void begin(Line first, Record& record) const;
  bool may_be_stray(const Record& record) const;
  Fit fit_of(Line line, Quotes quotes);
  void read_quotes_as_text(Line line, Record& record, bool is_sure) const;
  void settle_closed_quotes(Line line, Record& record);
  void tally(Line line, Span& span);
  Span follow_open_quote(Line first, Record& record, bool can_stand_alone);
  Line settle_open_quote(Line first, Record& record);
  Line follow_geometry(Line first, Record& record);

  Line_reader& lines_;
  char separator_;
  Quoting quoting_;
  Row_pattern pattern_;
  Cell_cutter cutter_;
  Row scratch_;
};

}  // namespace snughull::io
