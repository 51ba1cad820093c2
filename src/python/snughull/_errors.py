"""The package's exceptions, and the error for a missing extra."""

from collections.abc import Iterator
from contextlib import contextmanager


class InvalidPointError(ValueError):
    """A row that is no point. `row` counts from 0, and `place` names its file or partition.

    >>> import snughull
    >>> try:
    ...     snughull.convex_hull([(0, 0), (1, float("nan"))])
    ... except snughull.InvalidPointError as error:
    ...     print(error)
    row 1: the point (1 nan) has a NaN or infinite coordinate
    """

    def __init__(self, row: int, cause: str, place: str = "") -> None:
        super().__init__(row, cause, place)
        self.row = row
        self.cause = cause
        self.place = place

    def __str__(self) -> str:
        return f"{self.place}{', ' if self.place else ''}row {self.row}: {self.cause}"


class WholeSphereError(ValueError):
    """The points lie in no open hemisphere, so their hull has no vertices to return.

    >>> import snughull
    >>> try:
    ...     snughull.convex_hull([(0, 90), (0, -90)], sphere=True)
    ... except snughull.WholeSphereError as error:
    ...     print(error)
    the points lie in no open hemisphere, so their hull is the whole sphere, which has no vertices
    """


def whole_sphere_error(subject: str = "the points") -> WholeSphereError:
    return WholeSphereError(
        f"{subject} lie in no open hemisphere, so their hull is the whole sphere, "
        "which has no vertices"
    )


def projected_crs_error(subject: str, advice: str) -> ValueError:
    return ValueError(
        f"sphere=True needs longitudes and latitudes in degrees, but {subject} has a CRS with "
        f"other coordinates; reproject it first, for example with {advice}"
    )


@contextmanager
def needing_extra(extra: str, user: str) -> Iterator[None]:
    """Around the imports of an extra's packages."""
    try:
        yield
    except ImportError as error:
        raise ModuleNotFoundError(
            f"{user} needs the extra '{extra}': pip install 'snughull[{extra}]' ({error})",
            name=error.name,
        ) from error
