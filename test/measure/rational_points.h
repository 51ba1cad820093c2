#pragma once

// Points with rational coordinates, which the measures take through their exact stage alone, and
// checks of rounding that share no code with the library.

#include <gmpxx.h>
#include <snughull/measure/measures.h>

#include <cfloat>
#include <cmath>
#include <ostream>
#include <vector>

#include "support/points.h"

namespace snughull {

inline void PrintTo(const Hull_circle& circle, std::ostream* out) {
  *out << circle.center << ", radii " << circle.radius << " and " << circle.covering_radius
       << ", on";
  for (std::size_t i = 0; i < circle.support_size; ++i) *out << ' ' << circle.support[i];
}

namespace test {

struct Fraction_point {
  mpq_class first;
  mpq_class second;

  const mpq_class& x() const { return first; }
  const mpq_class& y() const { return second; }
};

struct Fraction_traits {
  using Point_2 = Fraction_point;

  static auto less_xy_2_object() {
    return [](const Point_2& p, const Point_2& q) {
      return p.x() != q.x() ? p.x() < q.x() : p.y() < q.y();
    };
  }

  static auto orientation_2_object() {
    return [](const Point_2& p, const Point_2& q, const Point_2& r) {
      return static_cast<CGAL::Orientation>(
          sgn((q.x() - p.x()) * (r.y() - p.y()) - (q.y() - p.y()) * (r.x() - p.x())));
    };
  }
};

inline std::vector<Fraction_point> fractions(const Points& points) {
  std::vector<Fraction_point> result;
  for (const Point_2d p : points) result.push_back({p.x, p.y});
  return result;
}

inline mpq_class squared_distance(const Fraction_point& p, Point_2d q) {
  return (p.x() - q.x) * (p.x() - q.x) + (p.y() - q.y) * (p.y() - q.y);
}

/// Whether no double is nearer to `truth` than `value`.
inline bool is_nearest(double value, const mpq_class& truth) {
  const double other = std::nextafter(value, truth > value ? DBL_MAX : -DBL_MAX);
  return abs(truth - value) <= abs(truth - other);
}

/// Whether `value` is the double nearest to the root of `square`.
inline bool is_nearest_root(double value, const mpq_class& square) {
  const auto midpoint_squared = [&](double towards) {
    const mpq_class midpoint = (mpq_class(value) + std::nextafter(value, towards)) / 2;
    return mpq_class(midpoint * midpoint);
  };
  if (value >= DBL_MAX) return square > mpq_class(DBL_MAX) * DBL_MAX / 2;
  return midpoint_squared(0) <= square && square <= midpoint_squared(HUGE_VAL);
}

/// The measures without the circle's support, which is not unique.
inline Hull_measures numbers_of(Hull_measures measures) {
  measures.circle.support_size = 0;
  measures.circle.support = {};
  return measures;
}

}  // namespace test
}  // namespace snughull
