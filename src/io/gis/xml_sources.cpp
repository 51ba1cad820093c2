// GPX, KML and KMZ. They are in WGS 84, and all their layers are read unless one is named.

#include <cpl_string.h>
#include <cpl_vsi.h>

#include <algorithm>
#include <filesystem>

#include "io/crs.h"
#include "io/gis/gdal_source.h"
#include "io/strings.h"

namespace snughull::io {
namespace {

/// Text that has been converted to UTF-8 still declares its old encoding.
void drop_stale_declaration(Byte_source& bytes) {
  const std::string_view start = bytes.peek(200);
  if (bytes.encoding() != nullptr && start.find("<?xml") <= 3 &&
      start.find("?>") != std::string_view::npos) {
    bytes.skip(start.find("?>") + 2);
  }
}

void choose_layers(Gdal_source& source, const std::vector<OGRLayerH>& all,
                   const std::vector<OGRLayerH>& usual, const Xml_survey& survey) {
  source.context.set_crs({wgs_84, source.file});
  source.invents_heights = survey.heights < survey.positions.count;
  if (!source.context.options.layer.empty()) {
    source.layers.push_back({source.layer_named(source.context.options.layer, all)});
    return;
  }
  for (OGRLayerH layer : usual) source.layers.push_back({layer});
  source.promised_positions = survey.positions;
}

/// Whether `--where` or `--group-by` names a field that the points have, and their lines lack.
bool needs_points(const Read_options& options, OGRLayerH lines, OGRLayerH points) {
  std::string names = joined(options.group_by);
  for (const Condition& condition : options.where) names += "," + condition.field();
  const CPLStringList list(CSLTokenizeString2(names.c_str(), ", ", 0));
  const auto has = [](OGRLayerH layer, const char* name) {
    return OGR_FD_GetFieldIndex(OGR_L_GetLayerDefn(layer), name) >= 0;
  };
  for (int i = 0; i < list.size(); ++i) {
    if (has(points, list[i]) && !has(lines, list[i])) return true;
  }
  return false;
}

/// GDAL builds a KML document in memory, in about ten times its size.
void require_room(const Gdal_source& source, std::size_t size) {
  const Read_options& options = source.context.options;
  if (options.has_budget && size > options.max_line_bytes / 4)
    throw std::runtime_error(source.file + ": KML of this size cannot be read within --memory");
}

struct Kml_documents {
  Xml_survey survey;
  std::vector<std::string> names;
  std::vector<OGRLayerH> layers;
  std::size_t size = 0;

  void add(Gdal_source& source, Bytes bytes, const std::string& name) {
    drop_stale_declaration(*bytes);
    std::string text;
    for_each_chunk(*bytes, [&](std::string_view chunk) {
      require_room(source, size += chunk.size());
      text += chunk;
    });
    survey.add(*open_text(bytes->name(), text));
    names.push_back(std::filesystem::path(name).filename());
    const std::string stem = std::filesystem::path(name).stem();
    for (OGRLayerH layer :
         source.open(source.path_to_copy(stem + ".kml", std::move(text)), Format::kml))
      layers.push_back(layer);
  }

  void add_archive(Gdal_source& source, const std::string& root) {
    const Gdal_messages messages;
    // Given the closing slash, GDAL lists no subfolder's members.
    const CPLStringList members(VSIReadDirRecursive(root.substr(0, root.size() - 1).c_str()));
    for (int i = 0; i < members.size(); ++i) {
      const std::string member = members[i];
      if (!lowercase(member).ends_with(".kml") || member.starts_with("__MACOSX/")) continue;
      const Owned<VSILFILE*, VSIFCloseL> file(VSIFOpenL((root + member).c_str(), "rb"));
      std::string text;
      std::string chunk(1 << 16, '\0');
      while (const std::size_t got =
                 file ? VSIFReadL(chunk.data(), 1, chunk.size(), file.get()) : 0)
        require_room(source, size + text.append(chunk, 0, got).size());
      const std::string name = source.file + "/" + member;
      if (!file || !messages.first_error.empty())
        throw Input_error(name + ": it cannot be unpacked: " + messages.first_error);
      add(source, decoded(open_text(name, std::move(text))), member);
    }
    if (names.empty()) throw Input_error(source.file + ": it is damaged, or holds no .kml file");
  }
};

void tell_what_is_not_read(Gdal_source& source, const Kml_documents& documents) {
  Read_context& context = source.context;
  std::vector<std::string> links = documents.survey.links;
  std::erase_if(links, [&documents](const std::string& link) {
    return link.find("://") == std::string::npos &&
           std::ranges::count(documents.names, std::filesystem::path(link).filename().string()) > 0;
  });
  if (!links.empty()) {
    context.left_out["network_link"] += links.size();
    context.warn(source.file + ": its links to other files, such as " + shown(links[0]) +
                 ", are not followed; give those files as inputs");
  }
  const auto& elements = documents.survey.elements;
  if (elements.contains("overlay")) context.left_out["overlay"] += elements.at("overlay");
  if (elements.contains("model")) context.warn(source.file + ": its 3D models give no points");
}

}  // namespace

void open_gpx(Gdal_source& source, Bytes bytes, const std::string& path) {
  drop_stale_declaration(*bytes);
  const std::string location = source.path_to(bytes, path);
  Xml_survey survey;
  survey.add(source.spool ? *source.spool : *bytes);
  const std::vector<OGRLayerH> all = source.open(location, Format::gpx);
  const auto layer = [&](const char* name) { return source.layer_named(name, all); };

  // GDAL has each point of a route or track twice: in its line, and as a feature of its own.
  const bool by_point =
      needs_points(source.context.options, layer("tracks"), layer("track_points")) ||
      needs_points(source.context.options, layer("routes"), layer("route_points"));
  const auto has = [&survey](const char* element) {
    return survey.elements.empty() || survey.elements.contains(element);
  };
  std::vector<OGRLayerH> usual;
  if (has("wpt")) usual.push_back(layer("waypoints"));
  if (has(by_point ? "rtept" : "rte")) usual.push_back(layer(by_point ? "route_points" : "routes"));
  if (has(by_point ? "trkpt" : "trk")) usual.push_back(layer(by_point ? "track_points" : "tracks"));
  choose_layers(source, all, usual, survey);
}

void open_kml(Gdal_source& source, Bytes bytes, const std::string& path) {
  Kml_documents documents;
  if (bytes->peek(2) == "PK") {
    documents.add_archive(source, source.path_within_zip(bytes, path));
  } else {
    documents.add(source, std::move(bytes), source.file);
  }
  tell_what_is_not_read(source, documents);
  choose_layers(source, documents.layers, documents.layers, documents.survey);
}

}  // namespace snughull::io
