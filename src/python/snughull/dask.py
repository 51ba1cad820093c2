"""Lazy hulls of Dask's arrays and frames, and of dask-geopandas. It needs the extra `dask`.

Each partition gives its hull, and these are merged up a tree in their order. So the result is that
of one process, bit for bit, and no task holds more than one partition or a few hulls.
"""

import functools
from collections.abc import Callable, Hashable
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from snughull._accumulator import Accumulator, accumulator_of
from snughull._columns import Array
from snughull._errors import InvalidPointError, needing_extra
from snughull._hulls import vertices_of, vertices_of_groups, without_whole_spheres
from snughull._keys import codes_of
from snughull._points import Points, points_of, two_column_names

with needing_extra("dask", "snughull.dask"):
    import dask.array as da
    from dask.base import is_dask_collection
    from dask.delayed import Delayed, delayed

__all__ = ["convex_hull", "convex_hulls"]

Collection: TypeAlias = Any
"""A Dask array, series or frame."""

_Hulls: TypeAlias = dict[Hashable, Accumulator]
_FAN_IN = 8


def convex_hull(
    points: Collection = None,
    *,
    x: Any = None,
    y: Any = None,
    sphere: bool = False,
    skip_invalid: bool = False,
) -> Delayed:
    """The lazy result of `snughull.convex_hull`: call its `compute()`.

    Give an (n, 2) array, two arrays or series as `x` and `y`, or a frame with the names of two
    columns. A GeoSeries or GeoDataFrame of dask-geopandas gives the hull of all its geometries.

    >>> import dask.array as da
    >>> points = da.from_array(np.array([(0, 0), (1, 1), (2, 0), (1, 3)]), chunks=2)
    >>> convex_hull(points).compute().tolist()
    [[0, 0], [2, 0], [1, 3]]
    """
    return _task(_only_hull)(_merged_hulls(points, x, y, None, sphere, skip_invalid))


def convex_hulls(
    points: Collection = None,
    groups: Any = None,
    *,
    x: Any = None,
    y: Any = None,
    sphere: bool = False,
    skip_invalid: bool = False,
) -> Delayed:
    """The lazy result of `snughull.convex_hulls`. `groups` is a collection, or a column's name.

    >>> import dask.dataframe as dd, pandas as pd
    >>> fixes = pd.DataFrame({"e": [0, 5, 2], "n": [0, 5, 1], "animal": ["fox", "owl", "fox"]})
    >>> hulls = convex_hulls(dd.from_pandas(fixes, npartitions=2), "animal", x="e", y="n")
    >>> {animal: hull.tolist() for animal, hull in hulls.compute().items()}
    {'fox': [[0, 0], [2, 1]], 'owl': [[5, 5]]}
    """
    if groups is None:
        raise TypeError("convex_hulls needs groups")
    return _task(_each_hull)(_merged_hulls(points, x, y, groups, sphere, skip_invalid))


def _task(function: Callable[..., Any]) -> Callable[..., Delayed]:
    return delayed(function, pure=True)  # type: ignore[no-any-return]


class _Job(NamedTuple):
    """Where a partition's columns are: each is a name in `points`, or else comes beside it."""

    names: dict[str, Hashable]
    sphere: bool
    skip_invalid: bool


def _merged_hulls(  # noqa: PLR0917
    points: Collection, x: Any, y: Any, groups: Any, sphere: bool, skip_invalid: bool
) -> Delayed:
    if (x is None) != (y is None) or (points is None and x is None):
        raise TypeError("give points, or both x= and y=")
    given = {"points": points, "x": x, "y": y, "groups": groups}
    lazy = {role: value for role, value in given.items() if is_dask_collection(value)}
    names = {role: v for role, v in given.items() if v is not None and role not in lazy}
    for role, name in names.items():
        if role == "points" or not isinstance(name, Hashable) or not _is_frame(points):
            raise TypeError(f"{role} must be a Dask collection, not {type(name).__name__}")
    if _has_geometries(points) and x is None and sphere:
        from snughull._geometries import require_degrees  # noqa: PLC0415

        require_degrees(points.crs)
    if _is_frame(points):
        lazy["points"] = _needed_columns(points, names)
    if len(lazy) > 1 and not all(isinstance(data, da.Array) for data in lazy.values()):
        lazy, names = _as_one_frame(lazy, names)

    job = _Job(names, bool(sphere), bool(skip_invalid))
    first_step = _task(functools.partial(_hulls_of_partition, job))
    level = [
        first_step(number, **dict(zip(lazy, parts, strict=True)))
        for number, parts in enumerate(zip(*_aligned_partitions(lazy), strict=True))
    ]
    while len(level) > 1:
        level = [_task(_merge)(*level[i : i + _FAN_IN]) for i in range(0, len(level), _FAN_IN)]
    return level[0]


def _is_frame(data: Any) -> bool:
    return hasattr(data, "columns") and getattr(data, "ndim", None) == 2


