"""Any number of ranks gives the answers of the serial program."""
import functools
import itertools

import numpy as np
import pytest
import yaml
from scipy.spatial import KDTree

from support.checkpoints import drop_records
from support.jobs import drawn_slope, patch_job, prandtl_footing, small_footing, treated_cut
from support.joints import PIT
from support.pages import view_data
from support.soils import MODELS, footing_on
from support.solver import ROOT, Loader, Results, cosserat, example, read_table, solve
from support.tolerance import TIGHT, assert_same_history
from support.water import rectangular_dam, undrained_footing

MULTIGRID = ["-pc_type", "gamg"]
AS_MESHED = ["adapt=false", "mesh.refine=0", TIGHT]


@pytest.fixture(scope="module")
def serial(tmp_path_factory):
    return functools.cache(lambda name: solve(tmp_path_factory.mktemp(name), example(name), *AS_MESHED))


@pytest.mark.parametrize("name, ranks", [*itertools.product(["biaxial", "excavation_3d", "snap_back"], [1, 2, 3]),
                                         ("drawdown", 2), ("circular_footing", 2), ("torsion", 3), ("eccentric_footing", 3),
                                         ("raft", 2), ("lined_tunnel", 3)])
def test_the_history_is_the_serial_one(tmp_path, serial, name, ranks):
    results = solve(tmp_path, example(name), *AS_MESHED, ranks=ranks)
    assert_same_history(results, serial(name))
    assert results.summary["warnings"] == serial(name).summary["warnings"]
    assert results.process.stdout.count("Finished") == 1 and (results.folder / "report.html").exists()


def test_the_energies_are_the_serial_ones(tmp_path):
    job = {**small_footing(), "history": [{"name": kind, "energy": kind} for kind in ("dissipated", "elastic", "external")]}
    assert_same_history(solve(tmp_path / "ranks", job, TIGHT, ranks=3), solve(tmp_path / "serial", job, TIGHT))


@pytest.mark.parametrize("dimension", [2, 3])
def test_the_report_joins_the_pieces_of_the_ranks(tmp_path, dimension):
    found, wanted = (view_data(solve(tmp_path / str(ranks), small_footing(dimension), ranks=ranks).folder / "report.html")
                     for ranks in (3, None))
    # The arrays are of the same lengths only if no border between ranks has points or faces of its own.
    assert found["meshes"][0]["outline"] == wanted["meshes"][0]["outline"] and found["sketch"] == wanted["sketch"]


def test_a_profile_is_the_serial_one_and_resumes_on_other_ranks(tmp_path):
    job = {**small_footing(), "profiles": [{"name": "across", "from": [0, -0.3], "to": [5, -1], "fields": ["uy", "q"]}]}
    job["stages"].append({"name": "lift", "constraints": [{"group": "footing", "uy": -0.09}]})
    solve(tmp_path / "ranks", {**job, "stages": job["stages"][:1]}, TIGHT, ranks=3)
    found, wanted = (read_table(results.folder / "profile_across.csv") for results in (
        solve(tmp_path / "ranks", job, TIGHT, flags=["--resume"], ranks=2), solve(tmp_path / "serial", job, TIGHT)))
    for field in ("uy", "q"):
        np.testing.assert_allclose(found[field], wanted[field], atol=1e-5 * np.nanmax(abs(wanted[field])))


def test_changes_of_material_give_the_serial_answers_and_resume_on_other_ranks(tmp_path):
    job = treated_cut()
    del job["stages"][3]["type"]  # the last state of a strength reduction is too near collapse to compare
    wanted = solve(tmp_path / "serial", job, TIGHT)
    solve(tmp_path / "ranks", {**job, "stages": job["stages"][:4]}, TIGHT, ranks=3)
    found = solve(tmp_path / "ranks", job, TIGHT, flags=["--resume"], ranks=2)
    assert_same_history(found, wanted)
    assert found.summary["warnings"] == wanted.summary["warnings"]


def test_structures_give_the_serial_answers_and_resume_on_other_ranks(tmp_path):
    job = yaml.load(PIT, Loader)
    job["stages"] = [stage for stage in job["stages"] if stage["name"] != "safety"]
    wanted = solve(tmp_path / "serial", job, TIGHT)
    solve(tmp_path / "ranks", {**job, "stages": job["stages"][:5]}, TIGHT, ranks=3)
    found = solve(tmp_path / "ranks", job, TIGHT, flags=["--resume"], ranks=2)
    assert_same_history(found, wanted)
    assert [text.replace("/ranks/", "/serial/") for text in found.summary["warnings"]] == wanted.summary["warnings"]


