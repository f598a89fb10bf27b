"""Finds, starts and stops the program."""
import contextlib
import errno
import os
import shutil
import subprocess
import time
from collections.abc import Sequence
from typing import IO

from ._errors import InputError, RunError

Process = subprocess.Popen[bytes]

# Ctrl-C at a terminal has reached the program too, and a second signal would end it before it has written its summary.
SECONDS_BEFORE_SIGNAL = 0.25
SECONDS_AFTER_SIGNAL = 2.0


def find_program() -> str:
    chosen = os.environ.get("COSSERAT")
    program = shutil.which(os.path.expanduser(chosen or "cosserat"))
    if program is None:
        fault = f"COSSERAT is {chosen!r}, which is no program" if chosen else "the program `cosserat` is not on the PATH"
        raise RunError(f"{fault}; install its Debian package, or set the environment variable COSSERAT to the program's "
                       "file, such as build/cosserat")
    return os.path.abspath(program)


def start(words: Sequence[bytes], messages: IO[bytes]) -> Process:
    try:
        return subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=messages)
    except OSError as error:
        if error.errno == errno.E2BIG:
            raise InputError("the overrides are too long for a command line; put the large values in the input") from None
        raise RunError(f"cannot start {os.fsdecode(words[0])}: {error.strerror}; check COSSERAT") from None


def stop(processes: Sequence[Process]) -> None:
    """The first signal ends a run at its next iteration, and the second at once. Either takes Gmsh along."""
    try:
        _wait(processes, SECONDS_BEFORE_SIGNAL)
        for _ in range(2):
            for process in processes:
                process.terminate()
            _wait(processes, SECONDS_AFTER_SIGNAL)
    finally:
        for process in processes:
            process.kill()
        for process in processes:
            process.wait()


def _wait(processes: Sequence[Process], seconds: float) -> None:
    deadline = time.monotonic() + seconds
    for process in processes:
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(max(0, deadline - time.monotonic()))
