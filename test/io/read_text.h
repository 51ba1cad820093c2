#pragma once

#include <gmock/gmock.h>

#include "io/reading.h"
#include "support/points.h"

namespace snughull::test {

struct Reading {
  Points points;
  std::vector<double> z;
  std::vector<std::string> exact;
  std::vector<std::string> warnings;
  std::uint64_t skipped = 0;
  std::string error;
};

template <class Open>
Reading read_with(const io::Read_options& options, Open open) {
  Reading reading;
  io::Read_context context{
      options, [&](const std::string& warning) { reading.warnings.push_back(warning); }};
  try {
    const io::Reader reader = open(context);
    for (io::Point_block block; reader->read(block);) {
      reading.points.insert(reading.points.end(), block.xy.begin(), block.xy.end());
      reading.z.insert(reading.z.end(), block.z.begin(), block.z.end());
      for (const auto& [x, y] : block.exact)
        reading.exact.push_back(x.value.get_str() + " " + y.value.get_str());
    }
  } catch (const io::Input_error& error) {
    reading.error = error.what();
  }
  reading.skipped = context.skipped;
  return reading;
}

/// Reads the bytes as a file called "in".
inline Reading read_bytes(const std::string& bytes, const io::Read_options& options = {}) {
  return read_with(options, [&](io::Read_context& context) {
    return io::open_reader(io::open_text("in", bytes), context);
  });
}

inline void expect_points(const std::string& bytes, const Points& expected,
                          const io::Read_options& options = {}) {
  const Reading reading = read_bytes(bytes, options);
  EXPECT_EQ(reading.error, "") << bytes.substr(0, 200);
  EXPECT_EQ(reading.points, expected) << bytes.substr(0, 200);
}

/// The message must match the regular expression somewhere.
inline void expect_error(const std::string& bytes, const std::string& pattern,
                         const io::Read_options& options = {}) {
  EXPECT_THAT(read_bytes(bytes, options).error, testing::ContainsRegex(pattern))
      << bytes.substr(0, 200);
}

}  // namespace snughull::test
