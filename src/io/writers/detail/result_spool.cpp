#include "io/writers/detail/result_spool.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <type_traits>

namespace snughull::io {
namespace {

constexpr std::size_t most_in_memory = std::size_t{1} << 20;

/// A shape with more vertices is read from the spool as it is visited.
constexpr std::size_t most_loaded_vertices = 4096;

enum Shape_flag : std::uint8_t {
  flat = 1,
  reversed = 2,
  heights = 4,
  exact = 8,
  whole_sphere = 16
};

template <class Plain>
void put(Byte_spool& spool, const Plain& value) {
  static_assert(std::is_trivially_copyable_v<Plain>);
  spool.append(std::as_bytes(std::span(&value, 1)));
}

/// Seven bits a byte, as most are small.
void put_size(Byte_spool& spool, std::uint64_t size) {
  for (; size >= 0x80; size >>= 7) put(spool, static_cast<std::uint8_t>(size | 0x80));
  put(spool, static_cast<std::uint8_t>(size));
}

template <class Container>
void put_all(Byte_spool& spool, const Container& items) {
  put_size(spool, items.size());
  spool.append(std::as_bytes(std::span(items)));
}

void put_value(Byte_spool& spool, const Value& value) {
  put_size(spool, value.index());
  if (const auto* integer = std::get_if<std::int64_t>(&value)) put(spool, *integer);
  if (const auto* real = std::get_if<double>(&value)) put(spool, *real);
  if (const auto* text = std::get_if<std::string>(&value)) put_all(spool, *text);
  if (const auto* json = std::get_if<Json_text>(&value)) put_all(spool, json->text);
}

void put_shape(Byte_spool& spool, const Shape& shape) {
  const bool has_z = shape.has_z();
  put_size(spool, (shape.is_flat ? flat : 0) | (shape.is_reversed ? reversed : 0) |
                      (has_z ? heights : 0) | (shape.exact.empty() ? 0 : exact) |
                      (shape.is_whole_sphere ? whole_sphere : 0));
  put_size(spool, shape.size());
  std::vector<Vertex> block;
  for (std::size_t done = 0; done < shape.size(); done += block.size()) {
    block.resize(std::min(most_loaded_vertices, shape.size() - done));
    shape.store().read(done, block);
    for (const Vertex& vertex : block) {
      const std::array coordinates{vertex.x, vertex.y, vertex.z};
      spool.append(std::as_bytes(std::span(coordinates).first(has_z ? 3 : 2)));
    }
  }
  put_size(spool, shape.input_points);
  put_all(spool, shape.part_starts);
  for (const auto& [x, y] : shape.exact) {
    put_all(spool, x.text);
    put_all(spool, y.text);
  }
}

/// Fills the block from coordinates that come `width` to a vertex.
void unpack(std::span<const double> coordinates, std::size_t width, std::span<Vertex> block) {
  for (std::size_t i = 0; i < block.size(); ++i) {
    block[i] = {coordinates[i * width], coordinates[i * width + 1]};
    if (width == 3) block[i].z = coordinates[i * width + 2];
  }
}

class Spooled_store final : public Vertex_store {
 public:
  Spooled_store(const Byte_spool& spool, std::uint64_t offset, std::size_t size, std::size_t width)
      : spool_(spool), offset_(offset), size_(size), width_(width) {}

  std::size_t size() const override { return size_; }

  void read(std::size_t first, std::span<Vertex> block) const override {
    std::vector<double> coordinates(block.size() * width_);
    spool_.read_at(offset_ + first * width_ * sizeof(double),
                   std::as_writable_bytes(std::span(coordinates)));
    unpack(coordinates, width_, block);
  }

 private:
  const Byte_spool& spool_;
  std::uint64_t offset_;
  std::size_t size_;
  std::size_t width_;
};

/// Takes back, in order, what the functions above have put.
class Spool_reader {
 public:
  explicit Spool_reader(const Byte_spool& spool) : spool_(spool) {}

  bool at_end() const { return offset_ == spool_.size(); }

  void take(Result& result) {
    result.shape = take_shape();
    result.attributes.resize(take_size());
    for (Value& value : result.attributes) value = take_value();
    take_all(result.measures);
    result.hull = take_size() != 0 ? std::optional(take_shape()) : std::nullopt;
  }

 private:
  static constexpr std::size_t window_size = std::size_t{1} << 16;

