// Longitudes and latitudes in degrees. All families but the last lie in an open hemisphere.

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

#include "testing/families.h"

namespace snughull::detail {
namespace {

/// `atan2` in degrees, to within a few ulps. The C library's differs between platforms.
double angle_of(double y, double x) {
  if (x == 0 && y == 0) return 0;
  if (y < 0) return 0 - angle_of(-y, x);
  if (x < 0) return 180 - angle_of(y, -x);
  if (y > x) return 90 - angle_of(x, y);
  double tangent = y / x;
  for (int halving = 0; halving < 3; ++halving) tangent /= 1 + std::sqrt(1 + tangent * tangent);
  double series = 0;
  for (int power = 17; power > 0; power -= 2) series = 1.0 / power - tangent * tangent * series;
  return 8 * tangent * series * (180 / std::numbers::pi);
}

/// A random centre, and the plane that touches the sphere there.
class Frame {
 public:
  explicit Frame(Random& random) : meridian_(on_circle(random)), sine_(symmetric(random)) {}

  /// The direction of the vector that goes `up` along the centre and `across` to the east and
  /// north.
  Point_2d place(Point_2d across, double up = 1) const {
    const double cosine = std::sqrt(1 - sine_ * sine_);
    const Point_2d flat = turned({up * cosine - across.y * sine_, across.x}, meridian_);
    return {angle_of(flat.y, flat.x),
            angle_of(up * sine_ + across.y * cosine, std::sqrt(flat.x * flat.x + flat.y * flat.y))};
  }

