"""The examples in the README and the manual run and print what they say, and links lead on."""

import inspect
import re
import shlex
from collections import Counter
from pathlib import Path

import pytest
from PIL import Image

import rssa_py
from docs.examples import (
    PAGES,
    PICTURES,
    README,
    ROOT,
    blocks,
    examples,
    pictures_saved,
    promised,
    run,
    scratch_folder,
)
from rssa_py.cli.main import main

MANUAL = "\n".join(PAGES.values())
PYTHON = examples("python")
COMMANDS = re.findall(r"(?:^|/bin/)rssa (.*)", "".join(examples("sh").values()), re.MULTILINE)


def prose(text):
    return re.sub(r"^```.*?^```", "", text, flags=re.DOTALL | re.MULTILINE)


def links(text):
    """The targets of links and pictures, except those on the web."""
    return re.findall(r"\]\((?!https?:)(.+?)\)", re.sub(r"`.*?`", "", prose(text)))


def anchors(text):
    """The names that GitHub gives to the headings."""
    headings = re.findall(r"^#+ (.*)", prose(text), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def broken_links(page, text):
    def leads_on(link):
        file, _, anchor = link.partition("#")
        target = (page.parent / file).resolve() if file else page
        return target.exists() and (not anchor or anchor in anchors(PAGES.get(target, "")))

    return [link for link in links(text) if not leads_on(link)]


@pytest.mark.parametrize("name", PYTHON)
def test_a_python_example_prints_and_draws_what_its_page_shows(name):
    code = PYTHON[name]
    with scratch_folder():
        assert run(code) == promised(code)
        for picture in pictures_saved(code):
            with Image.open(picture) as drawn, Image.open(PICTURES / picture) as shown:
                assert drawn.size == shown.size, "Run python -m docs.examples"


@pytest.mark.parametrize("line", COMMANDS)
def test_a_command_gives_a_result(line, capsys):
    words = shlex.split(line, comments=True)
    with scratch_folder():
        assert main(words) == 0
        printed = capsys.readouterr().out
        if "-o" not in words:
            assert re.match(r"date,|\w+: .*red noise", printed)
        elif (output := Path(words[words.index("-o") + 1])).suffix == ".html":
            assert "</html>" in output.read_text(encoding="utf-8")
        else:
            assert rssa_py.read_series(output).notna().all(axis=None)


def test_every_command_has_an_example():
    shown = {line.split()[0] for line in COMMANDS}
    assert shown >= {"decompose", "forecast", "fill", "test", "batch", "report"}


def test_every_block_has_a_known_language():
    """A block marked "py" or "bash" would never be run."""
    fences = re.findall(r"^ *```.*", MANUAL, re.MULTILINE)
    assert set(fences[::2]) <= {"```python", "```r", "```sh", "```text"}


@pytest.mark.parametrize("name", examples("r"))
def test_an_r_script_promises_what_the_python_beside_it_prints(name):
    assert promised(examples("r")[name]) == promised(PYTHON[name]) != []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_anchors_and_pictures_exist(page):
    assert broken_links(page, PAGES[page]) == []


def test_a_broken_link_would_be_noticed():
    bad = ["docs/none.md", "docs/calls.md#none", "#none", "docs/pictures/none.png"]
    text = " ".join(f"[a]({link})" for link in ["docs/calls.md#groups", *bad])
    assert broken_links(README, text) == bad


def test_every_picture_is_drawn_by_one_example_and_shown_on_its_page():
    drawn = Counter(name for code in PYTHON.values() for name in pictures_saved(code))
    assert drawn == Counter(path.name for path in PICTURES.iterdir())
    for text in PAGES.values():
        shown = [Path(link).name for link in links(text) if link.endswith(".png")]
        assert shown == pictures_saved(text)


def test_ci_runs_the_test_command_of_the_readme():
    assert blocks("sh", PAGES[README])[1] in (ROOT / ".ci/run").read_text()


def test_the_readme_lists_every_page():
    listed = re.findall(r"^\| \[.+?\]\((.+?)\)", PAGES[README], re.MULTILINE)
    assert sorted(ROOT / page for page in listed) == sorted(set(PAGES) - {README})


@pytest.mark.parametrize(
    "name", [n for n in rssa_py.__all__ if inspect.isfunction(getattr(rssa_py, n))]
)
def test_every_function_has_an_example_and_a_place_in_the_manual(name):
    assert f"{name}(" in "".join(re.findall(r"(?:>>>|\.\.\.) .*", getattr(rssa_py, name).__doc__))
    assert f"`{name}`" in PAGES[ROOT / "docs/functions.md"]
