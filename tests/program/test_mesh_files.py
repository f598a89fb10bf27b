"""Meshes in each format, as their writers leave them."""
import re
import shutil
import subprocess

import numpy as np
import pytest
import yaml
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkLagrangeHexahedron, vtkLagrangeWedge, vtkUnstructuredGrid
from vtkmodules.vtkFiltersGeneral import vtkCellValidator
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

from support.jobs import pass_patch_test, patch_job, run_with_peak_memory
from support.meshes import PLANE, SOLID, dimension, unit_block
from support.pages import view_data
from support.solver import ROOT, cosserat, solve

MESHES = ROOT / "tests" / "data" / "meshes"
SQUARE = (MESHES / "square.inp").read_text()


def check(folder, mesh, space):
    (folder / "job.yaml").write_text(yaml.safe_dump(patch_job(mesh, space)))
    return cosserat("check", folder / "job.yaml")


def groups_of(process):
    """The cells, faces and nodes of each group that `check` lists."""
    assert process.returncode == 0, process.stderr
    rows = re.findall(r"^(.+?) +(\d+) +(\d+) +(\d+) +\S+$", process.stdout, re.MULTILINE)
    return {name: tuple(map(int, counts)) for name, *counts in rows}


def gmsh(folder, cells, name, *options, script=""):
    (folder / "block.geo").write_text(unit_block(cells, 2, skew=0.1) + script)
    subprocess.run(["gmsh", "block.geo", f"-{dimension(cells)}", "-o", name, *options], cwd=folder, check=True,
                   capture_output=True)
    return folder / name


CELL_COUNTS = {"triangle": 8, "quadrilateral": 4, "mixed_2d": 6, "tetrahedron": 48, "hexahedron": 8, "wedge": 16, "mixed_3d": 12}


@pytest.mark.parametrize("cells", ["mixed_2d", "tetrahedron", "mixed_3d"])
@pytest.mark.parametrize("name, options", [
    ("a.msh", ["-format", "msh22", "-bin", "-order", "2"]),
    ("a.MSH", ["-format", "msh41", "-bin", "-save_all", "-save_parametric"]),
    ("a.inp", ["-order", "2", "-setnumber", "Mesh.SecondOrderIncomplete", "1"]),
])
def test_what_gmsh_exports_passes_the_patch_test(tmp_path, cells, name, options):
    pass_patch_test(tmp_path, gmsh(tmp_path, cells, name, *options), dimension(cells), CELL_COUNTS[cells], 1)


@pytest.mark.parametrize("cells, mode", list(zip(PLANE + SOLID, ["Ascii", "Binary", "Appended"] * 3)))
def test_what_vtk_writes_passes_the_patch_test(tmp_path, cells, mode):
    writer = vtkXMLUnstructuredGridWriter()
    writer.SetInputData(solve(tmp_path, patch_job(gmsh(tmp_path, cells, "a.msh"), dimension(cells))).grid())
    writer.SetFileName(str(tmp_path / "a.vtu"))
    getattr(writer, f"SetDataModeTo{mode}")()
    writer.Write()
    pass_patch_test(tmp_path, "a.vtu", dimension(cells), CELL_COUNTS[cells], 1)
    assert groups_of(check(tmp_path, "a.vtu", dimension(cells)))["material_0"][0] == CELL_COUNTS[cells]


@pytest.mark.parametrize("cells", PLANE + SOLID)
def test_vtk_finds_the_cells_of_a_result_valid(tmp_path, cells):
    (tmp_path / "a.geo").write_text(unit_block(cells, 2))
    validator = vtkCellValidator()
    validator.SetInputData(solve(tmp_path, patch_job("a.geo", dimension(cells))).grid())
    validator.Update()
    assert set(vtk_to_numpy(validator.GetOutput().GetCellData().GetArray("ValidityState"))) == {0}


