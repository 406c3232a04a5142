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
PICTURES = ROOT / "docs/pictures"
PAGES = {
    path: path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}


def blocks(language, text):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


def promised(code):
    """The lines that an example says it prints."""
    return re.findall(r"^# (.*)", code, re.MULTILINE)


def pictures_saved(code):
    return re.findall(r'savefig\("(.+?)"', code)


def furnish(folder):
    """Copy in the example files, for commands given at the top of a clone or in examples/."""
    for place in (folder, folder / "examples"):
        shutil.copytree(ROOT / "examples", place, dirs_exist_ok=True)


def run(code, folder):
    """Run a Python example on its own in `folder`, and return the lines that it prints."""
    furnish(folder)
    with contextlib.chdir(folder), contextlib.redirect_stdout(io.StringIO()) as printed:
        try:
            exec(code, {})
        finally:
            plt.close("all")
    return printed.getvalue().splitlines()


def draw_pictures():
    plt.switch_backend("agg")
    for code in filter(pictures_saved, blocks("python", "\n".join(PAGES.values()))):
        with tempfile.TemporaryDirectory() as folder:
            run(code, Path(folder))
            for name in pictures_saved(code):
                with Image.open(Path(folder, name)) as picture:
                    # A palette of 256 colours makes the file a third of the size.
                    small = picture.convert("RGB").quantize(method=Image.Quantize.MAXCOVERAGE)
                small.save(PICTURES / name, optimize=True)
                print(PICTURES / name)


if __name__ == "__main__":
    draw_pictures()
