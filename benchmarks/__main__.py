"""Time rssa_py beside Rssa on the same numbers, and check that the answers agree."""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.workloads import WORKLOADS
from rssa_py.support.arrays import Array

ROOT = Path(__file__).resolve().parent.parent
R_METHODS = ("auto", "propack")
# The largest difference allowed between the answers, relative to their largest value.
TOLERANCE = 1e-8


class Run(NamedTuple):
    seconds: float
    peak: float
    answer: Array


def measure(name: str, rounds: int, budget: float, with_r: bool) -> dict[str, Run]:
    """The fastest run of each side. The sides take turns, so that noise meets them alike."""
    workload = WORKLOADS[name]
    with tempfile.TemporaryDirectory() as folder:
        data, answer, code = (Path(folder, file) for file in ("data", "answer", "calls.R"))
        x = workload.data()
        x.ravel(order="F").tofile(data)
        code.write_text(workload.r)
        shared = [str(data), str(x.size // len(x)), str(answer), str(budget)]
        commands = {"rssa_py": [sys.executable, "-m", "benchmarks.worker", name, *shared]}
        for method in R_METHODS if with_r else ():
            commands[method] = ["Rscript", "benchmarks/worker.R", str(code), *shared, method]
        runs: dict[str, list[Run]] = {side: [] for side in commands}
        for _ in range(rounds):
            for side, command in commands.items():
                printed = subprocess.check_output(command, cwd=ROOT, text=True).split()
                runs[side].append(Run(float(printed[-2]), float(printed[-1]), np.fromfile(answer)))
    best = {side: min(found, key=lambda run: run.seconds) for side, found in runs.items()}
    # One of Rssa's solvers may give up before it has every value. That run does not count.
    return {s: run for s, run in best.items() if s == "rssa_py" or np.isfinite(run.answer).all()}


def has_rssa() -> bool:
    if not shutil.which("Rscript"):
        return False
    return subprocess.run(["Rscript", "-e", "library(Rssa)"], capture_output=True).returncode == 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"workloads (default: {' '.join(WORKLOADS)})")
    parser.add_argument("--rounds", type=int, default=3, help="processes for each side")
    parser.add_argument("--seconds", type=float, default=3, help="of repeats in each process")
    options = parser.parse_args()
    if unknown := set(options.names) - set(WORKLOADS):
        parser.error(f"no workload {unknown.pop()!r}: use any of {', '.join(WORKLOADS)}")
    if options.rounds < 1 or not options.seconds > 0:
        parser.error("--rounds and --seconds must be positive")
    if not (with_r := has_rssa()):
        print("R with Rssa was not found, so only rssa_py is timed.", file=sys.stderr)
    print("| Workload | rssa_py, s | Rssa, s | Ratio | rssa_py, MB | Rssa, MB | Difference |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    disagreements = []
    for name in options.names or WORKLOADS:
        runs = measure(name, options.rounds, options.seconds, with_r)
        ours = runs.pop("rssa_py")
        cells = [name, f"{ours.seconds:.3g}", "", "", f"{ours.peak / 1e6:.0f}", "", ""]
        if with_r:
            theirs = min(runs.values(), key=lambda run: run.seconds)
            # Rssa's solvers can differ from each other by more than the tolerance.
            error = min(np.abs(ours.answer - run.answer).max() for run in runs.values())
            difference = error / np.abs(theirs.answer).max()
            cells[2:4] = f"{theirs.seconds:.3g}", f"{theirs.seconds / ours.seconds:.1f}"
            cells[5:] = f"{theirs.peak / 1e6:.0f}", f"{difference:.0e}"
            if not difference <= TOLERANCE:
                disagreements.append(name)
        print(f"| {' | '.join(cells)} |", flush=True)
    if disagreements:
        print(f"The answers disagree in: {', '.join(disagreements)}", file=sys.stderr)
    return 1 if disagreements else 0


if __name__ == "__main__":
    sys.exit(main())
