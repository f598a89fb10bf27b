"""Shells of revolution, and plates and shells in 3D, against closed forms and the usual benchmarks."""
import numpy as np
import pytest
from pytest import approx

from support.ledger import verify
from support.structures import (ENERGIES, SLAB_MESHES, extreme, final, grid, lone_plate, points, probe, reaction, record,
                                scripted, slab, swept_arc)

NU, MP = 0.3, 2
CURVED_FACES = ["quadrilaterals", "triangles", "irregular triangles"]


def section(thickness, nu=NU, **more):
    """One whose bending stiffness is 1000."""
    return {"E": 12e3 * (1 - nu**2) / thickness**3, "nu": nu, "thickness": thickness, **more}


def shear_stiffness(thickness, nu=NU):
    return 5e3 * (1 - nu) / thickness**2


def symmetry(*groups):
    return [{"group": group, "support": "symmetry"} for group in groups]


def disc(plate, rim, pressure=1, **stage):
    stage = {"constraints": [{"group": "rim", "uy": 0, **rim}], "loads": [{"group": "ymax", "pressure": pressure}], **stage}
    return lone_plate("axisymmetric", grid(x=(0, 1, 32), y=(-1, 0, 1)), "ymax", plate, [stage], groups=points(rim=(1, 0)))


def square(mesh, plate, is_clamped, pressure=1, **stage):
    """A quarter of a plate of side 2, with its centre at the origin. A simple support also keeps the edge from twisting."""
    edges = [{"group": "xmax", "uz": 0, "rx": 0, **({"ry": 0} if is_clamped else {})},
             {"group": "ymax", "uz": 0, "ry": 0, **({"rx": 0} if is_clamped else {})}]
    stage = {"constraints": symmetry("xmin", "ymin") + edges, "loads": [{"group": "zmax", "pressure": pressure}], **stage}
    return lone_plate("3d", mesh, "zmax", plate, [stage], continuum="classical")


def roof(folder, faces, divisions):
    stage = {"gravity": True, "constraints": symmetry("xmin", "ymin") + [{"group": "ymax", "ux": 0, "uz": 0}]}
    job = lone_plate("3d", swept_arc(folder, faces, (divisions, divisions), 25, (0, 40), 25), "shell",
                     {"E": 4.32e8, "thickness": 0.25, "weight": 90}, [stage], continuum="classical")
    return -final(folder, job, sag=probe("uz", 25 * np.sin(np.radians(40)), 0, 25 * np.cos(np.radians(40))))["sag"]


def pinched_cylinder(folder, faces, divisions):
    stage = {"constraints": symmetry("xmin", "ymin", "zmin") + [{"group": "ymax", "ux": 0, "uz": 0}],
             "loads": [{"group": "top", "force": [0, 0, -0.25]}]}
    job = lone_plate("3d", swept_arc(folder, faces, (divisions, divisions), 300, (0, 90), 300), "shell",
                     {"E": 3e6, "nu": NU, "thickness": 3}, [stage], continuum="classical", groups=points(top=(0, 0, 300)))
    return -final(folder, job, dent=probe("uz", 0, 0, 300))["dent"]


def hemisphere(folder, faces, divisions):
    stage = {"constraints": symmetry("xmin", "ymin") + [{"group": "pulled", "uz": 0}],
             "loads": [{"group": "pulled", "force": [1, 0, 0]}, {"group": "pushed", "force": [0, -1, 0]}]}
    job = lone_plate("3d", swept_arc(folder, faces, (divisions, divisions), 10, (18, 90)), "shell",
                     {"E": 6.825e7, "nu": NU, "thickness": 0.04}, [stage], continuum="classical",
                     groups=points(pulled=(10, 0, 0), pushed=(0, 10, 0)))
    return final(folder, job, bulge=probe("ux", 10, 0, 0))["bulge"]


