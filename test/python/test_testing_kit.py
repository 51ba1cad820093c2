import os
import signal
import time

import numpy as np
import pytest
import scipy.spatial
from support import assert_same_bits, printed_points

import snughull
from snughull.testing import check, generate, stress

SQUARE = [(0, 0), (2, 0), (2, 2), (0, 2)]


def scipy_hull(points):
    return points[scipy.spatial.ConvexHull(points).vertices]


def test_generated_points_are_the_programs(program):
    printed = program("generate", "clusters", "-n", 40_000, "--seed", 5)
    assert_same_bits(generate("clusters", 40_000, 5), printed_points(printed))


@pytest.mark.parametrize(("family", "count"), [("nothing", 5), ("disk", -1)])
def test_what_cannot_be_generated_is_refused(family, count):
    with pytest.raises(ValueError, match=r"nothing|n must be"):
        generate(family, count)


def test_check_takes_any_start_and_names_the_witness():
    points = [*SQUARE, (1, 0)]
    assert check(points, [*SQUARE[::-1], SQUARE[-1]])
    ring = [(0, 0), (1, 0), (2, 0), (2, 2), (0, 2)]
    assert check(points, ring, allow_collinear=True)
    verdict = check(points, ring)
    assert (bool(verdict), verdict.witness, verdict.position) == (False, (1, 0), 1)
    assert check(np.array(points) + 2**62, np.array(SQUARE[:3]) + 2**62).witness == (
        2**62,
        2**62 + 2,
    )


def test_check_works_on_the_sphere():
    fiji = [(177, -18), (-179, -17), (179, -16), (179, -17)]
    assert check(fiji, fiji[:3], sphere=True)
    assert check(fiji, fiji[1:], sphere=True).witness == fiji[0]


@pytest.mark.parametrize("sphere", [False, True])
def test_our_own_hull_passes(sphere):
    report = stress(lambda points: snughull.convex_hull(points, sphere=sphere), sphere=sphere)
    assert (bool(report), report.cases, report.failed_cases) == (True, 1000, 0)


def test_the_whole_sphere_is_an_answer_and_the_planar_hull_is_not():
    def spherical(points):
        return snughull.convex_hull(points, sphere=True)

    assert stress(spherical, sphere=True, families=["sphere-globe"], cases=20)
    assert not stress(snughull.convex_hull, sphere=True, cases=50)


def test_faults_of_scipy_are_found_and_shrunk():
    report = stress(scipy_hull)
    faults = {(fault.kind, fault.cause): fault for fault in report.faults}
    assert not report
    assert ("exception", "QhullError") in faults
    fault = faults["point-outside", ""]
    assert str(fault.points.tolist()) in repr(report)
    assert not check(fault.points, scipy_hull(fault.points))
    assert_same_bits(fault.expected, snughull.convex_hull(fault.points))
    assert len(fault.points) <= 6


def test_exceptions_of_two_types_and_a_wrong_shape_are_three_faults():
    def faulty(points):
        if len(points) == 0:
            return 1 / len(points)
        return np.zeros((3, 3)) if len(points) > 4 else {}[len(points)]

    found = {fault.cause: len(fault.points) for fault in stress(faulty, cases=200).faults}
    assert found == {"ZeroDivisionError": 0, "KeyError": 1, "ValueError": 5}


@pytest.mark.parametrize(
    ("kind", "act"),
    [("crash", lambda: os.kill(os.getpid(), signal.SIGKILL)), ("timeout", lambda: time.sleep(99))],
)
def test_isolation_catches_crashes_and_endless_loops(kind, act):
    timeout = 0.2 if kind == "timeout" else 60
    report = stress(lambda points: act(), cases=1, isolate=True, timeout=timeout)
    assert [(fault.kind, len(fault.points)) for fault in report.faults] == [(kind, 0)]


def test_a_right_function_passes_in_isolation():
    assert stress(snughull.convex_hull, cases=20, isolate=True, timeout=60)


def test_ctrl_c_is_no_fault_but_ends_the_run():
    calls = []

    def interrupted(points):
        calls.append(len(points))
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        stress(interrupted)
    assert len(calls) == 1
