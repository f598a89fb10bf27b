"""A run that is stopped and resumed gives the results of an unbroken one."""
import resource
import shutil
import signal
import zlib

import pytest
from pytest import approx

from support.checkpoints import drop_records
from support.jobs import patch_job, small_footing, treated_cut
from support.soils import MODELS, footing_on
from support.solver import MESHED_SLOPE, Results, cosserat, example, load_yaml, run_arguments, solve
from support.stops import stop
from support.water import column, quick_load, rectangular_dam, undrained_footing, wait

SOFTENING = example("softening_footing")
COARSE = ["adapt=false", "mesh.size=0.4", "materials.clay.elasticity.length=0.08"]
PIT = example("excavation_3d")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def assert_same(resumed, unbroken):
    names = ["history.csv", "results.pvd", *(path.name for path in unbroken.vtk_files().values())]
    assert [name for name in names if (resumed.folder / name).read_bytes() != (unbroken.folder / name).read_bytes()] == []
    for key in ("status", "stages", "warnings"):
        assert resumed.summary[key] == unbroken.summary[key]


@pytest.fixture(scope="module")
def softened(tmp_path_factory):
    results = solve(tmp_path_factory.mktemp("unbroken"), SOFTENING, *COARSE)
    assert results["force"][-1] > 0.95 * results["force"].min()
    return results


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGKILL])
def test_a_softening_run_is_stopped_twice_and_resumed(tmp_path, softened, sent):
    stop(tmp_path, SOFTENING, *COARSE, at="step 12/", by=sent)
    assert Results(tmp_path / "out").point_data()["plastic_multiplier"].max() > 0
    stop(tmp_path, SOFTENING, *COARSE, at="step 20/", by=sent, flags=["--resume"])
    resumed = solve(tmp_path, SOFTENING, *COARSE, flags=["--resume", "--threads", 1])
    assert "step 1/" not in resumed.process.stdout
    assert_same(resumed, softened)


@pytest.mark.parametrize("done, line_part", [("remould: step 1/", "remould: step 65/"), ("F = 1.000", "F = 1.100")])
def test_a_stage_that_changes_materials_resumes(tmp_path, done, line_part):
    job = treated_cut()
    job["stages"][1]["steps"] = 200
    job["mesh"]["refine"], job["output"] = 1, {"every": 0}
    stop(tmp_path, job, at=line_part, by=signal.SIGINT)
    resumed = solve(tmp_path, job, flags=["--resume"])
    assert done not in resumed.process.stdout
    assert_same(resumed, solve(tmp_path / "unbroken", job))


@pytest.mark.parametrize("model", MODELS)
def test_a_model_with_state_variables_is_killed_and_resumed(tmp_path, model):
    unbroken = solve(tmp_path / "unbroken", footing_on(model, steps=200))
    job = tmp_path / "unbroken" / "job.yaml"
    stop(tmp_path, job, at="step 70/")
    resumed = solve(tmp_path, job, flags=["--resume"])
    assert "push: step 1/" not in resumed.process.stdout
    assert_same(resumed, unbroken)


def test_a_consolidation_is_killed_twice_and_resumed(tmp_path):
    job = undrained_footing()
    job["mesh"]["refine"] = 1
    job["stages"][1].update(steps=300, constraints=[{"group": "footing", "uy": -0.06}])
    job["stages"] += [{"name": "safety", "type": "strength_reduction", "undrained": True,
                       "constraints": [{"group": "footing", "uy": "free"}], "loads": [{"group": "footing", "pressure": 150}]}]
    stop(tmp_path, job, at="wait: step 70/")
    stop(tmp_path, job, at="wait: step 200/", flags=["--resume"])
    resumed = solve(tmp_path, job, flags=["--resume"])
    assert "wait: step 70/" not in resumed.process.stdout
    assert_same(resumed, solve(tmp_path / "unbroken", job))


