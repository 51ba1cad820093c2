#include "io/gis/geojson_audit.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <vector>

#include "io/strings.h"
#include "io/text/geometry_text.h"

namespace snughull::io {
namespace {

/// Follows just enough of JSON to know a geometry's coordinates from a property's. Whether the
/// text is valid JSON is for GDAL to say.
class Auditor {
 public:
  explicit Auditor(std::string file) : file_(std::move(file)) {}

  void take(char c) {
    if (in_string_) {
      if (c == '"' && !escaped_) return end_string();
      escaped_ = c == '\\' && !escaped_;
      if (word_.size() < max_word) word_ += c;
    } else if (is_letter(c) || is_digit(c) || c == '-' || c == '+' || c == '.') {
      if (word_.size() < max_word) word_ += c;
    } else {
      end_word();
      take_punctuation(c);
    }
  }

  Geojson_audit audit;

 private:
  static constexpr std::size_t max_word = 1 << 16;
  enum class Scope { structure, coordinates, crs, other };

  struct Level {
    Scope scope;
    bool is_array;
    std::size_t values = 0;
    std::array<double, 2> xy{};
    bool is_sound = true;
  };

  void note(const std::string& cause) {
    if (audit.first_fault.empty())
      audit.first_fault = file_ + ":" + std::to_string(line_) + ": " + cause;
  }

  /// The scope of the value that comes next.
  Scope next_scope() const {
    if (levels_.empty()) return Scope::structure;
    if (levels_.back().is_array || levels_.back().scope != Scope::structure)
      return levels_.back().scope;
    if (key_ == "crs") return Scope::crs;
    if (key_ == "coordinates") return Scope::coordinates;
    return key_ == "features" || key_ == "geometry" || key_ == "geometries" ? Scope::structure
                                                                            : Scope::other;
  }

  bool in_position() const {
    return !levels_.empty() && levels_.back().scope == Scope::coordinates;
  }

  void take_punctuation(char c) {
    if (c == '\n') ++line_;
    if (c == '"') in_string_ = true;
    if (c == ':') key_ = lowercase(last_string_);
    if (c == ':' && key_ == "id" && !levels_.empty() && levels_.back().scope == Scope::structure)
      audit.has_feature_ids = true;
    if (c == ':' && key_ == "geometry") geometry_start_ = audit.positions.count;
    if (c == '{' && levels_.empty()) ++audit.top_objects;
    if (c == ',') key_.clear();
    if (c == '[' || c == '{') {
      if (levels_.size() > 2 * max_geometry_depth) throw_too_deep();
      levels_.push_back({next_scope(), c == '['});
    }
    if ((c == ']' || c == '}') && !levels_.empty()) {
      const Level& level = levels_.back();
      if (level.values == 1) note("a position has only one number");
      if (level.values >= 2 && level.is_sound) audit.positions.add({level.xy[0], level.xy[1]});
      audit.largest_geometry =
          std::max(audit.largest_geometry, audit.positions.count - geometry_start_);
      levels_.pop_back();
    }
  }

  void end_string() {
    in_string_ = false;
    if (in_position()) take_ordinate('"' + word_ + '"');
    if (key_ == "name" && !levels_.empty() && levels_.back().scope == Scope::crs) {
      std::erase(word_, '\\');
      if (std::ranges::count(audit.crs_names, word_) == 0) audit.crs_names.push_back(word_);
    }
    last_string_.swap(word_);
    word_.clear();
  }

  void end_word() {
    if (!word_.empty() && in_position()) take_ordinate(word_);
    word_.clear();
  }

  void take_ordinate(const std::string& word) {
    Level& level = levels_.back();
    if (level.values++ >= 2) return;
    double& value = level.xy[level.values - 1];
    if (fast_float::from_chars(word.data(), word.data() + word.size(), value).ptr !=
            word.data() + word.size() ||
        !std::isfinite(value)) {
      level.is_sound = false;
      note("the coordinate " + shown(word) + " is not a finite number");
    } else if (std::abs(value) >= 0x1p63 && word.find_first_of(".eE") == std::string::npos) {
      throw Input_error("GDAL cannot read the integer " + shown(word) +
                        "; write it with a decimal point");
    }
  }

  std::string file_;
  std::uint64_t line_ = 1;
  std::uint64_t geometry_start_ = 0;
  std::vector<Level> levels_;
  std::string word_;
  std::string last_string_;
  std::string key_;
  bool in_string_ = false;
  bool escaped_ = false;
};

}  // namespace

Geojson_audit audit_geojson(Byte_source& bytes, const std::string& name) {
  Auditor auditor(name);
  for_each_chunk(bytes, [&](std::string_view chunk) {
    try {
      for (const char c : chunk) auditor.take(c);
    } catch (const Input_error& fault) {
      throw Input_error(name + ": " + fault.what());
    }
  });
  return auditor.audit;
}

}  // namespace snughull::io
