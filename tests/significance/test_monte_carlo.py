import pickle

import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from rssa_py import SSAWarning, plot
from rssa_py.significance import options
from rssa_py.significance.monte_carlo import mcssa
from rssa_py.significance.noise import RedNoise
from rssa_py.significance.power import mcssa_power
from rssa_py.significance.single import mcssa_single

matplotlib.use("Agg")

NOISE, n = RedNoise(0.7, 1), np.arange(100)
RED, WAVE = NOISE.simulate(100, seed=1), 1.5 * np.cos(2 * np.pi * n / 5)
SMALL = {"alpha": 0.1, "G": 100, "M": 100, "seed": 0}
PLAIN = {"correct": False, "G": 200, "seed": 0}


@pytest.fixture(scope="module")
def found():
    return mcssa(RED + WAVE, 15, **SMALL)


def test_a_sinusoid_is_found_and_noise_is_not(found):
    assert found.reject
    assert_allclose(found.significant_periods, [5, 5], atol=0.2)
    assert not mcssa(RED, 15, **SMALL).reject


def test_the_result_is_a_readable_value(found):
    assert repr(found).startswith("Monte Carlo SSA: red noise is rejected at alpha = 0.1")
    assert found.noise == RedNoise.fit(RED + WAVE)
    assert pickle.loads(pickle.dumps(found)).to_frame().equals(found.to_frame())
    X = np.array([(RED + WAVE)[k : k + 15] for k in range(86)])
    assert_allclose(found.contributions, ((X @ found.vectors) ** 2).sum(axis=0))
    with pytest.raises(ValueError, match="read-only"):
        found.upper[0] = 0


@pytest.mark.parametrize("correct", [False, True])
@pytest.mark.parametrize("two_sided", [False, True])
def test_verdict_p_value_and_bounds_agree_on_both_sides_of_the_level(correct, two_sided):
    settings = SMALL | {"correct": correct, "two_sided": two_sided}
    p = mcssa(RED, 8, **settings).p_value
    for alpha in (p, p + 1e-9):
        test = mcssa(RED, 8, **settings | {"alpha": alpha})
        outside = (test.contributions > test.upper) | (test.contributions < test.lower)
        assert test.p_value == p
        assert test.reject == (alpha > p) == test.significant.any()
        assert_array_equal(outside, test.significant)


def test_the_correction_restores_the_level():
    """At this level 20 series of noise for each test are enough."""
    random, settings = np.random.default_rng(0), {"alpha": 0.5, "G": 100, "M": 20, "noise": NOISE}
    series = [NOISE.simulate(24, seed=random) for _ in range(120)]
    for correct, low, high in [(True, 0.34, 0.62), (False, 0.7, 1)]:
        tests = [mcssa(x, 20, correct=correct, seed=random, **settings) for x in series]
        assert low < np.mean([test.reject for test in tests]) < high


def test_vectors_that_do_not_depend_on_the_data_give_an_exact_test():
    curve = mcssa_power(0 * n, 20, NOISE, alpha=0.1, G=300, M=600, vectors="noise", seed=0)
    assert abs(curve.type_one_error - 0.1) < 0.05


def test_a_correction_beyond_the_surrogates_warns():
    with pytest.warns(SSAWarning, match="extrapolated"):
        test = mcssa(RED[:40], 38, noise=RedNoise(0, 2), **SMALL)
    assert test.nominal_alpha == 0
    assert test.reject == test.significant.any()


@pytest.mark.parametrize("scale", [1e-200, 1e-20, 3.0, 1e200])
@pytest.mark.parametrize("known", [False, True])
@pytest.mark.filterwarnings("ignore:The squares of this data:rssa_py.SSAWarning")
def test_the_scale_does_not_matter(scale, known):
    def run(scale):
        noise = RedNoise(0.7, scale) if known else None
        return mcssa((RED + WAVE) * scale, 6, noise=noise, nuisance=WAVE * scale, **SMALL)

    plain, scaled = run(1), run(scale)
    assert scaled.p_value == plain.p_value
    assert_allclose([*scaled.scores, scaled.threshold], [*plain.scores, plain.threshold], atol=1e-8)
    assert_allclose(scaled.noise.delta / scale, plain.noise.delta)


