import importlib.metadata
import importlib.resources
import inspect
import pathlib
import subprocess
import sys

import nanobind
import pytest
from support import run_python

import snughull

ROOT = pathlib.Path(__file__).resolve().parents[2]
WITH_ONLY_NUMPY = """
import sys
for name in "dask geopandas laspy lazrs pandas pyarrow scipy shapely".split():
    sys.modules[name] = None
import snughull
"""


def test_numpy_is_the_only_requirement():
    metadata = importlib.metadata.metadata("snughull")
    assert [r for r in metadata.get_all("Requires-Dist") if "extra" not in r] == ["numpy>=1.26"]
    assert sorted(metadata.get_all("Provides-Extra")) == ["all", "dask", "files", "geo"]
    assert metadata["Version"] == snughull.__version__
    code = "print(len(snughull.convex_hull(snughull.testing.generate('exact-h', 99))))"
    assert run_python(WITH_ONLY_NUMPY + code) == "12"


@pytest.mark.parametrize(
    ("code", "extra"),
    [
        ("import snughull.geo", "geo"),
        ("import snughull.dask", "dask"),
        ("snughull.hull_of_file(sys.argv[1] + '/LASF')", "files"),
        ("snughull.hull_of_file(sys.argv[1] + '/PAR1')", "files"),
    ],
)
def test_a_missing_extra_is_named(code, extra, tmp_path):
    for mark in ("LASF", "PAR1"):
        (tmp_path / mark).write_text(mark)
    guarded = f"try: {code}\nexcept ImportError as error: print(error)"
    assert f"pip install 'snughull[{extra}]'" in run_python(WITH_ONLY_NUMPY + guarded, tmp_path)


def test_the_module_links_neither_gdal_nor_mpi():
    libraries = subprocess.check_output(["ldd", snughull._native.__file__], text=True)
    assert "libgmp" in libraries
    assert "gdal" not in libraries
    assert "libmpi" not in libraries


def test_types_are_shipped_and_the_stub_names_what_the_module_has():
    files = importlib.resources.files("snughull")
    assert files.joinpath("py.typed").is_file()
    stub = files.joinpath("_native.pyi").read_text().splitlines()
    declared = {
        line.split()[1].split("(")[0].rstrip(":")
        for line in stub
        if line.startswith(("def ", "class "))
    }
    assert declared == {name for name in dir(snughull._native) if name[0] != "_"}


@pytest.mark.parametrize("module", [snughull, snughull.geo, snughull.dask, snughull.testing])
def test_every_public_function_has_an_example(module):
    functions = [f for name in module.__all__ if inspect.isfunction(f := getattr(module, name))]
    assert functions
    assert [function.__name__ for function in functions if ">>>" not in function.__doc__] == []


def test_a_build_names_the_debian_packages_that_it_lacks(tmp_path):
    command = ["cmake", "-S", ROOT, "-B", tmp_path, "-DSNUGHULL_BUILD_PYTHON=ON"]
    command += [f"-DPython_EXECUTABLE={sys.executable}", f"-Dnanobind_DIR={nanobind.cmake_dir()}"]
    command += [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("CGAL", "TBB")]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert result.returncode != 0
    assert "apt-get install libcgal-dev libtbb-dev\n" in result.stderr
