"""What the package raises."""
from typing import NoReturn, TypeVar

Value = TypeVar("Value")


class CosseratError(Exception):
    """The base of the package's errors."""


class InputError(CosseratError, ValueError):
    """The input was refused, and nothing was solved."""


class RunError(CosseratError, RuntimeError):
    """The program is missing, or ended with no result: it crashed, was stopped, or could not write."""


class ResultError(CosseratError):
    """A result's file is missing or damaged, or belongs to a later run."""


class CosseratWarning(UserWarning):
    """The program has a warning, or a result is easily misread."""


class Named(dict[str, Value]):
    """A dictionary whose KeyError lists the names that it has."""

    def __missing__(self, name: str) -> NoReturn:
        raise KeyError(f"there is no {name!r} here; the names are: {', '.join(self) or 'none'}")
