#include "io/geojson/geojson_object.h"

#include <array>

namespace snughull::io {

using Content = Geojson_object::Content;

struct Geojson_type {
  std::string_view name;
  std::string_view lower;
  Content content;
  int depth = 0;  ///< Of its positions.
};

namespace {

constexpr std::array<Geojson_type, 9> types{{
    {"Feature", "feature", Content::geometry},
    {"Point", "point", Content::coordinates, 1},
    {"Polygon", "polygon", Content::coordinates, 3},
    {"LineString", "linestring", Content::coordinates, 2},
    {"MultiPoint", "multipoint", Content::coordinates, 2},
    {"MultiLineString", "multilinestring", Content::coordinates, 3},
    {"MultiPolygon", "multipolygon", Content::coordinates, 4},
    {"GeometryCollection", "geometrycollection", Content::geometries},
    {"FeatureCollection", "featurecollection", Content::features},
}};

std::string bad_geometry(const std::string& cause) {
  return "a geometry has an unknown type or a wrong shape: " + cause;
}

std::string fault_without_type(const Geojson_object& object) {
  const std::string convert = "; convert it first, for example with ogr2ogr out.geojson FILE";
  if (object.content == Content::geometry ||
      (object.content == Content::none && object.has_null_geometry)) {
    return "";
  }
  if (object.unknown_type == "Topology") return "this is TopoJSON, not GeoJSON" + convert;
  if (object.role == Geojson_object::Role::geometry || object.content == Content::coordinates) {
    if (!object.unknown_type.empty())
      return bad_geometry("GeoJSON has no " + shown(object.unknown_type));
    if (object.content != Content::none) return bad_geometry("it has no type");
    return object.has_other_members
               ? bad_geometry("it has neither type nor coordinates, as in Esri JSON" + convert)
               : "";
  }
  if (object.role == Geojson_object::Role::feature && !object.has_other_members) return "";
  return "this is not GeoJSON: an object has " +
         (object.unknown_type.empty() ? "no type" : "the type " + shown(object.unknown_type));
}

}  // namespace

Content Geojson_object::content_named(std::string_view name) {
  if (is_word(name, "geometry")) return Content::geometry;
  if (is_word(name, "coordinates")) return Content::coordinates;
  if (is_word(name, "geometries")) return Content::geometries;
  return is_word(name, "features") ? Content::features : Content::none;
}

void Geojson_object::set_type(std::string_view name) {
  for (const Geojson_type& known : types) {
    if (!is_word(name, known.lower)) continue;
    type = &known;
    return;
  }
  unknown_type = name;
}

bool Geojson_object::may_hold(Content member) const {
  if (content != Content::none) return false;
  if (role == Role::feature) return member == Content::geometry;
  return role == Role::outermost || member == Content::coordinates || member == Content::geometries;
}

bool Geojson_object::is_collection() const {
  return content == Content::features ||
         (role == Role::outermost && type != nullptr && type->content == Content::features);
}

std::string Geojson_object::fault() const {
  if (type == nullptr) return fault_without_type(*this);
  const auto a_type = [this] { return "a " + std::string(type->name); };
  if (!Geojson_object{role}.may_hold(type->content)) {
    return bad_geometry(a_type() + " stands where a " +
                        (role == Role::feature ? "Feature" : "geometry") + " must");
  }
  if (type->content == Content::features && content != Content::features)
    return "a FeatureCollection has no array of features";
  if (content == Content::none) {
    return has_other_members && type->content != Content::geometry
               ? bad_geometry(a_type() + " has other members than those that hold positions")
               : "";
  }
  if (content != type->content) return bad_geometry(a_type() + " has another type's members");
  if (content == Content::coordinates && !nesting.fits(type->depth)) {
    return bad_geometry("each position of " + a_type() + " must be numbers within " +
                        std::string(type->depth, '[') + " " + std::string(type->depth, ']'));
  }
  return "";
}

}  // namespace snughull::io
