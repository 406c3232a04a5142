"""Lattice and base graphics options."""

import re
from pathlib import Path

import matplotlib.pyplot as plt
import pytest
from matplotlib.colors import to_hex
from matplotlib.legend import Legend

from rssa_py import lrr, plot, reconstruct, wcor
from rssa_py.plotting.colours import colour
from rssa_py.plotting.options import HONOURED, IGNORED, SELECTING
from tests.plotting.drawn import cells, legend, lines, ticks, titles


def test_the_manual_lists_exactly_the_accepted_options():
    page = (Path(__file__).parents[2] / "docs/plots.md").read_text(encoding="utf-8")
    tables, ignored = page.split("## Options")[1].split("### Accepted and ignored")

    def listed(text):
        return set(re.findall(r"`(\w+)`", "".join(re.findall(r"^\| (.*?) \|", text, re.M))))

    assert listed(tables) == HONOURED
    assert listed(tables.split("###")[1]) == SELECTING
    assert set(re.findall(r"`(\w+)`", ignored)) == IGNORED
    assert not HONOURED & IGNORED


@pytest.mark.parametrize(
    ("name", "hint"), [("xlims", "'xlim'"), ("auto.key", "'auto_key'"), ("qqq", "Plots")]
)
def test_an_unknown_name_suggests_the_nearest(s, name, hint):
    with pytest.raises(TypeError, match=hint):
        plot(s, **{name: 1})


def test_every_plot_takes_the_usual_options(s, r, image):
    options = dict.fromkeys(IGNORED, True) | {
        "main": "M",
        "sub": "S",
        "xlab": "X",
        "ylab": {"label": "Y", "cex": 2},
        "layout": (1, 1),
        "superpose": True,
        "col": ["grey50", 2],
        "lty": 2,
        "pch": "+",
        "zlim": (0, 1),
        "scales": {"x": {"rot": 90}, "cex": 0.5},
        "auto_key": {"space": "right"},
        "strip": False,
        "colorkey": True,
        "aspect": 0.5,
    }
    for x in (s, r, wcor(s, "1:3"), lrr(s, 1), image):
        figure = plot(x, **options)
        figure.canvas.draw()
        assert (figure.get_suptitle(), figure.get_supxlabel()) == ("M", "S")
        assert (figure.axes[0].get_xlabel(), figure.axes[0].get_ylabel()) == ("X", "Y")


@pytest.mark.parametrize(
    ("name", "code"),
    [
        (2, "#df536b"),
        (9, "#000000"),
        ("4", "#2297e6"),
        ("red3", "#cd0000"),
        ("green", "#00ff00"),
        ("Dark Green", "#006400"),
        ("steelblue4", "#36658c"),
        ("grey20", "#333333"),
        ("C1", "#ff7f0e"),
    ],
)
def test_colours_of_r(name, code):
    assert to_hex(colour(name)) == code


def test_styles_are_recycled_over_the_series(r):
    drawn = lines(plot(r, col=[1, "blue"], lty=[1, "dashed", 3], lwd=2))
    assert [to_hex(line.get_color()) for line in drawn] == ["#000000", "#0000ff"] * 2
    assert [line.get_linestyle() for line in drawn] == ["-", "--", ":", "-"]
    assert {line.get_linewidth() for line in drawn} == {2}
    theme = {"superpose.line": {"col": ["red", "blue"]}}
    drawn = lines(plot(r, superpose=True, par_settings=theme, lwd={"Trend": 3}))
    assert (to_hex(drawn[1].get_color()), drawn[1].get_linewidth()) == ("#0000ff", 3)


def test_types_and_symbols(s):
    [line] = lines(plot(s, plot_type="p", pch=2, cex=2))
    assert (line.get_linestyle(), line.get_marker(), line.get_fillstyle()) == ("None", "^", "none")
    assert line.get_markersize() == 10
    assert lines(plot([1, 2], type="s"))[0].get_drawstyle() == "steps-post"
    assert lines(plot([3, 2], type="h"))[0].get_ydata()[:2].tolist() == [0, 3]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"layout": (3, 1)}, [(0, 0), (0, 1), (0, 2)]),
        ({"layout": (2, 1)}, [(0, 0), (0, 1), (1, 0)]),
        ({"layout": (None, 3)}, [(0, 0), (1, 0), (2, 0)]),
        ({"layout": (2, 2), "as_table": False}, [(1, 0), (1, 1), (0, 0)]),
    ],
)
def test_layout_is_columns_then_rows(s, options, expected):
    assert cells(plot(s, "vectors", idx="1:3", **options)) == expected


def test_scales_limits_and_labels(s):
    first, second = plot(s, "series", groups="1:2", scales={"relation": "same"}).axes
    assert first.get_ylim() == second.get_ylim()
    scales = {"x": {"at": [1, 7], "labels": ["a", "b"]}, "y": {"log": False}}
    figure = plot(s, scales=scales, ylim=(0, 5), main=None, abline={"h": 1})
    [axes] = figure.axes
    assert (ticks(axes.xaxis), axes.get_yscale(), axes.get_ylim()) == (["a", "b"], "linear", (0, 5))
    assert (figure.get_suptitle(), len(axes.collections)) == ("", 1)
    assert plot(s, log="x").axes[0].get_xscale() == "log"
    assert ticks(plot(s, "vectors", idx=1).axes[0].xaxis) == []
    assert ticks(plot(s, "vectors", idx=1, scales={"draw": True}).axes[0].xaxis)[0] == "1"
    assert titles(plot(s, "vectors", idx=1, strip=False)) == [""]


def test_the_legend(r):
    assert legend(plot(r, superpose=True, auto_key=False)) == []
    key = {"text": [["a", "b"]], "corner": (0, 1)}
    assert legend(plot(r, superpose=True, key=key)) == ["a", "b", "Season", "Residuals"]
    figure = plot(r, superpose=True, auto_key={"columns": 2})
    figure.canvas.draw()
    box = figure.findobj(Legend)[0].get_window_extent()
    assert figure.axes[0].bbox.y1 <= box.y0 < box.y1 <= figure.texts[0].get_window_extent().y0


def test_names_stay_text(s):
    groups = {"_hidden": 1, r"$\bad{$": 2}
    together = plot(reconstruct(s, groups), superpose=True, main=r"$\bad{$")
    assert legend(together)[1:3] == list(groups)
    for figure in (together, plot(s, "series", groups=groups), plot(wcor(s, groups))):
        figure.canvas.draw()


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"col": "reddish"}, ValueError, "not a colour"),
        ({"lty": "wavy"}, ValueError, "not a line type"),
        ({"pch": 26}, ValueError, "not a symbol"),
        ({"plot_type": "z"}, ValueError, "not a way to draw"),
        ({"layout": 3}, ValueError, r"\(columns, rows\)"),
        ({"xlim": 3}, ValueError, "two values"),
        ({"log": True}, ValueError, "'x', 'y', 'xy'"),
        ({"scales": 3}, TypeError, "must be a dict"),
    ],
)
def test_a_bad_value_is_named_and_leaves_no_figure(s, options, error, message):
    with pytest.raises(error, match=message):
        plot(s, **options)
    assert not plt.get_fignums()
