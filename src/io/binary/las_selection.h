#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/binary/las_header.h"
#include "io/binary/little_endian.h"
#include "io/reading.h"

namespace snughull::io {

/// Some bits of the two bytes at an offset in a point record. Without any bits, it is 0.
struct Las_field {
  std::size_t offset = 0;
  int shift = 0;
  int bits = 0;

  unsigned value_of(std::uint16_t bytes) const { return bytes >> shift & ((1U << bits) - 1); }
  unsigned value_in(std::string_view record) const {
    return value_of(number_at<std::uint16_t>(record, offset));
  }
};

/// Which points of a LAS file count, and in which groups.
class Las_selection {
 public:
  Las_selection(const std::string& file, const Las_header& header, Read_context& context);

  /// The flag that leaves a point out.
  const Las_field& withheld() const { return withheld_; }

  bool meets_conditions(std::string_view record);
  std::uint32_t group_of(std::string_view record);
  /// The same for each of the records that lie side by side.
  void find_groups(std::string_view records, std::size_t record_size,
                   std::span<std::uint32_t> groups);
  /// Nothing, rather than a new group, for keys that it has not met.
  std::optional<std::uint32_t> known_group_of(std::string_view record) const;
  std::size_t known_group_count() const { return groups_.size(); }

 private:
  std::uint64_t packed_keys_of(std::string_view record) const;

  enum class Verdict : std::uint8_t { unknown, kept, left_out };

  struct Test {
    const Condition* condition;
    Las_field field;
    std::vector<Verdict> verdicts;  ///< By the field's value.
  };

  std::string file_;
  Read_context& context_;
  Las_field withheld_;
  std::vector<Test> tests_;
  std::vector<Las_field> keys_;
  std::unordered_map<std::uint64_t, std::uint32_t> groups_;  // By the keys' bits, side by side.
  std::vector<std::uint32_t> group_of_value_;  // The same for a single key, as a table.
};

}  // namespace snughull::io
