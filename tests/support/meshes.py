"""Gmsh scripts for the unit square and cube, in each kind of cell."""

PLANE = ["triangle", "quadrilateral", "mixed_2d"]
SOLID = ["tetrahedron", "hexahedron", "wedge", "mixed_3d"]


def dimension(cells):
    return 2 if cells in PLANE else 3


def analysis(cells):
    return "plane_strain" if cells in PLANE else "3d"


def unit_block(cells, divisions, skew=0.0):
    """Two halves side by side, with the surface between them leaning by `skew`, which also grades the cells."""
    script = f"""
        Point(1) = {{0, 0, 0}}; Point(2) = {{0.5 - {skew}, 0, 0}}; Point(3) = {{1, 0, 0}};
        Point(4) = {{1, 1, 0}}; Point(5) = {{0.5 + {skew}, 1, 0}}; Point(6) = {{0, 1, 0}};
        Line(1) = {{1, 2}}; Line(2) = {{2, 3}}; Line(3) = {{3, 4}}; Line(4) = {{4, 5}};
        Line(5) = {{5, 6}}; Line(6) = {{6, 1}}; Line(7) = {{2, 5}};
        Curve Loop(1) = {{1, 7, 5, 6}}; Plane Surface(1) = {{1}};
        Curve Loop(2) = {{2, 3, 4, -7}}; Plane Surface(2) = {{2}};
        Transfinite Curve {{1, 2, 4, 5}} = {divisions // 2 + 1} Using Progression 1 + {skew};
        Transfinite Curve {{3, 6, 7}} = {divisions + 1} Using Progression 1 + {skew};
        Transfinite Surface {{1, 2}};
    """
    if cells in ("quadrilateral", "hexahedron"):
        script += "Recombine Surface {1, 2};\n"
    if cells.startswith("mixed"):
        script += "Recombine Surface {1};\n"
    if cells in PLANE:
        return script + 'Physical Surface("body") = {1, 2};\n'
    recombine = "" if cells == "tetrahedron" else "Recombine;"
    script += f"Extrude {{0, 0, 1}} {{ Surface {{1, 2}}; Layers {{{divisions}}}; {recombine} }}\n"
    return script + 'Physical Volume("body") = {1, 2};\n'
