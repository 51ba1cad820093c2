// The offsets are those of the ESRI Shapefile Technical Description, for Polygon and PolygonZ.

#include <snughull/kernel/default_traits.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "io/binary/little_endian.h"
#include "io/writers/gis/shapefile_parts.h"

namespace snughull::io {
namespace {

constexpr std::uint64_t file_header_size = 100;
constexpr std::size_t counts_offset = 36;
constexpr std::size_t starts_offset = 44;
constexpr std::size_t z_range_size = 16;

/// A simple ring turns at its smallest vertex as it does on the whole. It must be closed.
bool is_counterclockwise(std::span<const Point_2d> closed_ring) {
  const Coordinate_traits_2<Point_2d> traits;
  const auto less = traits.less_xy_2_object();
  const auto ring = closed_ring.first(closed_ring.size() - 1);
  const auto corner =
      static_cast<std::size_t>(std::min_element(ring.begin(), ring.end(), less) - ring.begin());
  const auto neighbour = [&](std::size_t step) {
    std::size_t i = (corner + step) % ring.size();
    while (i != corner && !less(ring[corner], ring[i])) i = (i + step) % ring.size();
    return ring[i];
  };
  return traits.orientation_2_object()(neighbour(ring.size() - 1), ring[corner], neighbour(1)) ==
         CGAL::LEFT_TURN;
}

template <class Item>
std::vector<Item> items_at(std::span<const std::byte> record, std::size_t offset,
                           std::size_t count) {
  std::vector<Item> items(count);
  std::memcpy(items.data(), &record[offset], count * sizeof(Item));
  return items;
}

template <class Item>
void reverse_items(std::span<std::byte> record, std::size_t offset, std::size_t count) {
  std::vector<Item> items = items_at<Item>(record, offset, count);
  std::ranges::reverse(items);
  std::memcpy(&record[offset], items.data(), count * sizeof(Item));
}

/// Returns whether it changed the record.
bool turn_record(std::span<std::byte> record, bool has_z) {
  if (record.size() <= starts_offset) return false;  // A null shape.
  const auto counts = items_at<std::uint32_t>(record, counts_offset, 2);
  const std::size_t parts = counts[0];
  const std::size_t points = counts[1];
  auto starts = items_at<std::uint32_t>(record, starts_offset, parts);
  starts.push_back(counts[1]);
  const std::size_t points_offset = starts_offset + parts * sizeof(std::uint32_t);
  const std::size_t z_offset = points_offset + points * sizeof(Point_2d) + z_range_size;
  bool has_changed = false;
  for (std::size_t part = 0; part < parts; ++part) {
    const std::size_t offset = points_offset + starts[part] * sizeof(Point_2d);
    const std::size_t size = starts[part + 1] - starts[part];
    if (!is_counterclockwise(items_at<Point_2d>(record, offset, size))) continue;
    reverse_items<Point_2d>(record, offset, size);
    if (has_z) reverse_items<double>(record, z_offset + starts[part] * sizeof(double), size);
    has_changed = true;
  }
  return has_changed;
}

}  // namespace

void turn_rings_clockwise(Nameless_file& shp, bool has_z) {
  std::vector<std::byte> record;
  for (std::uint64_t offset = file_header_size; offset < shp.size(); offset += record.size()) {
    // The record's number, and its size in pairs of bytes; both big-endian.
    std::array<std::uint32_t, 2> header{};
    shp.read_at(offset, std::as_writable_bytes(std::span(header)));
    offset += sizeof header;
    record.resize(std::size_t{2} * __builtin_bswap32(header[1]));
    shp.read_at(offset, record);
    if (turn_record(record, has_z)) shp.write_at(offset, record);
  }
}

}  // namespace snughull::io
