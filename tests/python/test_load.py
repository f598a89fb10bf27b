"""`load` and the result's arrays, against VTK's own reader and closed forms."""
import json
import shutil

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from pytest import approx
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLPUnstructuredGridReader, vtkXMLUnstructuredGridReader

import cosserat
from cosserat import _records
from small_jobs import COLUMN, DATA, MODULUS, SAFETY, block, column, press
from support.solver import ROOT, example, read_table

pytestmark = pytest.mark.filterwarnings("ignore::cosserat.CosseratWarning")

RELEASED = [ROOT / "tests/data/mirrored_wedges",
            *sorted(path.parent for path in (ROOT / "tests/data/checkpoint_format_1").glob("*/history.csv"))]


def assert_as_vtk_reads(grid, file):
    reader = vtkXMLPUnstructuredGridReader() if file.suffix == ".pvtu" else vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(file))
    reader.Update()
    known = reader.GetOutput()
    assert_array_equal(grid.points, vtk_to_numpy(known.GetPoints().GetData()))
    assert_array_equal(grid.connectivity, vtk_to_numpy(known.GetCells().GetConnectivityArray()))
    assert_array_equal(grid.offsets, vtk_to_numpy(known.GetCells().GetOffsetsArray()))
    assert_array_equal(grid.cell_types, vtk_to_numpy(known.GetCellTypesArray()))
    for arrays, data in [(grid.point_data, known.GetPointData()), (grid.cell_data, known.GetCellData())]:
        assert list(arrays) == [data.GetArrayName(k) for k in range(data.GetNumberOfArrays())]
        for name in arrays:
            assert_array_equal(grid.field(name).ravel(), vtk_to_numpy(data.GetArray(name)).ravel())


@pytest.mark.parametrize("folder", RELEASED, ids=lambda folder: folder.name)
def test_results_of_the_first_release_load(folder):
    result = cosserat.load(folder)
    known = read_table(folder / "history.csv")
    assert list(result.history) == list(known)
    for name in known:
        assert_array_equal(result.history[name], known[name])
    summary = folder / "summary.json"
    assert result.status == (json.loads(summary.read_text())["status"] if summary.exists() else "unknown")
    files = sorted(folder.glob("*.vtu"))
    assert len(result.steps) == len(files)
    for step, file in zip(result.steps, files):
        assert_as_vtk_reads(result.grid(step), file)


def test_the_pieces_of_two_ranks_are_joined():
    result = cosserat.load(DATA / "two_ranks")
    assert_as_vtk_reads(result.grid(), result.folder / "results_0001.pvtu")
    assert len(result.field("material")) == 4 and result.field("stress_yy") == approx(-12)
    assert result.field("axial_force", part="bars") == approx(1)


def test_structures_are_parts():
    job = column(interfaces=[{"name": "σ skin", "group": "ymax", "friction_angle": 20, "cohesion": 0}])
    job["stages"].append({"name": "strike", "deactivate": ["strut"]})
    result = cosserat.run(job)
    for part, name in [("plates", "lid"), ("bars", "strut"), ("interfaces", "σ skin")]:
        grid = result.grid("press", part)
        assert_as_vtk_reads(grid, result.folder / f"results_0001_{part}.vtu")
        assert {grid.structure_names[k] for k in grid.field("structure")} == {name}
    assert result.points(part="bars").shape == (0, 3) and result.field("uy", part="bars").shape == (0,)


def test_components_are_those_of_the_history():
    names = ["ux", "uy", "rz", "stress_xy", "stress_yx", "strain_xy", "strain_yx", "couple_stress_zx", "curvature_zy"]
    job = block({})
    job["stages"][0]["constraints"] = [{"group": "ymin", "support": "fixed"}, {"group": "ymax", "ux": 1e-4, "rz": 2e-4}]
    result = cosserat.run(job, set={"history": [{"name": name, "field": name, "at": [1, 0.5]} for name in names]})
    (node,) = np.flatnonzero(np.all(result.points() == [1, 0.5, 0], axis=1))
    known = [result.history[name][-1] for name in names]
    assert len(set(known) - {0}) == len(names)
    assert [result.field(name)[node] for name in names] == approx(known, rel=1e-9)
    assert_array_equal(result.field("stress")[:, 0, 1], result.field("stress_xy"))
    assert_array_equal(result.field("displacement_y"), result.field("uy"))
    with pytest.raises(KeyError, match="no 'stres'.*displacement, rotation"):
        result.field("stres")


