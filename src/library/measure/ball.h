#pragma once

// Stage 2 of every choice, and stage 1 of every number: twice the precision of a double, with a
// running bound on the error. The bound stays 0 for as long as no operation has lost anything, so
// that ties are settled too. It needs tame coordinates (see rough.h) and -ffp-contract=off.

#include <CGAL/enum.h>

#include <cmath>
#include <optional>

namespace snughull::detail {

/// A real number within `error` of `head + tail`, where `head` is that sum rounded. With u = 2^-53,
/// that makes |tail| <= u |head|.
///
/// The bounds below leave out factors of 1 + O(u) and are themselves rounded, which over fewer than
/// 2^45 operations cannot halve them. So every decision allows for twice the error. An error that
/// is infinite or NaN decides nothing.
struct Ball {
  double head;
  double tail;
  double error;

  Ball(double large, double small, double bound) : head(large), tail(small), error(bound) {}
  explicit Ball(double exact = 0) : Ball(exact, 0, 0) {}

  /// Knuth's error-free sum.
  [[gnu::always_inline]] static Ball sum(double a, double b, double bound = 0) {
    const double rounded = a + b;
    const double b_seen = rounded - a;
    return {rounded, (a - (rounded - b_seen)) + (b - b_seen), bound};
  }

  /// Dekker's, for |large| >= |small| or large = 0.
  [[gnu::always_inline]] static Ball ordered_sum(double large, double small, double bound) {
    const double rounded = large + small;
    return {rounded, small - (rounded - large), bound};
  }

  [[gnu::always_inline]] static Ball difference(double a, double b) { return sum(a, -b); }

  bool is_double() const { return tail == 0 && error == 0; }

  std::optional<CGAL::Sign> sign() const {
    if (head > 2 * error) return CGAL::POSITIVE;
    if (head < -2 * error) return CGAL::NEGATIVE;
    return error == 0 ? std::optional(CGAL::ZERO) : std::nullopt;
  }

  // The next three have no branches, so that a loop over them can use vectors.

  /// Whether both ends of the ball round to the head.
  [[gnu::always_inline]] bool rounds_to_head() const {
    const double reach = 2 * error + 0x1p-50 * std::abs(tail);  // And the rounding of the ends.
    const bool above = head + (tail + reach) == head;
    const bool below = head + (tail - reach) == head;
    const bool is_exact = error == 0;
    return is_exact | (above & below);
  }

  /// Whether the number is on the side of the head that the tail is on. It is then before the next
  /// double.
  [[gnu::always_inline]] bool has_sure_tail() const { return std::abs(tail) >= 3 * error; }

  /// `head + tail` rounded up for a `direction` of 1, down for -1, and to the nearest for 0. Adding
  /// a little more than u |head| gives the next double: it is more than half a gap, and less than
  /// one and a half.
  [[gnu::always_inline]] double center_towards(double direction) const {
    const double step = direction * (0x1.0000000000001p-53 * std::abs(head));
    return head + (tail * direction > 0 ? step : 0.0) + 0.0;
  }

  /// The nearest double. A zero is positive.
  std::optional<double> nearest() const {
    return rounds_to_head() ? std::optional(head + 0.0) : std::nullopt;
  }

  /// The least double that is not below it.
  std::optional<double> ceiling() const {
    return has_sure_tail() ? std::optional(center_towards(1)) : std::nullopt;
  }
};

/// A sum of many balls. What an addition loses is known exactly, and joins the error.
class Ball_sum {
 public:
  explicit Ball_sum(const Ball& first = Ball()) : parts_(first) {}

  [[gnu::always_inline]] void add(const Ball& term) {
    const Ball heads = Ball::sum(parts_.head, term.head);
    const Ball small = Ball::sum(heads.tail, term.tail);
    const Ball tails = Ball::sum(parts_.tail, small.head);
    parts_ = {heads.head, tails.head,
              parts_.error + (term.error + std::abs(small.tail) + std::abs(tails.tail))};
  }

  [[gnu::always_inline]] Ball total() const {
    return Ball::sum(parts_.head, parts_.tail, parts_.error);
  }

 private:
  Ball parts_;  // Its tail may be of any size.
};

[[gnu::always_inline]] inline Ball operator+(const Ball& a, const Ball& b) {
  Ball_sum sum(a);
  sum.add(b);
  return sum.total();
}

[[gnu::always_inline]] inline Ball operator-(const Ball& a) {
  return {-a.head, -a.tail, a.error};
}

[[gnu::always_inline]] inline Ball operator-(const Ball& a, const Ball& b) {
  return a + -b;
}

[[gnu::always_inline]] inline Ball abs(const Ball& a) {
  const double sign = std::copysign(1.0, a.head);
  return {sign * a.head, sign * a.tail, a.error};
}

/// The product of the heads is split exactly, and so is the sum of its low part and the two mixed
/// terms. Those are rounded once each and once together, and the product of the tails is below u
/// times either: 3u of their size.
[[gnu::always_inline]] inline Ball operator*(const Ball& a, const Ball& b) {
  const double product = a.head * b.head;
  const double first = a.head * b.tail;
  const double second = a.tail * b.head;
  const Ball low = Ball::sum(std::fma(a.head, b.head, -product), first + second);
  const double lost = std::abs(low.tail) + 0x3p-53 * (std::abs(first) + std::abs(second));
  const double inherited = (std::abs(a.head) + a.error) * b.error + std::abs(b.head) * a.error;
  return Ball::ordered_sum(product, low.head, lost + inherited);
}

/// The quotient q of the heads leaves a - qb = (remainder + a.tail) - q b.tail, with an exact
/// remainder. Each of these two terms is rounded once, and then suffers u each from their
/// difference, from the inverse, from the product, and from dividing by the head alone: 5u of their
/// size.
[[gnu::always_inline]] inline Ball operator/(const Ball& a, const Ball& b) {
  const double quotient = a.head / b.head;
  const double left = std::fma(-quotient, b.head, a.head) + a.tail;
  const double right = quotient * b.tail;
  const double lost = 0x5p-53 * (std::abs(left) + std::abs(right));
  const double least_divisor = std::abs(b.head) - 2 * b.error;
  const double greatest_inverse = 2 / (least_divisor + std::abs(least_divisor));  // Or infinity.
  return Ball::ordered_sum(quotient, (left - right) * (1 / b.head),
                           (lost + a.error + std::abs(quotient) * b.error) * greatest_inverse);
}

/// One step of Newton's method from the root r of the head, which must be positive. The residual is
/// below 3u r², so the step is off by 0.75u of itself, and it is rounded three times. An error e in
/// the square moves the root by at most e / r.
[[gnu::always_inline]] inline Ball sqrt(const Ball& a) {
  const double root = std::sqrt(a.head);
  const double inverse = 1 / root;
  const double step = 0.5 * (std::fma(-root, root, a.head) + a.tail) * inverse;
  return Ball::ordered_sum(root, step, 0x1p-51 * std::abs(step) + a.error * inverse);
}

#if defined(__x86_64__) && !defined(__FMA__)
template <class Work>
[[gnu::target("fma"), gnu::flatten]] auto with_fma_instruction(const Work& work) {
  return work();
}

/// Calls `work()`, in a copy where `std::fma` is an instruction if the processor has it.
template <class Work>
auto with_fast_fma(const Work& work) {
  return __builtin_cpu_supports("fma") ? with_fma_instruction(work) : work();
}
#else
template <class Work>
auto with_fast_fma(const Work& work) {
  return work();
}
#endif

}  // namespace snughull::detail
