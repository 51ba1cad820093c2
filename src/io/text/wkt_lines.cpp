#include <algorithm>

#include "io/strings.h"
#include "io/text/cells.h"
#include "io/text/geometry_text.h"

namespace snughull::io {

bool Wkt_lines::may_go_on(std::string_view line) {
  if (line.empty() || !is_letter(line[0])) return false;
  if (line.ends_with(')') && line.find('(') == line.rfind('(')) return false;
  const std::string_view rest = after_wkt_head(line);
  return rest.size() < line.size() && (rest.empty() || rest[0] == '(');
}

Wkt_lines::Wkt_lines(std::string_view first) {
  follow(first);
}

bool Wkt_lines::take(std::string_view line) {
  line = trimmed(line);
  if (line.empty()) return true;
  const bool starts_geometry =
      after_wkt_head(line).size() < line.size() || looks_like_hex_wkb(line);
  const bool awaits_geometry = last_ == ';' || (is_collection_ && (last_ == '(' || last_ == ','));
  if (starts_geometry ? !awaits_geometry
                      : has_comment_mark(line) || (!has_brackets_ && line[0] != '('))
    return false;
  follow(line);
  return true;
}

void Wkt_lines::follow(std::string_view line) {
  if (!has_brackets_) {
    const std::string head = lowercase(line.substr(0, line.find('(')));
    is_collection_ |= head.find("collection") != std::string::npos;
    is_finished_ = head.find("empty") != std::string::npos;
  }
  for (const char c : line) {
    if (c != '(' && c != ')') continue;
    has_brackets_ = true;
    depth_ += c == '(' ? 1 : -1;
    is_finished_ |= depth_ <= 0;
  }
  last_ = line.back();
}

}  // namespace snughull::io
