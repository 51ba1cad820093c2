#include "io/geojson/coordinates.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>

#include "io/strings.h"

namespace snughull::io {
namespace {

/// Most readers of JSON clamp or refuse an integer from here on, so its meaning is in doubt.
constexpr double integer_limit = 0x1p63;

const char* past_blanks(const char* text) {
  while (static_cast<unsigned char>(*text) <= ' ' && is_space(*text)) ++text;
  return text;
}

std::optional<double> number_of(std::string_view spelling) {
  double value = 0;
  const char* end = spelling.data() + spelling.size();
  if (fast_float::from_chars(spelling.data(), end, value).ptr != end) return std::nullopt;
  return value;
}

}  // namespace

void Coordinate_reader::start(Point_block& block) {
  nesting_ = {};
  open_arrays(block);
}

void Coordinate_reader::read(Point_block& block, std::size_t size) {
  while (depth_ > 0 && block.xy.size() < size) {
    if (!cursor_.next_element()) {
      --depth_;
    } else if (cursor_.peek() == '[') {
      open_arrays(block);
    } else {
      fault_.note(cursor_, "a geometry has a wrong shape: " + shown(take_spelling()) +
                               " stands among arrays of coordinates");
    }
  }
}

/// From a `[` on, goes down to the first position or empty array, and takes that.
void Coordinate_reader::open_arrays(Point_block& block) {
  while (options_.exact || !read_plain_position(block)) {
    cursor_.enter();
    if (!cursor_.next_element()) {
      nesting_.deepest_empty = std::max(nesting_.deepest_empty, depth_ + 1);
      return;
    }
    if (cursor_.peek() != '[') return read_any_position(block);
    ++depth_;
  }
}

void Coordinate_reader::note_position(int depth) {
  if (nesting_.positions == 0) nesting_.positions = depth;
  nesting_.is_even &= nesting_.positions == depth;
}

/// Takes `[x, y]` or `[x, y, z]` if it has ordinary numbers and lies whole in the window.
bool Coordinate_reader::read_plain_position(Point_block& block) {
  const std::string_view window = cursor_.window();
  const char* next = window.data();
  std::array<double, 3> values{0, 0, NAN};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto [end, error] =
        fast_float::from_chars(past_blanks(next + 1), window.data() + window.size(), values[axis]);
    if (error != std::errc() || !(std::abs(values[axis]) < integer_limit)) return false;
    next = past_blanks(end);
    if (*next == ',') continue;
    if (*next != ']' || axis == 0) return false;
    cursor_.advance_to(next + 1);
    note_position(depth_ + 1);
    block.add(options_, Point_2d{values[0], values[1]}, values[2]);
    return true;
  }
  return false;
}

std::string Coordinate_reader::take_spelling() {
  const char c = cursor_.peek();
  if (c == '"') return '"' + std::string(cursor_.string()) + '"';
  if (c != '[' && c != '{') return std::string(cursor_.word());
  cursor_.skip();
  return c == '[' ? "[...]" : "{...}";
}

/// From its first value on.
void Coordinate_reader::read_any_position(Point_block& block) {
  note_position(depth_ + 1);
  std::array<std::string, 3> spellings;
  std::size_t count = 0;
  do {
    std::string spelling = take_spelling();
    if (spelling[0] == '[') nesting_.is_even = false;
    if (count < 3) spellings[count++] = std::move(spelling);
  } while (cursor_.next_element());

  std::array<double, 3> values{0, 0, NAN};
  for (std::size_t axis = 0; axis < count; ++axis) {
    const std::string& spelling = spellings[axis];
    const std::optional<double> value = number_of(spelling);
    const bool is_rational = options_.exact && value && std::ranges::any_of(spelling, is_digit);
    if (!value || (axis < 2 && !std::isfinite(*value) && !is_rational))
      return fault_.note(cursor_, "the coordinate " + shown(spelling) + " is not a finite number");
    if (axis < 2 && !options_.exact && std::abs(*value) >= integer_limit &&
        spelling.find_first_of(".eE") == std::string::npos) {
      throw Input_error(cursor_.place() + ": most programs cannot read the integer " +
                        shown(spelling) + "; write it with a decimal point, or use --exact");
    }
    values[axis] = *value;
  }
  if (count == 1) return fault_.note(cursor_, "a position has only one number");
  const double z = std::isfinite(values[2]) ? values[2] : NAN;
  if (!options_.exact) return block.add(options_, Point_2d{values[0], values[1]}, z);
  try {
    block.add(options_, Exact_xy{parse_exact(spellings[0]), parse_exact(spellings[1])}, z);
  } catch (const Input_error& fault) {
    throw Input_error(cursor_.place() + ": " + fault.what());
  }
}

}  // namespace snughull::io
