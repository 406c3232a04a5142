"""Monte Carlo SSA: chapters 2 and 3 of Poteshkin (2024), and the level and time of the default."""

import itertools
import time

import numpy as np

from benchmarks.published import Figure, near
from benchmarks.published._data import paper_series
from rssa_py import reconstruct, ssa
from rssa_py.significance import whitening
from rssa_py.significance.lagged import Lagging
from rssa_py.significance.monte_carlo import mcssa
from rssa_py.significance.noise import RedNoise, draw, maximum_likelihood
from rssa_py.significance.nuisance import Rule
from rssa_py.significance.power import power_curve, simulated_positions
from rssa_py.significance.procedure import Procedure
from rssa_py.significance.surrogates import Hypothesis
from rssa_py.significance.two_step import TwoStepFit

G, ALPHA, NOISE = 1000, 0.1, RedNoise(0.7, 1)
# For 1000 runs. They grow as the runs get fewer.
ERROR_TOLERANCE, POWER_TOLERANCE = 0.07, 0.10

# A signal is (frequency, amplitude). A row has the type I error, and the power for each signal.
# The thesis omits the amplitudes of Table 2.1: these were fitted to its two whitening rows.
SIGNALS = [(0.025, 1.5), (0.125, 0.8), (0.225, 0.5)]
ONE_CHANNEL = {
    10: (0.101, 0.570, 0.510, 0.465),
    32: (0.163, 0.566, 0.678, 0.668),
    64: (0.250, 0.556, 0.684, 0.665),
    96: (0.593, 0.599, 0.734, 0.709),
    115: (0.668, 0.668, 0.791, 0.753),
}
WHITENING = {"box-pierce": (0.103, 0.289, 0.269, 0.064), "wavelet": (0.091, 0.354, 0.414, 0.570)}
SLOW, FAST, WEAK = (0.075, 1), (0.225, 0.4), (0.075, 0.5)
TWO_CHANNELS = [
    (0.7, "svd", "left", 50, 0.316, {SLOW: 0.754}),
    (0.7, "svd", "left", 20, 0.122, {FAST: 0.573}),
    (0.7, "svd", "right", 80, 0.394, {SLOW: 0.754, FAST: 0.442}),
    (0.7, "block", "left", 20, 0.157, {SLOW: 0.796, FAST: 0.597}),
    (0.7, "block", "right", 80, 0.367, {SLOW: 0.717}),
    (0.7, "sum", "left", 90, 0.535, {SLOW: 0.806, FAST: 0.625}),
    (0.7, "sum", "right", 80, 0.510, {SLOW: 0.748, FAST: 0.613}),
    (0.3, "svd", "left", 20, 0.199, {WEAK: 0.399}),
    (0.3, "block", "left", 10, 0.177, {WEAK: 0.398}),
    (0.3, "sum", "left", 90, 0.905, {WEAK: 0.421}),
]
BIASES = {
    0.075: (0.055, -0.028),
    0.175: (-0.094, -0.012),
    0.275: (-0.334, -0.011),
    0.375: (-0.541, -0.038),
    0.475: (-0.618, -0.054),
}
NUISANCE = {
    (5, "nothing"): (0.570, 0.542),
    (5, "noise"): (0.593, 0.480),
    (5, "noise and F"): (0.600, 0.475),
    (6, "nothing"): (0.594, 0.532),
    (6, "noise"): (0.588, 0.468),
    (6, "noise and F"): (0.624, 0.521),
}


def figures(quick):
    yield from one_channel(quick)
    yield from whitening_tests(2000 if quick else 10_000)
    yield from two_channels(quick)
    yield from biases(quick)
    if not quick:
        yield from nuisance()
    yield from quantiles()
    yield from nino(quick)
    if not quick:
        yield from default_test()


def wave(N, frequency, amplitude):
    return amplitude * np.cos(2 * np.pi * frequency * np.arange(1, N + 1))


