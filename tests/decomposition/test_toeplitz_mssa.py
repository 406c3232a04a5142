import numpy as np
import pytest

from rssa_py import contributions, reconstruct, rforecast, ssa, vforecast
from rssa_py.decomposition.covariance import block_covariance
from tests.reference import assert_close, noise, wave

X = noise(30, 3)
each_method = pytest.mark.parametrize("toeplitz", ["sum", "block"])


def decompose(x, L, toeplitz, **options):
    return ssa(x, L, kind="toeplitz-mssa", toeplitz=toeplitz, **options)


def test_the_block_matrix_is_two_sided():
    T = block_covariance(list(X.T), 8)
    assert_close(T, T.T)
    assert_close(
        [T[1, 8 + 4], T[4, 8 + 1]], [np.mean(X[:-3, 0] * X[3:, 1]), np.mean(X[3:, 0] * X[:-3, 1])]
    )


@pytest.mark.parametrize(("toeplitz", "count"), [("sum", 12), ("block", 57)])
def test_all_components_add_up(toeplitz, count):
    s = decompose(X, 12, toeplitz, neig=count)
    assert_close(sum(reconstruct(s).values()), X)
    assert_close(contributions(s).sum(), 1)
    assert (np.diff(s.sigma) <= 0).all()


def test_sum_takes_channels_of_any_lengths():
    channels = [noise(30), noise(17)]
    assert_close(
        np.concatenate(reconstruct(decompose(channels, 9, None), ["1:9"]).F1),
        np.concatenate(channels),
    )


@pytest.mark.parametrize(("toeplitz", "L"), [("sum", 12), ("block", 19)])
def test_one_channel_is_toeplitz_ssa(toeplitz, L):
    found, expected = decompose(X[:, 0], 12, toeplitz), ssa(X[:, 0], L, kind="toeplitz")
    assert_close(reconstruct(found, "1:12").to_frame(), reconstruct(expected, "1:12").to_frame())


@each_method
def test_permuting_channels_permutes_the_result(toeplitz):
    one, other = (reconstruct(decompose(x, 12, toeplitz), ["1:3"]).F1 for x in (X, X[:, [2, 0, 1]]))
    assert_close(other, one[:, [2, 0, 1]])


@each_method
@pytest.mark.parametrize("forecast", [rforecast, vforecast])
@pytest.mark.parametrize("direction", ["row", "column"])
def test_a_stationary_signal_is_forecast(toeplitz, forecast, direction):
    truth = np.column_stack([wave(12, 605), 2 * wave(12, 605, first=3)])
    found = forecast(decompose(truth[:600], 540, toeplitz), ["1:2"], 5, direction=direction)
    assert_close(found, truth[600:], 0.1)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"x": [noise(20), noise(19)], "toeplitz": "block"}, "Use 'sum'"),
        ({"x": noise(9000, 2), "L": 10, "toeplitz": "block"}, "dense_entries"),
        ({"x": 1j * X}, "real series"),
        ({"kind": "mssa", "toeplitz": "sum"}, "is for kind"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(ValueError, match=message):
        ssa(**{"x": X, "kind": "toeplitz-m", **arguments})
