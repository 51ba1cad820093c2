#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <variant>
#include <vector>

namespace snughull::io {

/// An attribute: null, an integer, a real, or UTF-8 text. Dates and lists travel as GDAL's text.
using Value = std::variant<std::monostate, std::int64_t, double, std::string>;

std::string text_of(const Value& value);

struct Field {
  std::string name;
  std::optional<int> gdal_type = {};  ///< An `OGRFieldType`; without one, the field is text.
  int gdal_subtype = 0;
};

/// The groups in order of first appearance, each with its attributes.
class Group_table {
 public:
  const std::vector<Field>& fields() const { return fields_; }
  std::size_t size() const { return rows_.size(); }

  /// Null where the group's file had no such field.
  const Value& value(std::size_t group, std::size_t field) const;

  /// Adds a file's fields, and returns where each now stands. Files share a field of the same name;
  /// if its types differ, it becomes text.
  std::vector<std::size_t> add_fields(const std::vector<Field>& fields);

  /// A new group. `values[i]` belongs to field `places[i]`.
  std::uint32_t add_feature(const std::vector<std::size_t>& places, std::vector<Value> values);

  /// The group whose only field has this text, or is null; it is made if it is new.
  std::uint32_t group_of(std::optional<std::string_view> key);

 private:
  std::vector<Field> fields_;
  std::vector<std::vector<Value>> rows_;
  std::deque<std::string> spellings_;
  std::unordered_map<std::string_view, std::uint32_t> by_spelling_;
  std::optional<std::uint32_t> null_group_;
};

/// `name`, with a number added if one of the `fields` is called that in any case.
std::string unused_name(const std::string& name, const std::vector<Field>& fields);

}  // namespace snughull::io
