"""Turns what a caller has into an array of one of the four types, with no value changed."""

import math
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from snughull._errors import InvalidPointError

Array: TypeAlias = NDArray[Any]
Mask: TypeAlias = NDArray[np.bool_] | None

NATIVE_TYPES = frozenset(map(np.dtype, ("float64", "float32", "int32", "int64")))
_INT64 = np.iinfo(np.int64)


def numbers_of(data: Any) -> tuple[Array, Mask]:
    """The values, which are not copied if their type is native, and which of them are missing."""
    values, missing = _unwrapped(data)
    if values.dtype not in NATIVE_TYPES:
        values, missing = _widened(values, missing)
    return values, missing


def either(first: Mask, second: Mask) -> Mask:
    if first is None or second is None:
        return second if first is None else first
    return first | second


def _unwrapped(data: Any) -> tuple[Array, Mask]:  # noqa: PLR0911
    if type(data) is np.ndarray:
        return data, None
    if isinstance(data, np.ma.MaskedArray):
        mask = np.ma.getmask(data)
        return np.asarray(data.data), None if mask is np.ma.nomask else np.asarray(mask)
    # Asked for a plain array, pandas and Arrow would round integers to make room for NaN.
    if hasattr(data, "isna") and hasattr(getattr(data, "dtype", None), "numpy_dtype"):
        return _from_nullable_pandas(data)
    if hasattr(data, "fill_null") and hasattr(data, "is_null"):
        return _from_arrow(data)
    if hasattr(getattr(data, "dtype", None), "categories"):
        codes = np.asarray(getattr(data, "cat", data).codes)
        return np.array([*data.dtype.categories.tolist(), None], dtype=object)[codes], None
    if hasattr(data, "dask"):
        return _unwrapped(data.compute())  # As a plain array it would lose its mask.
    is_array = hasattr(data, "__array__") or isinstance(data, memoryview)
    return np.asarray(data) if is_array else _from_sequence(data), None


def _from_nullable_pandas(data: Any) -> tuple[Array, Mask]:
    missing, dtype = np.asarray(data.isna()), data.dtype.numpy_dtype
    if dtype.kind not in "iuf":
        return data.to_numpy(object), missing
    return (
        (data.to_numpy(dtype, na_value=0), missing)
        if missing.any()
        else (data.to_numpy(dtype), None)
    )


def _from_arrow(data: Any) -> tuple[Array, Mask]:
    missing = np.asarray(data.is_null())
    if missing.all() and str(getattr(data, "type", "")) == "null":
        return np.zeros(len(missing)), missing
    return (np.asarray(data.fill_null(0)), missing) if missing.any() else (np.asarray(data), None)


def _from_sequence(data: Any) -> Array:
    if hasattr(data, "__iter__") and not isinstance(data, (list, tuple, str, bytes, dict)):
        data = list(data)
    try:
        values = np.asarray(data)
    except ValueError as error:
        sizes = [len(row) if hasattr(row, "__len__") else None for row in data]
        row = next((i for i, size in enumerate(sizes) if size != 2), None)
        if row is None:
            raise
        raise InvalidPointError(row, f"{data[row]!r} is not a pair of numbers") from error
    if isinstance(data, (list, tuple)) and np.ma.MaskedArray in set(map(type, data)):
        return np.array([np.ma.array(row).tolist() for row in data], dtype=object)
    # NumPy rounds a large integer that stands beside a float.
    if values.dtype.kind == "f" and (np.abs(values) >= np.float64(2**53)).any():
        return np.asarray(data, dtype=object)
    return values


def _widened(values: Array, missing: Mask) -> tuple[Array, Mask]:
    kind, size = values.dtype.kind, values.dtype.itemsize
    if kind == "O" or (kind == "f" and size > 8):
        return _from_objects(values.astype(object), missing)
    if kind == "f":
        return values.astype(np.float64 if size == 8 else np.float32), missing
    if kind == "u" and size == 8 and values.size > 0 and values.max() > _INT64.max:
        return _from_objects(values.astype(object), missing)
    if kind in "iu":
        return values.astype(np.int32 if np.can_cast(values.dtype, np.int32) else np.int64), missing
    raise TypeError(f"coordinates must be real numbers, not {values.dtype}")


def _from_objects(objects: Array, missing: Mask) -> tuple[Array, Mask]:
    items = objects.ravel().tolist()
    absent = np.array([_is_absent(item) for item in items], dtype=bool).reshape(objects.shape)
    missing = either(missing, absent if absent.any() else None)
    if missing is not None:
        items = [0 if gap else item for item, gap in zip(items, missing.flat, strict=True)]
    if all(isinstance(i, (int, np.integer)) and _INT64.min <= i <= _INT64.max for i in items):
        return np.array(items, dtype=np.int64).reshape(objects.shape), missing
    floats = np.empty(len(items))
    row_size = math.prod(objects.shape[1:])
    for position, item in enumerate(items):
        try:
            floats[position] = exact_float(item)
        except ValueError as error:
            raise InvalidPointError(position // row_size, str(error)) from None
    return floats.reshape(objects.shape), missing


def _is_absent(item: object) -> bool:
    return item is None or item is np.ma.masked or type(item).__name__ == "NAType"


def exact_float(number: Any) -> float:
    """The same number as a float. Raises `ValueError` if it is none, or would be rounded."""
    if isinstance(number, np.integer):
        number = int(number)  # NumPy would compare it as a float.
    if hasattr(number, "geom_type"):
        raise TypeError("these are geometries, which snughull.geo takes")
    if isinstance(number, (tuple, list, np.ndarray)) and np.ndim(number) > 0:
        raise ValueError(
            f"{number!r} is no single number; for a column of pairs, pass list(column)"
        )
    if isinstance(number, (str, bytes)) or not hasattr(number, "__float__"):
        raise ValueError(f"{number!r} is not a real number")
    try:
        rounded = float(number)
    except (OverflowError, TypeError):
        raise ValueError(f"float64 cannot hold {number!r}") from None
    if rounded != number and not math.isnan(rounded):
        raise ValueError(f"float64 cannot hold {number!r} exactly; round it first if that is meant")
    return rounded
