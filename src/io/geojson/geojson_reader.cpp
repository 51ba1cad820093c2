#include "io/geojson/geojson_reader.h"

#include <filesystem>
#include <utility>

#include "io/geojson/coordinates.h"
#include "io/geojson/crs_member.h"
#include "io/geojson/feature_attributes.h"
#include "io/geojson/geojson_object.h"
#include "io/strings.h"

namespace snughull::io {
namespace {

using Content = Geojson_object::Content;
using Role = Geojson_object::Role;

class Geojson_reader final : public Point_reader {
 public:
  Geojson_reader(Bytes bytes, Format format, Read_context& context)
      : context_(context),
        options_(context.options),
        may_be_empty_(format == Format::geojsonseq),
        cursor_(std::move(bytes), options_.max_line_bytes),
        coordinates_(cursor_, options_, fault_),
        attributes_(cursor_.file(), context),
        crs_(cursor_.file(), context),
        layer_(std::filesystem::path(cursor_.file()).stem()) {}

  bool read(Point_block& block) override {
    block.clear();
    if (is_finished_) return false;
    feature_.start = 0;
    features_in_block_ = 0;
    is_block_full_ = false;
    while (!is_block_full_ && !is_finished_) step(block);
    return true;
  }

 private:
  /// The feature that is being read. An outermost geometry counts as one.
  struct Feature {
    std::size_t start = 0;  ///< Of its points in the block.
    bool has_points = false;
    std::optional<bool> is_kept = {};
    std::optional<std::uint32_t> group = {};
  };

  void step(Point_block& block) {
    if (!coordinates_.is_done()) {
      read_coordinates(block);
    } else if (open_.empty()) {
      cursor_.next_document() ? start_document(block) : finish();
    } else if (open_.back().is_in_array) {
      read_element(block);
    } else if (cursor_.next_member()) {
      read_member(block);
    } else {
      end_object(block);
    }
  }

  [[noreturn]] void fail(const std::string& cause) {
    throw Input_error(cursor_.place() + ": " + cause);
  }

  void start_document(const Point_block& block) {
    if (cursor_.peek() != '{') {
      fail("this is not GeoJSON: an object must start where it has " +
           shown(cursor_.window().substr(0, 20)));
    }
    if (++documents_ == 2) context_.report("format", json_string("geojsonseq"));
    start_feature(block);
    open_object(Role::outermost);
  }

  void open_object(Role role) {
    cursor_.enter();
    open_.push_back({role});
  }

  void read_element(Point_block& block) {
    const bool is_feature = open_.back().content == Content::features;
    if (!cursor_.next_element()) {
      open_.back().is_in_array = false;
      return;
    }
    if (is_feature) start_feature(block);
    if (cursor_.peek() == '{') return open_object(is_feature ? Role::feature : Role::geometry);
    require_nothing(is_feature ? "a feature" : "a geometry");
    if (is_feature) end_feature(block);
  }

  /// Takes a value that stands in the place of an object. Null, "" and [] say that there is none.
  void require_nothing(const std::string& what) {
    const char c = cursor_.peek();
    bool is_nothing = true;
    if (c == '[') {
      for (cursor_.enter(); cursor_.next_element(); is_nothing = false) cursor_.skip();
    } else {
      is_nothing = c == '"' ? cursor_.string().empty() : cursor_.word() == "null";
    }
    if (!is_nothing) fault_.note(cursor_, what + " is neither an object nor null");
  }

  void read_member(Point_block& block) {
    Geojson_object& object = open_.back();
    const std::string& name = cursor_.name();
    if (is_word(name, "type") && cursor_.peek() == '"') {
      object.set_type(cursor_.string());
    } else if (const Content content = Geojson_object::content_named(name);
               content != Content::none) {
      read_content(content, block);
    } else if (object.role != Role::geometry && is_word(name, "properties")) {
      attributes_.read_properties(cursor_);
    } else if (object.role != Role::geometry && is_word(name, "id")) {
      attributes_.read_id(cursor_);
    } else if (is_word(name, "crs")) {
      crs_.read_member(cursor_, object.role == Role::outermost);
    } else if (object.role == Role::outermost && name == "name" && cursor_.peek() == '"') {
      layer_ = cursor_.string();
    } else {
      if (object.role == Role::outermost && name == "exceededTransferLimit" &&
          cursor_.peek() == 't')
        context_.warn(cursor_.place() + ": the server says that it left further features out");
      object.has_other_members |= name != "bbox";
      cursor_.skip();
    }
  }

