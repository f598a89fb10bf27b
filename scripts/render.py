#!/usr/bin/python3
"""Draws the last step of one or more results folders side by side, deformed and coloured by a field.

    xvfb-run -a scripts/render.py picture.png shear_band_results
"""
import argparse
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import vtk


def read_last_step(folder: Path) -> Any:
    last = list(ElementTree.parse(folder / "results.pvd").iter("DataSet"))[-1]
    reader = vtk.vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(folder / last.attrib["file"]))
    reader.Update()
    return reader.GetOutput()


def filtered(algorithm: Any, data: Any) -> Any:
    algorithm.SetInputData(data)
    algorithm.Update()
    return algorithm.GetOutput()


def colour_map(largest: float) -> Any:
    colours = vtk.vtkColorTransferFunction()
    stops = [(0.95, 0.95, 0.91), (0.99, 0.80, 0.36), (0.93, 0.42, 0.16), (0.62, 0.07, 0.20), (0.16, 0.02, 0.20)]
    for k, stop in enumerate(stops):
        colours.AddRGBPoint(largest * k / (len(stops) - 1), *stop)
    return colours


def add_body(renderer: Any, grid: Any, field: str, colours: Any) -> None:
    deformed = filtered(vtk.vtkWarpVector(), grid)
    skin = vtk.vtkDataSetSurfaceFilter()
    skin.SetNonlinearSubdivisionLevel(2)
    surface = vtk.vtkPolyDataMapper()
    surface.SetInputData(filtered(skin, deformed))
    surface.SetScalarModeToUsePointFieldData()
    surface.SelectColorArray(field)
    surface.SetLookupTable(colours)
    surface.InterpolateScalarsBeforeMappingOn()
    edges = vtk.vtkPolyDataMapper()
    edges.SetInputData(filtered(vtk.vtkExtractEdges(), deformed))
    edges.ScalarVisibilityOff()
    edges.SetResolveCoincidentTopologyToPolygonOffset()
    for mapper in (surface, edges):
        actor = vtk.vtkActor()
        actor.SetMapper(mapper)
        actor.GetProperty().SetAmbient(0.7)
        actor.GetProperty().SetDiffuse(0.3)
        if mapper is edges:
            actor.GetProperty().SetColor(0.2, 0.2, 0.2)
            actor.GetProperty().SetOpacity(0.3)
        renderer.AddActor(actor)

    camera = renderer.GetActiveCamera()
    camera.ParallelProjectionOn()
    left, right, bottom, top, back, front = deformed.GetBounds()
    if front > back:
        camera.SetPosition(1, -1.6, 0.8)
        camera.SetViewUp(0, 0, 1)
    renderer.ResetCamera()
    if front == back:
        width, height = renderer.GetSize()
        camera.SetParallelScale(0.58 * max(top - bottom, (right - left) * height / width))


def plain(text: Any, size: int) -> None:
    text.SetColor(0, 0, 0)
    text.SetFontSize(size)
    text.ItalicOff()
    text.BoldOff()
    text.ShadowOff()


def legend(field: str, colours: Any) -> Any:
    bar = vtk.vtkScalarBarActor()
    bar.SetLookupTable(colours)
    bar.SetTitle(field.replace("_", "\n"))
    bar.SetLabelFormat("%.2g")
    bar.UnconstrainedFontSizeOn()
    bar.SetVerticalTitleSeparation(12)
    bar.SetPosition(0.15, 0.15)
    bar.SetPosition2(0.6, 0.7)
    plain(bar.GetTitleTextProperty(), 15)
    plain(bar.GetLabelTextProperty(), 14)
    return bar


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("picture", type=Path)
    parser.add_argument("folders", type=Path, nargs="+")
    parser.add_argument("--field", default="plastic_multiplier")
    parser.add_argument("--largest", type=float, help="the top of the colour scale")
    parser.add_argument("--labels", nargs="+", default=[], help="one for each folder")
    parser.add_argument("--size", type=int, nargs=2, default=[340, 560], help="of each panel, in pixels")
    options = parser.parse_args()

    grids = [read_last_step(folder) for folder in options.folders]
    colours = colour_map(options.largest or max(g.GetPointData().GetArray(options.field).GetRange()[1] for g in grids))
    panel, height = options.size
    width = panel * len(grids) + 110
    window = vtk.vtkRenderWindow()
    window.SetSize(width, height)

    def add_panel(index: int) -> Any:
        renderer = vtk.vtkRenderer()
        renderer.SetBackground(1, 1, 1)
        renderer.SetViewport(index * panel / width, 0, min(1, (index + 1) * panel / width), 1)
        window.AddRenderer(renderer)
        return renderer

    panels = [add_panel(k) for k in range(len(grids))]
    for renderer, grid in zip(panels, grids):
        add_body(renderer, grid, options.field, colours)
    for renderer, text in zip(panels, options.labels):
        label = vtk.vtkTextActor()
        label.SetInput(text)
        label.SetPosition(panel // 2, 5)
        plain(label.GetTextProperty(), 15)
        label.GetTextProperty().SetJustificationToCentered()
        renderer.AddActor2D(label)
    add_panel(len(grids)).AddActor2D(legend(options.field, colours))

    window.Render()
    capture = vtk.vtkWindowToImageFilter()
    capture.SetInput(window)
    writer = vtk.vtkPNGWriter()
    writer.SetInputConnection(capture.GetOutputPort())
    writer.SetFileName(str(options.picture))
    writer.Write()


if __name__ == "__main__":
    main()
