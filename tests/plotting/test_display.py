"""Time axes, long series and notebooks."""

import pickle

import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from matplotlib.dates import date2num
from numpy.testing import assert_allclose

from rssa_py import plot
from rssa_py.plotting.thinning import MOST_POINTS, thinned_path
from tests.plotting.drawn import lines, ticks


@pytest.mark.parametrize(
    ("index", "label"),
    [
        (pd.date_range("2000-01-01", periods=48, freq="ME"), "2002"),
        (pd.period_range("2000", periods=48, freq="Q"), "2006"),
        (pd.date_range("2000-01-01 05:00", periods=8, freq="h", tz="Asia/Tokyo"), "12:00"),
        (pd.Index(pd.date_range("2000", periods=48, freq="MS").date), "2002"),
        (pd.Index(1990 + np.arange(48) / 4), "1996"),
        (pd.Index(1998.6 + np.arange(10) / 260), "1998.620"),
        (pd.to_timedelta(np.arange(5) * 100, "s"), "0:01:40"),
        (pd.Index(["a", "b", "c"]), "b"),
    ],
)
def test_the_axis_shows_the_index(index, label):
    figure = plot(pd.Series(np.arange(len(index)), index))
    assert label in ticks(figure.axes[0].xaxis)


@pytest.mark.parametrize("xlim", [(1980, 1990), ("1980-01-01", pd.Period("1990", "Y"))])
def test_limits_among_dates(r, xlim):
    expected = date2num(pd.to_datetime(["1980", "1990"]))
    assert_allclose(plot(r, xlim=xlim).axes[-1].get_xlim(), expected)


def test_a_long_series_keeps_its_peaks_and_gaps_and_zooms_to_every_point():
    y = np.random.default_rng(0).uniform(size=1_000_000)
    y[[123_456, 654_321]] = 9, -7
    y[123_455], y[800_000:810_000] = np.nan, np.nan
    figure = plot(y)
    [line] = lines(figure)
    assert len(line.get_ydata()) < MOST_POINTS
    assert {(123_457, 9), (654_322, -7)} <= set(map(tuple, line.get_xydata()))
    assert (np.abs(line.get_xdata()[np.isnan(line.get_ydata())] - 805_000) < 5001).all()
    assert np.isnan(line.get_ydata()).any()
    figure.axes[0].set_xlim(101, 200)
    figure.canvas.draw()
    assert_allclose(line.get_ydata(), y[99:200])


def test_a_long_pair_keeps_its_polygon():
    angles = 2 * np.pi * np.arange(200_000) / 12
    x, y = thinned_path(np.cos(angles), np.sin(angles))
    sides = np.hypot(np.diff(x), np.diff(y))
    assert len(x) < MOST_POINTS
    assert_allclose(sides[~np.isnan(sides)], 2 * np.sin(np.pi / 12))


def test_a_value_between_two_gaps_is_visible():
    [line] = lines(plot([1, 2, np.nan, 3, np.nan]))
    assert line.get_markevery().tolist() == [False, False, False, True, False]


def test_pyplot_holds_the_figure_until_a_notebook_has_shown_it(s, monkeypatch):
    figure = plot(s)
    figure._repr_mimebundle_()
    assert plt.get_fignums() == [figure.number]
    monkeypatch.setattr(matplotlib, "get_backend", lambda: "inline")
    figure._repr_mimebundle_()
    assert not plt.get_fignums()


def test_a_figure_can_be_pickled(r):
    assert len(lines(pickle.loads(pickle.dumps(plot(r, superpose=True))))) == 4
