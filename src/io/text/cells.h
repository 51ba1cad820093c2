#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace snughull::io {

/// Runs of spaces and tabs separate cells, and a lone `#` starts a comment.
inline constexpr char blank_separator = ' ';
/// Each line is one cell.
inline constexpr char no_separator = '\n';

/// The cells of one row. They last as long as the text that they were cut from.
struct Row {
  std::vector<std::string_view> cells;  ///< Unquoted, and otherwise without surrounding blanks.
  const char* fault = nullptr;          ///< What is wrong with its quotes, if anything.
  bool has_quotes = false;              ///< Some cell is quoted,
  bool needs_quotes = false;            ///< and holds a separator, a quote or a line break.
  bool is_open = false;                 ///< The text ends within quotes.
  std::string_view text;                ///< What was cut.
  std::deque<std::string> rewritten;    ///< The cells that are not as the text has them.

  std::string_view cell(std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }

  /// A cell with the spaces that the text has around it, unless it is quoted or empty.
  std::string_view cell_with_spaces(std::size_t column) const;

  /// The number of cells without the empty ones at the end.
  std::size_t filled_width() const {
    std::size_t width = cells.size();
    while (width > 0 && cells[width - 1].empty()) --width;
    return width;
  }
};

/// Whether the line starts with `#`, `%` or `//`.
bool has_comment_mark(std::string_view line);

/// Whether a row's first cell is a name such as `#7`: no blank follows its comment mark.
bool is_marked_name(std::string_view cell, char separator);

enum class Quotes : std::uint8_t {
  as_text,
  honoured,      ///< As in RFC 4180.
  already_open,  ///< The same, for a text that starts within a quoted cell.
};

class Cell_cutter {
 public:
  explicit Cell_cutter(char separator);

  void cut(std::string_view text, Quotes quotes, Row& row) const;

 private:
  const char* skip_blanks(const char* at, const char* end) const;
  const char* find_cell_end(const char* at, const char* end) const;
  const char* cut_plain(const char* at, const char* end, Row& row) const;
  const char* cut_quoted(const char* inside, const char* end, Row& row) const;

  char separator_;
  std::array<bool, 256> ends_cell_{};
};

}  // namespace snughull::io
