"""What a caller asks of a file's reader."""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from snughull._accumulator import Accumulator
from snughull._points import ColumnLike

ChunkHulls: TypeAlias = Iterator[tuple[int, Accumulator]]
"""The number of rows of each chunk, and their hull. An error names a row within its chunk."""


class Request(NamedTuple):
    path: str
    x: str | None
    y: str | None
    geometry: str | None
    keep_withheld: bool
    sphere: bool
    skip_invalid: bool

    def error(self, cause: str) -> ValueError:
        return ValueError(f"{self.path}: {cause}")

    def hull_of(self, x: ColumnLike, y: ColumnLike) -> Accumulator:
        hull = Accumulator(sphere=self.sphere, skip_invalid=self.skip_invalid)
        hull.add(x=x, y=y)
        return hull
