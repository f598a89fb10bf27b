"""The files of one run: who removes them, and whether they are still that run's."""
import os
import shutil
import tempfile
import weakref
from pathlib import Path
from typing import Any

from ._errors import ResultError

Stamp = tuple[int, int]


def _stamp(status: os.stat_result) -> Stamp:
    # The inode is left out, since some network file systems do not keep it.
    return status.st_size, status.st_mtime_ns


def stamp_of(path: Path) -> Stamp | None:
    """It changes whenever the file is written."""
    try:
        return _stamp(path.stat())
    except OSError:
        return None


def _remove(path: Path, owner: int) -> None:
    # A forked process has a copy of each object, but the files stay its parent's.
    if os.getpid() == owner:
        shutil.rmtree(path, ignore_errors=True)


class Folder:
    """A folder that stays. Without a path, it is a temporary one that goes with this object."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = (Path(tempfile.mkdtemp(prefix="cosserat-")) if path is None else path).absolute()
        self._removal = weakref.finalize(self, _remove, self.path, os.getpid()) if path is None else None
        self._stamps: dict[str, Stamp | None] = {}

    def discard(self) -> None:
        """Removes a temporary folder now, where a traceback would keep it."""
        if self._removal is not None:
            self._removal()

    def read(self, name: str) -> bytes:
        return self._read(name)[0]

    def pin_vtk_files(self) -> None:
        """Notes the state of the files that are too large to read before they are asked for."""
        self._stamps = {path.name: stamp_of(path) for path in self.path.glob("results_*vtu")}

    def read_pinned(self, name: str) -> bytes:
        if name not in self._stamps:
            raise ResultError(f"{self.path / name} is missing")
        content, stamp = self._read(name)
        if stamp != self._stamps[name]:
            raise ResultError(f"{self.path / name} has been replaced since this result was read; give each run its own "
                              "`output`, or use cosserat.load to read what is there now")
        return content

    def _read(self, name: str) -> tuple[bytes, Stamp]:
        try:
            with open(self.path / name, "rb") as file:
                return file.read(), _stamp(os.fstat(file.fileno()))
        except OSError as error:
            raise ResultError(f"cannot read {self.path / name}: {error.strerror}") from None

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy may outlive a temporary folder, as when it is sent to another process, so it takes the files along."""
        if self._removal is None:
            return Folder, (self.path,), {"_stamps": self._stamps}
        files = [path for path in self.path.rglob("*") if path.is_file()]
        return _temporary_folder_of, ({path.relative_to(self.path): path.read_bytes() for path in files},)


def _temporary_folder_of(files: dict[Path, bytes]) -> Folder:
    folder = Folder()
    for name, content in files.items():
        (folder.path / name).parent.mkdir(parents=True, exist_ok=True)
        (folder.path / name).write_bytes(content)
    folder.pin_vtk_files()
    return folder
