"""How time and memory grow with the data, and what the import costs.

Every size runs in a fresh process. The command fails if a run does, or if a limit is passed.
"""

import argparse
import math
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from benchmarks import runs, signals
from benchmarks.runs import RunError, Side, heading, row
from benchmarks.workloads import smoothed
from rssa_py.support.arrays import Array

LENGTHS = 10**4, 10**5, 10**6, 10**7
SIDES = 256, 512, 1024, 2048
# The components and the window of each case.
SERIES = {"2 components": (2, None), "6 components": (6, None)}
# Seven hold the hill and the three waves.
IMAGES = {"7 components, window 25 x 25": (7, (25, 25)), "7 components, default window": (7, None)}
CASES = SERIES | IMAGES
CALLS = {name: partial(smoothed, rank=rank, L=L) for name, (rank, L) in CASES.items()}

MOST_BYTES = {("2 components", 10**7): 2.5e9}
MOST_IMPORT_RATIO = 1.3
BASE_IMPORT = "import numpy, pandas, scipy.linalg"
# Names load on first use, so the first line alone would say little.
IMPORTS = (
    "import rssa_py",
    "from rssa_py import ssa, reconstruct, vforecast",
    "from rssa_py import *",
)
IMPORT_REPEATS = 10
# The length or side of data so small that its run shows the memory of the interpreter alone.
TINY = 32


def growth(
    cases: Sequence[str], make: Callable[[int], Array], sizes: Sequence[int], budget: float
) -> Iterator[str]:
    """Print the table of one kind of data. Yield what went wrong."""
    per_unit = "ns / (N log2 N)", "Added bytes / (N x components)"
    heading("Reconstruct", "N", "Time, s", "Peak, MB", *per_unit)
    for name in cases:
        side = Side(name, "growth")
        try:
            idle = runs.run(side, make(TINY), 0).peak
            for x in map(make, sizes):
                run, N = runs.run(side, x, budget), x.size
                shape = " x ".join(f"{n:,}".replace(",", " ") for n in x.shape)
                time = 1e9 * run.seconds / (N * math.log2(N))
                memory = (run.peak - idle) / (N * CASES[name][0])
                row(name, shape, run.seconds, run.megabytes, time, memory)
                if run.peak > (most := MOST_BYTES.get((name, N), math.inf)):
                    yield f"{name} of {shape} points: {run.megabytes} MB, above {most / 1e6:.0f}"
        except RunError as error:
            yield f"{name}: {error}"
    print()


def import_cost() -> Iterator[str]:
    """Print the best time of each import. They take turns, in fresh processes."""

    def seconds(line: str) -> float:
        code = f"from time import perf_counter as t; s = t(); {line}; print(t() - s)"
        return float(subprocess.check_output([sys.executable, "-c", code], cwd=runs.ROOT))

    lines = [*IMPORTS, BASE_IMPORT]
    turns = [[seconds(line) for line in lines] for _ in range(IMPORT_REPEATS)]
    best = dict(zip(lines, map(min, zip(*turns, strict=True)), strict=True))
    heading("Statement", "Seconds", "Ratio")
    for line, time in best.items():
        row(f"`{line}`", time, time / best[BASE_IMPORT])
    if (ratio := best[IMPORTS[0]] / best[BASE_IMPORT]) > MOST_IMPORT_RATIO:
        yield f"import: {ratio:.2f} times that of {BASE_IMPORT!r}, above {MOST_IMPORT_RATIO}"


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.growth", description=__doc__)
    everything = ["series", "images", "import"]
    parser.add_argument("names", nargs="*", help=f"tables (default: {' '.join(everything)})")
    parser.add_argument("--seconds", type=float, default=1, help="of repeats in each process")
    parser.add_argument("--largest", type=float, default=math.inf, help="skip data of more points")
    options = parser.parse_args(arguments)
    if unknown := set(options.names) - set(everything):
        parser.error(f"no table {unknown.pop()!r}: use any of {', '.join(everything)}")
    if not 0 < options.seconds < math.inf:
        parser.error("--seconds must be positive")
    if not options.largest >= LENGTHS[0]:
        parser.error(f"--largest must be at least {LENGTHS[0]}, the length of the shortest series")
    lengths = [N for N in LENGTHS if options.largest >= N]
    sides = [side for side in SIDES if options.largest >= side**2]
    tables = {
        "series": growth(list(SERIES), signals.noisy, lengths, options.seconds),
        "images": growth(list(IMAGES), signals.image, sides, options.seconds),
        "import": import_cost(),
    }
    faults = [fault for name in options.names or everything for fault in tables[name]]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