@pytest.mark.parametrize("model", MODELS)
def test_soil_and_rock_give_the_serial_answers_and_resume_on_other_ranks(tmp_path, model):
    job = footing_on(model)
    wanted = solve(tmp_path / "serial", job, TIGHT)
    solve(tmp_path / "ranks", {**job, "stages": job["stages"][:1]}, TIGHT, ranks=3)
    found = solve(tmp_path / "ranks", job, TIGHT, flags=["--resume"], ranks=2)
    assert_same_history(found, wanted)
    assert found.summary["warnings"] == wanted.summary["warnings"]


@pytest.mark.parametrize("name", ["plane", "solid", "dam"])
def test_flowing_water_gives_the_serial_answers_and_resumes_on_other_ranks(tmp_path, name):
    job = undrained_footing(dimension=3 if name == "solid" else 2)
    if name == "dam":
        job = rectangular_dam({"type": "consolidation", "time": 10, "flow": [{"group": "xmin", "head": 4}]})
    job["stages"].append({"type": "consolidation", "time": 5})
    wanted = solve(tmp_path / "serial", job, TIGHT)
    solve(tmp_path / "ranks", {**job, "stages": job["stages"][:2]}, TIGHT, ranks=3)
    found = solve(tmp_path / "ranks", job, TIGHT, flags=["--resume"], ranks=2)
    assert_same_history(found, wanted)
    assert found.summary["warnings"] == wanted.summary["warnings"]
    assert found.summary["stages"][1]["water_balance"] == pytest.approx(wanted.summary["stages"][1]["water_balance"], 1e-5, 1e-6)


def test_ranks_resume_from_a_checkpoint_without_the_plastic_strain(tmp_path):
    job = small_footing()
    solve(tmp_path, job)
    drop_records(tmp_path / "out", ["model.body.block_0.plastic_strain"])
    job["stages"].append({"name": "wait"})
    assert "did not keep `plastic_strain`" in solve(tmp_path, job, flags=["--resume"], ranks=2).process.stderr


@pytest.mark.parametrize("ranks", [1, 3])
def test_the_factor_of_safety_is_the_serial_one(tmp_path, serial, ranks):
    found, wanted = (run.summary["stages"][-1]["factor_of_safety"]
                     for run in (solve(tmp_path, example("slope"), *AS_MESHED, ranks=ranks), serial("slope")))
    assert found == pytest.approx(wanted, rel=1e-5)


@pytest.mark.parametrize("name", ["excavation_3d", "tunnel"])
def test_the_pieces_join_into_the_serial_fields(tmp_path, serial, name):
    results = solve(tmp_path, example(name), *AS_MESHED, ranks=3)
    assert {path.suffix for path in results.vtk_files().values()} == {".pvtu"}
    assert results.grid().GetNumberOfCells() == serial(name).grid().GetNumberOfCells()
    found, wanted = results.point_data(), serial(name).point_data()
    assert found.keys() == wanted.keys()

    # A node where materials meet is there once for each, so the match is sought by value too.
    def rows(data):
        fields = ("position", "displacement", "stress")
        return np.hstack([data[field] / abs(wanted[field]).max() for field in fields])
    assert KDTree(rows(wanted)).query(rows(found))[0].max() < 1e-5


def test_ranks_may_outnumber_the_cells(tmp_path):
    job = patch_job("", 2)
    job["mesh"] = {"grid": {axis: [{"from": 0, "to": 1, "cells": cells}] for axis, cells in (("x", 2), ("y", 1))}}
    results = solve(tmp_path, job, ranks=3)
    assert [results["min"][-1], results["max"][-1]] == pytest.approx([1, 1])
    assert results.grid().GetNumberOfCells() == 2


@pytest.mark.parametrize("mesh", ["square.inp", "two_blocks.inp"])
def test_every_rank_reads_the_mesh_file(tmp_path, mesh):
    results = solve(tmp_path, patch_job(ROOT / "tests/data/meshes" / mesh, 2 if mesh == "square.inp" else 3), ranks=2)
    assert [results["min"][-1], results["max"][-1]] == pytest.approx([1, 1])


@pytest.mark.parametrize("name", ["biaxial", "torsion"])
def test_multigrid_gives_the_same_answer(tmp_path, serial, name):
    results = solve(tmp_path, example(name), *AS_MESHED, flags=MULTIGRID, ranks=2)
    assert_same_history(results, serial(name))
    assert results.summary["warnings"] == serial(name).summary["warnings"]


