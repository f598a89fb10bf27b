"""Plates in plane strain, against the theory of beams, frames and rings."""
import numpy as np
import pytest
from pytest import approx

from support.ledger import verify
from support.structures import ENERGIES, extreme, final, grid, lone_plate, points, probe, reaction, record, stage_ends

L, EA, EI, MP = 4, 1e6, 2e3, 30
SECTION = {"EA": EA, "EI": EI}
GA = 5 / 12 * EA
CLAMP = {"group": "left", "support": "fixed", "rz": 0}
PROP = {"group": "right", "uy": 0}
PINS = [{"group": "left", "support": "fixed"}, PROP]
GAUSS_OFFSET = (1 - 3**-0.5) / 2  # of the first Gauss point from a face's end, in faces


def beam(*stages, section=SECTION, cells=8, **job):
    return lone_plate("plane_strain", grid(x=(0, L, cells), y=(-1, 0, 1)), "ymax", section, list(stages),
                      groups=points(left=(0, 0), middle=(L / 2, 0), right=(L, 0)), **job)


def pressure(value):
    return [{"group": "ymax", "pressure": value}]


def tip_force(x, y):
    return [{"group": "right", "force": [x, y]}]


@pytest.mark.parametrize("continuum", ["cosserat", "classical"])
@pytest.mark.parametrize("slenderness", [2, 10, 100, 10000])
def test_a_cantilever_is_timoshenkos_from_thick_to_very_thin(tmp_path, slenderness, continuum):
    t, nu = L / slenderness, 0.3
    modulus = EI * 12 * (1 - nu**2) / t**3
    job = beam({"constraints": [CLAMP], "loads": tip_force(0, -3)}, section={"E": modulus, "nu": nu, "thickness": t},
               cells=2, continuum=continuum)
    found = final(tmp_path, job, sag=probe("uy", L, 0), turn=probe("rz", L, 0), root=probe("bending_moment", 0, 0),
                  shear=probe("shear_force", 1, 0), clamp=reaction("mz", "left"))
    sag = 3 * L**3 / (3 * EI) + 3 * L / (5 / 6 * modulus / (2 + 2 * nu) * t)
    assert found == approx({"sag": -sag, "turn": -3 * L**2 / (2 * EI), "root": -3 * L, "shear": 3, "clamp": 3 * L}, rel=1e-5)


def test_a_huge_axial_stiffness_does_not_spoil_the_bending(tmp_path):
    """Users give one for a plate that is not to stretch. The shear stiffness follows it, and so does the rounding error."""
    job = beam({"constraints": [CLAMP], "loads": tip_force(0, -3)}, section={"EA": 1e12, "EI": EI}, cells=500)
    found = final(tmp_path, job, sag=probe("uy", L, 0), lift=reaction("fy", "left"))
    assert found == approx({"sag": -3 * L**3 / (3 * EI), "lift": 3}, rel=1e-3)


def test_a_simple_beam_under_pressure(tmp_path):
    found = final(tmp_path, beam({"constraints": PINS, "loads": pressure(5)}, cells=16), sag=probe("uy", L / 2, 0),
                  moment=extreme("bending_moment", "max"), left=probe("shear_force", 0, 0), right=probe("shear_force", L, 0))
    verify("Simple beam, deflection", "Timoshenko beam", -5 * (5 * L**4 / (384 * EI) + L**2 / (8 * GA)), found["sag"], 1e-6)
    verify("Simple beam on 16 faces, moment", "qL²/8", 5 * L**2 / 8, found["moment"], 3e-3)
    assert [found["left"], found["right"]] == approx([10, -10])


def test_a_simple_beam_follows_a_support_that_settles(tmp_path):
    """Every force is rounding error here, which the solver must not try to remove."""
    job = beam({"constraints": [PINS[0], {**PROP, "uy": -0.01}]}, section={"E": 3e7, "thickness": 0.5},
               materials=[{"groups": ["all"], "elasticity": {"E": 1e4, "nu": 0.3, "length": 0.01}}])
    found = final(tmp_path, job, turn=probe("rz"), moment=extreme("bending_moment"))
    assert found == approx({"turn": -0.01 / L, "moment": 0}, abs=1e-7)


