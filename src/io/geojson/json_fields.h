#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "io/groups.h"

namespace snughull::io {

/// A property or an id, as its file has it.
struct Json_member {
  std::string name;
  std::string text;  ///< A string's text, or JSON.
  bool is_string = false;
};

/// Makes one file's members into the fields of a table as they appear. A field's type is the
/// narrowest that holds all its values so far exactly.
class Json_fields {
 public:
  explicit Json_fields(Group_table& table) : table_(table) {}

  /// `id` may be null.
  std::uint32_t add_feature(std::span<const Json_member> properties, const Json_member* id);

 private:
  struct Column {
    std::size_t place;
    bool has_long_integers;  ///< Perhaps some that a double would round.
  };

  Column new_column(const Field& field);
  void add_value(Column& column, const Json_member& member, std::vector<Value>& values);

  Group_table& table_;
  std::unordered_map<std::string, Column> columns_;
  std::optional<Column> id_column_;
  std::vector<std::size_t> places_;
};

}  // namespace snughull::io
