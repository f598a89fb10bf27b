"""The result of one run."""
import operator
import os
import warnings
from pathlib import Path
from typing import Any, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from ._errors import CosseratWarning, Named, ResultError
from ._folder import Folder
from ._grid import Grid
from ._records import ENDED, HISTORY, read_records
from ._series import SOLID, read_grid
from ._table import Table

Step = SupportsIndex | str

FACTOR, LOWER_BOUND = "factor_of_safety", "factor_of_safety_at_least"


class Result:
    """What `run`, `point`, `sweep` and `load` return. The tables are in memory, and fields are read when asked for.

    A `step` is a number in `steps`, which is a row of the history. A negative one counts back through the stored steps,
    and a stage's name means that stage's end. A `part` is "solid", "plates", "bars" or "interfaces".
    """

    def __init__(self, folder: Folder) -> None:
        records = read_records(folder)
        self._folder = folder
        self._series = records.series
        self.summary: dict[str, Any] = records.summary
        """The content of summary.json."""
        self.history: Table = records.history
        """The columns of history.csv by name."""
        self.safety: Table = records.safety
        """The columns of safety.csv, or none without a strength reduction."""
        self.profiles: Named[Table] = records.profiles
        """The columns of each profile, with the rows of one stage after those of another."""
        self.warnings: list[str] = list(self.summary.get("warnings", []))
        """What the program warned of."""

    @property
    def folder(self) -> Path:
        """Where the files are. Without an `output`, the folder goes when this result does."""
        return self._folder.path

    @property
    def status(self) -> str:
        """One of "completed", "collapsed" and "not_converged"; after `load` also "interrupted", "running" or "unknown"."""
        return str(self.summary.get("status", "unknown"))

    @property
    def message(self) -> str:
        """Why the run stopped early, if it did."""
        return str(self.summary.get("message", ""))

    @property
    def factors_of_safety(self) -> dict[str, float]:
        """The factor of each strength reduction that found one, by the stage's name."""
        return Named((stage["name"], float(stage[FACTOR])) for stage in self.summary.get("stages", []) if FACTOR in stage)

    @property
    def factor_of_safety(self) -> float | None:
        """That of the run's last strength reduction. None if there is none, or it found none, or the run was stopped."""
        stages = self.summary.get("stages", [])
        reductions = [stage for stage in stages if FACTOR in stage or LOWER_BOUND in stage]
        if self.status not in ENDED or not reductions or FACTOR not in reductions[-1]:
            return None
        # A reduction writes its row at its end, so a stage that failed without a row may have been a later one.
        if self.status != "completed" and stages[-1]["steps"] == 0:
            return None
        if len(reductions) > 1:
            warnings.warn(f"this run has {len(reductions)} strength reductions, and factor_of_safety is that of the last, "
                          f"{reductions[-1]['name']!r}; choose from factors_of_safety", CosseratWarning, stacklevel=2)
        return float(reductions[-1][FACTOR])

    @property
    def steps(self) -> NDArray[np.int64]:
        """The steps whose fields are stored."""
        return np.array(list(self._series), dtype=np.int64)

    def grid(self, step: Step = -1, part: str = SOLID) -> Grid:
        """The points, the cells and all the fields of a step, from one reading of its file."""
        return read_grid(self._folder, self._series[self._stored_step(step)][part])

    def points(self, step: Step = -1, part: str = SOLID) -> NDArray[np.float64]:
        """The undeformed positions, of shape (n, 3). They differ between steps if cells are dug out or placed."""
        return self.grid(step, part).points

    def field(self, name: str, step: Step = -1, part: str = SOLID) -> NDArray[Any]:
        """A VTK array, of shape (n,), (n, 3) or (n, 3, 3), or a component such as "uy" or "stress_xy"."""
        return self.grid(step, part).field(name)

    def _stored_step(self, step: Step) -> int:
        stored = list(self._series)
        if not stored:
            raise ResultError(f"{self.folder} has no stored fields; those of a material point are columns of its history")
        if isinstance(step, str):
            number = int(Named(zip(self.history["stage"].tolist(), self.history["step"]))[step])
        else:
            number = operator.index(step)
        if -len(stored) <= number < 0:
            return stored[number]
        if number not in self._series:
            raise IndexError(f"step {number} is not stored; the stored steps are {np.array2string(self.steps, threshold=20)}")
        return number

    def __repr__(self) -> str:
        return f"<cosserat.Result: {self.status}, in {self.folder}>"


def load(folder: str | os.PathLike[str]) -> Result:
    """Reads a results folder, also one of an earlier release, of several ranks, or of a run that was killed or goes on."""
    path = Path(folder).resolve()
    if not (path / HISTORY).is_file():
        raise ResultError(f"{os.fspath(folder)!r} is no results folder, since it has no {HISTORY}")
    return Result(Folder(path))
