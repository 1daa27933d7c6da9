import os

# Before NumPy loads: the tests run side by side, one thread each.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "RAYON_NUM_THREADS"):
    os.environ[variable] = "1"

import numpy as np  # noqa: E402
import pytest  # noqa: E402
from hypothesis import settings  # noqa: E402

settings.register_profile("quick", max_examples=25, deadline=None, derandomize=True, database=None)
settings.load_profile("quick")


@pytest.fixture
def rng():
    return np.random.default_rng(0)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def sweep(folder):
    """The cube of a small sweep with these keys changed."""
    from runs import SWEEP, cube_of, plan_of, write_overlay

    def cube(settings=None, **changes):
        overlay = write_overlay(folder, settings, test=SWEEP | changes)
        return cube_of(plan_of(overlay).experiments[0])

    return cube
