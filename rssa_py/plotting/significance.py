"""Monte Carlo SSA: contributions against their bounds, and the errors and power of the test."""

import numpy as np
from matplotlib.figure import Figure

from rssa_py.plotting.curves import Curve, Panel, add_curve, draw_guides
from rssa_py.plotting.options import Options, PlotMethod
from rssa_py.plotting.sheet import sheet
from rssa_py.plotting.styles import style
from rssa_py.significance.power import PowerCurve
from rssa_py.significance.result import MonteCarloTest


def draw_bounds(x: MonteCarloTest, options: Options) -> Figure:
    """A bar for the interval of each vector, and a point for its contribution."""
    shown = np.concatenate([x.contributions, x.upper])
    shown = shown[np.isfinite(shown) & (shown > 0)]
    if not len(shown):
        raise ValueError(
            "The contributions are squares of the data, and lie outside the range of floats. "
            "Rescale the series, and test it again."
        )
    options = options.with_defaults(
        main=f"Monte Carlo SSA, p = {x.p_value:.3g}",
        xlab="Frequency",
        ylab="Contribution",
        plot_type="p",
        pch=19,
        col=["C0", "C3"],
        log="y",
        auto_key=True,
    )
    kinds = [("Not significant", ~x.significant), ("Significant", x.significant)]
    with sheet(options, [""], entries=3) as page:
        [axes] = page.panels
        # A logarithmic axis has no 0, so the bars start below every point.
        feet = np.maximum(x.lower, shown.min() / 2)
        bars = axes.vlines(x.frequencies, feet, x.upper, color="0.75", linewidth=2, zorder=1)
        page.key.append((f"{100 * (1 - x.alpha):g}% bounds of noise", bars))
        for number, (label, chosen) in enumerate(kinds):
            if chosen.any():
                curve = Curve(x.frequencies[chosen], x.contributions[chosen], label)
                look = style(options, number, number, label)
                page.key.append((label, add_curve(axes, curve, options, look)))
        axes.set_xlim(-0.01, 0.51)
        draw_guides(axes, options, paired=False)
    return page.figure


def draw_power(x: PowerCurve, options: Options) -> Figure:
    """The true against the nominal level, and the ROC curve. A dot marks the corrected test."""
    options = options.with_defaults(
        xlab=["Nominal level", "Type I error"], ylab="Share rejected", aspect="iso", grid=True
    )
    panels = [
        Panel("Noise alone", [Curve(x.levels, x.type_one_errors)]),
        Panel("With the signal (ROC)", [Curve(x.type_one_errors, x.powers)]),
    ]
    marks = [(x.nominal_alpha, x.alpha), (x.alpha, x.power)]
    with sheet(options, [panel.title for panel in panels], shape=1, columns=2) as page:
        for axes, panel, mark in zip(page.panels, panels, marks, strict=True):
            line = add_curve(axes, panel.curves[0], options, style(options, 0, 0))
            axes.plot(*mark, "o", color=line.get_color())
            axes.plot([0, 1], [0, 1], color="0.6", linestyle="--", linewidth=0.8, zorder=1)
            draw_guides(axes, options, paired=False)
    if "xlab" not in options and options.flag("ann", True):
        for axes, label in zip(page.panels, options.default("xlab"), strict=True):
            axes.set_xlabel(label)
    return page.figure


METHODS: list[PlotMethod] = [(MonteCarloTest, draw_bounds, ()), (PowerCurve, draw_power, ())]
