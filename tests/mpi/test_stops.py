"""Errors, signals and resumption on several ranks."""
import os
import signal
import subprocess
from pathlib import Path

import pytest

from support.solver import Results, cosserat, example, launcher, load_yaml, solve
from support.tolerance import assert_same_history

PIT = example("excavation_3d")


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    return solve(tmp_path_factory.mktemp("unbroken"), PIT)


@pytest.mark.parametrize("before, after", [(2, 3), (3, None), (None, 2)])
def test_a_run_resumes_on_another_number_of_ranks(tmp_path, unbroken, before, after):
    job = load_yaml(PIT)
    solve(tmp_path, {**job, "stages": job["stages"][:2]}, "groups.floor=null", ranks=before)
    resumed = solve(tmp_path, job, flags=["--resume"], ranks=after)
    assert "upper lift" not in resumed.process.stdout
    assert_same_history(resumed, unbroken)
    for step in resumed.vtk_files():
        assert resumed.grid(step).GetNumberOfCells() == unbroken.grid(step).GetNumberOfCells()


@pytest.mark.parametrize("sent, status", [(signal.SIGINT, "interrupted"), (signal.SIGKILL, "running")])
def test_a_signal_to_one_rank_stops_all_and_loses_nothing(tmp_path, unbroken, sent, status):
    with subprocess.Popen([*launcher(2), "run", PIT, "--output", tmp_path / "out"], stdout=subprocess.PIPE, text=True) as run:
        next(line for line in run.stdout if "upper lift: step 1/" in line)
        os.kill(int(Path(f"/proc/{run.pid}/task/{run.pid}/children").read_text().split()[-1]), sent)
        run.communicate()
    assert run.returncode == 128 + sent and Results(tmp_path / "out").summary["status"] == status
    assert_same_history(solve(tmp_path, PIT, flags=["--resume"], ranks=3), unbroken)


def only_error(process, status):
    assert process.returncode == status and process.stderr.count("error:") == 1, process.stderr
    return process.stderr


def test_bad_input_gets_one_message(tmp_path):
    process = cosserat("run", PIT, "--output", tmp_path, "--set", "analysis=4d", ranks=3)
    assert "4d" in only_error(process, 2)


@pytest.mark.parametrize("rank", [0, 2])
def test_a_failed_write_on_one_rank_ends_all_with_one_message(tmp_path, rank):
    job = load_yaml(PIT)
    begun = solve(tmp_path, {**job, "stages": job["stages"][:1]}, "groups.floor=null", ranks=3)
    piece = f"results_{int(begun['step'][-1]) + 1:04}_rank{rank}.vtu"
    (begun.folder / piece / "in the way").mkdir(parents=True)
    process = cosserat("run", PIT, "--output", begun.folder, "--resume", ranks=3)
    assert piece in only_error(process, 1)
    assert Results(begun.folder).grid().GetNumberOfCells() > 0


def test_options_reach_petsc(tmp_path):
    results = solve(tmp_path, example("torsion"), flags=["-ksp_view", "-ksp_veiw"], ranks=2)
    assert "MUMPS" in results.process.stdout
    assert results.summary["warnings"] == ["PETSc did not use the option -ksp_veiw; check its spelling"]
    assert "MPI" in only_error(cosserat("run", PIT, "--output", tmp_path, "-ksp_view"), 2)


@pytest.mark.parametrize("flags, cause", [("-pc_type nonesuch", "nonesuch"), ("-pc_type ilu", "ILU"), ("-resume", "-resume"),
                                          ("-pc_type gamg -mg_levels_ksp_type nonesuch", "nonesuch")])
def test_a_bad_option_is_refused_before_anything_is_written(tmp_path, flags, cause):
    process = cosserat("run", PIT, "--output", tmp_path / "out", *flags.split(), ranks=2)
    assert process.returncode == 2 and cause in process.stderr and not (tmp_path / "out").exists(), process.stderr
