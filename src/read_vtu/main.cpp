// cosserat_read_vtu MESH.vtu MESH.inp
//
// Rewrites a VTK mesh as an Abaqus one, whose cells order their nodes alike. It is a program apart
// because VTK is slow to load, and trusts a file's counts: here a damaged file can do no harm.

#include <fmt/format.h>
#include <fmt/os.h>
#include <sys/resource.h>
#include <unistd.h>
#include <vtkCallbackCommand.h>
#include <vtkCell.h>
#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkDataArraySelection.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkUnstructuredGrid.h>
#include <vtkXMLUnstructuredGridReader.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <map>
#include <set>
#include <vector>

#include "core/limits.hpp"

namespace {

[[noreturn]] void refuse(const std::string& message) {
  fmt::print(stderr, "refused: {}\n", message);
  std::_Exit(2);
}

/// Lets a file take as much as well compressed data of its size could need.
void limit_resources(std::uintmax_t file_size) {
  rlim_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  const rlim_t memory = pages * sysconf(_SC_PAGESIZE) + (rlim_t{256} << 20) + 200 * file_size;
  const rlim_t seconds = 3 + file_size / 500'000;
  for (const auto& [resource, most] :
       {std::pair{RLIMIT_AS, memory}, {RLIMIT_CPU, seconds}, {RLIMIT_CORE, 0}}) {
    const rlimit bound{most, most};
    setrlimit(resource, &bound);
  }
}

struct CellType {
  std::string_view name;  // empty for a point
  int nodes;              // that are used
};

CellType cell_type(int code, vtkIdType nodes) {
  static const std::map<std::pair<int, vtkIdType>, CellType> types = {
      {{VTK_VERTEX, 1}, {"", 1}},
      {{VTK_LINE, 2}, {"T3D2", 2}},
      {{VTK_QUADRATIC_EDGE, 3}, {"T3D2", 2}},
      {{VTK_LAGRANGE_CURVE, 2}, {"T3D2", 2}},
      {{VTK_LAGRANGE_CURVE, 3}, {"T3D2", 2}},
      {{VTK_TRIANGLE, 3}, {"CPE3", 3}},
      {{VTK_POLYGON, 3}, {"CPE3", 3}},
      {{VTK_LAGRANGE_TRIANGLE, 3}, {"CPE3", 3}},
      {{VTK_QUADRATIC_TRIANGLE, 6}, {"CPE6", 6}},
      {{VTK_BIQUADRATIC_TRIANGLE, 7}, {"CPE6", 6}},
      {{VTK_LAGRANGE_TRIANGLE, 6}, {"CPE6", 6}},
      {{VTK_QUAD, 4}, {"CPE4", 4}},
      {{VTK_PIXEL, 4}, {"CPE4", 4}},
      {{VTK_POLYGON, 4}, {"CPE4", 4}},
      {{VTK_LAGRANGE_QUADRILATERAL, 4}, {"CPE4", 4}},
      {{VTK_QUADRATIC_QUAD, 8}, {"CPE8", 8}},
      {{VTK_BIQUADRATIC_QUAD, 9}, {"CPE8", 8}},
      {{VTK_LAGRANGE_QUADRILATERAL, 9}, {"CPE8", 8}},
      {{VTK_TETRA, 4}, {"C3D4", 4}},
      {{VTK_LAGRANGE_TETRAHEDRON, 4}, {"C3D4", 4}},
      {{VTK_QUADRATIC_TETRA, 10}, {"C3D10", 10}},
      {{VTK_LAGRANGE_TETRAHEDRON, 10}, {"C3D10", 10}},
      {{VTK_HEXAHEDRON, 8}, {"C3D8", 8}},
      {{VTK_VOXEL, 8}, {"C3D8", 8}},
      {{VTK_LAGRANGE_HEXAHEDRON, 8}, {"C3D8", 8}},
      {{VTK_QUADRATIC_HEXAHEDRON, 20}, {"C3D20", 20}},
      {{VTK_BIQUADRATIC_QUADRATIC_HEXAHEDRON, 24}, {"C3D20", 20}},
      {{VTK_TRIQUADRATIC_HEXAHEDRON, 27}, {"C3D20", 20}},
      {{VTK_LAGRANGE_HEXAHEDRON, 27}, {"C3D20", 20}},
      {{VTK_WEDGE, 6}, {"C3D6", 6}},
      {{VTK_LAGRANGE_WEDGE, 6}, {"C3D6", 6}},
      {{VTK_LAGRANGE_WEDGE, 18}, {"C3D15", 15}},
      {{VTK_QUADRATIC_WEDGE, 15}, {"C3D15", 15}},
      {{VTK_BIQUADRATIC_QUADRATIC_WEDGE, 18}, {"C3D15", 15}}};
  if (const auto found = types.find({code, nodes}); found != types.end()) return found->second;
  if (code == VTK_PYRAMID || code == VTK_QUADRATIC_PYRAMID)
    refuse("the mesh has pyramids; use only tetrahedra, hexahedra and wedges");
  refuse(
      fmt::format("cells of VTK type {} with {} points are not supported; use linear or quadratic "
                  "triangles, quadrilaterals, tetrahedra, hexahedra and wedges",
                  code, nodes));
}

void write_nodes(vtkUnstructuredGrid& grid, fmt::ostream& deck) {
  deck.print("*NODE\n");
  for (vtkIdType point = 0; point < grid.GetNumberOfPoints(); ++point) {
    const double* at = grid.GetPoint(point);
    if (!std::isfinite(at[0] + at[1] + at[2]))
      refuse(fmt::format("point {} has no finite position; write the mesh again", point));
    deck.print("{},{},{},{}\n", point, at[0], at[1], at[2]);
  }
}

void write_cells(vtkUnstructuredGrid& grid, fmt::ostream& deck) {
  const vtkNew<vtkIdList> list;
  std::string_view block;
  for (vtkIdType cell = 0; cell < grid.GetNumberOfCells(); ++cell) {
    grid.GetCellPoints(cell, list);
    const int code = grid.GetCellType(cell);
    const CellType type = cell_type(code, list->GetNumberOfIds());
    std::vector<vtkIdType> points(list->begin(), list->begin() + type.nodes);
    if (std::ranges::min(points) < 0 || std::ranges::max(points) >= grid.GetNumberOfPoints()) {
      refuse(fmt::format("cell {} uses a point that the file lacks; write the mesh again", cell));
    }
    if (type.name.empty()) continue;
    for (int k = 2; (code == VTK_PIXEL || code == VTK_VOXEL) && k < type.nodes; k += 4)
      std::swap(points[k], points[k + 1]);
    if (type.name != block) deck.print("*ELEMENT,TYPE={}\n", block = type.name);
    deck.print("{},{}\n", cell, fmt::join(points, ","));
  }
}

/// The cells that have each value; none if the array holds anything but a few whole numbers.
std::map<std::int64_t, std::vector<vtkIdType>> cells_by_value(vtkDataArray& array) {
  constexpr std::size_t most_groups = 1000;
  std::map<std::int64_t, std::vector<vtkIdType>> groups;
  for (vtkIdType cell = 0; cell < array.GetNumberOfTuples(); ++cell) {
    const double value = array.GetTuple1(cell);
    if (!(std::abs(value) < 1e15) || value != std::round(value)) return {};
    groups[std::llround(value)].push_back(cell);
    if (groups.size() > most_groups) return {};
  }
  return groups;
}

/// The names of sets ignore letter case, so an array that differs only so gets a mark.
std::string unique_name(std::string name, std::set<std::string>& taken) {
  std::erase_if(name, [](unsigned char c) { return c < ' ' || c == '"'; });
  std::string key = name;
  for (char& c : key) c = static_cast<char>(std::tolower(c & 0xFF));
  for (; !taken.insert(key).second; key += '+') name += '+';
  return name;
}

void write_groups(vtkUnstructuredGrid& grid, fmt::ostream& deck) {
  std::set<std::string> taken;
  for (int k = 0; k < grid.GetCellData()->GetNumberOfArrays(); ++k) {
    vtkDataArray* array = grid.GetCellData()->GetArray(k);
    if (array == nullptr || array->GetName() == nullptr || array->GetNumberOfComponents() != 1)
      continue;
    const std::string name = unique_name(array->GetName(), taken);
    for (const auto& [value, cells] : cells_by_value(*array)) {
      bool in_points = false;
      for (bool is_first = true; const vtkIdType cell : cells) {
        const bool is_point = grid.GetCellType(cell) == VTK_VERTEX;
        if (is_first || is_point != in_points)
          deck.print("*{0},{0}=\"{1}_{2}{3}\"\n", is_point ? "NSET" : "ELSET", name, value,
                     is_point ? ".points" : "");
        deck.print("{}\n", is_point ? grid.GetCell(cell)->GetPointId(0) : cell);
        is_first = false;
        in_points = is_point;
      }
    }
  }
}

void convert(const char* mesh_path, const char* deck_path) {
  limit_resources(std::filesystem::file_size(mesh_path));
  const vtkNew<vtkXMLUnstructuredGridReader> reader;
  const vtkNew<vtkCallbackCommand> on_error;
  on_error->SetCallback([](vtkObject* /*caller*/, unsigned long /*event*/, void* /*own*/,
                           void* /*message*/) { std::_Exit(1); });
  reader->AddObserver(vtkCommand::ErrorEvent, on_error);
  reader->SetParserErrorObserver(on_error);
  reader->SetFileName(mesh_path);
  reader->UpdateInformation();
  reader->GetPointDataArraySelection()->DisableAllArrays();
  reader->Update();
  vtkUnstructuredGrid& grid = *reader->GetOutput();
  if (grid.GetNumberOfCells() == 0)
    refuse("VTK finds no cell in this file; save the mesh as an unstructured grid");
  if (grid.GetNumberOfCells() > cosserat::limit::cells)
    refuse(fmt::format("the mesh has over {} cells, which is the limit; use fewer",
                       cosserat::limit::cells));

  fmt::ostream deck = fmt::output_file(deck_path);
  write_nodes(grid, deck);
  write_cells(grid, deck);
  write_groups(grid, deck);
  deck.close();
}

}  // namespace

int main(int argc, char** argv) {
  try {
    if (argc != 3)
      refuse("cosserat starts this program; give it the mesh as `mesh: {file: NAME.vtu}`");
    convert(argv[1], argv[2]);
  } catch (const std::bad_alloc&) {
    refuse("the file is too short for the data that it announces; write the mesh again");
  } catch (const std::exception& error) {
    refuse(error.what());
  }
}
