"""Checks of automatic choices, tests of significance, and many series at once."""

import numpy as np
from scipy.cluster.hierarchy import linkage
from scipy.linalg import toeplitz
from scipy.spatial.distance import squareform

import rssa_py as rp
from tests.trust import dense
from tests.trust.cell import row
from tests.trust.inputs import GAPS, STEPS
from tests.trust.rows_core import SQUARES_OUT_OF_RANGE
from tests.trust.rows_methods import VERTICAL, is_forecast

CONSTANT = {"zeros", "constant"}


@row("grouping_auto", "grouping_auto_pgram", refuses=GAPS)
def _(c, grouping):
    got, low = grouping(c.s, c.singles, freq_bins=[0.2]), dense.low_pass(len(c.y), 0.2)
    series = [c.dense.average(c.matrix(c.s, [k])) for k in c.singles]
    c.same(got.contributions[:, 0], [y @ low @ y / (y @ y or 1) for y in series], 0)


@row("grouping_auto_wcor")
def _(c, grouping):
    got = grouping(c.s, c.group)
    w = c.dense.cosines([c.dense.average(c.matrix(c.s, [k])) for k in c.group])
    assert got.components == c.group
    c.same(got.wcor, w, 0)
    if len(w) > 1:
        c.same(
            got.hclust[:, 2], linkage(squareform((1 - w) / 2, checks=False), "complete")[:, 2], 0
        )


@row("suggest_rank")
def _(c, suggest_rank):
    got = suggest_rank(c.s)
    assert got == c.rank if c.rank < len(c.sigma) else 0 <= got <= c.rank
    c.note(int(got), 0)


@row("suggest_window")
def _(c, suggest_window):
    got = suggest_window(c.x)
    assert 1 <= got <= (len(c.y) + 1) // 2
    c.note(int(got), 0)


@row("auto_trend", refuses={*GAPS, "last spike"})
def _(c, auto_trend):
    got = auto_trend(c.x, c.L)
    c.same(got.trend, c.dense.average(c.matrix(got.decomposition, got.components)))
    c.same(got.trend + got.residuals, c.y)
    if c.name in {*CONSTANT, "level 1e9"}:
        c.same(got.trend, np.full(len(c.y), np.round(c.y.mean())))
    c.note(got.trend)


def is_split(c, trend, others):
    known = ~np.isnan(c.y)
    c.same(np.ravel(trend + others)[known], c.y[known])
    if c.name in CONSTANT:
        c.same(np.ravel(trend), c.y)
    if c.name == "level 1e9":
        lower = rp.auto_decompose(c.y - 1e9 + 1e5, L=c.L).trend
        c.same(np.ravel(trend) - 1e9, lower - 1e5)
    c.note(trend)


@row("auto_decompose")
def _(c, auto_decompose):
    got = auto_decompose(c.x, L=c.L)
    is_split(c, got.trend, sum(got.values()) - got.trend + got.residuals)


def is_near_the_future(c, mean, lower, upper):
    assert (np.asarray(lower) <= np.asarray(mean)).all()
    assert (np.asarray(mean) <= np.asarray(upper)).all()
    if c.given.future is not None:
        error = np.abs(np.ravel(c.plain(mean)) - c.given.future).max()
        assert error <= 0.1 * np.ptp(c.y) + c.given.error * c.size
    c.note(mean)
    c.note(upper)


@row("auto_forecast", refuses={"N = 2"})
def _(c, auto_forecast):
    got = auto_forecast(c.x, STEPS)
    is_near_the_future(c, got.mean, np.ravel(got.lower), np.ravel(got.upper))


@row("forecast_search", refuses={*GAPS, *VERTICAL, "N = 2", "L = N"})
def _(c, search):
    got = search(c.x, STEPS, c.L, len(c.group), origins=1)
    is_forecast(c, got.mean, "vector")
    past = dense.Dense(c.y[:-STEPS], c.L)
    U = rp.ssa(c.y[:-STEPS] * c.scale, c.L).U[:, : len(c.group)]
    c.same(got.error, np.abs(past.vector(U, STEPS) - c.y[-STEPS:]).mean(), slack=10)


@row("accuracy")
def _(c, accuracy):
    guess = np.roll(c.y, 1)
    got, e = accuracy(guess * c.scale, c.x, train=c.x, period=1), c.y - guess
    c.same([got.ME, got.RMSE], [np.nanmean(e), np.sqrt(np.nanmean(e**2))])
    c.same(got.MASE, np.nanmean(np.abs(e)) / (np.nanmean(np.abs(np.diff(c.y))) or np.nan), 0)


@row("sequential_ssa")
def _(c, sequential_ssa):
    got = sequential_ssa(c.x, [c.L, c.L], [c.group, 1])
    first = c.dense.projected(got.stages[0].U[:, : len(c.group)])
    c.same(got.F1, first)
    c.same(got.F2, dense.Dense(c.y - first, c.L).projected(got.stages[1].U[:, :1]))


