"""Drawn arguments of the methods, for a decomposition of a given setting."""

import numpy as np

from parity_tests.drawn.data import Dice
from parity_tests.drawn.dense.decomposition import span
from parity_tests.drawn.settings import Setting

_LINKAGES = ("complete", "single", "average", "mcquitty", "ward.D", "ward.D2", "median", "centroid")


def leading(dice: Dice, s: Setting, least: int = 1) -> list[int]:
    """The first few components, most often those of the signal."""
    count = s.rank if "ties" in s.variants else dice.pick(s.rank, s.rank, dice.whole(1, 8))
    return list(range(1, max(least, min(count, s.depth, min(s.shape) - 1)) + 1))


def group(dice: Dice, s: Setting, most: int = 30) -> list[int]:
    if dice.chance(0.5) or "ties" in s.variants:
        return leading(dice, s)
    depth = min(s.depth, dice.pick(6, 6, most))
    return dice.some(depth, dice.whole(1, min(5, min(s.shape) - 1)))


def groups(dice: Dice, s: Setting, least: int = 1, most: int = 30) -> dict:
    found = [group(dice, s, most) for _ in range(dice.whole(least, 3))]
    if dice.chance(0.15):
        return {"groups": dict(zip(("trend", "season", "rest"), found, strict=False))}
    return {"groups": found}


def like_the_data(dice: Dice, s: Setting) -> np.ndarray | list[np.ndarray]:
    """Other numbers in its form and on its scale, with its missing ends but without its gaps."""
    x = s.arguments["x"]
    if "mssa" not in s.kind:
        return s.scale * dice.normal(*x.shape)
    channels = x if isinstance(x, list) else x.T
    found = [np.where(span(y), s.scale * dice.normal(len(y)), np.nan) for y in channels]
    return found if isinstance(x, list) else np.column_stack(found)


def forecast(dice: Dice, s: Setting) -> dict:
    options = groups(dice, s, most=10) | {
        "len": dice.pick(1, 2, dice.whole(3, 30), dice.whole(3, 90))
    }
    return options | ({"direction": dice.pick("row", "column")} if "mssa" in s.kind else {})


def vforecast(dice: Dice, s: Setting) -> dict:
    return forecast(dice, s) | {"only_new": dice.chance(0.7) or "missing ends" in s.variants}


def rforecast(dice: Dice, s: Setting) -> dict:
    options = vforecast(dice, s) | {"base": dice.pick("reconstructed", "original")}
    return options | ({"reverse": True} if dice.chance(0.05 if "mssa" in s.kind else 0.3) else {})


def with_newdata(dice: Dice, s: Setting) -> dict:
    return vforecast(dice, s) | {"newdata": s.scale * dice.normal(dice.whole(1, 40))}


def bforecast(dice: Dice, s: Setting) -> dict:
    whole = not s.noise and s.rank <= min(s.depth, min(s.shape) - 1) and "toeplitz" not in s.kind
    whole &= "projectors" not in s.variants
    return {
        "groups": [list(range(1, s.rank + 1)) if whole else leading(dice, s)],
        "len": dice.whole(2, 12),
        "R": dice.whole(2, 5),
        "level": dice.pick([0.95], [0.8, 0.95]),
        "type": dice.pick("recurrent", "vector"),
        "interval": dice.pick("confidence", "prediction"),
        "only_intervals": not whole,
    }


def bforecast_in_full(dice: Dice, s: Setting) -> dict:
    return bforecast(dice, s) | {"only_new": dice.chance(0.7)}


def with_interval(dice: Dice, s: Setting, horizon: str) -> dict:
    """The arguments of `bforecast`, under the names that `predict` and `forecast` give them."""
    names = {"type": "method", "len": horizon}
    return {names.get(name, name): value for name, value in bforecast(dice, s).items()}


def seeded_bforecast(dice: Dice, s: Setting) -> dict:
    return bforecast_in_full(dice, s) | {"only_intervals": False, "seed": dice.whole(0, 99)}


def _shifts(dice: Dice, s: Setting, by_rows: float) -> dict:
    options = {"subspace": "row" if dice.chance(by_rows) else "column"}
    options["solve_method"] = dice.pick("ls", "tls")
    if s.axes == 1:
        return options
    if dice.chance(0.2):
        return options | {"dimensions": dice.some(s.axes, dice.whole(1, s.axes))}
    return options | {"beta": dice.pick(8, 3, 0.4, dice.normal(s.axes - 1).tolist())}


