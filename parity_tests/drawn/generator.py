"""The table of functions that are drawn, and the call that a seed and a number stand for."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from parity_tests.drawn import bare, options, readings
from parity_tests.drawn.call import Call
from parity_tests.drawn.data import Dice
from parity_tests.drawn.readings import plain
from parity_tests.drawn.settings import KINDS, SERIES, VARIANTS, Setting, draw_setting

_SIZES = {"tiny": 14, "small": 77, "medium": 7, "long": 1.6, "large": 0.3}
_UNBROKEN = ("projectors", "weights")
_WHOLE_WINDOW = ("circular", *_UNBROKEN)
_ENDS = ("missing ends",)
_ONE_REAL = {"1d-ssa": 3, "toeplitz-ssa": 1}
_REAL = {kind: weight for kind, weight in SERIES.items() if kind != "cssa"}
_GAPPED = {kind: KINDS[kind] for kind in VARIANTS["gaps"]}
_OBLIQUE = {"iossa": options.iossa, "fossa": options.fossa, "eossa": options.eossa}


@dataclass(frozen=True)
class Function:
    #: How often it is drawn, beside the others.
    weight: int
    draw: Callable[..., dict]
    read: Callable | None = None
    #: The kinds of decomposition that it takes. With none, it takes data.
    kinds: dict[str, float] = field(default_factory=lambda: KINDS)
    variants: tuple[str, ...] = tuple(VARIANTS)
    needs: tuple[str, ...] = ()
    #: The chance that oblique methods come first.
    refined: float = 0
    #: The chance that the data is made to have no noise.
    exact: float = 0
    #: Whether the reference takes many SVDs, so that large data would be too slow.
    iterates: bool = False
    in_rssa: bool = True


def _first(dice: Dice, s: Setting) -> dict:
    count = s.depth if dice.chance(0.5) else len(options.leading(dice, s))
    return {"count": min(count, s.arguments.get("neig", count))}


def _several(dice: Dice, s: Setting) -> dict:
    return options.groups(dice, s, least=2)


def _stages(dice: Dice, s: Setting) -> dict:
    return {"groups": sorted((options.group(dice, s) for _ in range(5)), key=max)}


def _relation(dice: Dice, s: Setting) -> dict:
    return {"groups": [options.group(dice, s, 10)], "reverse": dice.chance(0.3)}


def _roots(dice: Dice, s: Setting) -> dict:
    """The roots of a long polynomial are beyond R's ``polyroot``."""
    return _relation(dice, s) | {
        "method": "polyroot" if s.shape[0] < 20 and dice.chance(0.5) else "companion"
    }


def _other_data(dice: Dice, s: Setting) -> dict:
    return {"Fs": [options.like_the_data(dice, s) for _ in range(dice.whole(2, 3))]}


def _refined_groups(dice: Dice, s: Setting) -> dict:
    return {"groups": [[2], [1, 2]]} if dice.chance(0.2) else {}


def _predict(dice: Dice, s: Setting) -> dict:
    return options.forecast(dice, s) | {"method": dice.pick("recurrent", "vector")}


def _forecast(dice: Dice, s: Setting) -> dict:
    if dice.chance(0.5):
        return options.with_interval(dice, s, "h")
    method = dice.pick("recurrent", "vector")
    return {"groups": [options.group(dice, s, 10)], "h": dice.whole(1, 20), "method": method}


def _by_wcor(dice: Dice, s: Setting) -> dict:
    return options.by_correlation(dice, s) | {"grouping_method": "wcor"}


