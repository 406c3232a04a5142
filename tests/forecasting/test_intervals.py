import numpy as np
import pandas as pd
import pytest

from rssa_py import bforecast, forecast, fossa, predict, reconstruct, rforecast, ssa, ts, vforecast
from tests.reference import assert_close, noise, two_channels, two_waves, wave, with_gaps

X = two_waves(60) + 0.3 * noise(60)
S = ssa(X, 25)


@pytest.mark.parametrize(("type", "method"), [("recurrent", rforecast), ("vector", vforecast)])
def test_the_bootstrap_matches_its_definition(type, method):
    r, random = reconstruct(S, ["1:4"]), np.random.default_rng(5)
    replicates = [r.F1 + r.residuals[random.integers(60, size=60)] for _ in range(30)]
    cloud = [method(ssa(y, 25), ["1:4"], 3) for y in replicates]
    shares = [0.1, 0.025, 0.9, 0.975]
    options = {"len": 3, "R": 30, "level": [0.8, 0.95], "type": type, "seed": 5}
    found = bforecast(S, ["1:4"], **options)
    assert list(found) == ["Value", "10%", "2.5%", "90%", "97.5%"]
    assert_close(found.T, [np.mean(cloud, axis=0), *np.quantile(cloud, shares, axis=0)])
    wider = bforecast(S, ["1:4"], interval="prediction", only_intervals=True, **options)
    assert_close(wider.Value, method(S, ["1:4"], 3))
    assert_close((wider - found).iloc[0, 1:], np.quantile(r.residuals, shares))


def test_confidence_intervals_cover_the_signal_about_as_often_as_stated():
    truth, hits = wave(10, 61), []
    for seed in range(40):
        s = ssa(truth[:60] + 0.3 * noise(60, seed=seed), 20)
        _, low, high = bforecast(s, ["1:2"], R=40, level=0.8, seed=seed).iloc[0]
        hits.append(low < truth[60] < high)
    assert 0.6 <= np.mean(hits) < 1


def test_channels():
    frame = ts(two_channels(60) + 0.1 * noise(60, 2), 2000, 12).set_axis(["x", "y"], axis=1)
    options = {"groups": ["1:4"], "len": 3, "R": 10, "seed": 1, "only_intervals": True}
    found = bforecast(ssa(frame, 20), **options)
    assert list(found) == [(c, name) for c in "xy" for name in ("Value", "2.5%", "97.5%")]
    assert (found.x["2.5%"] < found.x["97.5%"]).all()
    assert_close(found.y.Value, rforecast(ssa(frame, 20), ["1:4"], 3).y)
    pd.testing.assert_frame_equal(bforecast(ssa(dict(frame), 20), **options)["y"], found.y)
    assert_close(bforecast(ssa(list(frame.T.values), 20), **options)[1], found.y)
    assert_close(bforecast(ssa(frame, 20), drop_attributes=True, **options)[:, 1], found.y)


def test_predict_goes_by_columns_unless_told_otherwise():
    s = ssa(two_channels(60) + noise(60, 2), 20, kind="mssa")
    assert_close(predict(s, ["1:4"], 3), rforecast(s, ["1:4"], 3, direction="column"))
    assert_close(predict(s, ["1:4"], 3, "vector", "row"), vforecast(s, ["1:4"], 3))
    options = {"interval": "prediction", "R": 5, "seed": 2}
    assert predict(S, ["1:4"], **options).equals(
        bforecast(S, ["1:4"], only_intervals=True, **options)
    )


def test_forecast_records():
    options = {"interval": "confidence", "level": [0.8, 0.9], "R": 8, "seed": 3}
    s = ssa(ts(X, 2000, 4), 25)
    f, table = forecast(s, ["1:4"], h=9, len=2, **options), predict(s, ["1:4"], 2, **options)
    assert (f.level, list(f.lower), f.method) == ((80, 90), ["80%", "90%"], "SSA (recurrent)")
    assert_close(f.to_frame(), table)
    assert_close(f.fitted + f.residuals, f.x)
    assert "2015-04-01" in repr(f)
    assert forecast(s, ["1:4"]).upper is None


@pytest.mark.parametrize(
    ("s", "options", "message"),
    [
        (S, {"level": 95}, "0.95 is 95%"),
        (S, {"R": 0}, "at least 1"),
        (S, {"type": "vector", "base": "original"}, "for the recurrent"),
        (fossa(S, "1:4"), {}, "oblique"),
        (ssa(1j * X), {}, "real data"),
        (ssa(with_gaps(X, 30), 10), {}, "missing"),
    ],
)
def test_refusals(s, options, message):
    with pytest.raises(ValueError, match=message):
        bforecast(s, [1], **options)
