"""Runs the workers, each in a fresh process, and prints Markdown tables."""

import math
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.worker import SLOW
from rssa_py.support.arrays import Array

ROOT = Path(__file__).resolve().parent.parent


class Side(NamedTuple):
    """A workload's name and its module, or else R code and an svd.method for `worker.R`."""

    calls: str
    setting: str = "workloads"
    in_r: bool = False
    python: str = sys.executable
    most_bytes: int | None = None
    most_seconds: float | None = None


class Run(NamedTuple):
    answer: Array
    seconds: float
    peak: float
    products: float = math.nan
    pair_seconds: float = math.nan

    @property
    def megabytes(self) -> str:
        return f"{self.peak / 1e6:.0f}"


class RunError(Exception):
    """A worker gave no usable answer."""


def run(side: Side, x: Array, budget: float) -> Run:
    """Time `side` on `x`: a warm-up, and then repeats for `budget` seconds."""
    with tempfile.TemporaryDirectory() as folder:
        data, answer, code = (Path(folder, file) for file in ("data", "answer", "calls.R"))
        x.ravel(order="F").tofile(data)
        if side.in_r:
            code.write_text(side.calls)
            worker = ["Rscript", "benchmarks/worker.R", code]
        else:
            worker = [side.python, "-m", "benchmarks.worker", side.calls]
        printed = _output([*worker, data, x.size // len(x), answer, budget, side.setting], side)
        found = Run(np.fromfile(answer), *map(float, printed.splitlines()[-1].split()))
    # One of Rssa's solvers may give up before it has every value.
    if missing := np.count_nonzero(~np.isfinite(found.answer)):
        raise RunError(f"{missing} values are missing after {found.seconds:.2g} s")
    return found


def fastest(
    sides: Mapping[str, Side], x: Array, rounds: int, budget: float
) -> tuple[dict[str, Run], dict[str, str]]:
    """The best run of each side, and why any failed. They take turns, to meet noise alike."""
    best: dict[str, Run] = {}
    failures: dict[str, str] = {}
    for _ in range(rounds):
        for name, side in sides.items():
            if name in failures or (name in best and best[name].seconds >= SLOW):
                continue
            try:
                found = run(side, x, budget)
            except RunError as error:
                failures[name] = str(error)
                best.pop(name, None)
            else:
                best[name] = min(best.get(name, found), found, key=lambda run: run.seconds)
    return best, failures


def succeeds(*command: str) -> bool:
    try:
        return subprocess.run(command, capture_output=True).returncode == 0
    except OSError:
        return False


def heading(*titles: str, labels: int = 1) -> None:
    """Start a table whose first columns are `labels`, and whose others are numbers."""
    row(*titles)
    print("|" + "---|" * labels + "--:|" * (len(titles) - labels))


def row(*cells: object) -> None:
    """Print floats with three digits."""
    texts = (f"{float(f'{c:.3g}'):g}" if isinstance(c, float) else str(c) for c in cells)
    print(f"| {' | '.join(texts)} |", flush=True)


def _output(command: list[object], side: Side) -> str:
    def cap_memory() -> None:
        import resource

        # A lower limit that is already in force cannot be raised, and serves as well.
        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        if soft == resource.RLIM_INFINITY or soft > side.most_bytes:
            resource.setrlimit(resource.RLIMIT_AS, (side.most_bytes, hard))

    try:
        done = subprocess.run(
            list(map(str, command)),
            cwd=ROOT,
            capture_output=True,
            text=True,
            timeout=side.most_seconds,
            preexec_fn=cap_memory if side.most_bytes and sys.platform == "linux" else None,
        )
    except subprocess.TimeoutExpired:
        raise RunError(f"no answer in {side.most_seconds:g} s") from None
    if done.returncode:
        lines = done.stderr.strip().splitlines() or [f"exit status {done.returncode}"]
        # Python names an error last, and R first.
        raise RunError(" ".join(" ".join(lines[:2] if side.in_r else lines[-1:]).split()))
    print(done.stderr, end="", file=sys.stderr)
    return done.stdout
