#include "io/attributes.h"

#include <algorithm>

#include "io/strings.h"

namespace snughull::io {

bool is_null(const Value& value) {
  const auto* json = std::get_if<Json_text>(&value);
  return value.index() == 0 || (json != nullptr && json->text == "null");
}

std::string text_of(const Value& value) {
  if (is_null(value)) return "";
  if (const auto* integer = std::get_if<std::int64_t>(&value)) return std::to_string(*integer);
  if (const auto* real = std::get_if<double>(&value)) return number_text(*real);
  if (const auto* json = std::get_if<Json_text>(&value)) return json->text;
  return std::get<std::string>(value);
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

}  // namespace snughull::io
