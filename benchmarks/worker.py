"""Times one workload in Python, in a process of its own. `worker.R` does so for Rssa.

Arguments: the workload, the data file, its columns, the answer file, seconds of repeats after
the warm-up, and optionally the module whose ``CALLS`` hold the workload. Prints the best time in
seconds, the peak resident memory in bytes after the first run, and any figures of the floor.

It also runs where the peers are installed, so it imports nothing but NumPy unasked.
"""

import importlib
import math
import re
import sys
import time
import warnings
from pathlib import Path

import numpy as np

# A run of so many seconds gains nothing from a warm-up, and is not repeated.
SLOW = 10
WITH_FLOOR = ("long", "million")


def peak_memory() -> float:
    """In bytes, or NaN on a system without /proc."""
    status = Path("/proc/self/status")
    found = re.search(r"VmHWM:\s*(\d+)", status.read_text()) if status.exists() else None
    return 1024 * int(found[1]) if found else math.nan


def main(
    name: str, data: str, columns: str, answer: str, budget: str, module: str = "workloads"
) -> None:
    # Some workloads run a fixed number of iterations on purpose.
    warnings.filterwarnings("ignore", r"\w+ did not converge in 30 iteration")
    call = importlib.import_module(f"benchmarks.{module}").CALLS[name]
    x = np.fromfile(data).reshape(int(columns), -1).T.squeeze()
    if module == "peers":
        call(x[:50])  # They import and compile on the first call, which can take longer than SLOW.
    times: list[float] = []
    while not times or (times[0] < SLOW and sum(times[1:]) < float(budget)):
        start = time.perf_counter()
        result = call(x)
        times.append(time.perf_counter() - start)
        if len(times) == 1:
            peak = peak_memory()
            np.ravel(result, order="F").tofile(answer)
    figures = [min(times), peak]
    if module == "workloads" and name in WITH_FLOOR:
        from benchmarks import floor

        figures += floor.products(call, x), floor.pair_seconds(len(x))
    print(*figures)


if __name__ == "__main__":
    main(*sys.argv[1:])
