import numpy as np
import pytest

from rssa_py import hmatr, ts
from tests.reference import assert_close, noise, trajectory


@pytest.mark.parametrize("dtype", [float, complex])
def test_an_entry_matches_its_definition(dtype):
    x = noise(50, dtype=dtype)
    h = hmatr(x, B=20, T=15, L=8, neig=3)
    U, test = np.linalg.svd(trajectory([x[4:25]], 8))[0][:, :3], trajectory([x[30:45]], 8)
    assert h.shape == (35, 30)
    assert_close(h[30, 4], 1 - (np.linalg.norm(U.conj().T @ test) / np.linalg.norm(test)) ** 2)


@pytest.mark.parametrize("dtype", [float, complex])
@pytest.mark.parametrize(
    "size", [np.exp(-np.arange(800) / 12), np.where(np.arange(800) == 790, 1e20, 1)]
)
def test_a_quiet_stretch_is_not_swamped_by_a_loud_one(size, dtype):
    x = size * noise(800, dtype=dtype)
    h = hmatr(x, B=750, T=100, L=80, neig=1)
    U, test = np.linalg.svd(trajectory([x[:751]], 80))[0][:, :1], trajectory([x[650:750]], 80)
    assert_close(h[650, 0], 1 - (np.linalg.norm(U.conj().T @ test) / np.linalg.norm(test)) ** 2)


def test_the_table_has_the_dates_of_the_starts():
    table = hmatr(ts(noise(40), 2000, 4), B=12, T=10, neig=2).to_frame()
    assert (table.shape, table.index[4].year) == ((30, 28), 2001)


@pytest.mark.parametrize(
    ("options", "message"),
    [({"B": 40}, "do not fit"), ({"neig": 6}, "neig <= 5"), ({"neig": 1, "knd": 1}, "'kind'")],
)
def test_refusals(options, message):
    with pytest.raises((ValueError, TypeError), match=message):
        hmatr(noise(40), **options)
