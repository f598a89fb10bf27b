"""A stage's `materials`, and a material's `reduces`, against closed forms."""
import numpy as np
import pytest
from pytest import approx
from vtkmodules.util.numpy_support import vtk_to_numpy

from support.jobs import prandtl_footing, treated_cut
from support.solver import cosserat, refusal, solve
from support.tolerance import TIGHT, assert_same_history

STOPPED = 1
CLAY = {"name": "clay", "groups": [], "elasticity": {"G": 5e3, "length": 0.01}, "plasticity": {
    "criterion": "drucker_prager", "friction_angle": 40,
    "cam_clay": {"lambda_star": 0.1, "kappa_star": 0.02, "preconsolidation": 500}}}


def material(name, groups=(), modulus=1e4, **more):
    return {"name": name, "groups": list(groups), "elasticity": {"E": modulus, "nu": 0, "length": 0.01}, **more}


def von_mises(strength):
    return {"criterion": "von_mises", "yield_stress": strength}


def column(materials, first, *stages, analysis="plane_strain", up="y", **more):
    """An oedometer of unit width and height 2, whose upper half is `top`."""
    axes = "xyz" if analysis == "3d" else "xy"
    sides = [{"group": axis + end, "support": "roller"} for axis in axes if axis != up for end in ("min", "max")]
    return {
        "analysis": analysis, **({"up": up} if analysis == "3d" else {}),
        "mesh": {"grid": {axis: [{"from": 0, "to": 2 if axis == up else 1, "cells": 4 if axis == up else 2}] for axis in axes}},
        "groups": {"top": {"cells": {up: [1, 2]}}}, "materials": materials,
        "stages": [{**first, "constraints": [{"group": f"{up}min", "support": "roller"}, *sides, *first.get("constraints", [])]},
                   *stages],
        "history": [{"name": "base", "reaction": f"f{up}", "group": f"{up}min"},
                    {"name": "u", "field": f"u{up}", "group": f"{up}max"},
                    *({"name": kind, "energy": kind} for kind in ("dissipated", "elastic", "external")),
                    *({"name": name, "field": name, "group": "top"} for name in (
                        "stress_xx", "stress_yy", "plastic_multiplier", "plastic_strain", "preconsolidation", "friction_angle"))],
        **more}


def pressure(value, group="ymax"):
    return {"loads": [{"group": group, "pressure": value}]}


def squeeze(value):
    return {"constraints": [{"group": "ymax", "uy": -value}]}


def warnings(results):
    return " ".join(results.summary["warnings"])


def materials_shown(results, step):
    return np.bincount(vtk_to_numpy(results.grid(step).GetCellData().GetArray("material"))).tolist()


@pytest.mark.parametrize("analysis, up, area", [("plane_strain", "y", 1), ("axisymmetric", "y", np.pi), ("3d", "x", 1)])
def test_the_change_of_weight_comes_on_over_the_stage_and_strains_the_new_material(tmp_path, analysis, up, area):
    materials = [material("soil", ["all"], unit_weight=18), material("grout", modulus=5e4, unit_weight=25)]
    results = solve(tmp_path, column(materials, {"gravity": True}, {"steps": 2, "materials": {"top": "grout"}}, {},
                                     analysis=analysis, up=up))
    assert results["base"] / area == approx([0, 36, 39.5, 43, 43])
    assert results["u"][-1] - results["u"][1] == approx(-7 / 1e4 - 7 / 2 / 5e4)
    assert results.summary["warnings"] == []


def test_the_results_show_each_stage_s_materials_and_keep_them_apart(tmp_path):
    materials = [material("soil", ["all"]), material("sand", plasticity={
        "criterion": "mohr_coulomb", "friction_angle": 30, "dilation_angle": 10, "cohesion": 99})]
    job = column(materials, pressure(10), {"materials": {"top": "sand"}})
    job["history"].append({"name": "seam", "field": "dilation_angle", "at": [0.5, 1]})
    results = solve(tmp_path, job)
    assert [materials_shown(results, step) for step in (1, 2)] == [[8], [4, 4]]
    assert results["seam"] == approx([0, 0, 10])
    data = results.point_data()
    assert sorted(data["friction_angle"][data["position"][:, 1] == 1]) == approx(5 * [0] + 5 * [30])
    assert ["stage_2", "sand", "4"] in [line.split() for line in cosserat("check", tmp_path / "job.yaml").stdout.splitlines()]


