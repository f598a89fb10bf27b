"""One run of the program, from its command line to its result."""
import contextlib
import os
import signal
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

from ._claim import claim
from ._errors import InputError, RunError
from ._folder import Folder, stamp_of
from ._input_pipe import InputPipe
from ._program import Process, start
from ._records import SUMMARY, read_summary
from ._result import Result

BAD_INPUT = 2
EXIT_STATUS_OF = {"completed": 0, "collapsed": 1, "not_converged": 1}
WARNING = "warning: "
POINT_HINT = "use `cosserat point`"  # ends the refusal of a material point by `run`


@dataclass(frozen=True)
class Case:
    program: str
    command: str
    input: Path | str
    """A file, or the text itself."""
    assignments: list[str]
    output: Path | None
    threads: int | None

    def as_point(self) -> "Case":
        return replace(self, command="point", threads=None)

    def words(self, file: Path, folder: Path) -> list[bytes]:
        # The program would take a name that starts with a dash for an option.
        name = f"./{file}" if str(file).startswith("-") else str(file)
        words = [os.fsencode(word) for word in (self.program, self.command, name, "--quiet", "--output", str(folder))]
        if self.threads is not None:
            words += [b"--threads", str(self.threads).encode()]
        # The input is in UTF-8, whatever the encoding of file names.
        return words + [word for assignment in self.assignments for word in (b"--set", assignment.encode())]


class Launch:
    """It is made and started in two steps, so that its owner can close it whenever Ctrl-C comes."""

    def __init__(self, case: Case) -> None:
        self.case = case
        self.process: Process | None = None
        self._pipe: InputPipe | None = None
        self._resources = contextlib.ExitStack()
        self._unless_kept = self._resources.enter_context(contextlib.ExitStack())

    def start(self) -> None:
        self._folder = Folder(self.case.output)
        self._unless_kept.callback(self._folder.discard)
        self._resources.enter_context(claim(self._folder.path))
        self._earlier_summary = stamp_of(self._folder.path / SUMMARY)
        # Unlike a pipe, a file never fills up and stalls the program.
        self._messages = self._resources.enter_context(tempfile.TemporaryFile())
        file = self.case.input
        if isinstance(file, str):
            scratch = Folder()
            self._resources.callback(scratch.discard)
            self._pipe = InputPipe(file, scratch.path)
            file = self._pipe.path
        self.process = start(self.case.words(file, self._folder.path), self._messages)

    def has_ended(self) -> bool:
        if self._pipe is not None:
            self._pipe.feed()
        return self.process is not None and self.process.poll() is not None

    def result(self) -> Result:
        assert self.process is not None
        self._messages.seek(0)
        messages = self._messages.read().decode(errors="replace")
        if self.process.returncode == BAD_INPUT:
            raise InputError(self._shown(messages).strip())
        if not self._has_result(self.process.returncode, messages):
            raise RunError(f"{self.case.program} {_ending(self.process.returncode)}, and left no result\n"
                           f"{self._shown(messages)}".strip())
        result = Result(self._folder)
        # The few warnings that come before there is a summary are only printed.
        printed = [line.removeprefix(WARNING) for line in messages.split("\n") if line.startswith(WARNING)]
        unlisted = [text for text in printed if not any(known.startswith(text) for known in result.warnings)]
        result.warnings = [self._shown(text) for text in unlisted + result.warnings]
        self._unless_kept.pop_all()
        return result

    def close(self) -> None:
        self._resources.close()

    def _has_result(self, exit_status: int, messages: str) -> bool:
        """A collapse and a failed write share their exit status, and the summary may be an earlier run's."""
        if stamp_of(self._folder.path / SUMMARY) in (None, self._earlier_summary):
            return False
        summary = read_summary(self._folder)
        # The program prints why it stopped only once every file is written.
        return EXIT_STATUS_OF.get(summary["status"]) == exit_status and (exit_status == 0 or summary["message"] in messages)

    def _shown(self, message: str) -> str:
        return message if self._pipe is None else self._pipe.without_link(message)


def _ending(exit_status: int) -> str:
    if exit_status >= 0:
        return f"ended with status {exit_status}"
    hint = ", perhaps for lack of memory" if exit_status == -signal.SIGKILL else ""
    return f"was ended by signal {-exit_status} ({signal.strsignal(-exit_status)}){hint}"
