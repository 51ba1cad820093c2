#pragma once

#include <cstdint>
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

  unsigned value_in(std::string_view record) const {
    return number_at<std::uint16_t>(record, offset) >> shift & ((1U << bits) - 1);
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

 private:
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
};

}  // namespace snughull::io
