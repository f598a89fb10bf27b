#pragma once

#include "mesh/mesh.hpp"

namespace cosserat::mesh {

/// The part of a mesh that is there during a stage: not yet dug out, or already placed.
struct ActiveCells {
  ActiveCells() = default;
  /// All of them.
  explicit ActiveCells(const Mesh& mesh) : flags(mesh.cells.size(), true) {}

  /// False for `none`.
  [[nodiscard]] bool has(int cell) const { return cell != none && flags[cell]; }

  [[nodiscard]] bool is_outer(const Mesh& mesh, const Face& face) const {
    return has(face.cell) && !has(mesh.neighbours[face.cell][face.facet]);
  }

  [[nodiscard]] std::vector<int> among(std::vector<int> cells) const;
  [[nodiscard]] std::vector<int> all() const;
  [[nodiscard]] std::vector<Face> outer_faces(const Mesh& mesh) const;
  /// For each node, whether an active cell has it.
  [[nodiscard]] std::vector<bool> node_flags(const Mesh& mesh) const;

  /// What there is of a group. Each face is taken from a side that has an active cell.
  [[nodiscard]] Group part_of(const Mesh& mesh, const Group& group) const;

  bool operator==(const ActiveCells&) const = default;

  std::vector<bool> flags;
  // What is there besides the cells.
  std::vector<bool> structures = {};
  std::vector<bool> joints = {};  ///< the faces on which an interface acts
};

}  // namespace cosserat::mesh