def test_double_precision_takes_over_where_single_will_not_do(tmp_path):
    rubber = ["materials.rock.elasticity.K=1e9", "materials.rock.plasticity=null", "stages.dig.steps=1"]
    results = solve(tmp_path / "ranks", example("tunnel"), *rubber, flags=["-mat_mumps_icntl_3", "6"], ranks=2)
    assert "DMUMPS" in results.process.stdout
    assert_same_history(results, solve(tmp_path / "serial", example("tunnel"), *rubber))


def test_other_commands_speak_once(tmp_path):
    assert cosserat("check", example("tunnel"), ranks=3).stdout.count("unknowns") == 1
    assert cosserat("--version", ranks=3).stdout == cosserat("--version").stdout


def test_the_first_rank_writes_the_trace(tmp_path):
    results = solve(tmp_path, small_footing(), flags=["--trace"], ranks=2)
    iterations = results.trace()["krylov_iterations"]
    assert len(iterations) == results.summary["stages"][0]["iterations"] and iterations.all()


def test_the_direct_solver_works_on_one_rank_and_without_petsc(tmp_path):
    results = solve(tmp_path, small_footing(), TIGHT, "solver.linear=direct", flags=["--trace", "-ksp_rtol", "0.1"], ranks=1)
    assert_same_history(results, solve(tmp_path / "serial", small_footing(), TIGHT))
    assert not results.trace()["krylov_iterations"].any()
    assert any("-ksp_rtol" in warning and "direct" in warning for warning in results.summary["warnings"])
    for ranks, flags, words in [(2, [], "on one rank"), (1, MULTIGRID, "-pc_type")]:
        refused = cosserat("run", tmp_path / "job.yaml", "--set", "solver.linear=direct", *flags, ranks=ranks, cwd=tmp_path)
        assert refused.returncode == 2 and words in refused.stderr


@pytest.mark.parametrize("ranks, flags", [(2, []), (3, []), (2, MULTIGRID)])
def test_ties_reach_across_the_ranks(tmp_path, ranks, flags):
    job = {"analysis": "3d", "mesh": {"grid": {axis: [{"from": 0, "to": 1, "cells": 3}] for axis in "xyz"}},
           "groups": {"sole": {"boundary": {"x": [0.33, 0.67], "z": 1}}}, "periodic": [{"from": "xmin", "to": "xmax"}],
           "rigid_bodies": [{"name": "wall", "group": "sole", "centre": [0.5, 0.5, 1]}],
           "materials": [{"groups": ["all"], "elasticity": {"E": 1e4, "nu": 0.3, "length": 0.05}, "unit_weight": 5,
                          "plasticity": {"criterion": "von_mises", "cohesion": 10}}],
           "stages": [{"steps": 2, "seismic": [0.2, 0, 0],
                       "loads": [{"group": "wall", "force": [2, 0, -9], "moment": [0.5, 0, 0]}],
                       "constraints": [{"group": "zmin", "support": "fixed"}, {"group": "ymin", "support": "symmetry"}]}],
           "history": [{"name": "tilt", "field": "ry", "group": "wall"}, {"name": "base", "reaction": "fx", "group": "zmin"}]}
    results = solve(tmp_path, job, TIGHT, ranks=ranks, flags=flags)
    assert_same_history(results, solve(tmp_path / "serial", job, TIGHT))
    assert results["base"][-1] == pytest.approx(-2 - 0.2 * 5)


def test_a_mesh_adapts_as_in_the_serial_program(tmp_path):
    """Rounding may tip a cell over the level for refining, so the meshes need not be the very same."""
    found, wanted = (solve(tmp_path / str(ranks), prandtl_footing(), "adapt={tolerance: 0.03}", ranks=ranks) for ranks in (3,
                                                                                                                           None))
    assert found["force"][-1] == pytest.approx(wanted["force"][-1], rel=0.002)
    assert found.summary["cells"] == pytest.approx(wanted.summary["cells"], rel=0.1)
    assert Results(found.folder / "passes" / "1").grid().GetNumberOfCells() == 15
    resumed = solve(tmp_path / "3", prandtl_footing(), flags=["--resume"], ranks=2)
    assert -resumed["force"][-1] == pytest.approx(514.16, rel=0.01)


def test_all_ranks_get_the_mesh_of_a_drawing(tmp_path):
    assert solve(tmp_path, drawn_slope(), ranks=3)["weight"][-1] == pytest.approx(7600, rel=1e-6)
