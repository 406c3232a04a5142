"""Arrays, masks, circles and weights, against trajectory matrices built cell by cell."""

import itertools

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from rssa_py import circle, triangle
from rssa_py.embedding.geometry import Geometry
from rssa_py.linalg.triples import Triples
from tests.reference import assert_close, noise


def cells_of(extent, wmask, circular, present):
    """The matrix of the numbers of the data points, and which positions it keeps."""
    numbers = np.arange(np.prod(extent)).reshape(extent, order="F")
    offsets = np.argwhere(wmask.T)[:, ::-1]
    moves = [N if c else N - L + 1 for N, L, c in zip(extent, wmask.shape, circular, strict=True)]
    starts = [start[::-1] for start in itertools.product(*map(range, moves[::-1]))]
    cells = np.array([numbers[tuple(((offsets + start) % extent).T)] for start in starts]).T
    kept = present[cells].all(axis=0)
    return cells[:, kept], kept


@given(st.lists(st.integers(1, 7), min_size=1, max_size=3), st.data())
@pytest.mark.parametrize("dtype", [float, complex])
def test_any_geometry_matches_its_definition(dtype, extent, data):
    random = np.random.default_rng(data.draw(st.integers(0, 1000)))
    box = [data.draw(st.integers(1, N)) for N in extent]
    circular = tuple(data.draw(st.booleans()) for _ in extent)
    wmask = random.random(box) >= data.draw(st.sampled_from([0, 0.3]))
    values = noise(np.prod(extent), dtype=dtype)
    values[random.random(len(values)) < data.draw(st.sampled_from([0, 0.05]))] = np.nan
    assume(wmask.any())
    cells, kept = cells_of(extent, wmask, circular, ~np.isnan(values))
    assume(kept.any())
    metric, weights = None, np.ones(cells.shape)
    if data.draw(st.booleans()):
        metric = random.random(wmask.size) + 0.1, random.random(len(kept)) + 0.1
        weights = np.outer(metric[0][wmask.ravel(order="F")], metric[1][kept])
    embedding = Geometry(tuple(extent), wmask, circular, None, metric).embedding(~np.isnan(values))

    matrix, dense = embedding.matrix(values), values[cells]
    U, V = (noise(side, 2, seed=1, dtype=dtype) for side in cells.shape)
    assert_close(matrix.dense(), dense, 1e-12)
    assert_close(matrix.matmul(V), dense @ V, 1e-12)
    assert_close(matrix.rmatmul(U), dense.conj().T @ U, 1e-12)
    assert_close(np.tril(matrix.gram()), np.tril(dense @ dense.conj().T), 1e-12)
    assert matrix.squared_norm() >= (1 - 1e-12) * np.linalg.norm(dense) ** 2
    totals = np.bincount(cells.ravel(), weights.ravel(), len(values))
    sums = np.zeros_like(values)
    np.add.at(sums, cells, weights * (U @ V.conj().T))
    assert_close(embedding.weights, totals, 1e-12)
    expected = np.divide(sums, totals, out=np.full_like(sums, np.nan), where=totals > 0)
    assert_close(embedding.average(Triples(np.ones(2), U, V)), expected)


def test_shapes_take_the_axes_of_the_data():
    assert np.asarray(circle(5)).shape == (9, 9)
    assert (np.sum(circle(5)), np.sum(triangle(4))) == (49, 10)
    assert (circle(2)._mask(3).sum(), triangle(2)._mask(3).sum()) == (7, 4)
