"""The hull of a file, read in chunks."""

import os
from typing import Any

from numpy.typing import NDArray

from snughull._accumulator import Accumulator
from snughull._errors import InvalidPointError, needing_extra
from snughull._files.request import Request

__all__ = ["hull_of_file"]


def hull_of_file(
    path: str | os.PathLike[str],
    *,
    x: str | None = None,
    y: str | None = None,
    geometry: str | None = None,
    keep_withheld: bool = False,
    sphere: bool = False,
    skip_invalid: bool = False,
) -> NDArray[Any]:
    """The vertices for a LAS, LAZ, COPC, Parquet or GeoParquet file. It needs the extra `files`.

    The file is read in chunks, so memory does not grow with it. A truncated file raises
    `ValueError`. LAZ has no checksum, so damage within it may show only as a warning about points
    outside the header's bounds.

    In Parquet, `x` and `y` name two columns, or `geometry` one. Without them it reads GeoParquet's
    primary geometry, or the only pair of columns with usual names, such as `lon` and `lat`. Missing
    and empty geometries are no points. In LAS, points that are marked as withheld are left out,
    unless `keep_withheld`. The rest is as for `convex_hull`.

    >>> import pyarrow, pyarrow.parquet, tempfile
    >>> with tempfile.NamedTemporaryFile() as file:
    ...     table = pyarrow.table({"lon": [0, 1, 2, 1], "lat": [0, 1, 0, 3]})
    ...     pyarrow.parquet.write_table(table, file.name)
    ...     hull_of_file(file.name).tolist()
    [[0, 0], [2, 0], [1, 3]]
    """
    request = Request(os.fsdecode(path), x, y, geometry, keep_withheld, sphere, skip_invalid)
    if os.path.isdir(request.path):
        raise request.error("this is a folder; for one of Parquet files, use snughull.dask")
    with open(request.path, "rb") as file:
        mark = file.read(4)
    with needing_extra("files", "snughull.hull_of_file"):
        if mark == b"LASF":
            from snughull._files.las import chunk_hulls  # noqa: PLC0415
        elif mark == b"PAR1":
            from snughull._files.parquet import chunk_hulls  # noqa: PLC0415
        else:
            raise request.error(
                "this is not LAS, LAZ, COPC or Parquet; the snughull program reads text, "
                "GeoJSON, shapefiles and more"
            )
    whole = Accumulator(sphere=sphere)
    rows_before = 0
    try:
        for rows, hull in chunk_hulls(request):
            whole.merge(hull)
            rows_before += rows
    except InvalidPointError as error:
        raise InvalidPointError(rows_before + error.row, error.cause, request.path) from None
    return whole.hull()
