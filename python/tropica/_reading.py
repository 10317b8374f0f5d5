"""Matrices and graphs from files."""

from __future__ import annotations

import inspect
import os
import re
from collections.abc import Hashable, Sequence
from typing import Any, Literal

from . import _core
from ._errors import warn
from ._graphs import ParametricGraph
from ._matrices import ParametricMatrix
from ._names import Numbered
from ._several import Multiparametric, names_of
from ._sparse import SparseMatrix
from ._types import Semiring, is_max


def read(
    path: str | os.PathLike[str],
    *,
    semiring: Semiring = "min",
    format: Literal["matrix", "arc-list", "dimacs", "matrix-market", "graphml"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    labels: bool | None = None,
    columns: str | Sequence[str] | None = None,
    encoding: str | None = None,
    sheet: int | None = None,
) -> ParametricMatrix | ParametricGraph:
    """Reads any file that `tropica eigen` reads.

    Vertices keep the file's names, as integers if all are. A matrix without labels counts from 0.
    `columns` says what each column of an arc list holds, as in "from,to,_,weight", and `sheet`
    counts from 1. Whatever is assumed or left out raises an `InputWarning`.
    """
    keywords = {
        "format": format,
        "decimal": decimal,
        "labels": labels,
        "columns": columns,
        "encoding": encoding,
        "sheet": sheet,
    }
    file = _open(path, semiring, keywords)
    kind = ParametricMatrix if file["is_matrix"] else ParametricGraph
    return kind._wrap(file["graph"], _vertices(file, labels), semiring)


def read_multiparametric(
    path: str | os.PathLike[str], parameters: Any, *, semiring: Semiring = "min", **options: Any
) -> Multiparametric:
    """Reads a matrix or an arc list in named parameters. The `options` are those of `read`."""
    # This refuses an option that `read` does not have.
    inspect.signature(read).bind(path, **options)
    file = _open(path, semiring, options | {"parameters": names_of(parameters)})
    return Multiparametric._wrap(file["several"], _vertices(file, options.get("labels")), semiring)


def read_sparse(
    path: str | os.PathLike[str], *, semiring: Semiring = "min", **options: Any
) -> SparseMatrix:
    """Reads a matrix of any shape, without t. The `options` are those of `read`."""
    inspect.signature(read).bind(path, **options)
    core, notes = _core.read_sparse(is_max(semiring), path, _checked(options))
    warn(notes)
    return SparseMatrix._holding(core, semiring)


def _checked(keywords: dict[str, Any]) -> dict[str, Any]:
    columns = keywords.get("columns")
    if columns is None or isinstance(columns, str):
        return keywords
    return keywords | {"columns": ",".join(columns)}


def _open(
    path: str | os.PathLike[str], semiring: Semiring, keywords: dict[str, Any]
) -> dict[str, Any]:
    file = _core.read(is_max(semiring), path, _checked(keywords))
    warn(file["notes"])
    return file


def _vertices(file: dict[str, Any], labels: bool | None) -> Sequence[Hashable]:
    names, count = file["names"], file["graph"].vertex_count
    if names is None:
        return range(count) if file["is_matrix"] else Numbered(count)
    vertices: Sequence[Hashable] = names
    if all(re.fullmatch("0|-?[1-9][0-9]{0,17}", name) for name in names):
        vertices = [int(name) for name in names]
    is_unlabelled = file["is_matrix"] and not labels and vertices == list(range(1, count + 1))
    return range(count) if is_unlabelled else vertices
