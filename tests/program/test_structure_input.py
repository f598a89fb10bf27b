"""Runs with structures resume, adapt and write their results, and faulty input is explained."""
import re
import signal
from xml.etree import ElementTree

import numpy as np
import pytest
import yaml
from pytest import approx

from support.joints import PIT, ROUGH, ends, move, read_part, shear_box
from support.solver import Loader, cosserat, solve
from support.stops import stop

FORCES = ("moment", "tie", "prop", "slip", "sway")


def pit(stages=None):
    job = yaml.load(PIT, Loader)
    return {**job, "stages": job["stages"][:stages]}


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    return solve(tmp_path_factory.mktemp("unbroken"), pit())


def assert_same(resumed, whole):
    names = ["history.csv", "results.pvd", *(path.name for path in whole.folder.glob("*.vtu"))]
    assert [name for name in names if (resumed.folder / name).read_bytes() != (whole.folder / name).read_bytes()] == []
    assert resumed.summary["stages"] == whole.summary["stages"]


def test_a_run_is_stopped_in_each_kind_of_stage_and_resumed(tmp_path):
    job = {**pit(), "output": {"every": 0}}
    for stage in job["stages"][1:]:
        stage["steps"] = {"safety": 1, "cast": 400}.get(stage["name"], 150)
    whole = solve(tmp_path / "whole", job)
    for name in ("dig", "jack", "wait", "flow", "safety", "cast"):
        mark = "F = 1.100" if name == "safety" else f"{name}: step 70/"
        stop(tmp_path, job, at=mark, by=signal.SIGINT, flags=["--resume"] * (name != "dig"))
    resumed = solve(tmp_path, job, flags=["--resume"])
    assert "cast: step 1/" not in resumed.process.stdout
    assert_same(resumed, whole)


def test_stages_may_be_appended(tmp_path, unbroken):
    solve(tmp_path, pit(5))
    solve(tmp_path, pit(7), flags=["--resume"])
    assert_same(solve(tmp_path, pit(), flags=["--resume"]), unbroken)


def test_an_appended_stage_may_be_the_first_with_an_anchor(tmp_path):
    job = pit(3)
    job["stages"][1]["undrained"] = False
    solve(tmp_path, {**job, "stages": job["stages"][:2]})
    assert_same(solve(tmp_path, job, flags=["--resume"]), solve(tmp_path / "whole", job))


def test_an_appended_stage_may_be_the_first_to_hold_an_interface(tmp_path):
    job = shear_box(ROUGH, move(ux=0.1, uy=-0.03))
    job["interfaces"].append({"name": "lid", "group": "ymax", "friction_angle": 10})
    job["stages"][0]["constraints"].pop()
    solve(tmp_path, {**job, "stages": job["stages"][:1]})
    assert_same(solve(tmp_path, job, flags=["--resume"]), solve(tmp_path / "whole", job))


@pytest.mark.parametrize("change, named", [
    ("structures.wall.thickness=0.4", "`structures`"), ("interfaces.skin.strength=0.5", "`interfaces`"),
    ("structures.anchor.bond.from=4", "`structures`"), ("stages.jack.prestress.anchor=50", "jack")])
def test_changed_structures_are_not_resumed(unbroken, change, named):
    process = cosserat("run", unbroken.folder.parent / "job.yaml", "--output", unbroken.folder, "--resume", "--set", change)
    assert process.returncode == 2 and named in process.stderr.split("error:")[1]


@pytest.mark.parametrize("method, is_undrained", [("direct", True), ("two_level", False), ("two_level", True)])
def test_the_linear_solvers_agree(tmp_path, method, is_undrained):
    job = pit(3)
    job["stages"][1]["undrained"] = is_undrained
    usual, other = solve(tmp_path / "usual", job), solve(tmp_path / "other", job, f"solver.linear={method}")
    assert other.summary["linear_solver"] == method
    for name in FORCES:
        assert other[name] == approx(usual[name], rel=1e-3, abs=1e-7, nan_ok=True), name


