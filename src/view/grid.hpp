#pragma once

#include "mesh/mesh.hpp"

namespace cosserat::view {

/// Quadratic cells of one dimension, each in a group: its material, or its structure.
struct Grid {
  std::vector<Vector3> points = {};
  std::vector<mesh::Cell> cells = {};
  std::vector<int> group_of_cell = {};

  /// It must have a cell.
  [[nodiscard]] int dimension() const { return cells.front().reference().dimension; }

  bool operator==(const Grid&) const = default;
};

}  // namespace cosserat::view
