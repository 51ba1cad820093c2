#include <algorithm>
#include <array>
#include <charconv>
#include <set>

#include "io/strings.h"
#include "io/writers/gis/shapefile_parts.h"

namespace snughull::io {
namespace {

constexpr std::size_t longest_name = 10;
constexpr int longest_text = 254;
/// On each side of the point, so that a real fits a field.
constexpr int most_digits = 120;

/// At most `size` bytes, and whole characters.
std::string cut(const std::string& text, std::size_t size) {
  while (size > 0 && size < text.size() && (text[size] & 0xC0) == 0x80) --size;
  return text.substr(0, size);
}

/// Cut at ten letters, the rectangle's four measures would be alike.
std::string short_measure_name(const std::string& name) {
  if (name == "rectangle_length") return "rect_len";
  constexpr std::string_view rectangle = "rectangle_";
  return name.starts_with(rectangle) ? "rect_" + name.substr(rectangle.size()) : name;
}

class Name_giver {
 public:
  bool take(const std::string& name) {
    return name.size() <= longest_name && taken_.insert(lowercase(name)).second;
  }

  /// The start of `name`, with a number from `number` on if that is taken.
  std::string take_like(const std::string& name, int number) {
    std::string candidate = cut(name, longest_name);
    for (; !take(candidate); ++number) {
      const std::string suffix = "_" + std::to_string(number);
      candidate = cut(name, longest_name - suffix.size()) + suffix;
    }
    return candidate;
  }

 private:
  std::set<std::string> taken_;
};

/// Attributes whose names fit keep them; then come the other attributes, and then our own columns.
void shorten_names(std::vector<Column>& columns, const Destination& to) {
  const std::size_t attributes = to.attributes().size();
  Name_giver names;
  std::vector<Column*> too_long;
  for (Column& column : std::span(columns).first(attributes)) {
    if (!names.take(column.name)) too_long.push_back(&column);
  }
  std::vector<std::string> changes;
  for (Column* column : too_long) {
    const std::string name = names.take_like(column->name, 1);
    changes.push_back(shown(column->name) + " is " + shown(name));
    column->name = name;
  }
  if (!changes.empty())
    to.context.warn("a shapefile's field names have ten bytes at most, so " + joined(changes));
  columns[attributes].name = names.take_like("count", 2);
  for (std::size_t i = 0; i < to.options.measures.size(); ++i)
    columns[attributes + 1 + i].name =
        names.take_like(short_measure_name(to.options.measures[i].name), 2);
}

/// A `.dbf` holds every value as text of a fixed width.
struct Room {
  int whole = 1;  ///< The length of a text or an integer, or of a real before its point.
  int decimals = 1;

  void widen_for(const Value& value, OGRFieldType type) {
    if (is_null(value)) return;
    if (type != OFTReal) {
      whole = std::max(whole, static_cast<int>(text_of(value).size()));
      return;
    }
    const double real = real_of(value);
    std::array<char, 400> text;
    char* end =
        std::to_chars(text.data(), text.data() + text.size(), real, std::chars_format::fixed).ptr;
    const char* point = std::find(text.data(), end, '.');
    // Doubles lie closer below a power of two than above it, so its shortest digits need not be the
    // nearest of their length, which are those that GDAL prints.
    int exponent = 0;
    const int spare = std::abs(std::frexp(real, &exponent)) == 0.5 && exponent < -20 ? 1 : 0;
    whole = std::max(whole, static_cast<int>(point - text.data()));
    decimals = std::max(decimals, static_cast<int>(end - point - 1) + spare);
  }
};

void set_width(Column& column, Room room, const Read_context& context) {
  // No field is narrower than GDAL's default, which leaves room for later edits.
  if (column.type == OFTString) column.width = std::clamp(room.whole, 80, longest_text);
  if (column.type == OFTInteger64) column.width = std::max(room.whole, 18);
  if (column.type != OFTReal) return;
  if (room.whole > most_digits) {
    throw Input_error("the field " + shown(column.name) +
                      " has a value too large for a shapefile; use gpkg, flatgeobuf or geojson");
  }
  if (room.decimals > most_digits)
    context.warn("the field " + shown(column.name) + " has values that a shapefile must round");
  column.precision = std::min(room.decimals, most_digits);
  column.width = room.whole + 1 + column.precision;
}

}  // namespace

void fit_columns_to_dbf(std::vector<Column>& columns, const Result_spool& results,
                        const Destination& to) {
  shorten_names(columns, to);
  for (Column& column : columns) {
    if (column.type == OFTBinary || column.type == OFTDateTime) column.type = OFTString;
  }
  const std::size_t attributes = to.attributes().size();
  std::vector<Room> rooms(columns.size());
  results.for_each([&](const Result& result) {
    for (std::size_t i = 0; i < attributes; ++i)
      rooms[i].widen_for(attribute_of(result, i), columns[i].type);
    for (std::size_t i = attributes; i < columns.size(); ++i)
      rooms[i].widen_for(figure_of(result, i - attributes, to.options), columns[i].type);
  });
  for (std::size_t i = 0; i < columns.size(); ++i) set_width(columns[i], rooms[i], to.context);
}

}  // namespace snughull::io
