"""Jobs in which a plate or a bar stands alone, so that the closed forms of structural mechanics apply."""
from .solver import solve

# Plates lie on the faces of cells. These are too soft to carry anything that a test can see.
NO_SOIL = [{"groups": ["all"], "elasticity": {"E": 1e-12, "nu": 0, "length": 0.01}}]


def grid(**axes):
    """A block of cells, from (start, end, cells) for each axis."""
    return {"grid": {axis: [dict(zip(("from", "to", "cells"), span))] for axis, span in axes.items()}}


def points(**positions):
    """Groups of the nodes at some coordinates. None leaves an axis open."""
    return {name: {"nodes": {axis: value for axis, value in zip("xyz", at) if value is not None}}
            for name, at in positions.items()}


def probe(field, *at, structure="plate"):
    return {"field": field, "structure": structure, **({"at": [float(x) for x in at]} if at else {})}


def extreme(field, way="max_abs", structure="plate"):
    return {"field": field, "structure": structure, "reduce": way}


def reaction(component, group):
    return {"reaction": component, "group": group}


def lone_plate(analysis, mesh, group, section, stages, **job):
    return {"analysis": analysis, "mesh": mesh, "materials": NO_SOIL, "output": {"every": 0}, "stages": stages,
            "structures": [{"name": "plate", "type": "plate", "group": group, **section}], **job}


def record(folder, job, status=0, **entries):
    """The results of a job that has these entries as its history."""
    return solve(folder, {**job, "history": [{"name": name, **entry} for name, entry in entries.items()]}, status=status)


def final(folder, job, **entries):
    """The last value of each entry."""
    results = record(folder, job, **entries)
    return {name: results[name][-1] for name in entries}


def stage_ends(results, name):
    """The value at the end of each stage."""
    return list(dict(zip(results["stage"][1:], results[name][1:])).values())


ENERGIES = {kind: {"energy": kind} for kind in ("external", "elastic", "dissipated")}


ONE_LAYER = "Layers {1}; Recombine;"
# How a plate's faces are meshed: Gmsh's statements for the surface 1, and those in the sweep that makes the cells.
SLAB_MESHES = {
    "quadrilaterals": ("Transfinite Curve {:} = n + 1; Transfinite Surface {1}; Recombine Surface {1};", ONE_LAYER),
    "irregular quadrilaterals": ("MeshSize {1} = 0.7/n; MeshSize {2:4} = 1.2/n; Recombine Surface {1};", ONE_LAYER),
    "triangles": ("Transfinite Curve {:} = n + 1; Transfinite Surface {1};", ONE_LAYER),
    "irregular triangles": ("MeshSize {:} = 1/n;", ""),
}


def scripted(folder, script):
    folder.mkdir(exist_ok=True)
    (folder / "mesh.geo").write_text(script + "\n")
    return {"file": str(folder / "mesh.geo")}


def slab(folder, faces, divisions):
    """One layer of cells under the unit square of the plane z = 0."""
    surface, sweep = SLAB_MESHES[faces]
    return scripted(folder, f"""
        n = {divisions};
        Point(1) = {{0, 0, 0}}; Point(2) = {{1, 0, 0}}; Point(3) = {{1, 1, 0}}; Point(4) = {{0, 1, 0}};
        Line(1) = {{1, 2}}; Line(2) = {{2, 3}}; Line(3) = {{3, 4}}; Line(4) = {{4, 1}};
        Curve Loop(1) = {{1:4}}; Plane Surface(1) = {{1}}; {surface}
        Extrude {{0, 0, -1/n}} {{ Surface {{1}}; {sweep} }}
        Physical Volume("cells") = {{1}};""")


def swept_arc(folder, faces, divisions, radius, angles, length=None):
    """The group `shell` on an arc about the origin of the x-z plane, between two angles from z.

    The arc is swept along y by `length`, or else turned a quarter about z. The cells lie inside it.
    """
    corners = [(part * radius, angles[end]) for part, end in ((1, 0), (1, 1), (0.9, 1), (0.9, 0))]
    script = "".join(f"Point({k}) = {{{r} * Sin({angle} * Pi/180), 0, {r} * Cos({angle} * Pi/180)}};\n"
                     for k, (r, angle) in enumerate(corners, 1))
    motion = f"{{0, {length}, 0}}" if length else "{{0, 0, 1}, {0, 0, 0}, Pi/2}"
    layers = f"Layers {{{divisions[1]}}};"
    surface, sweep = {"quadrilaterals": ("Transfinite Surface {1}; Recombine Surface {1};", layers + "Recombine;"),
                      "triangles": ("Transfinite Surface {1};", layers), "irregular triangles": ("", "")}[faces]
    return scripted(folder, script + f"""
        Point(5) = {{0, 0, 0}}; Circle(1) = {{1, 5, 2}}; Line(2) = {{2, 3}}; Circle(3) = {{3, 5, 4}}; Line(4) = {{4, 1}};
        Curve Loop(1) = {{1:4}}; Plane Surface(1) = {{1}};
        MeshSize {{:}} = {radius * (angles[1] - angles[0]) / divisions[0]} * Pi/180;
        Transfinite Curve {{1, 3}} = {divisions[0] + 1}; Transfinite Curve {{2, 4}} = 2; {surface}
        made[] = Extrude {motion} {{ Surface {{1}}; {sweep} }};
        Physical Volume("cells") = {{made[1]}}; Physical Surface("shell") = {{made[2]}};""")
