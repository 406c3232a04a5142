"""Finding and filling gaps."""

from typing import Any

import numpy as np
import pandas as pd

from parity_tests.cases.common import (
    FIVE,
    VARIANTS,
    case,
)
from parity_tests.inputs import (
    gapped,
    image,
    signal,
)


def with_gaps_at_the_ends() -> np.ndarray:
    x = gapped()
    x[[0, 1, 86]] = np.nan
    return x


@case(base=["original", "reconstructed"], method=["sequential", "simultaneous"])
def subspace_filling(lib: Any, base: str, method: str) -> Any:
    s = lib.ssa(pd.Series(with_gaps_at_the_ends(), index=1990 + np.arange(90) / 4), 15)
    return lib.gapfill(s, [FIVE], base, method)


@case()
def filling_options(lib: Any) -> Any:
    x = signal(90)
    x[30:50] = np.nan
    s = lib.ssa(x, 14)
    return lib.gapfill(s, [[1], FIVE], alpha=0.3), lib.gapfill(s, [FIVE], method="simultaneous")


@case(variant=["channel-gaps", "circle-gaps", "centred-gaps", "mask"])
def variant_filling(lib: Any, variant: str) -> Any:
    return lib.gapfill(VARIANTS[variant](lib), [FIVE])


@case(base=["original", "reconstructed"], variant=["gaps", "circle-gaps", "centred-gaps"])
def iterative_filling(lib: Any, base: str, variant: str) -> Any:
    return lib.igapfill(VARIANTS[variant](lib), [[1, 4, 5]], base=base, maxiter=20)


@case()
def iterative_filling_options(lib: Any) -> Any:
    s = VARIANTS["gaps"](lib)
    return lib.igapfill(s, [FIVE], 2.5, maxiter=2), lib.igapfill(
        s, [FIVE], signal(90), 1e-3, norm=np.linalg.norm
    )


@case(shape=["series", "image"])
def filling_where_no_window_fits(lib: Any, shape: str) -> Any:
    x, L = (signal(90), 30) if shape == "series" else (image(14, 11), (4, 3))
    x.ravel()[3::5] = np.nan
    return lib.igapfill(lib.ssa(x, L, force_decompose=False), [FIVE], maxiter=20)


@case()
def filling_an_image(lib: Any) -> Any:
    x = image(14, 11)
    x[6:8, 5] = x[0, 0] = np.nan
    return lib.igapfill(lib.ssa(x, (4, 3)), [FIVE])


@case()
def filling_the_first_channel(lib: Any) -> Any:
    return lib.igapfill(lib.ssa(np.column_stack([gapped(), signal(90)]), 15, kind="mssa"), [FIVE])


@case()
def gap_summary(lib: Any) -> Any:
    words = ["left", "internal", "right", "dense", "sparse"]
    found = lib.summarize_gaps(with_gaps_at_the_ends(), [2, 3, 4, 26, 33])
    return {
        L: np.array([[*np.ravel(gap[:2]), *map(words.index, gap[2:])] for gap in gaps])
        for L, gaps in found.items()
    }
