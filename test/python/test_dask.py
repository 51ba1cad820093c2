import os
import signal

import dask.array as da
import dask.dataframe as dd
import dask_geopandas
import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
from dask.distributed import Client, LocalCluster
from support import assert_same_bits, assert_same_hulls

import snughull
import snughull.dask

# Zeros of both signs tell which of equal points was kept.
POINTS = np.abs(np.random.default_rng(1).normal(0, 4, (2000, 2)).round())
POINTS[POINTS == 0] = np.random.default_rng(2).choice([0.0, -0.0], (POINTS == 0).sum())
KEYS = np.random.default_rng(3).choice(["owl", "fox", "elk"], len(POINTS))
CHUNKS = (0, 100, 0, *[100] * 19)


@pytest.fixture(scope="module", autouse=True)
def client():
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "scheduler_port": 0}
    addresses = {"dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    with LocalCluster(processes=True, **options, **addresses) as cluster, Client(cluster) as client:
        yield client


def lazy_frame(frame, make=dd.from_pandas):
    """Its second partition is empty."""
    frame = frame.set_axis([*range(100), *range(200, len(frame) + 100)])
    return make(frame, npartitions=1).repartition(divisions=[0, 100, 200, 900, frame.index[-1]])


@pytest.mark.parametrize("sphere", [False, True])
@pytest.mark.parametrize("dtype", ["float64", "int32"])
def test_arrays_give_the_result_of_one_process(dtype, sphere):
    points = POINTS.astype(dtype)
    lazy = da.from_array(points, chunks=(CHUNKS, 1))
    expected = snughull.convex_hull(points, sphere=sphere)
    assert_same_bits(snughull.dask.convex_hull(lazy, sphere=sphere).compute(), expected)
    apart = snughull.dask.convex_hull(x=lazy[:, 0], y=lazy[:, 1].rechunk(777), sphere=sphere)
    assert_same_bits(apart.compute(), expected)
    grouped = snughull.dask.convex_hulls(lazy, da.from_array(KEYS, chunks=333), sphere=sphere)
    assert_same_hulls(grouped.compute(), snughull.convex_hulls(points, KEYS, sphere=sphere))


def test_frames_give_the_result_of_one_process():
    keys = np.where(KEYS == "elk", None, KEYS)
    frame = lazy_frame(pd.DataFrame({"n": POINTS[:, 1], "e": POINTS[:, 0], "kind": keys}))
    assert 0 in frame.map_partitions(len).compute().tolist()
    for lazy in (
        snughull.dask.convex_hull(frame, x="e", y="n"),
        snughull.dask.convex_hull(x=frame.e, y=frame.n),
        snughull.dask.convex_hull(frame[["e", "n"]]),
    ):
        assert_same_bits(lazy.compute(), snughull.convex_hull(POINTS))
    for groups in ("kind", frame.kind):
        grouped = snughull.dask.convex_hulls(frame, groups, x="e", y="n")
        assert_same_hulls(grouped.compute(), snughull.convex_hulls(POINTS, keys))


def test_geometries_give_the_result_of_one_process():
    lines = shapely.linestrings(POINTS.reshape(-1, 2, 2))
    frame = geopandas.GeoDataFrame({"kind": [*KEYS[::2], "none"]}, geometry=[*lines, None])
    lazy = lazy_frame(frame.set_crs(3857), dask_geopandas.from_geopandas)
    for data in (lazy, lazy.geometry):
        assert_same_bits(snughull.dask.convex_hull(data).compute(), snughull.convex_hull(POINTS))
    expected = {**snughull.convex_hulls(POINTS, KEYS[::2].repeat(2)), "none": np.zeros((0, 2))}
    for data, groups in ((lazy, "kind"), (lazy.geometry, lazy.kind)):
        assert_same_hulls(snughull.dask.convex_hulls(data, groups).compute(), expected)
    with pytest.raises(ValueError, match="reproject"):
        snughull.dask.convex_hull(lazy, sphere=True)


def test_errors_name_the_partition_and_come_only_on_computing():
    points = POINTS.copy()
    points[205, 1] = np.nan
    lazy = da.from_array(points, chunks=100)
    result = snughull.dask.convex_hull(lazy)
    with pytest.raises(snughull.InvalidPointError, match="partition 2, row 5"):
        result.compute()
    skipping = snughull.dask.convex_hull(lazy, skip_invalid=True)
    assert_same_bits(skipping.compute(), snughull.convex_hull(points, skip_invalid=True))
    with pytest.raises(snughull.WholeSphereError):
        snughull.dask.convex_hull(da.array([(0, 90), (0, -90)]).rechunk(1), sphere=True).compute()


def test_what_does_not_fit_is_refused_at_once():
    with pytest.raises(ValueError, match=r"\(4, 3\)"):
        snughull.dask.convex_hull(da.zeros((4, 3)))
    with pytest.raises(ValueError, match="5 rows, not 4"):
        snughull.dask.convex_hull(x=da.zeros(4), y=da.zeros(5))
    with pytest.raises(TypeError, match="Dask collection"):
        snughull.dask.convex_hull(POINTS)


def test_no_task_takes_more_than_a_few_hulls():
    graph = snughull.dask.convex_hull(da.zeros((1000, 2), chunks=10)).dask
    assert max(map(len, graph.dependencies.values())) == 8


def test_a_worker_that_dies_midway_changes_nothing(client, tmp_path):
    workers = set(client.run(os.getpid).values())

    def end_the_worker_once(block, block_id=None):
        if block_id == (11, 0) and not (tmp_path / "ended").exists():
            (tmp_path / "ended").write_text(str(os.getpid()))
            os.kill(os.getpid(), signal.SIGKILL)
        return block

    lazy = da.from_array(POINTS, chunks=(CHUNKS, 2)).map_blocks(end_the_worker_once, meta=POINTS)
    found = snughull.dask.convex_hulls(lazy, da.from_array(KEYS)).compute()
    assert int((tmp_path / "ended").read_text()) in workers
    assert_same_hulls(found, snughull.convex_hulls(POINTS, KEYS))
    client.wait_for_workers(2)


@pytest.mark.parametrize("scheduler", ["threads", "sync"])
def test_series_of_a_shuffled_frame_stay_paired(scheduler):
    line = np.arange(800)
    table = pd.DataFrame({"e": line, "n": line, "kind": line % 5})
    frame = dd.from_pandas(table, npartitions=8).shuffle("kind", shuffle_method="disk")
    lazy = snughull.dask.convex_hull(x=frame.e, y=frame.n)
    assert lazy.compute(scheduler=scheduler).tolist() == [[0, 0], [799, 799]]
    hulls = snughull.dask.convex_hulls(frame[["e", "n"]], frame.kind).compute(scheduler=scheduler)
    assert {k: h[:, 0].tolist() for k, h in hulls.items()} == {k: [k, 795 + k] for k in range(5)}


def test_a_series_of_a_frame_from_parquet_is_a_key(tmp_path):
    table = pd.DataFrame(
        {"e": POINTS[:, 0], "n": POINTS[:, 1], "kind": KEYS, **dict.fromkeys("abc", 1)}
    )
    dd.from_pandas(table, npartitions=8).to_parquet(tmp_path)
    frame = dd.read_parquet(tmp_path)
    found = snughull.dask.convex_hulls(frame, frame.kind, x="e", y="n").compute()
    assert_same_hulls(found, snughull.convex_hulls(POINTS, KEYS))