def test_the_mirrored_wedges_of_the_first_release_still_give_a_report_and_a_mesh(tmp_path):
    stored = shutil.copytree(ROOT / "tests" / "data" / "mirrored_wedges", tmp_path / "stored")
    process = cosserat("report", stored)
    assert process.returncode == 0 and view_data(stored / "report.html")["frames"], process.stderr
    pass_patch_test(tmp_path, stored / "results_0001.vtu", 3, 2, 1)


def test_a_cell_in_two_groups_counts_once_and_a_tag_may_serve_two_dimensions(tmp_path):
    script = 'Physical Surface("left", 7) = {1}; Physical Curve("base", 7) = {1, 2};\n'
    mesh = gmsh(tmp_path, "quadrilateral", "a.msh", "-format", "msh22", script=script)
    mesh.write_bytes((mesh.read_bytes() + b"$Remarks\n$Nodes is mentioned\n$EndRemarks\n").replace(b"\n", b"\r\n"))
    groups = groups_of(check(tmp_path, mesh, 2))
    assert [groups[name][:2] for name in ("all", "body", "left", "base")] == [(4, 0), (4, 0), (2, 0), (0, 2)]


def test_instances_are_placed_and_keep_their_sets(tmp_path):
    results = pass_patch_test(tmp_path, MESHES / "two_blocks.inp", 3, 2, 2)
    skipped, apart = results.summary["warnings"]
    assert "*static" in skipped and "2 disconnected parts" in apart
    groups = groups_of(check(tmp_path, MESHES / "two_blocks.inp", 3))
    assert [groups[name] for name in ("Left", "Solid", "Right.Base", "Right.Front", "Top corner")] == [
        (1, 0, 20), (2, 0, 40), (0, 0, 8), (0, 1, 8), (0, 0, 1)]

    # The turn takes the face at x = 1 to y = 1, and the corner (1, 1, 1) to (2, 1, 1).
    job = patch_job(MESHES / "two_blocks.inp", 3)
    job["history"] = [{"name": name, "field": "ux", "group": name} for name in ("Left.Front", "Right.Front", "Top corner")]
    results = solve(tmp_path, job)
    assert [results[entry["name"]][-1] for entry in job["history"]] == pytest.approx([1e-3, 2.5e-3, 2e-3])


def test_included_files_are_found_from_the_one_that_names_them(tmp_path):
    nodes, rest = SQUARE.split("*ELEMENT", 1)
    (tmp_path / "my parts").mkdir()
    (tmp_path / "my parts" / "nodes.inp").write_text(nodes.replace("\n", "\r\n"))
    (tmp_path / "a.inp").write_text('*include, input="my parts\\Nodes.inp"\n*ELEMENT' + rest)
    pass_patch_test(tmp_path, "a.inp", 2, 3, 2)
    assert groups_of(check(tmp_path, "a.inp", 2))["outside"][1] == 6


def test_survey_coordinates_lose_no_accuracy(tmp_path):
    script = "Translate {4.5e6, 5.7e6, 0} { Surface {1, 2}; }\n"
    job = patch_job(gmsh(tmp_path, "mixed_2d", "a.msh", script=script), 2)
    job["stages"][0]["constraints"][0]["ux"] = "1e-3*(x - 4.5e6)"
    job["groups"]["edge"] = {"boundary": {"x": 4500001}}
    job["history"] += [{"name": "force", "reaction": "fx", "group": "edge"},
                       {"name": "inside", "field": "ux", "at": [4500000.3, 5700000.6]}]
    results = solve(tmp_path, job)
    assert [results[name][-1] for name in ("min", "max", "force", "inside")] == pytest.approx([1, 1, 1, 3e-4], rel=1e-7)
    assert results.summary["warnings"] == []


def test_unmerged_nodes_get_a_warning(tmp_path):
    (tmp_path / "a.inp").write_text(SQUARE.replace("6, 2, 1\n", "6, 2, 1\n7, 1, 1\n").replace("2, 6, 3", "2, 6, 7"))
    assert "coincident node(s) that are not merged, the first at (1, 1)" in check(tmp_path, "a.inp", 2).stderr