def test_k0_takes_the_first_stage_s_materials_and_later_ones_need_none(tmp_path):
    materials = [material("soil", ["all"], unit_weight=18, K0=0.5), material("crust", unit_weight=10, K0=2),
                 material("grout", unit_weight=10)]
    results = solve(tmp_path, column(materials, {"gravity": True, "materials": {"top": "crust"}},
                                     {"materials": {"top": "grout"}}, initial_stress="k0"))
    assert results["stress_xx"] == approx([-10, -10, -10])
    assert results["u"] == approx([0, 0, 0], abs=1e-12)


def test_the_weight_changes_under_a_table_that_moves(tmp_path):
    materials = [material("soil", ["all"], unit_weight=18, saturated_unit_weight=20),
                 material("grout", unit_weight=22, saturated_unit_weight=26)]
    results = solve(tmp_path, column(materials, {"gravity": True, "water_table": 0},
                                     {"steps": 4, "water_table": 2, "materials": {"top": "grout"}},
                                     water_unit_weight=10))
    part = np.arange(5) / 4
    lower, upper = np.minimum(2 * part, 1), np.maximum(2 * part - 1, 0)  # their wet heights
    assert results["base"][1:] == approx(18 + 2 * lower + (1 - part) * (18 + 2 * upper) + part * (22 + 4 * upper))


def test_the_kept_stress_unloads_with_the_new_stiffness_and_gives_up_that_one_s_energy(tmp_path):
    results = solve(tmp_path, column([material("soil", ["all"]), material("grout", modulus=4e4)],
                                     pressure(100), {"materials": {"all": "grout"}}, pressure(0)))
    assert results["u"] == approx([0, -0.02, -0.02, -0.015])
    assert results["elastic"] == approx([0, 1, 0.25, 0], abs=1e-9)
    assert results["external"] == approx([0, 1, 1, 0.75])


def test_a_stress_beyond_the_new_strength_is_shed_over_the_stage(tmp_path):
    results = solve(tmp_path, column([material("rock", ["all"]), material("rubble", plasticity=von_mises(40))],
                                     pressure(100), {"steps": 2, "materials": {"all": "rubble"}}), TIGHT)
    # Without strain the stress returns at a constant mean, from (0, -100, 0) to (-20, -60, -20).
    assert results["stress_yy"][1:] == approx([-100, -80, -100])
    assert results["stress_xx"][1:] == approx([0, -40, -60], abs=1e-6)
    assert results["base"][1:] == approx([100, 100, 100])
    assert results["plastic_strain"][-1] == approx(2 * 60 / 1e4)
    assert results["external"] == approx(results["dissipated"] + results["elastic"])
    assert "outside the yield surface of the new material at 32 Gauss points" in warnings(results)


def test_a_material_too_weak_for_the_load_collapses(tmp_path):
    job = column([material("rock", ["all"]), material("rubble", plasticity=von_mises(40))], pressure(100),
                 {"materials": {"all": "rubble"}})
    del job["stages"][0]["constraints"][2]
    assert solve(tmp_path, job, status=STOPPED).summary["status"] == "collapsed"


def test_cells_forget_their_softening_even_in_the_same_material(tmp_path):
    soil = material("soil", ["all"], plasticity=von_mises({"table": [[0, 100], [0.001, 99]]}))
    results = solve(tmp_path, column([soil], squeeze(0.04), {"materials": {"all": "soil"}}, squeeze(0.0401)))
    assert results["plastic_strain"][1] == approx((200 - 99) / 1.5e4)
    assert results["stress_xx"][1:] - results["stress_yy"][1:] == approx([99, 99, 99.5])
    assert results["plastic_multiplier"][2:].tolist() == results["plastic_strain"][2:].tolist() == [0, 0]
    assert "'all' is of 'soil' already" in warnings(results) and "outside" not in warnings(results)


@pytest.mark.parametrize("kind", ["loading", "strength_reduction"])
def test_a_cell_that_is_dug_out_and_placed_again_has_no_history(tmp_path, kind):
    soil = material("soil", ["all"], plasticity=von_mises(10))
    results = solve(tmp_path, column([soil], pressure(100), {"type": kind, "deactivate": ["top"], **pressure(0)},
                                     {"activate": ["top"]}), TIGHT)
    assert results["plastic_strain"][1] == approx(2 * 90 / 1e4)
    assert [results["plastic_strain"][-1], results["plastic_multiplier"][-1]] == [0, 0]
    assert [results["stress_xx"][-1], results["stress_yy"][-1]] == approx([0, 0], abs=1e-6)


