"""The compiled part. It is private: only the package's own modules call it.

A list of hulls is their vertices, one hull after another, and the number of vertices of each, which
is -1 for the whole sphere. With `as_rows`, a vertex is its row in the input; without, it is two
float64. Hulls on the sphere come only as rows.
"""

from collections.abc import Callable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from snughull._points import Points

_Floats: TypeAlias = NDArray[np.float64]
_Integers: TypeAlias = NDArray[np.int64]
_Fields: TypeAlias = tuple[NDArray[Any], NDArray[Any], NDArray[np.bool_] | None, bool, bool]
_Pair: TypeAlias = tuple[float, float]

__version__: str

def hull(points: _Fields, as_rows: bool, /) -> NDArray[Any] | None:
    """The vertices, or None for the whole sphere."""

def run_hulls(
    points: Points, lengths: _Integers, as_rows: bool, /
) -> tuple[NDArray[Any], _Integers]:
    """The list of the hulls of consecutive runs of rows."""

def group_hulls(
    points: Points, keys: NDArray[Any], as_rows: bool, /
) -> tuple[NDArray[Any], _Integers, _Integers]:
    """The list of the hulls of each integer key, and the first row of each, in that order."""

def measures(hull: Points, /) -> tuple[float, ...]:
    """The floats of `Measures`, in their order."""

def bounding_shapes(
    vertices: _Floats, sizes: _Integers, shape: str, /
) -> tuple[_Floats, _Integers]:
    """The list of the shapes round a list of planar hulls."""

def spherical_outlines(
    vertices: _Floats, sizes: _Integers, /
) -> tuple[_Floats, _Integers, _Integers]:
    """The list of all parts of the outlines, and how many parts each hull has."""

def closed_rings(vertices: _Floats, sizes: _Integers, /) -> tuple[_Floats, _Integers]:
    """The rings, each closed by its first row, and where each starts and the last ends."""

def world_rectangle() -> _Floats: ...
def families(sphere: bool, /) -> dict[str, str]: ...
def generate(family: str, count: int, seed: int, vertices: int, /) -> _Floats: ...
def check(points: Points, hull: Points, allow_collinear: bool, /) -> tuple[str, bool, int]:
    """The fault or "", whether a point and not a vertex shows it, and its position or -1."""

def stress(
    function: Callable[[_Floats], _Floats],
    cases: int,
    seed: int,
    input_kind: str,
    allow_collinear: bool,
    milliseconds: int,
    isolate: bool,
    families: list[str],
    sphere: bool,
    /,
) -> tuple[int, int, list[tuple[str, str, str, str, _Floats, _Floats]]]:
    """The cases that ran, those that failed, and the fields of each `Fault`."""

class OnlineHull:
    def __len__(self) -> int: ...
    def insert(self, point: _Pair, /) -> bool: ...
    def tangents(self, point: _Pair, /) -> tuple[_Pair, _Pair] | None: ...
    def bounded_side(self, point: _Pair, /) -> int:
        """1 inside, 0 on the boundary, -1 outside."""
    def extreme_vertex(self, direction: _Pair, /) -> _Pair: ...
    def vertices(self) -> _Floats: ...
