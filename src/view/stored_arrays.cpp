#include "view/stored_arrays.hpp"

#include <utility>

#include "output/vtu_file.hpp"

namespace cosserat::view {
namespace {

std::vector<Vector3> vectors_in(AppendedArrays& arrays, const char* section, const char* name) {
  auto vectors = arrays.read<Vector3>({section, name, "Float64", 3});
  arrays.require(vectors.size() == arrays.point_count());
  for (const Vector3& vector : vectors) arrays.require(std::isfinite(vector.squaredNorm()));
  return vectors;
}

}  // namespace

std::vector<Vector3> stored_points(AppendedArrays& arrays) {
  return vectors_in(arrays, "Points", "Points");
}

std::vector<mesh::Cell> stored_cells(AppendedArrays& arrays) {
  const auto points = arrays.read<std::int64_t>({"Cells", "connectivity", "Int64"});
  const auto types = arrays.read<std::uint8_t>({"Cells", "types", "UInt8"});
  arrays.require(types.size() == arrays.cell_count());
  const std::size_t point_count = arrays.point_count();
  std::vector<mesh::Cell> cells;
  cells.reserve(types.size());
  std::size_t next = 0;
  for (const std::uint8_t type : types) {
    const auto* known = std::ranges::find(output::vtk_cell_types, type);
    arrays.require(known != output::vtk_cell_types.end());
    mesh::Cell& cell = cells.emplace_back(
        mesh::Cell{static_cast<cell::Shape>(known - output::vtk_cell_types.begin())});
    for (int k = 0; k < cell.reference().node_count; ++k, ++next) {
      arrays.require(next < points.size() && points[next] >= 0 &&
                     std::cmp_less(points[next], point_count));
      cell.node_slots[k] = static_cast<int>(points[next]);
    }
  }
  arrays.require(next == points.size());
  return cells;
}

std::vector<double> stored_scalars(AppendedArrays& arrays, const char* name) {
  auto scalars = arrays.read<double>({"PointData", name, "Float64"});
  arrays.require(scalars.size() == arrays.point_count());
  for (const double scalar : scalars) arrays.require(std::isfinite(scalar));
  return scalars;
}

std::vector<Vector3> stored_vectors(AppendedArrays& arrays, const char* name) {
  return vectors_in(arrays, "PointData", name);
}

}  // namespace cosserat::view
