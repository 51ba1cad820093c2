"""A hull that grows by batches, and its stored form."""

import threading
from typing import Any

import numpy as np
from numpy.typing import NDArray

from snughull._columns import Array, exact_float
from snughull._errors import whole_sphere_error
from snughull._hulls import vertices_of
from snughull._points import ColumnLike, PointsLike, points_of

# A later version must go on reading every earlier one: test/python/data has a sample of each.
_FORMAT = 1

# The hulls of batches are joined when they have this many vertices, or as many as the hull so far.
_BLOCK = 1024


class Accumulator:
    """The hull of all batches so far, in memory that depends on the hull and not on the points.

    It can be merged, copied and pickled, and threads may share one. `sphere` and `skip_invalid` are
    as for `convex_hull`. Batches of different types give a hull of a type that holds them all.

    >>> north, south = Accumulator(), Accumulator()
    >>> north.add([(0, 1), (2, 1), (1, 1)])
    >>> south.add(x=[1, 1], y=[0, -3])
    >>> north.merge(south)
    >>> north.hull().tolist()
    [[0, 1], [1, -3], [2, 1]]
    """

    def __init__(self, *, sphere: bool = False, skip_invalid: bool = False) -> None:
        self._sphere = bool(sphere)
        self._skip_invalid = bool(skip_invalid)
        self._lock = threading.Lock()
        self._hull: Array | None = np.empty((0, 2))  # None is the whole sphere.
        self._pending: list[Array] = []  # Hulls of later batches, of the hull's type.
        self._pending_size = 0
        self._has_type = False

    def add(self, points: PointsLike = None, *, x: ColumnLike = None, y: ColumnLike = None) -> None:
        """Adds a batch, given as to `convex_hull`. If that raises, nothing has been added."""
        batch = points_of(points, x, y, self._skip_invalid, self._sphere)
        self._take(vertices_of(batch))

    def merge(self, other: "Accumulator") -> None:
        """Adds the points of `other`, which count as added after this one's."""
        if not isinstance(other, Accumulator):
            raise TypeError(f"merge takes an Accumulator, not {type(other).__name__}")
        if other._sphere != self._sphere:
            raise ValueError("a hull on the sphere and one in the plane cannot be merged")
        vertices = other._finished()
        if vertices is None or other._has_type:
            self._take(vertices)

    def hull(self) -> NDArray[Any]:
        """The vertices, as `convex_hull` gives them for all the points."""
        vertices = self._finished()
        if vertices is None:
            raise whole_sphere_error()
        return vertices.copy()

    @property
    def sphere(self) -> bool:
        """Whether the hull is on the sphere."""
        return self._sphere

    @property
    def is_whole_sphere(self) -> bool:
        """Whether the hull is on the sphere, and the points lie in no open hemisphere."""
        return self._finished() is None

    def _take(self, vertices: Array | None) -> None:
        with self._lock:
            if vertices is None or self._hull is None:
                self._hull, self._pending = None, []
            elif len(self._hull) == 0 and not self._pending:
                # A batch of no points says little of types, so it yields to any other.
                if len(vertices) > 0 or not self._has_type:
                    self._hull, self._has_type = vertices, True
            elif len(vertices) > 0:
                self._append(self._hull, vertices)

    def _append(self, hull: Array, vertices: Array) -> None:
        if vertices.dtype != hull.dtype:
            dtype = np.promote_types(hull.dtype, vertices.dtype)
            hull, vertices, *pending = (
                _as(part, dtype) for part in (hull, vertices, *self._pending)
            )
            self._hull, self._pending = hull, pending
        self._pending.append(vertices)
        self._pending_size += len(vertices)
        if self._pending_size >= max(_BLOCK, len(hull)):
            self._join()

    def _join(self) -> None:
        if self._hull is not None and self._pending:
            joined = np.concatenate([self._hull, *self._pending])
            self._hull = vertices_of(points_of(joined, sphere=self._sphere))
        self._pending, self._pending_size = [], 0

    def _finished(self) -> Array | None:
        """The array is never changed later, so others may keep it."""
        with self._lock:
            self._join()
            return self._hull

    def __getstate__(self) -> dict[str, Any]:
        # Only built-in types, so that the stored form depends on no version of NumPy.
        hull = self._finished()
        vertices = np.empty((0, 2)) if hull is None else hull
        return {
            "format": _FORMAT,
            "sphere": self._sphere,
            "skip_invalid": self._skip_invalid,
            "whole_sphere": hull is None,
            "type": vertices.dtype.name if self._has_type else None,
            "vertices": vertices.astype(vertices.dtype.newbyteorder("<")).tobytes(),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state.get("format") != _FORMAT:
            raise ValueError(
                f"this Accumulator was stored in format {state.get('format')!r}, and this snughull "
                f"reads formats up to {_FORMAT}; use a newer snughull"
            )
        Accumulator.__init__(self, sphere=state["sphere"], skip_invalid=state["skip_invalid"])
        if state["whole_sphere"]:
            self._take(None)
        elif state["type"] is not None:
            stored = np.frombuffer(state["vertices"], np.dtype(state["type"]).newbyteorder("<"))
            self._take(stored.astype(state["type"]).reshape(-1, 2))


# Stored accumulators name their class, and must find it wherever it moves within the package.
Accumulator.__module__ = "snughull"


def accumulator_of(hull: Array | None, sphere: bool) -> Accumulator:
    """Takes what `vertices_of` gives."""
    accumulator = Accumulator(sphere=sphere)
    accumulator._take(hull)
    return accumulator


def _as(vertices: Array, dtype: np.dtype[Any]) -> Array:
    if vertices.dtype == np.int64 and dtype.kind == "f":
        try:
            for number in vertices.ravel().tolist():
                exact_float(number)
        except ValueError as error:
            raise ValueError(f"integers and floats make a hull of floats, but {error}") from None
    return vertices.astype(dtype, copy=False)