def test_stages_of_flow_may_be_appended_unless_they_change_the_unknowns_or_the_columns(tmp_path):
    job = rectangular_dam({"undrained": True, "flow": [{"group": "xmin", "head": 5}]}, {"type": "consolidation", "time": 1},
                          {"type": "consolidation", "time": 20}, {"type": "seepage"})
    solve(tmp_path, {**job, "stages": job["stages"][:3]})
    assert_same(solve(tmp_path, job, flags=["--resume"]), solve(tmp_path / "unbroken", job))
    assert "`water_unit_weight`" in solve(tmp_path, job, "water_unit_weight=9.81", flags=["--resume"], status=2).process.stderr
    solve(tmp_path, column(quick_load()))
    assert "cannot be added" in solve(tmp_path, column(quick_load(), wait(1)), flags=["--resume"], status=2).process.stderr


def test_a_full_disk_loses_nothing(tmp_path, softened):
    def fill_disk():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (20000, 20000))

    stop(tmp_path, SOFTENING, *COARSE, at="step 12/")
    process = cosserat(*run_arguments(tmp_path, SOFTENING, COARSE), "--resume", preexec_fn=fill_disk)
    assert process.returncode == 1 and "cannot write" in process.stderr
    assert Results(tmp_path / "out").point_data()["displacement"].min() < 0
    assert_same(solve(tmp_path, SOFTENING, *COARSE, flags=["--resume"]), softened)


@pytest.mark.parametrize("name, line_part", [("snap_back", "step 30,"), ("drawdown", "lower: step 4/"),
                                             ("cam_clay_footing", "step 9/"), ("excavation_3d", "lower lift: step 1/")])
def test_other_kinds_of_stage_resume(tmp_path, name, line_part):
    stop(tmp_path, example(name), at=line_part)
    assert_same(solve(tmp_path, example(name), flags=["--resume"]), solve(tmp_path / "unbroken", example(name)))


def test_stages_may_be_appended(tmp_path):
    job = load_yaml(PIT)
    solve(tmp_path, {**job, "stages": job["stages"][:2]}, "groups.floor=null")
    resumed = solve(tmp_path, job, flags=["--resume"])
    assert "upper lift" not in resumed.process.stdout
    assert_same(resumed, solve(tmp_path / "unbroken", job))


def resume_copy(tmp_path, results, *overrides, damage=lambda folder: None):
    """Returns the refusal, which must have changed nothing."""
    folder = shutil.copytree(results.folder, tmp_path / "out")
    damage(folder)
    before = contents(folder)
    process = cosserat(*run_arguments(tmp_path, SOFTENING, [*COARSE, *overrides]), "--resume")
    assert process.returncode == 2 and contents(folder) == before
    return process.stderr


@pytest.mark.parametrize("override, blamed", [
    ("mesh.refine=1", "the mesh"),
    ("mesh.regions.clay.polygon=[[0, -5.001], [8, -5.001], [8, 0], [0, 0]]", "the mesh"),
    ("materials.clay.plasticity.cohesion.rate=9", "a material"),
    ("continuum=classical", "`continuum`"),
    ("stages.push.steps=41", "the stage 'push'"),
    ("groups.footing.boundary.x=[0, 1.2]", "the mesh"),
    ("history.force.reaction=fx", "history entries"),
])
def test_a_changed_input_is_refused(tmp_path, softened, override, blamed):
    message = resume_copy(tmp_path, softened, override)
    assert blamed in message and "has changed since the checkpoint" in message


def test_a_changed_group_on_the_same_mesh_is_refused(tmp_path):
    solve(tmp_path, small_footing())
    message = solve(tmp_path, small_footing(), "groups.footing.boundary.x=[0, 2]", flags=["--resume"], status=2).process.stderr
    assert "a group that" in message and "has changed since the checkpoint" in message


def from_the_future(data):
    body = data[:-8].replace(b"checkpoint ", b"checkpoint 9", 1)
    return body + b"%08x" % zlib.crc32(body)


