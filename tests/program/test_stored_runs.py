"""What earlier releases stored still opens. The folders stand for users' files: never write them again."""
import shutil

import pytest
from pytest import approx

from support.pages import view_data
from support.solver import ROOT, Results, cosserat, load_yaml, read_table, solve

STORED = ROOT / "tests" / "data" / "checkpoint_format_1"
WITH_BASELINE = sorted(path.name.removesuffix(".unbroken.csv") for path in STORED.glob("*.unbroken.csv"))
READ_DIFFERENTLY = {"curved", "own_mesh", "deck"}


def resume(tmp_path, name, job=None):
    if not (tmp_path / "out").exists():
        shutil.copytree(STORED / name, tmp_path / "out")
    return solve(tmp_path, job or STORED / f"{name}.yaml", flags=["--resume"])


@pytest.mark.parametrize("control", ["load", "arc_length"])
def test_a_staged_run_resumes_within_its_last_stage(tmp_path, control):
    resumed = resume(tmp_path, control)
    unbroken = solve(tmp_path / "unbroken", STORED / f"{control}.yaml")
    assert "push: step 5" + ("/" if control == "load" else ",") not in resumed.process.stdout
    for name in ("load_factor", "force", "water"):
        assert resumed[name][-1] == approx(unbroken[name][-1], rel=1e-3)
    for name in ("strain", "plastic_multiplier"):
        assert resumed.point_data()[name] == approx(unbroken.point_data()[name], abs=1e-3)


@pytest.mark.parametrize("name", WITH_BASELINE)
def test_a_run_ends_as_it_would_have_in_its_own_release(tmp_path, name):
    """A regression baseline: the history of the release that stored it."""
    baseline = read_table(STORED / f"{name}.unbroken.csv")
    resumed = resume(tmp_path, name)
    for column in list(baseline)[4:]:
        assert resumed[column][-1] == approx(baseline[column][-1], rel=1e-3), column
    assert resumed.summary["cells"] == Results(STORED / name).summary["cells"]
    assert ": step 1/" not in resumed.process.stdout.split("second:")[0]
    warnings = " ".join(resumed.summary["warnings"])
    assert ("the mesh that it began with" in warnings) == (name in READ_DIFFERENTLY)
    assert ("blended the pore pressures" in warnings) == (name == "falling_water")
    assert ("keeps the elements" in warnings) == (name in ("deck", "mixed_solid"))


def test_a_stored_factor_of_safety_is_kept(tmp_path):
    stored = Results(STORED / "strength_reduction").summary["stages"]
    stages = resume(tmp_path, "strength_reduction").summary["stages"]
    fresh = solve(tmp_path / "fresh", STORED / "strength_reduction.yaml").summary["stages"]
    assert len(stored) < len(stages)
    for k in (1, 3):
        assert stages[k]["factor_of_safety"] == approx(fresh[k]["factor_of_safety"], abs=0.01)


@pytest.mark.parametrize("name", sorted(READ_DIFFERENTLY))
def test_the_old_mesh_outlasts_the_migration(tmp_path, name):
    first = resume(tmp_path, name)
    job = load_yaml(STORED / f"{name}.yaml")
    job["mesh"]["file"] = str(STORED / job["mesh"]["file"])
    job["stages"].append({"name": "wait"})
    second = resume(tmp_path, name, job)
    assert second.summary["volume"] == first.summary["volume"]
    assert (second["stage"][-1], second["force"][-1]) == ("wait", approx(first["force"][-1], rel=1e-5))


@pytest.mark.parametrize("name", WITH_BASELINE)
def test_a_stored_folder_gives_a_report(tmp_path, name):
    folder = shutil.copytree(STORED / name, tmp_path / "out")
    assert cosserat("report", folder).returncode == 0
    page = (folder / "report.html").read_text()
    assert view_data(folder / "report.html")["frames"] and "There is no view" not in page and "History of force" in page
