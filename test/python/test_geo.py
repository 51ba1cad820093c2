import json
import sys

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
from geopandas.testing import assert_geoseries_equal

import snughull
from snughull import geo

HULLS = {
    "POINT (1 2)": "POINT (1 2)",
    "MULTIPOINT (1 2, 1 2)": "POINT (1 2)",
    "LINESTRING (2 2, 0 0, 1 1)": "LINESTRING (0 0, 2 2)",
    "POLYGON ((0 0, 0 4, 1 1, 4 0, 2 0, 0 0))": "POLYGON ((0 0, 4 0, 0 4, 0 0))",
    "POLYGON EMPTY": "POLYGON EMPTY",
    None: None,
    "GEOMETRYCOLLECTION (POINT EMPTY, POINT (0 0), POINT (1 0))": "LINESTRING (0 0, 1 0)",
    "MULTIPOINT (EMPTY, (3 3))": "POINT (3 3)",
    "LINESTRING Z (0 0 5, 0 1 6, 1 0 7, 0 0 8)": "POLYGON Z ((0 0 5, 1 0 7, 0 1 6, 0 0 5))",
    "POINT Z (1 2 3)": "POINT Z (1 2 3)",
}
SHAPES = ["circle", "rectangle", "narrowest-rectangle", "envelope"]


def texts(geometries):
    return shapely.to_wkt(np.asarray(geometries)).tolist()


def random_lines(count, scale=1.0):
    return shapely.linestrings(np.random.default_rng(1).normal(0, scale, (count, 7, 2)))


@pytest.mark.parametrize("count", [4, 8, 10])
def test_each_geometry_gets_its_hull_and_missing_and_empty_ones_stay(count):
    given = shapely.from_wkt(list(HULLS))[:count]
    assert texts(geo.convex_hull(given)) == list(HULLS.values())[:count]


def test_the_result_has_the_form_of_the_input():
    given = shapely.set_srid(random_lines(6), 3857)
    expected = geo.convex_hull(given)
    assert shapely.equals(expected, shapely.convex_hull(given)).all()
    assert shapely.get_srid(expected).tolist() == [3857] * 6
    assert geo.convex_hull(given[0]) == expected[0]
    assert geo.convex_hull(None) is None
    assert geo.convex_hull([]).shape == (0,)
    assert (geo.convex_hull(given.reshape(2, 3)) == expected.reshape(2, 3)).all()
    frame = geopandas.GeoDataFrame({"shape": given}, geometry="shape", index=[*"fedcbb"], crs=3857)
    for data in (frame, frame.geometry):
        series = geopandas.GeoSeries(expected, index=frame.index, crs=3857)
        assert_geoseries_equal(geo.convex_hull(data), series)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_an_invalid_vertex_names_its_geometry():
    lines = [None, shapely.LineString([(0, 0), (1, 1)]), shapely.LineString([(np.inf, 0), (1, 1)])]
    series = geopandas.GeoSeries(lines, index=[*"abc"])
    for function in (geo.convex_hull, geo.bounding_shape):
        with pytest.raises(snughull.InvalidPointError, match="index 'c', row 2"):
            function(series)
        assert function(series, skip_invalid=True)["c"] == shapely.Point(1, 1)
    with pytest.raises(snughull.InvalidPointError, match="row 2"):
        geo.dissolve(series, [1, 1, 2])
    with pytest.raises(TypeError, match=r"snughull\.geo"):
        snughull.convex_hull(series)


@pytest.fixture
def animals():
    random = np.random.default_rng(2)
    places = shapely.points(random.normal(size=(300, 2)).round(1))
    places[::7] = None
    frame = geopandas.GeoDataFrame(
        {
            "kind": random.choice(np.array(["owl", "fox", "elk", None]), 300),
            "year": random.integers(2020, 2023, 300),
        },
        geometry=places,
        crs=25832,
    )
    frame.loc[0, "kind"] = "never seen"
    frame["sex"] = pd.Categorical(random.choice(["m", "f"], 300), ["m", "unused", "f"])
    frame["time"] = pd.to_datetime(random.choice(["2020-04-02", "2020-01-09", "2020-03-01"], 300))
    return frame.set_index(pd.Index(random.integers(0, 3, 300), name="site"))


@pytest.mark.parametrize(
    "arguments",
    [
        {"by": "kind"},
        {"by": ["kind", "year"]},
        {"by": "kind", "sort": False},
        {"by": "kind", "dropna": False},
        {"by": ["year", "kind"], "dropna": False, "sort": False},
        {"by": np.arange(300) % 4},
        {"level": "site"},
        {"by": "sex"},
        {"by": "sex", "sort": False},
        {"by": "sex", "observed": True},
        {"by": ["sex", "kind"]},
        {"by": ["kind", "sex"], "sort": False, "dropna": False},
        {"by": pd.Grouper(key="time", freq="MS")},
        {"by": ["kind", pd.Grouper(key="time", freq="MS")]},
        {},
    ],
)
def test_dissolve_is_that_of_geopandas(animals, arguments):
    expected = animals.dissolve(**arguments).convex_hull.fillna(shapely.GeometryCollection())
    assert_geoseries_equal(geo.dissolve(animals, **arguments), expected)


