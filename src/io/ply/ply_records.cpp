#include "io/ply/ply_records.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstring>

#include "io/strings.h"
#include "io/text/cells.h"
#include "io/text/line_reader.h"
#include "io/text/numbers.h"

namespace snughull::io {
namespace {

using Kind = Ply_type::Kind;

class Text_records final : public Ply_records {
 public:
  Text_records(Byte_source& bytes, const Ply_header& header, const Read_options& options)
      : lines_(bytes, options.max_line_bytes), numbers_(options.decimal, false) {
    lines_.consume(0, header.lines);
  }

  bool next(const Ply_element& element) override {
    if (!has_more()) return false;
    const std::size_t filled = words_.filled_width();
    std::size_t word = 0;
    places_.clear();
    for (const Ply_property& property : element.properties) {
      places_.push_back(word);
      const auto items = property.count_type ? to_count(words_.cell(word)) : 0;
      if (!items || *items > filled)
        throw Invalid_value(shown(words_.cell(word)) + " is not the length of its list");
      word += 1 + *items;
    }
    if (word == filled) return true;
    throw Invalid_value("the line has " + std::to_string(filled) +
                        " values, where the header asks for " + std::to_string(word));
  }

  double number(std::size_t property) override {
    return numbers_.read(words_.cells[places_[property]]);
  }
  std::string text(std::size_t property) override {
    return std::string(words_.cells[places_[property]]);
  }

  bool has_more() override {
    while (const auto found = lines_.line_at(0)) {
      line_ = lines_.number();
      cutter_.cut(lines_.text(*found), Quotes::as_text, words_);
      lines_.consume(found->next, 1);
      if (words_.filled_width() > 0 && words_.cells[0] != "\x1a") return true;
    }
    return false;
  }

  std::string line() const override { return ":" + std::to_string(line_); }

 private:
  Line_reader lines_;
  Number_reader numbers_;
  Cell_cutter cutter_{blank_separator};
  Row words_;
  std::vector<std::size_t> places_;  // The first word of each property.
  std::uint64_t line_ = 0;
};

class Binary_records final : public Ply_records {
 public:
  Binary_records(Byte_source& bytes, const Ply_header& header)
      : bytes_(bytes), is_big_endian_(header.encoding == Ply_header::Encoding::big_endian) {}

  /// The scalars are gathered in `scalars_`, and the lists are passed over.
  bool next(const Ply_element& element) override {
    if (&element != element_) lay_out(element);
    if (!has_lists_) return take(scalars_.data(), scalars_.size());
    for (std::size_t i = 0; i < element.properties.size(); ++i) {
      const Ply_property& property = element.properties[i];
      const Ply_type first = property.count_type.value_or(property.type);
      if (!take(scalars_.data() + offsets_[i], first.size)) return false;
      if (!property.count_type) continue;
      if (first.kind == Kind::signed_integer && as_signed(i, first) < 0)
        throw Input_error("a list has a negative length");
      // No file has 2^60 bytes.
      if (!pass(std::min(bits_of(i, first), std::uint64_t{1} << 60) * property.type.size))
        return false;
    }
    return true;
  }

  double number(std::size_t property) override {
    const Ply_type type = element_->properties[property].type;
    if (type.kind == Kind::signed_integer) return static_cast<double>(as_signed(property, type));
    const std::uint64_t bits = bits_of(property, type);
    if (type.kind == Kind::unsigned_integer) return static_cast<double>(bits);
    const double value = type.size == 4 ? as_float(bits) : std::bit_cast<double>(bits);
    if (!std::isfinite(value)) throw Invalid_value("a coordinate is NaN or infinite");
    return value;
  }

  std::string text(std::size_t property) override {
    const Ply_type type = element_->properties[property].type;
    if (type.kind == Kind::signed_integer) return std::to_string(as_signed(property, type));
    const std::uint64_t bits = bits_of(property, type);
    if (type.kind == Kind::unsigned_integer) return std::to_string(bits);
    if (type.size == 8) return number_text(std::bit_cast<double>(bits));
    // The float nearest to 0.1 is spelled so, as it would be in a text file.
    std::array<char, 32> digits;
    return {digits.data(),
            std::to_chars(digits.data(), digits.data() + digits.size(), as_float(bits)).ptr};
  }

  /// Some writers end the data with a line end.
  bool has_more() override {
    std::array<char, 3> rest{};
    std::size_t size = 0;
    while (size < rest.size() && take(&rest[size], 1)) ++size;
    return size == rest.size() || !trimmed({rest.data(), size}).empty();
  }

  std::string line() const override { return ""; }

 private:
  static float as_float(std::uint64_t bits) {
    return std::bit_cast<float>(static_cast<std::uint32_t>(bits));
  }

  void lay_out(const Ply_element& element) {
    element_ = &element;
    offsets_.clear();
    std::size_t size = 0;
    has_lists_ = false;
    for (const Ply_property& property : element.properties) {
      offsets_.push_back(size);
      size += property.count_type.value_or(property.type).size;
      has_lists_ |= property.count_type.has_value();
    }
    scalars_.resize(size);
  }

  std::uint64_t bits_of(std::size_t property, Ply_type type) const {
    const char* const first = scalars_.data() + offsets_[property];
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < type.size; ++i)
      bits = bits << 8 | static_cast<unsigned char>(first[is_big_endian_ ? i : type.size - 1 - i]);
    return bits;
  }

  std::int64_t as_signed(std::size_t property, Ply_type type) const {
    const std::size_t unused = 64 - 8 * type.size;
    return static_cast<std::int64_t>(bits_of(property, type) << unused) >> unused;
  }

  bool take(char* to, std::size_t size) {
    for (std::size_t done = 0; done < size;) {
      if (unread_.empty()) unread_ = {chunk_.data(), bytes_.read(chunk_)};
      if (unread_.empty()) return false;
      const std::size_t part = unread_.copy(to + done, size - done);
      unread_.remove_prefix(part);
      done += part;
    }
    return true;
  }

  bool pass(std::uint64_t size) {
    const std::size_t part = std::min<std::uint64_t>(size, unread_.size());
    unread_.remove_prefix(part);
    return part == size || bytes_.skip(size - part);
  }

  Byte_source& bytes_;
  bool is_big_endian_;
  std::string chunk_ = std::string(1 << 16, '\0');
  std::string_view unread_;
  const Ply_element* element_ = nullptr;
  bool has_lists_ = false;
  std::vector<std::size_t> offsets_;
  std::string scalars_;
};

}  // namespace

std::unique_ptr<Ply_records> open_ply_records(Byte_source& bytes, const Ply_header& header,
                                              const Read_options& options) {
  if (header.encoding == Ply_header::Encoding::ascii)
    return std::make_unique<Text_records>(bytes, header, options);
  return std::make_unique<Binary_records>(bytes, header);
}

}  // namespace snughull::io
