"""What a run with `adapt` writes, where it stops, and how it resumes."""
import resource
import shutil
import signal

import pytest
import yaml
from pytest import approx

from support.jobs import prandtl_footing, small_slope
from support.solver import Results, cosserat, example, refusal, solve
from support.stops import stop

COARSE_BAND = ["mesh.refine=0", "mesh.grid.x.0.cells=5", "mesh.grid.y.0.cells=10",
               "groups.weak.cells={x: [0, 0.01], y: [0, 0.01]}",
               "stages.compress.steps=5"]


@pytest.fixture(scope="module")
def adapted(tmp_path_factory):
    return solve(tmp_path_factory.mktemp("unbroken"), prandtl_footing())


def passes_of(results):
    return [{**each, "seconds": None} for each in results.summary["passes"]]


def assert_same(resumed, unbroken):
    assert passes_of(resumed) == passes_of(unbroken)
    assert resumed.summary["warnings"] == unbroken.summary["warnings"]
    for path in [*unbroken.folder.rglob("history.csv"), *unbroken.folder.rglob("*.vtu")]:
        assert (resumed.folder / path.relative_to(unbroken.folder)).read_bytes() == path.read_bytes()


def test_the_folder_holds_the_last_pass_and_keeps_the_others(adapted):
    *earlier, last = adapted.summary["passes"]
    assert len(earlier) >= 2 and last.keys() == {"cells", "unknowns", "iterations", "seconds", "answers", "mesh_error"}
    assert (last["cells"], last["unknowns"],
            last["mesh_error"]) == tuple(map(adapted.summary.get, ("cells", "unknowns", "mesh_error")))
    assert adapted.grid().GetNumberOfCells() == last["cells"]
    assert last["answers"]["force.last"] == approx(adapted["force"][-1])
    for number, each in enumerate(earlier, 1):
        kept = Results(adapted.folder / "passes" / str(number))
        assert kept.grid().GetNumberOfCells() == each["cells"] and kept["force"][-1] == approx(each["answers"]["force.last"])
        assert f"pass {number}: force.last" in adapted.process.stdout
    assert "force.last" in (adapted.folder / "report.html").read_text()


def test_a_new_run_removes_the_old_passes_but_no_file_of_the_user(tmp_path, adapted):
    folder = shutil.copytree(adapted.folder, tmp_path / "out")
    assert cosserat("report", folder / "passes" / "1").returncode == 0
    (folder / "passes" / "2" / "notes.txt").touch()
    results = solve(tmp_path, prandtl_footing(), "adapt=false")
    assert "passes" not in results.summary and "mesh_error" not in results.summary
    assert [path.name for path in (folder / "passes").rglob("*")] == ["2", "notes.txt"]


def test_a_coarse_mechanism_gets_a_warning_without_adapt(tmp_path):
    results = solve(tmp_path, prandtl_footing(), "adapt=false")
    assert -results["force"][-1] > 1.05 * 514.2
    assert ["stage 'push'" in text and "`adapt: true`" in text for text in results.summary["warnings"]] == [True]
    assert solve(tmp_path, prandtl_footing(), "adapt=false", "stages.push.constraints.3.uy=-2e-4").summary["warnings"] == []


@pytest.mark.parametrize("most, passes", [(10, 1), (15, 1), (100, 3)])
def test_max_cells_ends_with_a_warning_that_gives_the_error(tmp_path, most, passes):
    results = solve(tmp_path, prandtl_footing(), f"adapt={{max_cells: {most}}}")
    [warning] = results.summary["warnings"]
    assert f"`max_cells` is {most}" in warning and f"{100 * results.summary['mesh_error']:.1f}%" in warning
    assert results.summary["cells"] <= max(most, 15) and len(results.summary["passes"]) == passes
    assert 0.01 < -results["force"][-1] / 514.16 - 1 < 2 * results.summary["mesh_error"]
    assert results.process.stderr == f"warning: {warning}\n"


@pytest.mark.parametrize("threads, megabytes", [(1, 500), (2, 700)])
def test_the_memory_ends_it_with_a_warning(tmp_path, threads, megabytes):
    job = {**prandtl_footing(), "analysis": "3d", "adapt": {"tolerance": 1e-6}, "groups": {"footing": {"boundary": {
        "x": [0, 1], "y": 0, "z": [0, 1]}}}}
    job["mesh"]["grid"]["z"] = [{"from": 0, "to": 4, "cells": 4}]
    del job["materials"][0]["plasticity"]
    (tmp_path / "job.yaml").write_text(yaml.safe_dump(job))
    process = cosserat("run", "job.yaml", "--threads", threads, cwd=tmp_path,
                       preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes << 20, megabytes << 20)))
    assert process.returncode == 0, process.stderr
    assert "would not fit in the memory. The mesh error is about" in process.stderr


def test_a_stress_with_no_limit_is_named_and_does_not_hold_up_the_rest(tmp_path):
    job = prandtl_footing()
    del job["materials"][0]["plasticity"]
    job["history"] += [{"name": "edge", "field": "stress_yy", "at": [1, 0]},
                       {"name": "worst", "field": "q", "group": "all", "reduce": "max"},
                       {"name": "nothing", "reaction": "fx", "group": "all"}]
    summary = solve(tmp_path, job).summary
    [warning] = summary["warnings"]
    assert "no limit" in warning and "'edge.last'" in warning and "'worst.last'" in warning
    assert "force" not in warning.split(" as ")[0] and "nothing" not in warning
    assert summary["mesh_error"] <= 0.01 and summary["cells"] < 3000