 private:
  Point_2d meridian_;
  double sine_;
};

double power_of_two(Random& random, int least, int greatest) {
  return std::ldexp(1.0, static_cast<int>(whole(random, least, greatest)));
}

double sign(Random& random) {
  return 2 * whole(random, 0, 1) - 1;
}

/// The tangent of the cap's radius is from 2^least to 2^greatest.
template <int least, int greatest>
Point_at cap(const Generator_options& /*options*/, Random& random) {
  const Frame frame(random);
  const double radius = power_of_two(random, least, greatest);
  return
      [=](std::uint64_t /*index*/, Random& draws) { return frame.place(radius * in_disk(draws)); };
}

Point_at rim(const Generator_options& options, Random& random) {
  const Frame frame(random);
  const double radius = power_of_two(random, -3, 0);
  const std::uint64_t count = options.count;
  std::uint64_t stride = count / 2 + count / 8 + random.below(count / 8 + 1);
  while (std::gcd(stride, count) != 1) ++stride;
  return [=](std::uint64_t index, Random& /*draws*/) {
    const auto step = static_cast<std::uint64_t>(static_cast<__uint128_t>(index) * stride % count);
    return frame.place(radius * direction(step, count));
  };
}

Point_at hemisphere(const Generator_options& /*options*/, Random& random) {
  const Frame frame(random);
  // Rounding moves a point by about 2^-50.
  const int depth = static_cast<int>(whole(random, 1, 44));
  return [=](std::uint64_t /*index*/, Random& draws) {
    const double up = power_of_two(draws, -depth, 0);
    return frame.place(on_circle(draws), up);
  };
}

Point_at graticule(const Generator_options& options, Random& random) {
  const std::uint64_t side = square_root(options.count - 1) + 1;
  const double extent = whole(random, 4, 60);
  double step = 32;
  while (step * real(side) > extent) step /= 2;
  const Point_2d corner{whole(random, -180, 120), whole(random, -85, 25)};
  return [=](std::uint64_t index, Random& /*draws*/) {
    return corner + step * Point_2d{real(index % side), real(index / side)};
  };
}

Point_at meridians(const Generator_options& /*options*/, Random& random) {
  const double west = whole(random, -1800, 1700) / 10;
  const auto gaps = random.below(std::int64_t{3});
  return [=](std::uint64_t /*index*/, Random& draws) {
    return Point_2d{west + whole(draws, 0, gaps) * 3.7, 80 * symmetric(draws)};
  };
}

Point_at pole(const Generator_options& /*options*/, Random& random) {
  const double side = sign(random);
  const double west = whole(random, -180, 0);
  const auto steps = 1 + random.below(std::int64_t{12});
  const double radius = power_of_two(random, -44, 4);
  return [=](std::uint64_t /*index*/, Random& draws) {
    return Point_2d{west + 30 * whole(draws, 0, steps), side * (90 - radius * whole(draws, 0, 4))};
  };
}

Point_at antimeridian(const Generator_options& /*options*/, Random& random) {
  const double south = whole(random, -80, 70);
  const std::int64_t least = -random.below(std::int64_t{3});
  const std::int64_t greatest = random.below(std::int64_t{3});
  return [=](std::uint64_t /*index*/, Random& draws) {
    const double name = 180 * sign(draws);
    return Point_2d{name + 2.5 * whole(draws, least, greatest), south + 2.5 * whole(draws, 0, 3)};
  };
}

Point_at on_one_arc(const Generator_options& /*options*/, Random& random) {
  const auto kind = random.below(3);
  const double middle = whole(random, -720, 720) / 4;
  const Point_2d reach{whole(random, 1, 320) / 4, 80 * symmetric(random)};
  return [=](std::uint64_t /*index*/, Random& draws) -> Point_2d {
    if (kind == 0) return {middle + reach.x * symmetric(draws), 0};
    if (kind == 1) return {middle + 180 * whole(draws, 0, 1), 10 + 80 * unit(draws)};
    return Point_2d{middle, 0} + whole(draws, -1, 1) * reach;
  };
}

Point_at off_one_arc(const Generator_options& /*options*/, Random& random) {
  const Frame frame(random);
  const Point_2d along = on_circle(random);
  const double length = power_of_two(random, -10, 3);
  return [=](std::uint64_t /*index*/, Random& draws) {
    return frame.place(length * symmetric(draws) * along);
  };
}

Point_at speck(const Generator_options& /*options*/, Random& random) {
  // Each corner with the size of an ulp there.
  constexpr std::array<std::pair<Point_2d, double>, 4> corners{
      {{{0, 0}, 0x1p-1074}, {{180, 0}, 0x1p-45}, {{-74, 40.7}, 0x1p-46}, {{45, 45}, 0x1p-47}}};
  const auto corner = corners[random.below(corners.size())];
  return [=](std::uint64_t /*index*/, Random& draws) {
    return corner.first + corner.second * Point_2d{whole(draws, -4, 4), whole(draws, -4, 4)};
  };
}

Point_2d on_globe(Random& random) {
  const double sine = symmetric(random);
  return {180 * symmetric(random), angle_of(sine, std::sqrt(1 - sine * sine))};
}

}  // namespace

std::span<const Family_definition> spherical_families() {
  constexpr Input_kind points = Input_kind::points;
  static constexpr std::array<Family_definition, 12> families{{
      {{"sphere-cap", points, "in a cap of 7 to 45 degrees"}, cap<-3, 0>},
      {{"sphere-small-cap", points, "in a cap of 100 m to 100 km on the earth"}, cap<-16, -6>},
      {{"sphere-rim", points, "on the rim of a cap, so that all are vertices"}, rim},
      {{"sphere-hemisphere", points, "in a cap that all but fills a hemisphere"}, hemisphere},
      {{"sphere-graticule", points, "a grid of meridians and parallels, row by row"}, graticule},
      {{"sphere-meridians", points, "on one to three meridians"}, meridians},
      {{"sphere-pole", points, "at and round a pole, which has many names"}, pole},
      {{"sphere-antimeridian", points, "on and beside the antimeridian, under both names"},
       antimeridian},
      {{"sphere-arc", points, "exactly on one great circle"}, on_one_arc},
      {{"sphere-near-arc", points, "a few ulps off one great circle"}, off_one_arc},
      {{"sphere-speck", points, "a few ulps apart, or subnormal"}, speck},
      {{"sphere-globe", points, "uniform on the whole sphere"}, independent<on_globe>},
  }};
  return families;
}

}  // namespace snughull::detail
