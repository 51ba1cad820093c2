#include "io/geojson/json_cursor.h"

#include <fast_float/fast_float.h>
#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "io/errors.h"
#include "io/strings.h"

namespace snughull::io {
namespace {

constexpr std::size_t window_size = 1 << 17;

// In situ, RapidJSON allocates nothing, and writes a string's text where its stream says.
constexpr unsigned parse_flags = rapidjson::kParseInsituFlag | rapidjson::kParseStopWhenDoneFlag |
                                 rapidjson::kParseNumbersAsStringsFlag;

/// A RapidJSON stream over text that ends with a 0. Strings go to `out`, or nowhere.
template <bool keeps_strings>
struct Text_stream {
  using Ch = char;

  Ch Peek() const { return *next; }
  Ch Take() { return *next++; }
  std::size_t Tell() const { return static_cast<std::size_t>(next - first); }
  Ch* PutBegin() const { return out; }
  std::size_t PutEnd(const Ch* begin) const { return keeps_strings ? out - begin : 1; }
  void Put([[maybe_unused]] Ch c) {
    if constexpr (keeps_strings) *out++ = c;
  }

  const char* first;
  const char* next = first;
  char* out = nullptr;
};

/// Stops RapidJSON, which recurses, at a depth.
struct Depth_limit : rapidjson::BaseReaderHandler<rapidjson::UTF8<>, Depth_limit> {
  explicit Depth_limit(int levels) : left(levels) {}

  bool StartObject() { return --left >= 0; }
  bool StartArray() { return --left >= 0; }
  bool EndObject(rapidjson::SizeType /*members*/) { return ++left > 0; }
  bool EndArray(rapidjson::SizeType /*elements*/) { return ++left > 0; }

  int left;
};

template <class Stream>
rapidjson::ParseResult parse_value(Stream& stream, int levels) {
  Depth_limit limit(levels);
  return rapidjson::Reader().Parse<parse_flags>(stream, limit);
}

/// 1 for the escape of a pair's first half, 2 for that of its second, and otherwise 0.
int surrogate_half(std::string_view text) {
  if (text.size() < 6 || !text.starts_with("\\u") || (text[2] | 0x20) != 'd') return 0;
  const int digit = text[3] | 0x20;
  if (digit == '8' || digit == '9' || digit == 'a' || digit == 'b') return 1;
  return digit >= 'c' && digit <= 'f' ? 2 : 0;
}

/// A string's literal without the faults that the cursor forgives.
std::string mended(std::string_view literal) {
  const std::string utf8 = to_utf8(literal);
  std::string sound;
  for (std::string_view rest = utf8; !rest.empty();) {
    const int half = surrogate_half(rest);
    const bool is_pair = half == 1 && surrogate_half(rest.substr(6)) == 2;
    const std::size_t size = is_pair ? 12 : half != 0 ? 6 : rest[0] == '\\' ? 2 : 1;
    if (half != 0 && !is_pair) {
      sound += "\\ufffd";
    } else if (const auto c = static_cast<unsigned char>(rest[0]); c < ' ') {
      sound.append("\\u00").append(1, "01"[c / 16]).append(1, "0123456789abcdef"[c % 16]);
    } else {
      sound += rest.substr(0, size);
    }
    rest.remove_prefix(std::min(size, rest.size()));
  }
  return sound;
}

bool is_in_word(char c) {
  return is_digit(c) || is_letter(c) || c == '.' || c == '-' || c == '+';
}

}  // namespace
}  // namespace snughull::io

// RapidJSON may then keep the stream in registers.
template <>
struct rapidjson::StreamTraits<snughull::io::Text_stream<false>> {
  enum : std::uint8_t { copyOptimization = 1 };
};