def curved_strip(folder, faces, divisions, thickness):
    """A quarter circle of radius 1, clamped at its crown, under a unit pressure."""
    stage = {"constraints": [{"group": "xmin", "support": "fixed", "rx": 0, "ry": 0, "rz": 0}],
             "loads": [{"group": "shell", "pressure": 1}]}
    job = lone_plate("3d", swept_arc(folder, faces, (divisions, 2), 1, (0, 90), 0.5), "shell", section(thickness, nu=0), [stage],
                     continuum="classical")
    return final(folder, job, sway=probe("ux", 1, 0.25, 0), moment=probe("bending_moment", 0.5, 0.25, 0.75**0.5),
                 thrust=probe("axial_force", 0.5, 0.25, 0.75**0.5), shear=probe("shear_force", 0.5, 0.25, 0.75**0.5))


def collapse(folder, job, *centre):
    """The pressure at which the centre has sunk by many times its elastic deflection."""
    job["stages"][0].update(control="arc_length", steps=10, until={"history": "sag", "below": -0.02})
    results = record(folder, job, sag=probe("uy" if len(centre) == 2 else "uz", *centre), most=extreme("bending_moment"),
                     **ENERGIES)
    assert results["sag"][-1] == approx(-0.02, rel=1e-3) and abs(results["most"][-1]) == approx(MP)
    assert results["external"][-1] == approx(results["elastic"][-1] + results["dissipated"][-1], rel=1e-3)
    return results["load_factor"][-1] * job["stages"][0]["loads"][0]["pressure"]


@pytest.mark.parametrize("thickness", [0.2, 2e-4])
@pytest.mark.parametrize("is_clamped", [False, True])
def test_a_circular_plate(tmp_path, is_clamped, thickness):
    found = final(tmp_path, disc(section(thickness), {"rz": 0} if is_clamped else {}), sag=probe("uy", 0, 0),
                  radial=probe("bending_moment", 0.5, 0), hoop=probe("bending_moment_22", 0.5, 0),
                  centre=probe("bending_moment", 0, 0), shear=probe("shear_force", 0.5, 0))
    sag = (1 if is_clamped else (5 + NU) / (1 + NU)) / 64e3 + 1 / (4 * shear_stiffness(thickness))
    centre = ((1 if is_clamped else 3) + NU) / 16
    verify(f"Circular plate, {'clamped' if is_clamped else 'simply supported'}, R/t = {1 / thickness:g}, deflection",
           "Mindlin plate", -sag, found.pop("sag"), 1e-4)
    assert found == approx({"centre": centre, "radial": centre - (3 + NU) / 64, "hoop": centre - (1 + 3 * NU) / 64,
                            "shear": -0.25}, rel=4e-3)


def test_a_cylinder_under_pressure_bends_at_its_clamped_edge(tmp_path):
    radius, t = 5, 0.002
    plate = section(t)
    beta = (3 * (1 - NU**2))**0.25 / (radius * t)**0.5
    mesh = {"grid": {"x": [{"from": radius, "to": 6, "cells": 1}], "y": [{"from": 0, "to": 1.5, "cells": 40, "ratio": 30}]}}
    stage = {"constraints": [{"group": "foot", "support": "fixed", "rz": 0}], "loads": [{"group": "xmin", "pressure": 3}]}
    found = final(tmp_path, lone_plate("axisymmetric", mesh, "xmin", plate, [stage], groups=points(foot=(radius, 0))),
                  swell=probe("ux", radius, 1.5), hoop=probe("axial_force_22", radius, 1.5),
                  moment=probe("bending_moment", radius, 0), hoop_moment=probe("bending_moment_22", radius, 0),
                  shear=probe("shear_force", radius, 0))
    verify("Cylinder under pressure, edge moment", "p/2β²", 3 / (2 * beta**2), found["moment"], 2e-3)
    assert [found["swell"], found["hoop"]] == approx([3 * radius**2 / (plate["E"] * t), 3 * radius], rel=1e-5)
    assert [found["hoop_moment"], found["shear"]] == approx([NU * found["moment"], 3 / beta], rel=3e-3)
    assert "hoop force" in next(tmp_path.rglob("report.html")).read_text()


