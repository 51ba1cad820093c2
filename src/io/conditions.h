#pragma once

// `--where`.

#include <optional>
#include <string>
#include <string_view>

namespace snughull::io {

class Condition {
 public:
  /// Reads `FIELD=VALUE`, `FIELD=A,B`, `FIELD<=VALUE` and their like, or throws `Input_error`.
  explicit Condition(const std::string& text);

  const std::string& field() const { return field_; }

  /// Whether a record is kept whose field has this text, or is null.
  bool holds(std::optional<std::string_view> cell) const;

 private:
  std::string field_;
  std::string value_;
};

}  // namespace snughull::io