  void take_bytes(std::span<std::byte> bytes) {
    if (bytes.empty()) return;
    if (offset_ + bytes.size() > window_start_ + window_.size()) {
      window_start_ = offset_;
      window_.resize(std::min(std::max(window_size, bytes.size()), spool_.size() - offset_));
      spool_.read_at(offset_, window_);
    }
    std::memcpy(bytes.data(), &window_[offset_ - window_start_], bytes.size());
    offset_ += bytes.size();
  }

  template <class Plain>
  Plain take_plain() {
    Plain value{};
    take_bytes(std::as_writable_bytes(std::span(&value, 1)));
    return value;
  }

  std::uint64_t take_size() {
    std::uint64_t size = 0;
    for (int shift = 0;; shift += 7) {
      const std::uint64_t byte = take_plain<std::uint8_t>();
      size |= (byte & 0x7f) << shift;
      if (byte < 0x80) return size;
    }
  }

  template <class Container>
  void take_all(Container& items) {
    items.resize(take_size());
    take_bytes(std::as_writable_bytes(std::span(items)));
  }

  std::string take_text() {
    std::string text;
    take_all(text);
    return text;
  }

  Value take_value() {
    static_assert(std::variant_size_v<Value> == 5);
    switch (take_size()) {
      case 0:
        return {};
      case 1:
        return take_plain<std::int64_t>();
      case 2:
        return take_plain<double>();
      case 3:
        return take_text();
      default:
        return Json_text{take_text()};
    }
  }

  Shape take_vertices(std::size_t size, std::size_t width) {
    if (size > most_loaded_vertices) {
      const std::shared_ptr<const Vertex_store> store =
          std::make_shared<Spooled_store>(spool_, offset_, size, width);
      offset_ += size * width * sizeof(double);
      return Shape(store);
    }
    coordinates_.resize(size * width);
    take_bytes(std::as_writable_bytes(std::span(coordinates_)));
    std::vector<Vertex> vertices(size);
    unpack(coordinates_, width, vertices);
    return Shape(std::move(vertices));
  }

  Shape take_shape() {
    const std::uint64_t flags = take_size();
    Shape shape = take_vertices(take_size(), (flags & heights) != 0 ? 3 : 2);
    shape.is_flat = (flags & flat) != 0;
    shape.is_reversed = (flags & reversed) != 0;
    shape.is_whole_sphere = (flags & whole_sphere) != 0;
    shape.input_points = take_size();
    take_all(shape.part_starts);
    shape.exact.resize((flags & exact) != 0 ? shape.size() : 0);
    for (auto& [x, y] : shape.exact) {
      take_all(x.text);
      take_all(y.text);
    }
    return shape;
  }

  const Byte_spool& spool_;
  std::uint64_t offset_ = 0;
  std::uint64_t window_start_ = 0;
  std::vector<std::byte> window_;
  std::vector<double> coordinates_;
};

}  // namespace

void Byte_spool::append(std::span<const std::byte> bytes) {
  if (tail_.size() + bytes.size() > most_in_memory) {
    if (!file_) file_.emplace("");
    file_->write_at(in_file_, tail_);
    in_file_ += tail_.size();
    tail_.clear();
  }
  tail_.insert(tail_.end(), bytes.begin(), bytes.end());
}

void Byte_spool::read_at(std::uint64_t offset, std::span<std::byte> bytes) const {
  const std::size_t from_file = offset < in_file_ ? std::min(bytes.size(), in_file_ - offset) : 0;
  if (file_) file_->read_at(offset, bytes.first(from_file));
  if (from_file < bytes.size())
    std::memcpy(&bytes[from_file], &tail_[offset + from_file - in_file_], bytes.size() - from_file);
}

void Result_spool::add(const Result& result) {
  census_.add(result.shape);
  if (!first_) {
    first_ = result;
    return;
  }
  put_shape(others_, result.shape);
  put_size(others_, result.attributes.size());
  for (const Value& value : result.attributes) put_value(others_, value);
  put_all(others_, result.measures);
  put_size(others_, result.hull ? 1 : 0);
  if (result.hull) put_shape(others_, *result.hull);
}

void Result_spool::for_each(const std::function<void(const Result&)>& visit) const {
  if (first_) visit(*first_);
  Result result{Shape(std::vector<Vertex>())};
  for (Spool_reader reader(others_); !reader.at_end();) {
    reader.take(result);
    visit(result);
  }
}

}  // namespace snughull::io
