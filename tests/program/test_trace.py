"""--trace writes a row for each iteration, and changes nothing else."""
import shutil
import signal

import numpy as np
import pytest

from support.jobs import patch_job, small_footing, small_slope
from support.solver import MESHED_SLOPE, Results, cosserat, example, solve
from support.stops import stop

TRACE = ["--trace"]
JOBS = {"load_control": small_footing(), "arc_length": example("snap_back"), "strength_reduction": small_slope()}


def stretched_block(stages):
    job = patch_job("", 2)
    job["mesh"] = {"grid": {axis: [{"from": 0, "to": 1, "cells": 2}] for axis in "xy"}}
    job["stages"] = [{"name": f"pull_{k}", "constraints": [{"group": "skin", "ux": f"{k + 1}e-3*x", "uy": 0}]}
                     for k in range(stages)]
    return job


def assert_a_row_for_each_iteration(results):
    stages = results.trace()["stage"]
    assert {stage["name"]: stage["iterations"] for stage in results.summary["stages"]} == \
        {stage["name"]: np.sum(stages == stage["name"]) for stage in results.summary["stages"]}


@pytest.mark.parametrize("name", JOBS)
def test_a_trace_shows_every_iteration_and_changes_no_result(tmp_path, name):
    traced, plain = solve(tmp_path / "traced", JOBS[name], flags=TRACE), solve(tmp_path / "plain", JOBS[name])
    assert (traced.folder / "history.csv").read_bytes() == (plain.folder / "history.csv").read_bytes()
    assert traced.summary["stages"] == plain.summary["stages"]
    assert not (plain.folder / "trace.csv").exists()
    assert_a_row_for_each_iteration(traced)

    rows = traced.trace()
    ends_attempt = np.append(rows["iteration"][1:] <= 1, True)
    is_cut = rows["cut"] != ""
    assert is_cut.any() and ends_attempt[is_cut].all()
    is_accepted = ends_attempt & ~is_cut & (rows["iteration"] > 0)
    assert (rows["residual"][is_accepted] <= 1e-6).all() and (rows["residual"][~ends_attempt] > 1e-6).all()
    assert (np.diff(rows["step"]) >= is_accepted[:-1]).all()
    assert rows["krylov_iterations"].sum() > 0


def test_a_strength_reduction_is_traced_to_the_factor_that_runs_away(tmp_path):
    # With associated flow this slope needs no damping.
    results = solve(tmp_path, small_slope(), "materials.0.plasticity.dilation_angle=0", flags=TRACE)
    rows, factor = results.trace(), results.summary["stages"][-1]["factor_of_safety"]
    assert rows["cut"][-1] == "ran_away" and factor < rows["strength_factor"][-1] < factor + 0.005
    assert rows["load_factor"][0] == 0 and (rows["load_factor"][rows["strength_factor"] > 1] == 1).all()
    assert rows["damping"].max() > 0


def test_the_iterations_that_bring_k0_stresses_to_rest_belong_to_no_stage(tmp_path):
    job = small_slope()
    job["initial_stress"] = "k0"
    del job["stages"][0]["type"]
    results = solve(tmp_path, job, flags=TRACE)
    assert results.trace()["stage"][0] == "(k0)"
    assert_a_row_for_each_iteration(results)


def test_a_step_past_the_limit_of_a_stage_is_marked(tmp_path):
    job = small_footing()
    job["stages"][0]["until"] = {"history": "force", "below": -150}
    results = solve(tmp_path, job, flags=TRACE)
    assert "passed_limit" in results.trace()["cut"]
    assert_a_row_for_each_iteration(results)


@pytest.mark.parametrize("job, line_part", [(example("biaxial"), "step 12/"), (MESHED_SLOPE, "trial F = 1.1")])
def test_a_stopped_run_resumes_to_the_trace_of_an_unbroken_one(tmp_path, job, line_part):
    stop(tmp_path, job, at=line_part, by=signal.SIGINT, flags=TRACE)
    assert_a_row_for_each_iteration(Results(tmp_path / "out"))
    resumed = solve(tmp_path, job, flags=["--resume", *TRACE])
    unbroken = solve(tmp_path / "unbroken", job, flags=TRACE)
    assert (resumed.folder / "trace.csv").read_text() == (unbroken.folder / "trace.csv").read_text()


@pytest.mark.parametrize("flags", [TRACE, []])
def test_resuming_drops_the_rows_after_the_checkpoint(tmp_path, flags):
    trace = solve(tmp_path, small_footing(), flags=TRACE).folder / "trace.csv"
    rows = trace.read_text()
    trace.write_text(rows + "a row after the checkpoint\n")
    solve(tmp_path, small_footing(), flags=["--resume", *flags])
    assert trace.read_text() == rows


@pytest.mark.parametrize("traced", [(True, True, True), (False, True, True), (True, False, True), (True, True, False)])
def test_the_trace_holds_the_parts_of_a_run_that_had_the_flag(tmp_path, traced):
    for k, has_flag in enumerate(traced):
        results = solve(tmp_path, stretched_block(k + 1), flags=["--resume"] * (k > 0) + TRACE * has_flag)
    assert results.trace()["stage"].tolist() == [f"pull_{k}" for k, has_flag in enumerate(traced) if has_flag]


def test_an_edited_trace_is_neither_continued_nor_lost(tmp_path):
    trace = solve(tmp_path, stretched_block(1), flags=TRACE).folder / "trace.csv"
    edited = trace.read_text().replace("pull_0", "mine")
    trace.write_text(edited)
    refused = cosserat("run", tmp_path / "job.yaml", "--output", trace.parent, "--resume", *TRACE)
    assert refused.returncode == 2 and "trace.csv" in refused.stderr
    for stages in (2, 3):
        solve(tmp_path, stretched_block(stages), flags=["--resume"])
        assert trace.read_text() == edited

    shutil.move(trace, tmp_path / "mine.csv")
    assert solve(tmp_path, stretched_block(4), flags=["--resume", *TRACE]).trace()["stage"].tolist() == ["pull_3"]


def test_a_run_without_the_flag_removes_a_stale_trace_and_no_other_file(tmp_path):
    trace = solve(tmp_path, stretched_block(1), flags=TRACE).folder / "trace.csv"
    solve(tmp_path, stretched_block(1))
    assert not trace.exists()
    trace.write_text("my,own\n")
    solve(tmp_path, stretched_block(1))
    assert trace.read_text() == "my,own\n"
