"""The frequency response of filters."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from rssa_py.frequency.filters import LinearFilter
from rssa_py.plotting.curves import Curve, Panel, draw_curves
from rssa_py.plotting.options import Options


def draw_filters(named: Sequence[tuple[str, LinearFilter]], options: Options) -> Figure:
    tables = [(name, one.to_frame()) for name, one in named]
    curves = [Curve(t.index.to_numpy(), t["amplitude"].to_numpy(), name) for name, t in tables]
    options = options.with_defaults(
        main="Frequency response", xlab="Frequency, cycles per observation", ylab="Amplitude"
    )
    return draw_curves([Panel("", curves)], options)
