#pragma once

// `--where`.

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace snughull::io {

/// Numbers are compared exactly, as the decimals that they spell, ISO dates as times, and anything
/// else, or a value in quotes, as text. A date without a time stands for its whole day.
class Condition {
 public:
  /// Reads `FIELD=VALUE`, `FIELD=A,B`, `FIELD<=VALUE` and their like, or throws `Input_error`.
  explicit Condition(const std::string& text);

  const std::string& field() const { return field_; }

  /// Whether a record is kept whose field has this text, or is null. A null is like an empty text;
  /// neither is less or greater than anything. Throws `Invalid_value` if `<`, `<=`, `>` or `>=`
  /// has a number or a date, and the text is something else.
  bool holds(std::optional<std::string_view> cell) const;

 private:
  struct Test;

  std::string field_;
  std::shared_ptr<const Test> test_;
};

/// The place of the field called `name`, or else of the one that differs from it only in case.
/// If there is not just one, throws an `Input_error` that starts with `prefix` and lists the
/// fields.
std::size_t place_of_field(const std::string& name, const std::vector<std::string>& fields,
                           const std::string& prefix);

}  // namespace snughull::io
