import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from rssa_py.cli import significance
from rssa_py.cli.main import main
from rssa_py.report import outlook, page

ROOT = Path(__file__).parents[2]


@pytest.fixture
def run_examples(raw, monkeypatch):
    # The tests of the report draw the figures, which takes most of its time.
    monkeypatch.setattr(page, "page", lambda *_: "<html>")
    monkeypatch.setattr(outlook, "_REPLICATES", 5)
    monkeypatch.setattr(significance, "_LONGEST_WINDOW", 8)
    shutil.copytree(ROOT / "examples", ".", dirs_exist_ok=True)

    def run(text):
        examples = re.findall(r"^ *rssa (\w+) (\w+\.csv)(.*)", text, re.MULTILINE)
        assert len(examples) >= 2
        for command, file, options in examples:
            status, out, err = raw(command, Path(file), options)
            assert status == 0, err
            assert Path(options.split()[-1]).stat().st_size if " -o " in options else out

    return run


@pytest.mark.parametrize(
    "command", ["", "decompose", "forecast", "fill", "test", "batch", "report"]
)
def test_the_examples_in_the_help_run(run_examples, capsys, command):
    with pytest.raises(SystemExit, match="0"):
        main([*command.split(), "--help"])
    run_examples(capsys.readouterr().out)


def test_the_examples_in_the_manual_run(run_examples):
    run_examples((ROOT / "docs/command.md").read_text(encoding="utf-8"))


def test_the_help_loads_no_heavy_library():
    code = "import sys, rssa_py.cli.main as m; m.parser().format_help(); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"scipy", "matplotlib", "openpyxl", "dask"} & set(loaded)
