#include <algorithm>
#include <bit>
#include <charconv>

#include "io/text/geometry_text.h"

namespace snughull::io {
namespace {

enum Wkb_type : std::uint32_t {
  point = 1,
  line_string = 2,
  polygon = 3,
  first_curved = 8,
  last_curved = 14,
  triangle = 17,
};

struct Type_code {
  std::uint32_t type;
  bool has_z;
  bool has_m;
  bool has_srid;

  /// ISO adds 1000 for Z and 2000 for M; PostGIS sets high bits.
  explicit Type_code(std::uint32_t code) {
    const std::uint32_t iso = code & 0x1FFF'FFFF;
    type = iso < 4000 ? iso % 1000 : 0;
    has_z = (code >> 31 & 1) != 0 || iso / 1000 % 2 == 1;
    has_m = (code >> 30 & 1) != 0 || iso / 2000 == 1;
    has_srid = (code >> 29 & 1) != 0;
  }

  bool is_known() const { return type >= point && type <= triangle; }
};

std::string_view without_prefix(std::string_view text) {
  return text.substr(text.starts_with("\\x") || text.starts_with("0x") ? 2 : 0);
}

class Wkb_bytes {
 public:
  explicit Wkb_bytes(std::string_view hex) : rest_(without_prefix(hex)) {}

  bool at_end() const { return rest_.empty(); }

  Type_code take_type() {
    const std::uint64_t order = take(1);
    if (order > 1) throw Invalid_value("the WKB has a bad byte order mark");
    big_endian_ = order == 0;
    return Type_code(take_count());
  }

  std::uint32_t take_count() { return static_cast<std::uint32_t>(take(4)); }
  double take_double() { return std::bit_cast<double>(take(8)); }

 private:
  std::uint64_t take(std::size_t size) {
    if (rest_.size() < 2 * size) throw Invalid_value("the WKB is truncated");
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < size; ++i) {
      const char* pair = rest_.data() + 2 * (big_endian_ ? i : size - 1 - i);
      std::uint8_t byte = 0;
      if (std::from_chars(pair, pair + 2, byte, 16).ptr != pair + 2)
        throw Invalid_value("the WKB is not hexadecimal");
      value = value << 8 | byte;
    }
    rest_.remove_prefix(2 * size);
    return value;
  }

  std::string_view rest_;
  bool big_endian_ = false;
};

class Wkb_parser {
 public:
  Wkb_parser(std::string_view hex, const Read_options& options, Point_block& block)
      : bytes_(hex), options_(options), block_(block) {}

  std::optional<long> parse() {
    parse_geometry(0);
    if (!bytes_.at_end()) throw Invalid_value("bytes follow the end of the WKB");
    return srid_;
  }

 private:
  void parse_geometry(int depth) {
    if (depth > max_geometry_depth) throw_too_deep();
    const Type_code code = bytes_.take_type();
    if (!code.is_known()) throw Invalid_value("the WKB has an unknown geometry type");
    if (code.type >= first_curved && code.type <= last_curved)
      throw_curved("WKB type " + std::to_string(code.type));
    if (code.has_srid) srid_ = static_cast<std::int32_t>(bytes_.take_count());
    if (code.type == point) return parse_vertex(code);
    if (code.type == line_string) return parse_vertices(code);
    for (std::uint32_t parts = bytes_.take_count(); parts > 0; --parts) {
      code.type == polygon || code.type == triangle ? parse_vertices(code)
                                                    : parse_geometry(depth + 1);
    }
  }

  void parse_vertices(Type_code code) {
    for (std::uint32_t count = bytes_.take_count(); count > 0; --count) parse_vertex(code);
  }

  void parse_vertex(Type_code code) {
    const Point_2d p{bytes_.take_double(), bytes_.take_double()};
    const double z = code.has_z ? bytes_.take_double() : NAN;
    if (code.has_m) bytes_.take_double();
    if (code.type == point && std::isnan(p.x) && std::isnan(p.y)) return;  // WKB's empty point.
    if (!std::isfinite(p.x) || !std::isfinite(p.y))
      throw Invalid_value("a coordinate is NaN or infinite");
    block_.add(options_, p, std::isfinite(z) ? z : NAN);
  }

  Wkb_bytes bytes_;
  const Read_options& options_;
  Point_block& block_;
  std::optional<long> srid_;
};

}  // namespace

bool looks_like_hex_wkb(std::string_view text) {
  constexpr std::size_t shortest = 18;
  const std::string_view hex = without_prefix(text);
  return hex.size() >= shortest &&
         hex.find_first_not_of("0123456789abcdefABCDEF") == std::string_view::npos &&
         (hex.starts_with("00") || hex.starts_with("01")) && Wkb_bytes(hex).take_type().is_known();
}

std::optional<long> read_hex_wkb(std::string_view text, const Read_options& options,
                                 Point_block& block) {
  return Wkb_parser(text, options, block).parse();
}

}  // namespace snughull::io
