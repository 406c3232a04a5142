"""The list, and the decompositions that many cases share."""

import functools
from collections.abc import Callable
from typing import Any

import numpy as np

from parity_tests.harness import Case, register
from parity_tests.inputs import deaths, gapped, image, signal, spiral, unequal, white

CASES: list[Case] = []
case = functools.partial(register, CASES)

FIVE, SIX = range(1, 6), range(1, 7)
PARTS = [[1], [2, 3], [4, 5]]
PAIRS = [[1, 2], [3, 4]]

#: A decomposition of each kind, all with the components of `PARTS`.
KINDS: dict[str, Callable[[Any], Any]] = {
    "1d": lambda lib: lib.ssa(signal(80), 30),
    "tall": lambda lib: lib.ssa(signal(80), 55),
    "toeplitz": lambda lib: lib.ssa(signal(80), 24, kind="toeplitz-ssa"),
    "mssa": lambda lib: lib.ssa(deaths(lib), 24),
    "unequal": lambda lib: lib.ssa(unequal(), 24),
}
ONE_SERIES, CHANNELS = ("1d", "tall", "toeplitz"), ("mssa", "unequal")


_ROUND = np.hypot(*(np.indices((16, 14)) - 7)) < 8
_WEIGHTS = {"column_oblique": 1 + white(20) ** 2, "row_oblique": np.arange(41) % 5 + 0.5}

#: A decomposition of each further kind and variant.
VARIANTS: dict[str, Callable[[Any], Any]] = {
    "complex": lambda lib: lib.ssa(spiral(50), 20),
    "image": lambda lib: lib.ssa(image(14, 11), (6, 5)),
    "cube": lambda lib: lib.ssa(image(7, 6, 5)),
    "gaps": lambda lib: lib.ssa(gapped(), 15),
    "mask": lambda lib: lib.ssa(signal(70), 15, mask=np.arange(70) % 33 != 20),
    "holes": lambda lib: lib.ssa(gapped(), wmask=np.arange(16) % 5 != 3),
    "channel-gaps": lambda lib: lib.ssa([gapped(), signal(50, 1)], 15),
    "disc": lambda lib: lib.ssa(image(16, 14), mask=_ROUND, wmask=lib.circle(3)),
    "triangle": lambda lib: lib.ssa(image(12, 11), wmask=lib.triangle(5)),
    "ball": lambda lib: lib.ssa(image(7, 6, 6), wmask=lib.circle(2)),
    "circle": lambda lib: lib.ssa(signal(59), 20, circular=True),
    "circle-gaps": lambda lib: lib.ssa(gapped(), 15, circular=True),
    "circle-toeplitz": lambda lib: lib.ssa(signal(60), 20, circular=True, kind="toeplitz-ssa"),
    "cylinder": lambda lib: lib.ssa(image(12, 11), (5, 4), circular=[True, False]),
    "centred": lambda lib: lib.ssa(signal(60), 20, row_projector=1, column_projector="centering"),
    "polynomials": lambda lib: lib.ssa(signal(60), 20, row_projector="linear", column_projector=1),
    "own-projector": lambda lib: lib.ssa(signal(60), 20, column_projector=white(40).reshape(20, 2)),
    "centred-gaps": lambda lib: lib.ssa(gapped(), 15, row_projector=1, column_projector=2),
    "centred-image": lambda lib: lib.ssa(image(12, 11), row_projector=1, column_projector=1),
    "weights": lambda lib: lib.ssa(signal(60), 20, **_WEIGHTS),
    "weighted-image": lambda lib: lib.ssa(image(9, 8), (4, 5), column_oblique=1 + white(20) ** 2),
}
