"""Times one workload in rssa_py, in a process of its own. `worker.R` does so for Rssa.

Arguments: the workload, the data file, its columns, the answer file, and seconds to spend.
Prints the best time in seconds, and the peak resident memory in bytes after the first run.
"""

import math
import re
import sys
import time
import warnings
from pathlib import Path

import numpy as np

from benchmarks.workloads import WORKLOADS
from rssa_py import ConvergenceWarning


def peak_memory() -> float:
    """In bytes, or NaN on a system without /proc."""
    status = Path("/proc/self/status")
    found = re.search(r"VmHWM:\s*(\d+)", status.read_text()) if status.exists() else None
    return 1024 * int(found[1]) if found else math.nan


def main(name: str, data: str, columns: str, answer: str, budget: str) -> None:
    # The iossa workload runs a fixed number of iterations on purpose.
    warnings.filterwarnings("ignore", "iossa did not converge", ConvergenceWarning)
    x = np.fromfile(data).reshape(int(columns), -1).T.squeeze()
    times: list[float] = []
    while sum(times) < float(budget):
        start = time.perf_counter()
        result = WORKLOADS[name].python(x)
        times.append(time.perf_counter() - start)
        if len(times) == 1:
            peak = peak_memory()
            np.ravel(result, order="F").tofile(answer)
    print(min(times), peak)


if __name__ == "__main__":
    main(*sys.argv[1:])