def test_a_sphere_under_pressure_does_not_bend(tmp_path):
    mesh = scripted(tmp_path, """
        Point(1) = {0, 0, 0}; Point(2) = {2, 0, 0}; Point(3) = {0, 2, 0}; MeshSize {:} = 0.3;
        Line(1) = {1, 2}; Circle(2) = {2, 1, 3}; Line(3) = {3, 1}; Curve Loop(1) = {1:3}; Plane Surface(1) = {1};
        Physical Surface("air") = {1}; Physical Curve("shell") = {2};""")
    plate = section(0.02)
    stage = {"constraints": symmetry("ymin"), "loads": [{"group": "shell", "pressure": 3}]}
    found = final(tmp_path, lone_plate("axisymmetric", mesh, "shell", plate, [stage]), pole=probe("uy", 0, 2),
                  equator=probe("ux", 2, 0), most=extreme("axial_force", "max"), least=extreme("axial_force_22", "min"),
                  moment=extreme("bending_moment"))
    shrink = 3 * 2 * (1 - NU) / (plate["E"] * 0.02)
    verify("Sphere under pressure, displacement", "pR²(1 - ν)/2Et", -shrink, found["equator"], 1e-3)
    assert [found["pole"], found["most"], found["least"]] == approx([-shrink, -3, -3], rel=2e-3)
    assert abs(found["moment"]) < 1e-3 * 3 * 0.02


@pytest.mark.parametrize("rim, factor, within", [({}, 6, 1e-4), ({"rz": 0}, 12, 0.02)])
def test_a_circular_plate_collapses(tmp_path, rim, factor, within):
    load = collapse(tmp_path, disc(section(0.05, plastic_moment=MP), rim, 30), 0, 0)
    verify(f"Circular plate, {'clamped' if rim else 'simply supported'}, collapse", f"Johansen, {factor} Mp/R²",
           factor * MP, load, within)


def navier(x, y):
    """The bending deflection, the moment sum, and M11, M12 and Q1 of the simply supported square, by double sine series."""
    a, b = np.meshgrid(*2 * [np.arange(1, 800, 2) * np.pi / 2])
    square_of_wave = a**2 + b**2
    amplitude = 4 / (a * b * square_of_wave**2)
    sx, sy, cx, cy = np.sin(a * (x + 1)), np.sin(b * (y + 1)), np.cos(a * (x + 1)), np.cos(b * (y + 1))
    terms = [sx * sy / 1e3, square_of_wave * sx * sy, (a**2 + NU * b**2) * sx * sy, -(1 - NU) * a * b * cx * cy,
             a * square_of_wave * cx * sy]
    return [np.sum(amplitude * term) for term in terms]


@pytest.mark.parametrize("slenderness", [5, 10000])
@pytest.mark.parametrize("faces", SLAB_MESHES)
def test_a_simply_supported_square_does_not_lock(tmp_path, faces, slenderness):
    t = 2 / slenderness
    found = final(tmp_path, square(slab(tmp_path, faces, 6), section(t), False), sag=probe("uz", 0, 0, 0),
                  moment=probe("bending_moment_11", 0, 0, 0), twist=probe("bending_moment_12", 0.6, 0.7, 0))
    bending, moment_sum, moment, *_ = navier(0, 0)
    name = f"Simply supported square, {faces}, L/t = {slenderness}"
    verify(f"{name}, deflection", "Navier's series", -bending - moment_sum / shear_stiffness(t), found["sag"], 0.01)
    verify(f"{name}, moment", "Navier's series", moment, found["moment"], 0.02)
    assert found["twist"] == approx(navier(0.6, 0.7)[3], rel=0.03)


@pytest.mark.parametrize("faces", SLAB_MESHES)
def test_a_thin_clamped_square_does_not_lock(tmp_path, faces):
    found = final(tmp_path, square(slab(tmp_path, faces, 8), section(2e-4), True), sag=probe("uz", 0, 0, 0),
                  moment=probe("bending_moment_22", 0, 0, 0), edge=probe("bending_moment", 1, 0, 0))
    name = f"Clamped square, {faces}, L/t = 10000"
    verify(f"{name}, deflection", "0.00126532 qL⁴/D", -0.00126532 * 16e-3, found["sag"], 0.03)
    verify(f"{name}, moment", "0.0229051 qL²", 0.0229051 * 4, found["moment"], 0.03)
    verify(f"{name}, edge moment", "-0.0513338 qL²", -0.0513338 * 4, found["edge"], 0.03 if "quad" in faces else 0.12)


