#include "io/groups.h"

#include <algorithm>

#include "io/errors.h"
#include "io/strings.h"

namespace snughull::io {
namespace {

// Stored keys are UTF-8, which has neither of these bytes.
constexpr char null_mark = '\xfe';
constexpr char separator = '\xff';

bool has_marks(std::string_view text) {
  return std::ranges::any_of(text, [](char c) { return c == null_mark || c == separator; });
}

/// Joins the keys, and puts into UTF-8 those for which `converts(text)`.
void pack(std::span<const Key> keys, std::string& packed, bool (*converts)(std::string_view)) {
  packed.clear();
  for (const Key& key : keys) {
    if (&key != keys.data()) packed += separator;
    if (!key) {
      packed += null_mark;
    } else if (converts(*key)) {
      packed += to_utf8(*key);
    } else {
      packed += *key;
    }
  }
}

std::vector<std::string> split(std::string_view text, char mark) {
  std::vector<std::string> parts;
  for (std::size_t start = 0; start <= text.size(); start += parts.back().size() + 1)
    parts.emplace_back(text.substr(start, text.find(mark, start) - start));
  return parts;
}

}  // namespace

std::vector<Value> Group_table::values(std::size_t group) const {
  std::vector<Value> values;
  if (keys_.size() == 0) {
    values = features_.at(group - forgotten_);
  } else {
    values.resize(fields_.size() - key_names_.size());
    for (std::string& key : split(keys_[group - forgotten_], separator))
      values.push_back(key.starts_with(null_mark) ? Value() : Value(std::move(key)));
  }
  values.resize(fields_.size());
  return values;
}

std::vector<std::size_t> Group_table::add_fields(const std::vector<Field>& fields) {
  std::vector<Field> distinct;
  std::vector<std::size_t> places;
  for (Field field : fields) {
    field.name = unused_name(field.name, distinct);
    distinct.push_back(field);
    // JSON's properties keep their names, even where these differ only in case.
    const auto is_same = [&field](const Field& other) {
      if (field.is_feature_id || other.is_feature_id)
        return field.is_feature_id && other.is_feature_id;
      return field.is_from_json && other.is_from_json
                 ? field.name == other.name
                 : lowercase(field.name) == lowercase(other.name);
    };
    const auto known = std::ranges::find_if(fields_, is_same);
    places.push_back(static_cast<std::size_t>(known - fields_.begin()));
    if (known == fields_.end()) {
      fields_.push_back(field);
    } else if (known->is_from_json != field.is_from_json ||
               (!field.is_from_json && (known->gdal_type != field.gdal_type ||
                                        known->gdal_subtype != field.gdal_subtype))) {
      *known = {known->name};
    }
  }
  // The id member gives way to any field of its name.
  if (const auto id = std::ranges::find_if(fields_, &Field::is_feature_id); id != fields_.end()) {
    id->name.clear();
    id->name = unused_name("id", fields_);
  }
  return places;
}

std::uint32_t Group_table::next_group() const {
  if (size() == UINT32_MAX) throw Input_error("there are more than 2^32 - 1 groups");
  return static_cast<std::uint32_t>(size());
}

std::uint32_t Group_table::add_feature(const std::vector<std::size_t>& places,
                                       std::vector<Value> values) {
  const std::uint32_t group = next_group();
  std::vector<Value>& row = features_.emplace_back(fields_.size());
  for (std::size_t i = 0; i < places.size(); ++i) row[places[i]] = std::move(values[i]);
  return group;
}

void Group_table::forget() {
  forgotten_ = size();
  features_.clear();
  if (keys_.size() > 0) keys_ = {};
}

std::vector<std::string> Group_table::key_fields(
    const std::vector<std::string>& group_by,
    const std::function<bool(const std::string&)>& has_field) {
  if (!key_names_.empty()) return key_names_;
  std::vector<std::string> names;
  for (const std::string& word : group_by) {
    const bool is_list = word.find(',') != std::string::npos && !has_field(word);
    for (const std::string& name : is_list ? split(word, ',') : std::vector{word})
      names.emplace_back(is_list ? trimmed(name) : name);
  }
  for (const std::string& name : names) {
    if (name.empty()) throw Input_error("--group-by: a name in the list is empty");
    if (std::ranges::count(names, name) > 1)
      throw Input_error("--group-by names " + shown(name) + " twice");
  }
  for (const std::string& name : names) fields_.push_back({unused_name(name, fields_)});
  return key_names_ = names;
}

std::uint32_t Group_table::group_of(std::span<const Key> keys) {
  // A single text is stored as it is, and only a mark could be mistaken for another key.
  const bool is_own_packing = keys.size() == 1 && keys[0] && !keys[0]->starts_with(null_mark);
  if (!is_own_packing) pack(keys, packed_, has_marks);
  if (const auto known = keys_.find(is_own_packing ? *keys[0] : packed_))
    return static_cast<std::uint32_t>(forgotten_ + *known);
  // A name in Latin-1 joins the group of the same name in UTF-8.
  pack(keys, packed_, [](std::string_view /*text*/) { return true; });
  return group_of_packed(packed_);
}

std::uint32_t Group_table::group_of_packed(std::string_view packed) {
  if (const auto known = keys_.find(packed)) return static_cast<std::uint32_t>(forgotten_ + *known);
  const std::uint32_t group = next_group();
  keys_.add(packed);
  return group;
}

bool Group_table::take_key_fields(const Group_table& other) {
  return other.key_names_.empty() || key_fields(other.key_names_, [](const std::string& /*name*/) {
                                       return true;
                                     }) == other.key_names_;
}

std::vector<std::uint32_t> Group_table::take_groups(const Group_table& other) {
  take_key_fields(other);
  std::vector<std::uint32_t> groups;
  for (std::size_t i = 0; i < other.keys_.size(); ++i)
    groups.push_back(group_of_packed(other.keys_[i]));
  return groups;
}

}  // namespace snughull::io
