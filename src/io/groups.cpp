#include "io/groups.h"

#include <algorithm>

#include "io/errors.h"
#include "io/strings.h"

namespace snughull::io {

std::string text_of(const Value& value) {
  if (const auto* integer = std::get_if<std::int64_t>(&value)) return std::to_string(*integer);
  if (const auto* real = std::get_if<double>(&value)) return number_text(*real);
  const auto* text = std::get_if<std::string>(&value);
  return text != nullptr ? *text : "";
}

std::string unused_name(const std::string& name, const std::vector<Field>& fields) {
  std::string candidate = name;
  const auto is_taken = [&](const Field& field) {
    return lowercase(field.name) == lowercase(candidate);
  };
  for (int number = 2; std::ranges::any_of(fields, is_taken); ++number)
    candidate = name + "_" + std::to_string(number);
  return candidate;
}

const Value& Group_table::value(std::size_t group, std::size_t field) const {
  static const Value null;
  return field < rows_[group].size() ? rows_[group][field] : null;
}

std::vector<std::size_t> Group_table::add_fields(const std::vector<Field>& fields) {
  std::vector<Field> distinct;
  std::vector<std::size_t> places;
  for (Field field : fields) {
    field.name = unused_name(field.name, distinct);
    distinct.push_back(field);
    const auto known = std::ranges::find(fields_, lowercase(field.name),
                                         [](const Field& f) { return lowercase(f.name); });
    places.push_back(static_cast<std::size_t>(known - fields_.begin()));
    if (known == fields_.end()) {
      fields_.push_back(field);
    } else if (known->gdal_type != field.gdal_type || known->gdal_subtype != field.gdal_subtype) {
      *known = {known->name};
    }
  }
  return places;
}

std::uint32_t Group_table::add_feature(const std::vector<std::size_t>& places,
                                       std::vector<Value> values) {
  if (rows_.size() == UINT32_MAX) throw Input_error("there are more than 2^32 - 1 groups");
  std::vector<Value>& row = rows_.emplace_back(fields_.size());
  for (std::size_t i = 0; i < places.size(); ++i) row[places[i]] = std::move(values[i]);
  return static_cast<std::uint32_t>(rows_.size() - 1);
}

std::uint32_t Group_table::group_of(std::optional<std::string_view> key) {
  if (!key) {
    if (!null_group_) null_group_ = add_feature({}, {});
    return *null_group_;
  }
  if (const auto known = by_spelling_.find(*key); known != by_spelling_.end()) return known->second;
  // A name in Latin-1 joins the group of the same name in UTF-8.
  const std::string text = to_utf8(*key);
  const std::uint32_t group = text == *key ? add_feature({0}, {text}) : group_of(text);
  by_spelling_.emplace(spellings_.emplace_back(*key), group);
  return group;
}

}  // namespace snughull::io