@pytest.mark.parametrize("nodes, cells", [
    ("7, 1, 0.5\n", "2, 2, 5, 7\n3, 7, 5, 6\n4, 7, 6, 3\n"),
    ("7, 0.5, 0.5\n", "2, 7, 5, 6\n"),
], ids=["hanging", "overlapping"])
def test_cells_that_meet_without_a_common_face_get_a_warning(tmp_path, nodes, cells):
    (tmp_path / "a.inp").write_text(SQUARE.replace("6, 2, 1\n", "6, 2, 1\n" + nodes).replace("2, 2, 5, 6\n3, 2, 6, 3\n", cells))
    assert "touch or overlap without sharing a face" in check(tmp_path, "a.inp", 2).stderr


def test_a_box_finds_faces_whose_coordinates_were_rounded_to_single_precision(tmp_path):
    def shifted(node):
        return f"{node[1]}, {float(np.float32(1000.1 + int(node[2])))}, {node[3]}"
    (tmp_path / "a.inp").write_text(re.sub(r"^(\d), (\d), (\d)$", shifted, SQUARE, flags=re.MULTILINE))
    job = patch_job("a.inp", 2)
    job["groups"]["top"] = {"boundary": {"x": [1000.1, 1002.1], "y": 1}}
    (tmp_path / "job.yaml").write_text(yaml.safe_dump(job))
    assert groups_of(cosserat("check", tmp_path / "job.yaml"))["top"][1] == 2


def test_a_node_set_with_every_corner_of_its_namesake_keeps_its_own_nodes(tmp_path):
    places = ["0, 0", "1, 0", "1, 1", "0, 1", ".5, 0", "1, .5", ".5, 1", "0, .5"]
    (tmp_path / "a.inp").write_text(
        "*NODE\n" + "".join(f"{k}, {place}\n" for k, place in enumerate(places, 1))
        + "*ELEMENT, TYPE=CPE8, ELSET=sides\n1, 1, 2, 3, 4, 5, 6, 7, 8\n*NSET, NSET=sides\n1, 2, 3, 4, 6, 8\n")
    groups = groups_of(check(tmp_path, "a.inp", 2))
    assert (groups["sides"], groups["sides.cells"]) == ((0, 0, 6), (1, 0, 8))


@pytest.mark.parametrize("kind, nodes, volume", [(vtkLagrangeHexahedron, 27, 1), (vtkLagrangeWedge, 18, 0.5)])
def test_a_quadratic_lagrange_cell_is_read_and_arrays_alike_in_name_stay_apart(tmp_path, kind, nodes, volume):
    cell = kind()
    cell.GetPointIds().SetNumberOfIds(nodes)
    cell.GetPoints().SetNumberOfPoints(nodes)
    cell.SetUniformOrderFromNumPoints(nodes)
    index = cell.PointIndexFromIJK
    places = {index(*ijk): np.array(ijk) / 2 for ijk in np.ndindex(3, 3, 3) if volume == 1 or ijk[0] + ijk[1] <= 2}
    grid = vtkUnstructuredGrid()
    grid.SetPoints(vtkPoints())
    grid.GetPoints().SetData(numpy_to_vtk(np.array([places[k] for k in range(nodes)]), deep=True))
    grid.InsertNextCell(cell.GetCellType(), nodes, list(range(nodes)))
    for name in ("zone", "Zone"):
        array = numpy_to_vtk(np.array([1]), deep=True)
        array.SetName(name)
        grid.GetCellData().AddArray(array)
    writer = vtkXMLUnstructuredGridWriter()
    writer.SetInputData(grid)
    writer.SetFileName(str(tmp_path / "a.vtu"))
    writer.Write()
    pass_patch_test(tmp_path, "a.vtu", 3, 1, volume)
    assert {"zone_1", "Zone+_1"} <= groups_of(check(tmp_path, "a.vtu", 3)).keys()


