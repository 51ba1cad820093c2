"""Exact convex hulls, in the plane and on the globe.

Every hull has only strictly convex vertices, each an input point, counterclockwise from the
lexicographically smallest, and is not closed.

>>> import snughull
>>> snughull.convex_hull([(0, 0), (1, 1), (2, 0), (1, 0), (2, 2), (0, 2)]).tolist()
[[0, 0], [2, 0], [2, 2], [0, 2]]

`snughull.geo` takes shapely and GeoPandas, `snughull.dask` takes Dask's arrays and frames, and
`snughull.testing` tests other people's hull code.
"""

import importlib
import types

from snughull._accumulator import Accumulator
from snughull._errors import InvalidPointError, WholeSphereError
from snughull._files import hull_of_file
from snughull._hulls import convex_hull, convex_hulls, hull_indices
from snughull._measures import Measures, measure
from snughull._native import __version__ as __version__
from snughull._online import OnlineHull

__all__ = [
    "Accumulator",
    "InvalidPointError",
    "Measures",
    "OnlineHull",
    "WholeSphereError",
    "convex_hull",
    "convex_hulls",
    "hull_indices",
    "hull_of_file",
    "measure",
]


def __getattr__(name: str) -> types.ModuleType:
    # These are imported on first use, as two of them need extras.
    if name in ("dask", "geo", "testing"):
        return importlib.import_module(f"snughull.{name}")
    raise AttributeError(f"module 'snughull' has no attribute {name!r}")
