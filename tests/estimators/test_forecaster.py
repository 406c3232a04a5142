import os

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import rssa_py as rp

pytest.importorskip("sktime")

from sktime.utils.estimator_checks import check_estimator

from rssa_py.estimators import SSAForecaster

Y = rp.datasets.USAccDeaths.to_period("M")
S = rp.ssa(Y, 24)
METHODS = [("recurrent", rp.rforecast), ("vector", rp.vforecast)]
# These grids of index types take sktime half a minute, so they run with RSSA_ALL_CHECKS=1.
LONG_CHECKS = [
    "test_predict_time_index",
    "test_predict_time_index_with_X",
    "test_update_predict_predicted_index",
]


# The checks use short random series, and calls that their own libraries have deprecated.
@pytest.mark.filterwarnings("ignore")
def test_the_checks_of_sktime():
    left_out = None if os.environ.get("RSSA_ALL_CHECKS") else LONG_CHECKS
    results = check_estimator(SSAForecaster, True, tests_to_exclude=left_out, verbose=False)
    assert set(results.values()) == {"PASSED"}


@pytest.mark.parametrize(("method", "function"), METHODS)
def test_forecasts_and_fitted_values_are_those_of_the_functions(method, function):
    got = SSAForecaster(24, "1:5", method=method).fit(Y).predict([-71, 0, 1, 4])
    wanted = pd.concat([rp.reconstruct(S, ["1:5"]).F1, function(S, ["1:5"], 4)])
    pd.testing.assert_series_equal(got, wanted.iloc[[0, 71, 72, 75]])


def test_intervals_are_those_of_the_bootstrap_and_agree_with_the_quantiles():
    model = SSAForecaster(24, ["1", "2:5"], R=9, random_state=3).fit(Y, fh=[1, 3])
    seed = int(np.random.RandomState(3).randint(2**31 - 1))
    wanted = rp.bforecast(S, ["1:5"], 3, 9, [0.9, 0.5], interval="prediction", seed=seed)
    got = model.predict_interval(coverage=[0.9, 0.5])
    assert_allclose(got, wanted[["5%", "95%", "25%", "75%"]].iloc[[0, 2]])
    quantiles = model.predict_quantiles(alpha=[0.05, 0.25, 0.5, 0.75, 0.95]).to_numpy()
    assert_allclose(quantiles[:, [0, 4, 1, 3]], got)
    assert (np.diff(quantiles) > 0).all()


def test_without_settings_it_is_the_automatic_forecast():
    y = Y.mask(np.arange(72) == 30)
    model, wanted = (
        SSAForecaster(sp=6).fit(y, fh=[1, 2]),
        rp.auto_forecast(y, 2, period=6, level=80),
    )
    pd.testing.assert_series_equal(model.predict(), wanted.mean)
    assert_allclose(model.predict_interval(coverage=0.8), np.c_[wanted.lower, wanted.upper])


def test_a_method_alone_gets_a_window_and_a_rank():
    y = pd.Series(5 + np.sin(np.arange(63) * np.pi / 6))
    model = SSAForecaster(method="vector").fit(y[:60])
    assert (model.decomposition_.window, model.components_) == (24, [1, 2, 3])
    pd.testing.assert_series_equal(model.predict([1, 2, 3]), y[60:])


@pytest.mark.parametrize(("method", "function"), METHODS)
def test_an_update_keeps_or_renews_the_components(method, function):
    model = SSAForecaster(24, "1:5", method=method, R=5).fit(Y[:60], fh=[1, 2])
    first, before = model.decomposition_, model.predict_interval().sub(model.predict(), axis=0)
    model.update(Y[55:], update_params=False)
    assert model.decomposition_ is first
    assert_allclose(model.predict(), function(first, ["1:5"], 2, newdata=Y[60:].to_numpy()))
    assert_allclose(model.predict_interval().sub(model.predict(), axis=0), before)
    assert abs(model.predict([-11, 0]) / Y.iloc[[60, 71]] - 1).max() < 0.1
    assert_allclose(model.update(Y[70:]).predict([1, 2]), function(S, ["1:5"], 2))


def test_revised_values_are_decomposed_again():
    model = SSAForecaster(24, "1:5").fit(Y.mask(np.arange(72) == 70, 0.0))
    model.update(Y[70:], update_params=False)
    assert_allclose(model.predict([1]), rp.rforecast(S, ["1:5"]))


def test_refusals():
    with pytest.raises(ValueError, match="moves in steps of 5"):
        SSAForecaster(24, 1).fit(Y.set_axis(range(0, 5 * len(Y), 5)))
    with pytest.raises(ValueError, match="not evenly spaced"):
        SSAForecaster(24, 1).fit(Y[:60]).update(Y[62:])
    with pytest.raises(ValueError, match="reaches 72 steps back"):
        SSAForecaster(24, 1).fit(Y).predict([-72])
    with pytest.raises(ValueError, match="sp is for the automatic forecast"):
        SSAForecaster(24, sp=12).fit(Y)
    with pytest.raises(ValueError, match="Component 0 does not exist"):
        SSAForecaster(24, range(3)).fit(Y)
    with pytest.raises(NotImplementedError, match="in-sample"):
        SSAForecaster().fit(Y).predict([0])
