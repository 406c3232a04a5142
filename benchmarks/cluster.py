"""Forecast many series from Parquet to Parquet on a local Dask cluster.

Run ``python -m benchmarks.cluster``. The exit status is 1 if a series is lost or wrong, or if a
worker needs 1 GB. Peak memory comes from the operating system, on Linux and macOS.
"""

import argparse
import resource
import sys
import tempfile
import time
from pathlib import Path

import dask.dataframe as dd
import numpy as np
import pandas as pd
from distributed import Client, LocalCluster

from rssa_py import batch, ssa, vforecast

N, L, GROUPS, STEPS = 144, 48, ["1:6"], 18
SERIES_PER_FILE = 2500
MEMORY = 10**9


def table(first, count):
    """A long table of `count` monthly series, with ids from `first`."""
    t = np.arange(1, N + 1)
    signal = 5 * t / N + 2 * np.sin(2 * np.pi * t / 12) + np.sin(2 * np.pi * t / 365.25)
    values = signal + np.random.default_rng(first).standard_normal((count, N))
    months = pd.date_range("2000-01-01", periods=N, freq="MS")
    ids = np.arange(first, first + count).repeat(N)
    return pd.DataFrame({"id": ids, "time": np.tile(months, count), "value": values.ravel()})


def peak_bytes():
    """The most memory that this process has held."""
    status = Path("/proc/self/status")
    if status.exists():
        # On Linux, ru_maxrss also counts what the parent held when it started this process.
        return 1024 * int(status.read_text().partition("VmHWM:")[2].split()[0])
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def faults(source, target, count):
    """What is wrong with the forecasts. Some in each file are compared with `vforecast`."""
    result = pd.read_parquet(target).sort_values(["id", "time"])
    if not np.array_equal(result["id"], np.arange(count).repeat(STEPS)):
        return ["Series were lost or repeated."]
    found = ["Some forecasts are missing."] if result["value"].isna().any() else []
    for path in source.iterdir():
        for name, rows in pd.read_parquet(path).head(3 * N).groupby("id"):
            wanted = vforecast(ssa(rows.set_index("time")["value"], L), GROUPS, STEPS)
            got = result.iloc[name * STEPS : (name + 1) * STEPS]
            on_time = np.array_equal(got["time"], wanted.index)
            if not (on_time and np.allclose(got["value"], wanted, rtol=0, atol=1e-8)):
                found.append(f"Series {name} differs from vforecast.")
    return found


def main():
    parser = argparse.ArgumentParser(prog="python -m benchmarks.cluster", description=__doc__)
    parser.add_argument("--series", type=int, default=100_000)
    parser.add_argument("--workers", type=int, default=2)
    options = parser.parse_args()
    count, workers = options.series, options.workers
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "series"), Path(folder, "forecasts")
        source.mkdir()
        for first in range(0, count, SERIES_PER_FILE):
            part = table(first, min(SERIES_PER_FILE, count - first))
            part.to_parquet(source / f"{first:09}.parquet", index=False)
        cluster = LocalCluster(
            n_workers=workers,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            scheduler_kwargs={"dashboard": False},
            local_directory=folder,
        )
        with cluster, Client(cluster) as client:
            start, idle = time.perf_counter(), sum(client.run(time.process_time).values())
            forecasts = batch.forecast(dd.read_parquet(source), L, GROUPS, STEPS)
            forecasts.to_parquet(target, write_index=False)
            seconds = time.perf_counter() - start
            busy = sum(client.run(time.process_time).values()) - idle
            peaks = list(client.run(peak_bytes).values())
        found = faults(source, target, count)
    print(f"{count:,} series of {N} points on {workers} workers: {seconds:.1f} s")
    print(
        f"{count / seconds / workers:,.0f} series per core-second by the clock, and "
        f"{count / busy:,.0f} by the processor time of the workers"
    )
    print("Peak memory of the workers:", ", ".join(f"{peak / 1e6:.0f} MB" for peak in peaks))
    found += ["A worker needed 1 GB or more."] if max(peaks) >= MEMORY else []
    print(
        *found or ["Every series has its forecast, and those compared equal vforecast."], sep="\n"
    )
    return int(bool(found))


if __name__ == "__main__":
    sys.exit(main())
