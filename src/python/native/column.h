#pragma once

#include <nanobind/nanobind.h>

#include <cfenv>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

namespace snughull::python {

/// A one-dimensional array, read where it lies: at any stride, aligned or not. Making and ending
/// one needs the GIL; reading does not.
class Column {
 public:
  enum class Type : std::uint8_t { float64, float32, int32, int64, boolean };

  /// Throws `TypeError` for any other type or shape.
  explicit Column(nanobind::handle array);
  Column(const Column&) = delete;
  Column& operator=(const Column&) = delete;
  ~Column() { PyBuffer_Release(&view_); }

  std::size_t size() const { return static_cast<std::size_t>(view_.shape[0]); }
  std::ptrdiff_t stride() const { return view_.strides[0]; }
  const char* data() const { return static_cast<const char*>(view_.buf); }
  Type type() const { return type_; }
  bool holds_integers() const { return type_ == Type::int32 || type_ == Type::int64; }

  /// `Stored` must be the column's type.
  template <class Stored>
  Stored at(std::size_t row) const {
    Stored value;
    std::memcpy(&value, data() + static_cast<std::ptrdiff_t>(row) * stride(), sizeof value);
    return value;
  }

  /// Requires `holds_integers()`.
  std::int64_t integer_at(std::size_t row) const {
    return type_ == Type::int32 ? at<std::int32_t>(row) : at<std::int64_t>(row);
  }

  /// Copies the rows from `first` on into one member of each point, without loss in any
  /// floating-point mode. An integer that no double holds becomes NaN. Only integers go into an
  /// integer.
  template <class Point, class Number>
  void copy(std::size_t first, std::span<Point> points, Number Point::* member) const {
    if (type_ == Type::int32) return fill<std::int32_t>(first, points, member);
    if (type_ == Type::int64) return fill<std::int64_t>(first, points, member);
    if constexpr (std::floating_point<Number>) {
      if (type_ == Type::float64) return fill<double>(first, points, member);
      // Another module may have told this thread to read subnormals as zero.
      std::fenv_t callers;
      std::fegetenv(&callers);
      std::fesetenv(FE_DFL_ENV);
      fill<float>(first, points, member);
      std::fesetenv(&callers);
    }
  }

  /// The same number, or NaN.
  static double exact_double(std::int64_t value) {
    const auto rounded = static_cast<double>(value);
    return rounded < 0x1p63 && static_cast<std::int64_t>(rounded) == value ? rounded : NAN;
  }

 private:
  template <class Stored, class Point, class Number>
  void fill(std::size_t first, std::span<Point> points, Number Point::* member) const {
    const std::ptrdiff_t step = stride();
    std::ptrdiff_t offset = static_cast<std::ptrdiff_t>(first) * step;
    for (const char* const start = data(); Point & p : points) {
      Stored value;
      std::memcpy(&value, start + offset, sizeof value);
      offset += step;
      if constexpr (std::same_as<Stored, std::int64_t> && std::floating_point<Number>) {
        p.*member = exact_double(value);
      } else {
        p.*member = value;
      }
    }
  }

  Py_buffer view_{};
  Type type_{};
};

}  // namespace snughull::python
