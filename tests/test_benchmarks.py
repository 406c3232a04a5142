"""The benchmark compares like with like, and notices a wrong answer. Nothing here is timed."""

import numpy as np
import pytest

from benchmarks import __main__ as command
from benchmarks import agreement, baseline, floor, growth, runs
from benchmarks.runs import Run, RunError, Side
from benchmarks.signals import co2, gapped, image, noisy
from benchmarks.workloads import WORKLOADS
from rssa_py.embedding.series import SeriesEmbedding

SMALL = {
    "co2": co2(),
    "short-window": noisy(600),
    "fifty": noisy(200),
    "mssa": noisy(200, channels=8),
    "image": image(36),
    "bforecast": co2(130),
    "cadzow": noisy(80),
    "iossa": noisy(80),
    "igapfill": gapped(2500),
    "hmatr": noisy(210),
    "batch": noisy(144, channels=5),
}


@pytest.mark.filterwarnings(r"ignore:\w+ did not converge in 30 iteration")
@pytest.mark.parametrize("name", WORKLOADS)
def test_the_scipy_baseline_agrees(name):
    workload, x = WORKLOADS[name], SMALL.get(name, noisy(500))
    ours, theirs = (np.ravel(f(x), order="F") for f in (workload.python, baseline.CALLS[name]))
    assert workload.agreement.difference(ours, theirs) <= workload.agreement.limit


def bootstrap(seed, level=0.95, shift=0.0):
    cloud = np.random.default_rng(seed).normal(360 + shift, 0.1, (agreement.REPLICATES, 12))
    bounds = np.quantile(cloud, [(1 - level) / 2, (1 + level) / 2], axis=0)
    return np.append(cloud.mean(axis=0), bounds)


@pytest.mark.parametrize(
    ("change", "agrees"),
    [({}, True), ({"level": 0.9}, False), ({"level": 0.99}, False), ({"shift": 0.05}, False)],
)
def test_other_draws_pass_and_a_wrong_interval_fails(change, agrees):
    check = agreement.MONTE_CARLO
    assert (check.difference(bootstrap(1, **change), bootstrap(2)) <= check.limit) == agrees


@pytest.fixture
def workers(monkeypatch):
    """Stand-ins that give the answer under their side's setting, and by default fifty ones."""
    answers = {}

    def run(side, x, budget):
        answer = answers.get(side.setting, np.ones(50))
        if isinstance(answer, RunError):
            raise answer
        return Run(answer, {"workloads": 1.0, "propack": 2.5}.get(side.setting, 4.0), 1e8, 25, 0.02)

    monkeypatch.setattr(runs, "run", run)
    monkeypatch.setattr(runs, "succeeds", lambda *command: True)
    return answers


def test_the_tables_hold_the_faster_solver_the_target_and_the_floor(workers, capsys):
    assert command.main(["long"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert "| long | 1 | 2.5 | 2.5 | 3 | no | 100 | 100 | 0e+00 |" in lines
    assert "| long | 25 | 20 | 0.5 | 1 | 2 |" in lines


@pytest.mark.parametrize(
    "arguments", [["long"], ["long", "--baseline", "scipy"], ["fifty"], ["peers"]], ids=" ".join
)
@pytest.mark.parametrize(
    "wrong",
    [np.append(np.ones(49), 1 + 1e-7), np.ones(49), np.full(50, np.nan), RunError("no memory")],
    ids=["last value", "short", "missing", "failed"],
)
def test_a_wrong_answer_fails_the_command(workers, arguments, wrong):
    assert command.main(arguments) == 0
    workers["workloads"] = wrong
    assert command.main(arguments) == 1


def test_a_solver_that_gives_up_does_not_count(workers, capsys):
    workers["propack"] = RunError("gave up")
    assert command.main(["fifty"]) == 0
    printed = capsys.readouterr().out
    assert "| fifty | 1 | 4 | 4 |" in printed
    assert "propack does not count: gave up" in printed


def test_what_is_absent_is_named(workers, monkeypatch, capsys):
    monkeypatch.setattr(runs, "succeeds", lambda *command: False)
    assert command.main(["co2", "peers"]) == 0
    printed = capsys.readouterr()
    assert "Rssa was not found" in printed.err
    for text in "SciPy, s", "ssalib is not installed", "pyts is not installed":
        assert text in printed.out


def test_a_slow_side_runs_once(monkeypatch):
    started = []

    def run(side, x, budget):
        started.append(side.calls)
        return Run(x, {"slow": 20, "quick": 1 / len(started)}[side.calls], 0)

    monkeypatch.setattr(runs, "run", run)
    best, _ = runs.fastest({name: Side(name) for name in ("slow", "quick")}, co2(), 3, 1)
    assert started == ["slow", "quick", "quick", "quick"]
    assert best["quick"].seconds == 1 / 4


def test_a_real_worker_gets_the_data_and_returns_the_answer():
    x = noisy(144, channels=3)
    found = runs.run(Side("batch"), x, 0)
    np.testing.assert_allclose(found.answer.reshape(3, 18).T, baseline.CALLS["batch"](x), atol=1e-8)


def test_the_floor_counts_vectors_on_both_sides():
    def call(x):
        matrix = SeriesEmbedding([3000], 100).matrix(x)
        matrix.matmul(np.ones(2901))
        matrix.rmatmul(np.ones((100, 3)))

    assert floor.products(call, noisy(3000)) == 4


@pytest.mark.parametrize(("peak", "status"), [(2.4e9, 0), (2.6e9, 1)])
def test_growth_holds_the_memory_limit(monkeypatch, peak, status):
    monkeypatch.setattr(growth.signals, "noisy", lambda N: np.broadcast_to(0.0, N))
    monkeypatch.setattr(runs, "run", lambda side, x, budget: Run(x, 1.0, peak))
    assert growth.main(["series"]) == status