namespace snughull::io {

Json_cursor::Json_cursor(Bytes bytes, std::size_t max_token_bytes)
    : bytes_(std::move(bytes)), max_token_bytes_(std::max(max_token_bytes, window_size)) {
  buffer_.resize(window_size + 1);
  buffer_.data()[0] = '\0';
  next_ = end_ = counted_ = buffer_.data();
}

void Json_cursor::count_lines() {
  while (const void* found = std::memchr(counted_, '\n', next_ - counted_)) {
    counted_ = static_cast<const char*>(found) + 1;
    ++line_;
  }
  counted_ = next_;
}

/// Keeps the bytes from `next_` on, and adds more. Returns false if there are none.
bool Json_cursor::refill() {
  count_lines();
  const std::size_t kept = window().size();
  if (kept >= max_token_bytes_) {
    throw Input_error(place() + ": a string or number is longer than the limit of " +
                      std::to_string(max_token_bytes_) + " bytes");
  }
  if (next_ != buffer_.data()) std::memmove(buffer_.data(), next_, kept);
  if (kept + 1 == buffer_.size()) buffer_.resize(std::min(2 * kept, max_token_bytes_) + 1);
  const std::size_t added = bytes_->read({buffer_.data() + kept, buffer_.size() - 1 - kept});
  buffer_.data()[kept + added] = '\0';
  next_ = counted_ = buffer_.data();
  end_ = next_ + kept + added;
  return added > 0;
}

char Json_cursor::peek_past_blanks() {
  for (;;) {
    while (is_space(*next_)) ++next_;
    if (next_ != end_ || !refill()) return *next_;
  }
}

std::string Json_cursor::place() {
  count_lines();
  return file() + ":" + std::to_string(line_);
}

void Json_cursor::throw_expected(const std::string& what) {
  if (next_ == end_)
    throw Input_error(place() + ": the file is truncated: it ends where " + what + " must come");
  const std::string_view found = window().substr(0, std::min<std::size_t>(20, window().find('\n')));
  throw Input_error(place() + ": this is not valid JSON: " + what + " must come where it has " +
                    shown(found));
}

void Json_cursor::throw_too_deep() {
  throw Input_error(place() + ": the JSON is nested deeper than the limit of " +
                    std::to_string(max_depth));
}

bool Json_cursor::next_document() {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  for (;;) {
    const char c = peek();
    if (c == byte_order_mark[0] && window().size() < 3) refill();
    if (c != '\x1e' && !window().starts_with(byte_order_mark)) return next_ != end_;
    next_ += c == '\x1e' ? 1 : 3;
  }
}

bool Json_cursor::next_member() {
  char c = peek();
  if (!std::exchange(is_first_, false) && c != '}') {
    if (c != ',') throw_expected("',' or '}'");
    ++next_;
    c = peek();
  }
  if (c == '}') return leave();
  if (c != '"') throw_expected("a name in double quotes");
  const std::string_view name = string();
  name_.clear();
  name_.append(name);
  if (peek() != ':') throw_expected("':'");
  ++next_;
  return true;
}

std::string_view Json_cursor::string() {
  bool has_escapes = false;
  const char* last = next_ + 1;
  for (;;) {
    while (*last != '"' && *last != '\\' && *last != '\0') ++last;
    if (*last == '"') break;
    if (last + (*last == '\\' ? 1 : 0) >= end_) {
      const std::ptrdiff_t scanned = last - next_;
      if (!refill()) throw Input_error(place() + ": the file is truncated within a string");
      last = next_ + scanned;
    } else if (*last == '\0') {
      throw Input_error(place() + ": this is not valid JSON: a string holds a zero byte");
    } else {
      has_escapes = true;
      last += 2;
    }
  }
  const std::string_view literal(next_, last + 1);
  const std::string_view text =
      has_escapes ? unescaped(literal) : literal.substr(1, literal.size() - 2);
  next_ = last + 1;
  return text;
}

std::string_view Json_cursor::unescaped(std::string_view literal) {
  const std::string sound = mended(literal);
  unescaped_.resize(sound.size());
  Text_stream<true> stream{.first = sound.c_str(), .out = unescaped_.data()};
  if (const rapidjson::ParseResult result = parse_value(stream, 0); result.IsError()) {
    throw Input_error(place() + ": this is not valid JSON: " + shown(literal) + ": " +
                      rapidjson::GetParseError_En(result.Code()));
  }
  return {unescaped_.data(), stream.out - 1};
}

std::string_view Json_cursor::word() {
  peek();
  std::size_t size = 0;
  do {
    while (is_in_word(next_[size])) ++size;
  } while (next_ + size == end_ && refill());
  const std::string_view word(next_, size);
  double number = 0;
  const bool is_known =
      word == "null" || word == "true" || word == "false" ||
      (size > 0 && fast_float::from_chars(next_, next_ + size, number).ptr == next_ + size);
  if (!is_known && next_ + size == end_) next_ = end_;
  if (!is_known) throw_expected("a value");
  next_ += size;
  return word;
}

void Json_cursor::skip() {
  const char c = peek();
  Text_stream<false> stream{next_};
  // A number at the window's end may go on, and one such as 007 has not been taken whole.
  if (!parse_value(stream, max_depth - depth_).IsError() && stream.next < end_ &&
      !is_in_word(*stream.next)) {
    next_ = stream.next;
    return;
  }
  // The value goes beyond the window, or has a fault that is to be placed or forgiven.
  if (c == '"') {
    string();
  } else if (c == '{' || c == '[') {
    enter();
    while (c == '{' ? next_member() : next_element()) skip();
  } else {
    word();
  }
}

void Json_cursor::copy_word_to(std::string& json) {
  const std::string_view spelling = word();
  Text_stream<false> stream{spelling.data()};
  const rapidjson::ParseResult result = parse_value(stream, 0);
  if (result.IsError() ? result.Code() == rapidjson::kParseErrorNumberTooBig
                       : stream.Tell() == spelling.size()) {
    json += spelling;
  } else {
    json += std::ranges::any_of(spelling, is_digit) ? json_string(spelling) : "null";
  }
}

void Json_cursor::copy_to(std::string& json) {
  const char c = peek();
  if (c == '"') {
    json += json_string(string());
    return;
  }
  if (c != '{' && c != '[') return copy_word_to(json);
  json += c;
  enter();
  const char* comma = "";
  while (c == '{' ? next_member() : next_element()) {
    if (next_ == end_) refill();
    const char* blank = is_space(*next_) ? " " : "";
    if (*comma != '\0') json.append(comma).append(blank);
    if (c == '{') json.append(json_string(name_)).append(":").append(blank);
    copy_to(json);
    comma = ",";
  }
  json += c == '{' ? '}' : ']';
}

}  // namespace snughull::io
