#include "io/gis/xml_survey.h"

#include <expat.h>
#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <exception>
#include <numeric>

#include "io/errors.h"
#include "io/gis/gdal_support.h"
#include "io/strings.h"

namespace snughull::io {
namespace {

constexpr std::string_view blanks = " \t\r\n";

double coordinate_of(std::string_view word) {
  const std::string_view digits = word.starts_with('+') ? word.substr(1) : word;
  double value = 0;
  const char* end = digits.data() + digits.size();
  if (digits.empty() || fast_float::from_chars(digits.data(), end, value).ptr != end ||
      !std::isfinite(value)) {
    throw Input_error("the coordinate " + shown(word) + " is not a finite number");
  }
  return value;
}

void drop_blanks(std::string_view& text) {
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(blanks)));
}

double take_coordinate(std::string_view& text) {
  drop_blanks(text);
  const std::string_view word = text.substr(0, text.find_first_of(", \t\r\n"));
  text.remove_prefix(word.size());
  drop_blanks(text);
  return coordinate_of(word);
}

bool take_comma(std::string_view& text) {
  if (!text.starts_with(',')) return false;
  text.remove_prefix(1);
  drop_blanks(text);
  return true;
}

class Surveyor {
 public:
  explicit Surveyor(Xml_survey& survey) : survey_(survey) {}

  void start(std::string_view name, const char** attributes) {
    name = name.substr(name.find(':') + 1);
    if (open_.size() >= max_depth)
      throw Input_error("the XML is nested deeper than the limit of " + std::to_string(max_depth));
    const bool is_gpx = !open_.empty() && open_[0] == "gpx";
    if (is_gpx && !is_within("extensions")) {
      if (is_gpx_point(name)) add_gpx_point(name, attributes);
      if (name == "rte" || name == "trk") ++survey_.elements[std::string(name)];
      if (name == "ele" && is_gpx_point(open_.back())) ++survey_.heights;
    } else if (name == "Model" || name.ends_with("Overlay")) {
      ++survey_.elements[name == "Model" ? "model" : "overlay"];
    } else if (name == "Track") {
      track_times_ = track_positions_ = 0;
    } else if (name == "when") {
      ++track_times_;
    }
    open_.emplace_back(name);
    keeps_text_ = !is_gpx && (name == "coordinates" || name == "coord" || name == "href");
    text_.clear();
  }

  void add_text(std::string_view text) {
    if (keeps_text_) text_ += text;
  }

  void end() {
    const std::string name = std::move(open_.back());
    open_.pop_back();
    keeps_text_ = false;
    if (name == "href" && is_within("NetworkLink") && !is_within("Style"))
      survey_.links.emplace_back(trimmed(text_));
    if (!is_within("Placemark") || is_within("ExtendedData") || is_within("description")) return;
    if (name == "coordinates") add_tuples(text_, open_.back() == "Point");
    if (name == "coord" && !trimmed(text_).empty()) add_track_position(text_);
    // GDAL 3.6 crashes on such a track.
    if (name == "Track" && track_times_ < track_positions_)
      throw Input_error("a gx:Track has fewer times than positions; KML asks for one for each");
  }

 private:
  static constexpr std::size_t max_depth = 200;

  static bool is_gpx_point(std::string_view name) {
    return name == "trkpt" || name == "rtept" || name == "wpt";
  }

  bool is_within(std::string_view name) const {
    return std::ranges::find(open_, name) != open_.end();
  }

  void add_gpx_point(std::string_view name, const char** attributes) {
    const auto coordinate = [&](std::string_view wanted) {
      for (const char** attribute = attributes; *attribute != nullptr; attribute += 2) {
        if (*attribute == wanted) return coordinate_of(trimmed(attribute[1]));
      }
      throw Input_error("a " + std::string(name) + " has no " + std::string(wanted));
    };
    survey_.positions.add({coordinate("lon"), coordinate("lat")});
    ++survey_.elements[std::string(name)];
  }

