import numpy as np
import pytest

from rssa_py.linalg.small import least_squares, orbit, polynomial_at, total_least_squares
from tests.reference import assert_close, noise

STEP = np.linalg.qr(noise(3, 3))[0] * 0.999


@pytest.mark.parametrize("count", [1, 2, 3, 64, 65, 301])
def test_powers_by_doubling_match_powers_one_by_one(count):
    powers = [np.linalg.matrix_power(STEP, k) for k in range(count + 1)]
    rows = noise(count, 3)
    assert_close(orbit(STEP, rows[0], count), [rows[0] @ power for power in powers[1:]], 1e-12)
    assert_close(polynomial_at(rows, STEP), sum(map(np.matmul, rows, powers)), 1e-12)


@pytest.mark.parametrize("solve", [least_squares, total_least_squares])
@pytest.mark.parametrize("smallest", [1, 1e-4])
def test_a_consistent_system_is_solved_exactly(solve, smallest):
    A = np.linalg.qr(noise(20, 3, dtype=complex))[0] * [1, 1, smallest]
    M = noise(3, 3, dtype=complex)
    assert_close(solve(A, A @ M), M)


def test_dependent_columns_are_refused():
    with pytest.raises(np.linalg.LinAlgError):
        least_squares(np.full((4, 2), 0.5), np.ones((4, 2)))
