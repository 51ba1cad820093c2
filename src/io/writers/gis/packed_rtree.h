#pragma once

// SQLite adds one box at a time to an R-tree, which takes longer than all else in writing a
// GeoPackage. So a large index is packed here, by Sort-Tile-Recursive (Leutenegger, López and
// Edgington, 1997), into the three tables in which SQLite keeps an R-tree.

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "io/results.h"

namespace snughull::io {

using Run_sql = std::function<void(const std::string&)>;

/// Fills an empty R-tree of two dimensions. It packs a batch of boxes at a time, so its memory is
/// bounded, and a search descends once for each batch that covers the place.
class Packed_rtree {
 public:
  /// `table` must need no quotes. `node_size` is the size in bytes of its empty root.
  Packed_rtree(std::string table, std::size_t node_size, Run_sql run,
               std::size_t batch_size = std::size_t{1} << 16);

  /// The shape must have vertices.
  void add(std::int64_t id, const Shape& shape);
  void finish();

 private:
  struct Entry {
    std::int64_t id;           // A row's in a leaf, and otherwise a node's.
    std::array<float, 4> box;  // Least x, greatest x, least y, greatest y.
  };

  void pack(std::size_t level);
  /// Returns the node's own entry.
  Entry write_node(std::int64_t number, std::size_t depth, std::span<const Entry> entries);
  void write_owners(std::size_t level, std::vector<std::array<std::int64_t, 2>> owners);
  void insert(const char* table_suffix, const std::string& row);
  void flush();

  std::string table_;
  std::size_t node_size_;
  std::size_t capacity_;
  std::size_t batch_size_;
  Run_sql run_;
  std::vector<std::vector<Entry>> waiting_{1};  // For a node, at each level from the leaves up.
  std::int64_t last_node_;
  std::string statement_;
};

}  // namespace snughull::io
