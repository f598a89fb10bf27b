"""Reads the small files of a results folder, all from one run."""
import json
from dataclasses import dataclass
from typing import Any

from ._errors import Named, ResultError
from ._folder import Folder, stamp_of
from ._series import INDEX, Series, read_series
from ._table import TEXT_COLUMN, Table, parse_table

SUMMARY, JOB, HISTORY, SAFETY = "summary.json", "cosserat.job.json", "history.csv", "safety.csv"
SAFETY_HEADER = b"stage,factor,"
ENDED = ("completed", "collapsed", "not_converged")  # the statuses of a run that was left to reach its own end
ATTEMPTS = 3  # to read a folder between two of its changes


@dataclass(frozen=True)
class Records:
    summary: dict[str, Any]
    history: Table
    safety: Table
    profiles: Named[Table]
    series: Series


def read_records(folder: Folder) -> Records:
    for _ in range(ATTEMPTS):
        before = {name: stamp_of(folder.path / name) for name in (SUMMARY, JOB)}
        summary = read_summary(folder)
        # A run writes its summary first of all, and then again and again; it writes its job once for each pass.
        witness = JOB if summary.get("status") == "running" else SUMMARY
        try:
            records = _records(folder, summary)
        except ResultError:
            if stamp_of(folder.path / witness) == before[witness]:
                raise
        else:
            if stamp_of(folder.path / witness) == before[witness]:
                return records
    raise ResultError(f"new runs keep starting in {folder.path}; load it when they have ended")


def read_summary(folder: Folder) -> dict[str, Any]:
    """Empty if there is none."""
    if not (folder.path / SUMMARY).exists():
        return {}
    summary = _read_json(folder, SUMMARY)
    stages = summary.get("stages")
    if not (isinstance(summary.get("status"), str) and isinstance(summary.get("message"), str)
            and _is_list_of(summary.get("warnings"), str) and _is_list_of(stages, dict)
            and all(isinstance(stage.get("name"), str) and isinstance(stage.get("steps"), int) for stage in stages or [])):
        raise ResultError(f"{folder.path / SUMMARY} is damaged: it lacks its status, message, warnings or stages")
    return summary


def _is_list_of(value: object, kind: type) -> bool:
    return isinstance(value, list) and all(isinstance(item, kind) for item in value)


def _read_json(folder: Folder, name: str) -> dict[str, Any]:
    try:
        content = json.loads(folder.read(name))
    except ValueError as error:
        raise ResultError(f"{folder.path / name} is damaged: {error}") from None
    if not isinstance(content, dict):
        raise ResultError(f"{folder.path / name} is damaged: it holds no object")
    return content


def _records(folder: Folder, summary: dict[str, Any]) -> Records:
    has_ended = summary.get("status") in ENDED

    def table(name: str) -> Table:
        return parse_table(folder.read(name), folder.path / name, may_be_cut=not has_ended)

    history = parse_table(folder.read(HISTORY), folder.path / HISTORY, may_be_cut=True)
    _require_all_rows(folder, history, summary)
    # A material point has no stages, and leaves the other files of an earlier analysis lying in its folder.
    if TEXT_COLUMN not in history:
        return Records(summary, history, Named(), Named(), {})
    # The program leaves a user's own file of this name alone.
    has_safety = (folder.path / SAFETY).is_file() and folder.read(SAFETY).startswith(SAFETY_HEADER)
    return Records(summary, history, table(SAFETY) if has_safety else Named(),
                   Named((name, table(f"profile_{name}.csv")) for name in _profile_names(folder)),
                   read_series(folder) if (folder.path / INDEX).exists() else {})


def _require_all_rows(folder: Folder, history: Table, summary: dict[str, Any]) -> None:
    has_ended = summary.get("status") in ENDED
    if not history and not has_ended:
        return
    rows = 1 + sum(stage["steps"] for stage in summary["stages"]) if has_ended else len(next(iter(history.values())))
    if "step" not in history or len(history["step"]) != rows or history["step"].tolist() != list(range(rows)):
        raise ResultError(f"{folder.path / HISTORY} is damaged, or from another run: it should have steps 0 to {rows - 1}")


def _profile_names(folder: Folder) -> list[str]:
    """The job tells this run's profiles from any other files with such names."""
    if not (folder.path / JOB).exists():
        return []
    names: list[str] = _read_json(folder, JOB).get("profiles", [])
    if not _is_list_of(names, str) or any("/" in name or "\0" in name for name in names):
        raise ResultError(f"{folder.path / JOB} is damaged: its profiles are no list of names")
    return names
