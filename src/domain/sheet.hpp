#pragma once

#include "mesh/active_cells.hpp"

namespace cosserat::domain {

/// A face of the mesh that has a plate or an interface in some stage, or is laid bare at the end of
/// one. The mesh is cut there, and ties hold the cut shut while no interface acts.
struct Sheet {
  /// A plate or an interface on it.
  struct Layer {
    int number = none;         ///< among the problem's structures, or its interfaces
    bool is_reversed = false;  ///< its normal points into the first side
  };

  int number;
  std::array<mesh::Face, 2> sides;  ///< at the edge of the mesh, the second has no cell
  std::vector<Layer> plates = {};
  Layer interface = {};
  /// The nodes of each side, both in the order of the first.
  std::array<mesh::Cell, 2> faces = {};
  /// In that order too, the nodes of its plates, or else the backing that a support holds behind
  /// its interface. All plates share their nodes where they meet.
  mesh::Cell cover = {};

  [[nodiscard]] bool is_inner() const { return sides[1].cell != none; }
  [[nodiscard]] bool has_cover() const { return cover.shape != cell::Shape::point; }

  [[nodiscard]] int sides_in(const mesh::ActiveCells& active) const {
    return (active.has(sides[0].cell) ? 1 : 0) + (active.has(sides[1].cell) ? 1 : 0);
  }
  [[nodiscard]] bool has_plate_in(const mesh::ActiveCells& active) const {
    return std::ranges::any_of(plates,
                               [&](const Layer& plate) { return active.structures[plate.number]; });
  }
  /// Whether its interface acts.
  [[nodiscard]] bool is_joint_in(const mesh::ActiveCells& active) const {
    return active.joints[number];
  }
  [[nodiscard]] bool is_backed_in(const mesh::ActiveCells& active) const {
    return plates.empty() && is_joint_in(active) && sides_in(active) == 1;
  }
  [[nodiscard]] bool is_covered_in(const mesh::ActiveCells& active) const {
    return has_plate_in(active) || is_backed_in(active);
  }
};

}  // namespace cosserat::domain
