#include "pipeline/mpi/rank_report.h"

#include <cstring>
#include <string_view>
#include <type_traits>

namespace snughull::pipeline {
namespace {

/// Calls `each` with the members that travel.
template <class T, class Each>
void for_members(T& value, Each each) {
  using Plain = std::remove_const_t<T>;
  if constexpr (std::same_as<Plain, Rank_report>) {
    each(value.findings, value.warnings, value.points, value.sample, value.costs, value.hulls);
  } else if constexpr (std::same_as<Plain, Rank_report::Sent_hull>) {
    each(value.vertices, value.input_points, value.longitudes, value.file);
  } else if constexpr (std::same_as<Plain, io::Read_context>) {
    each(value.crs_claims, value.x_is_longitude, value.skipped, value.first_skipped, value.left_out,
         value.used, value.files);
  } else if constexpr (std::same_as<Plain, io::Crs>) {
    each(value.definition, value.source, value.srid, value.height_unit);
  } else if constexpr (std::same_as<Plain, io::File_report>) {
    each(value.name, value.facts, value.is_later_share, value.tally);
  } else {
    each(value.first, value.second);
  }
}

template <class T>
void put(std::string& bytes, const T& value) {
  if constexpr (std::is_trivially_copyable_v<T>) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
  } else if constexpr (std::ranges::range<T>) {
    put(bytes, value.size());
    for (const auto& element : value) put(bytes, element);
  } else {
    for_members(value, [&bytes](const auto&... members) { (put(bytes, members), ...); });
  }
}

template <class T>
void take(std::string_view& bytes, T& value) {
  if constexpr (std::is_trivially_copyable_v<T>) {
    std::memcpy(static_cast<void*>(&value), bytes.data(), sizeof value);
    bytes.remove_prefix(sizeof value);
  } else if constexpr (std::ranges::range<T>) {
    std::size_t size = 0;
    take(bytes, size);
    if constexpr (requires { value.resize(size); }) {
      value.resize(size);
      for (auto& element : value) take(bytes, element);
    } else {
      for (typename T::key_type key; size > 0; --size) {
        take(bytes, key);
        take(bytes, value[key]);
      }
    }
  } else {
    for_members(value, [&bytes](auto&... members) { (take(bytes, members), ...); });
  }
}

}  // namespace

std::string packed(const Rank_report& report) {
  std::string bytes;
  put(bytes, report);
  return bytes;
}

Rank_report unpacked(const std::string& bytes) {
  Rank_report report;
  std::string_view rest = bytes;
  take(rest, report);
  return report;
}

}  // namespace snughull::pipeline
