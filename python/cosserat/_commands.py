"""The functions that run the program."""
import contextlib
import numbers
import os
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Literal, overload

from ._case import Case
from ._claim import claim
from ._errors import CosseratError, CosseratWarning, InputError
from ._pool import Outcome, outcomes
from ._program import find_program
from ._result import Result
from ._yaml import assignments, document

FilePath = str | os.PathLike[str]
Overrides = Mapping[str, Any]
Job = FilePath | Mapping[str, Any]

WARNINGS_SHOWN = 5  # of a sweep, whose runs may each have one that differs only in a number


def run(job: Job, set: Overrides | None = None, output: FilePath | None = None, threads: int | None = None) -> Result:
    """Runs an analysis, given as a YAML file or as a dictionary with the same keys.

    `set` maps dotted paths to values, as `--set` does. Without an `output`, the files go to a temporary folder that lasts as
    long as the result. Bad input raises InputError, and a crash RunError. A collapse or a failure to converge raises
    nothing, so look at the result's `status`.
    """
    return _single(Case(find_program(), "run", _input(job), assignments(set), _output(output), _count("threads", threads)))


def point(job: Job, set: Overrides | None = None, output: FilePath | None = None) -> Result:
    """Drives one material point along a path. The arguments are those of `run`, and the curves are in `history`."""
    return _single(Case(find_program(), "point", _input(job), assignments(set), _output(output), None))


@overload
def sweep(job: Job, overrides: Iterable[Overrides], workers: int | None = None, *, output: FilePath | None = None,
          threads: int | None = None, return_errors: Literal[False] = False) -> list[Result]: ...


@overload
def sweep(job: Job, overrides: Iterable[Overrides], workers: int | None = None, *, output: FilePath | None = None,
          threads: int | None = None, return_errors: Literal[True]) -> list[Result | CosseratError]: ...


def sweep(job: Job, overrides: Iterable[Overrides], workers: int | None = None, *, output: FilePath | None = None,
          threads: int | None = None, return_errors: bool = False) -> list[Any]:
    """Runs an analysis or a material point once for each dictionary of overrides, and returns the results in that order.

    `workers` run at once, by default one for each core, and share the cores unless `threads` gives each its number.
    Case k writes in `output`/000k. The first error stops all the runs and is raised, unless `return_errors` puts each error
    in its result's place.
    """
    if isinstance(overrides, (Mapping, str)):
        raise InputError("a sweep takes a list of dictionaries, one for each run, such as [{'mesh.refine': 1}]")
    program, source, folder = find_program(), _input(job), _output(output)
    changes = [assignments(case) for case in overrides]
    cores = len(os.sched_getaffinity(0))
    workers = max(1, min(_count("workers", workers) or cores, len(changes)))
    # A lone worker leaves the number to the program, which also knows of a container's quota.
    threads = _count("threads", threads) or (None if workers == 1 else max(1, cores // workers))
    cases = [Case(program, "run", source, words, folder and folder / f"{k:04}", threads) for k, words in enumerate(changes)]
    found: dict[int, Outcome] = {}
    try:
        with claim(folder) if folder else contextlib.nullcontext():
            with contextlib.closing(outcomes(cases, workers, allows_points=True)) as ends:
                for index, outcome in ends:
                    if isinstance(outcome, CosseratError) and not return_errors:
                        raise type(outcome)(f"case {index} of the sweep, with {changes[index]}:\n{outcome}")
                    found[index] = outcome
        results = [found[index] for index in range(len(cases))]
    finally:
        found.clear()  # A traceback would otherwise keep every temporary folder.
    _warn_of_cases(results)
    return results


def _single(case: Case) -> Result:
    with contextlib.closing(outcomes([case], workers=1)) as ends:
        _, outcome = next(ends)
    if isinstance(outcome, CosseratError):
        raise outcome
    for text in outcome.warnings:
        warnings.warn(text, CosseratWarning, stacklevel=3)
    return outcome


def _warn_of_cases(results: list[Outcome]) -> None:
    cases_of: dict[str, list[int]] = {}
    for index, result in enumerate(results):
        for text in result.warnings if isinstance(result, Result) else []:
            cases_of.setdefault(text, []).append(index)
    lines = [f"case {cases[0]}{f' and {len(cases) - 1} more' if cases[1:] else ''}: {text}" for text, cases in cases_of.items()]
    if len(lines) > WARNINGS_SHOWN:
        lines[WARNINGS_SHOWN:] = [f"and {len(lines) - WARNINGS_SHOWN} other warnings; each result has its own in `warnings`"]
    if lines:
        warnings.warn("\n".join(lines), CosseratWarning, stacklevel=3)


def _input(job: Job) -> Path | str:
    if isinstance(job, Mapping):
        return document(job)
    if not isinstance(job, (str, os.PathLike)):
        raise InputError(f"the input is a file's path or a dictionary, but found a {type(job).__name__}")
    return Path(job)


def _output(output: FilePath | None) -> Path | None:
    if output == "":
        raise InputError("`output` is empty; give a folder, or None for a temporary one")
    return None if output is None else Path(output).resolve()


def _count(name: str, value: object) -> int | None:
    if value is None:
        return None
    if not isinstance(value, numbers.Integral) or int(value) < 1:
        raise InputError(f"`{name}` is {value!r}; give a whole number from 1, or None")
    return int(value)
