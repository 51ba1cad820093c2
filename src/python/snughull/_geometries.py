"""Between arrays of shapely geometries and lists of hulls, in whole-array calls."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np
import shapely

from snughull import _native
from snughull._columns import Array
from snughull._errors import InvalidPointError, projected_crs_error
from snughull._points import Points


class Rings(NamedTuple):
    """Rings that are not closed, one after another. A size of -1 is the whole sphere."""

    vertices: Array
    sizes: Array

    def chosen(self, which: Array) -> "Rings":
        if which.all():
            return self
        return Rings(self.vertices[np.repeat(which, self.sizes.clip(0))], self.sizes[which])


class Coordinates:
    """All vertices of a one-dimensional array of geometries."""

    def __init__(
        self, geometries: Array, *, sphere: bool, skip_invalid: bool, with_z: bool = False
    ) -> None:
        self._values = shapely.get_coordinates(geometries, include_z=with_z)
        self.counts = shapely.get_num_coordinates(geometries).astype(np.int64)
        if self.counts.sum() != len(self._values):
            # Some versions of GEOS count the coordinates of nested empty points.
            owners = shapely.get_coordinates(geometries, return_index=True)[1]
            self.counts = np.bincount(owners, minlength=len(geometries))
        x, y = self._values[:, 0], self._values[:, 1]
        self.points = Points(x, y, None, bool(skip_invalid), bool(sphere))
        self._as_rows = bool(sphere or with_z)

    @contextmanager
    def blaming_geometries(self) -> Iterator[None]:
        """Makes an error name the row of the geometry, and not that of its vertex."""
        try:
            yield
        except InvalidPointError as error:
            row = np.searchsorted(np.cumsum(self.counts), error.row, side="right")
            raise InvalidPointError(int(row), error.cause) from None

    def hull_of_each(self) -> Rings:
        with self.blaming_geometries():
            found, sizes = _native.run_hulls(self.points, self.counts, self._as_rows)
        return Rings(self._values[found] if self._as_rows else found, sizes)

    def hull_of_each_code(self, codes: Array) -> tuple[Rings, Array]:
        """The hulls, and the code of each. A code that has no vertices is left out."""
        keys = np.repeat(codes, self.counts)
        with self.blaming_geometries():
            found, sizes, first_rows = _native.group_hulls(self.points, keys, self._as_rows)
        return Rings(self._values[found] if self._as_rows else found, sizes), keys[first_rows]


def geometries_of(rings: Rings) -> Array:
    """A point, a line or a polygon for each ring, by its size; for none, an empty collection.

    A geometry has heights if all its vertices have one.
    """
    made = np.empty(len(rings.sizes), dtype=object)
    if rings.vertices.shape[1] == 3 and (lacks_z := np.isnan(rings.vertices[:, 2])).any():
        is_flat = np.zeros(len(made), dtype=bool)
        is_flat[np.repeat(np.arange(len(made)), rings.sizes.clip(0))[lacks_z]] = True
        flat = rings.chosen(is_flat)
        made[is_flat] = geometries_of(Rings(flat.vertices[:, :2].copy(), flat.sizes))
        made[~is_flat] = geometries_of(rings.chosen(~is_flat))
        return made
    dimensions = rings.vertices.shape[1]
    made[rings.sizes <= 0] = shapely.GeometryCollection()
    if (which := rings.sizes == 1).any():
        made[which] = shapely.points(rings.chosen(which).vertices)
    if (which := rings.sizes == 2).any():
        made[which] = shapely.linestrings(rings.chosen(which).vertices.reshape(-1, 2, dimensions))
    if (which := rings.sizes > 2).all() and len(made) > 0:
        return _polygons_of(rings)
    if which.any():
        made[which] = _polygons_of(rings.chosen(which))
    return made


def _polygons_of(rings: Rings) -> Array:
    closed, offsets = _native.closed_rings(rings.vertices, rings.sizes)
    polygons: Array = shapely.from_ragged_array(
        shapely.GeometryType.POLYGON, closed, (offsets, np.arange(len(offsets)))
    )
    return polygons


def outlines_of(hulls: Rings) -> Array:
    """For spherical hulls, geometries that cover them when their edges are drawn straight."""
    corners, sizes, part_counts = _native.spherical_outlines(hulls.vertices, hulls.sizes)
    parts = geometries_of(Rings(corners, sizes))
    owners = np.repeat(np.arange(len(part_counts)), part_counts)
    made = np.full(len(part_counts), shapely.GeometryCollection(), dtype=object)
    is_alone = part_counts[owners] == 1
    made[owners[is_alone]] = parts[is_alone]
    if not is_alone.all():
        shapely.multipolygons(parts[~is_alone], indices=owners[~is_alone], out=made)
    return made


def require_degrees(crs: Any) -> None:
    """Takes a CRS of pyproj, or None."""
    if crs is None:
        return
    factor = crs.axis_info[0].unit_conversion_factor if crs.axis_info else None
    # The nearest other unit of angle, the grad, differs by a tenth.
    if not crs.is_geographic or (factor is not None and round(np.degrees(factor), 3) != 1):
        raise projected_crs_error(f"this data ({crs.name})", "to_crs(4326)")
