"""`check --picture`, and the supports, loads and water that it and the report draw."""
import numpy as np
import pytest
import yaml
from pytest import approx

from support.jobs import layered_ground
from support.pages import markings, view_data
from support.solver import EXAMPLES, cosserat, example, load_yaml, solve
from support.water import rectangular_dam


def picture(folder, job, status=0):
    if isinstance(job, dict):
        (folder / "job.yaml").write_text(yaml.safe_dump(job, sort_keys=False))
        job = folder / "job.yaml"
    process = cosserat("check", job, "--picture", "model.html", cwd=folder)
    assert process.returncode == status and "model.html" in process.stdout, process.stderr
    return view_data(folder / "model.html")


def glyphs(marking):
    """The positions, the normals and the vectors."""
    return np.array(marking["glyphs"]).transpose(1, 0, 2)


@pytest.mark.parametrize("name", sorted(path.name for path in EXAMPLES.iterdir() if "stages" in load_yaml(example(path.name))))
def test_every_example_is_drawn_and_nothing_else_is_written(tmp_path, name):
    data = picture(tmp_path, example(name))
    assert len(data["frames"]) == len(load_yaml(example(name))["stages"]) and data["sketch"]["glyph_sets"]
    assert [path.name for path in tmp_path.iterdir()] == ["model.html"]


def test_the_report_draws_what_the_picture_does(tmp_path):
    job = layered_ground("3d")
    assert view_data(solve(tmp_path, job).folder / "report.html")["sketch"] == picture(tmp_path, job)["sketch"]


def test_supports_and_loads_are_those_in_force(tmp_path):
    job = layered_ground()
    job["groups"]["corner"] = {"nodes": {"x": 8, "y": 8}}
    job["stages"][1]["loads"] = [{"group": "ymax", "pressure": "5*x"}, {"group": "corner", "force": [3, -4]}]
    job["stages"][1]["constraints"] = [{"group": "xmax", "support": "free"}, {"group": "xmin", "un": "1e-3*y"}]
    job["stages"][2]["loads"] = [{"group": "corner", "force": [0, 0]}]
    data = picture(tmp_path, job)
    first, second, third = (markings(data, stage) for stage in ("weight", "load", "dig"))
    assert (first["xmax: un = 0"]["symbol"], first["ymin: ux = 0, uy = 0"]["symbol"]) == ("roller", "fixed")
    assert not any(label.startswith("xmax") for label in second) and "xmin: un = 0" not in second

    positions, _, vectors = glyphs(second["ymax: pressure about 0 to 40"])
    assert set(positions[:, 1]) == {10} and vectors == approx(np.outer(positions[:, 0] / 8, [0, -1, 0]), abs=1e-3)
    assert glyphs(second["corner: force (3, -4)"])[::2, 0] == approx(np.array([[8, 8, 0], [0.6, -0.8, 0]]))
    positions, _, vectors = glyphs(third["xmin: un = about 0 to 0.008"])
    assert positions[:, 1].max() == approx(8) and vectors == approx(np.outer(positions[:, 1] / 8, [-1, 0, 0]), abs=1e-3)
    assert "force" not in [marking["symbol"] for marking in third.values()]


def test_a_roller_that_is_stated_twice_is_no_fixed_support(tmp_path):
    job = layered_ground()
    job["stages"][1]["constraints"] = [{"group": "xmin", "ux": 0}]
    drawn = markings(picture(tmp_path, job), "load")
    assert {marking["symbol"] for label, marking in drawn.items() if label.startswith("xmin")} == {"roller", "clamp"}


def test_a_point_load_is_drawn_on_the_nodes_that_bear_it(tmp_path):
    job = layered_ground()
    job["mesh"]["refine"] = 1
    job["stages"][1]["loads"] = [{"group": "ymax", "force": [0, -10]}]
    assert list(glyphs(markings(picture(tmp_path, job), "load")["ymax: force (0, -10) at each node"])[0, :, 0]) == [0, 4, 8]

    job["groups"]["head"] = {"nodes": {"x": 0, "y": 10}}
    job["structures"] = [{"name": "wall", "type": "plate", "group": "xmin", "E": 3e7, "nu": 0.2, "thickness": 0.5}]
    job["stages"][1]["loads"] = [{"group": "head", "force": [0, -10]}]
    assert glyphs(markings(picture(tmp_path, job), "dig")["head: force (0, -10)"])[0].tolist() == [[0, 10, 0]]


def test_a_model_that_is_free_to_move_is_refused_with_its_picture(tmp_path):
    job = layered_ground()
    del job["stages"][0]["constraints"][0]
    assert {"xmin: un = 0", "water table"} < set(markings(picture(tmp_path, job, status=2), "weight"))
    assert "free to" in (tmp_path / "model.html").read_text().split('<figure id="view">')[0]


def test_a_load_that_only_grows_has_its_glyphs_once(tmp_path):
    job = layered_ground()
    job["stages"][1:] = [{"loads": [{"group": "ymax", "pressure": 1 + k}]} for k in range(50)]
    assert len(picture(tmp_path, job)["sketch"]["glyph_sets"]) < 10


def test_a_load_with_no_value_at_its_edge_is_drawn_where_it_has_one(tmp_path):
    job = layered_ground()
    job["stages"][1]["loads"][0]["pressure"] = "10/sqrt(x)"
    load, = (marking for marking in markings(picture(tmp_path, job), "load").values() if marking["symbol"] == "force")
    assert 0 < glyphs(load)[0, :, 0].min() < 0.2


def test_a_pit_under_the_water_table_is_flooded_unless_it_is_kept_dry(tmp_path):
    job = layered_ground()
    job["stages"][2]["water_table"] = 9
    job["stages"].append({"name": "pump", "dry_faces": ["top"]})
    data = picture(tmp_path, job)
    before, flooded, dry = (markings(data, stage) for stage in ("load", "dig", "pump"))
    positions, _, vectors = glyphs(before["water level in the ground"])
    assert set(positions[:, 1]) == {6} and abs(vectors[:, 0]).sum() == approx(8)
    assert set(glyphs(flooded["free water"])[0, :, 1]) == {8} and set(glyphs(flooded["water table"])[0, :, 1]) == {9}
    assert "free water" not in before and "free water" not in dry


def test_seepage_has_its_heads_and_a_level_that_falls_between_them(tmp_path):
    data = picture(tmp_path, rectangular_dam())
    drawn = markings(data, data["frames"][0]["stage"])
    low, high = sorted(float(label.split()[-1]) for label in drawn if ": head" in label)
    x, y, _ = glyphs(drawn["water level in the ground"])[0].T
    assert low <= y.min() < y.max() == approx(high, rel=0.05) and np.corrcoef(x, y)[0, 1] < -0.8


def test_structures_come_with_their_stages(tmp_path):
    kinds = [[part["kind"] for part in frame["parts"]] for frame in picture(tmp_path, example("anchored_excavation"))["frames"]]
    assert kinds[:2] == [["solid"], ["solid", "plates", "interfaces"]] and kinds[-1] == ["solid", "plates", "bars", "interfaces"]


@pytest.mark.parametrize("name, page, words", [
    ("slope", "job.yaml", "such as model.html"), ("slope", "nowhere/model.html", "a folder that exists"),
    ("triaxial_drained", "model.html", "a material point has no model")])
def test_a_slip_is_refused_and_writes_nothing(tmp_path, name, page, words):
    process = cosserat("check", example(name), "--picture", page, cwd=tmp_path)
    assert process.returncode == 2 and words in process.stderr and list(tmp_path.iterdir()) == []
