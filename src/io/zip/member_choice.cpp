#include "io/zip/member_choice.h"

#include <algorithm>
#include <array>

#include "io/foreign_formats.h"
#include "io/strings.h"
#include "io/text/qhull_reader.h"
#include "io/text/sample.h"
#include "io/text/words.h"

namespace snughull::io {
namespace {

using Member = Zip_archive::Member;
using Members = std::vector<Member>;

/// Notes, licences and metadata have these too, so their content decides.
constexpr std::string_view vague_extensions = " txt text dat asc json  ";
constexpr std::string_view table_extensions = " tsv tab psv pts pnt ";
constexpr std::size_t most_probes = 64;

std::string file_of(const Member& member) {
  return to_utf8(member.name.substr(member.name.find_last_of("/\\") + 1));
}

/// In lower case, and that before `.gz`.
std::string extension_of(const Member& member) {
  std::string file = lowercase(file_of(member));
  if (file.ends_with(".gz")) file.resize(file.size() - 3);
  const std::size_t dot = file.rfind('.');
  return dot == std::string::npos ? "" : file.substr(dot + 1);
}

bool has_layers(const Member& member) {
  const auto format = format_of_path("." + extension_of(member));
  return format == Format::gpkg || format == Format::gpx || format == Format::kml;
}

std::string listed(const Members& members) {
  constexpr std::size_t most = 20;
  std::vector<std::string> names;
  for (const Member& member : members) {
    if (names.size() < most) names.push_back(to_utf8(member.name));
  }
  return joined(names) +
         (members.size() > most ? " and " + std::to_string(members.size() - most) + " more" : "");
}

/// Spreadsheets and some other formats are zip files themselves.
void refuse_documents(const Zip_archive& zip) {
  const auto has = [&zip](std::string_view name) {
    return std::ranges::count(zip.members(), name, &Member::name) > 0;
  };
  const char* extension = has("xl/workbook.xml") || has("xl/workbook.bin") ? ".xlsx"
                          : has("word/document.xml")                       ? ".docx"
                          : has("content.xml") && has("mimetype")          ? ".ods"
                                                                           : nullptr;
  if (extension != nullptr)
    throw Input_error(zip.name() + ": this is " + *foreign_format_of_path(extension));
}

/// Whether the start of a member is GeoJSON, or a table with a header that names coordinates, or
/// mostly rows of numbers.
bool shows_points(const Zip_archive& zip, const Member& member, const Read_options& options) {
  constexpr std::size_t probe_size = 1 << 16;
  const Bytes bytes = decoded(decompressed(zip.open(member)));
  const std::string_view start = bytes->peek(probe_size);
  if (const auto format = format_of_content(start.substr(0, 4096))) {
    return format != Format::geojson || start.find("\"coordinates\"") != std::string_view::npos ||
           start.find("\"Feature") != std::string_view::npos;
  }
  if (is_binary(start) || foreign_format_of(start.substr(0, 4096), "", {})) return false;
  const Bytes copy = open_text("", std::string(start.substr(0, probe_size - 1)));
  const Sample sample = take_sample(*copy, options);
  const auto rows = std::ranges::count(sample.rows, false, &Sample_row::is_comment);
  const auto data = std::ranges::count_if(sample.rows, &Sample_row::has_data);
  return (sample.named_header && (data > 0 || rows > 1 || sample.rows.size() == 1)) ||
         (data > 0 && 2 * data >= rows) || starts_as_qhull(*copy);
}

Members candidates_of(const Zip_archive& zip, const Read_options& options) {
  Members candidates;
  Members vague;
  std::size_t probes = 0;
  for (const Member& member : zip.members()) {
    const std::string extension = extension_of(member);
    const auto format = format_of_path("." + extension);
    if (is_in(vague_extensions, extension)) {
      vague.push_back(member);
      if (++probes > most_probes || shows_points(zip, member, options))
        candidates.push_back(member);
    } else if ((format && facts_of(*format).readable) || is_in(table_extensions, extension)) {
      candidates.push_back(member);
    }
  }
  // The reader of a lone file says best what is wrong with it.
  const bool is_lone = zip.members().size() == 1 && extension_of(zip.members()[0]) != "zip";
  return candidates.empty() && is_lone ? zip.members() : candidates;
}

/// Those whose whole name, or else file name, or else name without its extension is `name`.
Members called(const std::string& name, const Members& members, bool with_stems) {
  for (int rule = 0; rule < (with_stems ? 6 : 4); ++rule) {
    Members found;
    std::ranges::copy_if(members, std::back_inserter(found), [&](const Member& member) {
      const std::string whole = to_utf8(member.name);
      const std::string file = file_of(member);
      const std::array forms{whole, file, whole.substr(0, whole.rfind('.')),
                             file.substr(0, file.rfind('.'))};
      return rule < 2 ? forms.at(rule) == name : lowercase(forms.at(rule - 2)) == lowercase(name);
    });
    if (!found.empty()) return found;
  }
  return {};
}

std::string warning_of_unread_data(const Zip_archive& zip) {
  constexpr std::string_view extensions = " zip 7z xlsx xls ods parquet pcd e57 ";
  Members unread;
  std::ranges::copy_if(zip.members(), std::back_inserter(unread), [&](const Member& member) {
    return !extension_of(member).empty() && is_in(extensions, extension_of(member));
  });
  if (unread.empty() || zip.members().size() == 1) return "";
  return zip.name() + ": it also holds " + listed(unread) + ", which cannot be read from it";
}

[[noreturn]] void refuse_without_points(const Zip_archive& zip) {
  for (const Member& member : zip.members()) {
    const std::string name = zip.name() + "/" + to_utf8(member.name);
    if (extension_of(member) == "zip")
      throw Input_error(name + ": it is a zip within a zip; unpack the outer one first");
    if (const auto format = foreign_format_of_path(member.name))
      throw Input_error(name + ": this is " + *format);
  }
  if (zip.members().empty()) throw Input_error(zip.name() + ": the zip file is empty");
  throw Input_error(zip.name() + ": no file in it seems to hold points; it has " +
                    listed(zip.members()) + "; choose one with --layer");
}

Member_choice choose_by_layer(const Zip_archive& zip, const Members& candidates,
                              const std::string& layer) {
  Members found = called(layer, zip.members(), false);
  std::string inner;
  if (const std::size_t colon = layer.find(':'); found.empty() && colon != std::string::npos) {
    found = called(layer.substr(0, colon), candidates, true);
    inner = layer.substr(colon + 1);
  }
  if (found.empty() && candidates.size() == 1 && has_layers(candidates[0]))
    return {candidates[0], layer};
  if (found.empty()) found = called(layer, candidates, true);
  if (found.size() == 1) return {found[0], inner};
  if (!found.empty())
    throw Input_error(zip.name() + ": --layer " + shown(layer) + " may be " + listed(found));
  std::vector<std::string> names;
  for (const Member& member : candidates)
    names.push_back(file_of(member).substr(0, file_of(member).rfind('.')));
  throw Input_error(zip.name() + ": there is no layer " + shown(layer) + suggestion(layer, names) +
                    "; it has " + listed(candidates.empty() ? zip.members() : candidates));
}

}  // namespace

Member_choice choose_member(const Zip_archive& zip, const Read_options& options) {
  refuse_documents(zip);
  const Members candidates = candidates_of(zip, options);
  const auto is_kml = [](const Member& member) { return lowercase(member.name).ends_with(".kml"); };
  const bool is_kmz = lowercase(zip.name()).ends_with(".kmz")
                          ? std::ranges::any_of(candidates, is_kml)
                          : !candidates.empty() && std::ranges::all_of(candidates, is_kml);
  if (is_kmz && called(options.layer, candidates, false).empty())
    return {std::nullopt, options.layer};
  if (!options.layer.empty() && !zip.members().empty())
    return choose_by_layer(zip, candidates, options.layer);
  if (candidates.empty()) refuse_without_points(zip);
  if (candidates.size() == 1) return {candidates[0], "", warning_of_unread_data(zip)};
  throw Input_error(zip.name() + ": it holds " + listed(candidates) + "; choose one with --layer");
}

}  // namespace snughull::io
