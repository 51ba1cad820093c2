"""The points of a call: two columns that stay where the caller has them."""

from typing import Any, NamedTuple, TypeAlias

import numpy as np

from snughull._columns import Array, Mask, either, numbers_of

PointsLike: TypeAlias = Any
"""An (n, 2) array, a sequence of pairs, or a frame of two columns."""

ColumnLike: TypeAlias = Any
"""A one-dimensional array, a sequence, a pandas or Arrow column, or the name of a column."""

_FLOAT64 = np.dtype(np.float64)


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
        if type(points) is np.ndarray or not _is_table(points):
            return Points(*_split(points), bool(skip_invalid), bool(sphere))
        x, y = _two_columns(points)
    elif x is None or y is None:
        raise TypeError("give points, or both x= and y=")
    elif points is not None:
        x, y = column_named(points, x), column_named(points, y)
    (xs, x_missing), (ys, y_missing) = numbers_of(x), numbers_of(y)
    if xs.ndim != 1 or xs.shape != ys.shape:
        raise ValueError(f"x and y must both have a shape (n,), not {xs.shape} and {ys.shape}")
    return Points(xs, ys, either(x_missing, y_missing), bool(skip_invalid), bool(sphere))


def column_named(table: Any, name: Any) -> ColumnLike:
    if not isinstance(name, (str, int, tuple)) or not _is_table(table):
        raise TypeError("beside points, x= and y= name two columns of a table; else give only them")
    return table[name]


def _is_table(points: Any) -> bool:
    if isinstance(points, np.ndarray):
        return points.dtype.names is not None
    return hasattr(points, "columns") or isinstance(points, dict)


def _two_columns(table: Any) -> tuple[ColumnLike, ColumnLike]:
    _refuse_geometries(table)
    if hasattr(table, "iloc") and table.shape[1] == 2:
        return table.iloc[:, 0], table.iloc[:, 1]
    shape = f" of shape {table.shape}" if hasattr(table, "shape") else ""
    raise ValueError(f"name the columns of this table{shape}, as in x='lon', y='lat'")


def _refuse_geometries(data: Any) -> None:
    if hasattr(type(data), "geom_type"):
        raise TypeError("these are geometries, which snughull.geo takes")


def _split(points: PointsLike) -> tuple[Array, Array, Mask]:
    if type(points) is not np.ndarray:
        _refuse_geometries(points)
    elif points.dtype.names is not None:
        raise ValueError(f"name two of the fields {points.dtype.names}, as in x='lon', y='lat'")
    values, missing = numbers_of(points)
    if values.shape == (0,):
        values, missing = values.reshape(0, 2), None
    if values.ndim != 2 or values.shape[1] != 2:
        raise ValueError(f"points must have a shape (n, 2), not {values.shape}")
    return values[:, 0], values[:, 1], None if missing is None else missing[:, 0] | missing[:, 1]
