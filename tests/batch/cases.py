"""Data for the tests of many series, and the answers of the single-series functions."""

import numpy as np
import pandas as pd

from rssa_py import reconstruct, rforecast, ssa, vforecast

MONTHS = pd.date_range("2000-01-01", periods=60, freq="MS", name="time")
METHODS = {"vector": vforecast, "recurrent": rforecast}


def noisy(count, N=60, seed=0):
    t = np.arange(1, N + 1)[:, None]
    noise = np.random.default_rng(seed).standard_normal((N, count))
    return 5 * t / N + 2 * np.sin(2 * np.pi * t / 12) + noise


def wide(count=4):
    return pd.DataFrame(noisy(count), MONTHS, [f"s{k}" for k in range(count)])


def ragged():
    frame = wide()
    frame.iloc[:7, 1] = frame.iloc[-3:, 2] = np.nan
    return frame


def long(frame):
    """The observations of a wide frame, in a random order."""
    table = frame.melt(var_name="id", ignore_index=False).reset_index().dropna()
    return table[["id", "time", "value"]].sample(frac=1, random_state=0)


def in_order(table):
    return table.sort_values(["id", "time"], ignore_index=True)


def single(x, L, group, h=0, method="vector"):
    s = ssa(x, L)
    return METHODS[method](s, [group], h) if h else reconstruct(s, [group]).F1


def assert_close(got, wanted):
    """Equal to 1e-8 of the size of `wanted`, with NaN in the same places."""
    got, wanted = np.asarray(got), np.asarray(wanted)
    assert got.shape == wanted.shape
    np.testing.assert_allclose(got, wanted, rtol=0, atol=1e-8 * np.nanmax(np.abs(wanted)))


def reasons(failures):
    return dict(zip(failures["series"], failures["reason"], strict=True))
