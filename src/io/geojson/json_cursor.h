#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "io/byte_buffer.h"
#include "io/byte_source.h"

namespace snughull::io {

/// Walks through JSON in a window of fixed size, which grows only for a longer string or number.
///
/// RapidJSON parses a whole value in one call, and cannot pause. So the cursor steps through the
/// brackets that its caller enters, and hands RapidJSON what lies within them.
///
/// It accepts what careless writers leave: NaN and Infinity, a comma before `}`, and in strings
/// Windows-1252, control characters and halves of surrogate pairs. Any other fault of syntax throws
/// `Input_error`. A view that it returns lasts until the next call.
class Json_cursor {
 public:
  Json_cursor(Bytes bytes, std::size_t max_token_bytes);

  /// The first character of the next token, or 0 at the end.
  char peek() {
    if (*next_ == ' ') ++next_;
    return static_cast<unsigned char>(*next_) > ' ' ? *next_ : peek_past_blanks();
  }

  /// Passes the separators between the values of a sequence. Returns false at the end.
  bool next_document();

  /// Steps into the object or array that `peek` has shown.
  void enter() {
    if (++depth_ > max_depth) throw_too_deep();
    ++next_;
    is_first_ = true;
  }

  /// Each steps to the next value and returns true, or steps out and returns false.
  bool next_element() {
    const char c = peek();
    const bool is_first = is_first_;
    is_first_ = false;
    if (c == ']') return leave();
    if (is_first) return true;
    if (c != ',') throw_expected("',' or ']'");
    ++next_;
    return true;
  }
  bool next_member();

  /// That of the last member.
  const std::string& name() const { return name_; }

  /// Takes the string that `peek` has shown, and returns its text.
  std::string_view string();

  /// Takes a number, `true`, `false` or `null`, and returns its spelling.
  std::string_view word();

  /// Takes any value.
  void skip();

  /// Takes any value, and appends it as valid JSON on one line. NaN and infinities become null.
  void copy_to(std::string& json);

  /// For a fast path: the bytes at hand, after which comes a 0. They may end within a token.
  std::string_view window() const { return {next_, static_cast<std::size_t>(end_ - next_)}; }
  void advance_to(const char* position) { next_ = position; }

  const std::string& file() const { return bytes_->name(); }

  /// The file and the line.
  std::string place();

  [[noreturn]] void throw_expected(const std::string& what);

 private:
  /// Two levels for each of the geometries that may lie within each other.
  static constexpr int max_depth = 200;

  bool leave() {
    ++next_;
    --depth_;
    return false;
  }

  char peek_past_blanks();
  bool refill();
  void count_lines();
  std::string_view unescaped(std::string_view literal);
  void copy_word_to(std::string& json);
  [[noreturn]] void throw_too_deep();

  Bytes bytes_;
  std::size_t max_token_bytes_;
  Byte_buffer buffer_;
  const char* next_;
  const char* end_;
  const char* counted_;  // The line breaks before it are in `line_`.
  std::uint64_t line_ = 1;
  int depth_ = 0;
  bool is_first_ = false;
  std::string name_;
  std::string unescaped_;
};

/// Whether the text is `lower`, in any case.
inline bool is_word(std::string_view text, std::string_view lower) {
  if (text.size() != lower.size()) return false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if ((text[i] >= 'A' && text[i] <= 'Z' ? text[i] | 0x20 : text[i]) != lower[i]) return false;
  }
  return true;
}

}  // namespace snughull::io