  void add_tuples(std::string_view text, bool is_point) {
    drop_blanks(text);
    for (int count = 0; !text.empty(); ++count) {
      if (is_point && count > 0) throw Input_error("a Point has more than one position");
      const double x = take_coordinate(text);
      if (!take_comma(text))
        throw Input_error("a position has only one number; KML has commas between them");
      survey_.positions.add({x, take_coordinate(text)});
      if (!take_comma(text) || text.empty()) continue;
      take_coordinate(text);
      ++survey_.heights;
      take_comma(text);
    }
  }

  void add_track_position(std::string_view text) {
    const std::array<double, 2> xy{take_coordinate(text), take_coordinate(text)};
    if (text.empty()) throw Input_error("a gx:coord has only two numbers; KML asks for three");
    take_coordinate(text);
    survey_.positions.add({xy[0], xy[1]});
    ++survey_.heights;
    ++track_positions_;
  }

  Xml_survey& survey_;
  std::vector<std::string> open_;
  std::string text_;
  bool keeps_text_ = false;
  std::uint64_t track_times_ = 0;
  std::uint64_t track_positions_ = 0;
};

/// Keeps exceptions from passing through Expat, which is C.
struct Parse {
  Surveyor surveyor;
  Owned<XML_Parser, XML_ParserFree> parser{XML_ParserCreate(nullptr)};
  std::exception_ptr failure = {};

  template <class Call>
  static void guarded(void* data, Call call) {
    Parse& self = *static_cast<Parse*>(data);
    try {
      if (!self.failure) call(self.surveyor);
    } catch (...) {
      self.failure = std::current_exception();
      XML_StopParser(self.parser.get(), XML_FALSE);
    }
  }
};

// Debian 13's Expat deprecates this call for one that Debian 12's lacks.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
std::uint64_t line_of(XML_Parser parser) {
  return XML_GetCurrentLineNumber(parser);
}
#pragma GCC diagnostic pop

/// Names do not matter here, so any encoding of single bytes may pass for Latin-1.
int as_latin_1(void* /*data*/, const XML_Char* /*name*/, XML_Encoding* encoding) {
  *encoding = {};
  std::iota(std::begin(encoding->map), std::end(encoding->map), 0);
  return XML_STATUS_OK;
}

}  // namespace

void Xml_survey::add(Byte_source& bytes) {
  Parse parse{Surveyor(*this)};
  XML_Parser parser = parse.parser.get();
  if (parser == nullptr) throw std::bad_alloc();
  XML_SetUserData(parser, &parse);
  XML_SetUnknownEncodingHandler(parser, as_latin_1, nullptr);
  XML_SetElementHandler(
      parser,
      [](void* data, const char* name, const char** attributes) {
        Parse::guarded(data, [&](Surveyor& surveyor) { surveyor.start(name, attributes); });
      },
      [](void* data, const char* /*name*/) {
        Parse::guarded(data, [](Surveyor& surveyor) { surveyor.end(); });
      });
  XML_SetCharacterDataHandler(parser, [](void* data, const char* text, int size) {
    Parse::guarded(data, [&](Surveyor& surveyor) { surveyor.add_text({text, text + size}); });
  });

  const auto feed = [&](std::string_view chunk) {
    const int size = static_cast<int>(chunk.size());
    if (XML_Parse(parser, chunk.data(), size, size == 0 ? 1 : 0) == XML_STATUS_OK) return;
    const std::string place = bytes.name() + ":" + std::to_string(line_of(parser));
    try {
      if (parse.failure) std::rethrow_exception(parse.failure);
    } catch (const Input_error& fault) {
      throw Input_error(place + ": " + fault.what());
    }
    throw Input_error(place +
                      (size == 0 ? ": the file is truncated: " : ": this is not valid XML: ") +
                      XML_ErrorString(XML_GetErrorCode(parser)));
  };
  for_each_chunk(bytes, feed);
  feed("");
}

}  // namespace snughull::io
