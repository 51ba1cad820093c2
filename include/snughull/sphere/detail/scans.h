#pragma once

// The hull on the sphere by Graham's scan. Meridians are great circles, so the order of longitudes
// is an angular order round the poles, and it needs no trigonometry.
//
// If the longitudes span less than 180 degrees, a central projection takes the meridians to
// vertical lines, and the planar algorithm applies as it is. Otherwise the hull holds a pole, and
// is scanned round that, or it is the whole sphere.

#include <snughull/detail/scan/chains.h>
#include <snughull/sphere/detail/angles.h>
#include <snughull/sphere/detail/first_of_equal.h>

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <iterator>
#include <limits>
#include <optional>
#include <utility>

namespace snughull::detail {

/// Orders points eastwards from the meridian `west`, then northwards. The south pole comes first
/// and the north pole last.
struct Sphere_geometry {
  std::int64_t west = 0;  ///< As a `rank_of`.

  /// Wraps round with the unsigned difference.
  std::uint64_t column_of(Point_2d p) const {
    if (is_pole(p)) [[unlikely]] {
      return p.y < 0 ? 0 : std::numeric_limits<std::uint64_t>::max();
    }
    return static_cast<std::uint64_t>(rank_of(meridian_of(p.x))) - static_cast<std::uint64_t>(west);
  }

  bool less(const auto& p, const auto& q) const {
    const Point_2d a = detail::degrees_of(p);
    const Point_2d b = detail::degrees_of(q);
    const std::uint64_t a_column = column_of(a);
    const std::uint64_t b_column = column_of(b);
    return a_column == b_column ? rank_of(a.y) < rank_of(b.y) : a_column < b_column;
  }

  CGAL::Orientation orientation(const auto& p, const auto& q, const auto& r) const {
    return spherical_turn(detail::degrees_of(p), detail::degrees_of(q), detail::degrees_of(r));
  }
};

/// The order of `Sphere_geometry`, from the prime meridian on.
struct Less_on_sphere {
  bool operator()(const auto& p, const auto& q) const { return Sphere_geometry().less(p, q); }
};

/// What one pass tells about a set of points.
class Sphere_survey {
 public:
  /// Throws if the point is not valid.
  void add(Point_2d p) {
    checked_place(p);
    latitude_sum_ += p.y;
    if (is_pole(p)) {
      (p.y > 0 ? has_north_pole_ : has_south_pole_) = true;
      return;
    }
    has_negative_zero_ |= is_negative_zero(p.x) || is_negative_zero(p.y);
    const double meridian = meridian_of(p.x);
    as_given_.add(p.x);
    (rank_of(meridian) < 0 ? western_ : eastern_).add(meridian);
  }

  bool has_north_pole() const { return has_north_pole_; }
  bool has_south_pole() const { return has_south_pole_; }

  /// A guess, on which no result depends.
  bool is_mostly_northern() const { return latitude_sum_ >= 0; }

  /// If true, equal points have the same bits. Rounding cannot take a difference below 360.
  bool has_one_name_for_each_place() const {
    return !has_north_pole_ && !has_south_pole_ && !has_negative_zero_ &&
           as_given_.greatest - as_given_.least < 360;
  }

  /// The rank of the westernmost meridian, if the longitudes span less than 180 degrees. The gap
  /// that they then leave is too wide to lie within the western or within the eastern half.
  std::optional<std::int64_t> west_of_lune() const {
    if (western_.is_empty()) return rank_of(eastern_.least);
    if (eastern_.is_empty() || eastward_sign(eastern_.greatest, western_.least) == CGAL::NEGATIVE)
      return rank_of(western_.least);
    if (eastward_sign(western_.greatest, eastern_.least) == CGAL::NEGATIVE)
      return rank_of(eastern_.least);
    return std::nullopt;
  }

 private:
  struct Interval {
    double least = std::numeric_limits<double>::infinity();
    double greatest = -std::numeric_limits<double>::infinity();

    void add(double value) {
      if (rank_of(value) < rank_of(least)) least = value;
      if (rank_of(value) > rank_of(greatest)) greatest = value;
    }

    bool is_empty() const { return least > greatest; }
  };

  static bool is_negative_zero(double value) { return rank_of(value) == 0 && std::signbit(value); }

