import ctypes
import pickle
import platform
import threading
from decimal import Decimal
from fractions import Fraction

import dask.array as da
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from support import PEAK_MEMORY, assert_same_bits, printed_points, reference_rows, run_python

import snughull
from snughull.testing import check, families, generate

TYPES = ["float64", "float32", "int32", "int64"]
BIG = 2**62


def grid_points(dtype, count=3000):
    return np.random.default_rng(1).normal(0, 30, (count, 2)).round().astype(dtype)


def packed_records(points):
    records = np.zeros(len(points), [("flag", "u1"), ("x", points.dtype), ("y", points.dtype)])
    records["x"], records["y"] = points.T
    return records


def read_only(points):
    points = points.copy()
    points.flags.writeable = False
    return points


LAYOUTS = {
    "rows": lambda p: {"points": p},
    "columns": lambda p: {"points": np.asfortranarray(p)},
    "every other row": lambda p: {"points": np.repeat(p, 2, axis=0)[::2]},
    "backwards": lambda p: {"points": p[::-1, ::-1].copy()[::-1, ::-1]},
    "of three columns": lambda p: {"points": np.column_stack([p, p[:, 0]])[:, :2]},
    "read-only": lambda p: {"points": read_only(p)},
    "other byte order": lambda p: {"points": p.astype(p.dtype.newbyteorder())},
    "x and y": lambda p: {"x": p[:, 0].copy(), "y": p[:, 1].copy()},
    "unaligned fields": lambda p: {"points": packed_records(p), "x": "x", "y": "y"},
    "series": lambda p: {"x": pd.Series(p[:, 0]), "y": pd.Series(p[:, 1])},
    "frame": lambda p: {"points": pd.DataFrame(p, columns=["e", "n"])},
    "named columns": lambda p: {"points": pd.DataFrame(p[:, ::-1]), "x": 1, "y": 0},
    "arrow": lambda p: {"x": pa.array(p[:, 0]), "y": pa.chunked_array([p[:9, 1], p[9:, 1]])},
    "arrow table": lambda p: {"points": pa.table({"x": p[:, 0], "y": p[:, 1]})},
    "nothing masked": lambda p: {"points": np.ma.masked_array(p, mask=False)},
}


@pytest.mark.parametrize("dtype", TYPES)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_keeps_its_type_and_gives_the_first_of_equal_points(layout, dtype):
    points = np.tile(grid_points(dtype, 500), (80, 1))
    rows = reference_rows(points[:500])
    given = LAYOUTS[layout](points)
    before = pickle.dumps(given)
    assert snughull.hull_indices(**given).tolist() == rows
    assert_same_bits(snughull.convex_hull(**given), points[rows])
    assert pickle.dumps(given) == before


@pytest.mark.parametrize("family", families())
def test_every_family_gives_the_exact_hull(family):
    for count in (0, 1, 2, 3, 40, 400):
        try:
            points = generate(family, count, seed=count)
        except ValueError:
            assert count <= 3
            continue
        rows = reference_rows(points)
        assert snughull.hull_indices(points).tolist() == rows
        assert_same_bits(snughull.convex_hull(points), points[rows])


def test_pieces_of_a_long_array_all_count():
    points = np.zeros((2**23 + 5, 2))
    corners = {2**22 - 1: (-1, -1), 2**22: (1, -1), 2**23: (1, 1), 2**23 + 4: (-1, 1)}
    points[list(corners)] = list(corners.values())
    assert snughull.convex_hull(points).tolist() == [list(p) for p in corners.values()]


def test_int64_is_exact_beyond_the_doubles():
    points = np.random.default_rng(2).integers(-40, 40, (2000, 2)) + np.array([BIG, -BIG])
    assert_same_bits(snughull.convex_hull(points), points[reference_rows(points)])
    ends = [(-(2**63), -(2**63)), (2**63 - 1, 2**63 - 1), (0, 1), (5, 5)]
    assert snughull.hull_indices(ends).tolist() == [0, 1, 2]


@pytest.mark.parametrize(
    ("given", "dtype"),
    [("int8", "int32"), ("uint16", "int32"), ("uint32", "int64"), ("uint64", "int64"),
     ("float16", "float32"), ("longdouble", "float64"), ("object", "int64")],
)  # fmt: skip
def test_other_types_are_widened(given, dtype):
    points = np.array([(0, 0), (100, 0), (1, 1), (0, 100)])
    assert_same_bits(snughull.convex_hull(points.astype(given)), points[[0, 1, 3]].astype(dtype))


