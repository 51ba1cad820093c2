import dataclasses
import json
import math

import pytest

import snughull
from snughull.testing import generate


@pytest.mark.parametrize("count", [1, 2, 500])
def test_measures_are_the_programs(count, program, tmp_path):
    points = generate("gaussian", count, seed=1)
    points.tofile(tmp_path / "points.f64")
    expected = json.loads(program("measure", tmp_path / "points.f64"))
    assert {"points": count, **dataclasses.asdict(snughull.measure(points))} == expected


def test_large_integers_are_measured_before_they_are_rounded():
    big = 2**62
    found = snughull.measure(x=[big, big + 4, big + 4], y=[big, big, big + 3])
    assert (found.area, found.perimeter, found.diameter, found.width) == (6, 12, 5, 2.4)


def test_no_points_have_no_centre():
    found = snughull.measure([(math.nan, 0)], skip_invalid=True)
    assert (found.vertices, found.area) == (0, 0)
    assert math.isnan(found.circle_x)