@pytest.mark.parametrize("name, change, cause", [
    ("cosserat.checkpoint", lambda data: data[:len(data) // 2], "damaged"),
    ("cosserat.checkpoint", lambda data: b"", "damaged"),
    ("cosserat.checkpoint", lambda data: data[:-99] + bytes([data[-99] ^ 1]) + data[-98:], "damaged"),
    ("cosserat.checkpoint", from_the_future, "later release"),
    ("history.csv", lambda data: data.replace(b"push", b"pull"), "has been changed"),
])
def test_a_damaged_folder_is_refused(tmp_path, softened, name, change, cause):
    def damage(folder):
        (folder / name).write_bytes(change((folder / name).read_bytes()))

    assert cause in resume_copy(tmp_path, softened, damage=damage)


def test_there_must_be_a_checkpoint(tmp_path):
    process = cosserat("run", SOFTENING, "--resume", cwd=tmp_path)
    assert (process.returncode, list(tmp_path.iterdir())) == (2, [])
    assert "no checkpoint" in process.stderr


def test_a_strength_reduction_resumes_from_its_last_trial(tmp_path):
    job, later = MESHED_SLOPE, ["mesh.refine=1"]
    stop(tmp_path, job, *later, at="trial F = 1.1", by=signal.SIGINT)
    stopped = Results(tmp_path / "out")
    reached = stopped.safety()["factor"][-1]
    assert reached >= 1.1 and stopped.summary["stages"][-1]["factor_of_safety_at_least"] == reached
    assert "factor_of_safety" not in stopped.summary["stages"][-1]
    assert f"at least {reached:.3f}" in (stopped.folder / "report.html").read_text()

    resumed = solve(tmp_path, job, *later, flags=["--resume"])
    assert f"F = {reached:.3f} stands" not in resumed.process.stdout
    unbroken = solve(tmp_path / "unbroken", job, *later)
    assert_same(resumed, unbroken)
    assert (resumed.folder / "safety.csv").read_bytes() == (unbroken.folder / "safety.csv").read_bytes()
    assert "factor_of_safety_at_least" not in resumed.summary["stages"][-1]


def test_a_stage_after_a_resumed_strength_reduction_starts_from_the_state_before_it(tmp_path):
    job = load_yaml(MESHED_SLOPE)
    job["mesh"]["file"] = str(MESHED_SLOPE.with_suffix(".geo"))
    job["stages"].append({"name": "more", "loads": [{"group": "ymax", "pressure": 10}]})
    unbroken = solve(tmp_path / "unbroken", job)
    (tmp_path / "out" / "results_0002.vtu.part").mkdir(parents=True)
    assert "cannot write" in solve(tmp_path, job, status=1).process.stderr
    (tmp_path / "out" / "results_0002.vtu.part").rmdir()
    assert_same(solve(tmp_path, job, flags=["--resume"]), unbroken)


def test_a_run_can_do_without_the_memory_of_its_step_control(tmp_path, softened):
    stop(tmp_path, SOFTENING, *COARSE, at="step 20/")
    memory = ["control.ceiling", "control.next_step", "control.last.motion", "control.last.step",
              "path.mechanism", "path.failed_residual"]
    drop_records(tmp_path / "out", [f"stepping.{name}" for name in memory])
    assert solve(tmp_path, SOFTENING, *COARSE, flags=["--resume"])["force"] == approx(softened["force"], rel=2e-3)


@pytest.mark.parametrize("record", ["model.body.block_0.multiplier", "model.body.motion", "files.history_size"])
def test_it_cannot_do_without_its_state(tmp_path, softened, record):
    assert "damaged" in resume_copy(tmp_path, softened, damage=lambda folder: drop_records(folder, [record]))


def test_a_script_that_gives_another_mesh_by_now_resumes_on_the_old_one(tmp_path):
    script = tmp_path / "square.geo"
    script.write_text('SetFactory("OpenCASCADE"); Rectangle(1) = {0, 0, 0, 1, 1}; Include "size.geo";\n')
    (tmp_path / "size.geo").write_text("Mesh.MeshSizeMax = 0.5;\n")
    job = patch_job("square.geo", 2)
    cells = solve(tmp_path, job).summary["cells"]
    job["stages"].append({"name": "wait"})
    assert solve(tmp_path, job, flags=["--resume"]).summary["warnings"] == []

    (tmp_path / "size.geo").write_text("Mesh.MeshSizeMax = 0.1;\n")
    job["stages"].append({"name": "wait longer"})
    resumed = solve(tmp_path, job, flags=["--resume"])
    assert (resumed.summary["cells"], resumed["min"][-1]) == (cells, approx(1))
    assert "the mesh that it began with" in resumed.summary["warnings"][0]

    script.write_text(script.read_text().replace("1, 1}", "2, 1}"))
    assert "the mesh has changed" in solve(tmp_path, job, flags=["--resume"], status=2).process.stderr
