"""Makes the package in the source importable, and watches what each test leaves in the temporary folder."""
import sys
import tempfile
from pathlib import Path

import pytest

from support.solver import PROGRAM, ROOT

sys.path.insert(0, str(ROOT / "python"))


@pytest.fixture(autouse=True)
def scratch(tmp_path_factory, monkeypatch):
    """The folder of the package's temporary files."""
    folder = tmp_path_factory.mktemp("scratch")
    monkeypatch.setenv("COSSERAT", str(Path(PROGRAM).absolute()))
    monkeypatch.setenv("TMPDIR", str(folder))
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


@pytest.fixture
def wrap_program(tmp_path, monkeypatch):
    """Puts a shell script in the program's place. The script has the real one as $REAL."""
    def wrap(script):
        file = tmp_path / "wrapper"
        file.write_text(f"#!/bin/bash\n{script}\n")
        file.chmod(0o755)
        monkeypatch.setenv("REAL", str(Path(PROGRAM).absolute()))
        monkeypatch.setenv("COSSERAT", str(file))
    return wrap
