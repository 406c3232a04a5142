import numpy as np
import pandas as pd
import pytest

from rssa_py import reconstruct, residuals, ssa
from tests.reference import noise

X = noise(20)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"L": 21}, ValueError, "L=21 .* N=20 .* from 1 to 20"),
        ({"L": 0}, ValueError, "L=0 .* N=20 .* from 1 to 20"),
        ({"L": 10.5}, ValueError, "whole number"),
        ({"L": "5"}, TypeError, "one number"),
        ({"x": [X, X[:8]], "L": 9}, ValueError, "shortest channel has N=8"),
        ({"L": 15, "neig": 7}, ValueError, "neig=7 .* at most 6 components"),
        ({"neig": 0}, ValueError, "at least 1"),
        ({"x": []}, ValueError, "empty"),
        ({"x": pd.DataFrame()}, ValueError, "empty"),
        ({"x": {}}, ValueError, "empty"),
        ({"x": [np.nan, None]}, ValueError, "only missing values"),
        ({"x": [1, np.inf, 3]}, ValueError, "infinite .* position 2"),
        ({"x": np.ma.masked_equal([1, 2, 3], 2)}, ValueError, "longest gap-free stretch has 1 "),
        ({"x": [1, "2", 3]}, TypeError, "'2', which is not a number.* position 2"),
        (
            {"x": pd.DataFrame({"t": pd.date_range("2000", periods=20), "y": X})},
            TypeError,
            "column 't'",
        ),
        ({"x": "co2.csv"}, TypeError, "read a file first"),
        ({"x": [1, 10**400]}, ValueError, "too large"),
        ({"x": None}, TypeError, "Cannot read None"),
        ({"x": [1, [2, 3]]}, ValueError, "mixes numbers with sequences"),
        ({"x": X * 1e307}, ValueError, "overflow"),
        ({"x": [X, X], "kind": "toeplitz"}, ValueError, "one series, but the data has 2"),
        ({"kind": "basic"}, ValueError, "not known. Use one of '1d-ssa'"),
        ({"svd_method": "pr"}, ValueError, "ambiguous"),
        ({"svd_metod": "svd"}, TypeError, "Did you mean 'svd_method'"),
        ({"l": 5}, TypeError, "Did you mean 'L'"),
        ({"opts": {"tolerance": 1}}, TypeError, "no option 'tolerance'"),
        ({"force_decompose": "FALSE"}, TypeError, "True or False"),
    ],
)
def test_ssa_refuses(arguments, error, message):
    with pytest.raises(error, match=message):
        ssa(**{"x": X, **arguments})


@pytest.mark.parametrize(
    "method", ["nu", "propack", "svd", "eigen", "rspectra", "primme", "irlba", "rsvd"]
)
def test_every_method_of_rssa_is_accepted(method):
    sigma = ssa(X, 8.0, svd_method=method, opts={"maxiter": 0, "kmax": 30}).sigma
    np.testing.assert_allclose(sigma, ssa(X, 8).sigma, rtol=1e-12)


def test_data_in_place_of_a_decomposition():
    with pytest.raises(TypeError, match=r"Call s = ssa\(x\) first"):
        reconstruct(X)


def test_groups_with_a_reconstruction():
    with pytest.raises(TypeError, match="has its groups"):
        residuals(reconstruct(ssa(X)), [1])