@pytest.mark.parametrize("faces", SLAB_MESHES)
def test_the_shear_force_of_a_thin_plate_does_not_swing(tmp_path, faces):
    found = final(tmp_path, square(slab(tmp_path, faces, 6), section(0.02), False), most=extreme("shear_force"),
                  inside=probe("shear_force_1", 0.6, 0.1, 0))
    verify(f"Simply supported square, {faces}, L/t = 100, greatest shear force", "Navier's series", -navier(1, 0)[4],
           found["most"], 0.15)
    assert found["inside"] == approx(navier(0.6, 0.1)[4], rel=0.15)


@pytest.mark.parametrize("faces", CURVED_FACES)
def test_a_curved_strip_bends_without_locking(tmp_path, faces):
    found = curved_strip(tmp_path, faces, 6, 1e-4)
    verify(f"Curved strip, {faces}, R/t = 10000", "Castigliano's theorem", -0.5e-3, found["sway"], 3e-3)
    assert found["moment"] == approx(-0.5, rel=0.03)


@pytest.mark.parametrize("faces", CURVED_FACES)
def test_the_forces_in_a_curved_strip_are_those_of_statics(tmp_path, faces):
    found = curved_strip(tmp_path, faces, 6, 0.01)
    assert [found["thrust"], found["shear"]] == approx([-0.5, 0.75**0.5], rel=0.15)


@pytest.mark.parametrize("faces", CURVED_FACES)
@pytest.mark.parametrize("name, model, expected, within", [("Scordelis-Lo roof", roof, 0.3024, 0.02),
                                                           ("Pinched hemisphere", hemisphere, 0.094, 0.04)])
def test_the_benchmarks_of_shells(tmp_path, faces, name, model, expected, within):
    verify(f"{name}, 8 × 8 {faces}", "MacNeal and Harder (1985)", expected, model(tmp_path, faces, 8), within)


@pytest.mark.parametrize("faces", ["quadrilaterals", "irregular triangles"])
def test_a_pinched_cylinder(tmp_path, faces):
    verify(f"Pinched cylinder, 8 × 8 {faces}", "Flügge's series", 1.8248e-5, pinched_cylinder(tmp_path, faces, 8), 0.04)


@pytest.mark.parametrize("faces", ["quadrilaterals", "irregular triangles"])
def test_a_square_collapses_along_its_yield_lines(tmp_path, faces):
    load = collapse(tmp_path, square(slab(tmp_path, faces, 8), section(0.05, plastic_moment=MP), False, 30), 0, 0, 0)
    verify(f"Simply supported square, 8 × 8 {faces}, collapse", "Johansen, 24 Mp/L²", 6 * MP, load, 0.08)


def point_load(folder, faces, divisions):
    """The collapse load of a simply supported square under a force at its centre, and the run's warnings."""
    folder.mkdir()
    job = square(slab(folder, faces, divisions), section(0.002, plastic_moment=MP), False, loads=[], steps=4)
    job["stages"][0]["constraints"].append({"group": "centre", "uz": -0.02})
    results = record(folder, {**job, "groups": points(centre=(0, 0, 0))}, force=reaction("fz", "centre"))
    return -4 * results["force"][-1], results.summary["warnings"]


def test_a_point_load_forms_yield_lines_and_does_not_punch_through(tmp_path):
    load, _ = point_load(tmp_path / "plate", "quadrilaterals", 6)
    verify("Simply supported square, 6 × 6 quadrilaterals, collapse under a point load", "Johansen, 8 Mp", 8 * MP, load, 0.15)
    assert load >= 8 * MP, "a mechanism of the mesh can only be stronger than the true one"


def test_regular_triangles_hinder_yield_lines_and_the_run_says_so(tmp_path):
    (coarse, warnings), (fine, _) = (point_load(tmp_path / str(divisions), "triangles", divisions) for divisions in (4, 8))
    assert 8 * MP <= fine < coarse
    assert any("hinder its yield lines" in warning for warning in warnings)


def block_of_plates(sides, plate, stage, mesh, **job):
    job = lone_plate("3d", mesh, sides[0], plate, [stage], **job)
    job["structures"] += [{"name": side, "type": "plate", "group": side, **plate} for side in sides[1:]]
    return job


