#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/attributes.h"
#include "io/key_index.h"

namespace snughull::io {

/// One field's part of a group's key: its text, or null.
using Key = std::optional<std::string_view>;

/// The groups in order of first appearance, each with its attributes. They are either features,
/// from `add_feature`, or keys, from `group_of`.
class Group_table {
 public:
  const std::vector<Field>& fields() const { return fields_; }

  /// The number of groups so far, forgotten ones included.
  std::size_t size() const { return forgotten_ + features_.size() + keys_.size(); }

  /// One value for each field; nothing where the group's file had no such field.
  std::vector<Value> values(std::size_t group) const;

  /// Adds fields, and returns where each now stands. Files share a field of the same name; if its
  /// types differ, it becomes text.
  std::vector<std::size_t> add_fields(const std::vector<Field>& fields);

  /// For a format whose types show only as it is read.
  Field& field(std::size_t place) { return fields_[place]; }

  /// A new group. `values[i]` belongs to field `places[i]`.
  std::uint32_t add_feature(const std::vector<std::size_t>& places, std::vector<Value> values);

  /// Frees the attributes of all groups so far. Their keys then make new groups.
  void forget();

  /// The names of the fields that `--group-by` asks of a file, which also become the table's
  /// fields. A word with commas is a list, unless the file has a field of that very name.
  std::vector<std::string> key_fields(const std::vector<std::string>& group_by,
                                      const std::function<bool(const std::string&)>& has_field);

  /// The group with one key for each of the `key_fields`; it is made if it is new.
  std::uint32_t group_of(std::span<const Key> keys);
  std::uint32_t group_of(Key key) { return group_of({&key, 1}); }

  /// Makes another table's key fields its own. Returns false if both have some, and they differ.
  bool take_key_fields(const Group_table& other);

  /// The group here for each of those of a table that has the same key fields; new ones are made.
  std::vector<std::uint32_t> take_groups(const Group_table& other);

 private:
  std::uint32_t group_of_packed(std::string_view packed);
  std::uint32_t next_group() const;

  std::vector<Field> fields_;
  std::size_t forgotten_ = 0;
  std::vector<std::vector<Value>> features_;
  std::vector<std::string> key_names_;  // Their fields are the last ones.
  Key_index keys_;
  std::string packed_;
};

}  // namespace snughull::io