def test_a_wall_has_its_normal_along_x_and_its_axis_downwards(tmp_path):
    for side, x in (("xmin", 0), ("xmax", 1)):
        stage = {"constraints": [{**CLAMP, "group": "foot"}], "loads": [{"group": "top", "force": [2, -7]}]}
        job = lone_plate("plane_strain", grid(x=(0, 1, 1), y=(0, L, 2)), side, SECTION, [stage],
                         groups=points(foot=(x, 0), top=(x, L)))
        found = final(tmp_path, job, M=probe("bending_moment", x, 0), Q=probe("shear_force"), N=probe("axial_force"))
        assert found == approx({"M": 2 * L, "Q": 2, "N": -7})


def test_weight_and_earthquake(tmp_path):
    job = beam({"constraints": [CLAMP], "gravity": True}, {"seismic": [0.25, -0.5]}, section={**SECTION, "weight": 2})
    results = record(tmp_path, job, sag=probe("uy", L, 0), pull=probe("axial_force", 0, 0), lift=reaction("fy", "left"))
    sag = 2 * (L**4 / (8 * EI) + L**2 / (2 * GA))
    assert stage_ends(results, "sag") == approx([-sag, -1.5 * sag])
    assert stage_ends(results, "pull") == approx([0, 2], abs=1e-6)
    assert stage_ends(results, "lift") == approx([8, 12])


@pytest.mark.parametrize("continuum", ["cosserat", "classical"])
@pytest.mark.parametrize("load, root, turn, sag", [({"group": "right", "moment": 3}, 3, 3 * L, 3 * L**2 / 2),
                                                   ({"group": "ymax", "surface_couple": 3}, 3 * L, 3 * L**2 / 2, L**3)])
def test_couples_bend_a_cantilever_without_shear(tmp_path, continuum, load, root, turn, sag):
    found = final(tmp_path, beam({"constraints": [CLAMP], "loads": [load]}, continuum=continuum),
                  root=probe("bending_moment", 0, 0), turn=probe("rz", L, 0), sag=probe("uy", L, 0))
    assert found == approx({"root": root, "turn": turn / EI, "sag": sag / EI})


def test_symmetry_holds_the_rotation(tmp_path):
    job = beam({"constraints": [{"group": "xmin", "support": "symmetry"}, PROP], "loads": pressure(1)}, continuum="classical")
    assert final(tmp_path, job, sag=probe("uy", 0, 0))["sag"] == approx(-5 * (2 * L)**4 / (384 * EI) - L**2 / (2 * GA))


@pytest.mark.parametrize("is_one_plate", [True, False])
def test_the_corner_of_a_frame_is_welded(tmp_path, is_one_plate):
    outline = [[0, 0], [0, 3], [L, 3], [L, 0]]
    lines = [{"name": "post", "points": outline[:2]}, {"name": "post" if is_one_plate else "arm", "points": outline[1:3]}]
    mesh = {"regions": [{"name": "air", "polygon": outline}], "size": 1, "lines": lines}
    job = lone_plate("plane_strain", mesh, "post", SECTION, [{"constraints": [CLAMP], "loads": tip_force(0, -2)}],
                     groups=points(left=(0, 0), right=(L, 3)))
    if not is_one_plate:
        job["structures"].append({"name": "arm", "type": "plate", "group": "arm", **SECTION})
    found = final(tmp_path, job, sag={"field": "uy", "at": [L, 3]}, sway=probe("ux", 0, 3), post=probe("bending_moment", 0, 1))
    sag = 2 * (L**3 / (3 * EI) + L / GA + L**2 * 3 / EI + 3 / EA)
    # The normal of the bent plate points out of the frame, and that of the post alone points into it.
    assert found == approx({"sag": -sag, "sway": 2 * L * 9 / (2 * EI), "post": -2 * L if is_one_plate else 2 * L})


