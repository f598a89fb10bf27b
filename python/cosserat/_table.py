"""Reads the program's CSV files."""
import csv
import io
import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import Named, ResultError

Table = Named[NDArray[Any]]

TEXT_COLUMN = "stage"
INTEGER_COLUMNS = ("step", "iterations")
# Python's own conversions would also take spaces and underscores, which here are damage.
INTEGER = re.compile(r"[0-9]{1,18}")
NUMBER = re.compile(r"-?([0-9]+(\.[0-9]+)?(e[-+][0-9]+)?|nan|inf)")
SPREADSHEET_GUARD = re.compile(r"^'(?=[-=+@\t\r])")
WHOLE_ROW = re.compile(r'(?:(?:"[^"]*(?:""[^"]*)*"|[^",\n]*),)*(?:"[^"]*(?:""[^"]*)*"|[^",\n]*)\n')
HALF_ROW = re.compile(r'(?:(?:"[^"]*(?:""[^"]*)*"|[^",\n]*),)*(?:"[^"]*(?:""[^"]*)*"?|[^",\n]*)')


def parse_table(content: bytes, source: object, may_be_cut: bool) -> Table:
    """The columns by name. A file that `may_be_cut` loses a last row without an end, whose last number may be half."""
    try:
        text = content.decode(errors="replace")
        end = _end_of_whole_rows(text)
        if not HALF_ROW.fullmatch(text, end):
            raise ValueError("it has a stray quote")
        if not may_be_cut and (end == 0 or end < len(text)):
            raise ValueError("it is cut short")
        return _columns(list(csv.reader(io.StringIO(text[:end], newline=""), strict=True)))
    except (ValueError, csv.Error) as error:
        raise ResultError(f"{source} is damaged: {error}") from None


def _end_of_whole_rows(text: str) -> int:
    # A name in quotes may hold line ends.
    if '"' not in text:
        return text.rfind("\n") + 1
    end = 0
    while row := WHOLE_ROW.match(text, end):
        end = row.end()
    return end


def _columns(rows: list[list[str]]) -> Table:
    names = [SPREADSHEET_GUARD.sub("", name) for name in rows[0]] if rows else []
    if len(set(names)) < len(names):
        raise ValueError("two columns have one name")
    for number, row in enumerate(rows):
        if len(row) != len(names):
            raise ValueError(f"row {number} has {len(row)} values for {len(names)} columns")
    return Named((name, _column(name, [row[k] for row in rows[1:]])) for k, name in enumerate(names))


def _column(name: str, texts: Sequence[str]) -> NDArray[Any]:
    if name == TEXT_COLUMN:
        return np.array([SPREADSHEET_GUARD.sub("", text) for text in texts], dtype=str)
    form, kind = (INTEGER, int) if name in INTEGER_COLUMNS else (NUMBER, float)
    for text in texts:
        if not form.fullmatch(text):
            raise ValueError(f"the column {name!r} has {text!r} for a number")
    return np.array([kind(text) for text in texts], dtype=kind)
