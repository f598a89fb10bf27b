"""pip installs the package without a network, and the examples then run far from the source."""
import json
import math
import os
import shutil
import subprocess
import sys
import zipfile

import numpy as np
import pytest
from pytest import approx

from support.solver import ROOT

OFFLINE = ["--no-index", "--no-build-isolation", "--no-cache-dir", "--disable-pip-version-check"]


def call(*words, cwd):
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "PIP_", "GIT_"))}
    process = subprocess.run(list(map(str, words)), cwd=cwd, env=environment, capture_output=True, text=True)
    assert process.returncode == 0, process.stdout + process.stderr
    return process.stdout


def copy_of_source(folder):
    """Setuptools writes beside the files that it builds."""
    return shutil.copytree(ROOT / "python", folder / "python", ignore=shutil.ignore_patterns("build", "*.egg-info"))


def install(folder, requirement):
    """The Python of a new environment with the package. NumPy, SciPy and pip are the system's."""
    call(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "venv", cwd=folder)
    python = folder / "venv" / "bin" / "python"
    call(python, "-m", "pip", "install", *OFFLINE, "--ignore-installed", "--no-deps", requirement, cwd=folder)
    assert call(python, "-c", "import cosserat; print(cosserat.__file__)", cwd=folder).startswith(str(folder / "venv"))
    return python


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    call(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, copy_of_source(folder), cwd=folder)
    return next(folder.glob("*.whl"))


def variables_of(python, example, folder, *names):
    """Runs an example, and fetches some of its variables."""
    shutil.copy(ROOT / "python" / "examples" / example, folder)
    script = (f"import json, numpy, runpy; globals().update(runpy.run_path({example!r}));"
              f"print(json.dumps([numpy.asarray(value).tolist() for value in ({', '.join(names)},)]))")
    return map(np.array, json.loads(call(python, "-c", script, cwd=folder).splitlines()[-1]))


def test_the_wheel_is_typed_and_needs_only_numpy(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
        metadata = archive.read(next(name for name in names if name.endswith("METADATA"))).decode()
    assert "cosserat/py.typed" in names
    assert [line.split()[1][:5] for line in metadata.splitlines() if line.startswith("Requires-Dist")] == ["numpy"]


def test_the_probability_of_failure_from_a_wheel(tmp_path, wheel):
    probability, factors, strengths, weights = variables_of(install(tmp_path, wheel), "failure_probability.py", tmp_path,
                                                            "probability", "factors", "strengths", "weights")
    # The method of characteristics has a vertical cut fail at 3.776 c = gamma H, and the example's mesh is coarse.
    assert factors == approx(3.776 * strengths / (4 * weights), rel=0.025)
    known = math.erfc(math.log(3.776 * 27 / (4 * 20)) / math.hypot(0.25, 0.05) / math.sqrt(2)) / 2
    assert probability == approx(known, abs=2 * math.sqrt(known * (1 - known) / len(factors)))


def test_the_fit_from_a_git_url(tmp_path):
    repository = copy_of_source(tmp_path / "repository").parent
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for words in (["init"], ["add", "."], ["commit", "-m", "The package"]):
        call(*git, *words, cwd=repository)
    python = install(tmp_path, f"git+{repository.as_uri()}#subdirectory=python")
    constants, errors = variables_of(python, "fit_triaxial.py", tmp_path, "fit.x", "errors")
    assert np.all(abs(constants - [2e4, 34]) < 2 * errors) and np.all(errors < 0.02 * constants)
