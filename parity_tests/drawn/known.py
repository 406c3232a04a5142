"""Where Rssa is known to differ: each rule says, from the call alone, whether it applies.

A rule only names a cause. It never excuses rssa_py, which must match the dense reference.
"""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from parity_tests.drawn.call import Call
from parity_tests.drawn.dense.decomposition import flat
from parity_tests.drawn.facts import Facts, numbers
from parity_tests.drawn.outcomes import Failure, Outcome, Reference


class Rule(NamedTuple):
    #: Words of the row of docs/differences.md that states it.
    row: str
    applies: Callable[[Facts], bool]
    #: A pattern for the error that Rssa stops with. Without one it returns other numbers.
    error: str | None = None
    #: A pattern for the only arrays that may differ.
    arrays: str | None = None
    #: The call that Rssa answers in place of the given one.
    instead: Callable[[Call], Call] | None = None

    def describes(self, got: Outcome, reference: Reference) -> bool:
        if isinstance(got, Failure):
            return bool(self.error and re.search(self.error, got.message))
        if self.arrays and not isinstance(reference.outcome, Failure):
            right = {p: array for p, array in reference.outcome.items() if re.match(self.arrays, p)}
            return reference.accepts({**got, **right})
        return not self.error and not self.arrays

    def explains(self, call: Call, got: Outcome, reference: Reference) -> bool:
        return (
            self.describes(got, reference)
            and self.applies(Facts(call))
            and (not self.instead or Reference(self.instead(call)).accepts(got))
        )


def _forward(call: Call) -> Call:
    return replace(call, options={**call.options, "reverse": False})


def _real_part(call: Call) -> Call:
    """The real part is decomposed, but the data is kept whole."""
    x = call.arguments["x"]

    def read(lib, s, **options):
        return call.read(lib, replace(s, values=flat(x)), **options)

    real = [y.real for y in x] if isinstance(x, list) else x.real
    return replace(call.with_arguments(x=real), read=read)


_FURTHER = "Methods on further kinds"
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
            f.is_array
            and (f.has("circular") or f.is_shaped)
            and f.calls("iossa", *_CORRELATIONS)
            and f.covers_every_point
        ),
        "non-conformable",
    ),
    Rule(
        "`eossa` on MSSA",
        lambda f: f.kind == "mssa" and f.calls("eossa") and (f.is_ragged or f.is_shaped),
        "dimension indices",
    ),
    Rule(
        "`eossa` on a series with `wmask`",
        lambda f: (
            f.kind == "1d-ssa"
            and f.is_shaped
            and (f.calls("eossa", subspace="row") or (f.has("wmask") and f.calls("eossa")))
        ),
        "dimension indices",
    ),
    Rule(
        "`fossa` and `eossa` on complex data",
        lambda f: f.has("complex") and f.calls("fossa", "eossa"),
        "k exceeds|non-conformable",
    ),
    Rule(
        "`igapfill` on MSSA",
        lambda f: f.kind == "mssa" and f.calls("igapfill"),
        "number of subscripts|'list' object",
    ),
    Rule(
        "Complex channels and images",
        lambda f: f.has("complex") and f.calls("igapfill"),
        r"invalid 'type' \(complex",
    ),
    Rule(
        "`rforecast` of MSSA by rows",
        lambda f: f.passes_neig and f.calls("rforecast", direction="row", base="original"),
        "out of bounds",
    ),
    Rule("`normalize_roots` with `dimensions`", lambda f: f.normalizes_other_axes, "out of bounds"),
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
        lambda f: f.kind == "mssa" and f.options.get("normalize_roots") in (True, [True]),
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
        lambda f: f.is_array and 0 in f.shifts,
        "dimension is zero",
    ),
    Rule(
        "on channels with missing ends",
        lambda f: (
            f.has("missing ends")
            and (f.calls("iossa", "cadzow", "igapfill") or f.calls("gapfill", base="reconstructed"))
        ),
        "missing value where|classify.gaps|do not match the length",
    ),
    Rule(
        "`igapfill` with `wmask`",
        lambda f: f.has("wmask") and f.calls("igapfill"),
        "nrow.*projector",
    ),
    Rule('`eossa(subspace="row")`', lambda f: f.calls("eossa", subspace="row"), "singular matrix"),
    Rule(
        "on a polygon with a straight corner",
        lambda f: f.calls("parestimate", method="pairs"),
        "mres > 0.3",
    ),
    Rule(
        "`iossa` and `fossa` on dependent vectors",
        lambda f: f.refines_dependent_vectors,
        "infinite or missing|singular",
    ),
    Rule(
        "Components of a projection past min(L, K)",
        lambda f: f.has("projectors") and f.options == {},
        "too huge",
    ),
    Rule(
        "`iossa` whose groups collapse",
        lambda f: f.calls("iossa") and f.collapses,
        "infinite or missing|singular",
    ),
    Rule(
        "ESPRIT whose vectors do not determine the shift",
        lambda f: f.calls("parestimate", "eossa") and f.has_no_shift_matrix,
    ),
    Rule(
        "`rforecast` with a row projector on a circle",
        lambda f: f.has("circular") and "row_projector" in f.arguments and f.calls("rforecast"),
    ),
    Rule(
        "Complex channels and images",
        lambda f: f.has("complex") and f.kind != "cssa",
        instead=_real_part,
    ),
    Rule(
        "Complex channels and images",
        lambda f: (
            f.has("complex")
            and f.kind == "mssa"
            and f.calls("rforecast", base="original", direction="row")
        ),
    ),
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
        instead=_forward,
    ),
    Rule(
        "`reverse` in MSSA forecasts",
        lambda f: f.kind == "mssa" and f.has("complex") and f.calls("rforecast", reverse=True),
        instead=lambda call: _real_part(_forward(call)),
    ),
    Rule(
        "MSSA forecasts after an oblique method",
        lambda f: (
            f.kind == "mssa"
            and f.is_refined
            and (f.calls("vforecast") or f.calls("rforecast", direction="row"))
        ),
    ),
    Rule("`igapfill` on MSSA", lambda f: f.kind == "mssa" and f.calls("igapfill")),
    Rule("`igapfill` with `wmask`", lambda f: f.has("wmask") and f.calls("igapfill")),
    Rule("`contributions` with weights", lambda f: f.has("weights") and f.calls("contributions")),
    Rule("tau of `iossa`", lambda f: f.has("weights") and f.calls("iossa"), arrays="/tau"),
    Rule(
        '`pairing_method="memp"`',
        lambda f: f.calls("parestimate", pairing_method="memp"),
        arrays="/products",
    ),
    Rule("`normalize_roots` with `dimensions`", lambda f: f.normalizes_other_axes),
    Rule(
        "ESPRIT and recurrences on left vectors within 1e-7",
        lambda f: (
            f.has("projectors")
            and f.calls("parestimate", "lrr", "roots", "gapfill")
            and f.spans_dependent_vectors
        ),
    ),
    Rule("A multiple root in ESPRIT", lambda f: f.calls("parestimate") and f.has_a_multiple_root),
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


def known_difference(call: Call, got: Outcome, reference: Reference) -> str | None:
    """The row of the first rule that fits both the call and the way in which Rssa differs."""
    return next((rule.row for rule in RULES if rule.explains(call, got, reference)), None)
