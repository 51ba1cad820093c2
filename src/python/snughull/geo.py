"""Hulls and bounding shapes of shapely geometries and GeoPandas frames. It needs the extra `geo`.

A hull is a polygon, or a line or a point if it is no more than that. No function here makes a
Python call for each geometry.

With `sphere=True`, coordinates are longitudes and latitudes in degrees. GIS programs draw edges
straight, so the result is an outline that covers the true hull within 0.01 degrees, and is cut at
the antimeridian. `edges="spherical"` gives just the vertices, for geography types. The whole sphere
is the world's rectangle, with a warning.
"""

import warnings
from collections.abc import Callable
from typing import Any, Literal, TypeAlias

import numpy as np

from snughull import _native
from snughull._columns import Array
from snughull._errors import InvalidPointError, needing_extra

with needing_extra("geo", "snughull.geo"):
    import shapely

    from snughull._geometries import Coordinates, Rings, geometries_of, outlines_of, require_degrees

__all__ = ["bounding_shape", "convex_hull", "dissolve"]

Geometries: TypeAlias = Any
"""A shapely geometry, an array or list of them, a GeoSeries or a GeoDataFrame."""

Edges: TypeAlias = Literal["planar", "spherical"]
Shape: TypeAlias = Literal["circle", "rectangle", "narrowest-rectangle", "envelope"]


def convex_hull(
    geometries: Geometries,
    *,
    sphere: bool = False,
    edges: Edges = "planar",
    skip_invalid: bool = False,
) -> Geometries:
    """The hull of each geometry. Missing and empty ones stay as they are, and heights are kept.

    One geometry gives one, and an array an array. A GeoSeries or a GeoDataFrame gives a GeoSeries
    with the same index and CRS.

    >>> import shapely
    >>> convex_hull(shapely.from_wkt(["LINESTRING (0 0, 1 1, 2 0, 1 3)", None, "POINT EMPTY"]))
    array([<POLYGON ((0 0, 2 0, 1 3, 0 0))>, None, <POINT EMPTY>],
          dtype=object)
    >>> fiji = shapely.MultiPoint([(177, -18), (-179, -17), (179, -16)])
    >>> convex_hull(fiji, sphere=True).geom_type
    'MultiPolygon'
    """
    _check_edges(geometries, sphere, edges)

    def hulls(flat: Array) -> tuple[Array, Array]:
        coordinates = _coordinates_of(flat, sphere, edges, skip_invalid)
        return _drawn(coordinates.hull_of_each(), sphere, edges), coordinates.counts

    return _for_each(geometries, hulls)


def bounding_shape(
    geometries: Geometries,
    shape: Shape = "rectangle",
    *,
    sphere: bool = False,
    skip_invalid: bool = False,
) -> Geometries:
    """A shape round each geometry, which covers it by exact test. The rest is as `convex_hull`.

    `rectangle` has the least area and `narrowest-rectangle` the least width. `envelope` is upright.
    `circle` is a polygon of 72 sides round the smallest enclosing circle. The shapes are planar, so
    `sphere=True` raises `ValueError`.

    >>> import shapely
    >>> bounding_shape(shapely.LineString([(0, 0), (3, 4), (-1, 7), (-4, 3)]), "rectangle")
    <POLYGON ((-4 3, 0 0, 3 4, -1 7, -4 3))>
    """
    if sphere:
        raise ValueError(
            f"sphere=True cannot be combined with the shape {shape!r}, which is planar; project "
            "the geometries first, for example with to_crs(frame.estimate_utm_crs())"
        )

    def shapes(flat: Array) -> tuple[Array, Array]:
        coordinates = Coordinates(flat, sphere=False, skip_invalid=skip_invalid)
        rings = Rings(*_native.bounding_shapes(*coordinates.hull_of_each(), str(shape)))
        return geometries_of(rings), coordinates.counts

    return _for_each(geometries, shapes)


