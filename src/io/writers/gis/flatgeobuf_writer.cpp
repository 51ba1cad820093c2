#include "io/writers/gis/gdal_layer.h"
#include "io/writers/gis/nameless_folder.h"

namespace snughull::io {
namespace {

void refuse_what_would_be_lost(const Geometry_census& census, const Read_context& context) {
  const std::uint64_t kept = census.shapes - census.empty;
  const bool is_hull_of_nothing = census.shapes == 1 && context.groups.fields().empty();
  if (census.empty > 0 && !is_hull_of_nothing) {
    throw Input_error("flatgeobuf would keep only " + std::to_string(kept) + " of " +
                      std::to_string(census.shapes) +
                      " features, as it drops empty ones; use gpkg or geojson");
  }
  if (census.with_z > 0 && census.with_z < kept) {
    throw Input_error(
        "flatgeobuf gives Z to all features or to none, but only some hulls have it; use gpkg or "
        "geojson");
  }
}

}  // namespace

void write_flatgeobuf(const Result_spool& results, const Destination& to) {
  const Geometry_census& census = results.census();
  refuse_what_would_be_lost(census, to.context);
  const std::string name = "hull.fgb";
  Nameless_folder folder(name, to.out);
  folder.run([&] {
    Layer_writer writer(results, to);
    // Its index would change the order of the features; but without one, an empty file gets no
    // header.
    if (census.shapes > census.empty) writer.creation_options.SetNameValue("SPATIAL_INDEX", "NO");
    writer.creation_options.SetNameValue("TEMPORARY_DIR", folder.path("").c_str());
    Dataset dataset = writer.create_dataset(folder.path(name));
    writer.add_layer(dataset.get());
    writer.close(std::move(dataset));
  });
  folder.deliver();
  to.out.commit();
}

}  // namespace snughull::io
