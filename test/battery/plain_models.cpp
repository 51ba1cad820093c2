#include <cmath>

#include "battery/make_model.h"

namespace snughull::test {
namespace {

struct Wide_integers : Model_defaults {
  struct Point {
    std::int64_t x;
    std::int64_t y;
  };
  static constexpr const char* name = "int64";
  static constexpr bool keeps_zero_signs = false;
  static constexpr bool holds_only_integers = true;

  static bool holds(Point_2d p) {
    return std::abs(p.x) < 0x1p53 && std::abs(p.y) < 0x1p53 &&
           p == Point_2d{std::round(p.x), std::round(p.y)};
  }

  /// Far from the origin, where doubles could no longer tell the points apart.
  static constexpr std::int64_t shift = std::int64_t{1} << 62;
  static Point make(Point_2d p) { return {std::llround(p.x) + shift, std::llround(p.y) - shift}; }
  static Point_2d value(Point p) {
    return {static_cast<double>(p.x - shift), static_cast<double>(p.y + shift)};
  }
};

/// An opaque point with no default constructor, and traits with nothing but what the concept asks.
struct Minimal : Model_defaults {
  struct Point {
    explicit Point(Point_2d p) : hidden(p) {}
    Point_2d hidden;
  };

  struct Traits {
    using Point_2 = Point;
    using Exact = Coordinate_traits_2<Point_2d>;
    static auto less_xy_2_object() {
      return [](const Point& p, const Point& q) { return Exact::Less_xy_2()(p.hidden, q.hidden); };
    }
    static auto orientation_2_object() {
      return [](const Point& p, const Point& q, const Point& r) {
        return Exact::Orientation_2()(p.hidden, q.hidden, r.hidden);
      };
    }
  };

  static constexpr const char* name = "minimal_traits";
  static constexpr bool has_all_predicates = false;
  static Point make(Point_2d p) { return Point(p); }
  static Point_2d value(const Point& p) { return p.hidden; }
  static Traits traits() { return {}; }
};

static_assert(Hull_traits_2<Minimal::Traits> && !Slope_hull_traits_2<Minimal::Traits> &&
              !Maxima_traits_2<Minimal::Traits>);
static_assert(!Hull_traits_2<Point_2d>);

}  // namespace

std::vector<Model> models() {
  return {make_model<Plain_points>(), make_model<Wide_integers>(), make_model<Minimal>()};
}

}  // namespace snughull::test
