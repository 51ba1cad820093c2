"""The Python package beside its peers, on one thread: python.py PROGRAM_FOLDER [JOB...]

The peers' geometries and tables are built before the clock starts. Every peer's answer is held
against ours.
"""

import gc
import subprocess
import sys
import tempfile
import time

import duckdb
import duckdb_extensions
import geopandas
import numpy as np
import pandas as pd
import scipy.spatial
import shapely

import snughull
import snughull.geo
import snughull.testing

POINTS = 10**7


def best_time(function, rounds):
    best = float("inf")
    for _ in range(rounds):
        result = None
        gc.collect()
        start = time.perf_counter()
        result = function()
        best = min(best, time.perf_counter() - start)
    return best, result


def report(job, ours, peer, theirs):
    print(f"{job}: {ours:.3g} s; {peer} {theirs:.3g} s, {theirs / ours:.2f} times ours", flush=True)


def array():
    job = "10^7 points in a disk"
    points = np.array(snughull.testing.generate("disk", POINTS, seed=1))
    ours, hull = best_time(lambda: snughull.convex_hull(points), 15)
    with tempfile.NamedTemporaryFile() as file:
        points.tofile(file.name)
        printed = subprocess.check_output([f"{sys.argv[1]}/call_benchmark", file.name]).split()
    assert int(printed[1]) == len(hull)
    report(job, ours, "convex_hull_2 in C++", float(printed[0]))
    # Of shapely's geometries, one line is the fastest to take the hull of.
    line = shapely.linestrings(points)
    theirs, polygon = best_time(lambda: shapely.convex_hull(line), 3)
    assert polygon.equals(shapely.Polygon(hull))
    report(job, ours, "shapely.convex_hull", theirs)
    theirs, found = best_time(lambda: scipy.spatial.ConvexHull(points), 2)
    assert len(found.vertices) == len(hull)
    report(job, ours, "scipy.spatial.ConvexHull", theirs)
    x, y = points.T.copy()
    for name, call in {
        "x and y apart": lambda: snughull.convex_hull(x=x, y=y),
        "hull_indices": lambda: snughull.hull_indices(points),
    }.items():
        report(job, ours, name, best_time(call, 5)[0])


def small():
    inputs = list(snughull.testing.generate("disk", 10 * 20_000, seed=2).reshape(-1, 10, 2))
    lines = list(shapely.linestrings(inputs))
    ours, hulls = best_time(lambda: [snughull.convex_hull(each) for each in inputs], 7)
    theirs, polygons = best_time(lambda: [shapely.convex_hull(each) for each in lines], 7)
    assert [len(hull) + 1 for hull in hulls] == shapely.get_num_coordinates(polygons).tolist()
    report("one call on 10 points", ours / len(inputs), "shapely.convex_hull", theirs / len(inputs))


def polygons():
    random = np.random.default_rng(3)
    angles = (np.arange(12) + random.random((10**6, 12))) * np.pi / 6
    rings = np.stack([np.cos(angles), np.sin(angles)], -1) * random.uniform(5, 10, (10**6, 12, 1))
    given = shapely.polygons(rings + random.uniform(0, 10**5, (10**6, 1, 2)))
    ours, hulls = best_time(lambda: snughull.geo.convex_hull(given), 3)
    expected = shapely.get_num_coordinates(hulls)
    del hulls
    theirs, hulls = best_time(lambda: shapely.convex_hull(given), 3)
    assert (shapely.get_num_coordinates(hulls) == expected).all()
    report("10^6 polygons of 12 vertices", ours, "shapely.convex_hull", theirs)


def groups():
    job = "10^7 points in 1,000 groups"
    random = np.random.default_rng(4)
    keys = random.integers(0, 1000, POINTS)
    points = random.normal(size=(POINTS, 2)) + random.uniform(0, 100, (1000, 2))[keys]
    ours, hulls = best_time(lambda: snughull.convex_hulls(points, keys), 5)
    sizes = [len(hulls[key]) + 1 for key in range(1000)]

    duckdb_extensions.import_extension("spatial")
    database = duckdb.connect(config={"threads": 1})
    database.register("given", pd.DataFrame({"x": points[:, 0], "y": points[:, 1], "key": keys}))
    database.execute("LOAD spatial; CREATE TABLE t AS SELECT key, ST_Point(x, y) AS p FROM given")
    query = "SELECT ST_NPoints(ST_ConvexHull(ST_Collect(list(p)))) FROM t GROUP BY key ORDER BY key"
    theirs, rows = best_time(lambda: database.execute(query).fetchall(), 2)
    assert [size for (size,) in rows] == sizes
    report(job, ours, "DuckDB", theirs)
    database.close()

    frame = geopandas.GeoDataFrame({"key": keys}, geometry=shapely.points(points))
    theirs, series = best_time(lambda: frame.dissolve("key").convex_hull, 1)
    assert series.count_coordinates().tolist() == sizes
    report(job, ours, "GeoPandas' dissolve and hull", theirs)
    from_frame, same = best_time(lambda: snughull.geo.dissolve(frame, "key"), 2)
    assert same.geom_equals(series).all()
    report(f"{job}, by geo.dissolve", from_frame, "GeoPandas' dissolve and hull", theirs)


if __name__ == "__main__":
    jobs = {job.__name__: job for job in (array, small, polygons, groups)}
    for name in sys.argv[2:] or jobs:
        jobs[name]()
