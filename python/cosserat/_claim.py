"""Keeps two runs from writing in one folder at once."""
import contextlib
import fcntl
import os
from collections.abc import Iterator
from pathlib import Path

from ._errors import RunError


@contextlib.contextmanager
def claim(folder: Path) -> Iterator[None]:
    """Locks the folder itself, which leaves no file behind. Folders made for that go again if they stay empty."""
    new = [path for path in (folder, *folder.parents) if not os.path.lexists(path)]
    with contextlib.ExitStack() as stack:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            descriptor = os.open(folder, os.O_RDONLY | os.O_DIRECTORY)
            stack.callback(os.close, descriptor)
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            # A process that is forked meanwhile shares the lock, so closing alone would not free it.
            stack.callback(fcntl.flock, descriptor, fcntl.LOCK_UN)
        except BlockingIOError:
            raise RunError(f"another run is writing in {folder}; give each its own `output`") from None
        except OSError:
            pass  # Either the file system has no locks, or the program is about to say what is wrong with the folder.
        try:
            yield
        finally:
            with contextlib.suppress(OSError):
                for path in new:
                    path.rmdir()
