"""What must not change a result: scale, direction, transposition, order, pickling and threads."""

import copy
import functools
import io
import itertools
import pickle
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rssa_py as rp
from rssa_py.decomposition.recipe import SOLVERS
from tests.reference import assert_close, noise, plane_waves, two_waves, wave, with_gaps

X = 5 + two_waves(120) + 0.2 * noise(120)
CHANNELS = [X, 3 * wave(10, 100) + 0.2 * noise(100), 2 + wave(13, 110) + 0.2 * noise(110)]
TAPER = np.linspace(1, 2, 40) * np.linspace(2, 1, 40)
KINDS = {
    "series": (X, {"L": 40}),
    "long series": (5 + two_waves(700) + 0.2 * noise(700), {"L": 300, "neig": 8}),
    "gaps": (with_gaps(X, [50, 51]), {"L": 40}),
    "circle": (X, {"L": 40, "circular": True}),
    "complex": (X + 1j * np.roll(X, 3), {"L": 40}),
    "channels": (np.column_stack([X, np.roll(X, 7) ** 2 / 9]), {"L": 40, "kind": "mssa"}),
    "image": (3 + plane_waves(14, 12) + 0.1 * noise(14, 12), {"L": (6, 5)}),
    "shape": (
        3 + plane_waves(14, 12) + 0.1 * noise(14, 12),
        {"wmask": np.pad([[0.0]], 2, constant_values=1)},
    ),
    "toeplitz": (X, {"L": 40, "kind": "toeplitz"}),
    "projections": (X, {"L": 40, "row_projector": 1, "column_projector": 1}),
    "weights": (X, {"L": 40, "column_oblique": TAPER}),
}
GROUPS = [[1], [2, 3], [1, 2, 3, 4, 5]]
each_kind = pytest.mark.parametrize("kind", KINDS)
few = settings(max_examples=12)


def made(kind, change=np.array, **more):
    x, options = KINDS[kind]
    return rp.ssa(change(x), **{**options, **more})


def parts(s, groups=GROUPS):
    return np.array(list(rp.reconstruct(s, groups).values()))


@each_kind
@few
@given(factor=st.floats(1, 10), power=st.integers(-300, 299), sign=st.sampled_from([-1, 1]))
def test_scaling_the_data_scales_the_components(kind, factor, power, sign):
    scale = sign * factor * 10.0**power
    s, scaled = made(kind, neig=5), made(kind, lambda x: x * scale, neig=5)
    assert_close(scaled.sigma / abs(scale), s.sigma)
    assert_close(parts(scaled) / scale, parts(s), 1e-8)
    assert_close(rp.wcor(scaled, GROUPS), rp.wcor(s, GROUPS), 1e-8)


@each_kind
def test_reversing_the_data_reverses_the_components(kind):
    s, mirrored = made(kind), made(kind, np.flip)
    assert_close(mirrored.sigma, s.sigma)
    assert_close([np.flip(part) for part in parts(mirrored)], parts(s), 1e-8)


@pytest.mark.parametrize("kind", ["series", "long series", "complex", "channels"])
def test_the_past_is_the_future_of_the_reversed_data(kind):
    past = rp.rforecast(made(kind), ["1:5"], 9, reverse=True)
    assert_close(rp.rforecast(made(kind, np.flip), ["1:5"], 9), np.flip(past), 1e-8)


@pytest.mark.parametrize("dtype", [float, complex])
@few
@given(
    shape=st.lists(st.integers(1, 9), min_size=1, max_size=3) | st.tuples(st.integers(1, 600)),
    data=st.data(),
)
def test_swapping_the_window_and_its_positions_transposes_the_matrix(dtype, shape, data):
    x, L = noise(*shape, dtype=dtype), [data.draw(st.integers(1, side)) for side in shape]
    K = [side - length + 1 for side, length in zip(shape, L, strict=True)]
    count = int(min(3, np.prod(L), np.prod(K)))
    s, swapped = rp.ssa(x, L, count), rp.ssa(x, K, count)
    assert_close(swapped.sigma, s.sigma)
    assert_close(np.abs(swapped.U), np.abs(s.V), 1e-7)
    assert_close(parts(swapped, None), parts(s, None), 1e-7)


