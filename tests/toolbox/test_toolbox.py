import pickle

import numpy as np
import pytest
from scipy.linalg import toeplitz
from scipy.sparse.linalg import svds

import rssa_py as rssa
from rssa_py import decompose, hankel, new_hbhmat, new_hmat, new_tmat, ssa, ts
from tests.reference import assert_close, hankelize, noise, trajectory, with_gaps

X = noise(40)


def test_decompose_makes_a_new_object_and_keeps_the_old():
    s = ssa(X, 15, neig=3, row_projector=1)
    more = decompose(s, 8)
    assert (rssa.nsigma(s), rssa.nsigma(more), rssa.nspecial(more)) == (4, 9, 1)
    assert np.array_equal(more.U[:, :4], s.U)
    toeplitz_ssa = decompose(ssa(X, 15, neig=3, kind="toeplitz"), 8)
    assert_close(toeplitz_ssa.sigma, ssa(X, 15, neig=8, kind="toeplitz").sigma)


def test_refinements_survive_decompose_and_clone_but_not_an_empty_clone():
    s = ssa(X, 15, neig=4)
    refined = rssa.fossa(s, "1:4")
    for kept in (decompose(refined, 9), decompose(refined, 1), rssa.clone(refined)):
        assert np.array_equal(kept.sigma[:4], refined.sigma)
    assert_close(rssa.clone(refined, copy_storage=False).sigma, s.sigma)


def test_calc_v_reaches_past_neig():
    s = ssa(X, 15, neig=2)
    assert_close(rssa.calc_v(s, [7, 1]), ssa(X, 15).V[:, [6, 0]])
    with pytest.warns(FutureWarning, match="nsigma"):
        assert rssa.nlambda(s) == 2


def test_the_classical_decomposition_of_a_line_and_a_season():
    season, line = np.tile([3.0, -1, -4, 2], 5), np.arange(20.0)
    found = decompose(ts(line + season, (2000, 2), 4))
    assert_close(found.seasonal, season)
    assert_close(found.trend, with_gaps(line, [0, 1, -2, -1]))
    assert "additive" in repr(found)
    with pytest.raises(ValueError, match="frequency"):
        decompose(X)


def test_hankel_forms_and_averages():
    assert np.array_equal(hankel(X, 31), trajectory([X], 31))
    for matrix in (noise(5, 8), noise(8, 5, dtype=complex), noise(1, 3)):
        assert_close(hankel(matrix), hankelize(matrix))


LAGS = [np.mean(X[: 40 - k] * X[k:]) for k in range(9)]
KEPT = np.arange(32) % 3 > 0
Z = noise(40, dtype=complex)


@pytest.mark.parametrize(
    ("matrix", "dense"),
    [
        (new_hmat(X, 9), trajectory([X], 9)),
        (new_hmat(1e200 * Z, 9), 1e200 * trajectory([Z], 9)),
        (new_hmat(X, 9, fmask=KEPT), trajectory([X], 9)[:, KEPT]),
        (new_hmat(with_gaps(X, 20), 9), trajectory([X[:20], X[21:]], 9)),
        (new_hmat(X, 9, weights=np.arange(40) != 20), trajectory([X[:20], X[21:]], 9)),
        (new_hbhmat(X.reshape(2, 20).T, (9, 1)), trajectory([X[:20], X[20:]], 9)),
        (new_tmat(X, 9), toeplitz(LAGS)),
    ],
)
def test_implicit_matrices_act_like_formed_ones(matrix, dense):
    matrix = pickle.loads(pickle.dumps(matrix))
    u, V = noise(9, dtype=complex), noise(dense.shape[1], 2)
    assert_close(matrix, dense)
    assert_close(matrix @ V, dense @ V)
    assert_close(u @ matrix, u @ dense)
    assert_close(rssa.hmatmul(matrix, u, transposed=True), dense.T @ u)


def test_scipy_takes_an_implicit_matrix():
    assert_close(np.sort(svds(new_hmat(X, 15), k=2)[1])[::-1], ssa(X, 15).sigma[:2])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: new_hmat(X, 9) @ X, "needs 32 entries"),
        (lambda: new_hmat(X, 9, fmask=[True]), r"shape \(32,\)"),
        (lambda: new_hmat(with_gaps(X, 5), 9, fmask=KEPT), "meet a missing value"),
        (lambda: new_tmat(X, fft_plan=1), "fft_plan"),
        (lambda: rssa.hrows(np.eye(2)), "new_hmat"),
        (lambda: hankel([]), "empty"),
    ],
)
def test_refusals(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()


@pytest.mark.parametrize("new", [new_hmat, new_tmat, lambda x: new_hbhmat(x.reshape(8, 5), (3, 2))])
def test_a_copy_of_an_implicit_matrix_holds_the_data_as_it_was_given(new):
    x = X.copy()
    matrix = new(x)
    dense, x[:] = np.asarray(matrix), 0
    assert_close(pickle.loads(pickle.dumps(matrix)), dense)
