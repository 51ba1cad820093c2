#pragma once

#include <snughull/testing/generators.h>

#include <algorithm>
#include <bit>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <ostream>
#include <string>
#include <vector>

namespace snughull {

inline std::ostream& operator<<(std::ostream& out, Point_2d p) {
  return out << std::setprecision(17) << '(' << p.x << ", " << p.y << ')';
}

namespace test {

using Points = std::vector<Point_2d>;

inline Points family(std::string_view name, std::uint64_t count, std::uint64_t seed = 1) {
  return generate_points(name, {.count = count, .seed = seed});
}

inline Points with_vertices(std::uint64_t vertices, std::uint64_t count) {
  return generate_points("exact-h", {.count = count, .seed = 1, .vertices = vertices});
}

inline Points sorted(Points points) {
  std::ranges::sort(points, {}, [](Point_2d p) { return std::pair(p.x, p.y); });
  return points;
}

inline Points reversed(Points points) {
  std::ranges::reverse(points);
  return points;
}

/// Tells -0.0 from 0.0, and compares NaNs.
inline std::pair<std::uint64_t, std::uint64_t> bits_of(Point_2d p) {
  return {std::bit_cast<std::uint64_t>(p.x), std::bit_cast<std::uint64_t>(p.y)};
}

inline bool same_bits(const Points& a, const Points& b) {
  return std::ranges::equal(a, b, {}, bits_of, bits_of);
}

inline bool is_bitwise_permutation(Points a, Points b) {
  std::ranges::sort(a, {}, bits_of);
  std::ranges::sort(b, {}, bits_of);
  return same_bits(a, b);
}

/// Reads `x y` pairs with the C library, and so independently of the code under test.
inline Points parse_points(std::istream&& text) {
  Points points;
  for (std::string x, y; text >> x >> y;)
    points.push_back({std::strtod(x.c_str(), nullptr), std::strtod(y.c_str(), nullptr)});
  return points;
}

inline Points read_points(const std::filesystem::path& path) {
  if (!std::filesystem::exists(path)) throw std::runtime_error("no file " + path.string());
  return parse_points(std::ifstream(path));
}

inline const std::filesystem::path source_folder = SNUGHULL_SOURCE_DIR;
inline const std::filesystem::path regressions_folder = source_folder / "test/data/regressions";

/// Third-party data sets, which are not part of the project.
inline const std::filesystem::path data_sets_folder = source_folder / "../shared/data";

inline std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder,
                                                   const std::string& extension) {
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().extension() == extension) files.push_back(entry.path());
  }
  if (files.empty()) throw std::runtime_error("no " + extension + " files in " + folder.string());
  return files;
}

inline Points expected_hull(std::filesystem::path input) {
  return read_points(input.replace_extension(".hull"));
}

}  // namespace test
}  // namespace snughull

#define SKIP_WITHOUT_DATA_SETS()                                  \
  if (!std::filesystem::exists(snughull::test::data_sets_folder)) \
  GTEST_SKIP() << "the data sets are not in ../shared/data"
