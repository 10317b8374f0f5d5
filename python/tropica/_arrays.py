"""Nested lists, arrays and data frames as plain arrays, with no entry changed on the way."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ._errors import ShapeError
from ._types import Array


def require_numbers(dtype: Any) -> None:
    if dtype.kind == "b":
        raise TypeError("False is not the tropical zero; give weights, with None for no arc")
    if dtype.kind in "mM":
        raise TypeError("times have a unit; divide them by one, such as np.timedelta64(1, 'm')")


def fits(array: Array, dtype: Any) -> bool:
    """Whether `float64` or `int64` holds every entry exactly."""
    if array.dtype == dtype:
        return True
    if array.dtype.kind in "iu" and array.size:
        most = 2**53 if dtype is np.float64 else 2**63 - 1
        return max(int(array.max()), -int(array.min())) <= most
    return array.dtype.kind in ("iuf" if dtype is np.float64 else "iu") and array.itemsize <= 8


def machine(array: Array) -> Array | None:
    """The entries as `float64` or `int64`, if that holds them."""
    dtype = np.float64 if array.dtype.kind == "f" else np.int64
    return np.require(array, dtype, "A") if fits(array, dtype) else None


def _checked(entries: Any) -> Any:
    """An array with None for each masked entry. NumPy would drop the mask or the unit of a row."""
    if entries is np.ma.masked:
        return None
    if not isinstance(entries, np.ndarray):
        return entries
    require_numbers(entries.dtype)
    if isinstance(entries, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(entries), np.array(None), entries.data.astype(object))
    return entries


def as_array(entries: Any, dimensions: tuple[int, ...] = (2,)) -> Array:
    """An array as it is; anything else as objects, so that no number is rounded."""
    if hasattr(entries, "toarray"):
        raise TypeError(
            "a sparse matrix's 0 is not the tropical zero; give it to SparseMatrix or Graph"
        )
    if hasattr(entries, "iloc") and entries.ndim == 2:
        for column in entries.dtypes:
            require_numbers(column)
    if isinstance(entries, np.ndarray):
        found = np.asarray(_checked(entries))
    elif isinstance(entries, Sequence) and not isinstance(entries, str):
        found = np.asarray([_checked(row) for row in entries], dtype=object)
    else:
        dtype = getattr(entries, "dtype", None)
        if isinstance(dtype, np.dtype):
            require_numbers(dtype)
        # pandas would round a column of integers to match one of floats.
        found = np.asarray(entries.astype(object) if hasattr(entries, "iloc") else entries, object)
    if found.ndim == 0:
        kind = type(entries).__name__
        if 2 not in dimensions:
            raise TypeError(f"expected an array or a list of numbers, not {kind}")
        hint = "see ParametricMatrix" if isinstance(entries, str) else "a graph has its own methods"
        raise TypeError(f"expected an array or a list of rows, not {kind}; {hint}")
    if found.shape == (0,) and dimensions == (2,):
        return found.reshape(0, 0)
    if found.ndim == 1 and found.dtype == object:
        for k, row in enumerate(found):
            if np.shape(row) != np.shape(found[0]):
                raise ShapeError(f"rows 0 and {k} differ in length; give each row as many entries")
    if found.ndim not in dimensions:
        wanted = "a matrix, as an array or a list of rows" if 2 in dimensions else "one column"
        raise ShapeError(f"expected {wanted}, not shape {found.shape}")
    return found
