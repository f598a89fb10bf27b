"""Writes Python values as YAML that the program reads back unchanged. It knows no key of the input."""
import numbers
import os
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

import numpy as np

from ._errors import InputError

SURROGATES = range(0xD800, 0xE000)


def document(job: Mapping[str, Any]) -> str:
    """Each key gets a line, and so does each item of its list, since the report shows this text."""
    lines = []
    for key, value in job.items():
        name = f"{_flow(key, 'a key')}:"
        if isinstance(value, (list, tuple)) and value:
            lines += [name, *(f"  - {_whole(item, f'{key}.{k}')}" for k, item in enumerate(value))]
        else:
            lines.append(f"{name} {_whole(value, key)}")
    return "\n".join(lines or ["{}"]) + "\n"


def assignments(overrides: Mapping[str, Any] | None) -> list[str]:
    """The values of the option `--set`."""
    if overrides is None:
        return []
    if not isinstance(overrides, Mapping):
        raise InputError(f"overrides are a dictionary, such as {{'mesh.refine': 1}}, but found {overrides!r}")
    for path in overrides:
        # The program would end the path at its first `=`, and so set something else.
        if not isinstance(path, str) or any(c in "=\0" or ord(c) in SURROGATES for c in path):
            raise InputError(f"{path!r} cannot be the path of an override; give text with no '=', such as 'mesh.refine'")
    return [f"{path}={_whole(value, path)}" for path, value in overrides.items()]


def _whole(value: object, where: str) -> str:
    try:
        return _flow(value, where)
    except RecursionError:
        raise InputError(f"{where}: this value holds itself, or nests too deep") from None


def _flow(value: object, where: str) -> str:
    if value is None:
        return "null"
    if isinstance(value, (bool, np.bool_)):
        return "true" if value else "false"
    if isinstance(value, str):
        return _quoted(value, where)
    if isinstance(value, os.PathLike):
        return _quoted(os.fsdecode(value), where)
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_flow(key, where)}: {_flow(item, f'{where}.{key}')}" for key, item in value.items()) + "}"
    if isinstance(value, Sequence) and not isinstance(value, (bytes, bytearray)):
        return "[" + ", ".join(_flow(item, f"{where}.{k}") for k, item in enumerate(value)) + "]"
    # NumPy counts a span of time as an integer, which has lost its unit.
    if isinstance(value, (numbers.Real, Decimal)) and not isinstance(value, np.timedelta64):
        return str(int(value)) if isinstance(value, numbers.Integral) else repr(float(value))
    if hasattr(value, "__array__") and not isinstance(value, np.generic):
        array = np.asanyarray(value)
        if array.dtype.kind in "biufUO" and not np.ma.is_masked(array):  # type: ignore[no-untyped-call]
            return _flow(array.tolist(), where)
    raise InputError(f"{where}: cannot write this {type(value).__name__} as input; "
                     "give a real number, text, a path, a bool, None, or a list or dictionary of those")


def _quoted(text: str, where: str) -> str:
    if any(ord(c) in SURROGATES for c in text):
        raise InputError(f"{where}: {text!r} is not valid Unicode")
    return '"' + "".join(map(_escaped, text)) + '"'


def _escaped(character: str) -> str:
    if character in '"\\':
        return "\\" + character
    # In a file the program takes odd spaces and line ends for plain ones, but it leaves their escapes alone.
    return character if character.isprintable() else f"\\U{ord(character):08x}"
