#include "io/gis/geotiff_directory.h"

#include <cpl_conv.h>
#include <cpl_vsi.h>
#include <gdal_frmts.h>

#include <algorithm>
#include <array>

#include "io/binary/little_endian.h"

namespace snughull::io::geotiff {
namespace {

template <class... Numbers>
std::string bytes_of(Numbers... numbers) {
  return (std::string(reinterpret_cast<const char*>(&numbers), sizeof numbers) + ...);
}

std::string tiff_with(const Entries& entries, const Geotiff_keys& keys) {
  using U16 = std::uint16_t;
  using U32 = std::uint32_t;
  std::string directory = bytes_of(U16{1}, U16{1}, U16{0}, static_cast<U16>(entries.size()));
  for (const auto& [key, entry] : entries) directory += bytes_of(key, entry);
  // A width, height and strip of one byte, which is the file's first.
  const std::array<std::array<U16, 2>, 6> image{
      {{256, 1}, {257, 1}, {258, 8}, {262, 1}, {273, 1}, {279, 1}}};
  constexpr std::size_t tag_count = 9;
  std::string tiff = "II" + bytes_of(U16{42}, U32{8}, U16{tag_count});
  for (const auto& [tag, value] : image) tiff += bytes_of(tag, U16{4}, U32{1}, U32{value});
  std::string values;
  const auto add = [&](U16 tag, U16 type, std::size_t item_size, const std::string& items) {
    tiff += bytes_of(tag, type, static_cast<U32>(items.size() / item_size),
                     static_cast<U32>(14 + 12 * tag_count + values.size()));
    values += items;
  };
  // The padding keeps short values from lying within their tags, and ends the text.
  add(34735, 3, 2, directory);
  add(doubles_tag, 12, 8, keys.doubles.substr(0, keys.doubles.size() / 8 * 8) + bytes_of(0.0));
  std::string text = keys.text + "||||";
  std::ranges::replace(text, '\0', '|');
  add(text_tag, 2, 1, text + '\0');
  return tiff + bytes_of(U32{0}) + values;
}

}  // namespace

Entries entries_of(const Geotiff_keys& keys) {
  Entries entries;
  for (std::size_t at = 8; at + 8 <= keys.directory.size(); at += 8) {
    const auto key = number_at<std::uint16_t>(keys.directory, at);
    const auto entry = number_at<Entry>(keys.directory, at + 2);
    const std::size_t room = entry.tag == doubles_tag ? keys.doubles.size() / 8
                             : entry.tag == text_tag  ? keys.text.size()
                                                      : 0;
    if (key < model_key || key > height_unit_key) continue;
    if (entry.tag == 0 && entry.value != 0) entries[key] = {0, 1, entry.value};
    if (entry.count > 0 && std::size_t{entry.value} + entry.count <= room) entries[key] = entry;
  }
  return entries;
}

int code_in(const Entries& entries, std::uint16_t key) {
  const auto found = entries.find(key);
  const bool is_code =
      found != entries.end() && found->second.tag == 0 && found->second.value < user_defined;
  return is_code ? found->second.value : 0;
}

Spatial_reference interpreted(const Entries& entries, const Geotiff_keys& keys) {
  const Gdal_messages unreported;
  GDALRegister_GTiff();
  const CPLConfigOptionSetter with_heights("GTIFF_REPORT_COMPD_CS", "YES", false);
  const CPLConfigOptionSetter without_stale_codes("GTIFF_SRS_SOURCE", "GEOKEYS", false);
  std::string tiff = tiff_with(entries, keys);
  const Memory_folder folder;
  const std::string path = folder.path("keys.tif");
  VSIFCloseL(VSIFileFromMemBuffer(path.c_str(), reinterpret_cast<GByte*>(tiff.data()), tiff.size(),
                                  FALSE));
  const std::array<const char*, 2> drivers{"GTiff", nullptr};
  const Dataset dataset(GDALOpenEx(path.c_str(), GDAL_OF_RASTER, drivers.data(), nullptr, nullptr));
  OGRSpatialReferenceH reference = dataset ? GDALGetSpatialRef(dataset.get()) : nullptr;
  return Spatial_reference(reference != nullptr && OSRIsLocal(reference) == 0 ? OSRClone(reference)
                                                                              : nullptr);
}

}  // namespace snughull::io::geotiff
