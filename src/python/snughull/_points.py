"""The points of a call: two columns that stay where the caller has them."""

import re
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from snughull._columns import Array, Mask, either, numbers_of

PointsLike: TypeAlias = Any
"""An (n, 2) array, a sequence of pairs, or a frame of two columns."""

ColumnLike: TypeAlias = Any
"""A one-dimensional array, a sequence, a pandas or Arrow column, or the name of a column."""

_FLOAT64 = np.dtype(np.float64)

# Compared in lower case, and without what is no letter.
_USUAL_NAMES = (
    ({"x", "xcoord", "xcoordinate"}, {"y", "ycoord", "ycoordinate"}),
    ({"lon", "lng", "long", "longitude"}, {"lat", "latitude"}),
    ({"decimallongitude"}, {"decimallatitude"}),
    ({"easting", "east"}, {"northing", "north"}),
)


class Points(NamedTuple):
    """`native/point_table.cpp` reads the fields by position."""

    x: Array
    y: Array
    missing: Mask = None
    skip_invalid: bool = False
    sphere: bool = False

    @property
    def needs_rows(self) -> bool:
        """Whether vertices have to be fetched by their rows, which keeps any type."""
        return self.sphere or self.x.dtype != _FLOAT64 or self.y.dtype != _FLOAT64

    def at(self, rows: Array) -> Array:
        vertices = np.empty((len(rows), 2), np.promote_types(self.x.dtype, self.y.dtype))
        vertices[:, 0] = self.x[rows]
        vertices[:, 1] = self.y[rows]
        return vertices


def points_of(
    points: PointsLike,
    x: ColumnLike = None,
    y: ColumnLike = None,
    skip_invalid: bool = False,
    sphere: bool = False,
) -> Points:
    """Takes `points`, or `x` and `y`, or a table as `points` with the names of two columns."""
    if x is None and y is None and points is not None:
        if not _is_table(points):
            return Points(*_split(points), bool(skip_invalid), bool(sphere))
        x, y = (points[name] for name in two_column_names(points))
    elif x is None or y is None:
        raise TypeError("give points, or both x= and y=")
    elif points is not None:
        x, y = column_named(points, x), column_named(points, y)
    (xs, x_missing), (ys, y_missing) = numbers_of(x), numbers_of(y)
    if xs.ndim != 1 or xs.shape != ys.shape:
        raise ValueError(f"x and y must both have a shape (n,), not {xs.shape} and {ys.shape}")
    return Points(xs, ys, either(x_missing, y_missing), bool(skip_invalid), bool(sphere))


def is_plain_array(points: PointsLike) -> bool:
    """Whether it is an (n, 2) array of float64, with no mask."""
    return type(points) is np.ndarray and points.dtype is _FLOAT64 and points.shape[1:] == (2,)


def column_named(table: Any, name: Any) -> ColumnLike:
    if not isinstance(name, (str, int, tuple)) or not _is_table(table):
        raise TypeError("beside points, x= and y= name two columns of a table; else give only them")
    return table[name]


def _is_table(points: Any) -> bool:
    if isinstance(points, np.ndarray):
        return points.dtype.names is not None
    return hasattr(points, "columns") or isinstance(points, dict)


def two_column_names(table: Any) -> tuple[Any, Any]:
    """The names of x and y, for a table of just two columns."""
    _refuse_geometries(table)
    if isinstance(table, np.ndarray):
        names = list(table.dtype.names or ())
    else:
        names = list(getattr(table, "column_names", getattr(table, "columns", table)))
    if len(names) != 2 or names[0] == names[1]:
        shape = f" of shape {table.shape}" if hasattr(table, "shape") else ""
        raise ValueError(f"name the columns of this table{shape}, as in x='lon', y='lat'")
    if usual_pairs(names) == [(names[1], names[0])]:
        raise ValueError(f"x comes first, but the columns are {names}; name them with x= and y=")
    return names[0], names[1]


def usual_pairs(names: list[Any]) -> list[tuple[Any, Any]]:
    """Each pair of names that usually stand for x and y."""
    plain = {name: re.sub("[^a-z0-9]", "", str(name).lower()) for name in names}
    return [
        (x, y)
        for x_names, y_names in _USUAL_NAMES
        for x in names
        for y in names
        if plain[x] in x_names and plain[y] in y_names
    ]


def _refuse_geometries(data: Any) -> None:
    if hasattr(type(data), "geom_type"):
        raise TypeError("these are geometries, which snughull.geo takes")


def _split(points: PointsLike) -> tuple[Array, Array, Mask]:
    if type(points) is not np.ndarray:
        _refuse_geometries(points)
    values, missing = numbers_of(points)
    if values.shape == (0,):
        values, missing = values.reshape(0, 2), None
    if values.ndim != 2 or values.shape[1] != 2:
        hint = "; for x and y of points in space, pass points[:, :2]" * (values.shape[1:] == (3,))
        raise ValueError(f"points must have a shape (n, 2), not {values.shape}{hint}")
    return values[:, 0], values[:, 1], None if missing is None else missing[:, 0] | missing[:, 1]
