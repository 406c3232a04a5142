"""The five plots of a decomposition."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from rssa_py import SSAWarning, datasets, fossa, iossa, plot, reconstruct, ssa, wcor
from rssa_py.linalg.truncated import TruncatedSVD
from tests.plotting.drawn import legend, lines, pictures, ticks, titles, values

x = datasets.co2.to_numpy()[:100]
z = x + 1j * x[::-1]


def test_values_are_the_default_and_count_from_one(s):
    [axes] = plot(s, numvalues=4).axes
    assert_allclose(axes.lines[0].get_xydata(), np.c_[1:5, s.sigma[:4]])
    assert (axes.get_yscale(), ticks(axes.xaxis)) == ("log", ["1", "2", "3", "4"])
    assert ticks(plot(s).axes[0].xaxis)[:2] == ["1", "5"]


def test_values_of_zeros_have_a_linear_axis():
    figure = plot(ssa(np.zeros(20), L=5))
    figure.canvas.draw()
    assert figure.axes[0].get_yscale() == "linear"


def test_vectors_have_contributions_and_symmetric_limits(s):
    figure = plot(s, "vec", idx=[1, 3])
    assert titles(figure) == ["1 (100%)", "3 (0.0017%)"]
    assert_allclose(values(figure), s.U[:, [0, 2]].T)
    assert sum(figure.axes[0].get_ylim()) == pytest.approx(0)
    figure = plot(s, "vectors", vectors="f", numvectors=2, plot_contrib=False)
    assert (figure.get_suptitle(), titles(figure)) == ("Factor vectors", ["1", "2"])
    assert_allclose(values(figure), s.V[:, :2].T)


def test_pairs_have_idx_upwards(s):
    figure = plot(s, "paired", idx=2, idy=[3, 5], plot_contrib=False)
    assert titles(figure) == ["2 vs 3", "2 vs 5"]
    assert_allclose(lines(figure)[1].get_xydata(), s.U[:, [4, 1]])


def test_the_last_component_has_no_partner():
    assert titles(plot(ssa(x, 5), "paired", plot_contrib=False))[-1] == "4 vs 5"
    with pytest.raises(ValueError, match="Component 5 is the last"):
        plot(ssa(x, 5), "paired", idx=5)


def test_series_are_titled_by_name_or_by_components(s):
    figure = plot(s, "series", groups={"A": "1:2"})
    assert titles(figure) == ["A"]
    assert_allclose(values(figure)[0], reconstruct(s, ["1:2"]).F1)
    assert titles(plot(s, "series", groups=[[1, 4], "5:7"])) == ["1, 4", "5:7"]
    assert titles(plot(s, "series", idx="2:3")) == ["2", "3"]


def test_wcor_is_labelled_with_component_numbers(s):
    figure = plot(s, "wcor", groups="5:7")
    assert ticks(figure.axes[0].xaxis) == ["5", "6", "7"]
    assert_allclose(pictures(figure)[0], abs(wcor(s, "5:7")))


@pytest.mark.parametrize(
    ("options", "most"),
    [
        ({"numvalues": 3}, 3),
        ({"type": "vectors", "idx": "1:2"}, 2),
        ({"type": "paired", "idx": 2}, 3),
        ({"type": "series", "groups": 2}, 2),
        ({"type": "wcor", "groups": "1:3"}, 3),
    ],
)
def test_only_the_components_shown_are_computed(options, most, monkeypatch):
    asked = []
    for name in ("sigma", "left", "right", "triples"):
        read = getattr(TruncatedSVD, name)
        spy = lambda self, count, read=read: asked.append(count) or read(self, count)  # noqa: E731
        monkeypatch.setattr(TruncatedSVD, name, spy)
    plot(ssa(x), **options)
    assert max(asked) == most


def test_factor_vectors_of_channels_of_unequal_length():
    s = ssa({"a": x, "b": x[:60]}, L=20, kind="mssa")
    figure = plot(s, "vectors", vectors="factor", idx=2, plot_contrib=False)
    assert titles(figure) == ["2 a", "2 b"]
    a, b = values(figure)
    assert_allclose(np.r_[a, b], s.V[:, 1])
    assert legend(plot(s, "vectors", vectors="factor", idx=2, superpose=True)) == ["a", "b"]
    assert legend(plot(s, "paired", vectors="factor", idx=2)) == ["a", "b"]


def test_factor_vectors_have_holes_where_windows_meet_gaps():
    s = ssa(np.where(np.arange(100) == 50, np.nan, x), L=10)
    [drawn] = values(plot(s, "vectors", vectors="factor", idx=1))
    assert_array_equal(np.flatnonzero(np.isnan(drawn)), np.arange(41, 51))
    assert_allclose(drawn[~np.isnan(drawn)], s.V[:, 0])


def test_complex_vectors_are_two_curves():
    s = ssa(z, 40, kind="cssa")
    figure = plot(s, "vectors", idx=2)
    assert legend(figure) == ["Re", "Im"]
    assert_allclose(values(figure), [s.U[:, 1].real, s.U[:, 1].imag])
    assert legend(plot(s, "paired", idx=2)) == ["Re", "Im"]
    assert_allclose(pictures(plot(s, "wcor", groups="1:2"))[0], abs(wcor(s, "1:2")))


def test_vectors_of_an_image_have_the_shape_of_the_window(image):
    mask = np.ones((3, 4), bool)
    mask[0, 1] = False
    s = ssa(image, wmask=mask, kind="2d-ssa")
    [drawn] = pictures(plot(s, "vectors", idx=2))
    assert_array_equal(~np.isnan(drawn), mask)
    assert_allclose(drawn.T[mask.T], s.U[:, 1])
    assert pictures(plot(s, "vectors", vectors="factor", idx=1))[0].shape == (10, 13)
    assert len(lines(plot(s, "paired", idx=2))) == 1


def test_arrays_need_a_slice():
    s = ssa(np.random.default_rng(1).normal(size=(6, 7, 8)), L=(3, 4, 2), kind="nd-ssa")
    cube = s.U[:, 0].reshape((3, 4, 2), order="F")
    assert_allclose(pictures(plot(s, "vectors", idx=1, slice={"k": 2}))[0], cube[:, :, 1])
    assert_allclose(values(plot(s, "vectors", idx=1, slice={"z": 2, "d1": 3}))[0], cube[2, :, 1])
    assert len(lines(plot(s, "series", groups=1, slice={"i": 1, "k": 1}))) == 3
    with pytest.raises(ValueError, match="Fix the others with slice"):
        plot(s, "series", groups=1)
    with pytest.raises(ValueError, match="from 1 to 2"):
        plot(s, "vectors", slice={"k": 3})
    with pytest.raises(ValueError, match="no further axis"):
        plot(s, "vectors", slice={"t": 1})


def test_contributions_of_oblique_components_warn(s):
    oblique = iossa(s, [[1, 4], [2, 3]], maxiter=50, tol=1e-2)
    with pytest.warns(SSAWarning, match="do not add up"):
        plot(oblique, "vectors", idx="1:4")
    plot(oblique, "vectors", idx="1:2", plot_contrib=False)
    plot(fossa(s, "2:3"), "vectors", idx="2:3")


def test_an_argument_that_chooses_nothing_warns(s):
    with pytest.warns(SSAWarning, match="no use for groups"):
        plot(s, "vectors", idx=1, groups="1:2")


@pytest.mark.parametrize(
    ("args", "options", "error", "message"),
    [
        (["v"], {}, ValueError, "ambiguous"),
        (["vectors"], {"idx": 0}, ValueError, "count from 1"),
        (["vectors"], {"idx": []}, ValueError, "idx is empty"),
        (["paired"], {"idx": "1:2", "idy": "1:3"}, ValueError, "same length"),
        (["series"], {"groups": []}, ValueError, "nothing to draw"),
        (["vectors", 1], {}, TypeError, "only type by position"),
        (["vectors"], {"type": "wcor"}, TypeError, "by position and by name"),
    ],
)
def test_refusals(s, args, options, error, message):
    with pytest.raises(error, match=message):
        plot(s, *args, **options)
