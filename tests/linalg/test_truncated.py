import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from rssa_py import ConvergenceWarning
from rssa_py.linalg.lanczos import Stopping
from rssa_py.linalg.operator import Formed
from rssa_py.linalg.truncated import TruncatedSVD
from tests.reference import assert_close, noise

SPECTRA = {
    "spread": 0.9 ** np.arange(90),
    "flat": np.linspace(2, 1, 90),
    "graded": 10.0 ** -np.arange(13),
    "huge level": np.append(1e9, np.linspace(2, 1, 89)),
    "pairs": np.repeat(np.linspace(2, 1, 45), 2),
    "fivefold in a full spectrum": np.append([3.0] * 5, np.linspace(2.9, 1, 85)),
    "cluster": np.append(1 + 1e-9 * np.arange(6.0)[::-1], np.linspace(0.9, 0.1, 84)),
    "all equal": np.ones(90),
    "low rank": np.array([5.0, 5.0, 1.0]),
    "zero": np.zeros(1),
}


def with_spectrum(sigma, shape, dtype=float):
    U, V = (
        np.linalg.qr(noise(side, len(sigma), seed=k, dtype=dtype))[0]
        for k, side in enumerate(shape)
    )
    return (U * sigma) @ V.conj().T


def solve(array, solver, stopping=None):
    return TruncatedSVD(lambda: Formed(array), array.shape, solver, stopping or Stopping())


def assert_leading_triples(svd, array, count, exact=None):
    exact = np.linalg.svd(array, compute_uv=False) if exact is None else exact
    sigma, U, V = svd.sigma(count), svd.left(count), svd.right(count)
    np.testing.assert_allclose(sigma, exact[:count], rtol=1e-9, atol=1e-14 * exact[0])
    assert_close(U.conj().T @ U, np.eye(count), 1e-9)
    assert_close(V.conj().T @ V, np.eye(count), 1e-9)
    assert np.abs(array @ V - U * sigma).max() <= 1e-11 * exact[0]
    assert np.abs(array.conj().T @ U - V * sigma).max() <= 1e-11 * exact[0]


@pytest.mark.parametrize("solver", ["auto", "dense", "gram", "lanczos"])
@pytest.mark.parametrize("spectrum", SPECTRA)
@pytest.mark.parametrize(("shape", "dtype"), [((90, 140), float), ((130, 90), complex)])
def test_every_solver_on_every_spectrum(solver, spectrum, shape, dtype):
    array = with_spectrum(SPECTRA[spectrum], shape, dtype)
    assert_leading_triples(solve(array, solver), array, 8)
    stepwise = solve(array, solver)
    for count in (1, 2, 3, 7, 8, 30, 90):
        assert_leading_triples(stepwise, array, count)


@given(
    st.lists(st.sampled_from([0, 1e-12, 1e-7, 1e-3, 0.5, 0.999, 1]), min_size=1, max_size=40),
    st.lists(
        st.tuples(st.sampled_from(["dense", "gram", "lanczos"]), st.integers(1, 40)), max_size=4
    ),
)
@example([1e-12], [("lanczos", 20), ("dense", 21)])
def test_solvers_continue_each_other_and_revise_nothing(sigma, requests):
    array = with_spectrum(np.array(sigma, float), (40, 55))
    svd, handed_out = solve(array, "auto"), []
    for solver, count in requests:
        svd._solver = solver
        assert_leading_triples(svd, array, count)
        handed_out.append((count, svd.left(count).copy(), svd.right(count).copy()))
    for count, U, V in handed_out:
        assert np.array_equal(svd.left(count), U)
        assert np.array_equal(svd.right(count), V)


def test_signs_do_not_depend_on_the_solver():
    array = with_spectrum(SPECTRA["spread"], (90, 140))
    dense = solve(array, "dense")
    for solver in ("gram", "lanczos"):
        assert_close(solve(array, solver).left(10), dense.left(10), 1e-9)


def test_lanczos_says_when_it_stops_early():
    svd = solve(with_spectrum(SPECTRA["flat"], (90, 140)), "lanczos", Stopping(maxiter=6))
    with pytest.warns(ConvergenceWarning, match="did not converge in 6"):
        svd.sigma(4)
