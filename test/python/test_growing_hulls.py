import copy
import pathlib
import pickle
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from support import assert_same_bits

import snughull
from snughull import Accumulator, OnlineHull
from snughull.testing import generate


def accumulated(*batches, **options):
    accumulator = Accumulator(**options)
    for batch in batches:
        accumulator.add(batch)
    return accumulator


@pytest.mark.parametrize(("family", "sphere"), [("circle", False), ("sphere-cap", True)])
def test_batches_and_merges_give_the_hull_of_all(family, sphere):
    points = generate(family, 5000, seed=1)
    first = accumulated(*np.array_split(points[:3000], 70), sphere=sphere)
    second = accumulated([], points[3000:], sphere=sphere)
    first.merge(second)
    first.merge(first)
    assert_same_bits(first.hull(), snughull.convex_hull(points, sphere=sphere))
    assert_same_bits(second.hull(), snughull.convex_hull(points[3000:], sphere=sphere))


def test_the_first_of_equal_points_stays():
    accumulator = accumulated([(-0.0, 0.0)], [(0.0, -0.0), (1.0, 1.0)])
    assert_same_bits(accumulator.hull(), np.array([(-0.0, 0.0), (1.0, 1.0)]))


def test_a_refused_batch_adds_nothing():
    accumulator = accumulated([(2**62 + 1, 0)])
    with pytest.raises(ValueError, match="row 1"):
        accumulator.add([(5, 5), (np.nan, 0)])
    with pytest.raises(ValueError, match=f"cannot hold {2**62 + 1}"):
        accumulator.add([(0.5, 0.5)])
    assert accumulator.hull().tolist() == [[2**62 + 1, 0]]


def test_types_widen_without_loss():
    assert accumulated([], np.int32([(1, 1)]), []).hull().dtype == np.int32
    mixed = accumulated(np.int32([(2**31 - 1, 1)]), np.float32([(0.5, 0)]))
    assert_same_bits(mixed.hull(), np.array([(0.5, 0), (2**31 - 1, 1)]))


def test_neither_a_batch_nor_a_result_is_shared():
    batch = np.array([(1.0, 2.0)])
    accumulator = accumulated(batch)
    twin = copy.copy(accumulator)
    batch[:] = accumulator.hull()[:] = 7
    twin.add([(3, 4)])
    assert accumulator.hull().tolist() == [[1, 2]]


def test_memory_does_not_grow_with_the_batches():
    accumulator, square = Accumulator(), np.array([(0.0, 0), (1, 0), (1, 1), (0, 1)])
    tracemalloc.start()
    for _ in range(20_000):
        accumulator.add(square)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 300_000


def test_threads_share_one():
    points = generate("convex", 200_000, seed=2)
    accumulator = Accumulator()
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(accumulator.add, np.array_split(points, 100)))
    assert_same_bits(accumulator.hull(), snughull.convex_hull(points))


def test_the_whole_sphere_spreads_by_merging():
    whole = accumulated([(0, 90)], [(0, -90)], sphere=True)
    other = accumulated([(1, 1)], sphere=True)
    assert not other.is_whole_sphere
    other.merge(whole)
    assert other.is_whole_sphere
    with pytest.raises(snughull.WholeSphereError):
        other.hull()
    with pytest.raises(ValueError, match="cannot be merged"):
        Accumulator().merge(whole)


def stored_samples():
    return {
        "empty": Accumulator(),
        "float64": accumulated([(-0.0, 0.1), (5e-324, 3), (1e308, 0)], skip_invalid=True),
        "float32": accumulated(np.float32([(0.5, 1), (2, 0.25)])),
        "int32": accumulated(np.int32([(1, 2)])),
        "int64": accumulated([(0, 0), (2**62 + 1, 1), (1, 5)]),
        "sphere": accumulated([(179.5, 0), (-179, 0), (180, 2)], sphere=True),
        "whole sphere": accumulated([(0, 90), (0, -90)], sphere=True),
    }


@pytest.mark.parametrize("source", ["now", "accumulators-format-1.pickle"])
def test_stored_accumulators_open_whole_and_go_on(source):
    expected = stored_samples()
    path = pathlib.Path(__file__).parent / "data" / source
    opened = pickle.loads(pickle.dumps(expected) if source == "now" else path.read_bytes())
    assert list(opened) == list(expected)
    assert opened.pop("whole sphere").is_whole_sphere
    for name, accumulator in opened.items():
        assert_same_bits(accumulator.hull(), expected[name].hull())
        for each in (accumulator, expected[name]):
            each.add(np.int32([(170, -7)]))
        assert_same_bits(accumulator.hull(), expected[name].hull())
    opened["float64"].add([(np.nan, 0)])
    with pytest.raises(ValueError, match="row 0"):
        opened["float32"].add([(np.nan, 0)])


def test_a_later_format_is_refused_by_its_number():
    with pytest.raises(ValueError, match="format 2"):
        Accumulator().__setstate__({**Accumulator().__getstate__(), "format": 2})


def test_the_online_hull_is_right_after_every_point():
    points = np.random.default_rng(3).normal(0, 4, (200, 2)).round()
    online = OnlineHull()
    for count, point in enumerate(points, 1):
        side, tangents = online.bounded_side(point), online.tangents(point)
        assert online.insert(point) == (side == "outside")
        hull = snughull.convex_hull(points[:count])
        assert_same_bits(online.hull(), hull)
        vertices = list(online)
        assert len(online) == len(vertices) == len(hull)
        if side == "outside" and count > 1:
            at = vertices.index(tuple(point))
            assert tangents == (vertices[at - 1], vertices[(at + 1) % len(vertices)])
        assert np.dot(online.extreme_vertex((2, -1)), (2, -1)) == (hull @ (2, -1)).max()
    for twin in (copy.copy(online), copy.deepcopy(online)):
        assert list(twin) == list(online)
        assert twin.insert((99, 99))
    assert [online.bounded_side(p) for p in ((0, 0), (99, 99))] == ["inside", "outside"]


@pytest.mark.parametrize("point", [(np.nan, 0), (np.int64(2**53 + 1), 0), (1, 2, 3), ("1", 2)])
def test_the_online_hull_refuses_what_is_no_exact_point(point):
    online = OnlineHull()
    with pytest.raises(ValueError, match=r"NaN|cannot hold|two coordinates|not a real number"):
        online.insert(point)
    assert len(online) == 0
