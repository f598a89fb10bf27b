"""Hands the program an input that is no file, as if it were a file in the current folder."""
import contextlib
import errno
import os
from pathlib import Path

NAME = "<dict>"  # by which the program's messages call the input


class InputPipe:
    """The program takes relative names from its input's folder, but the current folder is not ours to write in.

    So the input is a named pipe, reached through a link to its folder. Once the program has opened the pipe, the link is
    turned to the current folder. Only then does the text follow, so the program cannot look for a file too early.
    """

    def __init__(self, text: str, scratch: Path) -> None:
        self._text: bytes | None = text.encode()
        self._pipe = scratch / NAME
        self._link = scratch / "here"
        self.path = self._link / NAME
        os.mkfifo(self._pipe)
        self._link.symlink_to(scratch)

    def feed(self) -> None:
        """Sends the text, if the program is by now waiting for it."""
        if self._text is None:
            return
        try:
            descriptor = os.open(self._pipe, os.O_WRONLY | os.O_NONBLOCK)
        except OSError as error:
            if error.errno == errno.ENXIO:
                return
            raise
        text, self._text = self._text, None
        # If the program leaves before it has read everything, its exit status says why.
        with contextlib.suppress(BrokenPipeError), open(descriptor, "wb") as pipe:
            os.set_blocking(descriptor, True)
            self._link.unlink()
            self._link.symlink_to("/proc/self/cwd")
            pipe.write(text)

    def without_link(self, message: str) -> str:
        """The message with its files named as the user named them."""
        return message.replace(f"{self._link}/", "")
