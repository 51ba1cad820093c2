// Every algorithm against the certifier and against the others.

#include <cstring>

#include "battery/make_model.h"
#include "fuzz/fuzzing.h"

namespace snughull::test {
namespace {

/// A small grid at some scale and offset, with nudges of an ulp; or any finite doubles. One case in
/// sixteen is hidden among enough inner points to reach the vector filter.
Points points_from(std::span<const std::uint8_t> bytes) {
  const int exponent = std::array{0, 0, -1074, 1015, -540, 500, 0, 0}[bytes[0] % 8];
  const double offset = bytes[0] % 8 == 6 ? 0x1p50 : 0;
  const std::size_t stride = bytes[0] % 8 == 7 ? sizeof(Point_2d) : 2;
  Points points;
  for (std::size_t i = 1; i + stride <= bytes.size(); i += stride) {
    const auto coordinate = [&](std::uint8_t byte) {
      const double value = std::ldexp(byte % 16 - 4, exponent) + offset;
      return byte < 192   ? value
             : byte < 208 ? -value
                          : std::nextafter(value, byte < 232 ? HUGE_VAL : -HUGE_VAL);
    };
    Point_2d p{coordinate(bytes[i]), coordinate(bytes[i + 1])};
    if (stride > 2) std::memcpy(&p, &bytes[i], sizeof p);
    if (std::isfinite(p.x) && std::isfinite(p.y)) points.push_back(p);
  }
  for (std::size_t i = 0, own = points.size(); bytes[0] >= 240 && own > 0 && i < 300; ++i) {
    const auto [p, q] = std::pair(points[i % own], points[i * i % points.size()]);
    points.push_back({p.x / 2 + q.x / 2, p.y / 2 + q.y / 2});
  }
  return points;
}

void compare_algorithms(const Points& points) {
  static const Model model = make_model<Plain_points>();
  Points hull = points;
  hull.erase(ch_inplace_graham(hull.begin(), hull.end()), hull.end());
  require(static_cast<bool>(
      check_convex_hull_2(points.begin(), points.end(), hull.begin(), hull.end())));
  for (int kind = 0; kind <= static_cast<int>(Input_kind::extreme_ends); ++kind) {
    const bool is_suitable = is_of_kind(points, static_cast<Input_kind>(kind));
    model.run(points, static_cast<Input_kind>(kind), Mode(),
              [&](const Entry& entry, const Points& result, const Points& range) {
                require(!entry.permutes || is_bitwise_permutation(range, points));
                require(!is_suitable || entry.yields != Yields::hull || result == hull);
                require(!is_suitable || entry.yields != Yields::vertex_set ||
                        sorted(result) == sorted(hull));
              });
  }
}

}  // namespace
}  // namespace snughull::test

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size > 0) snughull::test::compare_algorithms(snughull::test::points_from({data, size}));
  return 0;
}
