"""Drawn arguments of the functions that take data, not a decomposition."""

import numpy as np

from parity_tests.drawn.data import Dice, holes, signals, with_noise
from parity_tests.drawn.settings import SIZES


def _series(dice: Dice, N: int, is_complex: bool = False) -> np.ndarray:
    return with_noise(dice, signals(dice, [(N,)], is_complex)[0][0], dice.pick(1, 0.3, 0.03))


def _length(dice: Dice, size: str) -> tuple[int, int]:
    """N and L."""
    N = dice.whole(*SIZES[size])
    return N, dice.whole(2, 90 if size == "long" else N - 1)


def hankel(dice: Dice, size: str) -> dict:
    N, L = _length(dice, size)
    return dice.pick({"X": _series(dice, N), "L": L}, {"X": dice.normal(L, N - L + 1)})


def wnorm(dice: Dice, size: str) -> dict:
    N, L = _length(dice, size)
    return {"x": _series(dice, N, dice.chance(0.3)), "L": L}


def wcor_default(dice: Dice, size: str) -> dict:
    N, L = _length(dice, size)
    x = np.column_stack([_series(dice, N) for _ in range(dice.whole(2, 5))])
    return {"x": x} | dice.pick({"L": L}, {"L": L}, {"weights": np.exp(dice.normal(N))})


def lrr(dice: Dice, size: str) -> dict:
    L = _length(dice, size)[1] + 1
    x, raw = dice.normal(L, dice.whole(1, min(L - 1, 8))), dice.chance(0.7)
    basis = x if raw else np.linalg.qr(x)[0]
    return {"x": basis, "reverse": dice.chance(0.5), "orthonormalize": raw}


def summarize_gaps(dice: Dice, size: str) -> dict:
    N = _length(dice, size)[0]
    x = np.where(holes(dice, (N,), (dice.whole(2, N // 3),)), np.nan, dice.normal(N))
    return {"x": x, "L": sorted(dice.some(N // 2, 3))}


def hmatmul(dice: Dice, size: str) -> dict:
    N, L = _length(dice, size)
    return _matrix(dice, _series(dice, N), (L,))


def hbhmatmul(dice: Dice, size: str) -> dict:
    ndim = dice.pick(2, 2, 3)
    shape = [dice.whole(3, 2 * int(SIZES[size][0] ** (0.8 / ndim)) + 4) for _ in range(ndim)]
    return _matrix(dice, dice.normal(*shape), tuple(dice.whole(1, N) for N in shape))


def tmatmul(dice: Dice, size: str) -> dict:
    N, L = _length(dice, size)
    vectors = {"right": dice.normal(L), "left": dice.normal(L)}
    return {"F": _series(dice, N), "L": L, "circular": dice.chance(0.3)} | vectors


def _matrix(dice: Dice, F: np.ndarray, L: tuple) -> dict:
    options = {"F": F, "L": L if len(L) > 1 else L[0], "circular": dice.chance(0.3)}
    moves = F.shape if options["circular"] else np.subtract(F.shape, L) + 1
    masks = {"wmask": np.ones(L, bool), "fmask": np.ones(moves, bool)}
    for name, mask in masks.items():
        if dice.chance(0.3):
            mask.flat[1:] = dice.random.random(mask.size - 1) < 0.7
            options[name] = mask
    rows, columns = (int(mask.sum()) for mask in masks.values())
    return options | {"right": dice.normal(columns), "left": dice.normal(rows)}


def hmatr(dice: Dice, size: str) -> dict:
    """A long base has few starts, so that it stays cheap."""
    B = dice.whole(12, 40) if size in ("tiny", "small") else dice.whole(200, 500)
    N = B + dice.whole(3, 30 if B < 100 else 8)
    L = dice.pick(B // 2, B // 2 + 1, dice.whole(B // 4 + 1, B - 5))
    F = np.concatenate([_series(dice, N - N // 3), _series(dice, N // 3)])
    return {
        "F": F,
        "B": B,
        "T": dice.whole(max(L + 1, N - 40), N - 2),
        "L": L,
        "neig": dice.whole(1, min(6, L // 2, (B + 2 - L) // 2)),
        "kind": dice.pick("1d-ssa", "1d-ssa", "toeplitz-ssa"),
        "svd_method": dice.pick("auto", "auto", "svd", "propack"),
    }


def fourier(dice: Dice, size: str) -> dict:
    bounds = sorted(dice.real(0, 0.5) for _ in range(3))
    bands = {"slow": (0, bounds[0]), "fast": (bounds[1], dice.pick(bounds[2], 0.5))}
    return {"x": _series(dice, min(_length(dice, size)[0], 800)), "bands": bands}


def cissa(dice: Dice, size: str) -> dict:
    N, L = _length(dice, size)
    return fourier(dice, size) | {"x": _series(dice, N), "L": L}


def gssa(dice: Dice, size: str) -> dict:
    N, L = _length(dice, size)
    L, x = min(max(L, 4), N - 3), _series(dice, N)
    return {"x": x, "L": L, "alpha": dice.real(0, 2), "groups": [dice.some(3, dice.whole(1, 3))]}