def test_a_seed_repeats_the_result_and_global_state_is_untouched():
    before = pickle.dumps(np.random.get_state())  # noqa: NPY002
    first = mcssa(pd.Series(RED), 10, **PLAIN)
    second = mcssa(list(RED), 10, **PLAIN | {"seed": np.random.default_rng(0)})
    assert_array_equal(first.upper, second.upper)
    assert pickle.dumps(np.random.get_state()) == before  # noqa: NPY002


@pytest.mark.parametrize("side", ["left", "right"])
@pytest.mark.parametrize("vectors", ["sum", "block", "svd"])
def test_channels(vectors, side):
    table = pd.DataFrame({"a": RED + WAVE, "b": NOISE.simulate(100, seed=2) + WAVE})
    test = mcssa(table, 20 if side == "left" else 85, vectors=vectors, side=side, **PLAIN)
    assert test.noise == (RedNoise.fit(table.a), RedNoise.fit(table.b))
    assert_allclose(test.periods[test.scores.argmax()], 5, atol=0.2)


def test_channels_of_different_lengths_and_noises():
    other = RedNoise(-0.3, 2)
    channels = [RED + WAVE, other.simulate(70, seed=0)]
    assert mcssa(channels, 15, noise=[NOISE, other], **SMALL).noise == (NOISE, other)
    assert mcssa(channels, 15, **SMALL).reject


def test_a_frequency_range_leaves_out_the_other_vectors():
    test = mcssa(RED + WAVE, 15, noise=NOISE, frequency_range=(0.3, 0.5), **SMALL)
    assert test.frequencies.min() >= 0.3
    assert not test.reject


def test_only_the_two_sided_test_sees_a_lack_of_power():
    settings = PLAIN | {"noise": RedNoise(0.7, 3)}
    x = NOISE.simulate(1000, seed=0)
    assert not mcssa(x, 10, **settings).reject
    assert mcssa(x, 10, two_sided=True, **settings).reject


@pytest.mark.parametrize(
    ("part", "nuisance", "algorithm"),
    [
        (3 * np.cos(n * np.pi / 1.5), None, None),
        (3 * np.cos(n * np.pi / 1.5), None, 5),
        (3 * np.cos(n * np.pi / 1.5), {"frequency": 1 / 3}, None),
        (20 * np.exp(n / 80), {"trend": 1}, None),
        (20 + 3 * np.cos(n * np.pi / 1.5), {"trend": 1, "frequency": 1 / 3, "L": 30}, None),
        (4, None, 5),
    ],
)
def test_a_nuisance_is_not_reported_but_the_signal_is(part, nuisance, algorithm):
    settings = PLAIN | {"nuisance": nuisance or part, "algorithm": algorithm, "noise": NOISE}
    assert not mcssa(RED + part, 15, **settings).reject
    test = mcssa(RED + part + WAVE, 15, **settings)
    assert_allclose(test.periods[test.scores.argmax()], 5, atol=0.3)


def test_the_algorithm_chooses_the_series_that_gives_the_vectors():
    x = RED + WAVE
    assert_allclose(mcssa(x, 9, nuisance=WAVE, **PLAIN).vectors, mcssa(x, 9, **PLAIN).vectors)
    residual = mcssa(x, 9, nuisance=WAVE, algorithm=5, **PLAIN)
    assert_allclose(residual.vectors, mcssa(RED, 9, **PLAIN).vectors, atol=1e-9)


def test_two_steps_undo_the_bias_that_a_signal_causes():
    x, target = RED + 2 * np.cos(2 * np.pi * 0.375 * n), RedNoise.fit(RED).phi
    assert RedNoise.fit(x).phi < target - 0.4
    assert abs(mcssa(x, 10, noise="two-step", **SMALL).noise.phi - target) < 0.1


def test_the_single_test_is_the_share_of_larger_surrogates():
    test = mcssa_single(RED + WAVE, WAVE[:20], noise=NOISE, seed=0)
    assert test.reject
    assert_allclose(test.significant_periods, [5])
    # This vector sums two squares of white noise, which gives an exponential distribution.
    x = np.array([1.0, 2, 1.96])
    p = mcssa_single(x, [0, 1], noise=RedNoise(0, 1.5), G=20_000, seed=0).p_value
    assert abs(p - np.exp(-(x[1:] @ x[1:]) / 1.5**2 / 2)) < 0.01


