"""The exact figures of the papers, and quick seeded versions of the simulated ones."""

import importlib

import pytest

from benchmarks.published.__main__ import TOPICS


@pytest.mark.parametrize("topic", TOPICS)
def test_figures_are_reproduced(topic):
    figures = list(importlib.import_module(f"benchmarks.published.{topic}").figures(quick=True))
    assert figures
    assert [figure for figure in figures if not figure.holds] == []