def test_adapt_converges_on_the_opening_of_a_crack_under_a_plate_and_a_bar(tmp_path):
    """The plate and the bar are too soft to change Griffith's answer, so the far strain gives their forces."""
    job = yaml.load("""
        analysis: plane_strain
        continuum: classical
        adapt: true
        mesh:
          regions: [{name: rock, polygon: [[-30, -30], [30, -30], [30, 30], [-30, 30]]}]
          lines: [{name: crack, points: [[-1, 0], [1, 0]]}, {name: line, points: [[20, -10], [20, 10]]}]
          size: 20
        materials: [{groups: [all], elasticity: {E: 1e4, nu: 0}}]
        structures:
          - {name: sheet, type: plate, group: line, EA: 1, EI: 1e-3}
          - {name: tie, type: bar, from: [-20, -10], to: [-20, 10], EA: 2}
        interfaces: [{name: joint, group: crack, friction_angle: 30}]
        stages: [{constraints: [{group: ymin, support: fixed}], loads: [{group: ymax, pressure: -10}]}]
        history:
          - {name: gap, field: gap, structure: joint, at: [0, 0]}
          - {name: in_sheet, field: axial_force, structure: sheet}
          - {name: in_tie, field: axial_force, structure: tie}
        """, Loader)
    results = solve(tmp_path, job)
    assert len(results.summary["passes"]) > 1
    assert [results[name][-1] for name in ("gap", "in_sheet", "in_tie")] == approx([4e-3, 1e-3, 2e-3], rel=0.01)


def test_the_parts_of_the_results_agree_with_the_history(unbroken):
    entries = list(ElementTree.parse(unbroken.folder / "results.pvd").iter("DataSet"))
    assert [(entry.get("timestep"), entry.get("name")) for entry in entries] == [
        (str(step), name) for step in range(len(unbroken["step"])) for name in ("solid", "plates", "bars", "interfaces")]
    assert read_part(unbroken, "plates", 1) == read_part(unbroken, "bars", 1) == {}

    step = np.flatnonzero(unbroken["stage"] == "load")[-1]
    plates, bars, joints = (read_part(unbroken, name, step) for name in ("plates", "bars", "interfaces"))
    assert set(plates["owner"]) == {"wall"} and set(bars["owner"]) == {"strut", "anchor"}
    assert set(joints["owner"]) == {"skin", "sole"}
    assert abs(plates["bending_moment"]).max() == approx(abs(unbroken["moment"][step]), rel=1e-6)
    assert plates["displacement"][plates["position"][:, 1].argmax(), 0] == approx(unbroken["sway"][step], rel=1e-6)
    assert plates["normal"] == approx(np.tile([1, 0, 0], (len(plates["normal"]), 1)))
    assert bars["axial_force"][bars["owner"] == "strut"] == approx(unbroken["prop"][step], rel=1e-6)
    assert bars["axial_force"].max() == approx(unbroken["tie"][step], rel=1e-6)

    skin = joints["owner"] == "skin"
    assert joints["position"][skin & (joints["normal"][:, 0] > 0.99), 1].max() == approx(-3)
    assert joints["position"][skin & (joints["normal"][:, 0] < -0.99), 1].max() == approx(0)
    assert joints["normal"][~skin, 1] == approx(-1)
    strength = 0.67 * (8 - joints["normal_traction"][skin] * np.tan(np.radians(28)))
    assert (abs(joints["shear_traction"][skin]) / strength).max() == approx(1, rel=1e-5)


def test_the_report_has_the_forces_of_each_structure(unbroken):
    page = (unbroken.folder / "report.html").read_text()
    text = " ".join(re.sub("<[^>]*>", " ", page).split())
    for heading in ("Plate wall", "Plate slab", "Bar strut", "Bar anchor", "Interface skin", "Interface sole"):
        assert heading in text
    prop = ends(unbroken, "prop")[1]
    assert f"dig {prop:.5g} {prop:.5g}" in text
    assert "jack 0 60" in text
    assert cosserat("report", unbroken.folder).returncode == 0
    assert (unbroken.folder / "report.html").read_text() == page


def check_edited(folder, old, new):
    """The exit status and the messages of the pit with one edit."""
    assert old in PIT
    (folder / "pit.yaml").write_text(PIT.replace(old, new, 1))
    process = cosserat("check", "pit.yaml", cwd=folder)
    return process.returncode, process.stderr.splitlines()


def place(kind, text):
    """The start of a message about the first line that has this text."""
    return f"{kind}: pit.yaml:{PIT[:PIT.index(text)].count(chr(10)) + 1}: "


