"""Ctrl-C, sent to a command whose work would take many minutes."""

import os
import signal
import subprocess
import sys

import numpy as np
import pytest

pytestmark = pytest.mark.skipif(os.name != "posix", reason="the signal is sent the POSIX way")

# The command, with one function made to announce itself and then to do something else.
PROGRAM = """
import hashlib, os, signal, sys, time
from rssa_py.cli import interrupts, main, significance
interrupts._GRACE = 0.3
signal.signal(signal.SIGINT, signal.default_int_handler)
real = {target}
def announced(*args, **options):
    print("now", flush=True)
    return {work}
{target} = announced
sys.exit(main.main())
"""


@pytest.mark.parametrize(
    ("target", "work", "arguments"),
    [
        ("significance.mcssa", "real(*args, **options)", "test in.npy -L 400"),
        # Like LAPACK, this is one call that does not look for signals.
        ("significance.mcssa", "hashlib.pbkdf2_hmac('sha512', b'', b'', 2**31 - 1)", "test in.npy"),
        ("os.replace", "time.sleep(600)", "fill in.npy"),
    ],
    ids=["computing", "in compiled code", "writing"],
)
def test_ctrl_c_stops_the_command_and_leaves_the_old_file(tmp_path, target, work, arguments):
    np.save(tmp_path / "in.npy", np.random.default_rng(0).normal(size=2000))
    (tmp_path / "out.csv").write_text("old")
    program = PROGRAM.format(target=target, work=work)
    command = [sys.executable, "-c", program, *arguments.split(), "-o", "out.csv"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, cwd=tmp_path, **pipes) as process:
        try:
            assert process.stdout.readline() == b"now\n"
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(0.2)
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60) == (b"", b"")
        finally:
            process.kill()
    assert process.returncode == 130
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.npy", "out.csv"]
    assert (tmp_path / "out.csv").read_text() == "old"
