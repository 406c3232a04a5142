"""NumPy's .npy and Parquet, which store typed arrays."""

import io
import math

import numpy as np
import pandas as pd

from rssa_py.io.columns import Table, typed_table
from rssa_py.io.options import Options
from rssa_py.io.source import RefusalError, check_columns, check_unpacked, damage_reported
from rssa_py.support.arrays import Array
from rssa_py.support.extras import optional


def read_npy(data: bytes, options: Options) -> Table | Array:
    """An array of numbers, or the table of a record array."""
    with damage_reported("a NumPy array"):
        file, npy = io.BytesIO(data), np.lib.format
        old = npy.read_magic(file) == (1, 0)
        shape, _, dtype = (npy.read_array_header_1_0 if old else npy.read_array_header_2_0)(file)
        if dtype.hasobject:
            raise RefusalError(
                "The array holds Python objects, and loading them could run code. Save it with "
                "a numeric type, as in x.astype(float)."
            )
        if math.prod(shape) * max(dtype.itemsize, 1) > len(data) - file.tell():
            raise ValueError(f"it lacks values for its shape {shape}")
        array = np.load(io.BytesIO(data), allow_pickle=False)
        if dtype.names and array.ndim == 1 and not any(dtype[name].shape for name in dtype.names):
            frame = pd.DataFrame(array.astype(dtype.newbyteorder("=")))
            return typed_table([(str(name), cells) for name, cells in frame.items()], None, options)
    if dtype.kind not in "biufc":
        raise ValueError(f"The array has the type {dtype}. Save an array of numbers.")
    check_unpacked(8 * array.size)
    return array


def read_parquet(data: bytes, options: Options) -> Table:
    """The table of a Parquet file, with the index that pandas stored."""
    parquet = optional("pyarrow.parquet", "files", "Reading Parquet")
    with damage_reported("Parquet"), parquet.ParquetFile(io.BytesIO(data)) as file:
        about = file.metadata
        check_columns(about.num_columns)
        groups = [about.row_group(number) for number in range(about.num_row_groups)]
        check_unpacked(sum(group.total_byte_size for group in groups))
        check_unpacked(8 * about.num_columns * sum(group.num_rows for group in groups))
        if nested := [field.name for field in file.schema_arrow if field.type.num_fields]:
            raise RefusalError(f"Column {nested[0]!r} holds lists or records. Save a flat table.")
        frame = file.read(use_threads=False).to_pandas(date_as_object=False, use_threads=False)
        if frame.index.nlevels > 1:
            frame = frame.reset_index()
        plain = frame.index.name is None and frame.index.equals(pd.RangeIndex(len(frame)))
        series = [(str(name), cells) for name, cells in frame.items()]
        return typed_table(series, None if plain else frame.index, options)
