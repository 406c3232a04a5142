"""The tree of objects that the library rdata parses from an R file."""

import contextlib
from typing import Any

import numpy as np

from rssa_py.io.source import check_unpacked, damage_reported
from rssa_py.support.arrays import Array
from rssa_py.support.extras import optional

_LATIN_1 = 4


class Node:
    """One R object. Its parts are converted only when they are asked for."""

    def __init__(self, parsed: Any) -> None:
        self._parsed = parsed.referenced_object or parsed
        #: R's type, such as REAL, STR, or VEC for a list.
        self.kind: str = self._parsed.info.type.name

    @property
    def classes(self) -> list[str]:
        return self.texts("class")

    def attribute(self, name: str) -> "Node | None":
        attributes = self._parsed.attributes
        return None if attributes is None else Node(attributes).members().get(name)

    def items(self) -> list["Node"]:
        return [Node(item) for item in self._parsed.value]

    def members(self) -> dict[str, "Node"]:
        """The named parts of a list, or of a pair list such as a workspace."""
        if self.kind == "VEC":
            return dict(zip(self.texts("names"), self.items(), strict=False))
        found, pair, seen = {}, self, set()
        while pair.kind == "LIST" and id(pair._parsed) not in seen:
            seen.add(id(pair._parsed))
            first, rest = pair._parsed.value
            found[_text(Node(pair._parsed.tag)._parsed.value)] = Node(first)
            pair = Node(rest)
        return found

    def texts(self, attribute: str | None = None) -> list[str]:
        """The strings of this object or of one of its attributes. NA is empty."""
        node = self if attribute is None else self.attribute(attribute)
        return [_text(item) for item in node._parsed.value] if node and node.kind == "STR" else []

    def numbers(self, attribute: str | None = None) -> Array:
        """The numbers of this object or of one of its attributes. NA is NaN."""
        node = self if attribute is None else self.attribute(attribute)
        if node is None:
            return np.empty(0)
        values = node._parsed.value
        if np.ma.is_masked(values):
            return values.astype(float).filled(np.nan)
        values = np.asarray(values)
        if "integer64" in node.classes or values.dtype.kind != "f":
            return values
        # R's NA is a NaN with a payload, which would signal in arithmetic.
        return np.where(np.isnan(values), np.nan, values)


def parse_tree(data: bytes) -> Node:
    """The object of an .rds file, or the pair list of a workspace."""
    parser = optional("rdata.parser", "files", "Reading R's files")
    expanded = 0

    def measured(expand: Any) -> Any:
        # R stores a sequence such as 1:1e9 as three numbers.
        def within_limit(state: Any) -> Any:
            nonlocal expanded
            expanded += 8 * int(state.value[0])
            check_unpacked(expanded)
            return expand(state)

        return within_limit

    expanders = {
        name: measured(expand) if name.startswith(b"compact_") else expand
        for name, expand in parser.DEFAULT_ALTREP_MAP.items()
    }

    def parsed(data: bytes) -> Any:
        return parser.parse_data(data, altrep_constructor_dict=expanders).object

    with damage_reported("R data"):
        root = parsed(data)
        if isinstance(root.value, np.ndarray) and root.attributes is None:
            # rdata takes a vector that ends early for a shorter one, which more bytes lengthen.
            longer = root
            with contextlib.suppress(Exception):
                longer = parsed(data + bytes(root.value.itemsize if root.value.itemsize > 1 else 4))
            if len(longer.value) != len(root.value):
                raise ValueError("its vector ends early")
        return Node(root)


def _text(string: Any) -> str:
    encoding = "latin-1" if string.info.gp & _LATIN_1 else "utf-8"
    return (string.value or b"").decode(encoding, "replace")
