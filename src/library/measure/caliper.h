#pragma once

// Exact vectors, and a cursor that rests on one edge of a hull.

#include <CGAL/Mpzf.h>
#include <snughull/kernel/geometry.h>
#include <snughull/measure/detail/vertex_cursors.h>

#include <cstddef>
#include <utility>

namespace snughull::detail {

template <class Number>
struct Exact_vector {
  Number x;
  Number y;

  friend Exact_vector operator-(const Exact_vector& a, const Exact_vector& b) {
    return {a.x - b.x, a.y - b.y};
  }
  friend Number cross(const Exact_vector& a, const Exact_vector& b) {
    return a.x * b.y - a.y * b.x;
  }
  friend Number dot(const Exact_vector& a, const Exact_vector& b) { return a.x * b.x + a.y * b.y; }
};

/// Sums and products of doubles are binary fractions, which need no greatest common divisors.
inline Exact_vector<CGAL::Mpzf> exact_vector(Point_2d p) {
  require_finite(Plain_geometry(), p);
  return {p.x, p.y};
}

inline Exact_vector<mpq_class> exact_vector(Rational_point p) {
  return {std::move(p.x), std::move(p.y)};
}

inline mpq_class rational(const CGAL::Mpzf& value) {
  mpq_class result;
  value.export_to_mpq_t(result.get_mpq_t());
  return result;
}

inline const mpq_class& rational(const mpq_class& value) {
  return value;
}

/// Rests on the edge from `vertex` to the next one. The hull must not be empty.
template <class Coordinates>
class Caliper {
 public:
  using Vector = decltype(exact_vector(std::declval<Coordinates>()));
  using Number = decltype(Vector::x);

  Caliper(Vertex_cursors<Coordinates>& hull, std::size_t cursor)
      : hull_(hull),
        cursor_(cursor),
        vertex_(read()),
        following_(read()),
        edge_(following_ - vertex_) {}

  std::size_t index() const { return steps_ % hull_.size(); }
  const Vector& vertex() const { return vertex_; }
  const Vector& following() const { return following_; }
  const Vector& edge() const { return edge_; }

  void advance() {
    vertex_ = std::exchange(following_, read());
    edge_ = following_ - vertex_;
    ++steps_;
  }

  /// Advances to where another caliper is, if that is ahead, and then while `ahead(edge)`. Three
  /// rounds are more than any hull needs, and bound the work on a range that is none.
  template <class Test>
  void turn(const Caliper& at_least, Test ahead) {
    while (steps_ < at_least.steps_ || (steps_ < 3 * hull_.size() && ahead(edge_))) advance();
  }

 private:
  Vector read() { return exact_vector(hull_.next(cursor_)); }

  Vertex_cursors<Coordinates>& hull_;
  std::size_t cursor_;
  std::size_t steps_ = 0;
  Vector vertex_;
  Vector following_;
  Vector edge_;
};

}  // namespace snughull::detail
