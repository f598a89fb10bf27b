#include "report/stored_grid.hpp"

#include "core/containers.hpp"
#include "report/stored_arrays.hpp"

namespace cosserat::report {

void append_stored_grid(const std::filesystem::path& path, StoredGrid& grid) {
  AppendedArrays arrays(path);
  const int first_point = count(grid.points);
  const auto append = [](auto& to, const auto& more) {
    to.insert(to.end(), more.begin(), more.end());
  };
  append(grid.points, stored_points(arrays));
  append(grid.displacements, stored_vectors(arrays, "displacement"));
  append(grid.multipliers, stored_scalars(arrays, "plastic_multiplier"));
  for (mesh::Cell& cell : stored_cells(arrays)) {
    arrays.require(cell.reference().dimension >= 2);
    for (int k = 0; k < cell.reference().node_count; ++k) cell.node_slots[k] += first_point;
    grid.cells.push_back(cell);
  }
}

}  // namespace cosserat::report
