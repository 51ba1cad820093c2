#pragma once

// Stage 2 of the cross product's sign. It is inline so that each instruction set gets a copy with
// its own fused multiply-add. Whatever includes it must be compiled with -ffp-contract=off.

#include <snughull/kernel/predicates.h>

#include <cmath>
#include <optional>

namespace snughull::detail {

/// A real number that is exactly `head + tail`, with |tail| <= u |head|, where u = 2^-53.
struct Split_double {
  double head;
  double tail;
};

/// Knuth's error-free difference. An overflow leaves the tail infinite or NaN.
[[gnu::always_inline]] inline Split_double exact_difference(double a, double b) {
  const double head = a - b;
  const double b_seen = a - head;
  return {head, (a - (head + b_seen)) + (b_seen - b)};
}

/// With the four differences split as p, q, r and s, the cross product pq - rs is
///
///   (left - right) + [errors of the two products] + [four head * tail terms] + [two tail * tail].
///
/// Let m = |left| + |right|. The six bracketed terms that are kept total at most 3um(1 + 2u), and
/// each passes through at most four roundings on its way into `correction`: an error below 13u²m.
/// The tail * tail terms are below 2u²m. `left - right` is exact when the two are within a factor
/// of two (Sterbenz), and otherwise exceeds m/3 and decides alone. The last addition keeps the
/// sign. So 32u²m = 2^-101 m is a bound; for m >= 2^-800 its slack also covers any underflow.
[[gnu::always_inline]] inline std::optional<CGAL::Sign> compensated_sign(Point_2d a, Point_2d b,
                                                                         Point_2d c, Point_2d d) {
  const Split_double p = exact_difference(b.x, a.x);
  const Split_double q = exact_difference(d.y, c.y);
  const Split_double r = exact_difference(b.y, a.y);
  const Split_double s = exact_difference(d.x, c.x);
  const double left = p.head * q.head;
  const double right = r.head * s.head;
  const double magnitude = std::abs(left) + std::abs(right);
  if (!(magnitude >= 0x1p-800 && magnitude <= 0x1p1000)) {
    // A difference rounds to zero only if it is zero.
    if ((p.head == 0 || q.head == 0) && (r.head == 0 || s.head == 0)) return CGAL::ZERO;
    return std::nullopt;
  }
  const double product_errors = std::fma(p.head, q.head, -left) - std::fma(r.head, s.head, -right);
  const double correction =
      product_errors + ((p.head * q.tail + p.tail * q.head) - (r.head * s.tail + r.tail * s.head));
  const double cross = (left - right) + correction;
  const auto sign =
      static_cast<CGAL::Sign>(static_cast<int>(cross > 0) - static_cast<int>(cross < 0));
  if (std::abs(cross) > 0x1p-101 * magnitude && std::isfinite(cross)) return sign;
  // Without tails, equal products differ by just their two exactly known errors.
  const double tails = std::abs(p.tail) + std::abs(q.tail) + std::abs(r.tail) + std::abs(s.tail);
  if (tails == 0 && left == right) return sign;
  return std::nullopt;
}

}  // namespace snughull::detail