def test_dissolve_takes_arrays_and_no_rows(animals):
    found = geo.dissolve(shapely.points([(0, 0, 1), (5, 5, 2), (1, 0, 3)]), ["b", "a", "b"])
    assert found.to_wkt().to_dict() == {"a": "POINT Z (5 5 2)", "b": "LINESTRING Z (0 0 1, 1 0 3)"}
    mixed = geo.dissolve(shapely.points(np.eye(3, 2)), [1, "1", np.nan], sort=False)
    assert mixed.index.tolist() == [1, "1"]
    assert len(geo.dissolve(animals[:0], "kind")) == 0


@pytest.mark.parametrize("shape", SHAPES)
def test_shapes_cover_their_geometry_and_are_the_programs(shape, program, tmp_path):
    given = np.append(random_lines(50), shapely.from_wkt(list(HULLS)[:4]))
    found = geo.bounding_shape(given, shape)
    assert shapely.covers(found, given).all()
    path = tmp_path / "given.wkt"
    path.write_text("\n".join(shapely.to_wkb(given, hex=True)))
    printed = program("hull", path, "--per-feature", "--shape", shape, "--to", "wkt")
    assert found.tolist() == shapely.from_wkt(printed.splitlines()).tolist()


def test_shapes_that_cannot_be_made_are_refused():
    line = shapely.LineString([(-1.7e308, 1e308), (1.7e308, 1e308)])
    with pytest.raises(ValueError, match=r"row 1: .*beyond the largest"):
        geo.bounding_shape([None, line], "circle")
    with pytest.raises(ValueError, match="no shape 'oval'"):
        geo.bounding_shape([], "oval")
    with pytest.raises(ValueError, match="sphere=True cannot be combined with the shape 'circle'"):
        geo.bounding_shape(line, "circle", sphere=True)


def test_outlines_on_the_sphere_cover_their_points_and_are_cut_at_the_antimeridian():
    fiji = [(177, -18), (-179, -17), (179, -16), (179, -17)]
    arctic = [(0, 80), (120, 80), (-120, 80)]
    given = geopandas.GeoSeries(
        [shapely.MultiPoint(arctic), None, shapely.MultiPoint(fiji), shapely.Point(1, 2)], crs=4326
    )
    outlines = geo.convex_hull(given, sphere=True)
    assert outlines.geom_type.fillna("").tolist() == ["Polygon", "", "MultiPolygon", "Point"]
    assert outlines.dropna().is_valid.all()
    assert outlines.covers(given).tolist() == [True, False, True, True]
    assert outlines[0].covers(shapely.Point(50, 89))
    assert outlines[2].area < 4
    true_vertices = geo.convex_hull(given[2], sphere=True, edges="spherical")
    assert true_vertices.wkt == "POLYGON ((-179 -17, 179 -16, 177 -18, -179 -17))"
    apart = geopandas.GeoSeries(shapely.points(fiji), crs=4326)
    assert geo.dissolve(apart, sphere=True).tolist() == [outlines[2]]


@pytest.mark.parametrize("edges", ["planar", "spherical"])
def test_the_whole_sphere_is_the_worlds_rectangle_with_a_warning(edges):
    given = [shapely.MultiPoint([(0, 90), (0, -90)]), shapely.Point(1, 2)]
    with pytest.warns(UserWarning, match="1 of the hulls"):
        world, point = geo.convex_hull(given, sphere=True, edges=edges)
    assert world.equals(shapely.box(-180, -90, 180, 90))
    assert point == given[1]


@pytest.mark.parametrize("crs", [3857, 4807])
def test_the_sphere_refuses_a_crs_that_is_not_in_degrees(crs):
    series = geopandas.GeoSeries([shapely.Point(1, 2)], crs=crs)
    for function in (geo.convex_hull, geo.dissolve):
        with pytest.raises(ValueError, match="reproject"):
            function(series, sphere=True)


@pytest.mark.parametrize(
    "function",
    [
        geo.convex_hull,
        lambda series: geo.convex_hull(series, sphere=True),
        lambda series: geo.bounding_shape(series, "circle"),
        lambda series: geo.dissolve(series, np.arange(len(series))),
    ],
)
def test_python_calls_do_not_grow_with_the_geometries(function):
    def calls_for(count):
        series, calls = geopandas.GeoSeries(random_lines(count, 0.1)), []
        function(series)
        sys.setprofile(lambda frame, event, argument: calls.append(event))
        function(series)
        sys.setprofile(None)
        return len(calls)

    assert calls_for(2100) < calls_for(100) + 200


@pytest.mark.parametrize(
    "name",
    ["10m_minor_islands", "110m_admin_0_countries", "50m_coastline", "50m_populated_places_simple"],
)
def test_natural_earth_agrees_with_shapely(name, data_sets):
    path = data_sets / "natural-earth" / f"ne_{name}.geojson"
    frame = geopandas.GeoDataFrame.from_features(json.loads(path.read_text()), crs=4326)
    given = np.asarray(frame.geometry)
    hulls = np.asarray(geo.convex_hull(frame))
    assert shapely.equals(hulls, shapely.convex_hull(given)).all()
    (whole,) = geo.dissolve(frame)
    assert whole.exterior.coords[:-1] == list(map(tuple, np.loadtxt(path.with_suffix(".hull"))))
    if "countries" in name:
        outlines = geo.convex_hull(frame, sphere=True)
        assert outlines.is_valid.all()
        assert outlines.covers(frame.extract_unique_points()).all()