def test_columns_of_two_types_give_a_type_that_holds_both():
    hull = snughull.convex_hull(x=np.int32([0, 2**31 - 1, 0]), y=np.float32([0, 0, 0.5]))
    assert_same_bits(hull, np.array([(0, 0), (2**31 - 1, 0), (0, 0.5)]))


@pytest.mark.parametrize(
    "arguments",
    [
        {"points": [(0, 0.5), (BIG + 1, 0)]},
        {"points": [(0, 0), (2**64 + 1, 0)]},
        {"points": [(0, 0), (10**400, 0)]},
        {"points": [(0, 0), (Fraction(1, 3), 0)]},
        {"points": [(0, 0), (Decimal("0.1"), 0)]},
        {"points": np.array([(0, 0), (2**63 + 1, 0)], np.uint64)},
        {"points": np.array([(0, 0), (BIG + 1, 0)]), "sphere": True},
        {"points": pd.DataFrame({"x": [0, BIG + 1], "y": [0.5, 0.5]})},
        {"x": [0, BIG + 1], "y": [0.5, 0.5]},
    ],
)
def test_no_number_is_rounded_or_skipped_for_being_too_precise(arguments):
    with pytest.raises(ValueError, match=r"row 1: .*float64 .*cannot hold"):
        snughull.convex_hull(**arguments, skip_invalid=True)


@pytest.mark.parametrize("count", [10, 100_000])
@pytest.mark.parametrize("value", [np.nan, np.inf, -np.inf])
@pytest.mark.parametrize("dtype", ["float64", "float32"])
def test_the_first_invalid_row_is_named_or_all_are_skipped(count, value, dtype):
    points = generate("disk", count, seed=3).astype(dtype)
    bad = [count // 2, count - 1]
    points[bad] = [(value, 9), (9, value)]
    with pytest.raises(snughull.InvalidPointError, match=f"row {bad[0]}: .*NaN or infinite"):
        snughull.convex_hull(points)
    rows = snughull.hull_indices(points, skip_invalid=True)
    assert check(np.delete(points, bad, axis=0), points[rows])
    assert_same_bits(snughull.convex_hull(points, skip_invalid=True), points[rows])


@pytest.mark.parametrize(
    "arguments",
    [
        {"points": np.ma.masked_equal([(1, 1), (-9999, 50), (BIG + 1, 1)], -9999)},
        {"points": list(np.ma.masked_equal([(1, 1), (-9999, 50), (BIG + 1, 1)], -9999))},
        {"points": [(1, 1), np.ma.array([9, 50], mask=True), (BIG + 1, 1)]},
        {"points": da.ma.masked_equal(da.array([(1, 1), (-9999, 50), (BIG + 1, 1)]), -9999)},
        {"x": pd.Series(pd.Categorical.from_codes([0, -1, 1], [1, BIG + 1])), "y": [1, 50, 1]},
        {"points": [(1, 1), (None, 50), (BIG + 1, 1)]},
        {"x": pd.Series([1, None, BIG + 1], dtype="Int64"), "y": [1, 50, 1]},
        {"x": pd.Series([1, None, BIG + 1], dtype="int64[pyarrow]"), "y": [1, 50, 1]},
        {"x": pa.array([1, None, BIG + 1]), "y": [1, 50, 1]},
        {"x": [1, 50, BIG + 1], "y": [1, pd.NA, 1]},
    ],
)
def test_masked_values_are_refused_or_skipped(arguments):
    with pytest.raises(ValueError, match=r"row 1: .*masked or missing"):
        snughull.convex_hull(**arguments)
    assert snughull.convex_hull(**arguments, skip_invalid=True).tolist() == [[1, 1], [BIG + 1, 1]]


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"points": np.zeros((2, 5))}, ValueError, r"\(2, 5\)"),
        ({"points": np.zeros((4, 3))}, ValueError, r"\(4, 3\)"),
        ({"points": [1.0, 2.0]}, ValueError, r"\(2,\)"),
        ({"points": np.zeros((1, 2, 2))}, ValueError, r"\(1, 2, 2\)"),
        ({"points": [(0, 0), (1, 2, 3)]}, ValueError, "row 1: .*not a pair"),
        ({"points": pd.DataFrame(np.zeros((4, 3)))}, ValueError, r"\(4, 3\)"),
        ({"points": pd.DataFrame({"Lat": [1], "Lon": [2]})}, ValueError, "x comes first"),
        ({"points": pd.Series([(1, 2)])}, ValueError, r"list\(column\)"),
        ({"x": [1, 2], "y": [1]}, ValueError, r"\(2,\) and \(1,\)"),
        ({"x": [1]}, TypeError, "both x= and y="),
        ({}, TypeError, "give points"),
        ({"points": [(0, 0)], "x": [0], "y": [0]}, TypeError, "name two columns"),
        ({"points": [("1", "2")]}, TypeError, "real numbers"),
        ({"points": np.zeros((3, 2), complex)}, TypeError, "real numbers"),
        ({"x": pd.Series(["1"]), "y": [1]}, ValueError, "row 0: '1' is not a real number"),
    ],
)
def test_what_is_no_table_of_points_is_refused(arguments, error, message):
    with pytest.raises(error, match=message):
        snughull.convex_hull(**arguments)


