"""Runs the finite element program `cosserat`, and reads its results into NumPy.

The program is `$COSSERAT`, or else `cosserat` on the path. It alone judges the input.
"""
from ._commands import point, run, sweep
from ._errors import CosseratError, CosseratWarning, InputError, ResultError, RunError
from ._grid import Grid
from ._result import Result, load

__version__ = "0.1.0"
__all__ = ["CosseratError", "CosseratWarning", "Grid", "InputError", "Result", "ResultError", "RunError",
           "load", "point", "run", "sweep"]
