"""LAS, LAZ and COPC through laspy, with the checks and the answers of the command line."""

import math
import os
import re
import struct
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO

import laspy
import lazrs
import numpy as np

from snughull._columns import Array
from snughull._errors import InvalidPointError, projected_crs_error
from snughull._files.request import ChunkHulls, Request

_CHUNK_BYTES = 1 << 23
_EXTENDED_RECORD = struct.Struct("<2x16sHQ32x")
_WKT_RECORD = (b"LASF_Projection", 2112)


def chunk_hulls(request: Request) -> ChunkHulls:
    if (request.x, request.y, request.geometry) != (None, None, None):
        raise request.error("LAS has no columns to choose with x=, y= or geometry=")
    with open(request.path, "rb") as file, open(request.path, "rb") as raw:
        with _naming_damage(request, "in its header"):
            fields = laspy.DecompressionSelection.base() | laspy.DecompressionSelection.FLAGS
            reader = laspy.open(
                file, closefd=False, read_evlrs=False, decompression_selection=fields
            )
        header = reader.header
        _check_header(request, header, raw)
        _check_extent(request, header, raw)
        late_wkt = _read_extended_records(request, header, raw)
        if request.sphere and _is_projected(header, late_wkt):
            raise projected_crs_error(request.path, "pdal translate and its reprojection filter")
        for records in _chunks(request, reader):
            yield len(records), _hull_of(request, header, records)


@contextmanager
def _naming_damage(request: Request, place: str) -> Iterator[None]:
    try:
        yield
    except (KeyboardInterrupt, SystemExit, MemoryError, OSError):
        raise
    except BaseException as error:  # A panic of the decoder is no `Exception`.
        raise request.error(f"the file is damaged or truncated {place}: {error}") from error


