"""`profiles`: fields along a line, at the end of each stage."""
import numpy as np
import pytest
from pytest import approx

from support.jobs import layered_ground, prandtl_footing, small_footing, small_slope
from support.solver import example, load_yaml, read_table, refusal, solve

DOWN = {"name": "down", "from": [3, 10], "to": [3, 0], "fields": ["stress_yy", "pore_pressure", "uy"], "points": 11}


def profile(results, name, stage=None):
    table = read_table(results.folder / f"profile_{name}.csv")
    return table if stage is None else {column: values[table["stage"] == stage] for column, values in table.items()}


@pytest.mark.parametrize("analysis", ["plane_strain", "axisymmetric", "3d"])
def test_a_profile_down_level_ground_has_its_weight_and_its_water(tmp_path, analysis):
    line, up = DOWN, "y"
    if analysis == "3d":
        line, up = {**DOWN, "from": [3, 1, 10], "to": [3, 1, 0], "fields": ["stress_zz", "pore_pressure", "uz"]}, "z"
    results = solve(tmp_path, {**layered_ground(analysis), "profiles": [line]})
    assert list(profile(results, "down")) == ["stage", "distance", "x", "y", "z", *line["fields"]]
    assert list(profile(results, "down")["stage"]) == ["weight"] * 11 + ["load"] * 11 + ["dig"] * 11

    depth = np.arange(11.0)
    water = 10 * np.maximum(depth - 4, 0)
    for stage, surcharge in (("weight", 0), ("load", 50)):
        rows = profile(results, "down", stage)
        assert rows["distance"] == approx(depth) and rows[up] == approx(10 - depth) and set(rows["x"]) == {3}
        assert rows["pore_pressure"] == approx(water, abs=1e-9)
        assert rows[f"stress_{up}{up}"] == approx(water - 20 * depth - surcharge, abs=1e-3)
    dug = profile(results, "down", "dig")[f"stress_{up}{up}"]
    assert np.isnan(dug[:2]).all() and dug[2:] == approx((water - 20 * (depth - 2))[2:], abs=1e-3)


def test_a_profile_reads_what_history_entries_at_its_points_read(tmp_path):
    job, fields = small_footing(), ["ux", "rz", "q", "plastic_strain"]
    ends = np.random.default_rng(3).uniform([0, -2], [2, 0], (2, 2))
    places = np.linspace(*ends, 5)
    job["history"] = [{"name": f"{field}{k}", "field": field, "at": at.tolist()}
                      for field in fields for k, at in enumerate(places)]
    job["profiles"] = [{"name": "A-A' σ", "from": ends[0].tolist(), "to": ends[1].tolist(), "fields": fields, "points": 5}]
    results = solve(tmp_path, job)
    for field in fields:
        assert profile(results, "A-A' σ")[field] == approx([results[f"{field}{k}"][-1] for k in range(5)], rel=1e-9)
    assert profile(results, "A-A' σ")["plastic_strain"].max() > 0


def test_a_strength_reduction_and_a_collapse_give_their_last_equilibrium(tmp_path):
    job = {**small_slope(), "profiles": [{"name": "face", "from": [4, 0], "to": [4, 4], "fields": "cohesion"}]}
    results = solve(tmp_path / "reduced", job)
    assert profile(results, "face")["cohesion"] == approx([25 / results.safety()["factor"][-1]] * 101)

    job["history"] = [{"name": "crest", "field": "ux", "at": [4, 4]}]
    results = solve(tmp_path / "weak", job, "stages.cut.type=loading", "materials.0.plasticity.cohesion=5",
                    "profiles.face.fields=ux", status=1)
    assert results.summary["status"] == "collapsed" and profile(results, "face")["ux"][-1] == approx(results["crest"][-1])


def test_a_profile_along_a_wall_moves_with_the_wall(tmp_path):
    job = load_yaml(example("anchored_excavation"))
    top, *_, toe = next(line["points"] for line in job["mesh"]["lines"] if line["name"] == job["structures"][0]["group"])
    job["stages"].pop()  # the strength reduction
    job["history"] = [{"name": "top", "field": "ux", "structure": job["structures"][0]["name"], "at": top}]
    results = solve(tmp_path, {**job, "profiles": [{"name": "wall", "from": top, "to": toe, "fields": ["ux"]}]})
    assert profile(results, "wall", job["stages"][-1]["name"])["ux"][0] == approx(results["top"][-1])


def test_each_pass_keeps_its_own(tmp_path):
    job = {**prandtl_footing(), "adapt": {"max_cells": 80},
           "profiles": [{"name": "top", "from": [0, 0], "to": [5, 0], "fields": ["uy"], "points": 6}]}
    results = solve(tmp_path, job)
    first, last = read_table(results.folder / "passes" / "1" / "profile_top.csv")["uy"], profile(results, "top")["uy"]
    assert first[:2] == approx([-0.02] * 2) and last[:2] == approx([-0.02] * 2) and len(last) == 6 and first[2] != last[2]
    solve(tmp_path, job, "adapt=false")
    assert not (results.folder / "passes").exists()


def test_a_resumed_run_has_the_rows_of_an_unbroken_one(tmp_path):
    job = {**layered_ground(), "profiles": [DOWN]}
    wanted = (solve(tmp_path / "whole", job).folder / "profile_down.csv").read_text()
    table = solve(tmp_path, {**job, "stages": job["stages"][:1]}).folder / "profile_down.csv"
    begun = table.read_text()
    for change in ("profiles.down.points=5", "profiles=null"):
        assert "the list of profiles has changed" in solve(tmp_path, job, change, flags=["--resume"], status=2).process.stderr
    table.write_text(begun.replace("weight", "Weight"))
    assert "profile_down.csv" in solve(tmp_path, job, flags=["--resume"], status=2).process.stderr
    table.write_text(begun + "load,0,3,10")
    solve(tmp_path, job, flags=["--resume"])
    assert table.read_text() == wanted


def test_a_new_run_removes_the_earlier_profiles_and_no_other_file(tmp_path):
    folder = solve(tmp_path, {**layered_ground(), "profiles": [DOWN]}).folder
    (folder / "profile_measured.csv").write_text("stage,distance,x,y,z,uy\n")
    solve(tmp_path, {**layered_ground(), "profiles": [{**DOWN, "name": "other"}]})
    assert sorted(path.name for path in folder.glob("profile_*")) == ["profile_measured.csv", "profile_other.csv"]


@pytest.mark.parametrize("changes, words", [
    ([{"name": "../up"}], "part of a file's name"),
    ([{"name": "x" * 300}], "part of a file's name"),
    ([{}, {"name": "Down"}], "another profile is named"),
    ([{"to": [3, 10]}], "ends where it starts"),
    ([{"to": [3, 0, 0]}], "profiles.down.to"),
    ([{"from": [30, 0], "to": [40, 0]}], "no point of this profile is in a cell"),
    ([{"points": 1}], "profiles.down.points"),
    ([{"fields": []}], "at least one field"),
    ([{"fields": ["uy", "UY"]}], "listed twice"),
    ([{"fields": ["uz"]}], "a plane model moves only by"),
    ([{"fields": ["stres_yy"]}], "did you mean 'stress_yy'"),
    ([{"fields": ["gamma_p"]}], "no material here has"),
    ([{"fields": ["bending_moment"]}], "only the solid's fields"),
])
def test_a_slip_is_refused(tmp_path, changes, words):
    assert words in refusal(tmp_path, {**layered_ground(), "profiles": [{**DOWN, **change} for change in changes]})
