"""The measures of a planar hull."""

import dataclasses
import math

from snughull import _native
from snughull._hulls import convex_hull
from snughull._points import ColumnLike, PointsLike, points_of


@dataclasses.dataclass(frozen=True, kw_only=True)
class Measures:
    """Each number is the true value, rounded once to the nearest float."""

    vertices: int
    area: float
    perimeter: float
    """For a segment, twice its length."""
    diameter: float
    width: float
    """Of the narrowest strip that holds the hull."""
    rectangle_area: float
    """Of the enclosing rectangle of least area, as are the next three."""
    rectangle_length: float
    rectangle_width: float
    rectangle_angle: float
    """Of the long side, in degrees clockwise from +y, in [0, 180)."""
    circle_x: float
    """Of the smallest enclosing circle, as are the next two. With no points, the centre is NaN."""
    circle_y: float
    circle_radius: float


def measure(
    points: PointsLike = None,
    *,
    x: ColumnLike = None,
    y: ColumnLike = None,
    skip_invalid: bool = False,
) -> Measures:
    """The measures of the planar hull of any points, which are given as to `convex_hull`.

    >>> plot = measure([(0, 0), (4, 0), (4, 3), (0, 3), (1, 1)])
    >>> plot.area, plot.diameter, plot.circle_radius, plot.rectangle_angle
    (12.0, 5.0, 2.5, 90.0)
    """
    hull = convex_hull(points, x=x, y=y, skip_invalid=skip_invalid)
    names = [field.name for field in dataclasses.fields(Measures)][1:]
    values = dict(zip(names, _native.measures(points_of(hull)), strict=True))
    if len(hull) == 0:
        values.update(circle_x=math.nan, circle_y=math.nan)
    return Measures(vertices=len(hull), **values)
