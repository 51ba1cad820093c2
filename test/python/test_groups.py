import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from support import assert_same_hulls

import snughull

POINTS = [(0, 0), (1, 1), (2, 2), (3, 3), (4, 4)]


def as_lists(hulls):
    return [(key, hull.tolist()) for key, hull in hulls.items()]


@pytest.mark.parametrize("sphere", [False, True])
@pytest.mark.parametrize("dtype", ["float64", "float32", "int32", "int64"])
def test_each_key_gets_the_hull_of_its_rows_in_order_of_appearance(dtype, sphere):
    random = np.random.default_rng(1)
    points = random.normal(0, 9, (70_000, 2)).astype(dtype)
    keys = random.choice([7, -1, 2**40, 65535, 65536, 0], len(points))
    expected = {
        key: snughull.convex_hull(points[keys == key], sphere=sphere)
        for key in dict.fromkeys(keys.tolist())
    }
    assert_same_hulls(snughull.convex_hulls(points, keys, sphere=sphere), expected)


@pytest.mark.parametrize(
    ("groups", "first", "second"),
    [
        (["b", "a", "b", "a", "b"], "b", "a"),
        (np.array(["b", "a", "b", "a", "b"]), "b", "a"),
        ([1, "1", 1, "1", 1], 1, "1"),
        ([(1, 2), (1, 3), (1, 2), (1, 3), (1, 2)], (1, 2), (1, 3)),
        ([1, (1, float("nan")), 1, (1, float("nan")), 1], 1, (1, None)),
        (np.array([True, False] * 3)[:5], True, False),
        (np.array([2**64 - 1, 2**64 - 2] * 3, np.uint64)[:5], 2**64 - 1, 2**64 - 2),
        (np.array([0.0, np.nan, -0.0, np.nan, 0.0]), 0, None),
        (["a", None, "a", float("nan"), "a"], "a", None),
        (np.ma.masked_array([1, 1, 1, 2, 1], [0, 1, 0, 1, 0]), 1, None),
        (pd.Series(["a", None, "a", None, "a"]), "a", None),
        (pd.Series([5, None, 5, None, 5], dtype="Int64"), 5, None),
        (pd.Categorical(["z", "a", "z", "a", "z"], ["a", "unused", "z"]), "z", "a"),
        (pa.array(["a", None, "a", None, "a"]), "a", None),
        (np.array([1, "NaT", 1, "NaT", 1], "M8[ns]"), np.datetime64(1, "ns"), None),
    ],
)
def test_keys_may_be_of_any_kind_and_missing_ones_make_one_group(groups, first, second):
    assert as_lists(snughull.convex_hulls(POINTS, groups)) == [
        (first, [[0, 0], [4, 4]]),
        (second, [[1, 1], [3, 3]]),
    ]


def test_columns_of_a_frame_are_named():
    frame = pd.DataFrame({"n": [1, 2], "e": [3, 4], "kind": ["a", "b"]}, index=[9, 8])
    hulls = snughull.convex_hulls(frame, "kind", x="e", y="n")
    assert as_lists(hulls) == [("a", [[3, 1]]), ("b", [[4, 2]])]
    assert list(snughull.convex_hulls(frame, ["kind", "n"], x="e", y="n")) == [("a", 1), ("b", 2)]
    assert list(snughull.convex_hulls(frame.set_axis(range(3), axis=1), 2, x=1, y=0)) == ["a", "b"]


def test_a_group_of_skipped_rows_has_no_vertices():
    points = [(np.nan, 0), (1, 1)]
    assert as_lists(snughull.convex_hulls(points, ["a", "b"], skip_invalid=True)) == [
        ("a", []),
        ("b", [[1, 1]]),
    ]
    assert snughull.convex_hulls([], []) == {}


def test_errors_name_the_row_the_shape_or_the_key():
    with pytest.raises(ValueError, match="row 1"):
        snughull.convex_hulls([(1, 1), (np.nan, 0)], [1, 2])
    with pytest.raises(ValueError, match=r"\(5,\).*not \(2,\)"):
        snughull.convex_hulls(POINTS, [1, 2])
    with pytest.raises(snughull.WholeSphereError, match="group 'poles'"):
        snughull.convex_hulls([(0, 0), (0, 90), (0, -90)], ["a", "poles", "poles"], sphere=True)