def test_no_points_give_no_vertices():
    assert snughull.convex_hull([]).shape == (0, 2)
    assert_same_bits(snughull.convex_hull(np.zeros((0, 2), "int32")), np.zeros((0, 2), "int32"))
    assert snughull.hull_indices([(np.nan, 0)], skip_invalid=True).shape == (0,)


@pytest.mark.parametrize("family", [f for f in families(sphere=True) if f != "sphere-globe"])
def test_the_hull_on_the_sphere_is_the_programs(family, program, tmp_path):
    points = generate(family, 300, seed=4)
    points.tofile(tmp_path / "points.f64")
    expected = printed_points(program("hull", "--sphere", tmp_path / "points.f64"))
    assert_same_bits(snughull.convex_hull(points, sphere=True), expected)


def test_the_sphere_refuses_what_has_no_vertices_and_what_is_not_on_it():
    for function in (snughull.convex_hull, snughull.hull_indices):
        with pytest.raises(snughull.WholeSphereError):
            function(generate("sphere-globe", 100), sphere=True)
    with pytest.raises(ValueError, match=r"row 1: .*latitude"):
        snughull.convex_hull([(0, 0), (0, 91)], sphere=True)
    assert snughull.hull_indices([(0, 91), (0, 0)], sphere=True, skip_invalid=True).tolist() == [1]


def test_the_input_is_not_copied():
    growth = run_python(
        PEAK_MEMORY
        + """
import numpy as np, pandas as pd, snughull
values = np.empty((2**22, 4))
np.random.default_rng(1).random(out=values)
keys = np.zeros(len(values), np.int32)
keys[::2] = 1
inputs = [values.reshape(-1, 2), values[:, 1:3], pd.DataFrame(values[:, :2], copy=False)]
inputs += [values.view(t)[:, 1:4:2] for t in ("float32", "int32", "int64")]
before = peak_mib()
for points in inputs:
    snughull.convex_hull(points), snughull.hull_indices(points)
snughull.convex_hulls(inputs[1], keys)
print(peak_mib() - before)"""
    )
    assert float(growth) < 12  # One column of float32 would be 16.


# Each call would take days. The thread that sends the signal can run only if the GIL is released.
@pytest.mark.parametrize(
    "call",
    [
        "snughull.convex_hull(endless)",
        "snughull.hull_indices(endless, sphere=True)",
        "snughull.convex_hull(np.broadcast_to(np.int64(1), endless.shape))",
        "snughull.convex_hulls(endless, np.broadcast_to(1, len(endless)))",
    ],
)
def test_other_threads_run_and_ctrl_c_ends_a_long_call(call):
    code = f"""
        import os, signal, threading, numpy as np, snughull
        signal.signal(signal.SIGINT, signal.default_int_handler)
        endless = np.broadcast_to(1.0, (10**15, 2))
        threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            {call}
        except KeyboardInterrupt:
            print("stopped")"""
    assert run_python(code) == "stopped"


@pytest.mark.skipif(platform.machine() != "x86_64", reason="it sets that processor's flags")
def test_subnormal_floats_count_in_a_thread_that_flushes_them():
    points = np.float32([(0, 0), (1e-45, 0), (0, 1e-45)])
    found = []

    def flushing():
        libm = ctypes.CDLL("libm.so.6")
        environment = (ctypes.c_uint32 * 8)()
        libm.fegetenv(environment)
        environment[7] |= 0x8040
        libm.fesetenv(environment)
        found.extend([bool(points[1, 0] * np.float32(1) == 0), snughull.convex_hull(points)])

    thread = threading.Thread(target=flushing)
    thread.start()
    thread.join()
    assert found[0]
    assert_same_bits(found[1], points)
