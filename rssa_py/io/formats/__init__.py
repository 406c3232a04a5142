"""A reader for each format, chosen by the first bytes of the file and never by its name."""

import re

from rssa_py.io.columns import Table
from rssa_py.io.formats.arrays import read_npy, read_parquet
from rssa_py.io.formats.delimited import read_text
from rssa_py.io.formats.images import read_image
from rssa_py.io.formats.r import read_r
from rssa_py.io.formats.workbook import read_workbook
from rssa_py.io.options import Options
from rssa_py.support.arrays import Array

_READERS = {
    rb"PK\x03\x04": read_workbook,
    rb"PAR1[\x00-\x08\x15]": read_parquet,
    rb"\x93NUMPY": read_npy,
    rb"RD[ABX][23]\r?\n|X\n\0\0|B\n[\2\3]\0|A\r?\n[23]\r?\n\d{6}\r?\n\d{6}\r?\n": read_r,
    rb"\x89PNG|II[*+]\0|MM\0[*+]|\xff\xd8\xff": read_image,
}
_REFUSED = {
    rb"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password",
    rb"\x80[\2-\5]": "a pickle, which could run code",
    rb"%PDF-": "a PDF document",
    rb"\x89HDF|CDF[\1\2\5]": "HDF5 or netCDF data",
    rb"(?i)(\xef\xbb\xbf)?\s{0,99}<(!doctype|html|\?xml)": "a web page or XML",
    rb'\s{0,99}(\[\s{0,99})?\{\s{0,99}"': "JSON",
}


def parse(data: bytes | str, options: Options) -> Table | Array:
    """The table or the array that a file holds."""
    if isinstance(data, bytes):
        for start, reader in _READERS.items():
            if re.match(start, data):
                return reader(data, options)
        for start, kind in _REFUSED.items():
            if re.match(start, data):
                raise ValueError(f"The file is {kind}. Save the data as CSV or xlsx.")
    return read_text(data, options)
