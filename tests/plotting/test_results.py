"""The plots of everything but decompositions and reconstructions."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.dates import date2num
from numpy.testing import assert_allclose

import rssa_py as R
from rssa_py import SSAWarning, clplot, datasets, plot
from tests.plotting.drawn import legend, lines, pictures, ticks, titles, values


def points(axes):
    return np.concatenate([line.get_xydata() @ [1, 1j] for line in axes.lines])


def rules(axes):
    return [collection.get_segments()[0].tolist() for collection in axes.collections]


def test_correlations_are_absolute_with_lines_before_the_groups(s):
    w = R.wcor(s, {"a": 1, "b": 2, "c": 3})
    figure = plot(w, 2)
    [axes] = figure.axes
    assert_allclose(pictures(figure)[0], abs(w))
    assert (axes.images[0].get_clim(), axes.get_ylim()) == ((0, 1), (0.5, 3.5))
    assert ticks(axes.yaxis) == ["a", "b", "c"]
    assert rules(axes) == [[[1.5, 0], [1.5, 1]], [[0, 1.5], [1, 1.5]]]
    assert rules(plot(w, grid={"h": 3}).axes[0]) == [[[0, 2.5], [1, 2.5]]]


def test_roots_with_the_unit_circle(s):
    estimate = R.parestimate(s, ["1:3"])
    [axes] = plot(estimate).axes
    assert_allclose(points(axes), estimate.roots)
    assert (axes.patches[0].radius, axes.get_aspect()) == (1, 1)
    assert [len(line.get_xdata()) for line in lines(plot(estimate, col=[1, 2]))] == [2, 1]
    relation = R.lrr(s, ["1:3"])
    assert_allclose(points(plot(relation, raw=True).axes[0]), R.roots(relation))


def test_a_panel_for_each_group_and_direction(s, image):
    assert titles(plot(R.parestimate(s, {"a": "2:3", "b": "5:6"}))) == ["a", "b"]
    estimate = R.parestimate(R.ssa(image, kind="2d-ssa"), ["1:3"])
    figure = plot(estimate)
    assert titles(figure) == ["x", "y"]
    assert_allclose(points(figure.axes[1]), estimate["y"].roots)


def test_heterogeneity_has_test_starts_along_x():
    h = R.hmatr(datasets.co2[:80], B=30, T=20, L=10, neig=2)
    figure = plot(h, ["white", "red"], "Title")
    assert_allclose(pictures(figure)[0], h.values.T)
    assert figure.get_suptitle() == "Title"
    assert "1961" in ticks(figure.axes[0].xaxis)


def test_the_tree_has_each_merge_and_a_colour_for_each_group(s):
    g = R.grouping_auto(s, grouping_method="wcor", groups="2:6", nclust=3)
    [axes] = plot(g).axes
    leaves = [int(text) for text in ticks(axes.xaxis)]
    assert sorted(leaves) == [2, 3, 4, 5, 6]
    assert abs(leaves.index(2) - leaves.index(3)) == 1
    assert {line.get_ydata()[-1] for line in axes.lines} == {0, *g.hclust[:, 2]}
    assert len({line.get_color() for line in axes.lines if line.get_marker() == "."}) == 3


def test_shares_of_frequency_bins(s):
    g = R.grouping_auto(s, groups="2:6", freq_bins=2)
    figure = plot(g)
    assert titles(figure) == list(g.bins)
    assert_allclose(values(figure), g.contributions.T)
    assert lines(figure)[0].get_xdata().tolist() == [2, 3, 4, 5, 6]
    with pytest.warns(SSAWarning, match="without a threshold"):
        plot(g, False, True)


def test_shares_with_a_threshold_are_sorted(s):
    g = R.grouping_auto(s, groups="2:6", freq_bins={"low": 0.05, "mid": 0.1}, threshold=0.9)
    figure = plot(g)
    assert legend(figure) == ["low", "mid"]
    assert_allclose(values(figure), -np.sort(-g.contributions.T))
    assert rules(figure.axes[0])[0] == [[0, 0.9], [1, 0.9]]
    assert ticks(plot(g, superpose=False).axes[0].xaxis)[0] == "4"


@pytest.mark.parametrize("gaps", [[], [0], [4, 5, 17, 29]])
def test_complete_windows_against_a_direct_count(gaps):
    x = np.arange(30.0)
    x[gaps] = np.nan
    windows = (np.lib.stride_tricks.sliding_window_view(x, L) for L in range(2, 16))
    expected = np.c_[2:16, [100 * np.isfinite(w).all(axis=1).mean() for w in windows]]
    assert_allclose(lines(clplot(x))[0].get_xydata(), expected)
    assert_allclose(lines(plot(R.summarize_gaps(x, 5)))[0].get_xydata(), expected)


def test_clplot_takes_one_series():
    with pytest.raises(ValueError, match="one series"):
        clplot(np.ones((4, 4)))
    with pytest.raises(TypeError, match=r"clplot\(\) has no argument 'mian'"):
        clplot(np.ones(9), mian="")


def test_a_forecast_with_shaded_intervals(s):
    f = R.forecast(s, ["1:6"], len=6, interval="prediction", level=(0.8, 0.95), R=5, seed=1)
    figure = plot(f, include=24, shadecols="green", type="l")
    past, ahead = lines(figure)
    assert_allclose(past.get_ydata(), datasets.co2[-24:])
    assert_allclose(ahead.get_xydata(), np.c_[date2num(f.mean.index), f.mean])
    assert legend(figure) == ["80% interval", "95% interval"]
    widest = figure.axes[0].collections[0]
    assert widest.get_paths()[0].vertices[:, 1].max() == np.asarray(f.upper)[:, 1].max()
    assert widest.get_facecolor().tolist() == [[0, 1, 0, 1]]
    assert not plot(f, PI=False).axes[0].collections


def test_a_forecast_of_an_array_continues_its_positions():
    f = R.forecast(R.ssa(np.arange(20.0)), ["1:2"], len=2)
    assert lines(plot(f))[1].get_xdata().tolist() == [21, 22]


def test_series_and_images_for_which_r_has_its_own_plots(s, image):
    forecasts = R.rforecast(s, {"a": 1, "b": "1:6"}, len=5)
    assert titles(plot(forecasts)) == ["a", "b"]
    assert_allclose(values(plot(forecasts.a, type="l")), [forecasts.a])
    assert_allclose(pictures(plot(image)), [image])
    figure = plot(np.array([1j, 2]))
    assert_allclose(points(figure.axes[0]), [1j, 2])
    assert plot(figure, split=[1, 1, 2, 1], more=True) is figure


@pytest.mark.parametrize("x", [None, "co2", 3, R.summary(R.ssa([1, 2, 3]))])
def test_other_objects_are_refused(x):
    with pytest.raises(TypeError, match="Cannot plot a"):
        plot(x)


@pytest.mark.parametrize("container", [dict, pd.DataFrame, lambda data: list(data.values())])
def test_each_channel_of_a_forecast_has_its_own_bounds(container):
    t = np.arange(30.0)
    data = container({"a": t + np.sin(t), "b": 100 + t + np.cos(t)})
    s = R.ssa(data, L=8, kind="mssa")
    f = R.forecast(s, ["1:2"], h=3, interval="prediction", level=(0.5, 0.9), R=4, seed=1)
    for axes, centre in zip(plot(f).axes, (31, 131), strict=True):
        heights = np.concatenate([band.get_paths()[0].vertices[:, 1] for band in axes.collections])
        assert_allclose(heights, centre, atol=10)
