"""Work past a limit is refused before it starts, and the refusal says how to raise the limit."""

import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import rssa_py as rp
from tests.trust.oversized import CALLS, G, s, x

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def fates():
    if sys.platform != "linux":
        pytest.skip("only Linux enforces a cap on memory")
    command = [sys.executable, "-m", "tests.trust.oversized"]
    environment = {**os.environ, "RSSA_THREADS": "1"}
    run = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
    return dict(map(json.loads, run.stdout.splitlines())), run.stderr


@pytest.mark.parametrize("name", CALLS)
def test_oversized_work_is_refused_under_a_cap_on_memory_and_time(fates, name):
    reports, errors = fates
    assert name in reports, f"the process died: {errors}"
    (kind, message), limit = reports[name][:2], CALLS[name][0]
    assert (kind, message[-1:]) == ("ValueError", "."), message
    assert len(message) < 400
    if limit:
        assert f"rssa_py.limits({limit}=...) or the variable RSSA_{limit.upper()}" in message


@pytest.mark.parametrize(
    ("limit", "size", "call"),
    [
        ("horizon", 7, lambda: rp.rforecast(s, G, 7)),
        ("replicates", 3, lambda: rp.bforecast(s, G, R=3, seed=1)),
        ("vector_entries", 10 * 91, lambda: rp.hankel(x, 10)),
        ("dense_entries", 25, lambda: rp.wcor(s, "1:5")),
        ("vector_entries", 5 * 100, lambda: rp.reconstruct(s, [1] * 5).F5),
        ("group_items", 4, lambda: rp.reconstruct(s, [1] * 4).F4),
    ],
)
def test_a_limit_is_exact_and_comes_back(limit, size, call):
    expected = call()
    with rp.limits(**{limit: size - 1}):
        with pytest.raises(ValueError, match=f"at most {size - 1:,} are allowed"):
            call()
        with rp.limits(**{limit: size}):
            np.testing.assert_array_equal(call(), expected)
    np.testing.assert_array_equal(call(), expected)


def test_a_limit_can_be_raised_past_its_default():
    windows = np.broadcast_to(0, 1_000_001)
    with pytest.raises(ValueError, match="too many items"):
        rp.reconstruct(s, windows)
    with rp.limits(group_items=2_000_000), pytest.raises(ValueError, match="count from 1"):
        rp.reconstruct(s, windows)


def test_the_environment_sets_the_first_value(monkeypatch):
    monkeypatch.setattr("rssa_py.support.limits._chosen", {})
    monkeypatch.setenv("RSSA_HORIZON", "1e1")
    monkeypatch.setenv("RSSA_REPLICATES", "many")
    with pytest.raises(ValueError, match="at most 10 are allowed"):
        rp.rforecast(s, G, 11)
    with pytest.raises(ValueError, match="RSSA_REPLICATES='many' cannot be used"):
        rp.bforecast(s, G)
