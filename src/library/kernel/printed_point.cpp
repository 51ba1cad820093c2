#include <snughull/kernel/floating_point_mode.h>
#include <snughull/kernel/point_2d.h>

#include <charconv>
#include <cmath>

namespace snughull::detail {
namespace {

/// The longest is a sign, 17 digits, a point and an exponent of five characters.
constexpr int max_number_length = 24;

/// With no exponent from 1e-5 to 1e16, as in the program's `xy` format.
char* print_number(char* first, double value) {
  const bool is_moderate = value == 0 || (std::abs(value) >= 1e-5 && std::abs(value) < 1e16);
  return std::to_chars(first, first + max_number_length, value,
                       is_moderate ? std::chars_format::fixed : std::chars_format::scientific)
      .ptr;
}

}  // namespace

Printed_point::Printed_point(const Point_2d& point) {
  in_default_mode([&] {
    char* end = print_number(text.data(), point.x);
    *end++ = ' ';
    print_number(end, point.y);
  });
}

}  // namespace snughull::detail