@pytest.mark.parametrize("old, new, words", [
    ("from: [0, -0.5]", "from: [-8, -0.5]", "attached to nothing in the stage 'dig'.*check its coordinates"),
    ("plate, group: line", "plate, group: pit", "'pit' has no faces; the choices are .*line"),
    ("sole, group: ymin", "sole, group: line", "'skin' lies on the same face.*keep the groups apart"),
    ("activate: [wall, strut], d", "activate: [wal, strut], d", "did you mean 'wall'"),
    ("thickness: 0.3", "thicknes: 0.3", "did you mean 'thickness'"),
    ("strength: 0.67", "R_inter: 0.67", "unknown key 'R_inter'.*strength"),
    ("thickness: 0.3, ", "", "give `E` and `thickness`, or `EA` and `EI`"),
    ("EI: 1e4", "EI: 1e4, E: 3", "has no effect.*remove it"),
    ("EA: 2e4", "EA: 2e4, EI: 3", "a key of a plate.*give `type: plate`"),
    ("EI: 1e4", "EI: 1e4, to: [1, 1]", "a key of a bar.*give `type: bar`"),
    ("compression_limit: 30", "compression_limit: 0", "carries nothing; raise one"),
    ("to: [-7, -0.5]", "to: [0, -0.5]", "no length; give two different ends"),
    ("from: 5,", "from: 15,", "only 9.6566 long.*distance from its head"),
    ("strength: 0.67", "strength: 67", "at most 1"),
    ("strength: 0.67", "strength: 0.67, cohesion: 1", "give one or the other"),
    (", strength: 0.67", "", "needs its strength; give `friction_angle`"),
    ("dilation_angle: 2,", "dilation_angle: 30,", "exceeds the friction angle; give at most that"),
    ("tensile_strength: 1", "tensile_strength: 100", "10.7225; give at most that"),
    ("{anchor: 60}", "{anchor: 600}", "pulls out at 93.1321; give less"),
    ("{anchor: 60}", "{ancor: 60}", "did you mean 'anchor'"),
    ("{anchor: 60}", "{wall: 60}", "only a bar can be prestressed"),
    ("{anchor: 60}", "{strut: 10}", "beyond the bar's own limit"),
    ("activate: [anchor], p", "p", "not there in this stage; `activate` it"),
    ("strength_reduction", "strength_reduction, prestress: {anchor: 5}", "in a stage before it"),
    ("activate: [slab]", "activate: [anchor]", "also deactivates 'anchor'; remove it in one stage"),
    ("structure: wall, reduce", "structure: wal, reduce", "did you mean 'wall'"),
    ("field: slip", "field: bending_moment", "choose one of normal_traction"),
    ("at: [0.01, -1]", "at: [3, -1]", "is 3 away from this structure; choose one on it"),
    ("group: outside, pressure", "group: wall, pressure", "'wall' is a plate.*name its group, 'line'"),
])
def test_a_fault_gets_one_error_with_its_line_and_remedy(tmp_path, old, new, words):
    status, lines = check_edited(tmp_path, old, new)
    errors = [line for line in lines if line.startswith("error")]
    assert status == 2 and len(errors) == 1, lines
    assert re.match(place("error", old) + ".*" + words, errors[0]), errors[0]


@pytest.mark.parametrize("old, new, status, line, words", [
    ("from: 5,", "from: 0,", 2, "name: jack", "no free length to stretch; give its `bond` a `from`"),
    ("plasticity: {criterion", "K0: 0.5  # {criterion", 2, "name: skin", "which is elastic; give `friction_angle`"),
    ("name: sole", "name: pit", 2, "name: dig", "'pit' is the name of a group of cells.*rename one"),
    ("activate: [slab], ", "", 0, "name: slab", "no stage has this structure; `activate` it"),
    ("[wall, strut, anchor, slab]", "[wall, anchor, slab]", 0, "name: dig", "'strut' is there already.*deactivate it"),
    ("deactivate: [anchor]", "deactivate: [strut]", 0, "name: cast", "'strut' is gone already"),
    ("sole, group: ymin", "sole, group: outside", 0, "name: sole", "acts in no stage. It needs a plate"),
    ("sole, group: ymin", "sole, group: xmax", 0, "name: sole", "leave uy free.*hold every component"),
    ("from: [0, -1.5]", "from: [-0.4, -1.5]", 0, "name: anchor", "fixed in space.*put it on the face or the wall"),
    ("to: [9, -5]", "to: [19, -5]", 0, "name: anchor", "of this bond lies outside the mesh"),
    ("cohesion: 8", "cohesion: {initial: 8, final: 2, rate: 5}", 0, "name: skin", "does not soften with it"),
    ("activate: [slab]", "activate: [slab]", 0, "name: cast", "something watertight.*`type: seepage`"),
])
def test_an_entry_that_conflicts_with_another_is_explained(tmp_path, old, new, status, line, words):
    returned, lines = check_edited(tmp_path, old, new)
    start = place("error" if status else "warning", line)
    assert returned == status and any(re.match(start + ".*" + words, message) for message in lines), lines


def test_a_joint_in_elastic_cells_gets_no_warning_of_a_coarse_mechanism(tmp_path):
    assert solve(tmp_path, shear_box(ROUGH, move(ux=0.1, uy=0.05), pressure=0)).summary["warnings"] == []
