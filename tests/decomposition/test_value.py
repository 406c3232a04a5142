"""A decomposition behaves as a value."""

import copy
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from rssa_py import datasets, iossa, reconstruct, residuals, ssa, summary
from rssa_py.embedding.hankel import HankelMatrix
from tests.reference import assert_close, noise, trajectory, two_channels, two_waves


def test_components_are_computed_when_first_needed(monkeypatch):
    products, matmul = [], HankelMatrix.matmul
    monkeypatch.setattr(HankelMatrix, "matmul", lambda *args: products.append(1) or matmul(*args))
    s = ssa(two_waves(20_000) + noise(20_000))
    repr(s)
    assert not products
    reconstruct(s, [[1, 2]])
    first = len(products)
    assert 0 < first < 20
    reconstruct(s, [2, 1])
    assert len(products) == first


def test_the_data_is_copied_in_and_out():
    x = noise(30)
    kept, s = x.copy(), ssa(x)
    x[:] = 0
    s.F[:] = 0
    reconstruct(s).series[:] = 0
    assert np.array_equal(s.F, kept)
    assert_close(s.U * s.sigma @ s.V.T, trajectory([kept], 15))


@pytest.mark.parametrize("name", ["sigma", "U", "V"])
def test_arrays_and_attributes_are_read_only(name):
    s = ssa(noise(30))
    with pytest.raises(ValueError, match="read-only"):
        getattr(s, name)[0] = 1
    with pytest.raises(AttributeError):
        setattr(s, name, None)


def test_the_order_of_calls_does_not_matter():
    x = two_waves(1500) + noise(1500)
    stepwise, at_once = ssa(x, neig=12), ssa(x, neig=12)
    for number in (2, 3, 5, 6, 9, 15):
        reconstruct(stepwise, [number])
    assert_close(stepwise.U, at_once.U, 1e-8)
    assert_close(stepwise.sigma, at_once.sigma, 1e-12)
    assert len(reconstruct(stepwise)) == 12


@pytest.mark.parametrize(
    "make",
    [
        lambda: ssa(datasets.co2),
        lambda: ssa(noise(2500), kind="toeplitz", neig=3),
        lambda: ssa({"a": noise(30), "b": noise(25)}),
        lambda: iossa(ssa(two_waves() + 0.1 * noise(100)), ["1:2", "3:4"]),
    ],
)
def test_copies_work_before_and_after_computing(make):
    s = make()
    fresh = pickle.loads(pickle.dumps(s))
    expected = reconstruct(s, "1:5")
    for twin in (fresh, pickle.loads(pickle.dumps(s)), copy.deepcopy(s)):
        assert reconstruct(twin, "1:5").to_frame().equals(expected.to_frame())
    assert repr(pickle.loads(pickle.dumps(expected))) == repr(expected)


def test_threads_share_one_object():
    x = two_waves(3000) + noise(3000)
    shared, alone = ssa(x), reconstruct(ssa(x), "1:8")
    with ThreadPoolExecutor(4) as pool:
        parts = pool.map(lambda number: reconstruct(shared, [number]).F1, range(1, 9))
    for got, expected in zip(parts, alone.values(), strict=True):
        assert_close(got, expected, 1e-8)


def test_global_random_state_is_left_alone():
    before = np.random.get_state()[1].copy(), np.random.get_state()[2]  # noqa: NPY002
    reconstruct(ssa(noise(2000)), [1])
    after = np.random.get_state()  # noqa: NPY002
    assert np.array_equal(before[0], after[1])
    assert before[1] == after[2]


def test_svd_lists_every_value_but_only_neig_vectors():
    s = ssa(noise(200), 70, neig=4, svd_method="svd")
    assert (s.sigma.shape, s.U.shape, s.V.shape) == ((70,), (70, 4), (131, 4))
    assert list(reconstruct(s)) == ["F1", "F2", "F3", "F4"]
    assert (summary(s).nsigma, summary(s).nu, summary(s).nv) == (70, 4, 4)


def test_the_summary_of_channels():
    s = ssa([noise(1100), noise(1200)])
    assert (s.kind, s.length, s.window, s.svd_method) == ("mssa", (1100, 1200), 550, "nutrlan")
    assert "Series length: 1100, 1200" in repr(s)


def test_residuals_subtract_shared_components_once():
    s = ssa(two_channels(), 30, kind="mssa")
    expected = reconstruct(s, [4]).F1
    assert_close(residuals(reconstruct(s, ["1:2", "2:3"])), expected)
    assert_close(residuals(s, ["1:2", "2:3"]), expected)
