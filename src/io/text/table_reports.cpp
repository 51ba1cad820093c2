#include "io/text/table_reports.h"

#include <utility>

#include "io/strings.h"

namespace snughull::io {
namespace {

/// Its name, or else its number.
std::string column_json(std::size_t column, const Layout& layout) {
  const bool has_name = column < layout.names.size() && !layout.names[column].empty();
  return has_name ? json_string(layout.names[column]) : std::to_string(column + 1);
}

std::string axis_json(const Axis& axis, const Layout& layout) {
  std::vector<std::string> columns;
  for (const std::size_t column : axis.columns()) columns.push_back(column_json(column, layout));
  return columns.size() == 1 ? columns[0] : "[" + joined(columns) + "]";
}

}  // namespace

void report_encoding(Byte_source& bytes, Read_context& context) {
  constexpr std::size_t size = 1 << 16;
  std::string_view start = bytes.peek(size);
  // The look ahead may end within a character.
  if (start.size() == size) start = start.substr(0, start.find_last_of("\n\r, ") + 1);
  const char* narrow = to_utf8(start) == start ? "UTF-8" : "Windows-1252";
  context.report("encoding", json_string(bytes.encoding() != nullptr ? bytes.encoding() : narrow));
}

void report_layout(const Layout& layout, Read_context& context) {
  const char separator = layout.separator;
  const bool is_wkt = separator == no_separator && layout.geometry && !layout.geometry_is_position;
  const bool is_xy = separator == blank_separator || separator == no_separator;
  context.report("format", json_string(is_wkt ? "wkt" : is_xy ? "xy" : "csv"));
  context.report("separator", separator == no_separator ? "null"
                              : separator == '\t'       ? R"("\t")"
                                                        : json_string({&separator, 1}));
  std::string columns = layout.geometry ? "\"geometry\": " + column_json(*layout.geometry, layout)
                                        : "\"x\": " + axis_json(layout.x, layout) +
                                              ", \"y\": " + axis_json(layout.y, layout);
  if (layout.z) columns += ", \"z\": " + column_json(*layout.z, layout);
  context.report("columns", "{" + columns + "}");
}

void Record_counts::hand_over(Read_context& context) {
  constexpr std::array names{"blank", "comment", "title", "count",         "header",
                             "units", "totals",  "where", "empty_geometry"};
  static_assert(names.size() == std::tuple_size_v<decltype(left_out_)>);
  context.used += std::exchange(used_, 0);
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (left_out_[i] > 0) context.left_out[names[i]] += std::exchange(left_out_[i], 0);
  }
}

void report_quoting(const Quotes_seen& quotes, Read_context& context) {
  const bool is_given = context.options.quoting == Quoting::double_quotes;
  context.report("quoting", json_string(is_given ? "double" : quotes.name()));
}

}  // namespace snughull::io
