"""Files that lack some of their dates."""

import numpy as np
import pandas as pd
import pytest


def monthly(count, gap, names="y"):
    """A noisy season on a slope without the rows in `gap`, and its next twelve exact values."""
    t = np.arange(count + 12)
    signal = 100 + 0.05 * t + 3 * np.sin(2 * np.pi * t / 12)
    noise = np.random.default_rng(0).normal(0, 0.5, (count, len(names)))
    dates = pd.date_range("2000", periods=count, freq="MS", name="date")
    table = pd.DataFrame(signal[:count, None] + noise, dates, list(names))
    return table.drop(dates[gap]).to_csv(), signal[count:]


@pytest.mark.parametrize(
    ("options", "names"),
    [
        ("--method vector", "y"),
        ("--method recurrent", "y"),
        ("-L 48", "y"),
        ("--method vector", "ab"),
    ],
)
def test_a_forecast_after_a_long_gap_follows_the_signal(rssa, options, names):
    text, future = monthly(100, slice(20, 80), names)
    table = rssa("forecast", text, options)[1]
    assert np.abs(table.iloc[:, -1] - future).max() < 1


def test_so_does_that_of_a_report(raw, monkeypatch):
    shown = []
    monkeypatch.setattr("rssa_py.report.page.page", lambda *parts: shown.append(parts[2]) or "")
    monkeypatch.setattr("rssa_py.report.outlook._REPLICATES", 5)
    text, future = monthly(100, slice(20, 80))
    assert raw("report", text, "--method vector")[0] == 0
    assert np.abs(shown[0].continued - future).max() < 1
