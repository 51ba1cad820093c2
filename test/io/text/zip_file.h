#pragma once

#include <zlib.h>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace snughull::test {

/// A zip file that stores these names and contents as they are.
inline std::string zip_of(const std::vector<std::pair<std::string, std::string>>& members) {
  const auto number = [](std::uint64_t value, int size) {
    std::string bytes;
    for (int i = 0; i < size; ++i) bytes += static_cast<char>(value >> 8 * i);
    return bytes;
  };
  constexpr int names_are_utf8 = 1 << 11;
  std::string files;
  std::string directory;
  for (const auto& [name, content] : members) {
    const uLong checksum =
        crc32_z(0, reinterpret_cast<const Bytef*>(content.data()), content.size());
    const std::string common = number(10, 2) + number(names_are_utf8, 2) + number(0, 6) +
                               number(checksum, 4) + number(content.size(), 4) +
                               number(content.size(), 4) + number(name.size(), 4);
    directory +=
        "PK\1\2" + number(10, 2) + common + std::string(10, '\0') + number(files.size(), 4) + name;
    files += "PK\3\4" + common + name + content;
  }
  return files + directory + "PK\5\6" + number(0, 4) + number(members.size(), 2) +
         number(members.size(), 2) + number(directory.size(), 4) + number(files.size(), 4) +
         number(0, 2);
}

}  // namespace snughull::test
