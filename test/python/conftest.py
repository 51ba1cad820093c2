import os
import pathlib
import subprocess

import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]


@pytest.fixture
def data_sets():
    """The third-party data sets, which are not part of the project."""
    folder = ROOT.parent / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the data sets are absent")
    return folder


@pytest.fixture
def program():
    """Runs the snughull program, and returns what it prints."""
    path = os.environ.get("SNUGHULL_PROGRAM")
    if not path:
        pytest.skip("SNUGHULL_PROGRAM does not name the program")
    return lambda *arguments: subprocess.check_output([path, *map(str, arguments)], text=True)
