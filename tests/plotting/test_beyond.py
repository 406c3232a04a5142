import numpy as np

from rssa_py import auto_decompose, auto_trend, cissa, datasets, decompose, plot, ssa, ssa_filter


def titles(figure):
    return [axes.get_title() for axes in figure.axes]


def test_reconstructions_of_other_methods_name_their_panels():
    x = datasets.nottem
    assert titles(plot(auto_decompose(x)))[1:3] == ["Trend", "Period 12"]
    assert titles(plot(auto_trend(x))) == ["Original", "Trend", "Residuals"]
    assert titles(plot(cissa(x, 24, {"year": (0.08, 0.09)})))[1] == "year"
    assert titles(plot(decompose(x))) == ["observed", "trend", "seasonal", "random"]


def test_a_filter_is_drawn_as_its_amplitude():
    lines = plot(ssa_filter(ssa(datasets.co2, 120), {"trend": 1, "year": "2:3"})).axes[0].lines
    peaks = [line.get_xdata()[np.argmax(line.get_ydata())] for line in lines]
    assert np.allclose(peaks, [0, 1 / 12], atol=1e-3)