@row("ssa_by_parts", refuses={"N = 2", "L = N"})
def _(c, ssa_by_parts):
    got, halves = ssa_by_parts(c.x, len(c.y) - 4, c.L, [1]), []
    for part, padding in ((c.y[:-4], (0, 4)), (c.y[4:], (4, 0))):
        own = dense.Dense(part, c.L).projected(rp.ssa(part * c.scale, c.L).U[:, :1])
        halves.append(np.pad(own, padding, constant_values=np.nan))
    c.same(got.F1, np.ma.masked_invalid(halves).mean(axis=0).filled(np.nan))


NO_NOISE = {*GAPS, *CONSTANT, "N = 2"}
NO_WINDOW = {"L = 1", "L = N"}
FEW = {"alpha": 0.25, "G": 40, "M": 40, "seed": 1}


def _noise(c):
    """As large as the data, whose level then needs no warning."""
    return rp.RedNoise(0.9, (c.size or 1) * c.scale)


def is_test(c, got):
    if c.name not in SQUARES_OUT_OF_RANGE:
        c.same(got.contributions, ((got.vectors.T @ c.dense.X) ** 2).sum(axis=1), 2, slack=1000)
    c.note([got.p_value, got.threshold, *got.scores], 0)


@row("mcssa", refuses=NO_NOISE | NO_WINDOW, warns=SQUARES_OUT_OF_RANGE)
def _(c, mcssa):
    is_test(c, mcssa(c.x, c.L, noise=_noise(c), correct=False, **FEW))


@row("mcssa_single", refuses=NO_NOISE | NO_WINDOW, warns=SQUARES_OUT_OF_RANGE)
def _(c, mcssa_single):
    is_test(c, mcssa_single(c.x, np.cos(np.arange(c.L)), noise=_noise(c), **FEW))


@row("mcssa_power", refuses={*GAPS, "N = 2"} | NO_WINDOW)
def _(c, mcssa_power):
    faint = rp.RedNoise(0.5, 1e-2 * (c.size or 1) * c.scale)
    got = mcssa_power(c.x, c.L, faint, vectors=np.eye(c.L)[:, [0, c.L // 2, -1]], **FEW)
    assert got.power == 1 if c.size else got.power < 0.6
    c.note(got.type_one_errors, 0)


@row("whitening_test", refuses=NO_NOISE)
def _(c, whitening_test):
    got = whitening_test(c.x, "box-pierce", noise=_noise(c))
    values, vectors = np.linalg.eigh(toeplitz(0.9 ** np.arange(len(c.y))))
    white = vectors / np.sqrt(values) @ vectors.T @ c.y
    white -= white.mean()
    c.same(got.statistic, len(white) * (white[1:] @ white[:-1] / (white @ white)) ** 2, 0)


@row("RedNoise.fit", refuses={*NO_NOISE, "level 1e9"})
def _(c, fit):
    got, y = fit(c.x), c.y

    def variance(phi):
        return ((1 - phi**2) * y[0] ** 2 + ((y[1:] - phi * y[:-1]) ** 2).sum()) / len(y)

    grid = np.linspace(-0.999, 0.999, 1999)
    best = grid[np.argmin([len(y) * np.log(variance(phi)) - np.log(1 - phi**2) for phi in grid])]
    assert abs(got.phi - best * (len(y) * best**2 >= 1 - best**2)) <= 1e-3
    c.same(got.delta, np.sqrt(variance(got.phi)))


@row("batch.reconstruct")
def _(c, reconstruct):
    got = reconstruct(c.column, c.L, [c.group])
    c.same(np.ravel(got), c.dense.projected(c.U))


@row("batch.forecast", refuses={"L = 1"}, warns=VERTICAL)
def _(c, forecast):
    """A series with no forecast gets NaN, and a warning."""
    got, failures = forecast(c.column, c.L, [c.group], STEPS, return_failures=True)
    if len(failures):
        assert c.name in VERTICAL
        assert np.isnan(got).all()
    else:
        # Gaps at the ends only shorten a series.
        c.same(np.ravel(got), dense.Dense(c.y[~np.isnan(c.y)], c.L).vector(c.U, STEPS), slack=10)


@row("batch.auto_decompose")
def _(c, auto_decompose):
    got = auto_decompose(c.column, L=c.L)
    is_split(c, got.Trend, got.Seasonal + got.Residuals)


@row("batch.auto_forecast", refuses={"N = 2"})
def _(c, auto_forecast):
    got = auto_forecast(c.column, STEPS, level=0.9)
    is_near_the_future(c, got["mean"], got["lower"], got["upper"])
