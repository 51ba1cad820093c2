"""Parquet and GeoParquet through pyarrow, reading only the columns that hold the points."""

import json
import re
import warnings
from collections.abc import Iterator
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq
import shapely

from snughull._accumulator import Accumulator
from snughull._errors import InvalidPointError, projected_crs_error
from snughull._files.request import ChunkHulls, Request
from snughull._geometries import Coordinates
from snughull._points import usual_pairs

_NUMBERS_IN_A_CHUNK = 1 << 17
_GEOMETRIES_IN_A_CHUNK = 1 << 13


def chunk_hulls(request: Request) -> ChunkHulls:
    if (request.x is None) != (request.y is None) or (request.x and request.geometry):
        raise request.error("give both x= and y=, or geometry=, or none of them")
    try:
        # Without a buffer of its own size, pyarrow loads a whole row group at once.
        with pq.ParquetFile(
            request.path, buffer_size=1 << 20, pre_buffer=False, page_checksum_verification=True
        ) as file:
            name, facts = (None, {}) if request.x else _geometry_column(request, file)
            if name is None:
                yield from _hulls_of_numbers(request, file)
            else:
                _check_geometry_facts(request, facts)
                yield from _hulls_of_geometries(request, file, name)
    except (pa.ArrowException, OSError) as error:
        if isinstance(error, MemoryError) or getattr(error, "errno", None):
            raise
        raise request.error(f"the file is damaged or truncated: {error}") from error


def _batches(request: Request, file: Any, names: list[str], size: int) -> Iterator[Any]:
    for name in names:
        if file.schema_arrow.names.count(name) != 1:
            raise request.error(f"{name!r} is not one of its columns, {file.schema_arrow.names}")
    rows = 0
    # A reader for all row groups would keep a little of each until its end.
    for group in range(file.num_row_groups):
        for batch in file.iter_batches(size, [group], names, use_threads=False):
            rows += batch.num_rows
            yield batch
    if rows != file.metadata.num_rows:
        raise request.error(f"it has {rows} rows, but its footer counts {file.metadata.num_rows}")


def _hulls_of_numbers(request: Request, file: Any) -> ChunkHulls:
    x, y = (request.x, request.y) if request.x and request.y else _usual_pair(request, file)
    for batch in _batches(request, file, list(dict.fromkeys([x, y])), _NUMBERS_IN_A_CHUNK):
        columns = (_as_numbers(request, name, batch.column(name)) for name in (x, y))
        yield batch.num_rows, request.hull_of(*columns)


def _usual_pair(request: Request, file: Any) -> tuple[str, str]:
    names: list[str] = file.schema_arrow.names
    pairs: list[tuple[str, str]] = usual_pairs(names)
    if len(pairs) != 1:
        found = f"the pairs {pairs}" if pairs else f"no geometry and no usual pair among {names}"
        raise request.error(f"it has {found}; choose with x= and y=, or geometry=")
    return pairs[0]


def _as_numbers(request: Request, name: str, column: Any) -> Any:
    if pa.types.is_dictionary(column.type):
        column = column.dictionary_decode()
    if pa.types.is_decimal(column.type):
        # Text is rounded correctly, and a direct cast is not.
        return column.cast(pa.string()).cast(pa.float64())
    if not (pa.types.is_integer(column.type) or pa.types.is_floating(column.type)):
        raise request.error(f"the column {name!r} holds {column.type}, not numbers")
    return column


def _geometry_column(request: Request, file: Any) -> tuple[str | None, dict[str, Any]]:
    """Its name, and what GeoParquet's metadata or Parquet's own geometry type says of it."""
    columns = {column.path: _facts_of_type(column) for column in _geometry_typed(file)}
    primary = next(iter(columns)) if len(columns) == 1 else None
    if text := (file.metadata.metadata or {}).get(b"geo"):
        try:
            metadata = json.loads(text)
            columns.update({name: dict(facts) for name, facts in metadata["columns"].items()})
            primary = metadata["primary_column"]
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise request.error(f"its GeoParquet metadata cannot be read: {error!r}") from error
    name = request.geometry or primary
    if name is None and columns:
        raise request.error(f"it has the geometries {list(columns)}; choose with geometry=")
    return name, columns.get(name, {})


