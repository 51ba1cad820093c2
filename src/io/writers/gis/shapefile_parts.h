#pragma once

// Where a shapefile needs more care than GDAL takes.

#include <vector>

#include "io/writers/gis/gdal_layer.h"
#include "io/writers/gis/nameless_folder.h"

namespace snughull::io {

/// Gives the columns types that a `.dbf` has, distinct names of ten bytes at most, and room for
/// every digit. Warns of a real that must be rounded even so, and refuses one that is too large.
void fit_columns_to_dbf(std::vector<Column>& columns, const Result_spool& results,
                        const Destination& to);

/// Turns every ring in a `.shp` of polygons clockwise, as a ring that is not is a hole. GDAL
/// decides that by a rounded area, which has the wrong sign for some slivers.
void turn_rings_clockwise(Nameless_file& shp, bool has_z);

}  // namespace snughull::io
