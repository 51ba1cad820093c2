#include "io/geojson/crs_member.h"

#include <algorithm>
#include <array>
#include <utility>

#include "io/crs.h"
#include "io/strings.h"

namespace snughull::io {
namespace {

struct Crs_member {
  std::string name;
  bool is_link = false;
};

/// Finds `name`, or else the `urn`, `code` or `href` of older files, at any depth of an object.
void find_name(Json_cursor& cursor, Crs_member& found) {
  cursor.enter();
  while (cursor.next_member()) {
    const std::string member = lowercase(cursor.name());
    const char c = cursor.peek();
    if (c == '{') {
      find_name(cursor, found);
    } else if (c == '"' && (member == "name" || member == "urn")) {
      found = {std::string(cursor.string())};
    } else if (member == "code" && (c == '"' || is_digit(c)) && found.name.empty()) {
      found = {"EPSG:" + std::string(c == '"' ? cursor.string() : cursor.word())};
    } else if (c == '"' && (member == "href" || member == "url") && found.name.empty()) {
      found = {std::string(cursor.string()), true};
    } else {
      cursor.skip();
    }
  }
}

bool names_wgs_84(const std::string& name) {
  constexpr std::array<std::string_view, 4> names{"urn:ogc:def:crs:ogc:1.3:crs84",
                                                  "urn:ogc:def:crs:ogc::crs84",
                                                  "urn:ogc:def:crs:epsg::4326", "epsg:4326"};
  return std::ranges::count(names, lowercase(name)) > 0;
}

}  // namespace

Geojson_crs::Geojson_crs(std::string file, Read_context& context)
    : file_(std::move(file)), context_(context) {
  if (context.crs.definition.empty()) context.x_is_longitude = true;
}

void Geojson_crs::deny_default() {
  takes_default_ = false;
  if (context_.crs.definition.empty()) context_.x_is_longitude = false;
}

void Geojson_crs::read_member(Json_cursor& cursor, bool is_outermost) {
  Crs_member member;
  const char c = cursor.peek();
  if (c == '{') {
    find_name(cursor, member);
  } else if (c == '"') {
    member.name = cursor.string();
  } else {
    cursor.skip();
  }
  // Null says that no CRS can be assumed.
  if (c == 'n' && !is_outermost) return;
  deny_default();
  if (c == 'n' || (!member.name.empty() && member.name == last_name_)) return;
  last_name_ = member.name;

  if (names_wgs_84(member.name)) {
    context_.set_crs({wgs_84, file_});
  } else if (!member.name.empty() && is_valid_crs(member.name)) {
    context_.set_crs({member.name, file_});
  } else if (!member.name.empty() && !member.is_link && context_.options.crs.empty()) {
    throw Input_error(file_ + ": its crs member names " + crs_name(member.name) +
                      ", which is not known; give the right one with --crs");
  } else if (!std::exchange(has_warned_, true)) {
    context_.warn_of_unreadable_crs(file_, member.is_link
                                               ? "its crs member is a link, which is not followed"
                                               : "its crs member names no known CRS");
  }
}

void Geojson_crs::finish() {
  if (takes_default_ && context_.options.crs.empty()) context_.set_crs({wgs_84, file_});
}

}  // namespace snughull::io