def _geometry_typed(file: Any) -> list[Any]:
    columns = (file.schema.column(i) for i in range(file.metadata.num_columns))
    return [column for column in columns if re.match("Geo(metry|graphy)", str(column.logical_type))]


def _facts_of_type(column: Any) -> dict[str, Any]:
    is_geography = str(column.logical_type).startswith("Geography")
    return {"edges": "spherical" if is_geography else "planar", "crs": str(column.logical_type)}


def _check_geometry_facts(request: Request, facts: dict[str, Any]) -> None:
    not_degrees = "ProjectedCRS|PROJCS|PROJCRS|EngineeringCRS|Cartesian"
    if request.sphere and re.search(not_degrees, json.dumps(facts.get("crs"))):
        raise projected_crs_error(request.path, "GeoPandas' to_crs(4326)")
    if not request.sphere and facts.get("edges", "planar") != "planar":
        message = f"{request.path}: its edges are arcs, which only sphere=True takes into account"
        warnings.warn(message, stacklevel=4)


def _hulls_of_geometries(request: Request, file: Any, name: str) -> ChunkHulls:
    for batch in _batches(request, file, [name], _GEOMETRIES_IN_A_CHUNK):
        column = batch.column(0)
        column = getattr(column, "storage", column)  # GeoArrow's types wrap the plain ones.
        if pa.types.is_dictionary(column.type):
            column = column.dictionary_decode()
        is_wkb = column.type in (pa.binary(), pa.large_binary(), pa.binary_view())
        yield len(column), (_hull_of_wkb if is_wkb else _hull_of_native)(request, column)


def _hull_of_wkb(request: Request, column: Any) -> Accumulator:
    values = column.to_numpy(zero_copy_only=False)
    try:
        with np.errstate(invalid="ignore"):
            geometries = shapely.from_wkb(values)
    except (shapely.errors.ShapelyError, NotImplementedError):
        geometries = [_geometry_of(row, value) for row, value in enumerate(values)]
    coordinates = Coordinates(
        np.asarray(geometries), sphere=request.sphere, skip_invalid=request.skip_invalid
    )
    with coordinates.blaming_geometries():
        return request.hull_of(coordinates.points.x, coordinates.points.y)


def _geometry_of(row: int, wkb: bytes) -> Any:
    try:
        return shapely.from_wkb(wkb)
    except (shapely.errors.ShapelyError, NotImplementedError) as error:
        raise InvalidPointError(row, f"the WKB cannot be read: {error}") from None


def _hull_of_native(request: Request, column: Any) -> Accumulator:
    """GeoArrow's encodings: a structure or a short list of x and y, within any number of lists."""
    rows = np.arange(len(column))
    while pa.types.is_list(column.type) or pa.types.is_large_list(column.type):
        rows = np.repeat(rows, pc.list_value_length(column).fill_null(0).to_numpy())
        column = column.flatten()
    if pa.types.is_fixed_size_list(column.type) and column.type.list_size >= 2:
        axes = [pc.list_element(column, axis) for axis in (0, 1)]
        column = pa.StructArray.from_arrays(axes, ["x", "y"], mask=column.is_null())
    if not pa.types.is_struct(column.type) or not {"x", "y"} <= {f.name for f in column.type}:
        raise request.error(f"the geometry is neither WKB nor a native encoding, but {column.type}")
    # A null is a missing point, and two NaNs are an empty one.
    is_empty = pc.and_(pc.is_nan(column.field("x")), pc.is_nan(column.field("y"))).fill_null(False)
    is_point = pc.and_not(column.is_valid(), is_empty)
    column, rows = column.filter(is_point), rows[is_point.to_numpy(zero_copy_only=False)]
    try:
        return request.hull_of(column.field("x"), column.field("y"))
    except InvalidPointError as error:
        raise InvalidPointError(int(rows[error.row]), error.cause) from None
