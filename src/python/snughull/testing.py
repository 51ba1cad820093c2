"""The testing kit: hard inputs, an exact certifier, and a search for faults in hull code."""

import dataclasses
import math
from collections.abc import Callable, Iterable
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from snughull import _native
from snughull._errors import WholeSphereError
from snughull._points import PointsLike, points_of

__all__ = ["Fault", "Report", "Verdict", "check", "families", "generate", "stress"]


def families(*, sphere: bool = False) -> dict[str, str]:
    """The names that `generate` takes, each with a line about it.

    >>> "circle" in families(), "sphere-globe" in families(sphere=True)
    (True, True)
    """
    return _native.families(bool(sphere))


def generate(family: str, n: int, seed: int = 0, *, vertices: int = 12) -> NDArray[np.float64]:
    """`n` points of a family: the same bits on every platform, and as `snughull generate` prints.

    `vertices` is the size of the hull in the family `exact-h`.

    >>> import snughull
    >>> len(snughull.convex_hull(generate("exact-h", 1000, seed=1, vertices=7)))
    7
    """
    _require_counts(n=n, seed=seed, vertices=vertices)
    return _native.generate(family, n, seed, vertices)


@dataclasses.dataclass(frozen=True, kw_only=True)
class Verdict:
    """True if the hull is right."""

    fault: str | None = None
    witness: tuple[float, float] | None = None
    """The point outside, or the vertex at fault."""
    position: int | None = None
    """The witness's, among the points or in the hull."""

    def __bool__(self) -> bool:
        return self.fault is None


def check(
    points: PointsLike, hull: PointsLike, *, sphere: bool = False, allow_collinear: bool = False
) -> Verdict:
    """Whether `hull` is exactly the hull of `points`, and if not, why.

    The hull may start anywhere, run either way and repeat its first point. `allow_collinear`
    accepts vertices inside edges. On the sphere, the world's rectangle claims the whole sphere.

    >>> check([(0, 0), (4, 0), (0, 4), (3, 3)], [(0, 0), (4, 0), (0, 4)])
    Verdict(fault='a point lies outside the hull', witness=(3, 3), position=3)
    """
    table, ring = points_of(points, sphere=sphere), points_of(hull, sphere=sphere)
    fault, blames_a_point, position = _native.check(table, ring, bool(allow_collinear))
    if position < 0:
        return Verdict(fault=fault or None)
    x, y = (table if blames_a_point else ring).at(np.array([position]))[0].tolist()
    return Verdict(fault=fault, witness=(x, y), position=position)


@dataclasses.dataclass(frozen=True, kw_only=True, eq=False)
class Fault:
    """One kind of fault, on an input from which no point can be removed."""

    kind: str
    """Such as `point-outside`, `collinear-vertex`, `exception`, `crash` or `timeout`."""
    cause: str
    """Tells apart faults of one kind: an exception's type, or a signal."""
    detail: str
    family: str
    """Where it was first found."""
    points: NDArray[np.float64]
    expected: NDArray[np.float64]
    """The hull of `points`."""

    def __str__(self) -> str:
        name = f"{self.kind} {self.cause}".rstrip()
        return f"{name}: {self.detail}\n  family {self.family}, points {self.points.tolist()}"


@dataclasses.dataclass(frozen=True, kw_only=True, repr=False)
class Report:
    """True if no case failed. It prints each fault with its input."""

    cases: int
    failed_cases: int
    faults: tuple[Fault, ...]
    """One of each kind and cause."""

    def __bool__(self) -> bool:
        return not self.faults

    def __repr__(self) -> str:
        lines = [f"{self.failed_cases} of {self.cases} cases failed", *map(str, self.faults)]
        return "\n".join(lines)


def stress(
    function: Callable[[NDArray[np.float64]], PointsLike],
    *,
    cases: int = 1000,
    seed: int = 0,
    families: Iterable[str] = (),
    input_kind: Literal["points", "sorted", "polygon", "polyline", "extreme-ends"] = "points",
    allow_collinear: bool = False,
    sphere: bool = False,
    isolate: bool = False,
    timeout: float = 5.0,
) -> Report:
    """Runs a hull function on hard cases, and shrinks the input of each kind of fault it shows.

    `function` takes an (n, 2) array, which may be empty, and returns the vertices in order, as
    `check` takes them. An exception from it is a fault. In a test, write
    `report = stress(function)` and `assert report, report`.

    `isolate` runs each case in a forked process. That is slower, but catches crashes, and cases
    that take over `timeout` seconds.

    >>> import snughull
    >>> stress(snughull.convex_hull, cases=100)
    0 of 100 cases failed
    >>> report = stress(lambda points: snughull.convex_hull(points[:3]), cases=100)
    >>> [(fault.kind, len(fault.points)) for fault in report.faults]
    [('point-outside', 4)]
    """
    if not callable(function):
        raise TypeError(f"stress takes a function, not {type(function).__name__}")
    _require_counts(cases=cases, seed=seed)
    if cases < 1 or not timeout > 0:
        raise ValueError(f"cases and timeout must be positive, not {cases} and {timeout}")

    def vertices(points: NDArray[np.float64]) -> NDArray[np.float64]:
        try:
            hull = points_of(function(points))
        except WholeSphereError:
            return _native.world_rectangle()
        if hull.missing is not None and hull.missing.any():
            raise ValueError("a vertex is masked or missing")
        return np.column_stack([hull.x, hull.y]).astype(np.float64)

    names = [families] if isinstance(families, str) else list(families)
    ran, failed, found = _native.stress(
        vertices,
        cases,
        seed,
        input_kind,
        bool(allow_collinear),
        math.ceil(min(timeout, 1e6) * 1000),
        bool(isolate),
        names,
        bool(sphere),
    )
    fields = [field.name for field in dataclasses.fields(Fault)]
    faults: list[dict[str, Any]] = [dict(zip(fields, fault, strict=True)) for fault in found]
    return Report(cases=ran, failed_cases=failed, faults=tuple(Fault(**each) for each in faults))


def _require_counts(**counts: int) -> None:
    for name, count in counts.items():
        if not isinstance(count, (int, np.integer)) or not 0 <= count < 2**64:
            raise ValueError(f"{name} must be an integer from 0 to 2**64 - 1, not {count}")