def test_a_step_is_a_row_of_the_history():
    result = cosserat.run(block(press(7, name="on", steps=7), press(9, name="more", steps=2)), set={"output.every": 3})
    assert result.steps.tolist() == [0, 3, 6, 7, 9]
    for step, pressure in [(0, 0), (3, 3), (np.int64(6), 6), (-1, 9), (-2, 7), (-5, 0), ("on", 7)]:
        assert result.field("stress_yy", step=step) == approx(-pressure, abs=1e-4)
    for step in (1, 10, -6):
        with pytest.raises(IndexError, match=r"not stored.*\[0 3 6 7 9\]"):
            result.points(step=step)


def test_a_profile_has_each_stages_line_and_nan_outside():
    job = column(profiles=[{"name": "é axis", "from": [0.5, 0], "to": [0.5, 3], "points": 4, "fields": ["uy", "stress_yy"]}])
    job["stages"].append({"name": "-more", "constraints": [{"group": "ymax", "uy": -0.04}]})
    profile = cosserat.run(job).profiles["é axis"]
    assert list(profile) == ["stage", "distance", "x", "y", "z", "uy", "stress_yy"]
    assert profile["stage"].tolist() == ["press"] * 4 + ["-more"] * 4
    assert profile["uy"] == approx([0, -0.01, -0.02, np.nan, 0, -0.02, -0.04, np.nan], nan_ok=True)


def test_an_adapted_run_is_its_last_pass_and_the_others_load():
    result = cosserat.run(example("slope"), set={"adapt.tolerance": 0.1})
    passes = result.summary["passes"]
    first = cosserat.load(result.folder / "passes" / "1")
    assert len(first.field("material")) == passes[0]["cells"] < passes[-1]["cells"] == len(result.field("material"))
    assert [first.factor_of_safety, result.factor_of_safety] == [passes[k]["answers"]["safety.factor_of_safety"] for k in (0, -1)]


def test_a_killed_run_loses_only_its_half_row(tmp_path):
    cosserat.run(block(press(10, name='a\n"b"', steps=2), SAFETY), output=tmp_path)
    summary = json.loads((tmp_path / "summary.json").read_text())
    (tmp_path / "summary.json").write_text(json.dumps({**summary, "status": "running"}))
    whole = (tmp_path / "history.csv").read_bytes()
    for size in range(len(whole)):
        (tmp_path / "history.csv").write_bytes(whole[:size])
        result = cosserat.load(tmp_path)
        rows = max(0, whole[:size].count(b"\n") - whole[:size].count(b"a\n") - 1)
        assert list(result.history.get("load_factor", [])) == [0, 0.5, 1][:rows]
    assert result.status == "running" and result.factor_of_safety is None


def test_a_run_that_starts_during_a_load_is_not_mixed_in(tmp_path, monkeypatch):
    cosserat.run(COLUMN, output=tmp_path)
    read_series = _records.read_series

    def after_another_run(folder):
        monkeypatch.setattr(_records, "read_series", read_series)
        cosserat.run(COLUMN, set={MODULUS: 2000}, output=tmp_path)
        return read_series(folder)

    monkeypatch.setattr(_records, "read_series", after_another_run)
    result = cosserat.load(tmp_path)
    assert result.history["force"][-1] == approx(24) and result.field("stress_yy") == approx(-24)


def test_the_users_own_files_are_not_results(tmp_path):
    for name in ("safety.csv", "profile_borehole.csv"):
        (tmp_path / name).write_text("depth;remark\n1;wet")
    result = cosserat.run(COLUMN, output=tmp_path)
    assert not result.safety and not result.profiles


def test_missing_files_are_named(tmp_path):
    with pytest.raises(cosserat.ResultError, match="no results folder"):
        cosserat.load(tmp_path)
    folder = shutil.copytree(DATA / "two_ranks", tmp_path / "copy")
    (folder / "results_0001_rank1.vtu").unlink()
    with pytest.raises(cosserat.ResultError, match="results_0001_rank1.vtu is missing"):
        cosserat.load(folder).field("p")
