"""Runs cases side by side. One thread watches them all, so Ctrl-C always arrives where they can be stopped."""
import time
from collections import deque
from collections.abc import Generator, Sequence

from ._case import POINT_HINT, Case, Launch
from ._errors import CosseratError, InputError
from ._program import stop
from ._result import Result

Outcome = Result | CosseratError

# The pause between two looks grows with the wait, so that short runs lose little time and long ones cost no processor.
SHORTEST_PAUSE, LONGEST_PAUSE = 0.0005, 0.05  # seconds
PAUSE_PER_WAIT = 0.02


def outcomes(cases: Sequence[Case], workers: int, allows_points: bool = False) -> Generator[tuple[int, Outcome], None, None]:
    """Each case's index and outcome, as it ends. Closing the generator stops the rest."""
    waiting = deque(enumerate(cases))
    running: dict[int, Launch] = {}
    try:
        while waiting or running:
            outcome: Outcome
            try:
                while waiting and len(running) < workers:
                    index, case = waiting.popleft()
                    running[index] = Launch(case)
                    running[index].start()
                index = _first_to_end(running)
                outcome = running[index].result()
            except CosseratError as error:
                outcome = error.with_traceback(None)  # Its frames would keep other results, and their folders.
            running[index].close()
            case = running.pop(index).case
            if allows_points and case.command == "run" and isinstance(outcome, InputError) and str(outcome).endswith(POINT_HINT):
                waiting = deque((k, later.as_point()) for k, later in [(index, case), *waiting])
            else:
                yield index, outcome
    finally:
        try:
            stop([launch.process for launch in running.values() if launch.process is not None])
        finally:
            for launch in running.values():
                launch.close()


def _first_to_end(running: dict[int, Launch]) -> int:
    start = time.monotonic()
    while not (ended := [index for index, launch in running.items() if launch.has_ended()]):
        time.sleep(min(LONGEST_PAUSE, max(SHORTEST_PAUSE, PAUSE_PER_WAIT * (time.monotonic() - start))))
    return ended[0]
