"""Turns a column of keys into integers, which is all that the compiled part compares."""

import itertools
from collections.abc import Callable, Hashable
from typing import Any

import numpy as np

from snughull._columns import Array

KeysAt = Callable[[Array], list[Hashable]]


def codes_of(groups: Any, rows: int) -> tuple[Array, KeysAt]:
    """An integer for each row, and a way to the keys of chosen rows. Missing keys are None."""
    if isinstance(groups, (str, bytes)):
        raise TypeError("groups must have a key for each row, or name a column of a table")
    if hasattr(groups, "to_pylist"):
        groups = groups.to_pylist()
    elif not hasattr(groups, "shape"):
        groups = list(groups)
    shape = (len(groups),) if isinstance(groups, list) else tuple(groups.shape)
    if shape != (rows,):
        raise ValueError(f"groups must have the shape ({rows},), a key for each point, not {shape}")
    if isinstance(groups, list):
        return _codes_of_objects(groups)
    if isinstance(groups, np.ma.MaskedArray):
        return _codes_of_objects(groups.tolist())
    if hasattr(groups, "factorize") and not _is_plain_integer(groups.dtype):
        codes, distinct = groups.factorize()
        keys = [*distinct.tolist(), None]
        return codes, lambda at: [keys[code] for code in codes[at].tolist()]
    return _codes_of_array(np.asarray(groups))


def _is_plain_integer(dtype: Any) -> bool:
    return isinstance(dtype, np.dtype) and dtype.kind in "iub"


def _codes_of_array(keys: Array) -> tuple[Array, KeysAt]:
    if _is_plain_integer(keys.dtype):
        is_native = keys.dtype in (np.int32, np.int64)
        return keys if is_native else keys.astype(np.int64), lambda at: keys[at].tolist()
    if keys.dtype.kind in "mM":
        # As Python's objects, fine times would turn into plain integers.
        return keys.astype(np.int64), lambda at: [_named(key) for key in keys[at]]
    return _codes_of_objects(keys.tolist())


def _codes_of_objects(keys: list[Any]) -> tuple[Array, KeysAt]:
    first_rows: dict[Hashable, int] = {}
    codes = np.fromiter(map(first_rows.setdefault, keys, itertools.count()), np.int64, len(keys))
    # One NaN does not equal another, but they are all the missing key.
    named_rows: dict[Hashable, int] = {}
    merged = [named_rows.setdefault(_named(key), row) for key, row in first_rows.items()]
    if len(named_rows) < len(first_rows):
        codes = np.array(merged)[np.searchsorted(list(first_rows.values()), codes)]
    return codes, lambda at: [_named(keys[row]) for row in at.tolist()]


def _named(key: Any) -> Hashable:
    if type(key) is tuple:
        return tuple(map(_named, key))
    return None if type(key).__name__ == "NAType" or key != key else key  # noqa: PLR0124
