"""The comparison must be able to fail."""

import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import rssa_py
from parity_tests.cases import CASES
from parity_tests.harness import Case, differences
from r_reference import recording
from rssa_py.decomposition.model import Model

RECONSTRUCTIONS = [
    case for case in CASES if case.name.startswith(("co2_tutorial", "reconstruction-1d"))
]


@pytest.fixture(params=["recorded", "live"])
def expected(request):
    if request.param == "recorded":
        return recording.read()[1]
    return {case.name: case.answer(request.getfixturevalue("rssa")) for case in RECONSTRUCTIONS}


@pytest.mark.parametrize("case", RECONSTRUCTIONS, ids=lambda case: case.name)
def test_an_error_of_1e_6_in_one_reconstructed_point_is_caught(case, expected, monkeypatch):
    exact = Model.series

    def spoiled(model, indices):
        values = exact(model, indices)
        values[17] += 1e-6
        return values

    assert not differences(case.answer(rssa_py), expected[case.name], case.tolerance)
    monkeypatch.setattr(Model, "series", spoiled)
    assert differences(case.answer(rssa_py), expected[case.name], case.tolerance)


@pytest.mark.parametrize(
    "ours",
    [
        {"/b": np.array([1.0, 2.0])},
        {"/a": np.array([1.0, 2.0, 3.0])},
        {"/a": np.array([1.0, np.nan])},
        {"/a": np.array([1.0, np.inf])},
        {"/a": np.array([1.0, 2.0 + 3e-8])},
        {},
    ],
)
def test_names_shapes_gaps_and_values_all_count(ours):
    assert differences(ours, {"/a": np.array([1.0, 2.0])}, 1e-8)


def test_a_shifted_time_index_is_caught():
    early, late = (
        Case("dates", lambda lib, month=month: lib.ts([1, 2], (1990, month), 12)).answer(rssa_py)
        for month in (1, 2)
    )
    assert differences(early, late, 1e-8)


def test_a_wider_tolerance_needs_a_reason():
    with pytest.raises(ValueError, match="reason"):
        Case("lax", lambda lib: 1, tolerance=1e-6)


def test_the_live_flag_fails_without_r(tmp_path):
    (tmp_path / "rpy2.py").write_text("raise ImportError('rpy2 is not installed')")
    run = subprocess.run(
        [sys.executable, "-m", "pytest", "--live-r", "--collect-only", "parity_tests"],
        cwd=Path(__file__).parent.parent,
        env={**os.environ, "PYTHONPATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert run.returncode != 0
    assert "Rssa cannot be called" in run.stderr
