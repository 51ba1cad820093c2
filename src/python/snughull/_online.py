"""The hull that is up to date after every point."""

from collections.abc import Iterable, Iterator
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import NDArray

from snughull import _native
from snughull._columns import exact_float

Point: TypeAlias = tuple[float, float]
Side: TypeAlias = Literal["inside", "boundary", "outside"]

_SIDES: dict[int, Side] = {1: "inside", 0: "boundary", -1: "outside"}


class OnlineHull:
    """A planar hull that takes one point at a time, and answers each question in O(log h) time.

    It holds float64. A number that would have to be rounded, or is not finite, raises `ValueError`.

    >>> fence = OnlineHull()
    >>> [fence.insert(point) for point in [(0, 0), (4, 0), (0, 4), (1, 1)]]
    [True, True, True, False]
    >>> len(fence), fence.bounded_side((2, 2)), fence.extreme_vertex((1, 0))
    (3, 'boundary', (4.0, 0.0))
    >>> fence.tangents((5, 5))
    ((4.0, 0.0), (0.0, 4.0))
    """

    def __init__(self) -> None:
        self._hull = _native.OnlineHull()

    def insert(self, point: Iterable[Any]) -> bool:
        """Adds a point, and returns whether the hull changed."""
        return self._hull.insert(_pair(point))

    def hull(self) -> NDArray[np.float64]:
        """The vertices, as `convex_hull` gives them, in O(h) time."""
        return self._hull.vertices()

    def bounded_side(self, point: Iterable[Any]) -> Side:
        """Where the point lies. A hull of one or two vertices is all boundary."""
        return _SIDES[self._hull.bounded_side(_pair(point))]

    def tangents(self, point: Iterable[Any]) -> tuple[Point, Point] | None:
        """For a point outside, the vertices that would come before and after it; else None."""
        return self._hull.tangents(_pair(point))

    def extreme_vertex(self, direction: Iterable[Any]) -> Point:
        """The vertex that is farthest in that direction; of two, the one that starts their edge."""
        return self._hull.extreme_vertex(_pair(direction))

    def __copy__(self) -> "OnlineHull":
        twin = OnlineHull()
        for vertex in self:
            twin.insert(vertex)
        return twin

    def __deepcopy__(self, memo: object) -> "OnlineHull":
        return self.__copy__()

    def __len__(self) -> int:
        return len(self._hull)

    def __iter__(self) -> Iterator[Point]:
        return ((x, y) for x, y in self.hull().tolist())


def _pair(point: Iterable[Any]) -> Point:
    numbers = tuple(point)
    if len(numbers) != 2:
        raise ValueError(f"a point has two coordinates, not {len(numbers)}: {point!r}")
    return exact_float(numbers[0]), exact_float(numbers[1])
