"""The hulls of arrays."""

from collections.abc import Hashable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from snughull import _native
from snughull._columns import Array
from snughull._errors import whole_sphere_error
from snughull._keys import codes_of
from snughull._points import ColumnLike, Points, PointsLike, column_named, is_plain_array, points_of


def convex_hull(
    points: PointsLike = None,
    *,
    x: ColumnLike = None,
    y: ColumnLike = None,
    sphere: bool = False,
    skip_invalid: bool = False,
) -> NDArray[Any]:
    """The vertices of the hull, as an (h, 2) array of the input's type.

    Give `points` of shape (n, 2), or `x` and `y`, or a table with the names of two columns. Arrays
    of float64, float32, int32 and int64 are read where they lie, and are never changed.

    With `sphere`, the points are longitudes and latitudes in degrees, and the edges are arcs. If
    the hull is the whole sphere, that raises `WholeSphereError`.

    A row with a NaN, infinite or masked coordinate raises `InvalidPointError`, a `ValueError`.
    `skip_invalid` passes over such rows.

    >>> convex_hull(x=[0.0, 4.0, 1.0, 0.0], y=[0.0, 0.0, 1.0, 3.0])
    array([[0., 0.],
           [4., 0.],
           [0., 3.]])
    >>> convex_hull([(179, 0), (-179, 0), (180, 1), (180, 2)], sphere=True).tolist()
    [[-179, 0], [180, 2], [179, 0]]
    """
    if x is None and y is None and not sphere and is_plain_array(points):
        # On a few points, the general way would take as long as the hull.
        vertices = _native.hull(
            (points[:, 0], points[:, 1], None, bool(skip_invalid), False), False
        )
    else:
        vertices = vertices_of(points_of(points, x, y, skip_invalid, sphere))
    if vertices is None:
        raise whole_sphere_error()
    return vertices


def hull_indices(
    points: PointsLike = None,
    *,
    x: ColumnLike = None,
    y: ColumnLike = None,
    sphere: bool = False,
    skip_invalid: bool = False,
) -> NDArray[np.int64]:
    """The positions of the vertices of `convex_hull`; of equal points, the first.

    Positions count every row from 0, also those that are skipped.

    >>> hull_indices([(2, 2), (0, 0), (1, 1), (2, 0), (0, 0)])
    array([1, 3, 0])
    """
    rows = _native.hull(points_of(points, x, y, skip_invalid, sphere), True)
    if rows is None:
        raise whole_sphere_error()
    return rows.view(np.int64)  # It may come as `long long`, which NumPy prints as another type.


def convex_hulls(
    points: PointsLike = None,
    groups: ColumnLike = None,
    *,
    x: ColumnLike = None,
    y: ColumnLike = None,
    sphere: bool = False,
    skip_invalid: bool = False,
) -> dict[Any, NDArray[Any]]:
    """One hull for each key of `groups`, in the order in which the keys first appear.

    `groups` has a key for each point, or names a column of a table, or several in a list. Missing
    keys, such as None and NaN, make one group, whose key is None. All else is as for `convex_hull`.

    >>> hulls = convex_hulls([(0, 0), (5, 5), (1, 1), (2, 2)], ["fox", "owl", "fox", "fox"])
    >>> {animal: hull.tolist() for animal, hull in hulls.items()}
    {'fox': [[0, 0], [2, 2]], 'owl': [[5, 5]]}
    """
    if groups is None:
        raise TypeError("convex_hulls needs groups")
    if points is not None and x is not None:
        groups = _keys_in(points, groups)
    return without_whole_spheres(
        dict(vertices_of_groups(points_of(points, x, y, skip_invalid, sphere), groups))
    )


def _keys_in(table: Any, groups: Any) -> Any:
    if isinstance(groups, (str, int)):
        return column_named(table, groups)
    columns = getattr(table, "columns", ())
    if (
        isinstance(groups, list)
        and groups
        and all(isinstance(n, str) and n in columns for n in groups)
    ):
        return list(zip(*(table[name] for name in groups), strict=True))
    return groups


def vertices_of(points: Points) -> Array | None:
    """None stands for the whole sphere."""
    needs_rows = points.needs_rows
    found = _native.hull(points, needs_rows)
    return points.at(found) if needs_rows and found is not None else found


def vertices_of_groups(points: Points, groups: Any) -> Iterator[tuple[Hashable, Array | None]]:
    """Each key with its vertices, or with None for the whole sphere."""
    codes, keys_at = codes_of(groups, len(points.x))
    found, sizes, first_rows = _native.group_hulls(points, codes, points.needs_rows)
    vertices = points.at(found) if points.needs_rows else found
    ends = np.cumsum(sizes.clip(0))
    for key, size, end in zip(keys_at(first_rows), sizes.tolist(), ends.tolist(), strict=True):
        yield key, None if size < 0 else vertices[end - size : end]


def without_whole_spheres(hulls: dict[Any, Array | None]) -> dict[Any, Array]:
    for key, vertices in hulls.items():
        if vertices is None:
            raise whole_sphere_error(f"the points of the group {key!r}")
    return hulls  # type: ignore[return-value]
