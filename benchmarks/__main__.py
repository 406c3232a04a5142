"""Time rssa_py beside Rssa on the same numbers, and check that the answers agree.

The tables are Markdown. The command fails on a wrong or missing answer, but not on a missed target.
"""

import argparse
import os
import shutil
import sys
from collections.abc import Iterator, Sequence

from benchmarks import agreement, peers, runs, signals
from benchmarks.runs import Run, RunError, Side, heading, row
from benchmarks.worker import WITH_FLOOR
from benchmarks.workloads import WORKLOADS, Workload

R_METHODS = ("auto", "propack")
OURS = "rssa_py"
PEER_BYTES, PEER_SECONDS = 8 * 10**9, 180
SCIPY_NOTE = (
    "SciPy stands for `svds` over `fftconvolve`, or a dense SVD of a small matrix, with textbook "
    "methods on top (benchmarks/baseline.py). The targets are set against Rssa, and do not apply."
)
MONTE_CARLO_NOTE = (
    'In "bforecast" the draws differ. The means, the bounds and the average width must agree '
    f"within {agreement.MONTE_CARLO.limit} Monte Carlo standard errors (s.e.)."
)


def compare(names: Sequence[str], with_r: bool, rounds: int, budget: float) -> Iterator[str]:
    """Print the table of the workloads and that of the floor. Yield what went wrong."""
    rival, target = ("Rssa", ["Target", "Met"]) if with_r else ("SciPy", [])
    times, peaks = ([f"{side}, {unit}" for side in (OURS, rival)] for unit in ("s", "MB"))
    titles = ["Workload", *times, "Ratio", *target, *peaks, "Difference"]
    heading(*titles)
    notes, floors = [] if with_r else [SCIPY_NOTE], {}
    for name in names:
        workload = WORKLOADS[name]
        in_r = {method: Side(workload.r, method, in_r=True) for method in R_METHODS}
        sides = {OURS: Side(name), **(in_r if with_r else {rival: Side(name, "baseline")})}
        best, failures = runs.fastest(sides, workload.data(), rounds, budget)
        notes += [f'In "{name}", {side} does not count: {why}.' for side, why in failures.items()]
        ours = best.pop(OURS, None)
        if ours is None or not best:
            row(name, "failed", *[""] * (len(titles) - 2))
            yield f"{name}: there are no two answers to compare"
            continue
        theirs, check = min(best.values(), key=lambda run: run.seconds), workload.agreement
        # Rssa's solvers can differ from each other by more than the tolerance.
        difference = min(check.difference(ours.answer, run.answer) for run in best.values())
        ratio = theirs.seconds / ours.seconds
        met = [workload.target, "yes" if ratio >= workload.target else "no"] if with_r else []
        sizes, shown = (ours.megabytes, theirs.megabytes), check.form.format(difference)
        row(name, ours.seconds, theirs.seconds, ratio, *met, *sizes, shown)
        if not difference <= check.limit:
            yield f"{name}: the answers differ by {shown}, above {check.form.format(check.limit)}"
        if workload.needs_reference:
            yield from _check_every_value(name, workload, ours, None if with_r else theirs, notes)
        if name in WITH_FLOOR:
            floors[name] = ours
    if "bforecast" in names:
        notes.append(MONTE_CARLO_NOTE)
    for note in notes:
        print(f"\n{note}")
    if floors:
        print()
        heading("Workload", "Products", "FFT pair, ms", "Floor, s", times[0], "Times the floor")
    for name, ours in floors.items():
        floor = ours.products * ours.pair_seconds
        multiple = ours.seconds / floor if floor else "no product was counted"
        row(name, int(ours.products), 1000 * ours.pair_seconds, floor, ours.seconds, multiple)


