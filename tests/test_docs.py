"""The examples in the README and the manual run, and print what they say."""

import inspect
import re
import shlex
from pathlib import Path

import pytest

import rssa_py
from rssa_py.cli.main import main

ROOT = Path(__file__).parent.parent
README = (ROOT / "README.md").read_text(encoding="utf-8")
PAGES = "\n".join(
    [README, *(p.read_text(encoding="utf-8") for p in sorted(ROOT.glob("docs/*.md")))]
)


def blocks(language, text=PAGES):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("code", blocks("python"), ids=lambda code: code.splitlines()[0])
def test_python_examples(code, capsys):
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"^# (.*)", code, re.MULTILINE)


@pytest.mark.parametrize("line", re.findall(r"\brssa (\w+ examples/.*)", "".join(blocks("sh"))))
def test_command_examples(line, capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    assert main(shlex.split(line)) == 0
    assert capsys.readouterr().out.startswith("date,")


def test_ci_runs_the_test_command_of_the_readme():
    assert blocks("sh", README)[1] in (ROOT / ".ci/run").read_text()


def test_the_readme_lists_every_page():
    assert set(re.findall(r"\]\(docs/(.+?)\)", README)) == {p.name for p in ROOT.glob("docs/*.md")}


@pytest.mark.parametrize(
    "name", [n for n in rssa_py.__all__ if inspect.isfunction(getattr(rssa_py, n))]
)
def test_every_function_has_an_example_and_a_place_in_the_manual(name):
    assert f"{name}(" in "".join(re.findall(r"(?:>>>|\.\.\.) .*", getattr(rssa_py, name).__doc__))
    assert f"`{name}`" in PAGES
