"""Every function and argument of Rssa has a counterpart here."""

import inspect

import pytest

import rssa_py
from r_reference import recording
from rssa_py.plotting.options import HONOURED, IGNORED
from tests.test_docs import ROOT

SURFACE = recording.read_surface()
# R's print and $ are Python's repr and attributes.
BUILT_IN = ("print", "$")


def accepted(name):
    """The argument names that our function takes, with those that it passes on."""
    if name in ("plot", "clplot"):
        return {"x", *HONOURED, *IGNORED}
    passes_on = {
        "grouping_auto": ["grouping_auto_pgram", "grouping_auto_wcor"],
        "hmatr": ["ssa"],
    }
    functions = [getattr(rssa_py, one) for one in (name, *passes_on.get(name, []))]
    return {argument for f in functions for argument in inspect.signature(f).parameters}


def missing(surface):
    gaps = []
    for method, (generic, *arguments) in surface.items():
        name = generic.replace(".", "_")
        if generic in BUILT_IN:
            continue
        if name not in rssa_py.__all__:
            gaps.append(method)
        else:
            gaps += [
                f"{method}({a})" for a in arguments if a.replace(".", "_") not in accepted(name)
            ]
    return gaps


def test_recorded_functions_and_arguments_have_counterparts():
    assert len(SURFACE) > 150
    assert missing(SURFACE) == []


def test_a_missing_function_or_argument_would_be_noticed():
    invented = {"a": ["no.such", "x"], "b": ["ssa", "x", "no.such"]}
    assert missing(invented) == ["a", "b(no.such)"]


def test_the_recorded_surface_is_that_of_live_rssa(rssa):
    assert rssa.surface() == SURFACE


@pytest.mark.parametrize("name", sorted({words[0] for words in SURFACE.values()} - {"$"}))
def test_the_manual_maps_the_function(name):
    assert f"`{name}`" in (ROOT / "docs/functions.md").read_text(encoding="utf-8")
