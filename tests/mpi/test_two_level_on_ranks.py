"""The two-level method on several ranks gives the serial answers, in the serial number of iterations."""
import re
import subprocess

import pytest
import yaml
from pytest import approx

from support.jobs import bulky_footing, graded_footing, patch_job, small_slope
from support.solver import Results, launcher, solve
from support.tolerance import TIGHT, assert_same_history

TWO_LEVEL = "solver.linear=two_level"


@pytest.mark.parametrize("dimension, ranks", [(3, 2), (2, 3)])
def test_a_nearly_incompressible_footing_under_a_rigid_body(tmp_path, dimension, ranks):
    job = {**graded_footing(dimension), "rigid_bodies": [{"name": "pad", "group": "footing", "centre": [0] * dimension}]}
    push = job["stages"][0]["constraints"][0]
    push.update(group="pad", rz=0, **({"rx": 0, "ry": 0} if dimension == 3 else {"uy": -0.002}))
    job["history"][0]["group"] = "pad"
    found, serial = (solve(tmp_path / str(count), job, TWO_LEVEL, TIGHT, flags=["--trace"], ranks=count)
                     for count in (ranks, None))
    assert serial.point_data()["plastic_multiplier"].max() > 0
    assert_same_history(found, solve(tmp_path / "whole", job, TIGHT))
    assert found.summary["linear_solver"] == "two_level" and found.summary["warnings"] == serial.summary["warnings"]
    assert found.trace()["krylov_iterations"].mean() == approx(serial.trace()["krylov_iterations"].mean(), rel=0.2)


def test_the_factor_of_safety_is_that_of_whole_factors(tmp_path):
    job = small_slope()
    job["materials"][0]["plasticity"].update(criterion="matsuoka_nakai", dilation_angle=0)
    found, wanted = (run.summary["stages"][0]["factor_of_safety"]
                     for run in (solve(tmp_path / "ranks", job, TWO_LEVEL, ranks=2), solve(tmp_path / "whole", job)))
    assert found == approx(wanted, abs=0.005)


def test_ranks_may_outnumber_the_subdomains(tmp_path):
    job = patch_job("", 2)
    job["mesh"] = {"grid": {axis: [{"from": 0, "to": 1, "cells": cells}] for axis, cells in (("x", 2), ("y", 1))}}
    results = solve(tmp_path, job, TWO_LEVEL, ranks=3)
    assert [results["min"][-1], results["max"][-1]] == approx([1, 1])


def test_a_preconditioner_of_petsc_is_refused(tmp_path):
    (tmp_path / "job.yaml").write_text(yaml.safe_dump({**graded_footing(2), "solver": {"linear": "two_level"}}))
    process = subprocess.run([*launcher(2), "check", tmp_path / "job.yaml", "-pc_type", "gamg"], capture_output=True, text=True)
    assert process.returncode == 2 and "`solver.linear: two_level` does not use PETSc" in process.stderr


def test_it_takes_over_when_the_factors_of_mumps_do_not_fit(tmp_path):
    (tmp_path / "job.yaml").write_text(yaml.safe_dump(bulky_footing()))
    *mpirun, program = launcher(2)
    process = subprocess.run([*mpirun, "prlimit", f"--data={600 << 20}", program, "run", tmp_path / "job.yaml", "--threads", "1",
                              "--output", tmp_path / "out"], capture_output=True, text=True)
    assert process.returncode == 0, process.stderr
    with_factors = re.search(r"two-level, since whole factors would need about (\d+) MB on a rank", process.stdout)
    summary = Results(tmp_path / "out").summary
    assert with_factors and summary["linear_solver"] == "two_level" and summary["peak_memory_mb"] < 0.8 * int(with_factors[1])
