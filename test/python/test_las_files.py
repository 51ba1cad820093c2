import struct

import laspy
import numpy as np
import pytest
from support import assert_same_bits, growth_from_small_to_large, printed_points, reference_rows

from snughull import convex_hull, hull_of_file


def write_las(path, count=200, point_format=6, *, withheld=(), records=(), late_records=()):
    """Returns the points. Those that are withheld lie far outside the others."""
    header = laspy.LasHeader(point_format=point_format)
    header.scales, header.offsets = np.array([0.001, 0.01, 1]), np.array([0.1, -7.3, 0])
    las = laspy.LasData(header, laspy.ScaleAwarePointRecord.zeros(count, header=header))
    stored = np.random.default_rng(1).integers(-1000, 1000, (count, 2))
    stored[list(withheld)] *= 9
    las.X, las.Y = stored.T
    las.withheld = np.isin(np.arange(count), withheld)
    las.vlrs.extend(records)
    if late_records:
        las.evlrs = laspy.vlrs.vlrlist.VLRList(late_records)
    las.write(path)
    return stored * (0.001, 0.01) + (0.1, -7.3)


def patch(path, position, layout, *values):
    data = bytearray(path.read_bytes())
    struct.pack_into(layout, data, position, *values)
    path.write_bytes(data)


@pytest.mark.parametrize("point_format", [0, 3, 6, 8])
@pytest.mark.parametrize("suffix", ["las", "laz"])
def test_withheld_points_are_left_out_as_by_the_program(point_format, suffix, program, tmp_path):
    path, plain = tmp_path / f"tile.{suffix}", tmp_path / "plain.las"
    for each in (path, plain):
        points = write_las(each, point_format=point_format, withheld=[3, 150])
    assert_same_bits(hull_of_file(path), convex_hull(np.delete(points, [3, 150], axis=0)))
    assert_same_bits(hull_of_file(path), printed_points(program("hull", plain)))
    assert_same_bits(hull_of_file(path, keep_withheld=True), convex_hull(points))
    assert not np.array_equal(hull_of_file(path), convex_hull(points))


def test_las_1_0_has_no_withheld_points(program, tmp_path):
    path = tmp_path / "old.las"
    points = write_las(path, point_format=1, withheld=[3])
    patch(path, 25, "B", 0)
    assert_same_bits(hull_of_file(path), convex_hull(points))
    assert_same_bits(hull_of_file(path), printed_points(program("hull", path)))


def test_either_point_count_may_be_zero_but_they_may_not_differ(tmp_path):
    path = tmp_path / "tile.las"
    points = write_las(path)
    patch(path, 107, "<I", 199)
    with pytest.raises(ValueError, match="two point counts differ"):
        hull_of_file(path)
    patch(path, 107, "<I", 200)
    patch(path, 247, "<Q", 0)
    assert_same_bits(hull_of_file(path), convex_hull(points))


@pytest.mark.parametrize("suffix", ["las", "laz"])
@pytest.mark.parametrize("late_records", [[], [laspy.VLR("test", 1, record_data=b"12345")]])
def test_a_file_cut_anywhere_raises(suffix, late_records, tmp_path):
    path, cut = tmp_path / f"whole.{suffix}", tmp_path / "cut"
    points = write_las(path, 20, late_records=late_records)
    assert_same_bits(hull_of_file(path), convex_hull(points))
    whole = path.read_bytes()
    # The compressor ends with up to three bytes that nothing reads.
    spare = 3 if suffix == "laz" and not late_records else 0
    for size in range(len(whole) - spare):
        cut.write_bytes(whole[:size])
        with pytest.raises(ValueError, match="cut: "):
            hull_of_file(cut)


@pytest.mark.parametrize("suffix", ["las", "laz"])
@pytest.mark.parametrize("count", [0, 3, 50_000, 55_000, 59_999])
@pytest.mark.parametrize("point_format", [0, 6])
def test_a_header_that_counts_too_few_points_raises(suffix, count, point_format, tmp_path):
    path = tmp_path / f"tile.{suffix}"
    write_las(path, 60_000, point_format)
    patch(path, 247 if point_format == 6 else 107, "<I", count)
    with pytest.raises(ValueError, match="more data follows"):
        hull_of_file(path)


@pytest.mark.parametrize("suffix", ["las", "laz"])
def test_no_points_give_no_vertices(suffix, tmp_path):
    write_las(tmp_path / f"empty.{suffix}", 0)
    assert hull_of_file(tmp_path / f"empty.{suffix}").shape == (0, 2)


def test_a_scale_of_zero_raises_and_strays_in_laz_warn(tmp_path):
    path = tmp_path / "tile.laz"
    write_las(path)
    patch(path, 179, "<d", 0.2)
    with pytest.warns(UserWarning, match="outside the bounds"):
        hull_of_file(path)
    patch(path, 139, "<d", 0)
    with pytest.raises(ValueError, match="scale or offset of y"):
        hull_of_file(path)


@pytest.mark.parametrize("place", ["records", "late_records"])
def test_the_sphere_takes_degrees_and_refuses_a_projection(place, tmp_path):
    path = tmp_path / "tile.las"
    points = write_las(path, **{place: [laspy.VLR("LASF_Projection", 2112, "", b'GEOGCS["a"]')]})
    assert_same_bits(hull_of_file(path, sphere=True), convex_hull(points, sphere=True))
    write_las(path, **{place: [laspy.VLR("LASF_Projection", 2112, "", b'PROJCS["a"]')]})
    with pytest.raises(ValueError, match="reproject"):
        hull_of_file(path, sphere=True)


def test_memory_does_not_grow_with_the_file(tmp_path):
    for name, count in (("small", 10**6), ("large", 5 * 10**6)):
        write_las(tmp_path / f"{name}.las", count, point_format=0)
    assert growth_from_small_to_large(tmp_path, ".las") < 20  # The files differ by 76 MiB.


def test_public_files_give_their_known_hulls(data_sets):
    paths = [*data_sets.glob("las/*.las"), *data_sets.glob("laz/*.laz")]
    assert len(paths) >= 13
    for path in paths:
        if path.name != "simple.copc.laz":
            known = printed_points(path.with_suffix(".hull").read_text())
            assert_same_bits(hull_of_file(path), known)


def test_copc_gives_the_hull_of_all_its_points(data_sets):
    path = data_sets / "laz" / "simple.copc.laz"
    points = laspy.read(path).xyz[:, :2]
    assert_same_bits(hull_of_file(path), points[reference_rows(points)])
    # It has the points of simple.laz, in centimetres from another offset.
    known = printed_points((data_sets / "laz" / "simple.hull").read_text())
    assert np.array_equal(hull_of_file(path).round(2), known.round(2))


def test_a_truncated_copc_file_raises(data_sets, tmp_path):
    whole = (data_sets / "laz" / "simple.copc.laz").read_bytes()
    for size in range(100, len(whole), 997):
        (tmp_path / "cut").write_bytes(whole[:size])
        with pytest.raises(ValueError, match="truncated"):
            hull_of_file(tmp_path / "cut")