def rates(table, row, procedure, truth, error, powers, runs):
    """What `mcssa_power` gives for each signal, from one simulation under the null hypothesis."""
    random, lengths = np.random.default_rng(0), procedure.lagging.lengths
    signals = [np.concatenate([wave(N, *signal) for N in lengths]) for signal in powers]
    null, *found = simulated_positions(procedure, truth, [0.0, *signals], G, runs, random)
    curves = [power_curve(null, positions, G, ALPHA) for positions in found]
    ours = [curves[0].type_one_error, *(curve.power for curve in curves)]
    return cells(table, row, error, powers, ours, runs)


def cells(table, row, error, powers, ours, runs):
    slack = max(1000 / runs, 1) ** 0.5
    yield near(table, f"{row}: type I error", error, ours[0], error, ERROR_TOLERANCE * slack)
    for ((frequency, amplitude), power), found in zip(powers.items(), ours[1:], strict=True):
        cell = f"{row}: power at w = {frequency}, A = {amplitude}"
        yield near(table, cell, power, found, power, POWER_TOLERANCE * slack)


def one_channel(quick):
    for L in [10] if quick else ONE_CHANNEL:
        error, *powers = ONE_CHANNEL[L]
        powers = dict(zip(SIGNALS[: 1 if quick else None], powers, strict=False))
        procedure, truth = Procedure(Lagging((128,), L), noise=(NOISE,)), Hypothesis((NOISE,))
        table = "Monte Carlo SSA, Table 2.1: one channel"
        yield from rates(table, f"L = {L}", procedure, truth, error, powers, 400 if quick else 1000)


def whitening_tests(runs):
    random, root = np.random.default_rng(0), whitening.whitened(np.eye(128), NOISE.phi)
    signals = [0, *(wave(128, *signal) for signal in SIGNALS)]
    white = [(draw(NOISE, runs, 128, random) + signal) @ root for signal in signals]
    for method, (error, *powers) in WHITENING.items():
        null, *found = ([whitening.METHODS[method](y)[1] for y in rows] for rows in white)
        limit = np.quantile(null, ALPHA)
        ours = [np.mean(np.less(null, ALPHA)), *np.less(found, limit).mean(axis=1)]
        powers = dict(zip(SIGNALS, powers, strict=True))
        yield from cells("Monte Carlo SSA, Table 2.1: whitening", method, error, powers, ours, runs)


def two_channels(quick):
    for phi, kind, side, L, error, powers in TWO_CHANNELS[1:2] if quick else TWO_CHANNELS:
        noise = (RedNoise(phi, 1),) * 2
        procedure = Procedure(Lagging((100, 100), L, side == "right"), kind, noise)
        table = "Monte Carlo SSA, Tables 2.2 to 2.4: two channels"
        row = f"phi = {phi}, {kind} {side}, L = {L}"
        runs = 300 if quick else 1000
        yield from rates(table, row, procedure, Hypothesis(noise), error, powers, runs)


def biases(quick):
    table, random = "Monte Carlo SSA, Table 3.1: bias of phi", np.random.default_rng(0)
    for frequency, (plain, stepped) in BIASES.items():
        series = draw(NOISE, 300, 100, random) + wave(100, frequency, 1.5)
        phi = np.mean([maximum_likelihood(x).phi for x in series])
        yield near(table, f"ML, w = {frequency}", plain, phi - NOISE.phi, plain, 0.05)
        if not quick:
            fit = TwoStepFit(RedNoise(phi), 100, G, 500, random)
            bias = np.mean([fit(x).phi for x in series]) - NOISE.phi
            yield near(table, f"two-step, w = {frequency}", stepped, bias, stepped, 0.05)


def nuisance():
    truth = Hypothesis((NOISE,), wave(100, 0.25, 3))
    for (algorithm, estimated), (error, power) in NUISANCE.items():
        procedure = Procedure(
            Lagging((100,), 90),
            noise=(NOISE if estimated == "nothing" else maximum_likelihood,),
            nuisance=Rule(50, 0, 0.25) if "F" in estimated else truth.nuisance,
            from_residual=algorithm == 5,
        )
        table = "Monte Carlo SSA, Table 3.2: a nuisance sinusoid"
        row = f"Algorithm {algorithm}, {estimated} estimated"
        yield from rates(table, row, procedure, truth, error, {SLOW: power}, 1000)


