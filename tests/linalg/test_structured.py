"""The solvers that use the structure of a series, on series built to defeat them."""

import numpy as np
import pytest

from rssa_py import limits, ssa
from rssa_py.embedding.series import SeriesEmbedding, split
from rssa_py.linalg import bordered
from rssa_py.linalg.gram import gram_span, implicit_gram_pairs
from rssa_py.linalg.lanczos import Stopping
from rssa_py.linalg.symmetric import separated_triples
from rssa_py.linalg.truncated import TruncatedSVD
from tests.linalg.test_truncated import assert_leading_triples
from tests.reference import assert_close, noise, trajectory, wave


def signal(N):
    return np.linspace(1, 3, N) + 2 * wave(12, N) + wave(31.7, N) + 0.05 * noise(N)


SERIES = {
    "signal": signal,
    "noise": noise,
    "walk": lambda N: noise(N).cumsum(),
    "zeros": np.zeros,
    "constant": np.ones,
    "level": lambda N: 1e9 + signal(N),
    "equal waves": lambda N: wave(5, N) + wave(10, N) + wave(20, N),
    "one spike": lambda N: np.eye(1, N, N // 3)[0],
    "spike at the end": lambda N: np.eye(1, N, N - 1)[0] * 1e4 + signal(N),
    # The last column, from which the symmetric solver starts, knows nothing of the burst.
    "burst, then zeros": lambda N: np.where(np.arange(N) < 40, 100 * signal(N), 0),
    "burst, zeros, a wave": lambda N: (
        np.where(np.arange(N) < 9, 1000 * signal(N), 0) + np.where(np.arange(N) > N - 99, 1, 0)
    ),
    "growth": lambda N: np.exp(np.arange(N) * 30 / N) * (2 + wave(7, N)),
}


@pytest.mark.parametrize("name", SERIES)
@pytest.mark.parametrize(("N", "L"), [(599, 300), (600, 300), (600, 301), (2479, 80)])
def test_any_count_is_right_whichever_path_takes_it(name, N, L):
    x = SERIES[name](N)
    embedding, dense = SeriesEmbedding([N], L), trajectory([x], L)
    exact = np.linalg.svd(dense, compute_uv=False)
    if name == "constant":
        # LAPACK leaves more rounding in the zero values of this matrix than we may.
        exact = np.sqrt(dense.size) * np.eye(1, L)[0]
    for solver in ("lanczos", "gram", "implicit gram"):
        for count in (1, 2, 5, 7):
            svd = TruncatedSVD(lambda: embedding.matrix(x), dense.shape, solver, Stopping())
            assert_leading_triples(svd, dense, count, exact)


@pytest.mark.parametrize("N", [999, 1000])
def test_the_symmetric_solver_takes_a_clear_signal_and_declines_noise(N):
    embedding = SeriesEmbedding([N], 500)
    found = separated_triples(embedding.matrix(signal(N)), 6, Stopping(), 1e-13)
    exact = np.linalg.svd(trajectory([signal(N)], 500), compute_uv=False)
    assert_close(found.sigma, exact[:6], 1e-14)
    assert separated_triples(embedding.matrix(noise(N)), 6, Stopping(), 1e-13) is None


def test_the_gram_map_serves_channels_and_a_cut_within_noise():
    x, lengths = signal(5000), [3000, 2000]
    matrix = SeriesEmbedding(lengths, 120).matrix(x)
    U, sigma, _ = np.linalg.svd(trajectory(split(x, lengths), 120), full_matrices=False)
    values, vectors = implicit_gram_pairs(matrix, 5, Stopping())
    assert_close(values, sigma[:5], 1e-13)
    assert_close(np.abs(vectors.T @ U[:, :5]), np.eye(5), 1e-9)
    noisy = SeriesEmbedding([5000], 120).matrix(noise(5000))
    exact = np.linalg.svd(noisy.dense(), compute_uv=False)
    assert_close(implicit_gram_pairs(noisy, 9, Stopping())[0], exact[:9], 1e-13)


@pytest.mark.parametrize("name", SERIES)
def test_a_quick_span_is_exact_or_declined(name):
    matrix = SeriesEmbedding([201], 100).matrix(SERIES[name](201))
    U = np.linalg.svd(matrix.dense())[0]
    spans = {count: gram_span(matrix, count) for count in range(1, 9)}
    assert name not in ("signal", "noise", "constant") or spans[1] is not None
    for count, basis in spans.items():
        if basis is not None:
            assert_close(basis @ basis.T, U[:, :count] @ U[:, :count].T, 1e-9)


def test_dense_work_past_the_limit_is_refused_and_the_object_stays_usable():
    s = ssa(signal(100_000), svd_method="svd")
    with pytest.raises(ValueError, match=r"50,000 vectors.*limits\(vector_entries="):
        _ = s.sigma
    assert s._model.factors.sigma(np.arange(2))[0] == pytest.approx(1e5, rel=0.05)
    s = ssa(signal(800), svd_method="svd")
    with limits(dense_entries=10_000), pytest.raises(ValueError, match="RSSA_DENSE_ENTRIES"):
        _ = s.sigma
    assert len(s.sigma) == 400


@pytest.mark.parametrize("N", [2399, 2400])
@pytest.mark.parametrize("name", SERIES)
def test_a_run_into_the_noise_is_exact_or_declined(name, N):
    x = SERIES[name](N)
    matrix = SeriesEmbedding([N], 1200).matrix(x)
    found = separated_triples(matrix, 30, Stopping(), 1e-13, into_noise=True)
    assert found is not None or name not in ("signal", "noise", "walk")
    if found is not None:
        dense = trajectory([x], 1200)
        exact = np.linalg.svd(dense, compute_uv=False, hermitian=N % 2 == 1)
        assert_close(found.sigma, exact[:30], 1e-13)
        assert_close(dense @ found.V, found.U * found.sigma, 1e-11)
        assert_close(found.U.T @ found.U, np.eye(30), 1e-11)
        assert_close(found.V.T @ found.V, np.eye(30), 1e-11)


@pytest.mark.parametrize("seed", range(3))
def test_a_run_into_the_noise_reads_a_small_part_of_its_basis(seed, monkeypatch):
    read, orthogonalize = [], bordered.orthogonalize

    def counted(vector, blocks):
        read.append(len(blocks[0]))
        return orthogonalize(vector, blocks)

    monkeypatch.setattr(bordered, "orthogonalize", counted)
    x = wave(12, 12_000) + np.random.default_rng(seed).standard_normal(12_000)
    matrix = SeriesEmbedding([12_000], 6000).matrix(x)
    found = separated_triples(matrix, 50, Stopping(), 1e-13, into_noise=True)
    assert_close(found.U.T @ found.U, np.eye(50), 1e-11)
    assert sum(read) < 0.4 * sum(range(max(read)))
