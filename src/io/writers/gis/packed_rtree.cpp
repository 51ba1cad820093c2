// A node is big-endian: the tree's depth (in the root only) and the number of entries in two bytes
// each, and then for each entry an id in eight bytes and four floats. The table `_node` holds the
// nodes, `_rowid` each row's leaf, and `_parent` each other node's parent.

#include "io/writers/gis/packed_rtree.h"

#include <algorithm>
#include <bit>
#include <cfloat>
#include <cmath>
#include <utility>

namespace snughull::io {
namespace {

constexpr std::int64_t root = 1;
constexpr std::size_t header_size = 4;
constexpr std::size_t entry_size = 24;
constexpr std::size_t statement_size = std::size_t{1} << 15;
constexpr std::array<float, 4> empty_box{HUGE_VALF, -HUGE_VALF, HUGE_VALF, -HUGE_VALF};

float rounded_down(double value) {
  const auto near = static_cast<float>(std::clamp<double>(value, -FLT_MAX, FLT_MAX));
  return near <= value ? near : std::nextafter(near, -HUGE_VALF);
}

void widen(std::array<float, 4>& box, const std::array<float, 4>& other) {
  box = {std::min(box[0], other[0]), std::max(box[1], other[1]), std::min(box[2], other[2]),
         std::max(box[3], other[3])};
}

void append_hex(std::string& text, std::uint64_t value, int bytes) {
  for (int shift = 8 * bytes - 4; shift >= 0; shift -= 4)
    text += "0123456789abcdef"[value >> shift & 15];
}

/// By twice the middle. A box beyond the floats has an infinite side, which counts as the largest
/// float.
void sort_along(std::size_t axis, auto entries) {
  std::ranges::sort(entries, {}, [axis](const auto& entry) {
    return std::max(entry.box[2 * axis], -FLT_MAX) +
           double{std::min(entry.box[2 * axis + 1], FLT_MAX)};
  });
}

}  // namespace

Packed_rtree::Packed_rtree(std::string table, std::size_t node_size, Run_sql run,
                           std::size_t batch_size)
    : table_(std::move(table)),
      node_size_(node_size),
      capacity_((node_size - header_size) / entry_size),
      batch_size_(batch_size),
      run_(std::move(run)),
      last_node_(root) {}

void Packed_rtree::add(std::int64_t id, const Shape& shape) {
  Entry entry{id, empty_box};
  shape.for_each([&entry](const Vertex& p, std::size_t /*position*/) {
    widen(entry.box,
          {rounded_down(p.x), -rounded_down(-p.x), rounded_down(p.y), -rounded_down(-p.y)});
  });
  waiting_[0].push_back(entry);
  for (std::size_t level = 0; waiting_[level].size() >= batch_size_; ++level) pack(level);
}

void Packed_rtree::finish() {
  std::size_t level = 0;
  for (; level + 1 < waiting_.size() || waiting_[level].size() > capacity_; ++level) pack(level);
  write_node(root, level, waiting_[level]);
  std::vector<std::array<std::int64_t, 2>> owners;
  for (const Entry& entry : waiting_[level]) owners.push_back({entry.id, root});
  write_owners(level, std::move(owners));
}

void Packed_rtree::pack(std::size_t level) {
  if (level + 1 == waiting_.size()) waiting_.emplace_back();
  const std::span<Entry> entries = waiting_[level];
  const auto run_of = [entries](std::size_t first, std::size_t most) {
    return entries.subspan(first, std::min(most, entries.size() - first));
  };
  // Upright slices, as many as each has nodes.
  const std::size_t nodes = (entries.size() + capacity_ - 1) / capacity_;
  const std::size_t slice_size = capacity_ * static_cast<std::size_t>(std::ceil(std::sqrt(nodes)));
  sort_along(0, entries);
  for (std::size_t first = 0; first < entries.size(); first += slice_size)
    sort_along(1, run_of(first, slice_size));

  std::vector<std::array<std::int64_t, 2>> owners;
  owners.reserve(entries.size());
  for (std::size_t first = 0; first < entries.size(); first += capacity_) {
    waiting_[level + 1].push_back(write_node(++last_node_, 0, run_of(first, capacity_)));
    for (const Entry& entry : run_of(first, capacity_)) owners.push_back({entry.id, last_node_});
  }
  write_owners(level, std::move(owners));
  waiting_[level].clear();
}

Packed_rtree::Entry Packed_rtree::write_node(std::int64_t number, std::size_t depth,
                                             std::span<const Entry> entries) {
  Entry own{number, empty_box};
  std::string hex;
  append_hex(hex, depth, 2);
  append_hex(hex, entries.size(), 2);
  for (const Entry& entry : entries) {
    append_hex(hex, static_cast<std::uint64_t>(entry.id), 8);
    for (const float side : entry.box) append_hex(hex, std::bit_cast<std::uint32_t>(side), 4);
    widen(own.box, entry.box);
  }
  hex.resize(2 * node_size_, '0');
  insert("_node", std::to_string(number) + ",x'" + hex + "'");
  return own;
}

void Packed_rtree::write_owners(std::size_t level,
                                std::vector<std::array<std::int64_t, 2>> owners) {
  flush();
  std::ranges::sort(owners);  // SQLite appends much faster than it inserts.
  for (const auto& [id, node] : owners)
    insert(level == 0 ? "_rowid" : "_parent", std::to_string(id) + "," + std::to_string(node));
  flush();
}

/// Rows share a statement, so there must be a `flush` before those for another table.
void Packed_rtree::insert(const char* table_suffix, const std::string& row) {
  statement_ += statement_.empty() ? "REPLACE INTO " + table_ + table_suffix + " VALUES (" : ",(";
  (statement_ += row) += ')';
  if (statement_.size() >= statement_size) flush();
}

void Packed_rtree::flush() {
  if (!statement_.empty()) run_(std::exchange(statement_, ""));
}

}  // namespace snughull::io