def esprit(dice: Dice, s: Setting) -> dict:
    options = {"groups": [group(dice, s, 10)]} | _shifts(dice, s, 0.4)
    if s.axes > 1:
        options["pairing_method"] = dice.pick("diag", "diag", "memp")
    normalize = dice.pick(dice.chance(0.5), [dice.chance(0.5) for _ in range(s.axes)])
    return options | ({"normalize_roots": normalize} if dice.chance(0.3) else {})


def pairs(dice: Dice, s: Setting) -> dict:
    first = dice.whole(1, min(s.depth - 1, 6))
    subspace = dice.pick("column", "column", "row")
    return {"groups": [[first, first + 1]], "method": "pairs", "subspace": subspace}


def _stopping(dice: Dice, s: Setting) -> dict:
    most = {"tiny": 40, "small": 25}.get(s.size, 5)
    options = {"maxiter": dice.whole(1, most), "tol": s.scale * dice.pick(1e-6, 1e-3, 1e-2)}
    real = "complex" not in s.variants
    return options | ({"norm": np.linalg.norm} if real and dice.chance(0.2) else {})


def cadzow(dice: Dice, s: Setting) -> dict:
    return {"rank": len(leading(dice, s)), "correct": dice.chance(0.5)} | _stopping(dice, s)


def gapfill(dice: Dice, s: Setting) -> dict:
    options = groups(dice, s, most=8) | {"base": dice.pick("original", "reconstructed")}
    if s.kind != "mssa" and dice.chance(0.45):
        return options | {"method": "simultaneous"}
    return options | ({"alpha": dice.real(0, 1)} if dice.chance(0.3) else {})


def igapfill(dice: Dice, s: Setting) -> dict:
    options = groups(dice, s, most=8) | {"base": dice.pick("original", "original", "reconstructed")}
    fill = dice.pick(s.scale * 0.7, like_the_data(dice, s))
    return options | _stopping(dice, s) | ({"fill": fill} if dice.chance(0.35) else {})


def _nested(dice: Dice, s: Setting) -> list[int]:
    chosen = leading(dice, s, least=2)
    return chosen[1:] if len(chosen) > 3 and dice.chance(0.25) else chosen


def iossa(dice: Dice, s: Setting) -> dict:
    chosen = _nested(dice, s)
    if dice.chance(0.2):
        chosen = dice.random.permutation(chosen).tolist()
    cuts = sorted(dice.some(len(chosen) - 1, dice.pick(1, 1, 2)))
    options = {"nested_groups": [part.tolist() for part in np.split(np.array(chosen), cuts)]}
    options |= {"kappa": dice.pick(2, 2, 1.2, 4, None), "kappa_balance": dice.pick(0.5, 0.5, 0.2)}
    stopping = _stopping(dice, s)
    return options | stopping | {"maxiter": min(stopping["maxiter"], dice.pick(4, 12))}


def fossa(dice: Dice, s: Setting) -> dict:
    options = {"nested_groups": _nested(dice, s), "normalize": dice.chance(0.5)}
    options["gamma"] = dice.pick(np.inf, dice.real(0.5, 10))
    filters = [[1, -2, 1], dice.normal(2).tolist(), [[-1, 1], dice.normal(2).tolist()]]
    filters += [dice.normal(2, 2)] if s.axes == 2 else []
    return options | ({"filter": dice.pick(*filters)} if dice.chance(0.6) else {})


def eossa(dice: Dice, s: Setting) -> dict:
    chosen = _nested(dice, s)
    options = {
        "nested_groups": chosen,
        "k": dice.whole(min(2, len(chosen) - 1), (len(chosen) + 1) // 2),
    }
    return options | _shifts(dice, s, 0.15) | ({"dimensions": 1} if s.kind == "mssa" else {})


def by_correlation(dice: Dice, s: Setting) -> dict:
    count = dice.whole(2, min(s.depth, 14))
    chosen = sorted(dice.some(max(2, min(s.depth, count + 2)), count))
    return {"groups": chosen, "nclust": dice.whole(1, count), "method": dice.pick(*_LINKAGES)}


def by_frequency(dice: Dice, s: Setting) -> dict:
    bounds = sorted(dice.real(0.01, 0.49) for _ in range(dice.whole(2, 4)))
    named = {"slow": bounds[0], "fast": (dice.real(0, bounds[0]), bounds[-1])}
    bins = dice.pick(bounds, bounds, named, dice.whole(2, 6))
    each = [dice.real(0.05, 0.6) for _ in range(bins if isinstance(bins, int) else len(bins))]
    return {
        "groups": list(range(1, dice.whole(2, min(s.depth, 10)) + 1)),
        "base": dice.pick("series", "eigen", "factor"),
        "freq_bins": bins,
        "threshold": dice.pick(0, 0, each[0], each),
        "method": dice.pick("constant", "linear"),
    }