def dissolve(
    frame: Geometries,
    by: Any = None,
    *,
    level: Any = None,
    sort: bool = True,
    dropna: bool = True,
    observed: bool = False,
    sphere: bool = False,
    edges: Edges = "planar",
    skip_invalid: bool = False,
) -> Any:
    """The hull of each group: `frame.dissolve(by).convex_hull`, with no union computed.

    The result is a GeoSeries with the keys as its index. `by`, `level`, `sort`, `dropna` and
    `observed` are as in GeoPandas, so rows whose key is missing are left out unless `dropna=False`.
    Shapely's arrays and a GeoSeries take an array of keys as `by`.

    >>> import geopandas
    >>> fixes = geopandas.GeoDataFrame(
    ...     {"animal": ["owl", "fox", "fox"]},
    ...     geometry=geopandas.points_from_xy([5, 0, 2], [5, 0, 1]),
    ... )
    >>> dissolve(fixes, "animal").to_dict()
    {'fox': <LINESTRING (0 0, 2 1)>, 'owl': <POINT (5 5)>}
    """
    with needing_extra("geo", "snughull.geo.dissolve"):
        import geopandas  # noqa: PLC0415
        import pandas as pd  # noqa: PLC0415

    if not _is_pandas(frame):
        frame = geopandas.GeoSeries(frame)
        by = by if by is None else pd.Series(by).array
    elif isinstance(by, pd.Grouper):
        by = [by]  # Alone, it would number the rows in the order of time, not in theirs.
    _check_edges(frame, sphere, edges)
    if by is None and level is None:
        by = np.zeros(len(frame), dtype=np.int64)
    grouped = frame.groupby(by, level=level, sort=sort, dropna=dropna, observed=observed)
    sizes = grouped.size()
    keys = sizes.index
    # pandas numbers the groups in order, but only for some kinds of key counts the empty ones.
    codes = grouped.ngroup().to_numpy(np.int64, na_value=-1, copy=True)
    if (sizes == 0).any():
        is_kept = codes >= 0
        codes[is_kept] = np.flatnonzero(sizes)[np.unique(codes[is_kept], return_inverse=True)[1]]
    flat = np.asarray(frame.geometry.array)
    if (codes < 0).any():
        flat = np.where(codes < 0, None, flat)  # type: ignore[call-overload]

    coordinates = _coordinates_of(flat, sphere, edges, skip_invalid)
    rings, hull_codes = coordinates.hull_of_each_code(codes)
    hulls = np.full(len(keys), shapely.GeometryCollection(), dtype=object)
    hulls[hull_codes] = _drawn(rings, sphere, edges)
    return geopandas.GeoSeries(hulls, index=keys, crs=frame.geometry.crs)


def _is_pandas(geometries: Geometries) -> bool:
    if hasattr(geometries, "dask"):
        raise TypeError("for dask-geopandas, use map_partitions, or snughull.dask")
    return hasattr(geometries, "iloc") and hasattr(type(geometries), "geometry")


def _check_edges(geometries: Geometries, sphere: bool, edges: Edges) -> None:
    if edges not in ("planar", "spherical"):
        raise ValueError(f"edges is 'planar' or 'spherical', not {edges!r}")
    if edges == "spherical" and not sphere:
        raise ValueError("edges='spherical' needs sphere=True")
    if sphere:
        require_degrees(getattr(geometries, "crs", None))


def _coordinates_of(flat: Array, sphere: bool, edges: Edges, skip_invalid: bool) -> Coordinates:
    # The corners of an outline are no input points, and so have no heights.
    with_z = not (sphere and edges == "planar") and bool(shapely.has_z(flat).any())
    return Coordinates(flat, sphere=sphere, skip_invalid=skip_invalid, with_z=with_z)


def _for_each(geometries: Geometries, make: Callable[[Array], tuple[Array, Array]]) -> Geometries:
    """`make` takes a flat array, and gives the results and each geometry's number of vertices."""
    series = geometries.geometry if _is_pandas(geometries) else None
    given = np.asarray(geometries if series is None else series.array, dtype=object)
    flat = given.ravel()
    try:
        made, counts = make(flat)
    except InvalidPointError as error:
        if series is None:
            raise
        label = series.index[error.row : error.row + 1].tolist()[0]
        raise InvalidPointError(error.row, error.cause, f"index {label!r}") from None
    made[counts == 0] = flat[counts == 0]
    srids = np.asarray(shapely.get_srid(flat))
    if (has_srid := srids > 0).any():
        made[has_srid] = shapely.set_srid(made[has_srid], srids[has_srid])
    if series is not None:
        return type(series)(made, index=series.index, crs=series.crs)
    return made.reshape(given.shape)[()]


def _drawn(hulls: Rings, sphere: bool, edges: Edges) -> Array:
    is_whole = hulls.sizes < 0
    if is_whole.any():
        warnings.warn(
            f"the points of {is_whole.sum()} of the hulls lie in no open hemisphere, so each is "
            "the whole sphere, which is given as the world's rectangle",
            stacklevel=2,
        )
    if sphere and edges == "planar":
        return outlines_of(hulls)
    made = geometries_of(hulls)
    if is_whole.any():
        made[is_whole] = shapely.Polygon(_native.world_rectangle())
    return made
