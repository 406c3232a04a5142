"""Plots."""

from rssa_py.plotting.options import PlotMethod

METHODS: list[PlotMethod] = []
