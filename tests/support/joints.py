"""Small jobs with interfaces and walls."""
import copy

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

E = 1e4  # with no Poisson effect, so that G is half of it
ELASTIC = {"E": E, "nu": 0, "length": 0.01}
ROUGH = {"friction_angle": 30, "cohesion": 10}
TRACTIONS = ("normal_traction", "shear_traction", "slip", "gap")
ENERGIES = [{"name": kind, "energy": kind} for kind in ("external", "dissipated", "elastic")]
WALL = {"name": "wall", "type": "plate", "group": "line", "EA": 1e7, "EI": 1e5}
BOX = [{"group": "ymin", "support": "fixed"}, {"group": "xmin", "support": "roller"}, {"group": "xmax", "support": "roller"}]


def tan(degrees):
    return np.tan(np.radians(degrees))


def rectangle(name, left, bottom, right, top):
    return {"name": name, "polygon": [[left, bottom], [right, bottom], [right, top], [left, top]]}


def soil(friction, cohesion, **keys):
    return {"elasticity": ELASTIC, **keys, "plasticity": {
        "criterion": "mohr_coulomb", "friction_angle": friction, "dilation_angle": 0, "cohesion": cohesion}}


def of_joint(*fields, prefix="", **keys):
    return [{"name": prefix + field, "field": field, "structure": "joint", **keys} for field in fields]


def ends(results, name):
    """The value at the end of each stage."""
    stages = results["stage"][1:]
    return results[name][1:][np.append(stages[1:] != stages[:-1], True)]


def shear_box(joint, *stages, pressure=100):
    """Two endless layers, each 1 thick and 1 wide, which are pressed together in the first stage."""
    return copy.deepcopy({
        "analysis": "plane_strain",
        "mesh": {"regions": [rectangle("lower", 0, -1, 1, 0), rectangle("upper", 0, 0, 1, 1)], "size": 1,
                 "lines": [{"name": "line", "points": [[0, 0], [1, 0]]}]},
        "periodic": [{"from": "xmin", "to": "xmax"}],
        "materials": [{"groups": ["all"], "elasticity": ELASTIC}],
        "interfaces": [{"name": "joint", "group": "line", **joint}],
        "stages": [{"name": "press", "loads": [{"group": "ymax", "pressure": pressure}],
                    "constraints": [{"group": "ymin", "support": "fixed"}, {"group": "ymax", "ux": 0}]}, *stages],
        "history": [{"name": "shear", "reaction": "fx", "group": "ymax"}, {"name": "base", "reaction": "fy", "group": "ymin"},
                    {"name": "rise", "field": "uy", "group": "ymax"}, *of_joint(*TRACTIONS), *ENERGIES],
        "output": {"every": 0},
    })


def move(group="ymax", steps=1, **components):
    return {"steps": steps, "constraints": [{"group": group, **components}]}


def read_part(results, part, step):
    """The point arrays of the plates, bars or interfaces, with each point's `position` and the name of its `owner`."""
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(results.folder / f"results_{step:04}_{part}.vtu"))
    assert reader.CanReadFile(reader.GetFileName())
    reader.Update()
    grid = reader.GetOutput()
    if grid.GetNumberOfCells() == 0:
        return {}
    data, names = grid.GetPointData(), grid.GetFieldData().GetAbstractArray("structure_names")
    arrays = {data.GetArrayName(k): vtk_to_numpy(data.GetArray(k)).copy() for k in range(data.GetNumberOfArrays())}
    owner = np.empty(grid.GetNumberOfPoints(), dtype=object)
    for cell, number in enumerate(vtk_to_numpy(grid.GetCellData().GetArray("structure"))):
        points = grid.GetCell(cell).GetPointIds()
        owner[[points.GetId(k) for k in range(points.GetNumberOfIds())]] = names.GetValue(int(number))
    return {**arrays, "position": vtk_to_numpy(grid.GetPoints().GetData()).copy(), "owner": owner}
