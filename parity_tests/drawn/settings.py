"""Drawn arguments of `ssa`: a kind, a size, variants and a solver."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from parity_tests.drawn import dense
from parity_tests.drawn.data import Dice, holes, signals, tied_waves, with_noise
from parity_tests.drawn.dense.trajectory import trajectory

SERIES = {"1d-ssa": 10, "toeplitz-ssa": 3, "mssa": 5, "cssa": 3, "toeplitz-mssa": 0.5}
KINDS = {**SERIES, "2d-ssa": 4, "nd-ssa": 1.5}
_SINGLE = ("1d-ssa", "cssa", "2d-ssa", "nd-ssa")
#: Each variant with the kinds that take it.
VARIANTS = {
    "gaps": (*_SINGLE, "mssa"),
    "mask": _SINGLE,
    "wmask": (*_SINGLE, "mssa"),
    "circular": (*_SINGLE, "toeplitz-ssa"),
    "projectors": _SINGLE,
    "weights": _SINGLE,
    "missing ends": ("mssa",),
}
SOLVERS = {"auto": 8, "svd": 3, "eigen": 2, "nutrlan": 2, "propack": 2}
SOLVERS |= {"rspectra": 0.7, "irlba": 0.7, "rsvd": 0.3, "primme": 0.2}
#: The range of the number of points in a series or an array. Small matrices go to the Gram and
#: dense solvers, medium ones lie on both sides of the switch to Lanczos, long series are cut into
#: tiles under a short window, and large ones reach the limits on what is formed.
SIZES = {"tiny": (8, 24), "small": (25, 130), "medium": (250, 650), "long": (2000, 4500)}
SIZES |= {"large": (2000, 4300)}


class Shape(NamedTuple):
    """A window that each library makes for itself."""

    name: str
    size: int


@dataclass(frozen=True)
class Setting:
    arguments: dict[str, Any]
    size: str
    variants: frozenset[str]
    #: The shape of the trajectory matrix.
    shape: tuple[int, int]
    #: The rank of the signal, the size of the noise beside it, and the scale of both.
    rank: int
    noise: float
    scale: float
    #: How many leading components a call may use.
    depth: int

    @property
    def kind(self) -> str:
        return self.arguments["kind"]

    @property
    def axes(self) -> int:
        return 1 if "mssa" in self.kind else self.arguments["x"].ndim

    @property
    def in_rssa(self) -> bool:
        """Rssa lacks one kind, and refuses or ignores some variants of two others."""
        lacking = {"cssa": set(VARIANTS), "mssa": {"wmask"}}.get(self.kind, set())
        return self.kind != "toeplitz-mssa" and not self.variants & lacking


def draw_setting(dice: Dice, kind: str, size: str, variants: set[str], exact: bool) -> Setting:
    shapes, L = _extent(dice, kind, size, roomy=bool(variants & {"gaps", "mask"}))
    is_complex = kind == "cssa" or (kind in ("mssa", "2d-ssa") and dice.chance(0.04))
    channels, rank = signals(dice, shapes, is_complex)
    noise = 0 if exact else dice.weighted({1: 4, 0.3: 6, 0.03: 4, 1e-4: 1.5, 1e-7: 0.5, 0: 1.5})
    if size == "large":
        # The sensitivity of a doubtful answer would take minutes to measure.
        noise = dice.pick(1, 0.3)
    elif (
        kind == "1d-ssa"
        and not variants
        and min(L[0], shapes[0][0] - L[0]) > 12
        and dice.chance(0.06)
    ):
        period = dice.whole(5, 12)
        L = (L[0] - L[0] % period,)
        shapes = [(shapes[0][0] - shapes[0][0] % period - 1,)]
        x, rank = tied_waves(dice, shapes[0][0], period)
        channels, noise, variants = [x], 0 if exact else dice.pick(0, 1e-9, 1e-3), {"ties"}
    scale = 10.0 ** dice.pick(0, 0, dice.whole(-6, 6))
    channels = [scale * with_noise(dice, x, noise) for x in channels]
    arguments = {
        "kind": kind,
        "L": L[0] if len(L) == 1 else L,
        "svd_method": dice.weighted(SOLVERS),
    }
    window = np.ones(L, bool)
    if "wmask" in variants:
        arguments["wmask"], window = _window(dice, L)
        del arguments["L"]
    elif "weights" not in variants and tuple((np.min(shapes, axis=0) + 1) // 2) == L:
        del arguments["L"]
    if "circular" in variants:
        closed = [True, *(dice.chance(0.6) for _ in L[1:])]
        arguments["circular"] = closed[::-1] if len(L) > 1 else True
    if "gaps" in variants:
        for place in dice.some(len(channels), dice.whole(1, len(channels))):
            x = channels[place - 1]
            x[holes(dice, x.shape, window.shape, ends=kind != "mssa")] = np.nan
    usable = np.concatenate([~np.isnan(x).ravel(order="F") for x in channels])
    if "mask" in variants:
        arguments["mask"] = ~holes(dice, shapes[0], window.shape)
        usable &= arguments["mask"].ravel(order="F")
    closed = arguments.get("circular", False)
    K = int(np.where(closed, shapes, np.subtract(shapes, window.shape) + 1).prod(axis=1).sum())
    shape = (int(window.sum()), K)
    if not usable.all():
        shape = (shape[0], int(usable[trajectory(shapes, window, closed).points].all(axis=0).sum()))
    if min(shape) < (5 if "projectors" in variants else 2):
        return draw_setting(dice, kind, size, variants, exact)
    if "projectors" in variants:
        arguments |= _projectors(dice, window, K)
    if "weights" in variants:
        arguments |= _weights(dice, window.size, K)
    if "missing ends" in variants:
        channels = _padded(dice, channels)
    equal = len({x.shape for x in channels}) == 1
    if kind == "toeplitz-mssa" and equal and shape[1] < 600 and dice.chance(0.7):
        arguments["toeplitz"] = "block"
    if "mssa" not in kind:
        arguments["x"] = channels[0]
    else:
        arguments["x"] = np.column_stack(channels) if equal and dice.chance(0.6) else channels
    depth = min(shape) - (4 if "projectors" in variants else 0)
    # Rssa's iterative solvers refuse to compute nearly all components.
    iterative = arguments["svd_method"] not in ("auto", "svd", "eigen")
    if "deferred" in variants:
        arguments["force_decompose"] = False
    elif "neig" in variants or dice.chance(0.85 if iterative else 0.3):
        arguments["neig"] = dice.whole(min(depth, 4), min(depth // (1 + iterative), 20))
    depth = min(depth, 30 if noise > 1e-6 or "toeplitz" in kind else rank)
    if dice.chance(0.85):
        depth = min(depth, arguments.get("neig", depth))
    variants = frozenset(variants | ({"complex"} if is_complex else set()))
    return Setting(arguments, size, variants, shape, rank, noise, scale, depth)


def _extent(dice: Dice, kind: str, size: str, roomy: bool) -> tuple[list[tuple], tuple]:
    """The shape of each channel and of the window, which is short if it must be `roomy`."""
    N = dice.whole(*SIZES[size])
    if kind in ("2d-ssa", "nd-ssa"):
        ndim = 2 if kind == "2d-ssa" else dice.pick(3, 3, 3, 4)
        side = (N * (2 if size in ("long", "large") else 3)) ** (1 / ndim)
        shape = tuple(max(4, round(side * dice.real(0.7, 1.3))) for _ in range(ndim))
        reach = 0.2 if size == "long" else 0.45 if roomy else 0.8
        if size != "long" and not roomy and dice.chance(0.25):
            return [shape], tuple((n + 1) // 2 for n in shape)
        return [shape], tuple(dice.whole(2, round(reach * n)) for n in shape)
    lengths = [N]
    if "mssa" in kind:
        N = N // 2 if size == "large" else N
        spread = dice.pick(0, N // 2)
        lengths = [N + dice.whole(0, spread) for _ in range(dice.pick(1, 2, 2, 2, 3, 4))]
        N = min(lengths)
    if size == "long":
        L = dice.whole(5, 60)
    elif roomy:
        L = dice.whole(3, N // 3)
    else:
        windows = {(N + 1) // 2: 3, N // 2 + 1: 1}
        windows |= {dice.whole(max(3, N // 8), N // 2 - 1): 5, dice.whole(N // 2 + 2, N - 2): 2}
        L = dice.weighted(windows)
    return [(n,) for n in lengths], (L,)


def _padded(dice: Dice, channels: list[np.ndarray]) -> list[np.ndarray]:
    """Brought to one length by missing values before and after them."""
    N = max(map(len, channels)) + dice.whole(0 if len(set(map(len, channels))) > 1 else 1, 3)
    starts = [dice.pick(0, N - len(x), dice.whole(0, N - len(x))) for x in channels]
    pairs = zip(channels, starts, strict=True)
    return [np.pad(x, (start, N - len(x) - start), constant_values=np.nan) for x, start in pairs]


def _window(dice: Dice, L: tuple) -> tuple[Any, np.ndarray]:
    if len(L) > 1 and min(L) > 2 and dice.chance(0.7):
        shape = dice.pick(Shape("circle", (min(L) + 1) // 2), Shape("triangle", min(L)))
        return shape, getattr(dense, shape.name)(shape.size)(len(L))
    cells = dice.random.random(L) < 0.8
    cells.flat[[0, -1]] = True
    return cells, cells


def _projectors(dice: Dice, window: np.ndarray, K: int) -> dict[str, Any]:
    found = {}
    for name, size in dice.pick(*_sides("column_projector", window.size, "row_projector", K)):
        series = (2, 3, "linear", "quadratic", "qubic", dice.normal(size, 2))
        found[name] = dice.pick(1, "centering", *(series if window.ndim == 1 else ()))
    return found


def _weights(dice: Dice, L: int, K: int) -> dict[str, Any]:
    sides = dice.pick(*_sides("column_oblique", L, "row_oblique", K))
    found = {name: np.exp(dice.normal(size) * dice.pick(0.3, 1.5)) for name, size in sides}
    for weights in found.values():
        if len(weights) > 35 and dice.chance(0.2):
            weights[dice.whole(0, len(weights) - 1)] = 0
    return found


def _sides(left: str, L: int, right: str, K: int) -> list[list[tuple[str, int]]]:
    return [[(left, L)], [(right, K)], [(left, L), (right, K)]]
