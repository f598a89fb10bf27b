#include "output/vtu_file.hpp"

#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkIntArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLUnstructuredGridWriter.h>

#include "core/containers.hpp"
#include "output/files.hpp"

namespace cosserat {
namespace {

void add_cells(const ResultMesh& mesh, vtkUnstructuredGrid& grid) {
  constexpr std::array<int, shape_count> vtk_types = {
      VTK_VERTEX,          VTK_QUADRATIC_EDGE,       VTK_QUADRATIC_TRIANGLE, VTK_QUADRATIC_QUAD,
      VTK_QUADRATIC_TETRA, VTK_QUADRATIC_HEXAHEDRON, VTK_QUADRATIC_WEDGE};
  grid.AllocateEstimate(count(mesh.cells), count(mesh.cells.front().nodes()));
  for (const Cell& cell : mesh.cells) {
    std::array<vtkIdType, max_nodes> ids{};
    for (int k = 0; k < count(cell.nodes()); ++k) {
      // VTK's wedge, unlike its other cells, has its base facing away from its top.
      ids[k] = cell.node_slots[cell.shape == Shape::wedge ? cell.reference().mirror[k] : k];
    }
    grid.InsertNextCell(vtk_types[static_cast<int>(cell.shape)], count(cell.nodes()), ids.data());
  }
  const vtkNew<vtkIntArray> materials;
  materials->SetName("material");
  for (const int material : mesh.material_of_cell) materials->InsertNextValue(material);
  grid.GetCellData()->AddArray(materials);
}

/// `values` has a column for each point.
void add_point_data(vtkUnstructuredGrid& grid, std::string_view name,
                    const Eigen::Ref<const Eigen::MatrixXd>& values) {
  const vtkNew<vtkDoubleArray> array;
  array->SetName(std::string(name).c_str());
  array->SetNumberOfComponents(static_cast<int>(values.rows()));
  array->SetNumberOfTuples(values.cols());
  if (values.rows() == count(component_names)) {
    for (int k = 0; k < count(component_names); ++k) {
      array->SetComponentName(k, std::string(component_names[k]).c_str());
    }
  }
  Eigen::Map<Eigen::MatrixXd>(array->GetPointer(0), values.rows(), values.cols()) = values;
  grid.GetPointData()->AddArray(array);
}

}  // namespace

void write_vtu(const std::filesystem::path& path, const ResultMesh& mesh,
               const Snapshot& snapshot) {
  const vtkNew<vtkUnstructuredGrid> grid;
  const vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  for (const Vector3& point : mesh.points) points->InsertNextPoint(point.data());
  grid->SetPoints(points);
  add_cells(mesh, *grid);

  add_point_data(*grid, "displacement", snapshot.motions.topRows<3>());
  add_point_data(*grid, "rotation", snapshot.motions.bottomRows<3>());
  for (const auto& [name, first, size] : quantities) {
    if (first == field::preconsolidation && !mesh.has_cam_clay) continue;
    add_point_data(*grid, name, snapshot.fields.middleRows(first, size));
  }
  if (snapshot.mechanism.size() > 0) add_point_data(*grid, "mechanism", snapshot.mechanism);
  grid->GetPointData()->SetActiveVectors("displacement");
  grid->GetPointData()->SetActiveScalars("plastic_multiplier");

  const vtkNew<vtkXMLUnstructuredGridWriter> writer;
  writer->SetInputData(grid);
  writer->SetHeaderTypeToUInt64();
  writer->EncodeAppendedDataOff();
  writer->SetCompressorTypeToNone();
  writer->WriteToOutputStringOn();  // VTK's own file errors do not say what went wrong
  if (writer->Write() == 0) throw std::runtime_error("VTK could not encode " + path.string());
  replace_file(path, writer->GetOutputString());
}

}  // namespace cosserat
