"""The program's exit statuses, messages and files."""
import os
import pty
import re
import resource
import signal
import subprocess

import pytest

from support.solver import PROGRAM, Results, cosserat, example, solve
from support.stops import stop

FOOTING = example("strip_footing")
QUICK = ["stages.push.steps=5", "stages.push.constraints.3.uy=-0.01"]


@pytest.mark.parametrize("arguments, message", [
    ([], "Usage"),
    (["run"], "FILE is required"),
    (["run", "absent.yaml"], "cannot read 'absent.yaml'"),
    (["run", FOOTING, "--threads", "0"], "--threads"),
    (["run", FOOTING, "--set", "materials.sol.unit_weight=1"], "did you mean 'soil'?"),
    (["run", FOOTING, "--set", "mesh={file: absent.geo}"], "cannot read"),
    (["run", FOOTING, "--output", FOOTING / "below"], "--output"),
    (["check", FOOTING, "--set", "stages.push.step=1"], "did you mean 'steps'?"),
])
def test_bad_usage_exits_with_2_and_writes_nothing(tmp_path, arguments, message):
    process = cosserat(*arguments, cwd=tmp_path)
    assert (process.returncode, list(tmp_path.iterdir())) == (2, [])
    assert message in process.stderr


def test_a_broken_geometry_shows_what_gmsh_said(tmp_path):
    (tmp_path / "broken.geo").write_text("Point(1) = {0, 0, 0};\nLine(1) = {1, nowhere};\n")
    process = cosserat("check", FOOTING, "--set", f"mesh={{file: {tmp_path}/broken.geo}}")
    assert process.returncode == 2
    assert "line 2" in process.stderr and "nowhere" in process.stderr


def test_check_describes_the_model_and_solves_nothing(tmp_path):
    process = cosserat("check", FOOTING, cwd=tmp_path)
    assert (process.returncode, list(tmp_path.iterdir())) == (0, [])
    for part in ("384 quadrilaterals", "footing", "xmax", "MB"):
        assert part in process.stdout


def test_results_go_to_a_folder_named_after_the_input(tmp_path):
    process = cosserat("run", example("boundary_layer"), "--quiet", cwd=tmp_path)
    assert (process.returncode, process.stdout) == (0, "")
    results = Results(tmp_path / "boundary_layer_results")
    assert set(results.summary["seconds"]) == {"total", "material", "assembly", "factorization", "solve", "output"}
    widths = {name: values[0].size for name, values in results.point_data().items()}
    assert widths == {"position": 3, "displacement": 3, "rotation": 3, "stress": 9, "couple_stress": 9, "strain": 9,
                      "curvature": 9, "p": 1, "q": 1, "lode_angle": 1, "plastic_multiplier": 1, "cohesion": 1,
                      "friction_angle": 1, "dilation_angle": 1, "plastic_strain": 1}


def test_a_new_run_replaces_its_own_files_only(tmp_path):
    assert list(solve(tmp_path, FOOTING, *QUICK, "output.every=2").vtk_files()) == [0, 2, 4, 5]
    (tmp_path / "out" / "results_0099.vtu").write_text("the user's")
    assert list(solve(tmp_path, FOOTING, *QUICK, "output.every=0").vtk_files()) == [0, 5]
    assert {path.name for path in (tmp_path / "out").glob("*.vtu")} == {f"results_{k:04}.vtu" for k in (0, 5, 99)}


def test_the_number_of_threads_does_not_change_the_answer(tmp_path):
    one, two = (solve(tmp_path, FOOTING, *QUICK, flags=["--threads", n])["force"] for n in (1, 2))
    assert list(one) == list(two)


@pytest.mark.parametrize("sent, word", [(signal.SIGINT, "interrupted"), (signal.SIGKILL, "running")])
def test_a_stopped_run_leaves_results_that_open(tmp_path, sent, word):
    stop(tmp_path, FOOTING, "stages.push.steps=100000", at="step 3/", by=sent)
    results = Results(tmp_path / "out")
    assert results.summary["status"] == word
    assert results["step"][-1] >= 3
    assert results.point_data()["displacement"].min() < 0


def test_a_write_that_fails_is_reported_and_leaves_no_half_file(tmp_path):
    def limit_file_size():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (10000, 10000))

    process = cosserat("run", FOOTING, "--output", tmp_path, preexec_fn=limit_file_size)
    assert process.returncode == 1 and "cannot write" in process.stderr
    assert not list(tmp_path.glob("*.vtu*"))


@pytest.mark.parametrize("refine, precision", [(4, "about"), (7, "at least")])
def test_a_model_that_cannot_fit_is_refused_before_it_starts(tmp_path, refine, precision):
    def limit_memory():
        resource.setrlimit(resource.RLIMIT_AS, (1800 << 20, 1800 << 20))

    process = cosserat("run", FOOTING, "--set", f"mesh.refine={refine}", "--threads", 1, cwd=tmp_path, preexec_fn=limit_memory,
                       env={**os.environ, "OPENBLAS_NUM_THREADS": "1"})
    assert (process.returncode, list(tmp_path.iterdir())) == (2, [])
    assert f"needs {precision}" in process.stderr and "1.76 GB" in process.stderr


def test_the_memory_estimate_is_near_the_peak(tmp_path):
    estimate = float(re.search(r"about (\d+) MB", cosserat("check", FOOTING, "--set", "mesh.refine=2").stdout)[1])
    peak = solve(tmp_path, FOOTING, "mesh.refine=2", "stages.push.steps=1", "stages.push.constraints.3.uy=-2e-3")
    assert 1 / 1.5 < estimate / peak.summary["peak_memory_mb"] < 1.5


def test_a_terminal_gets_a_bar_and_a_log_gets_lines(tmp_path):
    log = solve(tmp_path, FOOTING, *QUICK).process.stdout
    assert "push: step 5/5" in log and "\033" not in log

    screen, terminal = pty.openpty()
    subprocess.run([PROGRAM, "run", example("boundary_layer"), "--output", tmp_path], stdout=terminal, check=True)
    shown = os.read(screen, 10000).decode()
    assert "\r[" in shown and "step 1/1" in shown and "left" in shown