def _chain(first: str, then: str, draw: Callable[..., dict], **limits) -> dict[str, Function]:
    def both(dice: Dice, s: Setting) -> dict:
        found, N = draw(dice, s), len(s.arguments["x"])
        found |= {"groups": [options.leading(dice, s)]} if "groups" in found else {}
        L = dice.whole(3, min(N // 2, 200))
        return found | {"L": L, "count": dice.whole(1, min(L - 1, s.rank))}

    read = readings.chain(first, then)
    return {
        f"{first}, ssa, {then}": Function(1, both, read, {"1d-ssa": 1}, iterates=True, **limits)
    }


_forecasts = {"kinds": SERIES, "variants": _UNBROKEN + _ENDS, "refined": 0.15}
_recurrences = {"kinds": SERIES, "variants": _WHOLE_WINDOW + _ENDS, "refined": 0.15}
_bootstrap = {"kinds": _ONE_REAL, "variants": _UNBROKEN, "iterates": True}
_table = readings.bootstrap("bforecast")
_orthonormal = {"kinds": {"1d-ssa": 1}, "variants": (), "in_rssa": False}
FUNCTIONS = {
    "ssa": Function(8, _first, readings.components),
    "decompose": Function(
        1, lambda dice, s: {"neig": dice.whole(1, s.depth)}, readings.deferred, needs=("deferred",)
    ),
    "reconstruct": Function(12, options.groups, readings.reconstruction, refined=0.1),
    "reconstruct by default": Function(
        1, lambda dice, s: {}, readings.reconstruction, needs=("neig",)
    ),
    "reconstruct in stages": Function(3, _stages, readings.in_stages),
    "residuals": Function(3, options.groups, refined=0.1),
    "wcor": Function(5, _several, refined=0.15),
    "wcor of other data": Function(1, _other_data, plain("wcor")),
    "wnorm": Function(2, lambda dice, s: {}),
    "contributions": Function(3, lambda dice, s: {"idx": options.group(dice, s)}, refined=0.1),
    "frobenius_cor": Function(2, _several, refined=0.7),
    "owcor": Function(3, _refined_groups, refined=1),
    "lrr": Function(3, _relation, **_recurrences),
    "roots": Function(2, _roots, readings.characteristic_roots, **_recurrences, iterates=True),
    "rforecast": Function(9, options.rforecast, **_recurrences),
    "vforecast": Function(8, options.vforecast, **_forecasts),
    "predict": Function(2, _predict, kinds=_REAL, variants=_UNBROKEN),
    "predict with an interval": Function(
        1,
        partial(options.with_interval, horizon="len"),
        readings.bootstrap("predict"),
        exact=0.5,
        **_bootstrap,
    ),
    "forecast": Function(2, _forecast, readings.forecast_record, exact=0.3, **_bootstrap),
    "bforecast": Function(2, options.bforecast_in_full, _table, exact=0.5, **_bootstrap),
    "parestimate": Function(7, options.esprit, readings.parameters, refined=0.1),
    "parestimate by pairs": Function(2, options.pairs, readings.parameters, _REAL, _UNBROKEN),
    "gapfill": Function(
        5,
        options.gapfill,
        None,
        {"1d-ssa": 6, "mssa": 2, "cssa": 1},
        ("mask", *_WHOLE_WINDOW, *_ENDS),
        ("gaps",),
    ),
    "igapfill": Function(5, options.igapfill, kinds=_GAPPED, needs=("gaps",), iterates=True),
    "cadzow": Function(5, options.cadzow, iterates=True),
    **{
        name: Function(5, draw, readings.refinement(name), refined=0.1, iterates=name == "iossa")
        for name, draw in _OBLIQUE.items()
    },
    "grouping_auto_wcor": Function(3, _by_wcor, readings.grouping("grouping_auto", "wcor")),
    "grouping_auto_pgram": Function(
        3,
        options.by_frequency,
        readings.grouping("grouping_auto_pgram", "contributions"),
        _ONE_REAL,
        _UNBROKEN,
    ),
    **_chain("cadzow", "parestimate", options.cadzow, variants=_WHOLE_WINDOW),
    **_chain("igapfill", "vforecast", options.igapfill, variants=(), needs=("gaps",)),
    **_chain("residuals", "rforecast", options.groups, variants=_WHOLE_WINDOW),
    "hmatr": Function(2, bare.hmatr, kinds={}, iterates=True),
    "hankel": Function(1, bare.hankel, kinds={}),
    "wnorm of a series": Function(1, bare.wnorm, plain("wnorm"), {}),
    "wcor_default": Function(1, bare.wcor_default, kinds={}),
    "lrr of a basis": Function(1, bare.lrr, plain("lrr"), {}),
    "summarize_gaps": Function(1, bare.summarize_gaps, readings.gap_table, {}),
    "hmatmul": Function(1, bare.hmatmul, readings.products("h"), {}),
    "hbhmatmul": Function(1, bare.hbhmatmul, readings.products("hbh"), {}),
    "tmatmul": Function(1, bare.tmatmul, readings.products("t"), {}),
    "bforecast with a seed": Function(
        1, options.seeded_bforecast, _table, in_rssa=False, **_bootstrap
    ),
    "rforecast with newdata": Function(1, options.with_newdata, plain("rforecast"), **_orthonormal),
    "vforecast with newdata": Function(1, options.with_newdata, plain("vforecast"), **_orthonormal),
    "ssa_filter": Function(
        1,
        lambda dice, s: {"groups": [options.group(dice, s)]},
        readings.filter_coefficients,
        **_orthonormal,
    ),
    "cissa": Function(1, bare.cissa, readings.bands("cissa"), {}, in_rssa=False),
    "fourier": Function(1, bare.fourier, readings.bands("fourier"), {}, in_rssa=False),
    "gssa": Function(1, bare.gssa, readings.tapered, {}, in_rssa=False),
}
#: Call numbers run through this list, so any stretch of its length has every function.
ROUND = [name for name, function in FUNCTIONS.items() for _ in range(function.weight)]


def draw_call(seed: int, number: int) -> Call:
    """The same call every time, whatever was drawn before."""
    name, dice = ROUND[number % len(ROUND)], Dice(seed, number)
    function, size = FUNCTIONS[name], dice.weighted(_SIZES)
    read, refined = function.read or plain(name), dice.chance(function.refined)
    if size == "large" and (function.iterates or refined or name in _OBLIQUE or not function.kinds):
        size = "medium"
    if not function.kinds:
        return Call(name, read, function.draw(dice, size))
    kind = dice.weighted(function.kinds)
    offered = [variant for variant in function.variants if kind in VARIANTS[variant]]
    variants = {*function.needs, *(variant for variant in offered if dice.chance(0.13))}
    if "weights" in variants and len(variants) > 1 and dice.chance(0.7):
        # Rssa has no answer to most of these.
        variants.remove("weights")
    setting = draw_setting(dice, kind, size, variants, dice.chance(function.exact))
    methods = [dice.pick(*_OBLIQUE) for _ in range(dice.pick(1, 1, 1, 2) if refined else 0)]
    refinements = [(method, _OBLIQUE[method](dice, setting)) for method in methods]
    return Call(name, read, function.draw(dice, setting), setting, refinements)
