#include "io/foreign_formats.h"

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "io/strings.h"
#include "io/text/line_reader.h"
#include "io/text/numbers.h"
#include "io/text/sample.h"
#include "io/text/words.h"

namespace snughull::io {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view by_ogr = "convert it first, for example with ogr2ogr out.gpkg FILE";
constexpr std::string_view by_pdal =
    "convert it first, for example with pdal translate FILE out.las";
constexpr std::string_view by_mesh =
    "export it as PLY, for example with meshio convert FILE out.ply";
constexpr std::string_view by_sheet =
    "save the sheet as CSV, for example with ogr2ogr out.csv FILE";
constexpr std::string_view by_frame = "export it as CSV, for example with DuckDB or pandas";
constexpr std::string_view by_raster =
    "it holds a grid, and no points; list its cells with gdal_translate -of XYZ FILE out.xyz, or "
    "outline them with gdal_polygonize.py";
constexpr std::string_view by_array =
    "export the coordinates as CSV, for example with xarray or h5py";
constexpr std::string_view by_babel = "convert it to GPX first, for example with GPSBabel";
constexpr std::string_view by_export = "export the points from its program as CSV";
constexpr std::string_view no_points = "it holds no points; give the file that does";
constexpr std::string_view by_shp = "give the .shp file that it belongs to";

struct Foreign_format {
  std::string_view name;
  std::string_view advice;
  std::string_view extensions;
  std::string_view signature = {};
  std::size_t offset = 0;
};

// clang-format off
constexpr auto binary_formats = std::to_array<Foreign_format>({
    {"E57", by_pdal, " e57 ", "ASTM-E57"},
    {"Parquet", "export it as CSV, for example with DuckDB, or call snughull.hull_of_file in Python",
     " parquet geoparquet pq ", "PAR1"},
    {"Arrow", by_frame, " arrow arrows feather ", "ARROW1"},
    {"Feather", by_frame, "", "FEA1"},
    {"ORC", by_frame, " orc ", "ORC"},
    {"Avro", by_frame, " avro ", "Obj\1"},
    {"Excel (xls) or another old Office", by_sheet, " xls ", "\xD0\xCF\x11\xE0"},
    {"Excel (xlsx)", by_sheet, " xlsx xlsm xlsb "},
    {"OpenDocument (ods)", by_sheet, " ods "},
    {"Word", no_points, " docx doc "},
    {"TIFF or GeoTIFF", by_raster, " tif tiff ", "II*\0"sv},
    {"TIFF or GeoTIFF", by_raster, "", "MM\0*"sv},
    {"TIFF or GeoTIFF", by_raster, "", "II+\0"sv},
    {"TIFF or GeoTIFF", by_raster, "", "MM\0+"sv},
    {"JPEG 2000", by_raster, " jp2 ", "jP  \r\n", 4},
    {"Erdas Imagine", by_raster, "", "EHFA_HEADER_TAG"},
    {"GRIB", by_raster, " grib grib2 grb grb2 ", "GRIB"},
    {"NetCDF", by_array, " nc nc4 ", "CDF"},
    {"HDF5 or NetCDF-4", by_array, " h5 hdf5 he5 ", "\x89HDF"},
    {"HDF4", by_array, " hdf ", "\x0e\x03\x13\x01"},
    {"NumPy", "write the (n, 2) array with astype('<f8').tofile('out.f64'), or call snughull.convex_hull in Python",
     " npy npz ", "\x93NUMPY"},
    {"Python pickle", by_frame, " pkl pickle "},
    {"MATLAB", by_export, " mat ", "MATLAB "},
    {"R data (RDS)", by_export, " rds ", "X\n\0\0\0"sv},
    {"R data", by_export, " rda rdata ", "RDX"},
    {"Stata", by_export, " dta ", "<stata_dta>"},
    {"SPSS", by_export, " sav ", "$FL2"},
    {"SAS", by_export, " sas7bdat "},
    {"Access", by_ogr, " mdb ", "Standard Jet DB", 4},
    {"Access", by_ogr, " accdb ", "Standard ACE DB", 4},
    {"Esri file geodatabase", by_ogr, " gdbtable gdb "},
    {"dBASE", by_shp, " dbf "},
    {"OpenStreetMap PBF", by_ogr, " pbf ", "OSMHeader", 6},
    {"PMTiles", by_ogr, " pmtiles ", "PMTiles"},
    {"DWG", "export it as DXF, and convert that with ogr2ogr out.gpkg FILE", " dwg ", "AC10"},
    {"DXF", by_ogr, " dxf ", "AutoCAD Binary DXF"},
    {"DGN", by_ogr, " dgn "},
    {"Garmin FIT", by_babel, " fit ", ".FIT", 8},
    {"glTF", by_mesh, " glb gltf ", "glTF"},
    {"FBX", by_mesh, " fbx ", "Kaydara FBX"},
    {"Draco", "convert it first with draco_decoder -i FILE -o out.ply", " drc ", "DRACO"},
    {"STL", by_mesh, " stl "},
    {"PNG", no_points, " png ", "\x89PNG"},
    {"JPEG", no_points, " jpg jpeg ", "\xFF\xD8\xFF"},
    {"GIF", no_points, " gif ", "GIF8"},
    {"xz", "unpack it: xz -dc FILE | snughull hull", " xz ", "\xFD" "7zXZ"},
    {"bzip2", "unpack it: bzip2 -dc FILE | snughull hull", " bz2 ", "1AY&SY", 4},
    {"Zstandard (zstd)", "unpack it: zstd -dc FILE | snughull hull", " zst ", "\x28\xB5\x2F\xFD"},
    {"LZ4", "unpack it: lz4 -dc FILE | snughull hull", " lz4 ", "\x04\x22\x4D\x18"},
    {"Unix compress", "unpack it: gzip -dc FILE | snughull hull", " z ", "\x1F\x9D"},
    {"7z", "unpack it first with 7z x FILE", " 7z ", "7z\xBC\xAF"},
    {"RAR", "unpack it first with unrar x FILE", " rar ", "Rar!\x1A"},
    {"tar", "unpack it first with tar -xf FILE", " tar tgz ", "ustar", 257},
});

/// These start as text, although some go on in binary.
constexpr auto text_formats = std::to_array<Foreign_format>({
    {"PCD", by_pdal, " pcd ", "# .PCD"},
    {"PDF", no_points, " pdf ", "%PDF-"},
    {"RTF", "save it as plain text", " rtf ", "{\\rtf"},
    {"VTK", by_mesh, " vtk vtu vtp ", "# vtk DataFile"},
    {"Gmsh", by_mesh, " msh ", "$MeshFormat"},
    {"STEP or IFC", by_export, " ifc step stp ", "ISO-10303-21;"},
    {"Matrix Market", by_export, " mtx ", "%%MatrixMarket"},
    {"FITS", "export the coordinates as CSV, for example with Astropy", " fits ", "SIMPLE  ="},
    {"MapInfo TAB", by_ogr, "", "!table"},
    {"Surfer grid", by_raster, "", "DSAA\n"},
    {"Surfer grid", by_raster, "", "DSAA\r"},
    {"well log (CWLS LAS)", no_points, "", "~V"},
    {"Git LFS pointer", "fetch the data itself with git lfs pull", "", "version https://git-lfs"},
    {"projection (.prj)", by_shp, "", "PROJCS["},
    {"projection (.prj)", by_shp, "", "GEOGCS["},
});

/// Their signature stands anywhere near the start.
constexpr auto xml_formats = std::to_array<Foreign_format>({
    {"HTML", "a download may have given a web page in the place of the data; fetch the raw file",
     "", "<html"},
    {"HTML", "a download may have given a web page in the place of the data; fetch the raw file",
     "", "<!doctype html"},
    {"XML error report", "the download has failed; the file's text says why", "", "exceptionreport"},
    {"XML error report", "the download has failed; the file's text says why", "", "<error>"},
    {"OpenStreetMap XML", by_ogr, " osm ", "<osm"},
    {"GML", by_ogr, " gml ", "opengis.net/gml"},
    {"LandXML", by_export, "", "<landxml"},
    {"Garmin TCX", by_babel, " tcx ", "<trainingcenterdatabase"},
    {"Excel XML", "save the sheet as CSV", "", "office:spreadsheet"},
    {"VTK", by_mesh, "", "<vtkfile"},
    {"COLLADA", by_mesh, " dae ", "<collada"},
    {"SVG", "it is a picture; give the file that it was drawn from", "", "<svg"},
    {"XML", by_ogr, "", "<"},
});
// clang-format on

std::string described(std::string_view name, std::string_view advice) {
  return "the " + std::string(name) + " format, which is not read; " + std::string(advice);
}

std::optional<std::string> by_signature(std::span<const Foreign_format> formats,
                                        std::string_view start) {
  for (const Foreign_format& format : formats) {
    if (!format.signature.empty() && start.size() > format.offset &&
        start.substr(format.offset).starts_with(format.signature))
      return described(format.name, format.advice);
  }
  return std::nullopt;
}

/// A table may have a header such as `<DATE>,<X>,<Y>`.
std::optional<std::string> as_xml(std::string_view start) {
  const std::string text = lowercase(start);
  const std::string_view tag = std::string_view(text).substr(0, text.find('>'));
  const bool is_sure = tag.starts_with("<?xml") || tag.starts_with("<!") ||
                       text.find("</") != std::string::npos ||
                       tag.find("=\"") != std::string_view::npos || tag == "<html";
  if (!tag.starts_with('<') || !is_sure) return std::nullopt;
  const auto* format = std::ranges::find_if(xml_formats, [&text](const Foreign_format& known) {
    return text.find(known.signature) != std::string::npos;
  });
  return described(format->name, format->advice);
}

/// The first lines that are neither blank nor comments.
class First_lines {
 public:
  explicit First_lines(std::string_view start) {
    Line_reader reader(start);
    for (auto next = reader.line_at(0); next; next = reader.line_at(next->next)) {
      const std::string_view text = trimmed(reader.text(*next));
      if (!text.empty() && text[0] != '#') lines_.push_back(text);
    }
    // The last one may have been cut.
    if (lines_.size() > 20) lines_.pop_back();
  }