@pytest.mark.parametrize("continuum", ["cosserat", "classical"])
def test_the_walls_of_a_square_culvert_clamp_each_other(tmp_path, continuum):
    plate = section(0.02, nu=0)
    stage = {"constraints": symmetry("xmin", "ymin", "zmin"),
             "loads": [{"group": group, "pressure": 3} for group in ("xmax", "zmax")]}
    job = block_of_plates(["zmax", "xmax"], plate, stage, grid(x=(0, 1, 6), y=(0, 0.2, 1), z=(0, 1, 6)), continuum=continuum)
    found = final(tmp_path, job, sag=probe("uz", 0, 0.1, 1), corner=probe("bending_moment_11", 1, 0.1, 1),
                  wall=probe("bending_moment_22", 1, 0.1, 0, structure="xmax"), thrust=probe("axial_force"))
    assert found.pop("sag") == approx(-3 * (1 / 24e3 + 0.5 / shear_stiffness(0.02) + 1 / (plate["E"] * 0.02)), rel=3e-3)
    assert found == approx({"corner": -1, "wall": 0.5, "thrust": -3}, rel=0.015)


def test_a_closed_box_twists_as_bredt_says(tmp_path):
    plate = section(0.02)
    stage = {"constraints": [{"group": "ymin", "ux": 0, "uz": 0}, {"group": "corner", "uy": 0},
                             {"group": "ymax", "ux": "1e-6*z", "uz": "-1e-6*x"}]}
    job = block_of_plates(["zmax", "xmax", "zmin", "xmin"], plate, stage, grid(x=(-1, 1, 2), y=(0, 4, 3), z=(-1, 1, 2)),
                          groups=points(corner=(1, 0, 1)))
    found = final(tmp_path, job, torque=reaction("my", "ymax"), flow=probe("axial_force_12"))
    flow = plate["E"] / (2 + 2 * NU) * 0.02 * 1e-6 / 4
    verify("Square tube, torque", "Bredt's formula", 8 * flow, found["torque"], 1e-3)
    assert found["flow"] == approx(flow, rel=1e-3)


def test_a_web_and_a_flange_bend_as_one_tee(tmp_path):
    mesh = {"regions": [{"name": "air", "polygon": [[-1, -1], [1, -1], [1, 0], [-1, 0]]}], "size": 1,
            "lines": [{"name": "web", "points": [[0, 0], [0, -1]]}], "extrude": [{"from": 0, "to": 4, "cells": 3}]}
    plate = section(0.01, nu=0)
    stage = {"constraints": [{"group": "ymin", "support": "fixed", "rx": 0, "ry": 0, "rz": 0}],
             "loads": [{"group": "end", "moment": [5, 0, 0]}]}
    job = block_of_plates(["zmax", "web"], plate, stage, mesh,
                          rigid_bodies=[{"name": "end", "group": "ymax", "centre": [0, 4, 0]}])
    found = final(tmp_path, job, turn={"field": "rx", "group": "end"}, toe=probe("axial_force", 0, 2, -1, structure="web"))
    # The centroid lies 1/6 below the flange, and the second moment of area is t/4.
    verify("Tee beam, rotation", "ML/EI", 5 * 4 / (plate["E"] * 0.01 / 4), found["turn"], 1e-3)
    assert found["toe"] == approx(5 * 4 * 5 / 6, rel=1e-3)


@pytest.mark.parametrize("up, along, across", ["zxy", "yxz", "xyz"])
def test_a_raft_carries_its_weight_whichever_axis_is_up(tmp_path, up, along, across):
    stage = {"gravity": True, "constraints": [{"group": f"{along}min", "support": "fixed", "rx": 0, "ry": 0, "rz": 0}]}
    mesh = grid(**{along: (0, 2, 8), across: (0, 0.25, 1), up: (-1, 0, 1)})
    found = final(tmp_path, lone_plate("3d", mesh, f"{up}max", section(0.02, nu=0, weight=3), [stage], up=up),
                  sag=extreme(f"u{up}", "min"), moment=extreme("bending_moment_11", "min"), shear=probe("shear_force_1"))
    assert found == approx({"sag": -3 * 16 / 8e3, "moment": -6, "shear": 3}, rel=4e-3)
