"""Roots in the complex plane, with the unit circle."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Circle

from rssa_py.plotting.curves import Curve, Panel, draw_curves
from rssa_py.plotting.options import Options, listed
from rssa_py.plotting.sheet import Sheet
from rssa_py.support.arrays import Array


def draw_roots(named: Sequence[tuple[str, Array]], options: Options) -> Figure:
    """A panel for each set. A vector `col`, `pch` or `cex` goes through the roots in turn."""
    options = options.with_defaults(
        main="Roots", xlab="Real part", ylab="Imaginary part", aspect="iso", pch=19, plot_type="p"
    )
    looks = math.lcm(*(len(listed(options.get(name))) or 1 for name in ("col", "pch", "cex")))
    options = options.with_defaults(col="C0", cex=0.85, scales={"tick_number": 5})
    panels = [
        Panel(title, [Curve(r[k::looks].real, r[k::looks].imag) for k in range(looks)])
        for title, r in named
    ]
    every = np.concatenate([[1], *(r[np.isfinite(r)] for _, r in named)])
    reach = 1.08 * max(np.abs(every.real).max(), np.abs(every.imag).max())

    def circles(page: Sheet) -> None:
        for axes in page.panels:
            axes.add_patch(Circle((0, 0), 1, fill=False, color="0.7", linewidth=0.8))
            axes.set(xlim=(-reach, reach), ylim=(-reach, reach))

    return draw_curves(panels, options, shape=1, finish=circles)
