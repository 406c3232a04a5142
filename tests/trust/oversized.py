"""Calls past a limit. As a program, it makes each under a cap on memory and reports its fate."""

import itertools
import json
import time

import numpy as np
import pandas as pd

import rssa_py as rp
from tests.reference import noise, two_waves, with_gaps

# Beyond what the interpreter and its libraries hold at the start.
MEMORY = 2**30
# Of processor time, for all calls together.
SECONDS = 30
x, long = two_waves() + noise(100), noise(200_000)
s, wide, G = rp.ssa(x), rp.ssa(long), ["1:4"]
RED = rp.RedNoise(0.5)
TABLE = pd.DataFrame(noise(100, 50)).reset_index(names="time").melt("time", var_name="id")


def nested(depth):
    """Few lists that stand for 2**depth numbers."""
    group = [[]]
    for _ in range(depth):
        group = [group, group]
    return group


def holding_itself():
    group = []
    group.append(group)
    return group


# The limit that each refusal must name. With None, the request has no meaning at any limit.
CALLS = {
    "a huge range as text": (None, lambda: rp.reconstruct(s, ["1:999999999999"])),
    "the same, as groups": (None, lambda: rp.reconstruct(s, "1:999999999999")),
    "a huge range": (None, lambda: rp.wcor(s, range(1, 10**30))),
    "a number of 10000 digits": (None, lambda: rp.reconstruct(s, ["9" * 10_000])),
    "an integer of 10000 digits": (None, lambda: rp.reconstruct(s, [10**10_000])),
    "a group that holds itself": (None, lambda: rp.reconstruct(s, holding_itself())),
    "a huge range in batch": (
        None,
        lambda: rp.batch.reconstruct(x[:, None], None, "1:999999999999"),
    ),
    "huge candidates": (None, lambda: rp.forecast_search(x, 2, "2:999999999999")),
    "a huge window": (None, lambda: rp.ssa(x, 10**12)),
    "a huge neig": (None, lambda: rp.ssa(x, neig=10**12)),
    "endless groups": ("group_items", lambda: rp.reconstruct(s, itertools.repeat(1))),
    "an endless group": ("group_items", lambda: rp.reconstruct(s, [itertools.repeat(1)])),
    "a long group": ("group_items", lambda: rp.reconstruct(s, [np.broadcast_to(1, 10**12)])),
    "nested groups": ("group_items", lambda: rp.reconstruct(s, [nested(60)])),
    "endless windows": ("group_items", lambda: rp.summarize_gaps(x, itertools.count(1))),
    "endless bands": ("group_items", lambda: rp.cissa(x, 10, itertools.repeat((0, 0.1)))),
    "bins": ("group_items", lambda: rp.grouping_auto(s, freq_bins=10**12)),
    "rforecast": ("horizon", lambda: rp.rforecast(s, G, 10**12)),
    "vforecast": ("horizon", lambda: rp.vforecast(s, G, 10**12)),
    "bforecast": ("horizon", lambda: rp.bforecast(s, G, 10**12)),
    "predict": ("horizon", lambda: rp.predict(s, G, 10**12)),
    "forecast": ("horizon", lambda: rp.forecast(s, G, 1e300)),
    "auto_forecast": ("horizon", lambda: rp.auto_forecast(x, 10**12)),
    "forecast_search": ("horizon", lambda: rp.forecast_search(x, 10**12)),
    "batch.forecast": ("horizon", lambda: rp.batch.forecast(x[:, None], 20, G, 10**12)),
    "batch.auto_forecast": ("horizon", lambda: rp.batch.auto_forecast(x[:, None], 10**12)),
    "long forecasts": ("vector_entries", lambda: rp.rforecast(s, None, 10**8)),
    "long automatic forecast": ("vector_entries", lambda: rp.auto_forecast(x, 10**8)),
    "long batch": ("vector_entries", lambda: rp.batch.forecast(noise(100, 50), 20, G, 10**8)),
    "long table": ("vector_entries", lambda: rp.batch.forecast(TABLE, 20, G, 10**8)),
    "data that takes no room": ("vector_entries", lambda: rp.ssa(np.broadcast_to(1.0, 10**12))),
    "a range as data": ("vector_entries", lambda: rp.ssa(range(10**12))),
    "all triples": ("vector_entries", lambda: rp.ssa(long, svd_method="svd").sigma),
    "a late component": ("vector_entries", lambda: rp.reconstruct(wide, [90_000])),
    "many Toeplitz vectors": (
        "vector_entries",
        lambda: rp.ssa(long, neig=90_000, kind="toeplitz").U,
    ),
    "many series": ("vector_entries", lambda: rp.reconstruct(rp.ssa(long, 5), [1] * 10_000)),
    "simulated noise": ("vector_entries", lambda: RED.simulate(10**12)),
    "hankel": ("vector_entries", lambda: rp.hankel(long)),
    "a formed matrix": ("vector_entries", lambda: np.asarray(rp.new_hmat(long))),
    "hmatr": ("vector_entries", lambda: rp.hmatr(long)),
    "roots": ("dense_entries", lambda: rp.roots(long)),
    "wcor": ("dense_entries", lambda: rp.wcor(s, [1] * 20_000)),
    "wcor of columns": ("dense_entries", lambda: rp.wcor(long.reshape(2, -1))),
    "block Toeplitz": (
        "dense_entries",
        lambda: rp.ssa([long, long], kind="toeplitz-mssa", toeplitz="block"),
    ),
    "polynomials": ("dense_entries", lambda: rp.ssa(long, row_projector=50_000)),
    "cissa": ("dense_entries", lambda: rp.cissa(long)),
    "fourier": ("dense_entries", lambda: rp.fourier(long)),
    "circle": ("dense_entries", lambda: np.asarray(rp.circle(10**6))),
    "mcssa": ("dense_entries", lambda: rp.mcssa(long, 50_000)),
    "long replicates": ("vector_entries", lambda: rp.bforecast(s, G, 10**7, R=1000)),
    "R": ("replicates", lambda: rp.bforecast(s, G, R=10**12)),
    "G": ("replicates", lambda: rp.mcssa(x, 10, G=10**12)),
    "M": ("replicates", lambda: rp.mcssa_power(x, 10, RED, M=10**12)),
    "many fillings": (
        "vector_entries",
        lambda: rp.gapfill(rp.ssa(with_gaps(long, [9]), 5), [1] * 10_000),
    ),
}


def fate(call):
    """The type and message of the error, and the seconds of processor time that it took."""
    start = time.process_time()
    try:
        call()
    except Exception as error:
        return type(error).__name__, str(error), time.process_time() - start
    return "no error", "", time.process_time() - start


if __name__ == "__main__":
    import resource

    rp.reconstruct(s, G)
    with open("/proc/self/statm") as status:
        held = int(status.read().split()[0]) * resource.getpagesize()
    resource.setrlimit(
        resource.RLIMIT_AS, (held + MEMORY, resource.getrlimit(resource.RLIMIT_AS)[1])
    )
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS))
    for name, (_, call) in CALLS.items():
        print(json.dumps([name, fate(call)]), flush=True)
