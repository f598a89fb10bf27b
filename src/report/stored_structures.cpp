#include "report/stored_structures.hpp"

#include <map>

#include "core/containers.hpp"
#include "view/stored_arrays.hpp"

namespace cosserat::report {
namespace {

constexpr std::array<Force, most_forces> plate_forces = {{{"bending_moment", "bending moment"},
                                                          {"shear_force", "shear force"},
                                                          {"axial_force", "axial force"},
                                                          {"axial_force_22", "hoop force"}}};
constexpr std::array<Force, 1> bar_forces = {{{"axial_force", "axial force"}}};
constexpr std::array<Force, 2> interface_forces = {
    {{"normal_traction", "normal traction"}, {"shear_traction", "shear traction"}}};

/// A line has the hoop force only in axisymmetry.
std::span<const Force> forces_of(const view::AppendedArrays& arrays, problem::StructureKind kind,
                                 int dimension) {
  if (kind == problem::StructureKind::bar) return bar_forces;
  if (kind == problem::StructureKind::interface) return interface_forces;
  const bool is_ring = dimension == 1 && arrays.has_point_array(plate_forces.back().field);
  return std::span(plate_forces).first(is_ring ? most_forces : most_forces - 1);
}

std::vector<StructurePoint> structure_points(view::AppendedArrays& arrays,
                                             problem::StructureKind kind,
                                             std::span<const Force> forces) {
  const std::vector<Vector3> positions = stored_points(arrays);
  const std::vector<Vector3> normals = kind == problem::StructureKind::bar
                                           ? std::vector<Vector3>(positions.size(), Vector3::Zero())
                                           : stored_vectors(arrays, "normal");
  std::vector<StructurePoint> points(positions.size());
  for (int k = 0; k < count(points); ++k) points[k] = {positions[k], normals[k]};
  for (int force = 0; force < count(forces); ++force) {
    const std::vector<double> values = stored_scalars(arrays, forces[force].field);
    for (int k = 0; k < count(points); ++k) points[k].forces[force] = values[k];
  }
  return points;
}

/// By their places in the input.
std::map<int, StoredStructure> read_part(const std::filesystem::path& path,
                                         problem::StructureKind kind) {
  view::AppendedArrays arrays(path);
  const std::vector<mesh::Cell> cells = stored_cells(arrays);
  if (cells.empty()) return {};
  const int dimension = cells.front().reference().dimension;
  const std::span<const Force> forces = forces_of(arrays, kind, dimension);
  const std::vector<StructurePoint> points = structure_points(arrays, kind, forces);
  const std::vector<std::string> names = arrays.read_strings("structure_names");
  const auto places = arrays.read<std::int32_t>({"CellData", "structure", "Int32"});
  arrays.require(places.size() == cells.size() && (dimension == 1 || dimension == 2));

  std::map<int, StoredStructure> structures;
  for (int k = 0; k < count(cells); ++k) {
    const int place = places[k];
    arrays.require(place >= 0 && place < count(names) &&
                   cells[k].reference().dimension == dimension);
    StoredStructure& structure =
        structures.try_emplace(place, StoredStructure{kind, place, names[place], forces})
            .first->second;
    StructureCell& cell = structure.cells.emplace_back();
    for (const int node : cells[k].nodes()) cell.push_back(points[node]);
  }
  return structures;
}

}  // namespace

std::vector<StoredStructure> read_structures(const std::filesystem::path& folder,
                                             const output::StepFiles& files) {
  std::vector<StoredStructure> structures;
  for (const problem::StructureKind kind : files.parts) {
    for (auto& [place, structure] : read_part(folder / files.name_of(kind), kind))
      structures.push_back(std::move(structure));
  }
  return structures;
}

}  // namespace cosserat::report
