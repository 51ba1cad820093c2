import csv
import json
from decimal import Decimal

import geopandas
import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import shapely
from support import assert_same_bits, growth_from_small_to_large

from snughull import convex_hull, hull_of_file
from snughull.testing import generate


@pytest.fixture
def path(tmp_path):
    return tmp_path / "table.parquet"


def write_wkb(path, values, **facts):
    geo = {"primary_column": "g", "columns": {"g": {"encoding": "WKB", **facts}}}
    pq.write_table(pa.table({"g": values}, metadata={"geo": json.dumps(geo)}), path)


@pytest.mark.parametrize("dtype", ["float64", "float32", "int32", "int64"])
@pytest.mark.parametrize(
    "names", [("x", "y"), ("Lon", "LAT"), ("decimalLongitude", "decimalLatitude")]
)
def test_usual_columns_are_found_and_keep_their_type(path, dtype, names):
    points = (generate("gaussian", 1000) * 100).astype(dtype)
    table = pa.table({names[1]: points[:, 1], "id": range(1000), names[0]: points[:, 0]})
    pq.write_table(table, path, row_group_size=300)
    assert_same_bits(hull_of_file(path), convex_hull(points))


def test_a_doubt_about_the_columns_raises_until_they_are_named(path):
    pq.write_table(pa.table({"x": [1], "y": [2], "lon": [3], "lat": [4], "name": ["a"]}), path)
    assert hull_of_file(path, x="lon", y="lat").tolist() == [[3, 4]]
    for arguments, message in [
        ({}, r"the pairs .*choose with x="),
        ({"x": "e", "y": "y"}, "'e' is not one of its columns"),
        ({"x": "name", "y": "y"}, "'name' holds string"),
        ({"x": "x"}, "both x= and y="),
        ({"geometry": "x"}, "neither WKB nor"),
    ]:
        with pytest.raises(ValueError, match=message):
            hull_of_file(path, **arguments)


def test_decimals_are_read_as_their_nearest_floats(path):
    texts = [f"{value:.9f}" for value in generate("circle", 200).ravel()]
    x, y = (pa.array(map(Decimal, texts[i::2]), pa.decimal128(12, 9)) for i in (0, 1))
    pq.write_table(pa.table({"x": x, "y": y}), path)
    assert_same_bits(hull_of_file(path), convex_hull(np.array(texts, float).reshape(-1, 2)))


def test_a_null_is_named_by_its_row_in_the_file_or_skipped(path):
    big = 2**62 + 1
    pq.write_table(pa.table({"x": [0, 1, big, None], "y": [0, 0, 0, 9]}), path, row_group_size=2)
    with pytest.raises(ValueError, match=r"table\.parquet, row 3: .*missing"):
        hull_of_file(path)
    assert hull_of_file(path, skip_invalid=True).tolist() == [[0, 0], [big, 0]]


def test_only_the_needed_columns_are_read_and_their_damage_raises(path):
    table = pa.table({"x": [0.0, 1], "other": [5.0, 6], "y": [2.0, 3]})
    pq.write_table(table, path, write_page_checksum=True, use_dictionary=False, compression="none")
    data = path.read_bytes()

    def damage(column):
        chunk = pq.read_metadata(pa.BufferReader(data)).row_group(0).column(column)
        last = chunk.data_page_offset + chunk.total_compressed_size - 1
        path.write_bytes(data[:last] + bytes([data[last] ^ 1]) + data[last + 1 :])

    damage(1)
    assert hull_of_file(path).tolist() == [[0, 2], [1, 3]]
    damage(2)
    with pytest.raises(ValueError, match="damaged"):
        hull_of_file(path)


def test_a_file_cut_anywhere_raises(path):
    pq.write_table(pa.table({"x": [0.0, 1], "y": [2.0, 3]}), path)
    whole = path.read_bytes()
    for size in range(len(whole)):
        path.write_bytes(whole[:size])
        with pytest.raises(ValueError, match=r"table\.parquet: "):
            hull_of_file(path)