def test_cam_clay_takes_over_compressed_cells_and_has_its_array_from_the_start(tmp_path):
    results = solve(tmp_path, column([material("soil", ["all"]), CLAY], pressure(100), {"materials": {"top": "clay"}}))
    assert results["preconsolidation"] == approx([0, 0, 500])
    assert results["friction_angle"] == approx([0, 0, 40])
    assert results.point_data(0).keys() == results.point_data(2).keys() >= {"preconsolidation"}


@pytest.mark.parametrize("analysis, up", [("plane_strain", "y"), ("3d", "x"), ("3d", "z")])
def test_an_ocr_counts_from_the_kept_vertical_stress_and_survives_a_resumption(tmp_path, analysis, up):
    clay = {**CLAY, "plasticity": {**CLAY["plasticity"], "friction_angle": 30,
                                   "cam_clay": {"lambda_star": 0.1, "kappa_star": 0.02, "ocr": 3}}}
    job = column([material("soil", ["all"]), clay], pressure(100, f"{up}max"), {"materials": {"top": "clay"}},
                 analysis=analysis, up=up)
    solve(tmp_path, job)
    job["stages"].append(pressure(101, f"{up}max"))  # which is still elastic
    p, q = 200, 150  # under the past stresses of 300 and 150, and M = 1.2
    assert solve(tmp_path, job, flags=["--resume"])["preconsolidation"][2:] == approx(2 * [p + q ** 2 / (1.2 ** 2 * p)])


def test_cam_clay_cannot_take_over_cells_without_compression(tmp_path):
    job = column([material("soil", ["all"]), CLAY], pressure(-1), {"materials": {"top": "clay"}})
    message = solve(tmp_path, job, status=STOPPED).process.stderr
    assert "gives the material 'clay' to cells with no compressive mean stress" in message
    job["stages"][0]["deactivate"] = job["stages"][1]["activate"] = ["top"]
    assert "places 'clay' free of stress" in refusal(tmp_path, job)


@pytest.mark.parametrize("change, message", [
    ({"top": "gruot"}, "there is no material 'gruot'; did you mean 'grout'?"), ({"tpo": "grout"}, "did you mean 'top'?"),
    ({"grout": "top"}, "the group comes first, as in `top: grout`"), ({"ymax": "grout"}, "a group of cells is needed"),
    (["grout"], "expected `name: value` pairs")])
def test_a_wrong_change_is_refused(tmp_path, change, message):
    assert message in refusal(tmp_path, column([material("soil", ["all"]), material("grout")], {}, {"materials": change}))


def test_a_later_material_s_formula_is_checked_before_the_run_and_only_in_its_cells(tmp_path):
    job = column([material("soil", ["all"]), material("grout", modulus="1e4*(y - 1)")], {}, {"materials": {"top": "grout"}})
    solve(tmp_path, job)
    job["stages"][1]["materials"] = {"all": "grout"}
    assert "elasticity.E" in refusal(tmp_path, job)


def test_a_material_that_no_stage_uses_gets_a_warning(tmp_path):
    results = solve(tmp_path, column([material("soil", ["all"]), material("grout")], pressure(1)))
    assert "`materials: {GROUP: grout}`" in warnings(results)


def two_blocks(*stages, weak=6, reduces=True, loaded="ymax"):
    """Two blocks of Tresca clay side by side under a pressure of 10, each of which has F = c / 5."""
    def clay(name, groups, cohesion):
        return material(name, groups, plasticity={"criterion": "tresca", "cohesion": cohesion})
    return {
        "analysis": "plane_strain", "continuum": "classical",
        "mesh": {"grid": {"x": [{"from": 0, "to": 3, "cells": 3}], "y": [{"from": 0, "to": 1, "cells": 1}]}},
        "groups": {"left": {"cells": {"x": [0, 1]}}, "gap": {"cells": {"x": [1, 2]}},
                   "left_top": {"boundary": {"x": [0, 1], "y": 1}}},
        "materials": [clay("firm", ["all"], 10), {**clay("weak", ["left"], weak), "reduces": reduces}, clay("treated", [], 8)],
        "stages": [{"type": "strength_reduction", "deactivate": ["gap"], **pressure(10, loaded),
                    "constraints": [{"group": side, "support": "roller"} for side in ("xmin", "xmax", "ymin")]}, *stages],
        "history": [{"name": "cohesion", "field": "cohesion", "group": "left"}]}