@pytest.mark.parametrize("history", [[], [{"name": "settlement", "field": "uy", "at": [0, 0]}],
                                     [{"name": "base", "reaction": "fy", "group": "ymin"}]])
def test_a_load_that_only_a_coarse_mesh_can_carry_ends_in_collapse(tmp_path, history):
    job = {**prandtl_footing(), "history": history}
    job["stages"][0]["constraints"].pop()
    job.update(rigid_bodies=[{"name": "strip", "group": "footing", "centre": [0, 0]}])
    job["stages"][0]["constraints"].append({"group": "strip", "rz": 0})
    job["stages"][0]["loads"] = [{"group": "strip", "force": [0, -530]}]
    summary = solve(tmp_path, job, status=1).summary
    assert "push.collapse_load_factor" not in summary["passes"][0]["answers"]
    assert 530 * summary["stages"][0]["load_factor"] == approx(514.16, rel=0.012)


def test_a_force_on_a_point_has_no_limit(tmp_path):
    job = {**prandtl_footing(), "groups": {"spot": {"nodes": {"x": 0, "y": 0}}}, "history": [
        {"name": "under", "field": "uy", "group": "spot"}, {"name": "beside", "field": "uy", "at": [1, 0]}]}
    del job["materials"][0]["plasticity"]
    job["stages"][0].update(constraints=job["stages"][0]["constraints"][:-1], loads=[{"group": "spot", "force": [0, -1]}])
    [warning] = solve(tmp_path, job).summary["warnings"]
    assert "no limit" in warning and "'under.last'" in warning and "beside" not in warning


def test_with_no_answer_the_work_is_judged(tmp_path):
    summary = solve(tmp_path, prandtl_footing(), "history=null", "adapt={tolerance: 0.03}").summary
    assert summary["passes"][-1]["answers"] == {} and 0 < summary["mesh_error"] <= 0.03


def test_a_band_is_resolved_to_its_length_and_a_classical_one_never(tmp_path):
    coarse = solve(tmp_path, example("biaxial"), *COARSE_BAND)
    assert "times its characteristic length" in coarse.summary["warnings"][0] and "`adapt: true`" in coarse.summary["warnings"][0]
    adapted = solve(tmp_path, example("biaxial"), *COARSE_BAND, "adapt={tolerance: 0.5}")
    assert adapted.summary["warnings"] == [] and adapted.process.stderr == ""
    classical = solve(tmp_path, example("biaxial"), *COARSE_BAND, "adapt={max_cells: 300}", "continuum=classical")
    assert "classical continuum" in classical.summary["warnings"][0]


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGKILL])
def test_no_stop_loses_a_finished_pass(tmp_path, adapted, sent):
    """The stops come as a pass ends, as the next begins, and within one."""
    stop(tmp_path, prandtl_footing(), at="pass 2: force.last", by=sent)
    assert Results(tmp_path / "out" / "passes" / "2").summary["cells"] == adapted.summary["passes"][1]["cells"]
    cells = adapted.summary["passes"][3]["cells"]
    message = stop(tmp_path, prandtl_footing(), at=f"pass 4: {cells} cells", by=sent, flags=["--resume"])
    assert sent == signal.SIGKILL or "is whole, with a mesh error" in message
    stop(tmp_path, prandtl_footing(), at="step 2/", by=sent, flags=["--resume"])
    resumed = solve(tmp_path, prandtl_footing(), flags=["--resume"])
    assert "pass 3" not in resumed.process.stdout
    assert_same(resumed, adapted)


def test_a_strength_reduction_below_one_resumes_within_a_pass(tmp_path):
    job = {**small_slope(), "adapt": {"max_cells": 300}}
    job["materials"][0]["plasticity"]["cohesion"] = 10
    stop(tmp_path, job, at="pass 2: cut")
    stop(tmp_path, job, at="runs away", flags=["--resume"])
    assert_same(solve(tmp_path, job, flags=["--resume"]), solve(tmp_path / "unbroken", job))


def test_a_finished_run_goes_on_to_a_finer_tolerance(tmp_path, adapted):
    loose = solve(tmp_path, prandtl_footing(), "adapt.tolerance=0.1")
    tight = solve(tmp_path, prandtl_footing(), flags=["--resume"])
    assert passes_of(tight)[:len(passes_of(loose))] == passes_of(loose)
    assert tight.summary["mesh_error"] <= 0.01 < loose.summary["mesh_error"]


@pytest.mark.parametrize("change, message", [
    ("adapt=false", "a run with `adapt`"), ("materials.clay.plasticity.cohesion=90", "has changed"),
    ("mesh.refine=1", "the mesh has changed"), ("groups.footing.boundary.x=[0, 2]", "has changed"),
    ("stages.1={name: more}", "this stage is new")])
def test_a_changed_input_does_not_resume(tmp_path, adapted, change, message):
    folder = shutil.copytree(adapted.folder, tmp_path / "out")
    job = prandtl_footing()
    if change.startswith("stages"):
        job["stages"].append({"name": "more"})
        change = "title=longer"
    (tmp_path / "job.yaml").write_text(yaml.safe_dump(job, sort_keys=False))
    process = cosserat("run", tmp_path / "job.yaml", "--output", folder, "--set", change, "--resume")
    assert process.returncode == 2 and message in process.stderr


@pytest.mark.parametrize("adapt, message", [("often", "true"), ({"tolerance": 1}, "tolerance"), ({"max_cells": 0}, "max_cells"),
                                            ({"tolerence": 0.1}, "tolerance"), ([1], "adapt")])
def test_bad_settings_are_refused(tmp_path, adapt, message):
    assert message in refusal(tmp_path, {**prandtl_footing(), "adapt": adapt})
