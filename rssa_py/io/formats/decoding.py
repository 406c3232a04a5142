"""Bytes to text."""

import codecs
import contextlib
import itertools
import re

from rssa_py.io.options import Options

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = (
    *("cp1252", "cp1251", "cp1250", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"),
    *("cp932", "gb18030", "cp949", "cp950", "koi8_r", "cp866", "cp850", "mac_roman"),
)


def decoded(data: bytes | str, options: Options) -> str:
    """The text of a file, without its byte-order mark or end-of-file sign."""
    if isinstance(data, bytes):
        raw, encoding = data, options.encoding or _encoding(data)
        try:
            data = data.decode(encoding)
        except UnicodeError as error:
            before = raw[: getattr(error, "start", 0)]
            line = before.count(b"\n") + 1
            raise ValueError(
                f"Line {line} is not text in {encoding}: the file may be cut short. If it has "
                f"another encoding, name that with {options.spell('encoding')}."
            ) from None
    if "\0" in data:
        raise ValueError(
            "The file is not text, xlsx, Parquet, .npy, R data or an image. Save it as one of "
            f"those, or, if it is text, name its encoding with {options.spell('encoding')}."
        )
    return data.lstrip("\ufeff").removesuffix("\x1a")


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    # In UTF-16, every other byte of digits and Latin letters is zero.
    even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
    if max(even, odd) > max(len(data[:4096]) / 4, 10 * min(even, odd)):
        return "utf-16-le" if odd > even else "utf-16-be"
    with contextlib.suppress(UnicodeError):
        data.decode()
        return "utf-8"
    return _code_page(data)


def _code_page(data: bytes) -> str:
    """A guess, which can change only names and remarks: digits are the same in all."""
    from charset_normalizer import from_bytes

    lines = itertools.filterfalse(bytes.isascii, data[: 2**20].splitlines())
    words = b"\n".join(itertools.islice(lines, 200))[: 2**14]
    # A few accents among Latin letters are too little to go on, and most often Western.
    if not re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", words):
        guesses = ["cp1252"]
    else:
        words = re.sub(rb"[-\d.,;:\t ]{2,}", b" ", words)
        guesses = [match.encoding for match in from_bytes(words, cp_isolation=list(_CODE_PAGES))]
    for guess in guesses:
        with contextlib.suppress(UnicodeError):
            data.decode(guess)
            return guess
    return "latin-1"
