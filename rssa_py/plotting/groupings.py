"""The evidence behind an automatic grouping."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from rssa_py.auto.clustering import WcorGrouping
from rssa_py.auto.periodogram import PgramGrouping
from rssa_py.plotting.curves import Curve, Panel, draw_curves
from rssa_py.plotting.options import Options, listed
from rssa_py.plotting.scales import font_size, rule
from rssa_py.plotting.sheet import Sheet, sheet
from rssa_py.plotting.styles import style
from rssa_py.plotting.time import counting
from rssa_py.support.alerts import warn


def draw_dendrogram(x: WcorGrouping, options: Options) -> Figure:
    """The cluster tree. Its branches are coloured by group, and grey above the cut."""
    options = options.with_defaults(main="Cluster Dendrogram", xlab="Component", ylab="Height")
    components = [int(number) for number in x.components]
    merges = [(int(a), int(b), float(height)) for a, b, height, _ in x.hclust]
    leaves = [[leaf] for leaf in range(len(components))]
    for a, b, _ in merges:
        leaves.append(leaves[a] + leaves[b])
    order = leaves[-1]
    group_of = {number: place for place, group in enumerate(x.values()) for number in group}
    # Groups take the colours from left to right, so that neighbours differ.
    rank = {g: n for n, g in enumerate(dict.fromkeys(group_of[components[i]] for i in order))}
    nodes = [(order.index(leaf) + 1.0, 0.0) for leaf in range(len(components))]

    def look(node: int) -> dict[str, Any]:
        groups = {rank[group_of[components[leaf]]] for leaf in leaves[node]}
        own = style(options, min(groups), min(groups) % 10)
        return own if len(groups) == 1 or "col" in options else own | {"color": "0.55"}

    with sheet(options, [""]) as page:
        [axes] = page.panels
        for a, b, height in merges:
            middle = (nodes[a][0] + nodes[b][0]) / 2
            for child in (a, b):
                place, foot = nodes[child]
                axes.plot([place, place, middle], [foot, height, height], **look(child))
            nodes.append((middle, height))
        for leaf in order:
            axes.plot(*nodes[leaf], ".", color=look(leaf)["color"])
        labels = options.get("labels", True)
        if isinstance(labels, bool):
            labels = components if labels else [""] * len(order)
        labels = listed(labels)
        if len(labels) != len(order):
            raise ValueError(
                f"labels has {len(labels)} items. Give {len(order)}, one for each leaf."
            )
        texts = [str(labels[leaf]) for leaf in order]
        room = page.layout.width * 66 / len(texts)
        size = min(font_size(options.size("cex", 1)), room * 0.7)
        upright = 0.8 * size * max(map(len, texts)) > room
        places = range(1, len(texts) + 1)
        axes.set_xticks(places, texts, fontsize=size, parse_math=False, rotation=90 * upright)
        axes.set_xlim(0.3, len(texts) + 0.7)
    return page.figure


def draw_contributions(x: PgramGrouping, options: Options) -> Figure:
    """The share of each component's periodogram in each bin, with the thresholds dashed."""
    independent = x.type == "independent"
    ordered, together = (options.flag(name, independent) for name in ("order", "superpose"))
    if ordered and not independent:
        warn(
            "order=True says little about a grouping without a threshold, where each component "
            "goes to its largest bin. Leave order out."
        )
    components = np.asarray(x.components)
    # Sorted curves in one panel have another component each at the same place.
    ranked = ordered and together and len(x.bins) > 1
    curves = []
    for number, shares in enumerate(np.asarray(x.contributions).T):
        places = np.argsort(-shares, kind="stable") if ordered else np.arange(len(shares))
        index = pd.Index(components[places], dtype=object if ordered else int)
        index = counting(len(shares)) if ranked else index
        curves.append(Curve(index, shares[places], str(x.bins[number]), number))
    panels = [Panel("", curves)] if together else [Panel(c.label, [c]) for c in curves]

    def thresholds(page: Sheet) -> None:
        for number, level in enumerate(x.threshold if independent else ()):
            axes = page.panels[0 if together else number]
            colour = axes.lines[number if together else 0].get_color()
            own = len(set(x.threshold)) > 1
            rule(axes, "y", level, color=colour if own else "0.5", linestyle="--")

    options = options.with_defaults(
        xlab="Rank of the component" if ranked else "Component",
        ylab="Relative contribution",
        plot_type="b" if ordered else "p",
        # Open symbols of different shapes do not hide each other.
        pch=[1, 2, 0, 6, 5, 3, 4] if together else 19,
        grid=True,
        ylim=(-0.05, 1.05),
        scales={"x": {"relation": "free" if ordered else "same"}},
    )
    return draw_curves(panels, options, finish=thresholds)