CHANNEL_METHODS = {
    "reconstruct": lambda x: rp.reconstruct(rp.ssa(x, 40), ["2:3"]).F1,
    "toeplitz": lambda x: rp.reconstruct(rp.ssa(x, 40, kind="toeplitz-mssa"), ["1:3"]).F1,
    "rforecast by rows": lambda x: rp.rforecast(rp.ssa(x, 40), ["1:5"], 5),
    "rforecast by columns": lambda x: rp.rforecast(rp.ssa(x, 40), ["1:5"], 5, direction="col"),
    "vforecast by rows": lambda x: rp.vforecast(rp.ssa(x, 40), ["1:5"], 5),
    "vforecast by columns": lambda x: rp.vforecast(rp.ssa(x, 40), ["1:5"], 5, direction="col"),
    "cadzow": lambda x: rp.cadzow(rp.ssa(x, 40), 5, tol=1e-2),
    "fossa": lambda x: rp.reconstruct(rp.fossa(rp.ssa(x, 40), "1:5"), ["1:2"]).F1,
    "eossa": lambda x: rp.reconstruct(rp.eossa(rp.ssa(x, 40), "1:5", 3), ["2:3"]).F1,
    "gapfill": lambda x: rp.gapfill(rp.ssa([with_gaps(y, [50]) for y in x], 30), ["1:5"]),
    "auto_decompose": lambda x: rp.auto_decompose(x).trend,
}


@pytest.mark.parametrize("method", CHANNEL_METHODS)
def test_permuting_the_channels_permutes_the_results(method):
    expected = CHANNEL_METHODS[method](CHANNELS)
    for order in [(1, 0, 2), (1, 2, 0)]:
        got = CHANNEL_METHODS[method]([CHANNELS[k] for k in order])
        assert_close(np.concatenate(got), np.concatenate([expected[k] for k in order]), 1e-8)


@each_kind
def test_every_solver_agrees(kind):
    expected = made(kind, neig=5, svd_method="svd")
    for solver in SOLVERS:
        s = made(kind, neig=5, svd_method=solver)
        assert_close(s.sigma[:5], expected.sigma[:5])
        assert_close(s.U, expected.U, 1e-7)
        assert_close(parts(s), parts(expected), 1e-8)


CALLS = [
    lambda s: parts(s, [1]),
    lambda s: s.V[:, :5],
    lambda s: s.sigma,
    lambda s: parts(s, ["2:3", "1:9"]),
    lambda s: np.asarray(rp.wcor(s, "1:6")),
    lambda s: parts(rp.decompose(s, 7), ["1:3"]),
    lambda s: parts(rp.fossa(s, "2:5"), ["1:5"]),
]


def assert_all_close(got, expected):
    for one, other in zip(got, expected, strict=True):
        assert_close(one, other, 1e-8)


@pytest.fixture(scope="module", params=itertools.product(KINDS, ["auto", "propack"]), ids="-".join)
def case(request):
    """A maker of fresh objects, and what each call gives on an object of its own."""
    kind, solver = request.param

    def fresh():
        return made(kind, neig=8, svd_method=solver)

    return fresh, [call(fresh()) for call in CALLS]


@settings(max_examples=4)
@given(order=st.permutations(range(len(CALLS))))
def test_the_order_of_calls_changes_nothing(case, order):
    (fresh, expected), got = case, {}
    s = fresh()
    for k in order:
        got[k] = CALLS[k](s)
    assert_all_close([got[k] for k in sorted(got)], expected)
    for k in order:
        assert_close(CALLS[k](s), got[k], 1e-12)


@pytest.mark.parametrize("done", [0, 1, len(CALLS)])
def test_a_pickle_changes_nothing(case, done):
    fresh, expected = case
    s = fresh()
    for call in CALLS[:done]:
        call(s)
    again = pickle.loads(pickle.dumps(s))
    assert_all_close([call(again) for call in CALLS], expected)
    assert not again.U.flags.writeable


