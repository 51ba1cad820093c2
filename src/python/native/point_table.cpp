#include "python/native/point_table.h"

#include <sstream>

namespace snughull::python {

Point_table::Point_table(const nanobind::tuple& points)
    : x_(points[0]),
      y_(points[1]),
      skips_invalid_(nanobind::cast<bool>(points[3])),
      is_on_sphere_(nanobind::cast<bool>(points[4])) {
  if (!points[2].is_none()) mask_.emplace(points[2]);
  constexpr auto boolean = Column::Type::boolean;
  if (x_.type() == boolean || y_.type() == boolean || (mask_ && mask_->type() != boolean))
    throw nanobind::type_error("coordinates are numbers, and a mask is not");
  if (y_.size() != size() || (mask_ && mask_->size() != size()))
    throw std::invalid_argument("the columns differ in length");
}

std::span<const Point_2d> Point_table::packed() const {
  const auto is_in_pairs = [](const Column& column) {
    return column.type() == Column::Type::float64 && column.stride() == sizeof(Point_2d);
  };
  if (mask_ || !is_in_pairs(x_) || !is_in_pairs(y_) || y_.data() != x_.data() + sizeof(double) ||
      reinterpret_cast<std::uintptr_t>(x_.data()) % alignof(Point_2d) != 0) {
    return {};
  }
  return {reinterpret_cast<const Point_2d*>(x_.data()), size()};
}

bool Point_table::needs_integers(Without_gil& work) const {
  if (is_on_sphere_ || !holds_integers()) return false;
  constexpr std::int64_t limit = std::int64_t{1} << 53;
  bool is_large = false;
  for_each_block(0, size(), work, [&](std::size_t first, std::size_t last) {
    for (const Column* column : {&x_, &y_}) {
      if (is_large || column->type() != Column::Type::int64) continue;
      for (std::size_t row = first; row < last; ++row) {
        const auto value = column->at<std::int64_t>(row);
        is_large |= value < -limit || value > limit;
      }
    }
  });
  return is_large;
}

void Point_table::skip_or_refuse(std::size_t row, Point_2d p) const {
  // Such a row is a point like any other, so skipping it would change the hull.
  for (const Column* column : {&x_, &y_}) {
    if (column->holds_integers() && !is_masked(row) &&
        std::isnan(Column::exact_double(column->integer_at(row)))) {
      throw Invalid_point(row, "float64 is needed here, and cannot hold the integer " +
                                   std::to_string(column->integer_at(row)));
    }
  }
  if (skips_invalid_) return;
  if (is_masked(row)) throw Invalid_point(row, "a coordinate is masked or missing");
  std::ostringstream cause;
  cause << "the point (" << p << ") has "
        << (std::isfinite(p.x) && std::isfinite(p.y) ? "a latitude beyond 90 degrees"
                                                     : "a NaN or infinite coordinate");
  throw Invalid_point(row, cause.str());
}

}  // namespace snughull::python
