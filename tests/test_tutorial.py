"""The usual first analysis of co2, against the figures that Rssa 1.1 gives."""

import pytest

from rssa_py import (
    datasets,
    parestimate,
    reconstruct,
    residuals,
    rforecast,
    ssa,
    summary,
    vforecast,
    wcor,
)

S = ssa(datasets.co2, L=120)
GROUPS = [[1, 4], [2, 3], [5, 6]]


def six_decimals(expected):
    return pytest.approx(expected, rel=0, abs=5e-7)


def test_decomposition():
    described = summary(S)
    assert (described.svd_method, described.nsigma, described.nu, described.nv) == (
        "eigen",
        50,
        50,
        0,
    )
    assert round(S.sigma[0], 4) == 68897.7123
    assert S.sigma[1:6] == six_decimals([286.520787, 285.423428, 122.677853, 77.888259, 77.552468])


def test_reconstruction():
    r = reconstruct(S, GROUPS)
    first, last = r.to_frame().to_numpy()[[0, -1]]
    assert first == six_decimals([315.716138, -0.323109, 0.394493])
    assert last == six_decimals([364.378702, -1.769712, 0.854334])
    assert last.sum() == six_decimals(363.463323)
    assert residuals(r).std() == six_decimals(0.430331)


def test_correlations():
    expected = [6.5784e-6, 2.6882e-6, 1.22824e-5]
    assert wcor(S, GROUPS)[[0, 0, 1], [1, 2, 2]] == pytest.approx(expected, rel=0, abs=5e-11)


def test_forecasts():
    vector = vforecast(S, ["1:6"], len=12, only_new=False)
    assert (len(vector), str(vector.index[-1].date())) == (480, "1998-12-01")
    expected = [363.426615, 364.545239, 367.639592, 364.906610]
    assert vector.to_numpy()[[467, 468, 473, 479]] == six_decimals(expected)
    recurrent = rforecast(S, ["1:6"], len=12).to_numpy()
    assert recurrent[[0, 5, 11]] == six_decimals([364.695621, 367.872901, 365.039327])


def test_periods():
    periods = [found.periods[0] for found in parestimate(S, GROUPS[1:]).values()]
    assert periods == six_decimals([12.007038, 6.002148])
