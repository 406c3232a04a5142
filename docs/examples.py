"""Run the examples of the manual. ``python -m docs.examples`` draws its pictures again."""

import contextlib
import io
import re
import shutil
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
from PIL import Image

ROOT = Path(__file__).resolve().parent.parent
README = ROOT / "README.md"
PICTURES = ROOT / "docs/pictures"
PAGES = {
    path: path.read_text(encoding="utf-8") for path in [README, *sorted(ROOT.glob("docs/*.md"))]
}


def blocks(language, text):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def examples(language):
    """Every block in a language, under the name of its page and its number there."""
    return {
        f"{path.stem}-{number}": code
        for path, text in PAGES.items()
        for number, code in enumerate(blocks(language, text), 1)
    }


def promised(code):
    """The lines that an example says it prints."""
    return re.findall(r"^# (.*)", code, re.MULTILINE)


def pictures_saved(code):
    return re.findall(r'savefig\("(.+?)"', code)


@contextlib.contextmanager
def scratch_folder():
    """Work in a temporary folder that serves both as the top of a clone and as examples/."""
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for place in (".", "examples"):
            shutil.copytree(ROOT / "examples", place, dirs_exist_ok=True)
        yield


def run(code):
    """Run a Python example on its own, and return the lines that it prints."""
    plt.switch_backend("agg")
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        try:
            exec(code, {})
        finally:
            plt.close("all")
    return printed.getvalue().splitlines()


def draw_pictures():
    for code in filter(pictures_saved, examples("python").values()):
        with scratch_folder():
            run(code)
            for name in pictures_saved(code):
                with Image.open(name) as picture:
                    # A palette of 256 colours makes the file a third of the size.
                    small = picture.convert("RGB").quantize(method=Image.Quantize.MAXCOVERAGE)
                small.save(PICTURES / name, optimize=True)
                print(PICTURES / name)


if __name__ == "__main__":
    draw_pictures()