def _chunks(request: Request, reader: Any) -> Iterator[Any]:
    count = reader.header.point_count
    chunk_size = max(_CHUNK_BYTES // reader.header.point_format.size, 1)
    for first in range(0, count, chunk_size):
        size = min(chunk_size, count - first)
        with _naming_damage(request, f"in points {first} to {first + size - 1}"):
            records = reader.read_points(size)
        if len(records) != size:
            raise request.error(f"the file is truncated at point {first + len(records)} of {count}")
        yield records


def _hull_of(request: Request, header: Any, records: Any) -> Any:
    x, y = (
        records.array[axis] * header.scales[i] + header.offsets[i] for i, axis in enumerate("XY")
    )
    if header.are_points_compressed:
        _warn_of_strays(request, header, x, y)
    rows = None
    # LAS 1.0 has no such flag, and uses its bit for the class.
    if not request.keep_withheld and header.version.minor > 0 and np.any(records.withheld):
        rows = np.flatnonzero(np.asarray(records.withheld) == 0)
        x, y = x[rows], y[rows]
    try:
        return request.hull_of(x, y)
    except InvalidPointError as error:
        row = error.row if rows is None else int(rows[error.row])
        raise InvalidPointError(row, error.cause) from None


def _warn_of_strays(request: Request, header: Any, *axes: Array) -> None:
    """LAZ has no checksum, and damaged data decodes to points that stray far."""
    for values, least, most, scale in zip(
        axes, header.mins, header.maxs, header.scales, strict=False
    ):
        if least < most and (values.min() < least - abs(scale) or values.max() > most + abs(scale)):
            cause = "some points lie outside the bounds in its header; it may be damaged"
            warnings.warn(f"{request.path}: {cause}", stacklevel=5)
            return


def _read_at(raw: BinaryIO, position: int, size: int) -> bytes:
    return os.pread(raw.fileno(), size, position) if 0 <= position < 2**62 else b""


def _check_header(request: Request, header: Any, raw: BinaryIO) -> None:
    for name, scale, offset in zip(
        "xy", header.scales.tolist(), header.offsets.tolist(), strict=False
    ):
        if scale == 0 or not math.isfinite(2**31 * abs(scale) + abs(offset)):
            raise request.error(f"the scale or offset of {name} is zero, too large or not a number")
    # In LAS 1.4 laspy reads only the newer of two counts, which some writers leave at 0.
    older_count = int.from_bytes(_read_at(raw, 107, 4), "little")
    if older_count and header.point_count and older_count != header.point_count % 2**32:
        raise request.error("the header's two point counts differ")
    header.point_count = max(header.point_count, older_count)


def _check_extent(request: Request, header: Any, raw: BinaryIO) -> None:
    """An interrupted copy leaves too few points, and an interrupted writer too small a count."""
    size, start = os.fstat(raw.fileno()).st_size, header.offset_to_point_data
    if size < start:
        raise request.error("the file is truncated before its points")
    if header.are_points_compressed:
        has_more = _has_more_chunks(request, header, raw)
    else:
        record = header.point_format.size
        end = start + header.point_count * record
        if size < end:
            raise request.error(
                f"the file is truncated at point {(size - start) // record} of {header.point_count}"
            )
        waveforms = header.start_of_waveform_data_packet_record
        rest = _read_at(raw, end, record)
        # Some writers misstate where their waveforms start, but the record shows in its name.
        is_waveform = waveforms and rest[2:5] == b"LAS" and rest[18:20] == b"\xff\xff"
        next_parts = (waveforms, header.start_of_first_evlr if header.number_of_evlrs else 0)
        is_next_part = any(0 <= part - end < record for part in next_parts)
        has_more = len(rest) == record and not is_waveform and not is_next_part
        if header.number_of_evlrs and header.start_of_first_evlr < end:
            raise request.error("the extended records overlap the points")
    if has_more:
        raise request.error(
            f"the header counts {header.point_count} points, but more data follows them"
        )


def _has_more_chunks(request: Request, header: Any, raw: BinaryIO) -> bool:
    start = header.offset_to_point_data
    table_offset = int.from_bytes(_read_at(raw, start, 8), "little", signed=True)
    if header.point_count == 0 and table_offset in (0, start + 8):
        return False
    with _naming_damage(request, "in its table of chunks"):
        description = lazrs.LazVlr(header.vlrs.get("LasZipVlr")[0].record_data)
        raw.seek(start)
        chunks = lazrs.read_chunk_table(raw, description)
    counts = [count for count, _ in chunks]
    if description.uses_variable_size_chunks():
        return bool(sum(counts) > header.point_count)
    in_last_chunk = header.point_count - sum(counts[:-1])
    if not chunks or not 0 < in_last_chunk <= description.chunk_size():
        return bool(chunks) and in_last_chunk <= 0 and chunks[-1][1] > header.point_format.size
    last = _read_at(raw, start + 8 + sum(size for _, size in chunks[:-1]), chunks[-1][1])
    record = header.point_format.size
    if header.point_format.id >= 6:
        # Such a chunk has its count after its first point.
        return bool(int.from_bytes(last[record : record + 4], "little") > in_last_chunk)
    # The decoder needs a chunk's last byte for its last point, and for none before.
    try:
        lazrs.decompress_points_with_chunk_table(
            last[:-1],
            description.record_data(),
            bytearray(in_last_chunk * record),
            [(in_last_chunk, len(last) - 1)],
        )
    except lazrs.LazrsError:
        return False
    return True


def _read_extended_records(request: Request, header: Any, raw: BinaryIO) -> str:
    """Checks that they are whole, without loading waveforms. Returns their CRS as WKT, or ""."""
    position, wkt = header.start_of_first_evlr, ""
    for _ in range(header.number_of_evlrs):
        head = _read_at(raw, position, _EXTENDED_RECORD.size)
        user, number, size = _EXTENDED_RECORD.unpack(head.ljust(_EXTENDED_RECORD.size, b"\0"))
        position += _EXTENDED_RECORD.size + size
        if position > os.fstat(raw.fileno()).st_size:
            raise request.error("the file is truncated after its points")
        if (user.rstrip(b"\0"), number) == _WKT_RECORD:
            wkt = _read_at(raw, position - size, min(size, 1 << 20)).decode(errors="replace")
    return wkt


def _is_projected(header: Any, late_wkt: str) -> bool:
    wkt = late_wkt + "".join(vlr.string for vlr in header.vlrs.get("WktCoordinateSystemVlr"))
    if wkt.strip("\0 "):
        return re.search(r"\b(PROJCS|PROJCRS|PROJECTEDCRS|GEOCCS)\s*[\[(]", wkt.upper()) is not None
    keys = {
        key.id: key.value_offset
        for directory in header.vlrs.get("GeoKeyDirectoryVlr")
        for key in directory.geo_keys
    }
    model_type, projected_crs, geographic = 1024, 3072, 2
    return bool(keys[model_type] != geographic if keys.get(model_type) else keys.get(projected_crs))
