import io

from rssa_py import bforecast, ssa
from rssa_py.support import progress
from tests.reference import noise


class Terminal(io.StringIO):
    def isatty(self):
        return True


def test_long_work_shows_a_bar_on_a_terminal_only(monkeypatch):
    monkeypatch.setattr(progress, "_DELAY", 0)
    for stream, shown in ((Terminal(), True), (io.StringIO(), False)):
        monkeypatch.setattr("sys.stderr", stream)
        bforecast(ssa(noise(30)), [1], R=3)
        assert ("bootstrap" in stream.getvalue()) == shown