@pytest.mark.parametrize("slenderness", [10, 1000])
def test_a_pinched_ring_bends_without_locking(tmp_path, slenderness):
    radius, axial = 2, 12 * EI * (slenderness / 2)**2
    mesh = {"regions": [{"name": "air", "circle": {"centre": [0, 0], "radius": radius}}], "size": 0.4}
    stage = {"constraints": [{"group": "foot", "support": "fixed"}, {"group": "crown", "ux": 0}],
             "loads": [{"group": "crown", "force": [0, -1]}]}
    job = lone_plate("plane_strain", mesh, "boundary", {"EA": axial, "EI": EI}, [stage],
                     groups=points(foot=(0, -radius), crown=(0, radius)))
    found = final(tmp_path, job, closure=probe("uy", 0, radius), crown=probe("bending_moment", 0, radius),
                  side=probe("bending_moment", radius, 0), thrust=probe("axial_force", radius, 0))
    closure = (np.pi / 4 - 2 / np.pi) * radius**3 / EI + np.pi / 4 * radius / axial * (1 + 12 / 5)
    verify(f"Pinched ring, R/t = {slenderness}, closure", "Castigliano's theorem", -closure, found["closure"], 5e-4)
    verify(f"Pinched ring, R/t = {slenderness}, moment", "PR/π", radius / np.pi, found["crown"], 5e-3)
    assert [found["side"], found["thrust"]] == approx([radius * (1 / np.pi - 0.5), -0.5], rel=0.015)


def propped_collapse(cells):
    """The least pressure of the mechanisms whose two hinges lie at Gauss points."""
    hinges = np.sort(np.add.outer(np.arange(cells), [GAUSS_OFFSET, 1 - GAUSS_OFFSET]).ravel()) * L / cells
    near, far = hinges[1:] - hinges[0], L - hinges[1:]
    return min(2 * MP * (2 / near + 1 / far) / (L - hinges[0]))


@pytest.mark.parametrize("cells", [8, 64])
def test_a_propped_cantilever_collapses_under_arc_length(tmp_path, cells):
    stage = {"constraints": [CLAMP, PROP], "loads": pressure(40), "steps": 10, "control": "arc_length",
             "until": {"history": "sag", "below": -0.2}}
    found = final(tmp_path, beam(stage, section={**SECTION, "plastic_moment": MP}, cells=cells), sag=probe("uy", L / 2, 0),
                  left=reaction("fy", "left"), right=reaction("fy", "right"), most=extreme("bending_moment"), **ENERGIES)
    load = (found["left"] + found["right"]) / L
    assert load == approx(propped_collapse(cells), rel=1e-4)
    verify(f"Propped cantilever on {cells} faces, collapse", "(6 + 4√2) Mp/L²", (6 + 32**0.5) * MP / L**2, load, 0.5 / cells)
    assert abs(found["most"]) == approx(MP)
    assert found["external"] == approx(found["elastic"] + found["dissipated"], rel=1e-4)


def test_load_control_stops_at_the_collapse_load(tmp_path):
    job = beam({"constraints": [CLAMP, PROP], "loads": pressure(30), "steps": 5}, section={**SECTION, "plastic_moment": MP})
    results = record(tmp_path, job, status=1, left=reaction("fy", "left"), right=reaction("fy", "right"))
    assert (results["left"][-1] + results["right"][-1]) / L == approx(propped_collapse(8), rel=2e-3)


def test_a_hinge_unloads_elastically_and_yields_the_other_way(tmp_path):
    strength = MP / (L - GAUSS_OFFSET * L / 8)
    first_yield = strength * (L**3 / (3 * EI) + L / GA)
    job = beam({"constraints": [CLAMP, {**PROP, "uy": 3 * first_yield}], "steps": 4}, {"constraints": [{**PROP, "uy": "free"}]},
               {"constraints": [{**PROP, "uy": -first_yield}]}, section={**SECTION, "plastic_moment": MP})
    results = record(tmp_path, job, tip=probe("uy", L, 0), force=reaction("fy", "left"), **ENERGIES)
    assert stage_ends(results, "force") == approx([-strength, 0, strength], abs=1e-4)
    assert stage_ends(results, "tip")[1] == approx(2 * first_yield, rel=1e-5)
    assert stage_ends(results, "dissipated") == approx(np.array([2, 2, 4]) * strength * first_yield, rel=1e-3)


@pytest.mark.parametrize("way", [1, -1])
def test_the_axial_limit(tmp_path, way):
    job = beam({"constraints": [CLAMP, {**PROP, "ux": way * 0.01}], "steps": 2},
               section={**SECTION, "nu": 0.3, "axial_limit": 500})
    found = final(tmp_path, job, force=probe("axial_force"), pull=reaction("fx", "right"))
    assert found == approx({"force": way * 500, "pull": way * 500})


