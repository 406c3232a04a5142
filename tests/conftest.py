import os

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_setupnodes():
    """The workers fill the cores. Threads of BLAS beside them would undo the gain."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