def _check_every_value(
    name: str, workload: Workload, ours: Run, scipy: Run | None, notes: list[str]
) -> Iterator[str]:
    """Compare with an accurate answer: SciPy's, or else an untimed one of Rssa's."""
    try:
        accurate = scipy or runs.run(Side(workload.r, "rspectra", in_r=True), workload.data(), 0)
        source = "SciPy" if scipy else 'Rssa with "rspectra"'
    except RunError:  # Rssa works without RSpectra.
        accurate, source = runs.run(Side(name, "baseline"), workload.data(), 0), "SciPy"
    error = agreement.EACH_VALUE.difference(ours.answer, accurate.answer)
    notes.append(f'In "{name}", all {ours.answer.size} values are within {error:.0e} of {source}.')
    if not error <= agreement.TOLERANCE:
        yield f"{name}: a value is {error:.0e} away from that of {source}"


def compare_peers(python: str, budget: float) -> Iterator[str]:
    """Print the table of other Python packages. Yield their exact answers that are not ours."""
    packages = {name: name.split(",")[0] for name in peers.CALLS}
    sides = {OURS: Side("long")}
    for package in dict.fromkeys(packages.values()):
        if not runs.succeeds(python, "-c", f"import {package}"):
            print(f"\n{package} is not installed. --peers names a Python that has it.")
            continue
        for name in (name for name in packages if packages[name] == package):
            sides[name] = Side(name, "peers", False, python, PEER_BYTES, PEER_SECONDS)
    if len(sides) == 1:
        return
    print()
    heading("Reconstruct 1:6", "Package", "Time, s", "Over ours", "MB", "Difference", labels=2)
    for label, x in ("co2", signals.co2()), ("x(10 000)", signals.noisy(10_000)):
        best, failures = runs.fastest(sides, x, 1, budget)
        if OURS in failures:
            yield f"{label}: {failures[OURS]}"
            continue
        ours = best.pop(OURS)
        row(label, OURS, ours.seconds, 1, ours.megabytes, "")
        for name, run in best.items():
            difference = agreement.CLOSE.difference(ours.answer, run.answer)
            ratio = run.seconds / ours.seconds
            row(label, name, run.seconds, ratio, run.megabytes, f"{difference:.0e}")
            if name not in peers.APPROXIMATE and not difference <= agreement.TOLERANCE:
                yield f"{label}: the answer of {name} differs by {difference:.0e}"
        for name, why in failures.items():
            row(label, name, f"failed: {why}", "", "", "")


def has_rssa() -> bool:
    return runs.succeeds("Rscript", "-e", "library(Rssa)")


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    everything = [*WORKLOADS, "peers"]
    parser.add_argument("names", nargs="*", help=f"workloads (default: {' '.join(everything)})")
    parser.add_argument("--rounds", type=int, default=3, help="processes for each side")
    parser.add_argument("--seconds", type=float, default=1, help="of repeats in each process")
    parser.add_argument(
        "--baseline", choices=("rssa", "scipy"), help="default: rssa if R has it, else scipy"
    )
    parser.add_argument(
        "--peers", metavar="PYTHON", help="an interpreter with ssalib and pyts (default: this one)"
    )
    options = parser.parse_args(arguments)
    if unknown := set(options.names) - set(everything):
        parser.error(f"no workload {unknown.pop()!r}: use any of {', '.join(everything)}")
    if options.rounds < 1 or not 0 < options.seconds < float("inf"):
        parser.error("--rounds and --seconds must be positive")
    if not (python := shutil.which(options.peers or sys.executable)):
        parser.error(f"--peers {options.peers} is not a program: give the path of a Python")
    names = options.names or everything
    faults: list[str] = []
    if workloads := [name for name in names if name in WORKLOADS]:
        with_r = options.baseline != "scipy" and has_rssa()
        if not with_r and options.baseline == "rssa":
            parser.error("R with Rssa was not found: install it, or use --baseline scipy")
        if not with_r and not options.baseline:
            print("R with Rssa was not found, so the baseline is SciPy.", file=sys.stderr)
        faults += compare(workloads, with_r, options.rounds, options.seconds)
    if "peers" in names or options.peers:
        faults += compare_peers(os.path.abspath(python), options.seconds)
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