  std::string_view line(std::size_t i) const {
    return i < lines_.size() ? lines_[i] : std::string_view();
  }
  std::string keyword(std::size_t i) const {
    return std::string(line(i).substr(0, line(i).find_first_of(" \t")));
  }

  bool has_line_starting(std::string_view start) const {
    return std::ranges::any_of(lines_,
                               [start](std::string_view text) { return text.starts_with(start); });
  }

  bool all_start_with(std::string_view keywords) const {
    for (std::size_t i = 0; i < lines_.size(); ++i) {
      if (!is_in(keywords, keyword(i))) return false;
    }
    return !lines_.empty();
  }

  /// A table's rows may be labelled `v`, but only chosen columns can read one with three numbers.
  bool are_obj(bool has_chosen_columns) const {
    if (!all_start_with(" v vn vt vp f l p o g s mtllib usemtl ")) return false;
    const auto is_vertex = [](std::string_view text) {
      return text.starts_with("v ") && std::ranges::count(text, ' ') >= 3;
    };
    return std::ranges::any_of(lines_, is_vertex) && !(has_chosen_columns && all_start_with(" v "));
  }

 private:
  std::vector<std::string_view> lines_;
};

bool is_json_array(std::string_view start) {
  if (!start.starts_with('[')) return false;
  const std::string_view rest = trimmed(start.substr(1));
  return rest.starts_with('[') || rest.starts_with('{') || rest.starts_with(']');
}

std::optional<std::string> by_keywords(std::string_view start, const Read_options& options) {
  const First_lines lines(start);
  const std::string first = lines.keyword(0);
  if (is_in(" VERSION FIELDS COLUMNS ", first) && lines.has_line_starting("DATA "))
    return described("PCD", by_pdal);
  if (is_in(" OFF COFF NOFF CNOFF STOFF STCOFF STNOFF STCNOFF 4OFF nOFF ", first) &&
      (lines.line(0) == first || is_digit(lines.line(0).back())) && to_double(lines.keyword(1)))
    return described("OFF", by_mesh);
  if (first == "solid" && lines.has_line_starting("facet normal")) return described("STL", by_mesh);
  if (lines.are_obj(!options.x_column.empty())) return described("Wavefront OBJ", by_mesh);
  if ((first == "0" || first == "999") &&
      (lines.line(1) == "SECTION" || lines.line(3) == "SECTION"))
    return described("DXF", by_ogr);
  if (lowercase(first) == "ncols" && lowercase(lines.keyword(1)) == "nrows")
    return described("Esri ASCII grid", by_raster);
  if (lowercase(first) == "version" && lowercase(lines.keyword(1)) == "charset")
    return described("MapInfo MIF", by_ogr);
  if (first.size() > 6 && first.starts_with("$G") && first[6] == ',')
    return described("NMEA", by_babel);
  if (first.starts_with('A') && lines.has_line_starting("HFDTE")) return described("IGC", by_babel);
  if (is_json_array(start)) {
    return described(
        "JSON array",
        "it is no GeoJSON; make a table of it, for example with jq -r '.[] | [.[]] | @csv' FILE, "
        "or if it holds features, a sequence with jq -c '.[]' FILE");
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> foreign_format_of_path(std::string_view path) {
  const std::size_t dot = path.rfind('.');
  if (dot == std::string_view::npos) return std::nullopt;
  const std::string extension = lowercase(path.substr(dot + 1));
  for (const auto formats :
       {std::span<const Foreign_format>(binary_formats), {text_formats}, {xml_formats}}) {
    for (const Foreign_format& format : formats) {
      if (is_in(format.extensions, extension)) return described(format.name, format.advice);
    }
  }
  return std::nullopt;
}

std::optional<std::string> foreign_format_of(std::string_view start, std::string_view path,
                                             const Read_options& options) {
  // A table may start with `PAR1` or `CDF` too, but has no control characters.
  const auto is_control = [](char c) { return c >= 0 && c < '\t'; };
  const bool may_be_binary = is_binary(start) ||
                             std::ranges::any_of(start.substr(0, 16), is_control) ||
                             start.starts_with("BZh");
  if (const auto format = may_be_binary ? by_signature(binary_formats, start) : std::nullopt)
    return format;
  if (!options.format) {
    const std::string_view text = trimmed(start.substr(start.starts_with("\xEF\xBB\xBF") ? 3 : 0));
    for (auto format :
         {by_signature(text_formats, text), as_xml(text), by_keywords(text, options)}) {
      if (format) return format;
    }
  }
  return is_binary(start) ? foreign_format_of_path(path) : std::nullopt;
}

}  // namespace snughull::io
