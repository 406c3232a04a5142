"""Reconstructions, as series and as images."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from rssa_py import plot, reconstruct, ssa
from tests.plotting.drawn import cells, legend, lines, panels, pictures, titles, values

NAMES = ["Original", "Trend", "Season", "Residuals"]


def test_a_panel_each_or_all_in_one(r):
    figure = plot(r)
    assert (titles(figure), legend(figure)) == (NAMES, [])
    assert_allclose(values(figure), [r.series, r.Trend, r.Season, r.residuals])
    for options in ({"plot_method": "mat"}, {"superpose": True}, {"plot_type": "single"}):
        figure = plot(r, **options)
        assert (len(figure.axes), legend(figure)) == (1, NAMES)


def test_bare_arrays_share_a_panel_and_count_from_one():
    r = reconstruct(ssa(np.arange(10.0) ** 2), 1)
    assert [line.get_xdata()[0] for line in plot(r).axes[0].lines] == [1, 1, 1]
    assert len(plot(r, plot_method="xyplot").axes) == 3


def test_cumulative_sums(r):
    figure = plot(r, type="cum", add_original=False, add_residuals=False)
    assert titles(figure) == ["Trend", "Trend:Season"]
    assert_allclose(values(figure), [r.Trend, r.Trend + r.Season])


def test_base_series_gives_the_original_and_the_first_groups(s, channels):
    base = reconstruct(s, {"Trend": 1})
    second = reconstruct(ssa(base.residuals, L=24), {"Season": "1:2"})
    figure = plot(second, base_series=base)
    assert titles(figure) == ["Original", "base Trend", "Season", "Residuals"]
    assert_allclose(sum(values(figure)[1:]), values(figure)[0])
    with pytest.raises(ValueError, match="base_series has data of the shapes"):
        plot(second, base_series=reconstruct(channels, 1))
    with pytest.raises(TypeError, match="must be a reconstruction"):
        plot(second, base_series=s)


def test_channels_are_columns_and_can_be_sliced(channels):
    r = reconstruct(channels, {"Trend": 1, "Wave": "2:3"})
    figure = plot(r, {"component": 2}, add_residuals=False)
    assert titles(figure) == ["Original DAX", "Original SMI", "Wave DAX", "Wave SMI"]
    assert cells(figure) == [(0, 0), (0, 1), (1, 0), (1, 1)]
    figure = plot(r, slice={"series": "SMI", "components": "Trend"}, add_original=False)
    assert_allclose(values(figure), [r.Trend["SMI"], r.residuals["SMI"]])
    with pytest.raises(ValueError, match="from 1 to 2"):
        plot(r, {"series": 3})
    with pytest.raises(ValueError, match="Did you mean 'series'"):
        plot(r, {"serie": 1})
    with pytest.raises(TypeError, match="type='cumsum'"):
        plot(r, "cumsum")


def test_screens_gather_series(channels):
    figure = plot(reconstruct(channels, 1), screens=[["DAX", "SMI"]], add_residuals=False)
    assert titles(figure) == ["DAX", "SMI"]
    assert [line.get_label() for line in figure.axes[1].lines] == ["Original SMI", "F1 SMI"]
    assert len({line.get_color() for line in lines(figure)}) == 4


@pytest.mark.parametrize(("side", "first"), [("left", 11), ("right", 1)])
def test_shorter_channels_are_padded(side, first):
    r = reconstruct(ssa([np.arange(30.0), np.arange(20.0)], L=5, kind="mssa"), 1)
    assert lines(plot(r, na_pad=side))[1].get_xdata()[0] == first


def test_complex_series_are_two_channels():
    r = reconstruct(ssa(np.exp(1j * np.arange(30)), kind="cssa"), 1)
    figure = plot(r, add_original=False, add_residuals=False)
    assert legend(figure) == ["F1 Re", "F1 Im"]
    assert_allclose(values(figure), [r.F1.real, r.F1.imag])


def test_images_have_the_first_row_on_top_and_their_own_scales(image):
    r = reconstruct(ssa(image, L=(4, 4), kind="2d-ssa"), [1, "2:3"])
    figure = plot(r)
    assert_allclose(pictures(figure), [image, r.F1, r.F2, r.residuals])
    assert titles(figure)[0] == f"Original [{image.min():.2g}, {image.max():.2g}]"
    assert figure.axes[0].get_ylim() == (12.5, 0.5)
    assert figure.axes[1].images[0].get_clim() == (r.F1.min(), r.F1.max())
    assert len(figure.axes) == 4


def test_images_with_one_scale_have_a_colour_key(image):
    r = reconstruct(ssa(image, L=(4, 4), kind="2d-ssa"), [1, "2:3"])
    figure = plot(r, type="cumsum", add_original=False, add_residuals=False, symmetric=True)
    assert (titles(figure), len(figure.axes)) == (["F1", "F1:F2"], 3)
    [(low, high)] = {axes.images[0].get_clim() for axes in panels(figure)}
    assert low == -high
    drawn = plot(r, zlim=(0, 1), cuts=4, col=["blue", "red"], colorkey=False).axes[-1].images[0]
    assert (drawn.get_clim(), drawn.cmap.N, drawn.cmap(0)) == ((0, 1), 5, (0, 0, 1, 1))
    figure = plot(r, at=[[0, 1, 3], [-1, 1]], ref=True)
    assert [axes.images[0].cmap.N for axes in figure.axes] == [2, 1, 2, 1]
    assert figure.axes[0].collections


def test_uncovered_cells_can_be_filled(image):
    mask = np.ones(image.shape, bool)
    mask[0, 0] = False
    r = reconstruct(ssa(image, L=(4, 4), mask=mask, kind="2d-ssa"), [1, 2, 3])
    fills = ["void", "mean", 7]
    figure = plot(r, add_original=False, add_residuals=False, fill_uncovered=fills, fill_color=1)
    assert_allclose([p[0, 0] for p in pictures(figure)], [np.nan, np.nanmean(r.F2), 7])
    assert figure.axes[0].get_facecolor() == (0, 0, 0, 1)
    assert_allclose(pictures(plot(r, fill_uncovered="orig"))[1][0, 0], r.series[0, 0])
    with pytest.raises(ValueError, match="the image has"):
        plot(r, fill_uncovered=np.zeros((2, 2)))
