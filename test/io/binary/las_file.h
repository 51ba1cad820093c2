#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <string>
#include <vector>

namespace snughull::test {

template <class Number>
void put(std::string& bytes, std::size_t offset, Number value) {
  std::memcpy(&bytes.at(offset), &value, sizeof value);
}

/// A LAS file whose coordinates are 0.01 times the integers, plus 1000.
struct Las_file {
  int minor = 2;
  int format = 0;
  int extra_bytes = 0;
  std::uint16_t epsg = 0;
  std::vector<std::array<std::int32_t, 3>> points{{1, 2, 3}, {-7, 9, 0}};

  std::string bytes() const {
    const std::size_t header_size = minor == 4 ? 375 : minor == 3 ? 235 : 227;
    const std::size_t record_size =
        std::array{20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67}[format] + extra_bytes;
    const std::size_t start = header_size + (epsg != 0 ? 54 + 16 : 0) + (minor == 0 ? 2 : 0);
    std::string file(start + points.size() * record_size, '\0');
    file.replace(0, 4, "LASF");
    put(file, 24, std::array<std::uint8_t, 2>{1, static_cast<std::uint8_t>(minor)});
    put<std::uint16_t>(file, 94, header_size);
    put<std::uint32_t>(file, 96, start);
    put<std::uint8_t>(file, 104, format);
    put<std::uint16_t>(file, 105, record_size);
    minor == 4 ? put<std::uint64_t>(file, 247, points.size())
               : put<std::uint32_t>(file, 107, points.size());
    put(file, 131, std::array{0.01, 0.01, 0.01, 1000.0, 1000.0, 1000.0});
    if (epsg != 0) {
      put<std::uint32_t>(file, 100, 1);
      file.replace(header_size + 2, 15, "LASF_Projection");
      put(file, header_size + 18, std::array<std::uint16_t, 2>{34735, 16});
      put(file, header_size + 54, std::array<std::uint16_t, 8>{1, 1, 0, 1, 3072, 0, 1, epsg});
    }
    for (std::size_t i = 0; i < points.size(); ++i) {
      put(file, start + i * record_size, points[i]);
      put<std::uint8_t>(file, start + i * record_size + (format < 6 ? 15 : 16), 2 + i % 2);
    }
    return file;
  }
};

}  // namespace snughull::test