@pytest.mark.parametrize("used", [0.5, -0.9])
def test_an_axial_force_lowers_the_plastic_moment(tmp_path, used):
    job = beam({"constraints": [CLAMP], "loads": tip_force(500 * used, 0)}, {"constraints": [{"group": "right", "rz": 0.2}]},
               section={**SECTION, "nu": 0.2, "axial_limit": 500, "plastic_moment": MP})
    assert final(tmp_path, job, moment=reaction("mz", "right"))["moment"] == approx(MP * (1 - used**2), rel=1e-5)


def test_a_second_plate_is_placed_free_of_stress_and_takes_over(tmp_path):
    job = beam({"constraints": [CLAMP], "loads": [{"group": "right", "moment": 4}], "deactivate": ["second"]},
               {"activate": ["second"]}, {"loads": [{"group": "right", "moment": 12}]}, {"deactivate": ["plate"]},
               {"activate": ["plate"]})
    job["structures"].append({"name": "second", "type": "plate", "group": "ymax", "EA": EA, "EI": 3 * EI})
    results = record(tmp_path, job, first=probe("bending_moment"), second=probe("bending_moment", structure="second"),
                     turn={"field": "rz", "at": [L, 0]})
    assert stage_ends(results, "first") == approx([4, 4, 6, np.nan, 0], abs=1e-5, nan_ok=True)
    assert stage_ends(results, "second")[1:] == approx([0, 6, 12, 12], abs=1e-5)
    assert stage_ends(results, "turn") == approx(np.array([4, 4, 6, 8, 8]) * L / EI)


def test_a_plate_shares_the_stretch_of_the_soil_while_it_is_there(tmp_path):
    held = [{"group": "xmin", "ux": 0}, {"group": "ymin", "uy": 0}]
    job = beam({"constraints": [*held, {"group": "xmax", "ux": 0.004}], "deactivate": ["plate"]},
               {"activate": ["plate"], "constraints": [{"group": "xmax", "ux": 0.006}]}, {"deactivate": ["plate"]},
               materials=[{"groups": ["all"], "elasticity": {"E": 1e5, "nu": 0, "length": 0.01}}])
    assert stage_ends(record(tmp_path, job, pull=reaction("fx", "xmax")), "pull") == approx([100, 650, 150])


def test_a_plate_keeps_its_load_when_the_cells_are_dug_out(tmp_path):
    job = beam({"constraints": [*PINS, {"group": "ymin", "support": "fixed"}], "loads": pressure(5)}, {"deactivate": ["top"]},
               materials=[{"groups": ["all"], "elasticity": {"E": 1e4, "nu": 0, "length": 0.01}}])
    job["mesh"] = grid(x=(0, L, 8), y=(-2, 0, 2))
    job["groups"]["top"] = {"cells": {"y": [-1, 0]}}
    bedded, free = stage_ends(record(tmp_path, job, sag=probe("uy", L / 2, 0)), "sag")
    assert free == approx(-5 * (5 * L**4 / (384 * EI) + L**2 / (8 * GA))) and free < 5 * bedded < 0


@pytest.mark.parametrize("continuum", ["cosserat", "classical"])
def test_a_rigid_body_clamps_a_plate(tmp_path, continuum):
    job = beam({"constraints": [CLAMP], "loads": [{"group": "block", "force": [0, -2]}]}, continuum=continuum,
               rigid_bodies=[{"name": "block", "group": "xmax", "centre": [L + 1, 0]}])
    found = final(tmp_path, job, end=probe("bending_moment", L, 0), turn={"field": "rz", "group": "block"})
    assert found == approx({"end": -2, "turn": -2 * (L**2 / 2 + L) / EI})


@pytest.mark.parametrize("continuum", ["cosserat", "classical"])
def test_periodic_faces_make_an_endless_beam(tmp_path, continuum):
    job = beam({"constraints": [{"group": "middle", "support": "fixed"}], "loads": pressure(5)}, continuum=continuum,
               periodic=[{"from": "xmin", "to": "xmax"}])
    assert final(tmp_path, job, sag=probe("uy", 0, 0))["sag"] == approx(-5 * (L**4 / (384 * EI) + L**2 / (8 * GA)))