def at_once(tasks):
    """Start all tasks together, and switch between them as often as Python can."""
    start, interval = threading.Barrier(len(tasks)), sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(len(tasks)) as pool:
            return list(pool.map(lambda task: (start.wait(), task())[1], tasks))
    finally:
        sys.setswitchinterval(interval)


def test_threads_can_share_one_object(case):
    fresh, expected = case
    s = fresh()
    calls = [*CALLS, lambda s: pickle.loads(pickle.dumps(s)).sigma]
    got = at_once([lambda call=call: call(s) for call in calls])
    assert_all_close(got, [*expected, expected[2]])


class Interrupted(pickle.Pickler):
    """Does `work` just inside the dict of attributes with the given number, as a thread might."""

    def __init__(self, file, number, work):
        super().__init__(file)
        self.left, self.work, self.previous = number, work, None

    def persistent_id(self, obj):
        if type(self.previous) is dict:
            self.left -= 1
            if not self.left:
                self.work()
        self.previous = obj


@pytest.mark.parametrize(
    ("make", "use"),
    [
        *((functools.partial(made, kind, neig=5), parts) for kind in KINDS),
        (lambda: rp.parestimate(made("series"), ["2:3"]), lambda roots: roots.amplitudes),
    ],
    ids=[*KINDS, "roots"],
)
def test_an_object_can_be_used_at_any_moment_of_its_pickling(make, use):
    expected = use(make())
    for number in itertools.count(1):
        obj, file = make(), io.BytesIO()
        pickler = Interrupted(file, number, functools.partial(use, obj))
        pickler.dump(obj)
        if pickler.left > 0:
            break
        assert_close(use(pickle.loads(file.getvalue())), expected, 1e-8)
    assert number > 5


def test_no_call_touches_the_warning_filters_of_other_threads(monkeypatch):
    """`catch_warnings` swaps the filters of the whole process."""
    x = pd.Series(X + np.arange(120) / 9, list(pd.bdate_range("2021-01-01", periods=120)))
    calls = [
        lambda: rp.vforecast(rp.ssa(x), ["1:6"], 1).index[0],
        lambda: rp.auto_trend(x, method="iossa", maxiter=1).components,
    ]
    expected, callers, enter = [call() for call in calls], [], warnings.catch_warnings.__enter__

    def spy(self):
        callers.append(sys._getframe(1).f_globals["__name__"])
        return enter(self)

    monkeypatch.setattr(warnings.catch_warnings, "__enter__", spy)
    assert at_once(calls * 2) == expected * 2
    assert not [name for name in callers if name.startswith("rssa_py")]


@pytest.mark.parametrize(
    "result",
    [
        lambda s: rp.reconstruct(s, GROUPS),
        lambda s: rp.forecast(s, ["1:5"], 3, interval="prediction", R=3, seed=1),
        lambda s: rp.parestimate(s, ["1:5"]),
        lambda s: rp.wcor(s, "1:4"),
        lambda s: rp.lrr(s, ["1:5"]),
        lambda s: rp.grouping_auto(s, "1:5"),
        lambda s: rp.iossa(s, [1, "2:5"]).iossa_result,
        lambda s: rp.auto_decompose(s.F),
        lambda s: rp.auto_trend(s.F),
        lambda s: rp.cissa(s.F, 10),
        lambda s: rp.ssa_filter(s, [1]),
    ],
)
def test_results_survive_a_pickle(result):
    original = result(made("series", lambda x: rp.ts(x, 1990, 12)))
    pd.testing.assert_frame_equal(
        pickle.loads(pickle.dumps(original)).to_frame(), original.to_frame()
    )


@each_kind
def test_data_and_arguments_are_copied_and_never_changed(kind):
    x, options = copy.deepcopy(KINDS[kind])
    s, expected = rp.ssa(x, **options), parts(made(kind))
    np.testing.assert_equal((x, options), KINDS[kind])
    arrays = [value for value in options.values() if isinstance(value, np.ndarray)]
    for array in [x, *arrays, s.F, rp.reconstruct(s, [1]).series, rp.reconstruct(s, [1]).F1]:
        array[...] = 1
    assert_close(parts(s), expected)
    assert_close(s.F, KINDS[kind][0], 0)