def factors(results):
    return [stage["factor_of_safety"] for stage in results.summary["stages"] if stage.get("factor_of_safety")]


def test_a_strength_reduction_takes_its_stage_s_materials_and_they_stay(tmp_path):
    results = solve(tmp_path, two_blocks({"type": "strength_reduction", "materials": {"left": "treated"}}, {},
                                         {"type": "strength_reduction"}))
    assert factors(results) == approx([1.2, 1.6, 1.6], abs=0.005)
    assert results["cohesion"][3] == approx(8)


def test_a_material_that_does_not_reduce_keeps_its_strength(tmp_path):
    results = solve(tmp_path, two_blocks(reduces=False))
    assert factors(results) == approx([2], abs=0.005)
    assert results["cohesion"][-1] == approx(6)


def test_a_mechanism_in_such_a_material_is_blamed_on_it(tmp_path):
    assert "`reduces: false` keeps that of 'weak'" in warnings(solve(tmp_path, two_blocks(reduces=False, loaded="left_top")))
    assert "likely fails in 'weak'" in solve(tmp_path, two_blocks(reduces=False, weak=4), status=STOPPED).process.stderr


def test_a_reduction_whose_plastic_ground_is_dug_out_only_warns(tmp_path):
    job = two_blocks()
    del job["materials"][0]["plasticity"], job["materials"][2]
    job["stages"][0]["deactivate"].append("left")
    job["history"] = []
    assert "100" in warnings(solve(tmp_path, job))


def test_a_reduction_with_nothing_left_to_reduce_is_refused(tmp_path):
    job = two_blocks({"type": "strength_reduction", "materials": {"all": "weak"}}, reduces=False)
    assert "is elastic or has `reduces: false`" in refusal(tmp_path, job)
    del job["materials"][1]["plasticity"]
    assert "is elastic, so" in refusal(tmp_path, job)


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    return solve(tmp_path_factory.mktemp("unbroken"), treated_cut(), TIGHT)


def test_a_run_resumes_after_every_stage(tmp_path, unbroken):
    job = treated_cut()
    for stages in range(1, 6):
        resumed = solve(tmp_path, {**job, "stages": job["stages"][:stages]}, TIGHT, flags=["--resume"] * (stages > 1))
    assert "remould: step" not in resumed.process.stdout
    assert_same_history(resumed, unbroken)
    assert materials_shown(resumed, None) == [17, 0, 5, 3]


def test_only_a_change_that_is_yet_to_come_may_be_edited(tmp_path):
    job = column([material("soil", ["all"]), material("grout", modulus=4e4), CLAY],
                 pressure(-100), {"materials": {"top": "clay"}}, pressure(0))
    solve(tmp_path, job, status=STOPPED)
    job["groups"]["part"] = job["groups"]["top"]
    job["stages"][1]["materials"] = {"part": "grout"}
    assert solve(tmp_path, job, flags=["--resume"])["u"][-1] == approx(100 / 1e4 - 100 / 4e4)
    job["groups"]["part"] = {"cells": {"y": [0, 1]}}
    assert "the stage 'stage_2', or a group" in solve(tmp_path, job, flags=["--resume"], status=2).process.stderr


def test_each_pass_of_adapt_makes_the_change(tmp_path):
    job = {**prandtl_footing(), "adapt": {"max_cells": 150}}
    wanted = solve(tmp_path / "direct", job)
    soil = job["materials"][0]
    job["materials"] = [{"groups": ["all"], "elasticity": soil["elasticity"]}, {**soil, "name": "soil", "groups": []}]
    job["groups"] |= {"near": {"cells": {"x": [0, 1]}}, "far": {"cells": {"x": [1, 1e3]}}}
    job["stages"] = [{"name": "wait", "constraints": [{"group": "ymin", "support": "fixed"}]},
                     {**job["stages"][0], "materials": {"near": "soil", "far": "soil"}}]
    job["stages"][1]["constraints"] = [{"group": "ymin", "support": "free"}, *job["stages"][1]["constraints"]]
    found = solve(tmp_path / "changed", job)
    assert materials_shown(found, None) == [0, found.summary["cells"]] and found.summary["cells"] > 15
    name = job["history"][0]["name"]
    assert found[name][-1] == approx(wanted[name][-1], rel=1e-3)