def test_power_and_its_plot():
    curve = mcssa_power(WAVE / 2, 30, NOISE, fit="ml", **SMALL)
    frame = curve.to_frame()
    assert frame.type_one_error[0.1] == curve.type_one_error
    assert (frame.diff().dropna() >= 0).all(axis=None)
    assert curve.power > 0.3
    assert "power" in repr(curve)
    figure = plot(curve)
    assert [axes.get_xlabel() for axes in figure.axes] == ["Nominal level", "Type I error"]
    assert_array_equal(figure.axes[1].lines[0].get_ydata(), curve.powers)
    plt.close(figure)


def test_the_plot_of_bounds(found):
    figure = plot(found, main="Bounds")
    [axes] = figure.axes
    assert axes.get_yscale() == "log"
    assert_allclose([bar[1, 1] for bar in axes.collections[0].get_segments()], found.upper)
    assert_allclose(1 / axes.lines[1].get_xdata(), found.significant_periods)
    plt.close(figure)


@pytest.mark.parametrize(
    ("x", "settings", "message"),
    [
        (RED + 30, {}, "has the mean"),
        (RED + 5, {"noise": NOISE}, "has the mean"),
        ([RED, RED + 30], {}, "Channel 2 has the mean"),
        (RED, {"G": 50}, "G >= 200"),
    ],
)
def test_warnings(x, settings, message):
    with pytest.warns(SSAWarning, match=message):
        mcssa(x, 10, **PLAIN | settings)


def test_long_work_is_announced(monkeypatch):
    monkeypatch.setattr(options, "_LONG_WORK", 1e5)
    with pytest.warns(SSAWarning, match="A smaller L"):
        mcssa(RED, 10, **PLAIN)


@pytest.mark.parametrize(
    ("x", "settings", "message"),
    [
        (np.where(n == 5, np.nan, RED), {}, "1 missing"),
        (np.where(n == 0, np.nan, RED), {}, "1 missing"),
        (RED * 1j, {}, "complex"),
        (np.ones(30), {}, "constant"),
        ([RED, 0 * n], {}, "Channel 2 is constant"),
        (RED[:2], {}, "too short"),
        (RED[:10], {}, "from 2 to 9"),
        (RED, {"G": 1}, "at least 2"),
        (RED, {"alpha": 5}, "between 0 and 1"),
        (RED, {"noise": (0.7, 1)}, "RedNoise"),
        (RED, {"noise": [NOISE] * 2}, "2 models"),
        (RED, {"noise": RedNoise(0.7, 1e-200)}, "same units"),
        (RED, {"nuisance": RED}, "less the nuisance is constant"),
        (n, {"nuisance": {"trend": 2}}, "up to rounding"),
        (RED, {"seed": "a"}, "seed"),
        (RED, {"nuisance": RED[1:]}, "each of the 100"),
        (RED, {"nuisance": {"period": 4}}, "no rule"),
        (RED, {"nuisance": {"frequency": 12}}, "cycles per point"),
        (RED, {"nuisance": {"trend": 50}}, "leaves no noise"),
        (RED, {"nuisance": {"trend": 1}, "algorithm": 6}, "algorithm=5"),
        (RED, {"algorithm": 4}, "not known"),
        ([RED, RED], {"nuisance": WAVE}, "one channel"),
        ([RED, RED[1:]], {"vectors": "block"}, "one length"),
        (RED, {"vectors": "noise", "side": "right"}, "left vectors only"),
        (RED, {"vectors": np.ones((9, 1))}, "length 10"),
        (RED, {"vectors": np.zeros((10, 1))}, "zeros"),
        (RED, {"frequency_range": (4, 12)}, "no range"),
        (RED, {"frequency_range": (0.2, 0.2)}, "No vector is left"),
        (np.tile(RED, 60), {"vectors": "block"}, "5,991 x"),
        (RED, {"alfa": 0.1}, "'alpha'"),
    ],
)
def test_refusals(x, settings, message):
    with pytest.raises((ValueError, TypeError), match=message):
        mcssa(x, 10, **PLAIN | settings)


def test_power_needs_the_values_of_a_nuisance():
    with pytest.raises(TypeError, match="as estimate"):
        mcssa_power(WAVE, 10, NOISE, nuisance={"trend": 1})
