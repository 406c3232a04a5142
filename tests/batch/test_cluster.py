"""A real cluster of two processes, on loopback."""

import os
import time

import numpy as np
import pandas as pd
import pytest

from rssa_py import SSAWarning, batch
from tests.batch.cases import in_order, long, wide

dd, distributed = pytest.importorskip("dask.dataframe"), pytest.importorskip("distributed")
psutil = pytest.importorskip("psutil")

# Seconds after which a wait fails. Nothing else depends on the speed of the machine.
PATIENCE = 600


@pytest.fixture
def client(tmp_path):
    cluster = distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        local_directory=tmp_path / "workers",
        death_timeout=PATIENCE,
    )
    with cluster, distributed.Client(cluster, timeout=PATIENCE) as client:
        yield client


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_killing_a_worker_loses_no_series(client, tmp_path):
    frame = wide(100)
    frame.iloc[5, 7] = np.inf
    table, source, gate = long(frame), tmp_path / "series", tmp_path / "gate"
    opened = tmp_path / "opened"
    source.mkdir()
    gate.mkdir()
    for k in range(4):
        table[k::4].to_parquet(source / f"{k}.parquet", index=False)

    def hold_the_analysis():
        """Make each task stop in the middle of its work, until the gate opens."""
        from rssa_py.batch.jobs import Grouped

        stacked = Grouped.stacked

        def held(*args):
            (gate / str(os.getpid())).touch()
            while not opened.exists():
                time.sleep(0.02)
            return stacked(*args)

        Grouped.stacked = held
        return os.getpid()

    ours = set(client.run(hold_the_analysis).values())
    forecasts, failures = batch.forecast(
        dd.read_parquet(source), 20, ["1:3"], 4, return_failures=True
    )

    def write_despite_a_kill():
        written = forecasts.to_parquet(tmp_path / "forecasts", write_index=False, compute=False)
        running = client.compute(written)
        try:
            wait_for(lambda: any(gate.iterdir()))
            victim = int(next(gate.iterdir()).name)
            assert victim in ours
            assert not running.done()
            psutil.Process(victim).kill()
        finally:
            opened.touch()
        running.result(PATIENCE)
        # The cluster replaces the worker, and closes cleanly once it has.
        wait_for(lambda: not psutil.pid_exists(victim))
        wait_for(lambda: len(client.nthreads()) == 2)
        assert victim not in client.run(os.getpid).values()
        return failures.compute()

    with pytest.warns(SSAWarning, match="infinite: 's7'"):
        failed = write_despite_a_kill()
    with pytest.warns(SSAWarning):
        wanted = batch.forecast(table, 20, ["1:3"], 4)
    got = in_order(pd.read_parquet(tmp_path / "forecasts"))
    pd.testing.assert_frame_equal(got.astype(wanted.dtypes), wanted, rtol=0, atol=1e-8)
    assert failed[["series", "reason"]].to_numpy().tolist() == [["s7", "infinite"]]
