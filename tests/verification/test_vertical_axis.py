"""Any axis of a 3D model can be the vertical one."""
import pytest
from pytest import approx

from support.pages import view_data
from support.solver import solve

E = 1e4


def block(up):
    """4 high and 2 by 3 wide between smooth walls, with a stiffer, lighter top metre."""
    first, second = (axis for axis in "xyz" if axis != up)
    spans = {up: {"from": -4, "to": 0, "cells": 4}, first: {"from": 0, "to": 2, "cells": 2},
             second: {"from": 5, "to": 8, "cells": 2}}
    walls = [{"group": axis + end, "u" + axis: 0} for axis in (first, second) for end in ("min", "max")]
    soil = {"elasticity": {"E": E, "nu": 0, "length": 0.01}, "K0": 0.4}
    return {"analysis": "3d", "mesh": {"grid": {axis: [spans[axis]] for axis in "xyz"}}, "water_unit_weight": 10,
            "groups": {"cap": {"cells": {up: [-1, 0]}}},
            "materials": [{**soil, "groups": ["all"], "unit_weight": 20}, {**soil, "groups": ["cap"], "unit_weight": 15}],
            "stages": [{"gravity": True, "constraints": [{"group": up + "min", "ux": 0, "uy": 0, "uz": 0}, *walls]}],
            "history": [{"name": "base", "reaction": "f" + up, "group": up + "min"},
                        {"name": "top", "field": "u" + up, "group": up + "max"},
                        {"name": "water", "field": "pore_pressure", "group": up + "min"},
                        *({"name": name, "field": "stress_" + 2 * axis, "group": up + "min"}
                          for name, axis in (("vertical", up), ("first", first), ("second", second)))]}


@pytest.mark.parametrize("up", "xyz")
def test_gravity_k0_and_water_follow_it(tmp_path, up):
    job = {**block(up), "up": up}
    results = solve(tmp_path, job)
    assert results.summary["warnings"] == []
    assert results["top"][-1] == approx(-(15 / 2 + 3 * 45) / E)

    job["stages"][0]["water_table"] = -2
    job["stages"].append({"water_table": -4, "steps": 2})
    results = solve(tmp_path, {**job, "initial_stress": "k0"})
    assert results.summary["warnings"] == []
    assert results["base"] == approx(6 * 75)
    assert results["water"] == approx([20, 20, 10, 0], abs=1e-9)
    assert (results["vertical"][0], results["first"][0], results["second"][0]) == approx((-55, -22, -22))
    assert results["top"][1:] == approx([0, -15 / E, -20 / E], abs=1e-9)
    assert view_data(results.folder / "report.html")["up"] == "xyz".index(up)


@pytest.mark.parametrize("up, supports, hint", [
    ("x", [0, 1, 2, 3, 4], "`up: x`"), ("y", [0, 1, 2, 3, 4], "`up: y`"), ("y", [0], "`up: y`"), ("y", [0, 1, 2, 3], "`up: y`"),
    ("z", [0, 1, 2, 3, 4], None), ("z", [0, 1, 3], None), ("z", [0], None), ("x", [0], None),
])
def test_supports_that_show_another_vertical_get_a_hint(tmp_path, up, supports, hint):
    job = block(up)
    job["stages"][0]["constraints"] = [job["stages"][0]["constraints"][k] for k in supports]
    warnings = solve(tmp_path, job).summary["warnings"]
    assert [hint in text for text in warnings] == ([True] if hint else [])
    assert solve(tmp_path, {**job, "up": "z"}).summary["warnings"] == []


@pytest.mark.parametrize("axis", "yz")
def test_an_axis_that_measures_depth_gets_a_hint(tmp_path, axis):
    job = {**block(axis), "history": []}
    job["stages"][0]["constraints"][0]["group"] = axis + "max"
    assert f"{axis} points down" in solve(tmp_path, job).summary["warnings"][0]
    del job["stages"][0]["constraints"][1:]
    assert solve(tmp_path, job).summary["warnings"] == []


def test_a_run_resumes_only_with_the_same_vertical(tmp_path):
    solve(tmp_path, block("z"))
    solve(tmp_path, block("z"), "up=z", flags=["--resume"])
    assert "`up`" in solve(tmp_path, block("z"), "up=y", flags=["--resume"], status=2).process.stderr