def quantiles():
    """Why a small G makes a small alpha liberal: the true quantile is 3.09."""
    table, random = "Monte Carlo SSA, section 2.1.4: mean 0.999 quantile", np.random.default_rng(0)
    for size, mean in [(100, 2.482), (1000, 2.944)]:
        ours = np.quantile(random.standard_normal((10_000, size)), 0.999, axis=1).mean()
        yield near(table, f"{size} normal draws", mean, ours, mean, 0.04)


def nino(quick):
    series = paper_series("nino34")
    if series is None:
        return
    table, x = "Monte Carlo SSA, section 3.4.1: Nino 3.4", series.to_numpy()
    x = x - reconstruct(ssa(x, 120), [1]).F1
    annual = reconstruct(ssa(x, 444, kind="toeplitz-ssa"), [[1, 2]]).F1
    test = mcssa(x, 40, nuisance=annual, correct=not quick, seed=0)
    yield near(table, "phi", 0.94, test.noise.phi, 0.93956, 1e-4)
    yield near(table, "delta", 0.305, test.noise.delta, 0.30521, 1e-4)
    periods = np.sort(test.significant_periods)
    yield near(table, "significant vectors", 4, len(periods), 4, 0)
    expected = [(6, 6.04), (6, 6.05), (16.5, 16.5), (18.16, 18.16)]
    for number, (ours, (printed, period)) in enumerate(zip(periods, expected, strict=False), 1):
        yield near(table, f"period {number}", printed, ours, period, 0.02)
    if not quick:
        yield from other_noise(table, x - annual)


def other_noise(table, residual):
    """Red noise is not the best model of the residual, and the test rejects the one that is.

    As in R's auto.arima, a fit with a root near the unit circle does not count. Here those are
    ARMA(2,2) and ARMA(2,3), whose AIC is lower.
    """
    from scipy.signal import lfilter
    from statsmodels.tsa.arima.model import ARIMA

    fits = {
        (p, q): ARIMA(residual, order=(p, 0, q), trend="n").fit(method="innovations_mle")
        for p, q in itertools.product((1, 2), range(4))
    }
    proper = [o for o, fit in fits.items() if np.abs([*fit.arroots, *fit.maroots]).min() > 1.01]
    best = min(proper, key=lambda order: fits[order].aic)
    yield near(table, "best invertible ARMA: AR order", 1, best[0], 1, 0)
    yield near(table, "best invertible ARMA: MA order", 2, best[1], 2, 0)
    N, fit = len(residual), fits[1, 2]
    innovations = np.random.default_rng(0).standard_normal(2 * N)
    simulated = lfilter(fit.polynomial_ma, fit.polynomial_ar, innovations)[N:]
    count = mcssa(simulated, 40, seed=0).significant.sum()
    yield Figure(table, "significant vectors of simulated ARMA(1,2)", None, float(count), 4, 40)


def default_test(runs=2000, groups=10, L=32):
    """The share of series of red noise that the default test rejects, and its time.

    The corrected level depends on a series only through its fitted phi. So series with nearly
    the same phi share that of their middle one, and each is tested with its own surrogates.
    """
    table, random = "Monte Carlo SSA: the default test at N = 128", np.random.default_rng(0)
    series = sorted(draw(NOISE, runs, 128, random), key=lambda x: maximum_likelihood(x).phi)
    rejected = 0
    for group in np.split(np.array(series), groups):
        level = mcssa(group[len(group) // 2], L, seed=random).nominal_alpha
        rejected += sum(mcssa(x, L, correct=False, seed=random).p_value < level for x in group)
    tolerance = 3 * (0.05 * 0.95 * (1 / runs + 1 / (1000 * groups))) ** 0.5
    cell = f"share of {runs} series of noise rejected at alpha = 0.05, L = {L}"
    yield near(table, cell, None, rejected / runs, 0.05, tolerance)
    for window in (10, 32, 64, 96, 115):
        start = time.perf_counter()
        mcssa(series[runs // 2], window, seed=0)
        yield Figure(table, f"seconds, L = {window}", None, time.perf_counter() - start, 0, 30)
