#include "io/conditions.h"

#include "io/errors.h"

namespace snughull::io {

Condition::Condition(const std::string& text) {
  const std::size_t sign = text.find('=');
  if (sign == std::string::npos || sign == 0)
    throw Input_error("--where: " + shown(text) + " is not of the form FIELD=VALUE");
  field_ = text.substr(0, sign);
  value_ = text.substr(sign + 1);
}

bool Condition::holds(std::optional<std::string_view> cell) const {
  return cell.value_or("") == value_;
}

}  // namespace snughull::io
