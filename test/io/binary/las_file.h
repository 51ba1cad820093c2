#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <map>
#include <string>
#include <vector>

namespace snughull::test {

template <class Number>
void put(std::string& bytes, std::size_t offset, Number value) {
  std::memcpy(&bytes.at(offset), &value, sizeof value);
}

struct Las_record {
  std::string user;
  std::uint16_t id;
  std::string body;

  std::string bytes(bool is_extended) const {
    std::string head(is_extended ? 60 : 54, '\0');
    head.replace(2, user.size(), user);
    put(head, 18, id);
    put<std::uint16_t>(head, 20, body.size());
    return head + body;
  }
};

/// GeoTIFF keys whose values lie in the directory, or in `doubles` where they are reals.
inline std::vector<Las_record> geotiff_records(const std::map<int, int>& codes,
                                               const std::map<int, double>& reals = {}) {
  std::map<int, std::array<int, 2>> entries;
  std::string doubles;
  for (const auto& [key, code] : codes) entries[key] = {0, code};
  for (const auto& [key, real] : reals) {
    entries[key] = {34736, static_cast<int>(doubles.size() / 8)};
    doubles.append(reinterpret_cast<const char*>(&real), 8);
  }
  std::vector<std::uint16_t> words{1, 1, 0, static_cast<std::uint16_t>(entries.size())};
  for (const auto& [key, entry] : entries) {
    for (const int word : {key, entry[0], 1, entry[1]}) words.push_back(word);
  }
  std::vector<Las_record> records{
      {"LASF_Projection", 34735, {reinterpret_cast<const char*>(words.data()), 2 * words.size()}}};
  if (!reals.empty()) records.push_back({"LASF_Projection", 34736, doubles});
  return records;
}

/// A LAS file whose coordinates are 0.01 times the integers, plus 1000.
struct Las_file {
  int minor = 2;
  int format = 0;
  int extra_bytes = 0;
  std::uint16_t epsg = 0;
  std::vector<std::array<std::int32_t, 3>> points{{1, 2, 3}, {-7, 9, 0}};
  std::vector<Las_record> records = {};
  std::vector<Las_record> extended_records = {};
  /// Bytes 14 to 16 of the first points: their returns, flags and class.
  std::vector<std::array<std::uint8_t, 3>> bits = {};
  std::uint16_t encoding = 0;

  std::string bytes() const {
    std::vector<Las_record> all = epsg != 0 ? geotiff_records({{3072, epsg}}) : records;
    std::string between;
    for (const Las_record& record : all) between += record.bytes(false);
    const std::size_t header_size = minor == 4 ? 375 : minor == 3 ? 235 : 227;
    const std::size_t record_size =
        std::array{20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67}[format] + extra_bytes;
    const std::size_t start = header_size + between.size() + (minor == 0 ? 2 : 0);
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
    put(file, 6, encoding);
    put<std::uint32_t>(file, 100, all.size());
    file.replace(header_size, between.size(), between);
    for (std::size_t i = 0; i < points.size(); ++i) {
      put(file, start + i * record_size, points[i]);
      put<std::uint8_t>(file, start + i * record_size + (format < 6 ? 15 : 16), 2 + i % 2);
      if (i < bits.size()) put(file, start + i * record_size + 14, bits[i]);
    }
    if (!extended_records.empty()) {
      put<std::uint64_t>(file, 235, file.size());
      put<std::uint32_t>(file, 243, extended_records.size());
    }
    for (const Las_record& record : extended_records) file += record.bytes(true);
    return file;
  }
};

}  // namespace snughull::test
