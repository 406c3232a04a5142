import functools

import numpy as np
import pytest

import rssa_py as rssa
from rssa_py import SSAWarning, lrr, rforecast, roots, ssa, vforecast
from tests.reference import assert_close, hankelize, noise, two_channels, two_waves

each_forecast = pytest.mark.parametrize("forecast", [rforecast, vforecast])
each_direction = pytest.mark.parametrize("direction", ["row", "column"])

FINITE_RANK = {
    "constant": (1, lambda n: 7 + 0.0 * n),
    "alternating": (1, lambda n: (-1.01) ** n),
    "line": (2, lambda n: 3 - 0.1 * n),
    "cubic": (4, lambda n: (n / 50) ** 3 - n / 40),
    "damped and growing": (3, lambda n: 0.98**n * np.cos(n / 2) + 1.01**n),
    "modulated": (4, lambda n: n * np.sin(n / 3)),
}
REFINEMENTS = {
    "none": lambda s: s,
    "iossa": lambda s: rssa.iossa(s, ["1:2", "3:4"], maxiter=1000),
    "fossa": lambda s: rssa.fossa(s, "1:4"),
    "fossa without normalize": lambda s: rssa.fossa(s, "1:4", normalize=False),
    "eossa": lambda s: rssa.eossa(s, "1:4"),
}


@each_forecast
@pytest.mark.parametrize("name", FINITE_RANK)
@pytest.mark.parametrize("L", [20, 50, 80])
def test_series_of_finite_rank_continue_exactly(forecast, name, L):
    rank, formula = FINITE_RANK[name]
    truth = formula(np.arange(1, 251))
    s = ssa(truth[:100], L)
    assert_close(forecast(s, [f"1:{rank}"], 150), truth[100:], 1e-8)
    assert_close(forecast(s, [f"1:{rank}"], 3, only_new=False), truth[:103])


@each_forecast
def test_a_long_series_continues_exactly(forecast):
    assert_close(forecast(ssa(two_waves(60_000)), ["1:4"], 300), two_waves(300, 60_001), 1e-9)


@each_forecast
@each_direction
@pytest.mark.parametrize("refinement", REFINEMENTS)
def test_channels_continue_exactly_after_any_refinement(forecast, direction, refinement):
    s = REFINEMENTS[refinement](ssa(two_channels(), 15, kind="mssa"))
    assert_close(forecast(s, ["1:4"], 7, direction=direction), two_channels(7, 101))


@each_direction
def test_channels_continue_into_the_past(direction):
    truth = two_channels(106, first=-5)
    s = ssa([truth[6:, 0], truth[6:80, 1]], 25)
    past = rforecast(s, ["1:4"], 6, reverse=True, direction=direction)
    assert_close(np.column_stack(past), truth[:6])


def test_the_vector_forecast_matches_its_definition():
    s = ssa(noise(50), 12)
    U, steps = s.U[:, :3], 9
    columns = list((U * s.sigma[:3] @ s.V[:, :3].T).T)
    for _ in range(steps + 11):
        columns.append(U @ np.linalg.pinv(U[:-1]) @ columns[-1][1:])
    assert_close(vforecast(s, ["1:3"], steps, False), hankelize(np.array(columns).T)[: 50 + steps])


@each_forecast
def test_early_values_of_an_explosion_keep_their_digits(forecast):
    truth = 1.5 ** np.arange(340.0)
    np.testing.assert_allclose(forecast(ssa(truth[:40]), [1], 300), truth[40:], rtol=1e-9)


@each_forecast
def test_overflow_warns(forecast):
    with pytest.warns(SSAWarning, match="range of a float"):
        forecast(ssa(2.0 ** np.arange(10)), [1], 2000)


@each_forecast
def test_groups_repeats_and_empties(forecast):
    s = ssa(two_waves(), 40)
    result = forecast(s, {"twice": [1, 1, 2, 3, 4], "none": []}, 2)
    assert_close(result.twice, two_waves(2, 101))
    assert result.none.tolist() == [0, 0]
    assert list(forecast(s, [1], drop=False)) == ["F1"]


@pytest.mark.parametrize("method", [rforecast, vforecast, lrr])
def test_no_forecast_when_the_window_is_too_small_for_the_rank(method):
    with pytest.raises(ValueError, match=r"does not exist.* 4 component.* room for 3.* exceed"):
        method(ssa(two_waves(), 4), ["1:4"])


@each_forecast
def test_no_row_forecast_when_the_window_is_too_large(forecast):
    with pytest.raises(ValueError, match=r"does not exist.* 3 component.* room for 2"):
        forecast(ssa(noise(10, 2), 9, kind="mssa"), ["1:3"])


@each_forecast
def test_no_forecast_of_a_final_spike(forecast):
    with pytest.raises(ValueError, match="verticality 1"):
        forecast(ssa([0] * 19 + [1]), [1])


@each_forecast
def test_bad_arguments(forecast):
    call = functools.partial(forecast, ssa(noise(20)), [1])
    with pytest.raises(ValueError, match=r"len=0 .* at least 1"):
        call(0)
    with pytest.raises(ValueError, match="kind='mssa'"):
        call(direction="row")
    with pytest.raises(TypeError, match="Did you mean 'only_new'"):
        call(onlynew=True)


def test_coefficients_run_in_time_order():
    s = ssa(2.0 ** np.arange(9) + 3.0 ** np.arange(9), 3)
    forward, backward = lrr(s, ["1:2"]), lrr(s, ["1:2"], reverse=True)
    assert_close(forward, [-6, 5])
    assert_close(backward, [5 / 6, -1 / 6])
    assert_close(lrr(s.U[:, :2] @ [[1, 2], [3, 4]]), [-6, 5])
    assert_close(roots(forward, method="poly"), [3, 2])
    assert_close(2 * forward, [-12, 10])
    assert list(forward.to_frame().index) == [1, 2]
    assert "reverse=True" in repr(backward)


def test_a_dependent_basis_is_refused():
    with pytest.raises(ValueError, match="dependent"):
        lrr(np.outer([1, 2, 3, 4], [1, 1]))


def test_roots_of_a_recurrence_include_those_of_the_signal():
    found = roots(lrr(ssa(two_waves(), 30), ["1:4"]))
    assert len(found) == 29
    assert_close(np.sort(2 * np.pi / np.angle(found[:4])), [-13, -10, 10, 13])
    assert np.abs(found[4:]).max() < 1
    with pytest.raises(TypeError, match="one recurrence"):
        roots(lrr(ssa(two_waves(), 30), [1, 2]))
