"""A run that crawls says so while it runs, and shows a time left only where that can be known."""
import os
import pty
import subprocess

import pytest
import yaml

from support.jobs import small_footing, small_slope
from support.solver import PROGRAM, solve

OUT_OF_REACH = "solver.tolerance=1e-18"  # below rounding, so that no iteration gains anything
SOIL = "materials.0.plasticity"
REMEDIES = ["`form: convex`", "cohesion", "`length`", "`continuum: cosserat`", "dilation angle", "Poisson"]


@pytest.mark.parametrize("changes, expected", [
    ([f"{SOIL}.dilation_angle=20"], []),
    ([f"{SOIL}.dilation_angle=20", f"{SOIL}.form=published"], []),  # a circle is convex in either form
    ([f"{SOIL}.dilation_angle=20", f"{SOIL}.form=published", f"{SOIL}.criterion=mohr_coulomb"], ["`form: convex`"]),
    (["materials.0.elasticity.length=0.01"], ["`length`", "dilation angle"]),
    (["materials.0.elasticity.length=0.5", f"{SOIL}.cohesion=0", "initial_stress={xx: -9, yy: -9, zz: -9}"],
     ["cohesion", "dilation angle"]),
    (["continuum=classical", "materials.0.elasticity.nu=0.4999"], ["`continuum: cosserat`", "dilation angle", "Poisson"]),
])
def test_the_warning_comes_once_with_the_remedies_that_fit(tmp_path, changes, expected):
    results = solve(tmp_path, small_footing(), OUT_OF_REACH, *changes, flags=["--quiet"], status=1)
    [warning] = [text for text in results.summary["warnings"] if "little headway" in text]
    assert results.process.stderr.count(f"warning: {warning}\n") == 1
    assert "`solver.tolerance`" in warning and [remedy for remedy in REMEDIES if remedy in warning] == expected


def test_the_warning_does_not_wait_for_the_end_of_a_pass(tmp_path):
    (tmp_path / "job.yaml").write_text(yaml.safe_dump({**small_footing(), "adapt": True}))
    log = subprocess.run([PROGRAM, "run", "job.yaml", "--set", OUT_OF_REACH], cwd=tmp_path, text=True,
                         stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout
    assert log.index("little headway") < log.index("pass 1 did not converge")
    warnings = [line for line in log.splitlines() if "little headway" in line]
    assert len(set(warnings)) == len(warnings)


def bars_of(folder, job):
    (folder / "job.yaml").write_text(yaml.safe_dump(job))
    screen, terminal = pty.openpty()
    subprocess.run([PROGRAM, "run", "job.yaml"], cwd=folder, stdout=terminal, check=True)
    return [line.removesuffix("\033[K") for line in os.read(screen, 10000).decode().split("\r") if line.startswith("[")]


def test_the_time_left_is_shown_only_as_far_as_it_can_be_known(tmp_path):
    footing = small_footing()
    [push] = footing["stages"]
    assert bars_of(tmp_path, footing)[0].endswith(" left")
    assert bars_of(tmp_path, {**footing, "stages": [push, {"name": "wait"}]})[0].endswith(" left in stage")
    for job in (small_slope(), {**footing, "stages": [{**push, "control": "arc_length"}]},
                {**footing, "stages": [{**push, "until": {"history": "force", "below": -50}}]}):
        bars = bars_of(tmp_path, job)
        assert bars and not any("left" in bar for bar in bars)
