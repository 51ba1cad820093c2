#include "io/ply/ply_header.h"

#include <algorithm>
#include <array>

#include "io/errors.h"
#include "io/strings.h"
#include "io/text/cells.h"
#include "io/text/line_reader.h"
#include "io/text/numbers.h"
#include "io/text/words.h"

namespace snughull::io {
namespace {

constexpr std::size_t longest_header = 1 << 20;

using Kind = Ply_type::Kind;

struct Type_names {
  std::string_view names;
  Ply_type type;
};

constexpr std::array<Type_names, 10> ply_types{{
    {" char int8 ", {Kind::signed_integer, 1}},
    {" uchar uint8 ", {Kind::unsigned_integer, 1}},
    {" short int16 ", {Kind::signed_integer, 2}},
    {" ushort uint16 ", {Kind::unsigned_integer, 2}},
    {" int int32 ", {Kind::signed_integer, 4}},
    {" uint uint32 ", {Kind::unsigned_integer, 4}},
    {" int64 ", {Kind::signed_integer, 8}},
    {" uint64 ", {Kind::unsigned_integer, 8}},
    {" float float32 ", {Kind::real, 4}},
    {" double float64 ", {Kind::real, 8}},
}};

class Header_parser {
 public:
  explicit Header_parser(const std::string& file) : file_(file) {}

  /// Returns false at the header's last line.
  bool take(std::string_view line) {
    Cell_cutter(blank_separator).cut(line, Quotes::as_text, words_);
    words_.cells.resize(words_.filled_width());
    const std::string keyword = lowercase(words_.cell(0));
    if (++header_.lines == 1) {
      if (keyword != "ply") fail("a PLY file starts with the line 'ply'");
    } else if (keyword == "format") {
      take_format();
    } else if (keyword == "element") {
      take_element();
    } else if (keyword == "property") {
      take_property();
    } else if (!keyword.empty() && !is_in(" comment obj_info end_header ", keyword)) {
      fail(shown(line) + " is no line of a PLY header");
    }
    return keyword != "end_header";
  }

  Ply_header finish() {
    if (!has_format_) fail("the PLY header has no format line");
    const auto is_vertex = [](const Ply_element& element) {
      return lowercase(element.name) == "vertex";
    };
    const auto& elements = header_.elements;
    if (std::ranges::count_if(elements, is_vertex) != 1)
      fail("the PLY header needs just one element called 'vertex'");
    header_.vertices =
        static_cast<std::size_t>(std::ranges::find_if(elements, is_vertex) - elements.begin());
    return header_;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw Input_error(file_ + ":" + std::to_string(std::max<std::uint64_t>(header_.lines, 1)) +
                      ": " + cause);
  }

 private:
  void take_format() {
    constexpr std::array<std::string_view, 3> names{"ascii", "binary_little_endian",
                                                    "binary_big_endian"};
    const auto* name = std::ranges::find(names, lowercase(words_.cell(1)));
    if (name == names.end()) fail(shown(words_.cell(1)) + " is no format of PLY");
    header_.encoding = static_cast<Ply_header::Encoding>(name - names.begin());
    has_format_ = true;
  }

  void take_element() {
    const auto count = to_count(words_.cell(2));
    if (words_.cells.size() != 3 || !count) fail("a PLY element needs a name and a count");
    header_.elements.push_back({to_utf8(words_.cell(1)), *count});
  }

  void take_property() {
    const bool is_list = words_.cell(1) == "list";
    if (header_.elements.empty()) fail("a PLY property stands before any element");
    if (words_.cells.size() != (is_list ? 5 : 3)) fail("a PLY property needs a type and a name");
    Ply_property property{to_utf8(words_.cells.back()), type_at(is_list ? 3 : 1)};
    if (is_list) property.count_type = type_at(2);
    if (is_list && property.count_type->kind == Kind::real)
      fail("the count of a PLY list must be an integer");
    header_.elements.back().properties.push_back(std::move(property));
  }

  Ply_type type_at(std::size_t word) const {
    for (const auto& [names, type] : ply_types) {
      if (is_in(names, lowercase(words_.cell(word)))) return type;
    }
    fail(shown(words_.cell(word)) + " is no type of PLY");
  }

  const std::string& file_;
  Row words_;
  Ply_header header_;
  bool has_format_ = false;
};

}  // namespace

Ply_header read_ply_header(Byte_source& bytes) {
  const std::string_view start = bytes.peek(longest_header);
  Header_parser parser(bytes.name());
  Line_reader lines(start);
  bool has_line_feeds = false;
  for (auto line = lines.line_at(0); line; line = lines.line_at(line->next)) {
    if (parser.take(lines.text(*line))) {
      has_line_feeds = start[line->next - 1] == '\n';
      continue;
    }
    // Where lines end with CR alone, an LF after the last one is the first byte of the data.
    const std::size_t size = has_line_feeds ? line->next : std::min(line->next, line->end + 1);
    Ply_header header = parser.finish();
    bytes.skip(size);
    return header;
  }
  parser.fail("the PLY header has no end_header within " + std::to_string(longest_header) +
              " bytes");
}

}  // namespace snughull::io
