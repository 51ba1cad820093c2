#include "io/text/cells.h"
#include "io/text/column_names.h"
#include "io/text/line_reader.h"
#include "io/text/qhull_lines.h"
#include "io/text/qhull_reader.h"

namespace snughull::io {
namespace {

using namespace qhull;

constexpr std::size_t header_window = 1 << 16;

bool are_header(const std::vector<Qhull_line>& lines, bool follows_begin) {
  const Qhull_line& first = lines[0];
  if (first.has_counts(2) && follows_begin) return !first.remark.empty();
  if (first.has_counts(2) && (is_dimension(first.count(0)) || is_dimension(first.count(1)))) {
    const bool has_three = first.count(0) == 3 || first.count(1) == 3;
    const auto is_wider = [](const Qhull_line& line) {
      return line.values.size() == 3 && line.remark.empty();
    };
    return first.remark.starts_with("rbox") ||
           (has_three && first.has_plain_remark() && lines.size() > 1 &&
            std::all_of(lines.begin() + 1, lines.end(), is_wider));
  }
  if (lines.size() < 2 || !first.has_counts(1) || !lines[1].has_counts(1)) return false;
  if (is_dimension(first.count(0)) && lines[1].remark.empty()) return true;
  // `rbox` names itself in the first line.
  if (first.remark.starts_with("rbox")) return true;
  return (is_dimension(first.count(0)) || is_dimension(lines[1].count(0))) &&
         first.has_plain_remark() && lines[1].has_plain_remark() && lines.size() > 2 &&
         lines[2].values.size() > 1;
}

}  // namespace

bool starts_as_qhull(Byte_source& bytes) {
  constexpr std::size_t lines_to_see = 6;
  constexpr std::size_t most_titles = 10;
  const std::string_view start = bytes.peek(header_window);
  Line_reader text(start);
  std::vector<Qhull_line> lines;
  bool follows_begin = false;
  std::size_t titles = 0;
  for (std::optional<Line> line; lines.size() < lines_to_see && (line = text.line_at(0));) {
    const std::string_view content = text.text(*line);
    text.consume(line->next, 1);
    Qhull_line next(content);
    if (!next.values.empty()) {
      lines.push_back(std::move(next));
    } else if (lines.size() < 2 && !has_comment_mark(next.remark) && !next.remark.empty()) {
      follows_begin = is_begin(content);
      // Words above the numbers are a table's header if they have its separators, or name axes.
      if (++titles > most_titles || next.remark.find_first_of(",;|\t") != std::string_view::npos ||
          Named_columns(words_in(content)).has_pair())
        return false;
    }
  }
  return !lines.empty() && are_header(lines, follows_begin);
}

}  // namespace snughull::io