  void read_content(Content content, Point_block& block) {
    Geojson_object& object = open_.back();
    const char c = cursor_.peek();
    object.has_null_geometry |= c == 'n' && content == Content::geometry;
    if (c == 'n') return require_nothing("a geometry");
    if (!object.may_hold(content)) {
      const std::string cause = "the member " + shown(cursor_.name()) + " is out of place";
      if (object.content == Content::features) fail(cause);
      fault_.note(cursor_, "a geometry has an unknown type or a wrong shape: " + cause);
      return cursor_.skip();
    }
    object.content = content;
    if (content == Content::geometry) {
      c == '{' ? open_object(Role::geometry) : require_nothing("a geometry");
    } else if (c != '[') {
      fault_.note(cursor_, "the member " + shown(cursor_.name()) + " is not an array");
      cursor_.skip();
      if (content == Content::features) fail("the features are not an array");
    } else if (content == Content::coordinates) {
      coordinates_.start(block);
      read_coordinates(block);
    } else {
      cursor_.enter();
      object.is_in_array = true;
    }
  }

  void read_coordinates(Point_block& block) {
    const std::size_t size = block.xy.size();
    coordinates_.read(block, size - size % Point_block::usual_size + Point_block::usual_size);
    open_.back().nesting = coordinates_.nesting();
    const std::size_t held = block.xy.size() - feature_.start;
    if (block.xy.size() < Point_block::usual_size) return;
    if (!options_.skip_invalid && attributes_.are_complete()) {
      settle_points(block);
      is_block_full_ = true;
    } else if (options_.has_budget &&
               held > std::max(Point_block::usual_size, options_.max_line_bytes / 16)) {
      throw std::runtime_error(cursor_.place() + ": a feature of " + std::to_string(held) +
                               " or more positions cannot be held within --memory");
    }
  }

  void end_object(Point_block& block) {
    const Geojson_object& object = open_.back();
    const std::string fault = object.fault();
    if (object.is_collection()) {
      if (!fault.empty()) fail(fault);
      has_collection_ = true;
    } else {
      if (!fault.empty()) fault_.note(cursor_, fault);
      if (object.role != Role::geometry) end_feature(block);
    }
    if (has_collection_ && documents_ > 1)
      fail("a FeatureCollection must be alone in its file; give each as an input of its own");
    open_.pop_back();
  }

  void start_feature(const Point_block& block) {
    feature_ = {block.xy.size()};
    fault_.cause.clear();
    attributes_.start_feature();
  }

  /// Gives the feature's points in the block their group, or takes them out. Returns false if the
  /// feature is invalid and skipped.
  bool settle_points(Point_block& block) {
    const std::size_t count = block.xy.size() - feature_.start;
    try {
      if (!feature_.is_kept) feature_.is_kept = attributes_.is_kept();
    } catch (const Invalid_value& fault) {
      fault_.note(cursor_, fault.what());
    }
    if (feature_.is_kept == false) {
      block.shrink_to(feature_.start);
      if (count > 0) block.leave_out(count);
    } else if (!fault_.cause.empty()) {
      block.shrink_to(feature_.start);
      context_.skip_or_throw(fault_.place, Invalid_value(fault_.cause + ", in feature " +
                                                         std::to_string(features_ + 1)));
      return false;
    } else if (options_.has_groups()) {
      if (!feature_.group) feature_.group = attributes_.group();
      block.group.resize(block.xy.size(), *feature_.group);
    }
    feature_.has_points |= count > 0;
    return true;
  }

  void end_feature(Point_block& block) {
    if (settle_points(block)) {
      if (!*feature_.is_kept) {
        ++context_.left_out["where"];
      } else {
        ++(feature_.has_points ? context_.used : context_.left_out["empty_geometry"]);
      }
    }
    ++features_;
    // Each feature of a block has a row with room for every field.
    constexpr std::size_t most_cells = 1 << 15;
    const std::size_t cells = options_.per_feature ? context_.groups.fields().size() + 8 : 1;
    is_block_full_ =
        block.xy.size() >= Point_block::usual_size || ++features_in_block_ * cells >= most_cells;
  }

  void finish() {
    is_finished_ = true;
    if (documents_ == 0 && !may_be_empty_)
      throw Input_error(cursor_.file() + ": the file is empty, and GeoJSON cannot be");
    if (!options_.layer.empty() && options_.layer != layer_) {
      throw Input_error(cursor_.file() + ": there is no layer " + shown(options_.layer) +
                        "; it has " + shown(layer_));
    }
    attributes_.finish();
    crs_.finish();
    context_.schema_is_known = true;
  }

  Read_context& context_;
  const Read_options& options_;
  bool may_be_empty_;
  Json_cursor cursor_;
  Feature_fault fault_;
  Coordinate_reader coordinates_;
  Feature_attributes attributes_;
  Geojson_crs crs_;
  std::string layer_;
  std::vector<Geojson_object> open_;  // From the outermost one in.
  Feature feature_;
  std::uint64_t documents_ = 0;
  std::uint64_t features_ = 0;
  std::size_t features_in_block_ = 0;
  bool has_collection_ = false;
  bool is_block_full_ = false;
  bool is_finished_ = false;
};

}  // namespace

Reader open_geojson(Bytes bytes, Format format, Read_context& context) {
  return std::make_unique<Geojson_reader>(std::move(bytes), format, context);
}

}  // namespace snughull::io
