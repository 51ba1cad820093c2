"""A reference that shares no code with the package, and comparisons of bits."""

import subprocess
import sys
import textwrap
from fractions import Fraction

import numpy as np


def reference_rows(points):
    """The rows of the hull, the first of equal points, by a monotone chain in rationals."""
    first_rows = {}
    for row, (x, y) in enumerate(np.asarray(points).tolist()):
        first_rows.setdefault((Fraction(x), Fraction(y)), row)
    ordered = sorted(first_rows)
    if len(ordered) < 2:
        return [first_rows[point] for point in ordered]
    hull = []
    for side in (ordered, ordered[::-1]):
        chain = []
        for x, y in side:
            while len(chain) > 1:
                (ax, ay), (bx, by) = chain[-2:]
                if (bx - ax) * (y - ay) > (by - ay) * (x - ax):
                    break
                chain.pop()
            chain.append((x, y))
        hull += chain[:-1]
    return [first_rows[point] for point in hull]


def assert_same_bits(found, expected):
    assert (found.dtype, found.shape) == (expected.dtype, expected.shape)
    assert found.tobytes() == expected.tobytes(), f"{found} differs from {expected}"


def assert_same_hulls(found, expected):
    assert list(found) == list(expected)
    for key, hull in expected.items():
        assert_same_bits(found[key], hull)


def printed_points(text):
    return np.array([float(word) for word in text.split()]).reshape(-1, 2)


def run_python(code, *arguments):
    """Runs code in an interpreter of its own, and returns what it prints."""
    command = [sys.executable, "-c", textwrap.dedent(code), *map(str, arguments)]
    return subprocess.check_output(command, text=True, timeout=300).strip()


PEAK_MEMORY = """
def peak_mib():
    with open("/proc/self/status") as status:
        return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1024
"""


def growth_from_small_to_large(folder, suffix=""):
    """The MiB by which the peak rises if a file `large` is read after a file `small`."""
    code = """
import sys, snughull
snughull.hull_of_file(sys.argv[1])
before = peak_mib()
snughull.hull_of_file(sys.argv[2])
print(peak_mib() - before)"""
    return float(
        run_python(PEAK_MEMORY + code, folder / f"small{suffix}", folder / f"large{suffix}")
    )