def _has_geometries(data: Any) -> bool:
    return hasattr(type(data), "geom_type")


def _needed_columns(frame: Collection, names: dict[str, Hashable]) -> Collection:
    """Lets Dask read no others from a file."""
    needed = list(names.values())
    if "x" not in names:
        if not _has_geometries(frame):
            return frame
        needed.append(frame._meta.geometry.name)
    return frame[list(dict.fromkeys(needed))]


def _as_one_frame(
    collections: dict[str, Collection], names: dict[str, Hashable]
) -> tuple[dict[str, Collection], dict[str, Hashable]]:
    """Apart, series of one frame may be shuffled or fused differently, and lose their pairing."""
    if any(isinstance(data, da.Array) for data in collections.values()):
        raise TypeError("give only Dask arrays, or only frames and series")
    columns = {role: f"snughull {role}" for role in collections if role != "points"}
    frame = collections.get("points")
    if frame is None:
        frame = collections["x"].to_frame(columns["x"])
    elif not _is_frame(frame):
        frame = frame.to_frame("geometry")
    elif "x" not in {*names, *columns} and not _has_geometries(frame):
        names = {**names, **dict(zip("xy", two_column_names(frame._meta), strict=True))}
    joined = frame.assign(**{name: collections[role] for role, name in columns.items()})
    return {"points": joined}, {**names, **columns}


def _aligned_partitions(collections: dict[str, Collection]) -> list[list[Delayed]]:
    first = next(iter(collections.values()))
    partitions = []
    for role, data in collections.items():
        if not isinstance(data, da.Array):
            partitions.append(data.to_delayed())
            continue
        rest = (2,) if role == "points" else ()
        if data.ndim != 1 + len(rest) or data.shape[1:] != rest:
            raise ValueError(f"{role} must have a shape {('n', *rest)}, not {data.shape}")
        chunks: dict[int, Any] = {1: -1} if rest else {}
        if isinstance(first, da.Array) and not np.isnan(first.shape[0] + data.shape[0]):
            if data.shape[0] != first.shape[0]:
                raise ValueError(f"{role} has {data.shape[0]} rows, not {first.shape[0]}")
            chunks[0] = first.chunks[0]
        partitions.append(list((data.rechunk(chunks) if chunks else data).to_delayed().flat))
    if len({len(parts) for parts in partitions}) > 1:
        counts = {role: len(parts) for role, parts in zip(collections, partitions, strict=True)}
        raise ValueError(f"the collections must be partitioned alike, but have {counts} partitions")
    return partitions


def _hulls_of_partition(job: _Job, number: int, **parts: Any) -> _Hulls:
    table = parts.get("points")
    parts.update({role: table[name] for role, name in job.names.items()})  # type: ignore[index]
    try:
        if "x" in parts or not _has_geometries(table):
            x, y = parts.get("x"), parts.get("y")
            points = points_of(table if x is None else None, x, y, job.skip_invalid, job.sphere)
            return _hulls_of(points, parts.get("groups"))
        return _hulls_of_geometries(job, table, parts.get("groups"))
    except InvalidPointError as error:
        raise InvalidPointError(error.row, error.cause, f"partition {number}") from None


def _hulls_of(points: Points, groups: Any) -> _Hulls:
    if groups is None:
        return {None: accumulator_of(vertices_of(points), points.sphere)}
    hulls = vertices_of_groups(points, groups)
    return {key: accumulator_of(vertices, points.sphere) for key, vertices in hulls}


def _hulls_of_geometries(job: _Job, frame: Any, groups: Any) -> _Hulls:
    from snughull._geometries import Coordinates  # noqa: PLC0415

    flat = np.asarray(frame.geometry.array)
    coordinates = Coordinates(flat, sphere=job.sphere, skip_invalid=job.skip_invalid)
    with coordinates.blaming_geometries():
        if groups is None:
            return _hulls_of(coordinates.points, None)
        codes, keys_at = codes_of(groups, len(flat))
        hulls = _hulls_of(coordinates.points, np.repeat(codes, coordinates.counts))
    # A group of only missing and empty geometries is a group all the same.
    first_rows = np.sort(np.unique(codes, return_index=True)[1])
    return {
        key: hulls.get(code) or Accumulator(sphere=job.sphere)
        for key, code in zip(keys_at(first_rows), codes[first_rows].tolist(), strict=True)
    }


def _merge(*parts: _Hulls) -> _Hulls:
    """Changes none of its arguments, which Dask may need again."""
    merged: _Hulls = {}
    for part in parts:
        for key, hull in part.items():
            if key not in merged:
                merged[key] = Accumulator(sphere=hull.sphere)
            merged[key].merge(hull)
    return merged


def _only_hull(hulls: _Hulls) -> Array:
    return hulls[None].hull()


def _each_hull(hulls: _Hulls) -> dict[Any, Array]:
    return without_whole_spheres(
        {key: None if hull.is_whole_sphere else hull.hull() for key, hull in hulls.items()}
    )
