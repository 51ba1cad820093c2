#pragma once

// GDAL's GPX and KML drivers read a coordinate that is no number as 0, and pass over what they do
// not expect. So the XML is checked first, and its positions are compared with what GDAL delivers.

#include <snughull/kernel/point_2d.h>

#include <bit>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "io/byte_source.h"

namespace snughull::io {

/// Tells sets of points apart, whatever their order.
struct Point_tally {
  std::uint64_t count = 0;
  std::uint64_t checksum = 0;

  void add(Point_2d p) {
    const auto stirred = [](std::uint64_t bits) {
      return (bits ^ bits >> 32) * 0x9E3779B97F4A7C15;
    };
    checksum +=
        stirred(stirred(std::bit_cast<std::uint64_t>(p.x)) + std::bit_cast<std::uint64_t>(p.y));
    ++count;
  }

  bool operator==(const Point_tally&) const = default;
};

struct Xml_survey {
  Point_tally positions;
  std::uint64_t heights = 0;
  std::map<std::string, std::uint64_t, std::less<>> elements;  ///< How often some kinds occur.
  std::vector<std::string> links;                              ///< Of KML's `NetworkLink`s.

  /// Adds a GPX or KML document. Throws `Input_error`, with the line, for bad XML or a bad
  /// position.
  void add(Byte_source& bytes);
};

}  // namespace snughull::io