  Interval as_given_;
  Interval western_;
  Interval eastern_;
  double latitude_sum_ = 0;
  bool has_north_pole_ = false;
  bool has_south_pole_ = false;
  bool has_negative_zero_ = false;
};

/// The hull of points whose longitudes span less than 180 degrees, with at most one of the poles.
template <class Iterator>
Iterator hull_in_lune(Iterator first, Iterator last, const Sphere_geometry& geometry) {
  const auto lower_chain = [](Iterator begin, Iterator end, const auto& to, const auto& order) {
    std::sort(begin + 1, end, [&order](const auto& p, const auto& q) { return order.less(p, q); });
    return detail::scan_towards(begin, end, to, order);
  };
  return detail::hull_from_chains(first, last, geometry, lower_chain);
}

/// What becomes of the middle one of three points that follow each other round a pole.
enum class Corner : std::uint8_t { convex, inside, impossible };

/// If the ring does not turn left at `b`, then `b` is in the triangle of `a`, `c` and the pole. But
/// if those are half a turn or more apart, the three reach round to the other pole instead.
/// `pole` is positive for the north.
inline Corner corner_round(CGAL::Sign pole, const auto& a, const auto& b, const auto& c) {
  if (Sphere_geometry().orientation(a, b, c) == CGAL::LEFT_TURN) return Corner::convex;
  return eastward_sign(detail::degrees_of(a).x, detail::degrees_of(c).x) == pole
             ? Corner::inside
             : Corner::impossible;
}

/// Graham's scan of points sorted round a pole. Of each meridian it takes only the first, which is
/// farthest from the pole. Returns the end of the chain, unless it meets an impossible corner.
template <class Iterator>
std::optional<Iterator> scan_round(CGAL::Sign pole, Iterator first, Iterator last) {
  //  first          stack_end        next           last
  //  | chain so far | known interior | not yet seen |
  const Sphere_geometry geometry;
  Iterator stack_end = first;
  for (Iterator next = first; next != last; ++next) {
    const Point_2d p = detail::degrees_of(*next);
    if (is_pole(p)) continue;
    if (stack_end != first &&
        geometry.column_of(detail::degrees_of(stack_end[-1])) == geometry.column_of(p))
      continue;
    for (; stack_end - first > 1; --stack_end) {
      const Corner corner = detail::corner_round(pole, stack_end[-2], stack_end[-1], p);
      if (corner == Corner::impossible) return std::nullopt;
      if (corner == Corner::convex) break;
    }
    if (stack_end != next) std::iter_swap(stack_end, next);
    ++stack_end;
  }
  return stack_end;
}

/// Trims both ends of the chain from `scan_round` until it closes convexly.
template <class Iterator>
std::optional<Iterator> close_round(CGAL::Sign pole, Iterator first, Iterator last) {
  if (last - first == 2) {  // On opposite meridians; the arc must cross this pole.
    const std::int64_t a = rank_of(detail::degrees_of(first[0]).y);
    const std::int64_t b = rank_of(detail::degrees_of(first[1]).y);
    return (pole == CGAL::POSITIVE ? a > -b : a < -b) ? std::optional(last) : std::nullopt;
  }
  for (Iterator begin = first;;) {
    Corner corner = detail::corner_round(pole, last[-2], last[-1], begin[0]);
    if (corner == Corner::inside) {
      --last;
      continue;
    }
    if (corner == Corner::convex) corner = detail::corner_round(pole, last[-1], begin[0], begin[1]);
    if (corner == Corner::impossible) return std::nullopt;
    if (corner == Corner::convex) return detail::move_down(first, begin, last);
    ++begin;
  }
}

/// The hull of points whose longitudes leave no gap above 180 degrees, if it holds a pole and is
/// not the whole sphere. A ring that goes once round a pole and turns only left lies in an open
/// hemisphere, so success proves that the points do.
template <class Iterator>
std::optional<Iterator> hull_round_a_pole(Iterator first, Iterator last,
                                          const Sphere_survey& survey) {
  const CGAL::Sign likely = survey.is_mostly_northern() ? CGAL::POSITIVE : CGAL::NEGATIVE;
  for (const CGAL::Sign pole : {likely, -likely}) {
    if (pole == CGAL::POSITIVE ? survey.has_south_pole() : survey.has_north_pole()) continue;
    std::sort(first, last, Less_on_sphere());
    if (pole == CGAL::NEGATIVE) std::reverse(first, last);
    std::optional<Iterator> end = detail::scan_round(pole, first, last);
    if (end) end = detail::close_round(pole, first, *end);
    if (end) return end;
  }
  return std::nullopt;
}

/// Whether two points with the same bits as coordinates cannot be told apart.
template <class Point>
constexpr bool is_only_coordinates() {
  if constexpr (requires(const Point& p) { p.x(); }) {
    return sizeof(Point) == 2 * sizeof(decltype(std::declval<const Point&>().x()));
  } else if constexpr (requires(const Point& p) { p.x; }) {
    return sizeof(Point) == 2 * sizeof(decltype(Point::x));
  } else {
    return false;
  }
}

/// Moves the vertices to the front, counterclockwise from any one, and returns their end; or
/// nothing for the whole sphere. It keeps the first of equal points, and throws on an invalid one.
template <class Iterator>
std::optional<Iterator> scan_sphere(Iterator first, Iterator last) {
  using Point = std::iter_value_t<Iterator>;
  Sphere_survey survey;
  for (Iterator p = first; p != last; ++p) survey.add(detail::degrees_of(*p));
  if (survey.has_north_pole() && survey.has_south_pole()) return std::nullopt;
  // The survey does not see the full turns of 64-bit integers.
  constexpr bool is_seen_whole =
      is_only_coordinates<Point>() &&
      std::same_as<decltype(detail::coordinates_of(std::declval<const Point&>())), Point_2d>;
  if (!is_seen_whole || !survey.has_one_name_for_each_place()) {
    last = detail::move_first_of_equal_to_front(first, last, Less_on_sphere());
  }
  if (const auto west = survey.west_of_lune()) return detail::hull_in_lune(first, last, {*west});
  return detail::hull_round_a_pole(first, last, survey);
}

}  // namespace snughull::detail
