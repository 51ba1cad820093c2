#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "io/byte_source.h"

namespace snughull::io {

/// Runs of spaces and tabs separate cells, and a lone `#` starts a comment.
inline constexpr char blank_separator = ' ';
/// Each line is one cell.
inline constexpr char no_separator = '\n';

/// One line, or more if a quoted cell spans them. It lasts until the next one is read.
struct Record {
  std::vector<std::string_view> cells;  ///< Unquoted, and otherwise without surrounding blanks.
  std::uint64_t line = 0;               ///< Where it starts, from 1.
  bool has_comment_mark = false;        ///< It starts with `#`, `%` or `//`.
  bool spans_lines = false;
  const char* fault = nullptr;  ///< What is wrong with its quotes, if anything.

  /// The number of cells without the empty ones at the end.
  std::size_t filled_width() const {
    std::size_t width = cells.size();
    while (width > 0 && cells[width - 1].empty()) --width;
    return width;
  }
};

/// Cuts text into records and cells, with LF, CRLF or CR line ends and the quotes of RFC 4180.
class Record_scanner {
 public:
  /// Throws `Input_error` on a record longer than `max_bytes`.
  Record_scanner(Byte_source& bytes, char separator, std::size_t max_bytes);

  /// Returns false at the end.
  bool next(Record& record);

  /// The unread bytes that are in memory, for a reader that can take whole simple lines faster.
  std::string_view buffered() const { return {next_, end_}; }

  void consume_line(std::size_t bytes) {
    next_ += bytes;
    ++line_;
  }

 private:
  bool scan(Record& record);
  const char* scan_cell(const char* at, Record& record);
  const char* scan_quoted(const char* quote, Record& record);
  const char* skip_blanks(const char* at) const;
  void refill();

  Byte_source& bytes_;
  char separator_;
  std::size_t max_bytes_;
  std::array<bool, 256> ends_cell_{};
  std::string buffer_;
  const char* next_;
  const char* end_;  // Always holds a line feed, which stops every loop.
  bool exhausted_ = false;
  std::uint64_t line_ = 1;
  std::deque<std::string> unescaped_;
};

}  // namespace snughull::io
