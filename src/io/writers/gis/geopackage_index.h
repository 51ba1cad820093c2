#pragma once

#include "io/writers/gis/gdal_layer.h"

namespace snughull::io {

/// Whether to leave the layer's index to `add_packed_index`. GDAL makes that of a small layer, and
/// that of a GeoPackage 1.4, which asks for other triggers.
bool wants_packed_index(GDALDatasetH dataset, const Result_spool& results);

/// Gives the layer of these results, which has no index yet, that of GeoPackage's extension
/// `gpkg_rtree_index`.
void add_packed_index(GDALDatasetH dataset, OGRLayerH layer, const Result_spool& results,
                      const Layer_writer& writer);

}  // namespace snughull::io
