// Every short sequence of points of a 45 degree graticule, against the definition of the hull.

#include <gtest/gtest.h>
#include <snughull/testing/check_spherical_hull.h>

#include <map>
#include <optional>

#include "sphere/spherical_cases.h"

namespace snughull::test {
namespace {

/// The values whose signs matter are (a + b sqrt(2)) / 16 with whole a and b below 100. Multiplied
/// by its conjugate such a numerator is whole, so a value that is not zero exceeds 10^-4.
int sign_on_graticule(double value) {
  return (value > 1e-9 ? 1 : 0) - (value < -1e-9 ? 1 : 0);
}

int turn_of_vectors(const Vector_3& a, const Vector_3& b, const Vector_3& c) {
  return sign_on_graticule(dot(cross(a, b), c));
}

bool is_same_vector(const Vector_3& a, const Vector_3& b) {
  return sign_on_graticule(dot(a, b) - 1) == 0;
}

/// Whether `p` is a positive combination of one, two or three of the vectors.
bool is_in_cone(const Vector_3& p, const std::vector<Vector_3>& vectors) {
  for (const Vector_3& a : vectors) {
    if (is_same_vector(a, p)) return true;
    for (const Vector_3& b : vectors) {
      const Vector_3 normal = cross(a, b);
      if (turn_of_vectors(a, b, p) == 0 && turn_of_vectors(a, p, normal) > 0 &&
          turn_of_vectors(p, b, normal) > 0)
        return true;
      for (const Vector_3& c : vectors) {
        if (turn_of_vectors(a, b, p) > 0 && turn_of_vectors(b, c, p) > 0 &&
            turn_of_vectors(c, a, p) > 0 && turn_of_vectors(a, b, c) > 0)
          return true;
      }
    }
  }
  return false;
}

/// 9 longitudes at 5 latitudes: 26 places under 45 names.
class Graticule {
 public:
  Graticule() {
    for (int x = -180; x <= 180; x += 45) {
      for (int y = -90; y <= 90; y += 45) {
        names_.push_back({1.0 * x, 1.0 * y});
        vectors_.push_back(vector_of(names_.back()));
        const auto is_same = [this](const Vector_3& v) {
          return is_same_vector(v, vectors_.back());
        };
        places_.push_back(std::ranges::find_if(vectors_, is_same) - vectors_.begin());
      }
    }
  }

  std::size_t size() const { return names_.size(); }
  Point_2d operator[](std::size_t name) const { return names_[name]; }

  Points hull_of(const std::vector<std::size_t>& sequence) {
    std::uint64_t set = 0;
    for (const std::size_t name : sequence) set |= std::uint64_t{1} << places_[name];
    if (!rings_.contains(set)) rings_[set] = ring_of(set);
    const Ring& ring = rings_[set];
    if (!ring) return world_rectangle();
    Points hull;
    for (const std::size_t place : *ring) {
      const auto is_there = [&](std::size_t name) { return places_[name] == place; };
      hull.push_back(names_[*std::ranges::find_if(sequence, is_there)]);
    }
    std::ranges::rotate(
        hull, std::ranges::min_element(hull, {}, [](Point_2d p) { return std::pair(p.x, p.y); }));
    return hull;
  }

 private:
  using Ring = std::optional<std::vector<std::size_t>>;

  /// A vertex is no combination of the others. If an antipode is one, the hull is the whole sphere.
  Ring ring_of(std::uint64_t set) const {
    std::vector<std::size_t> ring;
    for (std::size_t i = 0; i < size(); ++i) {
      if (((set >> i) & 1) == 0) continue;
      std::vector<Vector_3> others;
      for (std::size_t j = 0; j < size(); ++j) {
        if (((set >> j) & 1) != 0 && j != i) others.push_back(vectors_[j]);
      }
      const Vector_3& v = vectors_[i];
      if (is_in_cone({-v[0], -v[1], -v[2]}, others)) return std::nullopt;
      if (!is_in_cone(v, others)) ring.push_back(i);
    }
    if (ring.size() < 3) return ring;
    std::sort(ring.begin() + 1, ring.end(), [&](std::size_t i, std::size_t j) {
      return turn_of_vectors(vectors_[ring[0]], vectors_[i], vectors_[j]) > 0;
    });
    return ring;
  }

  Points names_;
  std::vector<Vector_3> vectors_;
  std::vector<std::size_t> places_;  // The first name of each name's place.
  std::map<std::uint64_t, Ring> rings_;
};

/// Calls `check(points, hull)` until it fails.
void for_each_sequence(std::size_t length, const auto& check) {
  Graticule graticule;
  std::vector<std::size_t> sequence(length);
  Points points(length);
  for (std::size_t carry = 0; carry == 0 && !testing::Test::HasFailure();) {
    for (std::size_t i = 0; i < length; ++i) points[i] = graticule[sequence[i]];
    check(points, graticule.hull_of(sequence));
    carry = 1;
    for (std::size_t& digit : sequence) {
      digit += carry;
      carry = digit / graticule.size();
      digit %= graticule.size();
    }
  }
}

void expect_hull_of_sequence(const Points& points, const Points& hull) {
  EXPECT_EQ(hull_on_sphere(points), hull) << testing::PrintToString(points);
}

void expect_verdicts_on_sequence(const Points& points, const Points& hull) {
  EXPECT_TRUE(check_spherical_hull(points, hull)) << testing::PrintToString(points);
  if (hull != world_rectangle()) {
    EXPECT_FALSE(check_spherical_hull(points, world_rectangle())) << testing::PrintToString(points);
  } else {
    EXPECT_FALSE(check_spherical_hull(points, points)) << testing::PrintToString(points);
  }
}

TEST(SphericalGraticule, EverySequenceOfUpToThreePointsGivesTheHullOfTheDefinition) {
  for (const std::size_t length : {0, 1, 2, 3}) for_each_sequence(length, expect_hull_of_sequence);
}

TEST(SlowSphericalGraticule, EverySequenceOfFourPointsGivesTheHullOfTheDefinition) {
  for_each_sequence(4, expect_hull_of_sequence);
}

TEST(SlowSphericalGraticule, TheCertifierAgreesWithTheDefinitionOnUpToThreePoints) {
  for (const std::size_t length : {0, 1, 2, 3})
    for_each_sequence(length, expect_verdicts_on_sequence);
}

TEST(SphericalGraticule, LongerSequencesGiveTheHullOfTheDefinition) {
  Graticule graticule;
  detail::Random random(1);
  for (int i = 0; i < 3000 && !HasFailure(); ++i) {
    // Most come from a closed hemisphere, since nearly all others would give the whole sphere.
    const Vector_3 center = vector_of(graticule[random.below(graticule.size())]);
    std::vector<std::size_t> sequence;
    Points points;
    for (const int length = 4 + random.below(6); std::ssize(points) < length;) {
      const std::size_t name = random.below(graticule.size());
      if (dot(center, vector_of(graticule[name])) < -1e-9 && i % 4 != 0) continue;
      sequence.push_back(name);
      points.push_back(graticule[name]);
    }
    expect_hull_of_sequence(points, graticule.hull_of(sequence));
    expect_verdicts_on_sequence(points, graticule.hull_of(sequence));
  }
}

}  // namespace
}  // namespace snughull::test
