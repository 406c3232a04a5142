"""Which solver extends a singular value decomposition."""

import math

from rssa_py.linalg.eigenpairs import is_partial
from rssa_py.linalg.operator import LinearMap
from rssa_py.support.limits import limit

# A matrix with more entries is formed only if the vectors asked for are about as large.
_FORMED_ENTRIES = 4_000_000


def estimated_times(matrix: LinearMap, have: int, count: int, *, gram: bool) -> dict[str, float]:
    """Rough nanoseconds to go from `have` to `count` triples, for each solver that applies.

    The matrix is wide. `gram` says whether a Gram matrix can still resolve anything.
    """
    rows, cols = matrix.shape
    steps = min(rows, 12 + 5 * (count - have))
    times = {"lanczos": steps * (100_000.0 + (20 + count) * (rows + cols))}
    if can_form := _fits(rows * cols, count * (rows + cols)):
        times["dense"] = rows * rows * (0.3 * cols + 200) + 15 * rows * cols
    if not gram:
        return times
    forming = rows * cols * (0.03 * rows + 5) if can_form else math.inf
    solving = rows * rows * (0.12 * rows + 70)
    if not have:
        if _fits(rows * rows, count * rows):
            forming = min(forming, 10 * matrix.gram_products * cols)
        if is_partial(rows, count, matrix.dtype):
            solving = rows * rows * (0.03 * rows + 15) + 400 * rows * count
        if count < rows // 4:
            each = 60_000 + (20 + count) * matrix.gram_map_size
            times["implicit gram"] = 150_000 + steps * each + 10 * (count + 1) * cols
    times["gram"] = 150_000 + forming + solving + 10 * count * cols
    return {solver: time for solver, time in times.items() if time < math.inf}


def _fits(entries: int, vector_entries: int) -> bool:
    return entries <= min(max(_FORMED_ENTRIES, 4 * vector_entries), limit("dense_entries"))
