"""The exceptions. Rows, columns and arcs count from 0; lines and columns of a text from 1."""

import errno
import inspect
import warnings
from collections.abc import Hashable, Iterable
from fractions import Fraction
from pathlib import Path
from typing import Any


class TropicaError(ValueError):
    """The input has no answer. The message names the place and the remedy."""


class ParseError(TropicaError):
    """Text could not be read."""

    file: Path | None
    line: int
    column: int
    text: str


class FileError(TropicaError, OSError):
    """A file could not be opened."""

    file: Path

    @property
    def filename(self) -> str:
        """The file, as any `OSError` gives it."""
        return str(self.file)


class MissingFileError(FileError, FileNotFoundError):
    """There is no such file."""

    errno = errno.ENOENT


class FilePermissionError(FileError, PermissionError):
    """The file may not be read."""

    errno = errno.EACCES


class NotAFileError(FileError, IsADirectoryError):
    """A folder was given where a file is needed."""

    errno = errno.EISDIR


class EntryError(TropicaError):
    """An entry or an arc holds what it cannot: NaN, the wrong infinity, a negative transit."""

    position: tuple[int, ...] = ()
    """(row, column) in a matrix, (number,) in a list of arcs, or () for a lone number."""


class ResultOverflowError(TropicaError, OverflowError):
    """An entry of a result does not fit a float."""

    position: tuple[int, ...]


class ShapeError(TropicaError):
    """A matrix is ragged or not square, or two do not fit together."""


class RangeError(TropicaError):
    """A range of t is empty, or does not hold the t that was asked for."""


class UnknownNameError(TropicaError, LookupError):
    """No vertex, event, line, stop, type or attribute has this name."""


class TooLargeError(TropicaError):
    """A size is above a stated limit."""


class DeadlockError(TropicaError):
    """A cycle without transit has a weight better than 0, so no cycle ratio exists."""

    cycle: tuple[Hashable, ...]
    arcs: tuple[int, ...]
    t: Fraction | None
    point: dict[str, Fraction]
    """A value for each named parameter, if the input has those."""
    channels: tuple[str, ...]
    """The channels of the cycle, if the input is a dataflow graph."""


class InconsistentError(TropicaError):
    """No number of firings restores all of these channels of a dataflow graph."""

    channels: tuple[str, ...]


class DivergentError(TropicaError):
    """A cycle has a weight better than 0, so the star does not exist."""

    cycle: tuple[Any, ...]
    arcs: tuple[int, ...]


class CheckError(TropicaError):
    """The checker cannot prove a claim. The message says where it fails."""


class InputWarning(UserWarning):
    """Something was assumed or left out in reading the input, and could change the answer."""


def warn(notes: Iterable[str]) -> None:
    """Each warning points to the nearest caller outside the package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for note in notes:
        warnings.warn(note, InputWarning, stacklevel=level)
