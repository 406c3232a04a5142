"""Where Rssa is known to differ: each rule says, from the call alone, whether it applies.

A rule only names a cause. It never excuses rssa_py, which must match the dense reference.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from parity_tests.drawn.call import Call
from parity_tests.drawn.facts import Facts, numbers
from parity_tests.drawn.outcomes import Failure, Outcome


class Rule(NamedTuple):
    #: Words of the row of docs/differences.md that states it.
    row: str
    applies: Callable[[Facts], bool]
    #: A pattern for the error that Rssa stops with. Without one it returns other numbers.
    error: str | None = None


_FURTHER = "Methods on further kinds"
_FORECASTS = ("rforecast", "vforecast")
_CORRELATIONS = ("wcor", "owcor", "frobenius_cor", "grouping_auto_wcor")
RULES = [
    Rule(
        "Projectors with weights",
        lambda f: f.has("projectors") and f.has("weights"),
        "infinite recursion|R crashed",
    ),
    Rule(_FURTHER, lambda f: f.has("weights") and f.is_shaped, "not implemented"),
    Rule(_FURTHER, lambda f: f.kind == "cssa" and f.calls("iossa"), "not implemented"),
    Rule(
        _FURTHER,
        lambda f: f.kind == "mssa" and f.calls("parestimate", method="pairs", subspace="row"),
        "not implemented",
    ),
    Rule(
        "Components past `neig` after an oblique method",
        lambda f: f.is_refined and f.passes_neig,
        "[cC]ontinu",
    ),
    Rule(
        "`wcor` and `frobenius_cor` on complex data",
        lambda f: f.has("complex") and f.calls(*_CORRELATIONS),
        "complex|square numeric",
    ),
    Rule(
        "`wcor` and `iossa` on a circular or shaped array",
        lambda f: (
            f.is_array and (f.has("circular") or f.is_shaped) and f.calls("iossa", *_CORRELATIONS)
        ),
        "non-conformable",
    ),
    Rule(
        "`eossa` on MSSA",
        lambda f: f.kind == "mssa" and f.calls("eossa") and (f.is_ragged or f.is_shaped),
        "dimension indices",
    ),
    Rule(
        "`eossa` on a series with gaps",
        lambda f: f.kind == "1d-ssa" and f.calls("eossa") and f.is_shaped,
        "dimension indices",
    ),
    Rule(
        "`fossa` and `eossa` on complex data",
        lambda f: f.has("complex") and f.calls("eossa"),
        "k exceeds",
    ),
    Rule(
        "`igapfill` on MSSA",
        lambda f: f.kind == "mssa" and f.calls("igapfill"),
        "number of subscripts|'list' object",
    ),
    Rule(
        "`igapfill` with `mask`",
        lambda f: f.has("mask") and f.calls("igapfill"),
        "missing value where",
    ),
    Rule(
        "`frobenius_cor` of one component",
        lambda f: f.calls("frobenius_cor") and len(numbers(f.options["groups"])) == 1,
        "square numeric",
    ),
    Rule(
        "`normalize_roots=True` in MSSA",
        lambda f: f.kind == "mssa" and f.calls("parestimate", normalize_roots=True),
        "out of bounds",
    ),
    Rule(
        '`method="pairs"` on vectors of 3 entries',
        lambda f: (
            f.calls("parestimate", method="pairs")
            and f.call.setting.shape[f.options["subspace"] == "row"] == 3
        ),
        "two dimensions",
    ),
    Rule(
        '`solve_method="tls"` along an axis',
        lambda f: f.is_array and f.is_flat,
        "dimension is zero",
    ),
    Rule(
        "`rforecast` with a row projector on a circle",
        lambda f: f.has("circular") and "row_projector" in f.arguments and f.calls("rforecast"),
    ),
    Rule("Complex channels and images", lambda f: f.has("complex") and f.kind != "cssa"),
    Rule(
        "`fossa` and `eossa` on complex data",
        lambda f: f.has("complex") and f.calls("fossa", "eossa"),
    ),
    Rule(
        "`cadzow` on complex data", lambda f: f.has("complex") and f.calls("cadzow", correct=True)
    ),
    Rule('`eossa(subspace="row")`', lambda f: f.calls("eossa", subspace="row")),
    Rule(
        "`parestimate` on circular data",
        lambda f: f.has("circular") and f.calls("parestimate", "eossa", subspace="column"),
    ),
    Rule(
        "`reverse` in MSSA forecasts",
        lambda f: f.kind == "mssa" and f.calls("rforecast", reverse=True),
    ),
    Rule(
        "MSSA forecasts after an oblique method",
        lambda f: f.kind == "mssa" and f.is_refined and f.calls(*_FORECASTS),
    ),
    Rule("`igapfill` on MSSA", lambda f: f.kind == "mssa" and f.calls("igapfill")),
    Rule("`igapfill` with `wmask`", lambda f: f.has("wmask") and f.calls("igapfill")),
    Rule("`contributions` with weights", lambda f: f.has("weights") and f.calls("contributions")),
    Rule("Toeplitz components past `neig`", lambda f: f.kind == "toeplitz-ssa" and f.passes_neig),
    Rule(
        "exactly on a bound of `freq_bins`",
        lambda f: f.calls("grouping_auto_pgram") and f.has_frequency_on_a_bound,
    ),
    Rule(
        "`parestimate` by rows with a column projector",
        lambda f: (
            "column_projector" in f.arguments
            and f.calls("parestimate", subspace="row")
            and f.options.get("solve_method") != "ls"
        ),
    ),
    Rule("`iossa` and `fossa` on dependent vectors", lambda f: f.refines_dependent_vectors),
    Rule("`iossa` whose groups collapse", lambda f: f.calls("iossa") and f.collapses),
]


def known_difference(call: Call, got: Outcome) -> str | None:
    """The row of the first rule that fits both the call and the way in which Rssa differs."""
    facts = Facts(call)
    for row, applies, error in RULES:
        fits = error and re.search(error, got.message) if isinstance(got, Failure) else not error
        if fits and applies(facts):
            return row
    return None