@pytest.mark.parametrize("option, remedy", [("-save_all", "Mesh.SaveAll = 0"), ("-save_parametric", "Mesh.SaveParametric = 0")])
def test_an_export_that_loses_the_groups_or_nodes_is_named_as_the_cause(tmp_path, option, remedy):
    job = patch_job(gmsh(tmp_path, "triangle", "a.msh", "-format", "msh22", option), 2)
    job["materials"][0]["groups"] = ["body"]
    (tmp_path / "job.yaml").write_text(yaml.safe_dump(job))
    process = cosserat("check", tmp_path / "job.yaml")
    assert process.returncode == 2 and remedy in process.stderr, process.stderr


@pytest.mark.parametrize("old, new, message", [
    ("1, 1, 4, 3, 2", "1, 1, 3, 4, 2", "cell 1 near (0.5, 0.5) is tangled"),
    ("2, 2, 5, 6", "2, 2, 5, 8", "element 2 uses node 8"),
    ("2, 2, 5, 6", "2, 2, 5, 6, 1", "a.inp:11: element 2 does not have the 3 nodes"),
    ("5, 2, 0", "5, nan, 0", "a.inp:6:"),
    ("6, 2, 1", "6, 2, 1, 1", "x-y plane"),
    ("clay, sand", "clay, silt", "a.inp:13: 'silt' is no element"),
    ("*ELSET", "*INCLUDE, INPUT=a.inp\n*ELSET", "includ"),
    ("*ELSET", "*INCLUDE, INPUT=absent.inp\n*ELSET", "a.inp:13: cannot read"),
    ("*ELSET", "*NGEN\n1, 4\n*ELSET", "*ngen makes or moves nodes"),
    ("*NODE", "*SYSTEM\n1, 0, 0\n*NODE", "global coordinates"),
])
def test_a_faulty_mesh_is_refused_with_the_place(tmp_path, old, new, message):
    (tmp_path / "a.inp").write_text(SQUARE.replace(old, new))
    process = check(tmp_path, "a.inp", 2)
    assert process.returncode == 2 and message in process.stderr, process.stderr


VTU = """<VTKFile type="UnstructuredGrid"><UnstructuredGrid><Piece NumberOfPoints="1000000000" NumberOfCells="1000000000">
<Points><DataArray type="Float64" NumberOfComponents="3" format="ascii">0 0 0</DataArray></Points><Cells>
<DataArray type="Int64" Name="connectivity" format="ascii">0</DataArray>
<DataArray type="Int64" Name="offsets" format="ascii">1</DataArray>
<DataArray type="UInt8" Name="types" format="ascii">1</DataArray></Cells></Piece></UnstructuredGrid></VTKFile>"""
DOUBLING = "".join(f"*ELSET, ELSET=s\n{'s,' * 9 if k else 'both'}\n" for k in range(20000))


@pytest.mark.parametrize("name, text", {
    "old.msh": "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n1000000000\n1 0 0 0\n",
    "new.msh": "$MeshFormat\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 1000000000 1 1000000000\n2 1 0 1000000000\n1\n",
    "billion.vtu": VTU,
    "sets.inp": SQUARE + DOUBLING,
}.items(), ids=lambda value: value if len(value) < 20 else "")
def test_a_small_file_that_claims_much_is_refused_in_little_memory(tmp_path, name, text):
    (tmp_path / name).write_text(text)
    (tmp_path / "job.yaml").write_text(yaml.safe_dump(patch_job(name, 2)))
    status, message, megabytes = run_with_peak_memory("check", tmp_path / "job.yaml")
    assert (status, name in message) == (2, True) and megabytes < 300


def test_a_file_name_never_reaches_a_shell(tmp_path):
    name = "-a; touch b $(touch c).geo"
    (tmp_path / name).write_text(unit_block("triangle", 2))
    (tmp_path / "job.yaml").write_text(yaml.safe_dump(patch_job(name, 2)))
    assert cosserat("check", "job.yaml", cwd=tmp_path).returncode == 0
    assert len(list(tmp_path.iterdir())) == 2
