"""Poteshkin's Table 1.1: the error of the reconstructed signal in Toeplitz MSSA."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from benchmarks.published import Figure, near
from rssa_py import reconstruct, ssa

n = np.arange(1, 72)
SIGNALS = {
    1: [30 * np.cos(2 * np.pi * n / 12), 20 * np.cos(2 * np.pi * n / 12)],
    2: [30 * np.cos(2 * np.pi * n / 12), 20 * np.cos(2 * np.pi * n / 8)],
    3: [1.2 * n, 0.8 * n],
}
# The thesis omits that its first two methods see the first channel alone.
METHODS: dict[str, dict[str, Any]] = {
    "SSA": {"kind": "1d-ssa"},
    "Toeplitz SSA": {"kind": "toeplitz-ssa"},
    "MSSA": {"kind": "mssa"},
    "Sum": {"kind": "toeplitz-mssa"},
    "Block": {"kind": "toeplitz-mssa", "toeplitz": "block"},
}
WINDOWS = (12, 24, 36, 48, 60)
TABLE = {
    (1, "SSA"): (3.25, 2.01, 2.00, 2.01, 3.25),
    (1, "Toeplitz SSA"): (3.20, 1.87, 1.63, 1.59, 1.67),
    (1, "MSSA"): (3.18, 1.83, 1.59, 1.47, 2.00),
    (1, "Sum"): (3.17, 1.75, 1.44, 1.32, 1.33),
    (1, "Block"): (1.39, 1.26, 1.25, 1.33, 1.97),
    (2, "MSSA"): (6.91, 3.77, 3.07, 2.88, 3.84),
    (2, "Sum"): (6.88, 3.65, 2.64, 2.37, 2.27),
    (2, "Block"): (4.47, 3.67, 3.22, 3.23, 3.80),
    (3, "SSA"): (3.65, 2.08, 1.96, 2.08, 3.65),
    (3, "Toeplitz SSA"): (3.33, 2.43, 3.74, 7.84, 16.29),
    (3, "MSSA"): (3.42, 1.94, 1.63, 1.57, 2.27),
    (3, "Sum"): (3.32, 2.24, 3.04, 5.91, 11.95),
    (3, "Block"): (12.55, 6.18, 2.97, 1.78, 1.97),
}
# The cell that tells Block from the misprint in the thesis, and one for Sum.
QUICK = {(2, "Block", 48): 1500, (2, "Sum", 36): 300}


def figures(quick: bool) -> Iterator[Figure]:
    random = np.random.default_rng(1)
    for (case, method), row in TABLE.items():
        for L, printed in zip(WINDOWS, row, strict=True):
            if not (runs := QUICK.get((case, method, L), 0) if quick else 1000):
                continue
            truth = np.transpose(SIGNALS[case][: 2 if "mssa" in METHODS[method]["kind"] else 1])
            group, errors = ["1:4" if case == 2 else "1:2"], []
            for _ in range(runs):
                s = ssa(truth + 5 * random.normal(size=truth.shape), L, **METHODS[method])
                errors.append(np.mean((reconstruct(s, group).F1 - truth) ** 2))
            allowed = 0.04 + 4 * np.std(errors) / np.sqrt(runs)
            yield near(
                "Poteshkin, Table 1.1",
                f"case {case}, {method}, L = {L}",
                printed,
                np.mean(errors),
                printed,
                allowed,
            )
