import io
import shlex
from pathlib import Path

import pandas as pd
import pytest

from rssa_py.cli.main import main


def number_or_text(cell):
    try:
        return float(cell)
    except ValueError:
        return cell


@pytest.fixture
def raw(capsys, tmp_path, monkeypatch):
    """Run the command in an empty folder, on a path or on CSV text. Returns status, out, err."""
    monkeypatch.chdir(tmp_path)

    def run(command, file, options=""):
        if not isinstance(file, Path):
            Path("in.csv").write_bytes(file.encode())
            file = "in.csv"
        words = shlex.split(options) if isinstance(options, str) else options
        try:
            status = main([command, str(file), *words])
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def rssa(raw):
    """The same, with the output as a table."""

    def run(*arguments):
        status, out, err = raw(*arguments)
        table = pd.read_csv(io.StringIO(out), dtype=str).map(number_or_text) if out else None
        return status, table, err

    return run


@pytest.fixture
def refusal(raw):
    """The one line with which the command fails."""

    def run(*arguments):
        status, out, err = raw(*arguments)
        assert (status != 0, out, err.count("\n")) == (True, "", 1), err
        return err

    return run
