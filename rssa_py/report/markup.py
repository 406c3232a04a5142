"""Pieces of HTML. Each function escapes the text that it is given."""

import base64
import html
import unicodedata
from collections.abc import Iterable, Sequence
from importlib import resources
from typing import NamedTuple

# Even a fault in the escaping could then run no script and reach no network.
_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


class Drawing(NamedTuple):
    svg: bytes
    #: In pixels.
    width: int
    height: int


class Section(NamedTuple):
    title: str
    #: Pieces of HTML.
    body: Sequence[str]


def visible(text: str) -> str:
    """With a space for each line break, and a mark for what HTML and XML cannot hold."""
    return "".join(map(_visible, text))


def _visible(letter: str) -> str:
    if letter.isspace():
        return " "
    return "\ufffd" if unicodedata.category(letter) in ("Cc", "Cs", "Cn") else letter


def element(tag: str, text: str, style: str = "") -> str:
    opening = f'{tag} class="{style}"' if style else tag
    return f"<{opening}>{_escaped(text)}</{tag}>"


def items(texts: Iterable[str], style: str) -> str:
    return f'<ul class="{style}">{"".join(element("li", text) for text in texts)}</ul>'


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """The first cell of each row names it."""
    head = "".join(f'<th scope="col">{_escaped(name)}</th>' for name in header)
    body = "\n".join(
        f'<tr><th scope="row">{_escaped(name)}</th>{"".join(element("td", c) for c in cells)}</tr>'
        for name, *cells in rows
    )
    return (
        f'<div class="table" role="region" tabindex="0" aria-label="{_escaped(title)}">'
        f"<table><thead><tr>{head}</tr></thead><tbody>\n{body}</tbody></table></div>"
    )


def figure(drawings: Sequence[Drawing], description: str) -> str:
    """The first drawing, or on a narrow screen the second."""
    wide, narrow = (
        f'"data:image/svg+xml;base64,{base64.b64encode(svg).decode()}" '
        f'width="{width}" height="{height}"'
        for svg, width, height in drawings
    )
    return (
        f'<figure><picture><source media="(max-width: 640px)" srcset={narrow}>'
        f'<img alt="{_escaped(description)}" src={wide}></picture></figure>'
    )


def code(text: str, language: str) -> str:
    escaped = html.escape(text, quote=False)
    return f'<pre tabindex="0"><code class="language-{language}">{escaped}</code></pre>'


def document(title: str, lead: str, sections: Sequence[Section], footer: str) -> str:
    style = resources.files(__package__).joinpath("style.css").read_text(encoding="utf-8")
    anchors = [section.title.lower().replace(" ", "-") for section in sections]
    pairs = list(zip(anchors, sections, strict=True))
    links = " ".join(f'<a href="#{anchor}">{_escaped(part.title)}</a>' for anchor, part in pairs)
    body = "\n".join(
        "\n".join([f'<section id="{anchor}">', element("h2", name), *pieces, "</section>"])
        for anchor, (name, pieces) in pairs
    )
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
{element("title", f"{title}: singular spectrum analysis")}
<link rel="icon" href="data:,">
<style>
{style}</style>
</head>
<body>
<header>
<p class="kicker">Singular spectrum analysis</p>
{element("h1", title)}
{element("p", lead, "lead")}
<nav>{links}</nav>
</header>
<main>
{body}
</main>
{element("footer", footer)}
</body>
</html>
"""


def _escaped(text: str) -> str:
    return html.escape(visible(text))
