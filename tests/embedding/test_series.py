import numpy as np
import pytest

from rssa_py.embedding import series
from rssa_py.embedding.grid import Grid
from rssa_py.embedding.series import SeriesEmbedding, split
from rssa_py.linalg.triples import Triples
from tests.reference import assert_close, hankelize, noise, trajectory

SHAPES = [
    ([1], 1),
    ([9], 1),
    ([9], 9),
    ([23], 7),
    ([23], 19),
    ([23], 12),
    ([24], 12),
    ([24], 13),
    ([20, 20, 20], 8),
    ([31, 12, 12, 18], 12),
    ([7001], 15),  # several tiles
    ([5000, 40, 2300], 33),
]


@pytest.fixture(params=[float, complex])
def dtype(request):
    return request.param


@pytest.fixture(params=["formed if small", "transformed"])
def path(request, monkeypatch):
    if request.param == "transformed":
        monkeypatch.setattr(series, "_FORMED_ENTRIES", 0)


@pytest.fixture(params=SHAPES, ids=str)
def embedded(request, dtype, path):
    lengths, L = request.param
    embedding, values = SeriesEmbedding(lengths, L), noise(sum(lengths), dtype=dtype)
    return embedding, values, trajectory(split(values, lengths), L)


def test_products_match_the_dense_matrix(embedded, dtype):
    embedding, values, dense = embedded
    matrix = embedding.matrix(values)
    U, V = (noise(side, 40, dtype=dtype) for side in matrix.shape)
    assert_close(matrix.matmul(V), dense @ V, 1e-13)
    assert_close(matrix.rmatmul(U), dense.conj().T @ U, 1e-13)
    assert_close(matrix.matmul(V[:, 3]), dense @ V[:, 3], 1e-13)
    assert_close(matrix.rmatmul(U[:, 3]), dense.conj().T @ U[:, 3], 1e-13)
    assert_close(np.tril(matrix.gram()), np.tril(dense @ dense.conj().T), 1e-13)
    assert np.array_equal(matrix.dense(), dense)
    assert_close(matrix.adjoint().matmul(U), dense.conj().T @ U, 1e-13)
    assert matrix.squared_norm() == pytest.approx(np.linalg.norm(dense) ** 2, rel=1e-13)
    if matrix.gram_map_size < np.inf:
        assert_close(matrix.gram_map().dense(), dense @ dense.T, 1e-13)
    if (border := matrix.border()) is not None:
        square, rest = np.hsplit(dense, [len(dense)])
        assert np.array_equal(square, square.conj().T)
        assert np.array_equal(rest.ravel(), border)


@pytest.mark.parametrize(("lengths", "L"), [*SHAPES, ([100_003], 50_002), ([70_000, 50_001], 9000)])
def test_adjoint_identities(lengths, L, dtype):
    embedding, values = SeriesEmbedding(lengths, L), noise(sum(lengths), seed=1, dtype=dtype)
    matrix = embedding.matrix(values)
    u, v = (noise(side, 1, seed=2, dtype=dtype) for side in matrix.shape)
    product = np.vdot(u, matrix.matmul(v))
    assert_close(np.vdot(matrix.rmatmul(u), v), product, 1e-11)
    assert_close(np.vdot(embedding.accumulate(Triples(np.ones(1), u, v)), values), product, 1e-11)


def test_a_long_product_matches_direct_sums(dtype):
    values, v = noise(100_003, dtype=dtype), noise(50_002, dtype=dtype)
    rows = [0, 1, 777, 50_001]
    product = SeriesEmbedding([100_003], 50_002).matrix(values).matmul(v)
    assert_close(product[rows], [values[i : i + 50_002] @ v for i in rows], 1e-13)


def test_averaging_takes_antidiagonal_means(embedded, dtype):
    embedding, _, _ = embedded
    U, V = (noise(side, 3, dtype=dtype) for side in embedding.shape)
    sigma = np.array([3.0, 0.5, 2.0])
    blocks = [(U * sigma) @ block.conj().T for block in split(V, embedding.widths)]
    expected = np.concatenate([hankelize(block) for block in blocks])
    assert_close(embedding.average(Triples(sigma, U, V)), expected, 1e-13)


def test_weights_count_occurrences(embedded):
    embedding, values, _ = embedded
    cells = trajectory(split(np.arange(len(values)), embedding.lengths), embedding.L)
    assert np.array_equal(embedding.weights, np.bincount(cells.ravel()))


def test_shifts_stay_within_a_channel():
    earlier, later = SeriesEmbedding([5, 4], 3).positions.stencil([0, 1])
    assert (earlier.tolist(), later.tolist()) == ([0, 1, 3], [1, 2, 4])


def test_shifts_skip_holes_along_any_axis():
    grid = Grid(np.array([[True, True], [False, True], [True, True]]), circular=(False, False))
    assert [cells.tolist() for cells in grid.stencil([0, 1], axis=0)] == [[2, 3], [3, 4]]
    assert [cells.tolist() for cells in grid.stencil([0, 1], axis=1)] == [[0, 1], [2, 4]]