@pytest.mark.parametrize("encoding", ["WKB", "geoarrow"])
@pytest.mark.parametrize("kind", ["point", "point z", "line", "multipolygon"])
def test_geoparquet_gives_the_hull_of_its_primary_geometry(path, encoding, kind):
    points = generate("gaussian", 600)
    given = {
        "point": shapely.points(points),
        "point z": shapely.points(*points.T, 7),
        "line": shapely.linestrings(points.reshape(-1, 3, 2)),
        "multipolygon": shapely.multipolygons(shapely.polygons(points.reshape(-1, 2, 3, 2))),
    }[kind]
    given = [None, *given, type(given[0])()]
    frame = geopandas.GeoDataFrame({"x": 99, "y": 99, "other": shapely.Point(50, 50), "g": given})
    frame = frame.set_geometry("other").set_geometry("g")
    frame.to_parquet(path, geometry_encoding=encoding, row_group_size=70)
    assert_same_bits(hull_of_file(path), convex_hull(points))
    assert hull_of_file(path, geometry="other").tolist() == [[50, 50]]


@pytest.mark.parametrize(
    "wkb",
    [
        shapely.Point(1, 2).wkb[:-1],
        shapely.Point(np.inf, 2).wkb,
        b"\x01\x08\0\0\0\x03\0\0\0" + np.array([0.0, 0, 1, 1, 2, 0]).tobytes(),
    ],
    ids=["cut short", "infinite", "curved"],
)
def test_a_bad_geometry_is_named_by_its_row(path, wkb):
    write_wkb(path, [shapely.box(0, 0, 1, 1).wkb, None, wkb])
    with pytest.raises(ValueError, match=r"table\.parquet, row 2: "):
        hull_of_file(path)


def test_the_crs_and_the_edges_are_heeded(path):
    fiji = shapely.MultiPoint([(177, -18), (-179, -17), (179, -16), (179, -17)])
    write_wkb(path, [fiji.wkb], edges="spherical")
    assert hull_of_file(path, sphere=True).tolist() == [[-179, -17], [179, -16], [177, -18]]
    with pytest.warns(UserWarning, match="sphere=True"):
        hull_of_file(path)
    geopandas.GeoDataFrame(geometry=[fiji], crs=3857).to_parquet(path)
    with pytest.raises(ValueError, match="reproject"):
        hull_of_file(path, sphere=True)


def test_memory_does_not_grow_with_a_row_group(tmp_path):
    for name, count in (("small", 10**6), ("large", 6 * 10**6)):
        x, y = np.random.default_rng(1).random((2, count))
        table = pa.table({"x": x, "y": y})
        pq.write_table(table, tmp_path / name, row_group_size=count, use_dictionary=False)
    assert growth_from_small_to_large(tmp_path) < 20  # The files differ by 76 MiB.


def test_the_examples_of_the_specification_give_the_hulls_of_their_texts(data_sets):
    tables = sorted(data_sets.glob("geoparquet/data-*-wkt.csv"))
    assert len(tables) == 6
    for table in tables:
        rows = csv.DictReader(table.read_text().splitlines())
        points = shapely.get_coordinates(shapely.from_wkt([r["geometry"] or None for r in rows]))
        path = table.with_name(table.name.replace("wkt.csv", "encoding_wkb.parquet"))
        assert_same_bits(hull_of_file(path), convex_hull(points))
    example = data_sets / "geoparquet" / "example.parquet"
    expected = geopandas.read_parquet(example).union_all().convex_hull
    assert shapely.Polygon(hull_of_file(example)).equals(expected)


def test_interleaved_points_and_a_dictionary_of_wkb_are_read(path):
    pairs = pa.array([(1.0, 2.0), (np.nan, np.nan), (3.0, 4.0)], pa.list_(pa.float64(), 2))
    wkb = pa.array(shapely.to_wkb(shapely.points([(1, 2), (3, 4), (1, 2)]))).dictionary_encode()
    pq.write_table(pa.table({"pairs": pairs, "wkb": wkb}), path)
    for name in ("pairs", "wkb"):
        assert hull_of_file(path, geometry=name).tolist() == [[1, 2], [3, 4]]
